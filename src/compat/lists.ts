// node-semver's functions of a list. A long list of plain strings goes through the core.

import { pick } from '../bulk/pick.js';
import { extremeRow, sortedRows } from '../core/drop-in.js';
import type { KeyRange } from '../range/cuts.js';
import { toAlternative } from '../range/npm-bounds.js';
import { type Relation, toKeyRange } from '../range/spans.js';
import { boundOf, type Comparator, isAny } from './comparator.js';
import { compare, compareBuild, compareWithBuild } from './comparisons.js';
import { compareFields, type Fields, partsOf } from './fields.js';
import { type Options, type OptionsOrLoose, toOptions } from './options.js';
import { type Range, type RangeLike, tryRange, versionWithin } from './range-class.js';
import { satisfies } from './ranges.js';
import type { ReadRange } from './read-range.js';
import { operandFields, type SemVer } from './semver-class.js';

/** Below this, entering the core costs more than it saves. */
const FEWEST_CORE_ROWS = 16;
/** Up to this, parsing in each comparison costs less than keeping what was parsed. */
const MOST_ROWS_TO_REPARSE = 8;

const suitsCore = (list: readonly unknown[]): boolean =>
  list.length >= FEWEST_CORE_ROWS && typeof list[0] === 'string' && Array.isArray(list);

function sortInPlace<Item extends string | SemVer>(list: Item[], options: OptionsOrLoose, descending: boolean): Item[] {
  // As with Array.prototype.sort, a lone item is never looked at, and undefined goes last unread.
  if (list.length <= MOST_ROWS_TO_REPARSE || list.includes(undefined as never)) {
    return list.sort(descending ? (a, b) => compareBuild(b, a, options) : (a, b) => compareBuild(a, b, options));
  }
  const rows = suitsCore(list) ? sortedRows(list, descending) : undefined;
  const sorted = rows ? pick(list, rows) : sortedCopy(list, options, descending ? -1 : 1);
  for (let i = 0; i < sorted.length; i++) list[i] = sorted[i];
  return list;
}

function sortedCopy<Item extends string | SemVer>(list: Item[], options: OptionsOrLoose, direction: 1 | -1): Item[] {
  return list
    .map((item) => ({ item, version: operandFields(item, options) }))
    .sort((a, b) => compareWithBuild(a.version, b.version) * direction)
    .map(({ item }) => item);
}

/** Sorts in place, and breaks ties by build metadata. */
export function sort<Item extends string | SemVer>(list: Item[], options?: OptionsOrLoose): Item[] {
  return sortInPlace(list, options, false);
}

/** As `sort`, with the highest first. */
export function rsort<Item extends string | SemVer>(list: Item[], options?: OptionsOrLoose): Item[] {
  return sortInPlace(list, options, true);
}

function keysOf({ set }: ReadRange, { includePrerelease }: Options): KeyRange {
  const toPlain = (comparator: Comparator) => ({
    operator: comparator.operator as Relation,
    text: comparator.semver.version,
    parts: partsOf(boundOf(comparator)),
  });
  const limits = set.map((comparators) => comparators.filter((each) => !isAny(each)).map(toPlain));
  return toKeyRange(limits.map((comparators) => toAlternative(comparators, Boolean(includePrerelease))));
}

function extremeSatisfying<Item extends string | SemVer>(
  list: readonly Item[],
  range: RangeLike,
  optionsOrLoose: OptionsOrLoose,
  direction: 1 | -1,
): Item | null {
  const options = toOptions(optionsOrLoose);
  const read = tryRange(range, options);
  if (typeof read === 'string') return null;
  const row = suitsCore(list) ? extremeRow(list, keysOf(read, options), direction) : undefined;
  if (row !== undefined) return row < 0 ? null : list[row];

  let best: { item: Item; version: Fields } | undefined;
  for (const item of list) {
    const version = versionWithin(read, item, options);
    if (version && (!best || compareFields(version, best.version) === direction)) best = { item, version };
  }
  return best ? best.item : null;
}

/**
 * The highest of the versions that the range holds, or null.
 *
 * @example
 * maxSatisfying(['1.2.3', '1.4.0', '2.0.0'], '^1.2'); // => '1.4.0'
 */
export function maxSatisfying<Item extends string | SemVer>(
  list: readonly Item[],
  range: RangeLike,
  options?: OptionsOrLoose,
): Item | null {
  return extremeSatisfying(list, range, options, 1);
}

/** The lowest of the versions that the range holds, or null. */
export function minSatisfying<Item extends string | SemVer>(
  list: readonly Item[],
  range: RangeLike,
  options?: OptionsOrLoose,
): Item | null {
  return extremeSatisfying(list, range, options, -1);
}

/** A range that holds the same of these versions, or the given range if that is no longer. Sorts the list in place. */
export function simplifyRange<Given extends string | Range>(
  versions: (string | SemVer)[],
  range: Given,
  options?: OptionsOrLoose,
): string | Given {
  versions.sort((a, b) => compare(a, b, options));
  const isHeld = versions.map((version) => satisfies(version, range, options));
  const stretches: (string | SemVer)[] = [];
  for (let start = isHeld.indexOf(true); start >= 0; ) {
    const stop = isHeld.indexOf(false, start);
    const [first, last] = [versions[start], versions[stop - 1]];
    if (stop < 0) stretches.push(first === versions[0] ? '*' : `>=${first}`);
    else if (first === last) stretches.push(first);
    else stretches.push(first === versions[0] ? `<=${last}` : `${first} - ${last}`);
    start = stop < 0 ? stop : isHeld.indexOf(true, stop);
  }
  const simplified = stretches.join(' || ');
  return simplified.length < (typeof range === 'string' ? range : range.raw).length ? simplified : range;
}
