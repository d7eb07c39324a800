// Takes the command's rows in, thins them out, and reads them again under another scheme.

import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { createGroups, Groups } from '../order/groups';
import { Reader } from '../read/reader';
import { createScanner, readEntry, restartScanner, Scanner, scanRows, suspendSharing } from '../read/scan';
import { INVALID } from '../table/table';
import { Rows } from './rows';
import { HAS_DOUBLED_QUOTES, Record } from './split';

/** What a sort takes beyond what is stored: keys and ids, twice, and room to place invalid rows. */
const SORT_BYTES_PER_ITEM: u32 = 30;
/** Output is handed over once there is this much. */
export const CHUNK_BYTES: u32 = 1 << 17;
const FEW_ROWS: u32 = 1024;
const SCAN_BATCH: u32 = 2048;
const STARTS = memory.data(SCAN_BATCH * sizeof<u32>(), 4);
const ENDS = memory.data(SCAN_BATCH * sizeof<u32>(), 4);

@unmanaged
export class Store {
  /** What a function of write.ts last wrote. */
  output: List<u8>;
  rows: Rows;
  /** Where `keepRows` copies to, before the two change places. */
  spare: Rows;
  groups: Groups;
  /** For `dropOutranked`: the highest head of a release in each heat. */
  bars: List<u64>;
  scanner: Scanner;
  /** Whether the scanner has caches fit for a large input. Filling those takes longer than reading a small one. */
  isWarm: bool;
}

export function createStore(reader: Reader): Store {
  const store = changetype<Store>(retain(offsetof<Store>()));
  store.output = List.create<u8>();
  store.output.reserve(2 * CHUNK_BYTES);
  store.rows = Rows.create();
  store.spare = Rows.create();
  store.groups = createGroups();
  store.bars = List.create<u64>();
  store.scanner = createScanner(store.rows.table, reader, FEW_ROWS);
  store.isWarm = false;
  return store;
}

/** The memory that the rows take, and that sorting them would. */
export function storeFootprint(store: Store): f64 {
  return store.rows.bytes + <f64>store.rows.table.rowCount * SORT_BYTES_PER_ITEM;
}

export function groupFootprint(store: Store): f64 {
  return store.groups.bytes;
}

/** Makes room for a footprint of `bytes`, so that no list moves and leaves its old self behind. */
export function reserveStore(store: Store, bytes: u32, isPruned: bool): void {
  const isGrouped = store.rows.groups.length > 0;
  store.rows.reserve(bytes, SORT_BYTES_PER_ITEM + sizeof<u32>(), isGrouped);
  store.spare.isBare = store.rows.isBare;
  if (isPruned) store.spare.reserve(bytes, SORT_BYTES_PER_ITEM + sizeof<u32>(), isGrouped);
}

/** Appends records, with the version in cell `column` of each. `marked`, unless it is 0, says which are prereleases. */
export function appendRecords(
  store: Store,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  column: u32,
  marked: Items<bool>,
): void {
  const rows = store.rows;
  const table = rows.table;
  const starts = Items.at<u32>(STARTS);
  const ends = Items.at<u32>(ENDS);
  if (!store.isWarm && table.rowCount + count > FEW_ROWS) {
    store.scanner = createScanner(table, store.scanner.reader, u32.MAX_VALUE);
    store.isWarm = true;
  }
  if (marked.address !== 0) suspendSharing(store.scanner, count);
  for (let done: u32 = 0; done < count; done += SCAN_BATCH) {
    const size = min(count - done, SCAN_BATCH);
    const batch = records + done * offsetof<Record>();
    let extraBytes: u32 = 0;
    for (let i: u32 = 0; i < size; i++) {
      const record = Record.at(batch, i);
      starts[i] = cells[2 * (record.firstCell + column)] & ~HAS_DOUBLED_QUOTES;
      ends[i] = cells[2 * (record.firstCell + column) + 1];
      extraBytes |= (starts[i] ^ record.start) | (ends[i] ^ record.end);
    }
    scanRows(store.scanner, text, starts, ends, size);

    const entries = table.rows.items.from(table.rowCount - size);
    if (rows.isBare && (extraBytes !== 0 || table.invalidCount > 0)) rows.spellOut(table.rowCount - size);
    const versions = rows.versions;
    // Entries are numbered in order of first use, so a new one is the next text.
    for (let i: u32 = 0; i < size; i++)
      if (entries[i] > versions.count) versions.add(text + starts[i], ends[i] - starts[i]);
    for (let i: u32 = 0; !rows.isBare && i < size; i++) {
      const record = Record.at(batch, i);
      rows.texts.add(text + record.start, record.end - record.start);
    }
    for (let i: u32 = 0; marked.address !== 0 && i < size; i++) {
      if (marked[done + i] && entries[i] !== INVALID) table.markPrerelease(entries[i]);
    }
  }
}

/** Drops all rows but these, which are renumbered in the order given. */
export function keepRows(store: Store, kept: Items<u32>, count: u32): void {
  const from = store.rows;
  const to = store.spare;
  to.clear(from.isBare !== 0);
  to.table.copyRows(from.table, kept, count);
  for (let i: u32 = 0; i < count; i++) {
    const row = kept[i];
    const entry = from.table.rows[row];
    if (entry !== INVALID) to.versions.add(from.versions.start(entry - 1), from.versions.length(entry - 1));
    if (!from.isBare) to.texts.add(from.start(row), from.length(row));
    if (from.groups.length > 0) to.groups.push(from.groups[row]);
  }
  store.rows = to;
  store.spare = from;
  restartScanner(store.scanner, to.table);
}

/** Drops the rows from `count` on. The scanner may remember them, so `rereadStore` must follow. */
export function truncateStore(store: Store, count: u32): void {
  const rows = store.rows;
  let newestEntry = INVALID;
  for (let row: u32 = 0; row < count; row++) newestEntry = max(newestEntry, rows.table.rows[row]);
  rows.versions.truncate(newestEntry);
  if (!rows.isBare) rows.texts.truncate(count);
  rows.table.rows.length = count;
  rows.groups.length = min(rows.groups.length, count);
  if (count === 0) rows.clear(true);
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

export function clearStore(store: Store): void {
  store.rows.clear(true);
  store.groups.clear();
  restartScanner(store.scanner, store.rows.table);
}

/** Sets the length of one of a store's lists, for the host to fill with what it saved. */
export function sizeList(list: List<u8>, length: u32, itemBytes: u32): void {
  list.length = 0;
  if (itemBytes === 1) list.extend(length);
  else changetype<List<u32>>(list).extend(length);
}
