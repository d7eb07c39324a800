// Puts a table's rows in order. No scheme is known here: only heads, and the ranks of tails.

import { releaseTo, scratchTop } from '../memory/allocator';
import { answer, Items, lastAnswerLength } from '../memory/arrays';
import { Depth, headField } from '../table/packed';
import { INVALID, Table } from '../table/table';
import { endOfTie, prepareSort, sizesToStarts, sortByKey } from './radix';
import { selectedRows, writeInvalidRows } from './select';
import { rankTails } from './tail-ranks';

/** Where rows without a version go. */
export const enum Placement {
  Skip,
  First,
  Last,
}

/** With this many rows to an entry, it is quicker to sort the entries and then count rows into place. */
const ROWS_PER_ENTRY_TO_COUNT: u32 = 3;
const NO_ROWS = Items.at<u32>(0);

/** The selected rows in order. Ties keep input order in both directions. */
export function sortRows(table: Table, selection: Items<bool>, depth: Depth, isDescending: bool): Items<u32> {
  if (table.entryCount * ROWS_PER_ENTRY_TO_COUNT < table.rowCount) {
    return countIntoPlace(table, rankEntries(table, selection, depth, isDescending));
  }
  const rows = selectedRows(table, selection);
  sortItems(table, rows, lastAnswerLength(), table.rows.items, depth, isDescending);
  return rows;
}

/** The rows that are not equal to the row before them. */
export function dropTies(table: Table, rows: Items<u32>, count: u32, depth: Depth): Items<u32> {
  let kept: u32 = 0;
  for (let i: u32 = 0, previous = INVALID; i < count; i++) {
    const entry = table.rows[rows[i]];
    if (i === 0 || (entry !== previous && table.compare(entry, table, previous, depth) !== 0)) rows[kept++] = rows[i];
    previous = entry;
  }
  return answer(rows, kept);
}

export function placeInvalidRows(table: Table, rows: Items<u32>, count: u32, placement: Placement): Items<u32> {
  if (placement === Placement.Skip || table.invalidCount === 0) return answer(rows, count);
  const all = Items.scratch<u32>(count + table.invalidCount);
  const isFirst = placement === Placement.First;
  memory.copy(all.from(isFirst ? table.invalidCount : 0).address, rows.address, count * sizeof<u32>());
  writeInvalidRows(table, all.from(isFirst ? 0 : count), table.invalidCount);
  return answer(all, count + table.invalidCount);
}

/** Each row's dense rank, or all ones if it is not selected. */
export function rankRows(table: Table, selection: Items<bool>, depth: Depth, isDescending: bool): Items<u32> {
  const entryRanks = rankEntries(table, selection, depth, isDescending);
  const ranks = Items.scratch<u32>(table.rowCount);
  for (let row: u32 = 0; row < table.rowCount; row++) ranks[row] = entryRanks[table.rows[row]];
  return answer(ranks, table.rowCount);
}

function rankEntries(table: Table, selection: Items<bool>, depth: Depth, isDescending: bool): Items<u32> {
  const ranks = Items.filled<u32>(table.entryCount, 0xff);
  const scratchStart = scratchTop();
  const entries = Items.scratch<u32>(table.entryCount);
  let count: u32 = 0;
  for (let entry: u32 = 1; entry < table.entryCount; entry++) if (selection[entry]) entries[count++] = entry;
  sortItems(table, entries, count, NO_ROWS, depth, isDescending);

  for (let i: u32 = 0, rank: u32 = 0, previous = entries[0]; i < count; previous = entries[i++]) {
    const entry = entries[i];
    if (table.heads[entry] !== table.heads[previous] || table.tailOf(entry).rank !== table.tailOf(previous).rank)
      rank++;
    ranks[entry] = rank;
  }
  releaseTo(scratchStart);
  return ranks;
}

