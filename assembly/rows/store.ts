// The store holds the command's rows. These functions append rows, drop rows, and read them again under another scheme.

import { retain } from '../memory/allocator';
import { answer, Items, List } from '../memory/arrays';
import { createGroups, Groups } from '../order/groups';
import { Reader } from '../read/reader';
import { createScanner, restartScanner, Scanner, scanRows, suspendSharing } from '../read/scan';
import { INVALID } from '../table/table';
import { scanInRowSchemes } from './row-schemes';
import { Rows } from './rows';
import { HAS_DOUBLED_QUOTES, Record } from './split';

/** What a sort takes beyond what is stored: keys and ids, twice, and room to place invalid rows. */
const SORT_BYTES_PER_ITEM: u32 = 30;
/** Output is handed over once there is this much. */
export const CHUNK_BYTES: u32 = 1 << 17;
const FEW_ROWS: u32 = 1024;
/** The command's scanners are emptied often, so their caches are those for a list of only this many rows. */
export const WARM_ROWS: u32 = 1 << 17;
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
  /** The versions that `currentCandidates` or `readAgain` has met. */
  seen: Groups;
  scanner: Scanner;
  /**
   * Whether the scanner has its large caches. It starts without them, since clearing them takes longer than a small
   * input does.
   */
  isWarm: bool;
  /** Whether each row's text opens with a tie key. */
  hasTieKeys: bool;
}

export function createStore(reader: Reader, hasTieKeys: bool): Store {
  const store = changetype<Store>(retain(offsetof<Store>()));
  store.output = List.create<u8>();
  store.output.reserve(2 * CHUNK_BYTES);
  store.rows = Rows.create();
  store.spare = Rows.create();
  store.groups = createGroups();
  store.seen = createGroups();
  store.scanner = createScanner(store.rows.table, reader, FEW_ROWS);
  store.isWarm = false;
  store.hasTieKeys = hasTieKeys;
  return store;
}

/** The memory that the rows take, and that sorting them would. */
export function storeFootprint(store: Store): f64 {
  return store.rows.bytes + <f64>store.rows.table.rowCount * SORT_BYTES_PER_ITEM;
}

/**
 * The bytes that sorting and printing would read in random order. The list of the rows' entries is read in order, so it
 * is left out.
 */
export function scatteredBytes(store: Store): f64 {
  return store.rows.bytes - store.rows.table.rows.bytes + store.groups.bytes;
}

export function groupFootprint(store: Store): f64 {
  return store.groups.bytes;
}

/** Makes room for a footprint of `bytes` in advance, since a list that moves leaves its old block allocated. */
export function reserveStore(store: Store, bytes: u32, isPruned: bool): void {
  store.spare.isVersionOnly = store.rows.isVersionOnly;
  reserveRows(store, store.rows, bytes);
  if (isPruned) reserveRows(store, store.spare, bytes);
}

/** Grouped rows get a tighter estimate, with a margin, since the groups and their summaries need address space too. */
function reserveRows(store: Store, rows: Rows, bytes: u32): void {
  if (store.rows.groups.length > 0) rows.reserveLike(store.rows, (1.25 * bytes) / storeFootprint(store));
  else rows.reserve(bytes, SORT_BYTES_PER_ITEM + sizeof<u32>());
}

/**
 * Adds the versions of some records to a scanner's table. Each is in cell `column`. `marked`, unless it is 0, says
 * which are prereleases whatever their text. Unless `readers` is 0, cell `keyColumn` says which of them reads a record.
 * Says whether any record is more than its version.
 */
