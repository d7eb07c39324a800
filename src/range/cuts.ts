// Sets of sort keys. A set is its cuts: the keys, in ascending order, at which its intervals start and stop.
// An interval holds its start and not its stop, so a key is in the set if an odd number of cuts are at or below it.

import { FORMAT } from '../key/format.js';
import type { Parts } from '../key/parts.js';
import { Fault } from '../text/error.js';

export type Cuts = readonly string[];

/** Below every key, and above every key. */
export const BOTTOM: string = FORMAT;
export const TOP = 'b';
export const ALL_KEYS: Cuts = [BOTTOM, TOP];

/**
 * A range as sets of keys, whatever its scheme. Prereleases have a set of their own, since most ranges admit few of
 * them.
 */
export interface KeyRange {
  readonly releases: Cuts;
  readonly prereleases: Cuts;
  /**
   * The exact text, in lower case, that Python's `===` asks for. Keys cannot tell it from other spellings of the same
   * version.
   */
  readonly spelling?: string;
}

export function rangeHolds(range: KeyRange, { key, isPrerelease }: Pick<Parts, 'key' | 'isPrerelease'>): boolean {
  const cuts = isPrerelease ? range.prereleases : range.releases;
  let low = 0;
  for (let high = cuts.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (cuts[middle] <= key) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

export function holdsSpelling({ spelling }: Pick<KeyRange, 'spelling'>, text: string): boolean {
  return spelling === undefined || text.trim().toLowerCase() === spelling;
}

/** A version is in a range if, for one of its bounds, `low <= sortKey && sortKey < high` and `isPrerelease` agrees. */
export interface KeyBounds {
  /** The lowest key that is inside. */
  readonly low: string;
  /** The lowest key above those that are inside. */
  readonly high: string;
  /** Whether these bounds are for prereleases, or for releases. */
  readonly isPrerelease: boolean;
}

/** The range as bounds that do not overlap. Throws a Fault if keys cannot express the range. */
export function toKeyBounds({ releases, prereleases, spelling }: KeyRange): KeyBounds[] {
  if (spelling !== undefined)
    throw new Fault('invalid-range', 0, 'expected no "===", which compares text and not keys');
  const pairs = (cuts: Cuts, isPrerelease: boolean): KeyBounds[] =>
    cuts.flatMap((low, i) => (i % 2 === 0 ? { low, high: cuts[i + 1], isPrerelease } : []));
  return [...pairs(releases, false), ...pairs(prereleases, true)];
}

export function between(start: string, stop: string): Cuts {
  return start < stop ? [start, stop] : [];
}

export const intersection = (a: Cuts, b: Cuts): Cuts => combine(a, b, (inA, inB) => inA && inB);
export const difference = (a: Cuts, b: Cuts): Cuts => combine(a, b, (inA, inB) => inA && !inB);

/** Merges the sets by halves, so that thousands of alternatives do not take quadratic time. */
export function union(sets: readonly Cuts[]): Cuts {
  if (sets.length <= 1) return sets[0] ?? [];
  const half = sets.length >>> 1;
  return combine(union(sets.slice(0, half)), union(sets.slice(half)), (inA, inB) => inA || inB);
}

/** Applies an operation on sets to the releases of two ranges, and to their prereleases. */
export function combineRanges(a: KeyRange, b: KeyRange, operation: (a: Cuts, b: Cuts) => Cuts): KeyRange {
  return { releases: operation(a.releases, b.releases), prereleases: operation(a.prereleases, b.prereleases) };
}

function combine(a: Cuts, b: Cuts, keeps: (inA: boolean, inB: boolean) => boolean): Cuts {
  const cuts: string[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const cut = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (a[i] === cut) i++;
    if (b[j] === cut) j++;
    if (keeps(i % 2 === 1, j % 2 === 1) !== (cuts.length % 2 === 1)) cuts.push(cut);
  }
  return cuts;
}
