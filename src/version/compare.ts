import { wholeNumber } from './error.js';
import { partsOf, schemeFor, type VersionLike } from './operand.js';
import { comparePrecedence, compareSegments, compareSteps, compareWithBuild, type Ordering } from './order.js';
import { identifierStep } from './parts.js';
import { comparePlain } from './plain.js';
import type { SchemeOptions } from './scheme.js';

export interface CompareOptions extends SchemeOptions {
  /** Break ties by build metadata. */
  build?: boolean;
  /** Compare this many segments and nothing else. */
  precision?: number;
}

/** Orders two versions by precedence. Works as an `Array.prototype.sort` callback. */
export function compare(a: VersionLike, b: VersionLike, options?: CompareOptions): Ordering {
  const plain = options === undefined ? comparePlain(a, b) : undefined;
  if (plain !== undefined) return plain;
  const scheme = schemeFor(a, b, options);
  const left = partsOf(a, scheme);
  const right = partsOf(b, scheme);
  if (options?.precision !== undefined) {
    const longest = Math.max(left.segments.length, right.segments.length);
    const count = Math.min(wholeNumber('precision', options.precision), longest);
    return compareSegments(left.segments, right.segments, count);
  }
  return options?.build ? compareWithBuild(left, right) : comparePrecedence(left, right);
}

export function gt(a: VersionLike, b: VersionLike, options?: CompareOptions): boolean {
  return compare(a, b, options) > 0;
}

export function gte(a: VersionLike, b: VersionLike, options?: CompareOptions): boolean {
  return compare(a, b, options) >= 0;
}

export function lt(a: VersionLike, b: VersionLike, options?: CompareOptions): boolean {
  return compare(a, b, options) < 0;
}

export function lte(a: VersionLike, b: VersionLike, options?: CompareOptions): boolean {
  return compare(a, b, options) <= 0;
}

export function eq(a: VersionLike, b: VersionLike, options?: CompareOptions): boolean {
  return compare(a, b, options) === 0;
}

/** Orders two prerelease identifiers: numbers by value at any size, below words, which are in ASCII order. */
export function compareIdentifiers(a: string | number | bigint, b: string | number | bigint): Ordering {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a < b ? -1 : 1;
  return compareSteps([identifierStep(String(a))], [identifierStep(String(b))]);
}
