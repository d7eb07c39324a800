// Which entries a query is about. A selection is a byte for each entry, and never holds the invalid one.

import { answer, Run } from './arrays';
import { Depth } from './packed';
import { INVALID, Table } from './table';

/** One end of a range's interval, as in src/core/layout.ts. */
const enum Bound {
  Open,
  Inclusive,
  Exclusive,
}

export function selectAll(table: Table): Run<bool> {
  const selection = Run.filled<bool>(table.entryCount, 1);
  selection[INVALID] = false;
  return selection;
}

export function selectsRelease(table: Table, selection: Run<bool>): bool {
  for (let entry: u32 = 1; entry < table.entryCount; entry++) {
    if (selection[entry] && !table.isPrerelease(entry)) return true;
  }
  return false;
}

export function dropPrereleases(table: Table, selection: Run<bool>): void {
  for (let entry: u32 = 1; entry < table.entryCount; entry++) {
    selection[entry] = <bool>(<u32>selection[entry] & <u32>!table.isPrerelease(entry));
  }
}

/** Rows 2i and 2i + 1 of `bounds` are the ends of interval i, and `kinds` has a Bound for each row. */
export function dropOutsideRange(
  table: Table,
  selection: Run<bool>,
  bounds: Table,
  kinds: Run<u8>,
  includesPrereleases: bool,
): void {
  for (let entry: u32 = 1; entry < table.entryCount; entry++) {
    const needsInvitation = !includesPrereleases && table.isPrerelease(entry);
    let isInside = false;
    for (let row: u32 = 0; row < bounds.rowCount && !isInside; row += 2) {
      const lower = bounds.rows[row];
      const upper = bounds.rows[row + 1];
      isInside =
        admits(table, entry, bounds, lower, kinds[row], 1) &&
        admits(table, entry, bounds, upper, kinds[row + 1], -1) &&
        (!needsInvitation || invites(table, entry, bounds, lower) || invites(table, entry, bounds, upper));
    }
    if (!isInside) selection[entry] = false;
  }
}

function admits(table: Table, entry: u32, bounds: Table, bound: u32, kind: Bound, side: i32): bool {
  if (kind === Bound.Open) return true;
  const order = table.compare(entry, bounds, bound, Depth.Release) * side;
  return order > 0 || (order === 0 && kind === Bound.Inclusive);
}

function invites(table: Table, entry: u32, bounds: Table, bound: u32): bool {
  return bounds.isPrerelease(bound) && table.compare(entry, bounds, bound, Depth.Segments) === 0;
}

export function selectedRows(table: Table, selection: Run<bool>): Run<u32> {
  const entries = table.rows.items;
  const rows = Run.scratch<u32>(table.rowCount);
  let count: u32 = 0;
  for (let row: u32 = 0, rowCount = table.rowCount; row < rowCount; row++) {
    rows[count] = row;
    count += <u32>selection[entries[row]];
  }
  return answer(rows, count);
}

export function invalidRows(table: Table): Run<u32> {
  const rows = Run.scratch<u32>(table.invalidCount);
  writeInvalidRows(table, rows);
  return answer(rows, table.invalidCount);
}

export function writeInvalidRows(table: Table, rows: Run<u32>): void {
  for (let row: u32 = 0, count: u32 = 0; count < table.invalidCount; row++) {
    if (table.rows[row] === INVALID) rows[count++] = row;
  }
}
