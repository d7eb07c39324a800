// Numbers the distinct pairs of a group and a prefix, so that the host need look at only one row of each pair.

import { Trait } from '../../src/key/traits.js';
import { findTagVersion } from '../../src/schemes/portable/tag-head.js';
import { answer, Items } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { assignGroups, Groups, NO_GROUP } from '../order/groups';
import { beginStep } from '../read/reader-api';
import { Table } from '../table/table';
import { HAS_DOUBLED_QUOTES, Record } from './split';
import { Store } from './store';

/** The number in `pairs` of each record, or NO_GROUP if it has no prefix. The records are the last rows of `table`. */
export function numberRecordPrefixes(
  store: Store,
  pairs: Groups,
  groups: Items<u32>,
  table: Table,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  column: u32,
): Items<u32> {
  const entries = table.rows.items.from(table.rowCount - count);
  const edges = startKeys(store, count);
  for (let i: u32 = 0; i < count; i++) {
    const cell = cells.from(2 * (Record.at(records, i).firstCell + column));
    if (isPrefixed(table, entries[i]))
      writeKey(store, groups[i], text + (cell[0] & ~HAS_DOUBLED_QUOTES), text + cell[1]);
    edges[i + 1] = store.keys.length;
  }
  return numberKeys(store, pairs, edges, count);
}

/** As `numberRecordPrefixes`, for the rows of the store. */
export function numberStoredPrefixes(store: Store, pairs: Groups, groups: Items<u32>): Items<u32> {
  const table = store.rows.table;
  const versions = store.rows.versions;
  const edges = startKeys(store, table.rowCount);
  for (let row: u32 = 0; row < table.rowCount; row++) {
    const entry = table.rows[row];
    if (isPrefixed(table, entry)) writeKey(store, groups[row], versions.start(entry - 1), versions.start(entry));
    edges[row + 1] = store.keys.length;
  }
  return numberKeys(store, pairs, edges, table.rowCount);
}

export function clearGroups(groups: Groups): void {
  groups.clear();
}

function isPrefixed(table: Table, entry: u32): bool {
  return (table.tailOf(entry).traits & Trait.Prefixed) !== 0;
}

/** Key i will run from `edges[i]` to `edges[i + 1]` in the store's `keys`. */
function startKeys(store: Store, count: u32): Items<u32> {
  store.keys.length = 0;
  return Items.filled<u32>(count + 1, 0);
}

function writeKey(store: Store, group: u32, start: usize, end: usize): void {
  const version = findTagVersion(beginStep(start, end));
  // The search fails if white space surrounds the text. The whole text then serves as the prefix, which only makes more
  // pairs.
  const length = version < 0 ? <u32>(end - start) : <u32>version;
  const key = store.keys.extend(sizeof<u32>() + length);
  Items.at<u32>(key)[0] = group;
  copyBytes(key + sizeof<u32>(), start, length);
}

/** Numbers the keys that were written. A row that wrote no key gets NO_GROUP. */
function numberKeys(store: Store, pairs: Groups, edges: Items<u32>, count: u32): Items<u32> {
  const ends = Items.scratch<u32>(count + 1);
  let keyCount: u32 = 0;
  ends[0] = 0;
  for (let i: u32 = 0; i < count; i++) if (edges[i + 1] > edges[i]) ends[++keyCount] = edges[i + 1];
  const numbers = Items.scratch<u32>(count);
  assignGroups(pairs, store.keys.items.address, ends, ends.from(1), keyCount, true, numbers);
  for (let i = count; i > 0; i--) numbers[i - 1] = edges[i] > edges[i - 1] ? numbers[--keyCount] : NO_GROUP;
  return answer(numbers, count);
}