export function scanRecords(
  scanner: Scanner,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  column: u32,
  marked: Items<bool>,
  readers: Items<u32>,
  keyColumn: u32,
): bool {
  const table = scanner.table;
  const starts = Items.at<u32>(STARTS);
  const ends = Items.at<u32>(ENDS);
  let extraBytes: u32 = 0;
  if (marked.address !== 0) suspendSharing(scanner, count);
  for (let done: u32 = 0; done < count; done += SCAN_BATCH) {
    const size = min(count - done, SCAN_BATCH);
    for (let i: u32 = 0; i < size; i++) {
      const record = Record.at(records, done + i);
      starts[i] = cells[2 * (record.firstCell + column)] & ~HAS_DOUBLED_QUOTES;
      ends[i] = cells[2 * (record.firstCell + column) + 1];
      extraBytes |= (starts[i] ^ record.start) | (ends[i] ^ record.end);
    }
    if (readers.address === 0) scanRows(scanner, text, starts, ends, size);
  }
  if (readers.address !== 0) {
    const shares = marked.address === 0;
    scanInRowSchemes(scanner, readers, text, records, count, cells.from(2 * column), cells.from(2 * keyColumn), shares);
  }
  const entries = table.rows.items.from(table.rowCount - count);
  for (let i: u32 = 0; marked.address !== 0 && i < count; i++) {
    if (marked[i] && entries[i] !== INVALID) table.markPrerelease(entries[i]);
  }
  return extraBytes !== 0;
}

/** Moves the `kept` records to the front, with their marks unless `marked` is 0. `kept` must be in ascending order. */
export function keepRecords(records: usize, marked: Items<bool>, kept: Items<u32>, count: u32): void {
  for (let i: u32 = 0; i < count; i++) {
    v128.store(changetype<usize>(Record.at(records, i)), v128.load(changetype<usize>(Record.at(records, kept[i]))));
    if (marked.address !== 0) marked[i] = marked[kept[i]];
  }
}

/** Appends records, given as for `scanRecords`, with their texts. */
export function appendRecords(
  store: Store,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  column: u32,
  marked: Items<bool>,
  readers: Items<u32>,
  keyColumn: u32,
): void {
  const rows = store.rows;
  const table = rows.table;
  const first = table.rowCount;
  if (!store.isWarm && first + count > FEW_ROWS) {
    store.scanner = createScanner(table, store.scanner.reader, WARM_ROWS);
    store.isWarm = true;
  }
  const hasMore = scanRecords(store.scanner, text, records, count, cells, column, marked, readers, keyColumn);
  if (rows.isVersionOnly && (hasMore || table.invalidCount > 0)) rows.spellOut(first);

  const entries = table.rows.items.from(first);
  const versions = rows.versions;
  for (let i: u32 = 0; i < count; i++) {
    // Entries are numbered in order of first use, so a new one is the next text.
    if (entries[i] <= versions.count) continue;
    const cell = cells.from(2 * (Record.at(records, i).firstCell + column));
    const start = cell[0] & ~HAS_DOUBLED_QUOTES;
    versions.add(text + start, cell[1] - start);
  }
  for (let i: u32 = 0; !rows.isVersionOnly && i < count; i++) {
    const record = Record.at(records, i);
    rows.texts.add(text + record.start, record.end - record.start);
  }
}

/** Records the groups of the rows that were just appended. */
export function appendGroups(store: Store, groups: Items<u32>, count: u32): void {
  memory.copy(store.rows.groups.extend(count), groups.address, count * sizeof<u32>());
}

/** Drops all rows but these, which are renumbered in the order given. */
export function keepRows(store: Store, kept: Items<u32>, count: u32): void {
  const from = store.rows;
  const to = store.spare;
  to.clear(from.isVersionOnly !== 0);
  to.table.copyRows(from.table, kept, count);
  for (let i: u32 = 0; i < count; i++) {
    const row = kept[i];
    const entry = from.table.rows[row];
    if (entry !== INVALID) to.versions.add(from.versions.start(entry - 1), from.versions.length(entry - 1));
    if (!from.isVersionOnly) to.texts.add(from.start(row), from.length(row));
    if (from.groups.length > 0) to.groups.push(from.groups[row]);
  }
  store.rows = to;
  store.spare = from;
  restartScanner(store.scanner, to.table);
}

export function clearStore(store: Store): void {
  store.rows.clear(true);
  restartScanner(store.scanner, store.rows.table);
}

/** The number of the scheme of each of a store's rows. */
export function schemeNumbers(store: Store): Items<u32> {
  const groups = store.rows.groups;
  const numbers = Items.scratch<u32>(groups.length);
  for (let row: u32 = 0; row < groups.length; row++)
    numbers[row] = load<u8>(store.groups.keyStart(groups[row] + 1) - 1);
  return answer(numbers, groups.length);
}
