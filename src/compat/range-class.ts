import { Comparator, type ComparatorSet, overlap, setHolds } from './comparator.js';
import type { Fields } from './fields.js';
import { isMadeUnder, type Options, type OptionsOrLoose, toOptions } from './options.js';
import { type ReadRange, readRange } from './read-range.js';
import { type SemVer, tryFields } from './semver-class.js';

/** Text, a Comparator, or a Range from here or from node-semver. */
export type RangeLike = string | Comparator | { readonly raw: string };

/** node-semver's range. A version satisfies it if all comparators of one of the lists in `set` hold. */
export class Range {
  /** The options that it was made with. */
  declare options: Options;
  /** Whether it was read in loose mode. */
  declare loose: boolean;
  /** Whether it was made with that option. */
  declare includePrerelease: boolean;
  /** The text that it was read from. */
  declare raw: string;
  /** The comparators of each alternative. */
  declare set: readonly ComparatorSet[];
  /** The text of `range`, once it has been asked for. */
  declare private formatted: string | undefined;

  constructor(range: RangeLike, optionsOrLoose?: OptionsOrLoose) {
    const options = toOptions(optionsOrLoose);
    const read = toRange(range, options);
    // biome-ignore lint/correctness/noConstructorReturn: node-semver returns the same object
    if (read instanceof Range) return read;
    this.options = options;
    this.loose = Boolean(options.loose);
    this.includePrerelease = Boolean(options.includePrerelease);
    this.raw = read.raw;
    this.set = read.set.slice();
    this.formatted = undefined;
  }

  /** The range as plain comparators. It is empty for `*`. */
  get range(): string {
    this.formatted ??= formatRange(this);
    return this.formatted;
  }

  /** Its `range`. */
  format(): string {
    return this.range;
  }

  /** Its `range`. */
  toString(): string {
    return this.range;
  }

  /** The comparators of a text with no `||`, under this range's options. */
  parseRange(text: string): ComparatorSet {
    return toRange(text, this.options).set[0];
  }

  /** Whether some version is in both. */
  intersects(other: Range, options?: OptionsOrLoose): boolean {
    if (!(other instanceof Range)) throw new TypeError('a Range is required');
    return rangesOverlap(this, other, toOptions(options));
  }

  /** Whether it holds a version. It is false for a text that is none. */
  test(version: string | SemVer): boolean {
    return versionWithin(this, version, this.options) !== null;
  }
}

/** The range, or the message that says why it is none. An object made under other options is read again. */
export function tryRange(range: RangeLike | null | undefined, options: Options): ReadRange | string {
  if (typeof range === 'string') return readRange(range, options);
  if (range instanceof Comparator) return readRange(range.value, options);
  if (range instanceof Range && isMadeUnder(range, options)) return range;
  return typeof range?.raw === 'string' ? readRange(range.raw, options) : 'Invalid range. Must be a string.';
}

export function toRange(range: RangeLike, options: Options): ReadRange {
  const read = tryRange(range, options);
  if (typeof read === 'string') throw new TypeError(read);
  return read;
}

export function formatRange({ set }: ReadRange): string {
  return set.map((comparators) => comparators.map(({ value }) => value).join(' ')).join('||');
}

export function holds({ set }: ReadRange, version: Fields, options: Options): boolean {
  for (const comparators of set) if (setHolds(comparators, version, options)) return true;
  return false;
}

/** The version's fields, if it is a version and the range holds it. */
export function versionWithin(range: ReadRange, version: string | SemVer, options: Options): Fields | null {
  const fields = version ? tryFields(version, options) : null;
  return fields && holds(range, fields, options) ? fields : null;
}

/** Intervals share a point if each two of them do. The order within a pair matters to node-semver. */
export function rangesOverlap(a: ReadRange, b: ReadRange, options: Options): boolean {
  const isPossible = (set: ComparatorSet): boolean =>
    set.every((later, i) => set.every((earlier, j) => j >= i || overlap(later, earlier, options)));
  const meet = (left: ComparatorSet, right: ComparatorSet): boolean =>
    left.every((one) => right.every((other) => overlap(one, other, options)));
  return a.set.some((left) => isPossible(left) && b.set.some((right) => meet(left, right) && isPossible(right)));
}
