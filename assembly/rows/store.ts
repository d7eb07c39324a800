// The command's rows: their bytes as they came, beside the table of their versions and their groups.

import { answer, List, Run } from '../arrays';
import { copyBytes } from '../bytes';
import { retain } from '../memory';
import { createScanner, restartScanner, Scanner, scanRows } from '../scan';
import { Scheme } from '../schemes';
import { createTable, Table } from '../table';
import { HAS_DOUBLED_QUOTES, Record } from './split';

/** What a sort takes beyond what is stored: keys and ids, twice, and room to place invalid rows. */
const SORT_BYTES_PER_ITEM: u32 = 30;
const SCAN_BATCH: u32 = 2048;
const STARTS = memory.data(SCAN_BATCH * sizeof<u32>(), 4);
const ENDS = memory.data(SCAN_BATCH * sizeof<u32>(), 4);

@unmanaged
export class Rows {
  table: Table;
  /** Row i runs from `edges[i]` to `edges[i + 1]` in `text`. */
  text: List<u8>;
  edges: List<u32>;
  /** Empty unless rows are grouped. */
  groups: List<u32>;

  static create(): Rows {
    const rows = changetype<Rows>(retain(offsetof<Rows>()));
    rows.table = createTable(0);
    rows.text = List.create<u8>();
    rows.edges = List.create<u32>();
    rows.groups = List.create<u32>();
    rows.clear();
    return rows;
  }

  @inline start(row: u32): usize {
    return this.text.items.address + this.edges[row];
  }

  @inline length(row: u32): u32 {
    return this.edges[row + 1] - this.edges[row];
  }

  @inline addText(start: usize, length: u32): void {
    copyBytes(this.text.extend(length), start, length);
    this.edges.push(this.text.length);
  }

  clear(): void {
    this.table.clear();
    this.text.length = this.edges.length = this.groups.length = 0;
    this.text.makeRoom(1);
    this.edges.push(0);
  }
}

@unmanaged
export class Store {
  rows: Rows;
  /** Where `keepRows` copies to, before the two change places. */
  spare: Rows;
  scanner: Scanner;
}

export function createStore(scheme: Scheme): Store {
  const store = changetype<Store>(retain(offsetof<Store>()));
  store.rows = Rows.create();
  store.spare = Rows.create();
  store.scanner = createScanner(store.rows.table, scheme, u32.MAX_VALUE);
  return store;
}

export function storeTable(store: Store): Table {
  return store.rows.table;
}

export function storeGroups(store: Store): Run<u32> {
  return store.rows.groups.items;
}

/** The memory that the rows take, and that sorting them would. */
export function storeFootprint(store: Store): f64 {
  const rows = store.rows;
  const stored = <f64>rows.table.bytes + rows.text.bytes + rows.edges.bytes + rows.groups.bytes;
  return stored + <f64>rows.table.rowCount * SORT_BYTES_PER_ITEM;
}

/** Makes room for `factor` times what is stored, so that lists need not move and leave their old selves behind. */
export function scaleStore(store: Store, factor: f64): void {
  const rows = store.rows;
  const rowCount = <u64>(rows.table.rowCount * factor);
  rows.text.reserve(<u64>(rows.text.length * factor));
  rows.edges.reserve(rowCount);
  rows.table.rows.reserve(rowCount);
  rows.table.heads.reserve(rowCount);
  rows.table.tailReferences.reserve(rowCount);
  rows.table.tails.reserve(<u64>(rows.table.tails.length * factor));
}

/** Appends records, with the version in cell `column` of each. */
export function appendRecords(
  store: Store,
  text: usize,
  records: usize,
  count: u32,
  cells: Run<u32>,
  column: u32,
): void {
  const starts = Run.at<u32>(STARTS);
  const ends = Run.at<u32>(ENDS);
  for (let done: u32 = 0; done < count; done += SCAN_BATCH) {
    const size = min(count - done, SCAN_BATCH);
    for (let i: u32 = 0; i < size; i++) {
      const record = changetype<Record>(records + (done + i) * offsetof<Record>());
      store.rows.addText(text + record.start, record.end - record.start);
      starts[i] = cells[2 * (record.firstCell + column)] & ~HAS_DOUBLED_QUOTES;
      ends[i] = cells[2 * (record.firstCell + column) + 1];
    }
    scanRows(store.scanner, text, starts, ends, size);
  }
}

/** Drops all rows but these, which are renumbered in the order given. */
export function keepRows(store: Store, kept: Run<u32>, count: u32): void {
  const from = store.rows;
  const to = store.spare;
  to.clear();
  to.table.makeRoom(count);
  for (let i: u32 = 0; i < count; i++) {
    const row = kept[i];
    to.table.copyRow(from.table, row);
    to.addText(from.start(row), from.length(row));
    if (from.groups.length > 0) to.groups.push(from.groups[row]);
  }
  store.rows = to;
  store.spare = from;
  restartScanner(store.scanner, to.table);
}

export function clearStore(store: Store): void {
  store.rows.clear();
  restartScanner(store.scanner, store.rows.table);
}

/** The text of the rows, each followed by the bytes of `separator`. */
export function joinRows(store: Store, order: Run<u32>, count: u32, separator: u32, separatorLength: u32): Run<u8> {
  const rows = store.rows;
  let room: u32 = 0;
  for (let i: u32 = 0; i < count; i++) room += rows.length(order[i]) + separatorLength;
  const text = Run.scratch<u8>(room);
  for (let i: u32 = 0, out = text.address; i < count; i++) {
    const length = rows.length(order[i]);
    copyBytes(out, rows.start(order[i]), length);
    Run.at<u32>(out + length)[0] = separator;
    out += length + separatorLength;
  }
  return answer(text, room);
}

/** How many of the rows fit in `bytes`, and at least one. */
export function countRowsWithin(store: Store, order: Run<u32>, count: u32, bytes: u32): u32 {
  let fitting: u32 = 0;
  for (let used: u32 = 0; fitting < count && used < bytes; fitting++) used += store.rows.length(order[fitting]) + 1;
  return fitting;
}
