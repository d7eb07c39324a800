import { has } from '../json/values.js';
import type { DocumentReply } from './reply.js';

/** Any object with `versions`. NuGet's plain list is one, and says nothing of where it is from. */
export const versionList: DocumentReply = {
  recognises: (reply) => reply.versions instanceof Object,
  format: 'npm',
  list: 'versions',
  hasOwnVersion: true,
  owner: (reply) => reply.name ?? reply.Repository,
};

/** The npm registry's document for a package, and `npm view --json`. */
export const npmPackage: DocumentReply = {
  ...versionList,
  recognises: (reply) => versionList.recognises(reply) && has(reply, 'dist-tags'),
  scheme: 'semver',
};
