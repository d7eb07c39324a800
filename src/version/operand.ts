// The things that stand for a version in a call, and the scheme to read them under.

import { fieldsText, impliedScheme, type Segment, type VersionFields } from './fields.js';
import type { Parts } from './parts.js';
import { readParts, type Scheme, type SchemeOptions, schemeOf } from './scheme.js';
import { partsOfVersion, Version } from './version.js';

export type VersionLike = string | Version | VersionFields | readonly Segment[];

/** The scheme that is named, else the operands' own, else one that reads both. */
export function schemeFor(a: VersionLike, b: VersionLike, options: SchemeOptions | undefined): Scheme {
  if (typeof a === 'string' && typeof b === 'string') return schemeOf(options);
  const own = [a, b].flatMap((operand) => (operand instanceof Version ? operand.scheme : []));
  const implied = impliedScheme(a) ?? impliedScheme(b);
  if (implied && !own.includes('dotted')) own.push(implied);
  const [first, second = first] = own;
  if (first === second) return schemeOf(options, first);
  if (own.includes('docker')) return schemeOf(options, 'docker');
  return schemeOf(options, own.includes('strict') && own.includes('semver') ? 'semver' : 'lenient');
}

export function partsOf(version: VersionLike, scheme: Scheme): Parts {
  if (typeof version === 'string') return readParts(version, scheme);
  if (version instanceof Version && version.scheme === scheme) return partsOfVersion(version);
  return readParts(textOf(version, scheme), scheme);
}

/** What is none of the forms comes back as it is, for the parser to refuse. */
export function textOf(version: VersionLike, scheme: Scheme): string {
  if (version instanceof Version)
    return version.scheme === scheme ? version.toString() : version.format({ prefix: '' }) || '0';
  const isFields = Array.isArray(version) || (typeof version === 'object' && version !== null && 'major' in version);
  return isFields ? fieldsText(version, scheme) : (version as string);
}
