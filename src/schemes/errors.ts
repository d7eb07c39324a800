// The error for a text that a scheme refuses, with the schemes that would have read it.

import type { Parts } from '../key/parts.js';
import { listOf } from '../text/counts.js';
import { Fault, type VersionError } from '../text/error.js';
import { DESCRIPTORS, isParts, type Scheme, tryParts } from './index.js';

/** An epoch, a tilde or a caret: what only a package's version has. */
const OF_A_PACKAGE = /^\d+[:!]|\d.*[~^]/;
const PACKAGE_SCHEMES: readonly Scheme[] = ['debian', 'rpm', 'pep440', 'apk'];

const reads = (text: string) => (scheme: Scheme) => isParts(tryParts(text, scheme));

/** The schemes that read a text which can only be a package's version. */
export const packageSchemesOf = (text: string): Scheme[] =>
  OF_A_PACKAGE.test(text) ? PACKAGE_SCHEMES.filter(reads(text)) : [];

/** The first of the schemes that `auto` falls back on which reads a text. */
export const tagSchemeOf = (text: string): Scheme | undefined => (['tag', 'vcs'] as const).find(reads(text));

/** Whoever names an ecosystem means it, so no other scheme is offered in its place. */
function schemesToTry(text: unknown, refuser: Scheme): Scheme[] {
  if (typeof text !== 'string' || DESCRIPTORS[refuser].ecosystem) return [];
  if (reads(text)('semver')) return ['semver'];
  const wider = tagSchemeOf(text);
  if (wider === undefined) return packageSchemesOf(text);
  // `lenient` would take a variant for a prerelease, so it is offered only for plain numbers.
  return /^v?[\d.]+$/.test(text) && reads(text)('lenient') ? ['lenient', wider] : [wider];
}

/** `row` is given for an item of a list, whose call could also have skipped it. */
export function versionError(fault: Fault, input: unknown, scheme: Scheme, row?: number): VersionError {
  const names = schemesToTry(input, scheme).map((name) => `'${name}'`);
  const advice = [
    names.length > 0 ? `the scheme ${listOf(names, 'or')} would read it` : [],
    row === undefined ? [] : "invalid: 'skip' would leave it out",
  ];
  return fault.toError('version', input, row, advice.flat().join(', or '));
}

export function readParts(input: unknown, scheme: Scheme): Parts {
  const parts = tryParts(input, scheme);
  if (parts instanceof Fault) throw versionError(parts, input, scheme);
  return parts;
}
