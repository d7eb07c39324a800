// node-semver's functions that a Range answers by itself.

import { type OptionsOrLoose, toOptions } from './options.js';
import { formatRange, type RangeLike, rangesOverlap, toRange, tryRange, versionWithin } from './range-class.js';
import type { SemVer } from './semver-class.js';

/** The range as plain comparators, or null. */
export function validRange(range: RangeLike | null | undefined, options?: OptionsOrLoose): string | null {
  const read = tryRange(range, toOptions(options));
  return typeof read === 'string' ? null : formatRange(read) || '*';
}

/** The plain comparators of each of a range's alternatives. */
export function toComparators(range: RangeLike, options?: OptionsOrLoose): string[][] {
  return toRange(range, toOptions(options)).set.map((set) => set.map(({ value }) => value));
}

/**
 * Whether the range holds the version. It is false if either cannot be read.
 *
 * @example
 * satisfies('1.4.0', '^1.2'); // => true
 */
export function satisfies(version: string | SemVer, range: RangeLike, optionsOrLoose?: OptionsOrLoose): boolean {
  const options = toOptions(optionsOrLoose);
  const read = tryRange(range, options);
  return typeof read !== 'string' && versionWithin(read, version, options) !== null;
}

/** Whether some version is in both ranges. */
export function intersects(a: RangeLike, b: RangeLike, optionsOrLoose?: OptionsOrLoose): boolean {
  const options = toOptions(optionsOrLoose);
  return rangesOverlap(toRange(a, options), toRange(b, options), options);
}
