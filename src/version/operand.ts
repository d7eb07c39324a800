// Turns any of the forms that a version may be passed in into Parts, and chooses the scheme to read them under.

import type { Parts } from '../key/parts.js';
import { WIDENING } from '../schemes/descriptor.js';
import { readParts } from '../schemes/errors.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';
import { fieldsText, impliedScheme, type Segment, type VersionFields } from './fields.js';
import { type SchemeOptions, schemeOf } from './options.js';
import { partsOfVersion, Version } from './version.js';

/** A version as text, as a Version, as fields such as `major`, or as an array of segments. */
export type VersionLike = string | Version | VersionFields | readonly Segment[];

/** The scheme that is named, else the operands' own, else one that reads both. */
export function schemeFor(a: VersionLike, b: VersionLike, options: SchemeOptions): Scheme {
  if (options.scheme !== undefined || (typeof a === 'string' && typeof b === 'string')) return schemeOf(options);
  const own = [a, b].flatMap((operand) => (operand instanceof Version ? operand.scheme : []));
  const implied = impliedScheme(a) ?? impliedScheme(b);
  // Only a scheme with exactly three segments needs help to read more.
  if (implied && own.every((scheme) => DESCRIPTORS[scheme].fewestSegments === 3)) own.push(implied);
  const [first = 'semver', second = first] = own;
  return widerScheme(first, second);
}

/** The scheme under which versions of two schemes are compared. */
export function widerScheme(first: Scheme, second: Scheme): Scheme {
  if (first === second) return first;
  const widths = [first, second].map((scheme) => WIDENING.indexOf(DESCRIPTORS[scheme].mixesAs as 'semver'));
  if (widths.includes(-1)) throw new TypeError(`A ${first} and a ${second} version cannot be compared; name a scheme`);
  return WIDENING[Math.max(...widths)];
}

export function partsOf(version: VersionLike, scheme: Scheme): Parts {
  if (typeof version === 'string') return readParts(version, scheme);
  if (version instanceof Version && version.scheme === scheme) return partsOfVersion(version);
  return readParts(textOf(version, scheme), scheme);
}

/** The version as text. A value that has none of the known forms is returned unchanged, for the parser to refuse. */
export function textOf(version: VersionLike, scheme: Scheme): string {
  if (version instanceof Version)
    return version.scheme === scheme ? version.toString() : version.format({ prefix: '' }) || '0';
  const isFields = Array.isArray(version) || (typeof version === 'object' && version !== null && 'major' in version);
  return isFields ? fieldsText(version, scheme) : (version as string);
}
