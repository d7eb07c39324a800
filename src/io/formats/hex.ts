import { has, namesIn } from '../json/values.js';
import type { DocumentReply } from './reply.js';

/** A package in Hex's API. A release that its owner has retired is withdrawn. */
export const hexPackage: DocumentReply = {
  recognises: (reply) =>
    Array.isArray(reply.releases) && (has(reply, 'retirements') || has(reply, 'releases.0.has_docs')),
  format: 'npm',
  list: 'releases',
  dates: ['inserted_at'],
  scheme: 'hex',
  packageName: (reply) => reply.name,
  withdrawn: (reply) => namesIn(reply.retirements),
};
