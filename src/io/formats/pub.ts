import { has } from '../json/values.js';
import { versionList } from './npm.js';
import type { DocumentReply } from './reply.js';

/** A package on pub.dev, or on another server of Dart's. */
export const pubPackage: DocumentReply = {
  ...versionList,
  recognises: (reply) =>
    Array.isArray(reply.versions) && (has(reply, 'versions.0.pubspec') || has(reply, 'latest.pubspec')),
  dates: ['published'],
  scheme: 'pub',
};