/** A counting sort of the rows by their entries' ranks. */
function countIntoPlace(table: Table, ranks: Items<u32>): Items<u32> {
  const entries = table.rows.items;
  const rowCount = table.rowCount;
  const uses = Items.filled<u32>(table.entryCount, 0);
  for (let row: u32 = 0; row < rowCount; row++) uses[entries[row]] += 1;

  // No rank reaches the last bucket. It takes the unranked rows, which spares the loops a branch.
  const last = table.entryCount;
  const next = Items.filled<u32>(last + 1, 0);
  for (let entry: u32 = 0; entry < last; entry++) {
    ranks[entry] = min(ranks[entry], last);
    next[ranks[entry]] += uses[entry];
  }
  sizesToStarts(next, last + 1);
  const rankedCount = next[last];

  const rows = Items.scratch<u32>(rowCount);
  for (let row: u32 = 0; row < rowCount; row++) {
    const rank = ranks[entries[row]];
    const place = next[rank];
    next[rank] = place + 1;
    rows[place] = row;
  }
  return answer(rows, rankedCount);
}

/** Sorts `items`. They are rows, whose entries `entryOf` gives, or they are entries if `entryOf` is NO_ROWS. */
function sortItems(
  table: Table,
  items: Items<u32>,
  count: u32,
  entryOf: Items<u32>,
  depth: Depth,
  isDescending: bool,
): void {
  rankTails(table, depth);
  const scratchStart = scratchTop();
  const keys = Items.scratch<u64>(count);
  prepareSort(count);
  const flip = isDescending ? u64.MAX_VALUE : 0;
  const areKeysWhole = writeKeys(table, items, count, entryOf, flip, keys);
  // Once the items are sorted, each load on the way to a tail misses the cache, so their ranks are listed beforehand.
  const ranks = Items.scratch<u32>(areKeysWhole ? 0 : max(table.rowCount, table.entryCount));
  for (let i: u32 = 0; !areKeysWhole && i < count; i++) ranks[items[i]] = table.tailOf(entryAt(items, i, entryOf)).rank;
  sortByKey(keys, items, count);

  for (let start: u32 = 0, end: u32 = 0; !areKeysWhole && start < count; start = end) {
    end = endOfTie(keys, start, count);
    if (end - start === 1) continue;
    for (let i = start; i < end; i++) keys[i] = ranks[items[i]] ^ flip;
    sortByKey(keys.from(start), items.from(start), end - start);
  }
  releaseTo(scratchStart);
}

/**
 * Writes a 64-bit key for each item: the head without the high bits that no version uses, and then as much of the
 * tail's rank as fits. Returns whether the whole rank fitted.
 */
function writeKeys(
  table: Table,
  items: Items<u32>,
  count: u32,
  entryOf: Items<u32>,
  flip: u64,
  keys: Items<u64>,
): bool {
  const heads = table.heads.items;
  let used: u64 = 0;
  for (let entry: u32 = 0, entryCount = table.entryCount; entry < entryCount; entry++) used |= heads[entry];
  const minorBits = bitLength(headField(used, 1));
  const patchBits = bitLength(headField(used, 2));
  const rankBits = min(bitLength(table.tailCount), 64 - bitLength(headField(used, 0)) - minorBits - patchBits);
  const droppedBits = bitLength(table.tailCount) - rankBits;

  for (let i: u32 = 0; i < count; i++) {
    const entry = entryAt(items, i, entryOf);
    const head = heads[entry];
    const triple = (((headField(head, 0) << minorBits) | headField(head, 1)) << patchBits) | headField(head, 2);
    keys[i] = ((triple << rankBits) | (<u64>table.tailOf(entry).rank >> droppedBits)) ^ flip;
  }
  return droppedBits === 0;
}

function entryAt(items: Items<u32>, index: u32, entryOf: Items<u32>): u32 {
  return entryOf === NO_ROWS ? items[index] : entryOf[items[index]];
}

function bitLength(value: u64): u64 {
  return 64 - clz(value);
}
