// node-semver's functions of a list. A long list of plain strings goes through the core.

import { pick } from '../bulk/pick.js';
import { MAX_ROWS } from '../core/core.js';
import { isCoreAvailable } from '../core/pool.js';
import type { Question } from '../core/question.js';
import { type Table, withTable } from '../core/table.js';
import { comparePrecedence, compareWithBuild } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import { compareBuild, operandParts } from './comparisons.js';
import { partsWithin, type RangeLike, readRange } from './ranges.js';
import { type OptionsOrLoose, toOptions } from './read.js';
import type { SemVer } from './semver-class.js';

/** Below this, entering the core costs more than it saves. */
const FEWEST_CORE_ROWS = 16;
/** Up to this, parsing in each comparison costs less than keeping what was parsed. */
const MOST_ROWS_TO_REPARSE = 8;
const EVERY_ROW: Question = { descending: false, build: false, invalid: 'skip', prerelease: 'include' };

/** The core's answer, unless the list is short or holds something that the core cannot vouch for. */
function askCore<Answer>(list: readonly unknown[], ask: (table: Table) => Answer): { answer: Answer } | undefined {
  if (list.length < FEWEST_CORE_ROWS || list.length > MAX_ROWS || !Array.isArray(list) || !isCoreAvailable())
    return undefined;
  return withTable({ strings: list }, 'npm', (table) =>
    table.invalidCount === 0 ? { answer: ask(table) } : undefined,
  );
}

function sortInPlace<Item extends string | SemVer>(list: Item[], options: OptionsOrLoose, descending: boolean): Item[] {
  // As with Array.prototype.sort, a lone item is never looked at, and undefined goes last unread.
  if (list.length <= MOST_ROWS_TO_REPARSE || list.includes(undefined as never)) {
    return list.sort(descending ? (a, b) => compareBuild(b, a, options) : (a, b) => compareBuild(a, b, options));
  }
  const rows = askCore(list, (table) => table.sortedRows({ ...EVERY_ROW, descending, build: true }));
  const sorted = rows ? pick(list, rows.answer) : sortedCopy(list, options, descending ? -1 : 1);
  for (let i = 0; i < sorted.length; i++) list[i] = sorted[i];
  return list;
}

function sortedCopy<Item extends string | SemVer>(list: Item[], options: OptionsOrLoose, direction: 1 | -1): Item[] {
  return list
    .map((item) => ({ item, parts: operandParts(item, options) }))
    .sort((a, b) => compareWithBuild(a.parts, b.parts) * direction)
    .map(({ item }) => item);
}

/** Sorts in place, and breaks ties by build metadata. */
export function sort<Item extends string | SemVer>(list: Item[], options?: OptionsOrLoose): Item[] {
  return sortInPlace(list, options, false);
}

export function rsort<Item extends string | SemVer>(list: Item[], options?: OptionsOrLoose): Item[] {
  return sortInPlace(list, options, true);
}

function extremeSatisfying<Item>(
  list: readonly Item[],
  range: RangeLike,
  optionsOrLoose: OptionsOrLoose,
  direction: 1 | -1,
): Item | null {
  const options = toOptions(optionsOrLoose);
  const ready = readRange(range, options);
  if (!ready) return null;
  const row = askCore(list, (table) => table.extremeRow({ ...EVERY_ROW, range: ready.keys }, direction));
  if (row) return row.answer === undefined ? null : list[row.answer];

  let best: { item: Item; parts: Parts } | undefined;
  for (const item of list) {
    const parts = partsWithin(ready, item, options);
    if (parts && (!best || comparePrecedence(parts, best.parts) === direction)) best = { item, parts };
  }
  return best ? best.item : null;
}

export function maxSatisfying<Item extends string | SemVer>(
  list: readonly Item[],
  range: RangeLike,
  options?: OptionsOrLoose,
): Item | null {
  return extremeSatisfying(list, range, options, 1);
}

export function minSatisfying<Item extends string | SemVer>(
  list: readonly Item[],
  range: RangeLike,
  options?: OptionsOrLoose,
): Item | null {
  return extremeSatisfying(list, range, options, -1);
}
