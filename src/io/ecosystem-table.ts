// What is known of each ecosystem that OSV lists, and of a few more that scanners name, beyond its scheme. The schemes'
// descriptors say which ecosystems have their versions. Names are spelled as `plainName` gives them.

import { inLowerCase } from '../schemes/descriptor.js';
import type { Scheme } from '../schemes/index.js';
import {
  alpineRelease,
  openEulerRelease,
  openSuseRelease,
  type ReleaseForm,
  redHatRelease,
  suseRelease,
} from './distro-release.js';

export interface EcosystemFacts {
  /** What other tools call it, where that is no alias of its scheme. */
  readonly synonyms?: readonly string[];
  /** What reads its versions, if it has no scheme of its own. Without this they are left to `auto`, with a note. */
  readonly readAs?: Scheme | 'auto';
  /** Its rule for names, if that is not its scheme's. */
  readonly normalName?: (name: string) => string;
  /** How its releases are written, if not in the usual way. */
  readonly releaseOf?: ReleaseForm;
  /** Whether its advisories name source packages, and not those that are installed. */
  readonly namesSources?: boolean;
  /** The distribution whose packages it rebuilds under the same names and numbers. */
  readonly base?: string;
}

const namesSources = true;

export const ECOSYSTEMS: Readonly<Record<string, EcosystemFacts>> = {
  // These have the versions of a distribution.
  almalinux: { synonyms: ['alma'], namesSources },
  alpaquita: { synonyms: ['bellsoft'], namesSources },
  alpine: { releaseOf: alpineRelease, namesSources },
  amazonlinux: { synonyms: ['amzn', 'amazon'] },
  arch: { synonyms: ['archlinux'] },
  azurelinux: { synonyms: ['mariner', 'cblmariner'], namesSources },
  bellsofthardenedcontainers: { namesSources },
  centos: { synonyms: ['centosstream'], base: 'redhat' },
  chainguard: {},
  cleanstart: { synonyms: ['clnstrt'] },
  debian: { namesSources },
  echo: { namesSources },
  mageia: { namesSources },
  minimos: {},
  openeuler: { releaseOf: openEulerRelease, namesSources },
  opensuse: {
    synonyms: ['opensuseleap', 'opensuse.leap', 'opensusetumbleweed', 'opensuse.tumbleweed', 'opensusemicroos'],
    releaseOf: openSuseRelease,
    namesSources,
  },
  oraclelinux: { synonyms: ['ol', 'oracle'] },
  photonos: { synonyms: ['photon'] },
  raspberrypios: { synonyms: ['raspbian'], base: 'debian', namesSources },
  redhat: { synonyms: ['rhel'], releaseOf: redHatRelease },
  rockylinux: { synonyms: ['rocky'], namesSources },
  suse: {
    synonyms: ['sles', 'sled', 'slessap', 'slehpc', 'slem', 'slemicro', 'slmicro'],
    releaseOf: suseRelease,
    namesSources,
  },
  ubuntu: { namesSources },
  wolfi: {},

  // These have schemes of their own, and are here only for their synonyms. OSV's Kubernetes has Go's modules.
  cargo: { synonyms: ['rust'] },
  go: { synonyms: ['kubernetes'] },
  hex: { synonyms: ['erlang'] },
  pypi: { synonyms: ['pip'] },

  // These have SemVer's versions, or tags. The -2 of Bitnami's 7.4.0-2 counts rebuilds, and marks no prerelease.
  bitnami: { readAs: 'tag', normalName: inLowerCase },
  dockerhardenedimages: { synonyms: ['dhi'], readAs: 'auto' },
  githubactions: { synonyms: ['github', 'actions'], readAs: 'auto', normalName: actionName },
  julia: { readAs: 'auto' },
  oci: { readAs: 'auto', normalName: imageName },
  swifturl: { synonyms: ['swift'], readAs: 'auto', normalName: repositoryName },
  vscode: { readAs: 'auto', normalName: inLowerCase },

  // These have an order that no scheme has, or none at all.
  android: {},
  conancenter: { synonyms: ['conan'] },
  freebsd: {},
  git: {},
  homebrew: {},
  linux: {},
  opam: {},
  ossfuzz: {},
  vcpkg: {},
  wordpress: {},
};

/** The actions of one repository share its versions. */
function actionName(name: string): string {
  return name.toLowerCase().split('/', 2).join('/');
}

/** A git repository's host and path, however its URL is written. */
function repositoryName(url: string): string {
  return url
    .toLowerCase()
    .replace(/^(?:[a-z+]+:\/\/)?(?:[^/@]+@)?([^/:]+)(?::\d+\/|:\/?|\/)/, '$1/')
    .replace(/(?:\.git)?\/?$/, '');
}

/** An image's shortest name. Docker Hub is the default registry, and `library` is its default namespace. */
export function imageName(name: string): string {
  return name
    .toLowerCase()
    .replace(/^[a-z-]+:\/\//, '')
    .replace(/^(?:(?:index\.|registry-1\.)?docker\.io|(?:registry\.)?hub\.docker\.com)\//, '')
    .replace(/^library\/(?=[^/]+$)/, '');
}
