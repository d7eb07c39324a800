// Every reply that versort recognises. In each list, the first that recognises the input reads it.

import { alignedTable } from '../aligned.js';
import { buriedJson, javaScriptList } from './almost-json.js';
import { cratesApi, cratesIndex } from './crates.js';
import { cycloneDx } from './cyclonedx.js';
import { dockerHub, dockerImages, dockerImagesByName, dockerImagesJson, registryTags, skopeoTags } from './docker.js';
import { debianPackages, dpkgLines, dpkgList } from './dpkg.js';
import { ecrDetails, ecrIds } from './ecr.js';
import { gcloudImages } from './gcloud.js';
import { gitRefs } from './git.js';
import {
  ghReleaseLines,
  ghReleasesJson,
  ghReleaseTable,
  githubContainers,
  githubReleases,
  githubTags,
} from './github.js';
import { gitlabReleases, gitlabTags } from './gitlab.js';
import { goBuildList, goModule, goModules, goVersions } from './go.js';
import { harborArtifacts } from './harbor.js';
import { helmIndex } from './helm.js';
import { hexPackage } from './hex.js';
import { imageLines } from './images.js';
import { otherMarkup } from './markup.js';
import { mavenMetadata } from './maven.js';
import { npmLock, npmPackage, versionList } from './npm.js';
import { nugetIndex, nugetPage } from './nuget.js';
import { composerMetadata, packagistPackage } from './packagist.js';
import { pubPackage } from './pub.js';
import { purlLines } from './purls.js';
import { pinnedTags, pipFreeze, pipList, pipListJson, pypiProject, pypiSimple } from './pypi.js';
import { quayPage, quayTags } from './quay.js';
import type { DocumentReply, InventoryReply, RowReply, TextReply } from './reply.js';
import { rpmList } from './rpm.js';
import { gemVersions } from './rubygems.js';
import { spdx2, spdx3 } from './spdx.js';

export const DOCUMENT_REPLIES: readonly DocumentReply[] = [
  npmPackage,
  cratesApi,
  pypiSimple,
  pubPackage,
  versionList,
  quayPage,
  registryTags,
  skopeoTags,
  dockerHub,
  ecrDetails,
  ecrIds,
  goModule,
  nugetPage,
  nugetIndex,
  pypiProject,
  hexPackage,
  composerMetadata,
  packagistPackage,
];

export const INVENTORY_REPLIES: readonly InventoryReply[] = [cycloneDx, spdx2, spdx3, npmLock, goBuildList];

export const ROW_REPLIES: readonly RowReply[] = [
  cratesIndex,
  dockerImagesJson,
  harborArtifacts,
  gcloudImages,
  gemVersions,
  ghReleasesJson,
  githubContainers,
  githubReleases,
  githubTags,
  gitlabReleases,
  gitlabTags,
  goModules,
  pipListJson,
  quayTags,
];

export const TEXT_REPLIES: readonly TextReply[] = [
  gitRefs,
  ghReleaseLines,
  goVersions,
  purlLines,
  pinnedTags,
  pipFreeze,
  rpmList,
  imageLines,
  dpkgLines,
  debianPackages,
  helmIndex,
  mavenMetadata,
  otherMarkup,
  buriedJson,
  javaScriptList,
  alignedTable([dockerImages, dockerImagesByName, dpkgList, ghReleaseTable, pipList]),
];
