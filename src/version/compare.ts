import { comparePrecedence, compareSegments, compareValues, compareWithBuild, type Ordering } from '../key/order.js';
import { epochOf } from '../key/parts.js';
import { comparePlain } from '../key/plain-triple.js';
import type { SchemeName } from '../schemes/index.js';
import { wholeNumber } from '../text/error.js';
import { partsOf, schemeFor, type VersionLike } from './operand.js';
import { optionsOf, type SchemeOptions } from './options.js';

export interface CompareOptions extends SchemeOptions {
  /** Break ties by build metadata. */
  build?: boolean | undefined;
  /** Compare this many segments and nothing else. */
  precision?: number | undefined;
}

/** Orders two versions by precedence. Works as an `Array.prototype.sort` callback. */
export function compare(a: VersionLike, b: VersionLike, options?: CompareOptions | SchemeName): Ordering {
  const plain = options === undefined ? comparePlain(a, b) : undefined;
  if (plain !== undefined) return plain;
  const given = optionsOf(options);
  const scheme = schemeFor(a, b, given);
  const left = partsOf(a, scheme);
  const right = partsOf(b, scheme);
  if (given.precision !== undefined) {
    const longest = Math.max(left.segments.length, right.segments.length);
    const count = Math.min(wholeNumber('precision', given.precision), longest);
    return compareValues(epochOf(left), epochOf(right)) || compareSegments(left.segments, right.segments, count);
  }
  return given.build ? compareWithBuild(left, right) : comparePrecedence(left, right);
}

export function gt(a: VersionLike, b: VersionLike, options?: CompareOptions | SchemeName): boolean {
  return compare(a, b, options) > 0;
}

export function gte(a: VersionLike, b: VersionLike, options?: CompareOptions | SchemeName): boolean {
  return compare(a, b, options) >= 0;
}

export function lt(a: VersionLike, b: VersionLike, options?: CompareOptions | SchemeName): boolean {
  return compare(a, b, options) < 0;
}

export function lte(a: VersionLike, b: VersionLike, options?: CompareOptions | SchemeName): boolean {
  return compare(a, b, options) <= 0;
}

export function eq(a: VersionLike, b: VersionLike, options?: CompareOptions | SchemeName): boolean {
  return compare(a, b, options) === 0;
}
