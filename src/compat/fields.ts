// Reads node-semver's versions into plain fields, and orders by those. Sort keys would not do, since its objects are
// mutable, and since spelling a key makes parsing slower than node-semver's.

import { isNumeric, listKey, RELEASE, segmentsKey } from '../key/format.js';
import { compareIdentifiers, compareValues, type Ordering } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import { NOT_PLAIN, plainField, plainTriple } from '../key/plain-triple.js';
import { Fault } from '../text/error.js';

export type Identifier = string | number;

export interface Fields {
  readonly major: number;
  readonly minor: number;
  readonly patch: number;
  readonly prerelease: readonly Identifier[];
  readonly build: readonly string[];
  readonly version: string;
}

export const SEGMENTS = ['major', 'minor', 'patch'] as const;
const MAX_LENGTH = 256;

const NUMBER = '(0|[1-9]\\d*)';
const WORD = '[\\da-zA-Z-]+';
const dotted = (item: string): string => `(${item}(?:\\.${item})*)`;
const UNPADDED_WORD = `(?!0\\d+(?:[.+]|$))${WORD}`;
const BUILD = `(?:\\+${dotted(WORD)})?`;
const STRICT = new RegExp(`^v?${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-${dotted(UNPADDED_WORD)})?${BUILD}$`);
// The hyphen is optional, so as in node-semver 1.2.34.5 is read as 1.2.3-4.5.
const LOOSE = new RegExp(`^[v=\\s]*(\\d+)\\.(\\d+)\\.(\\d+)(?:-?${dotted(WORD)})?${BUILD}$`);

/** The version that node-semver would read, or why it would not. */
export function readFields(text: string, isLoose: boolean | undefined): Fields | Fault {
  const triple = plainTriple(text);
  if (triple !== NOT_PLAIN) {
    const [major, minor, patch] = [plainField(triple, 0), plainField(triple, 1), plainField(triple, 2)];
    return { major, minor, patch, prerelease: [], build: [], version: text };
  }
  if (text.length > MAX_LENGTH) return new Fault('too-long', 0, `version is longer than ${MAX_LENGTH} characters`);
  const trimmed = text.trim();
  const strict = STRICT.exec(trimmed);
  const match = strict ?? (isLoose ? LOOSE.exec(trimmed) : null);
  if (!match) return new Fault('no-version', 0, `Invalid Version: ${text}`);

  const fields = {
    major: Number(match[1]),
    minor: Number(match[2]),
    patch: Number(match[3]),
    prerelease: match[4] === undefined ? [] : toIdentifiers(match[4]),
    build: match[5] === undefined ? [] : match[5].split('.'),
    version: trimmed,
  };
  if (!strict || trimmed[0] === 'v' || fields.build.length > 0) fields.version = formatFields(fields);
  if (Math.max(fields.major, fields.minor, fields.patch) <= Number.MAX_SAFE_INTEGER) return fields;
  return new Fault('overflow', 0, `Invalid ${SEGMENTS.find((name) => !Number.isSafeInteger(fields[name]))} version`);
}

/** A numeric identifier is a number if that is exact, and otherwise stays as it was written. */
function toIdentifiers(label: string): Identifier[] {
  const identifiers: Identifier[] = [];
  for (let start = 0, end = 0; start < label.length; start = end + 1) {
    end = label.indexOf('.', start);
    if (end < 0) end = label.length;
    const text = label.slice(start, end);
    identifiers.push(isNumeric(text) && Number(text) < Number.MAX_SAFE_INTEGER ? Number(text) : text);
  }
  return identifiers;
}

export function formatFields(fields: Fields): string {
  return `${fields.major}.${fields.minor}.${fields.patch}${suffixOf(fields)}`;
}

function suffixOf({ prerelease }: Fields): string {
  let suffix = '';
  for (const identifier of prerelease) suffix += `${suffix === '' ? '-' : '.'}${identifier}`;
  return suffix;
}

/** All that the range grammar looks at: how a version is spelled, less its build. */
export function keylessParts(fields: Fields): Parts {
  const segments = [fields.major, fields.minor, fields.patch];
  const suffix = suffixOf(fields);
  return { key: '', releaseKey: '', segments, isPrerelease: suffix !== '', prefix: '', suffix, build: '', variant: '' };
}

export function partsOf(fields: Fields): Parts {
  const parts = keylessParts(fields);
  const key = segmentsKey(parts.segments) + (parts.isPrerelease ? listKey(fields.prerelease.map(String)) : RELEASE);
  return { ...parts, key, releaseKey: key };
}

/** As in node-semver, two objects with one `version` are equal, whatever edits their other fields have had. */
export function compareFields(a: Fields, b: Fields): Ordering {
  const order = compareTriples(a, b) || comparePrereleases(a, b);
  return order !== 0 && a.version === b.version ? 0 : order;
}

export function compareTriples(a: Fields, b: Fields): Ordering {
  const difference = a.major - b.major || a.minor - b.minor || a.patch - b.patch;
  return difference < 0 ? -1 : difference > 0 ? 1 : 0;
}

/** A release, which has no identifiers, is above its prereleases. */
export function comparePrereleases({ prerelease: a }: Fields, { prerelease: b }: Fields): Ordering {
  return a.length > 0 && b.length > 0 ? compareLists(a, b) : compareValues(b.length, a.length);
}

export function compareLists(a: readonly Identifier[], b: readonly Identifier[]): Ordering {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = a[i] === b[i] ? 0 : compareIdentifiers(a[i], b[i]);
    if (order !== 0) return order;
  }
  return compareValues(a.length, b.length);
}
