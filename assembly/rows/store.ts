// Takes the command's rows in, and thins them out.

import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { Reader } from '../read/reader';
import { createScanner, restartScanner, Scanner, scanRows } from '../read/scan';
import { Table } from '../table/table';
import { Rows } from './rows';
import { HAS_DOUBLED_QUOTES, Record } from './split';

/** What a sort takes beyond what is stored: keys and ids, twice, and room to place invalid rows. */
const SORT_BYTES_PER_ITEM: u32 = 30;
/** Output is handed over once there is this much. */
export const CHUNK_BYTES: u32 = 1 << 17;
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
  scanner: Scanner;
}

export function createStore(reader: Reader): Store {
  const store = changetype<Store>(retain(offsetof<Store>()));
  store.output = List.create<u8>();
  store.output.reserve(2 * CHUNK_BYTES);
  store.rows = Rows.create();
  store.spare = Rows.create();
  store.scanner = createScanner(store.rows.table, reader, u32.MAX_VALUE);
  return store;
}

export function storeTable(store: Store): Table {
  return store.rows.table;
}

export function storeGroups(store: Store): Items<u32> {
  return store.rows.groups.items;
}

/** The memory that the rows take, and that sorting them would. */
export function storeFootprint(store: Store): f64 {
  return store.rows.bytes + <f64>store.rows.table.rowCount * SORT_BYTES_PER_ITEM;
}

/** Makes room for a footprint of `bytes`, whatever the rows are like, so that no list moves and leaves its old self behind. */
export function reserveStore(store: Store, bytes: u32, isPruned: bool): void {
  const rowCount = bytes / SORT_BYTES_PER_ITEM;
  const tailBytes = bytes - bytes / 4;
  store.rows.reserve(rowCount, bytes, tailBytes, isPruned);
  if (isPruned) store.spare.reserve(rowCount, bytes, tailBytes, true);
}

/** Appends records, with the version in cell `column` of each. */
export function appendRecords(
  store: Store,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  column: u32,
): void {
  const rows = store.rows;
  const starts = Items.at<u32>(STARTS);
  const ends = Items.at<u32>(ENDS);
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

    const firstRow = rows.table.rowCount - size;
    if (rows.isBare && (extraBytes !== 0 || rows.table.invalidCount > 0)) rows.spellOut(firstRow);
    for (let i: u32 = 0; i < size; i++) {
      const record = Record.at(batch, i);
      // Entries are numbered in order of first use, so a new one is the next text.
      if (!rows.isBare || rows.table.rows[firstRow + i] > rows.textCount)
        rows.addText(text + record.start, record.end - record.start);
    }
  }
}

/** Drops all rows but these, which are renumbered in the order given. */
export function keepRows(store: Store, kept: Items<u32>, count: u32): void {
  const from = store.rows;
  const to = store.spare;
  to.clear(false);
  to.table.copyRows(from.table, kept, count);
  for (let i: u32 = 0; i < count; i++) {
    const row = kept[i];
    to.addText(from.start(row), from.length(row));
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
