import { comparePrecedence, compareSegments, compareValues, compareWithBuild, type Ordering } from '../key/order.js';
import { epochOf } from '../key/parts.js';
import { comparePlain } from '../key/plain-triple.js';
import { wholeNumber } from '../text/error.js';
import { partsOf, schemeFor, type VersionLike } from './operand.js';
import { type OptionsOrScheme, optionsOf, type SchemeOptions } from './options.js';

/** The options of `compare`, and of `gt` and its like. */
export interface CompareOptions extends SchemeOptions {
  /** Break ties by build metadata. */
  build?: boolean | undefined;
  /** Compare this many segments and nothing else. */
  precision?: number | undefined;
}

/**
 * -1, 0 or 1 as `a` is below, equal to or above `b`. It works as an `Array.prototype.sort` callback.
 *
 * @example
 * compare('1.9.0', '1.10.0'); // => -1
 * compare('1.2', '1.2.0', 'lenient'); // => 0
 */
export function compare(a: VersionLike, b: VersionLike, options?: OptionsOrScheme<CompareOptions>): Ordering {
  const plain = options === undefined ? comparePlain(a, b) : undefined;
  if (plain !== undefined) return plain;
  const given = optionsOf<CompareOptions>(options);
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

/**
 * Whether `a` is above `b`.
 *
 * @example
 * gt('1.10.0', '1.9.0'); // => true
 * gt('1:0.9', '2.0', 'debian'); // => true
 */
export function gt(a: VersionLike, b: VersionLike, options?: OptionsOrScheme<CompareOptions>): boolean {
  return compare(a, b, options) > 0;
}

/** Whether `a` is above `b`, or equal to it. */
export function gte(a: VersionLike, b: VersionLike, options?: OptionsOrScheme<CompareOptions>): boolean {
  return compare(a, b, options) >= 0;
}

/** Whether `a` is below `b`. */
export function lt(a: VersionLike, b: VersionLike, options?: OptionsOrScheme<CompareOptions>): boolean {
  return compare(a, b, options) < 0;
}

/** Whether `a` is below `b`, or equal to it. */
export function lte(a: VersionLike, b: VersionLike, options?: OptionsOrScheme<CompareOptions>): boolean {
  return compare(a, b, options) <= 0;
}

/** Whether the two are equal in the order, as `v1.2.0` and `1.2.0+abc` are. */
export function eq(a: VersionLike, b: VersionLike, options?: OptionsOrScheme<CompareOptions>): boolean {
  return compare(a, b, options) === 0;
}
