// Reads the rows of a store again, under another scheme than they were stored in.

import { Trait } from '../../src/key/traits.js';
import { Items } from '../memory/arrays';
import { assignGroups } from '../order/groups';
import { Reader } from '../read/reader';
import { LONGEST_CACHED_ROW, readEntry, restartScanner, Scanner } from '../read/scan';
import { INVALID } from '../table/table';
import { Rows } from './rows';
import { keepRows, Store } from './store';

const BATCH_ROWS: u32 = 2048;
const STARTS = memory.data(BATCH_ROWS * sizeof<usize>(), 4);
const ENDS = memory.data(BATCH_ROWS * sizeof<usize>(), 4);

/**
 * Fills another scanner's empty table with the store's rows, as its own reader reads them. Unless `wanted` is 0, a row
 * that it does not ask for is left with no version.
 */
export function readAgain(store: Store, scanner: Scanner, wanted: Items<bool>): void {
  const from = store.rows.table;
  const versions = store.rows.versions;
  const table = scanner.table;
  table.makeRoom(from.rowCount);
  store.seen.clear();
  // The new entry of each old one, and of each distinct long text. The scanner has shared the short ones already.
  const ofEntries = Items.filled<u32>(from.entryCount, 0);
  const ofTexts = Items.filled<u32>(from.entryCount, 0);
  const unread = Items.scratch<u32>(BATCH_ROWS);
  const numbers = Items.scratch<u32>(BATCH_ROWS);
  for (let first: u32 = 0; first < from.rowCount; first += BATCH_ROWS) {
    const end = min(first + BATCH_ROWS, from.rowCount);
    let count: u32 = 0;
    for (let row = first; row < end; row++) {
      const entry = wanted.address === 0 || wanted[row] ? from.rows[row] : INVALID;
      if (entry === INVALID) table.invalidCount++;
      else if (ofEntries[entry] === INVALID) {
        if (from.isMarked(entry) || versions.length(entry - 1) <= LONGEST_CACHED_ROW)
          ofEntries[entry] = copyEntry(store.rows, entry, scanner);
        else {
          Items.at<usize>(STARTS)[count] = versions.start(entry - 1);
          Items.at<usize>(ENDS)[count] = versions.start(entry - 1) + versions.length(entry - 1);
          unread[count++] = row;
        }
      }
      table.rows.put(ofEntries[entry]);
    }
    assignGroups(store.seen, 0, Items.at<u32>(STARTS), Items.at<u32>(ENDS), count, true, numbers);
    for (let i: u32 = 0; i < count; i++) {
      const entry = from.rows[unread[i]];
      if (ofTexts[numbers[i]] === INVALID) ofTexts[numbers[i]] = copyEntry(store.rows, entry, scanner);
      ofEntries[entry] = ofTexts[numbers[i]];
      table.rows.items[unread[i]] = ofEntries[entry];
    }
  }
}

/** Reads the text of an entry into a scanner's table, and returns its entry there. */
function copyEntry(from: Rows, entry: u32, scanner: Scanner): u32 {
  const copy = readEntry(scanner, from.versions.start(entry - 1), from.versions.length(entry - 1));
  if (copy !== INVALID && from.table.isMarked(entry)) scanner.table.markPrerelease(copy);
  return copy;
}

/** Leaves each row that only `vcs` reads with no version. */
export function refuseVcsOnly(store: Store): void {
  const table = store.rows.table;
  if (store.rows.isVersionOnly) store.rows.spellOut(table.rowCount);
  const all = Items.scratch<u32>(table.rowCount);
  for (let row: u32 = 0; row < table.rowCount; row++) {
    all[row] = row;
    if (table.tailOf(table.rows[row]).traits & Trait.VcsOnly) table.rows.items[row] = INVALID;
  }
  // Copying the rows drops the entries that no row uses any more.
  keepRows(store, all, table.rowCount);
}

/** Reads each entry again with another reader, which must take every one of them. Invalid rows stay so. */
export function rereadStore(store: Store, reader: Reader): void {
  const table = store.rows.table;
  const versions = store.rows.versions;
  table.heads.reserve(versions.count + 1);
  table.clearEntries();
  store.scanner.reader = reader;
  restartScanner(store.scanner, table);
  for (let i: u32 = 0; i < versions.count; i++) {
    // The entry's old reference is still there, until the new one takes its place.
    const wasMarked = table.isMarked(i + 1);
    const entry = readEntry(store.scanner, versions.start(i), versions.length(i));
    assert(entry === i + 1);
    if (wasMarked) table.markPrerelease(entry);
  }
  table.invalidCount = 0;
  for (let row: u32 = 0; row < table.rowCount; row++) table.invalidCount += <u32>(table.rows[row] === INVALID);
}
