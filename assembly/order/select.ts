// Chooses the entries that a query is about. A selection has a byte for each entry, and never selects the invalid
// entry.

import { answer, Items } from '../memory/arrays';
import { INVALID, Table } from '../table/table';

export function selectAll(table: Table): Items<bool> {
  const selection = Items.filled<bool>(table.entryCount, 1);
  selection[INVALID] = false;
  return selection;
}

export function selectsRelease(table: Table, selection: Items<bool>): bool {
  for (let entry: u32 = 1; entry < table.entryCount; entry++) {
    if (selection[entry] && !table.isPrerelease(entry)) return true;
  }
  return false;
}

export function dropPrereleases(table: Table, selection: Items<bool>): void {
  for (let entry: u32 = 1; entry < table.entryCount; entry++) {
    selection[entry] = <bool>(<u32>selection[entry] & <u32>!table.isPrerelease(entry));
  }
}

/** `mask` has a byte for each row, and must treat rows of the same text alike, since those may share an entry. */
export function dropMaskedRows(table: Table, selection: Items<bool>, mask: Items<bool>): void {
  for (let row: u32 = 0; row < table.rowCount; row++) if (!mask[row]) selection[table.rows[row]] = false;
}

export function selectedRows(table: Table, selection: Items<bool>): Items<u32> {
  const entries = table.rows.items;
  const rows = Items.scratch<u32>(table.rowCount);
  let count: u32 = 0;
  for (let row: u32 = 0, rowCount = table.rowCount; row < rowCount; row++) {
    rows[count] = row;
    count += <u32>selection[entries[row]];
  }
  return answer(rows, count);
}

/** The last `count` rows that hold no version. */
export function invalidRows(table: Table, count: u32): Items<u32> {
  const rows = Items.scratch<u32>(count);
  writeInvalidRows(table, rows, count);
  return answer(rows, count);
}

export function writeInvalidRows(table: Table, rows: Items<u32>, count: u32): void {
  for (let row = table.rowCount - 1; count > 0; row--) if (table.rows[row] === INVALID) rows[--count] = row;
}
