// Answers that need no sort: the extreme row, the top few, the distinct ones.

import { answer, Items } from '../memory/arrays';
import { hashBytes, hashWord, indexBits } from '../memory/hash';
import { Depth, Tail } from '../table/packed';
import { INVALID, Table } from '../table/table';

const NO_ROW: u32 = u32.MAX_VALUE;

/** The first row of the highest version, or with `direction` -1 of the lowest. */
export function extremeRow(table: Table, selection: Items<bool>, depth: Depth, direction: i32): u32 {
  let best = INVALID;
  for (let entry: u32 = 1, count = table.entryCount; entry < count; entry++) {
    if (selection[entry] && (best === INVALID || table.compare(entry, table, best, depth) * direction > 0))
      best = entry;
  }
  if (best === INVALID) return NO_ROW;
  const entries = table.rows.items;
  // Entries are numbered from 1 in order of first use, so entry n cannot appear before row n - 1.
  let row = best - 1;
  while (entries[row] !== best) row++;
  return row;
}

/** The `limit` highest rows, highest first. A heap holds the best so far, with the worst of them at its root. */
export function topRows(table: Table, selection: Items<bool>, depth: Depth, limit: u32): Items<u32> {
  const heap = Items.scratch<u32>(limit);
  let size: u32 = 0;
  let row: u32 = 0;
  for (; row < table.rowCount && size < limit; row++) if (selection[table.rows[row]]) heap[size++] = row;
  for (let parent = size / 2; parent > 0; parent--) sink(table, depth, heap, size, parent - 1, heap[parent - 1]);

  for (; row < table.rowCount && size > 0; row++) {
    const entry = table.rows[row];
    if (selection[entry] && table.compare(entry, table, table.rows[heap[0]], depth) > 0)
      sink(table, depth, heap, size, 0, row);
  }
  for (let end = size; end > 1; end--) {
    const displaced = heap[end - 1];
    heap[end - 1] = heap[0];
    sink(table, depth, heap, end - 1, 0, displaced);
  }
  return answer(heap, size);
}

function sink(table: Table, depth: Depth, heap: Items<u32>, size: u32, place: u32, row: u32): void {
  for (let child = place * 2 + 1; child < size; child = place * 2 + 1) {
    if (child + 1 < size && isWorse(table, depth, heap[child + 1], heap[child])) child++;
    if (!isWorse(table, depth, heap[child], row)) break;
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = row;
}

function isWorse(table: Table, depth: Depth, row: u32, other: u32): bool {
  const order = table.compare(table.rows[row], table, table.rows[other], depth);
  return order < 0 || (order === 0 && row > other);
}

/** The first row of each distinct version, in input order. */
export function distinctRows(table: Table, selection: Items<bool>, depth: Depth): Items<u32> {
  dropRepeatedEntries(table, selection, depth);
  const entries = table.rows.items;
  const rows = Items.scratch<u32>(table.entryCount);
  let count: u32 = 0;
  for (let row: u32 = 0, newest = INVALID, rowCount = table.rowCount; row < rowCount; row++) {
    const entry = entries[row];
    rows[count] = row;
    count += <u32>(entry > newest) & <u32>selection[entry];
    newest = max(newest, entry);
  }
  return answer(rows, count);
}

function dropRepeatedEntries(table: Table, selection: Items<bool>, depth: Depth): void {
  const count = table.entryCount;
  for (let at = table.tails.items.address; at < table.tails.end; at += Tail.at(at).size) {
    const tail = Tail.at(at);
    tail.rank = <u32>(hashBytes(0, tail.bytes, tail.length(depth)) >> 32);
  }
  // Hashing first, apart from probing, lets the processor wait for several slots at once.
  const hashes = Items.scratch<u32>(count);
  for (let entry: u32 = 1; entry < count; entry++)
    hashes[entry] = <u32>(hashWord(table.tailOf(entry).rank, table.heads[entry]) >> 32);

  // A slot holds an entry in its low bits, and above them more of the hash, which settles most collisions.
  const bits = indexBits(count + count / 2);
  const mask = ((<u32>1) << bits) - 1;
  const slots = Items.filled<u32>(mask + 1, 0);
  for (let entry: u32 = 1; entry < count; entry++) {
    if (!selection[entry]) continue;
    const tag = hashes[entry] << bits;
    let slot = hashes[entry] >> (32 - bits);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if ((slots[slot] & ~mask) === tag && table.compare(entry, table, slots[slot] & mask, depth) === 0) break;
    }
    if (slots[slot] === 0) slots[slot] = tag | entry;
    else selection[entry] = false;
  }
}

/**
 * -1, 0 or 1 for each row against the same row of `other`, or against its only row. NaN where either has no version.
 */
export function compareRows(table: Table, other: Table, depth: Depth): Items<f32> {
  const orders = Items.scratch<f32>(table.rowCount);
  const stride = <u32>(other.rowCount > 1);
  for (let row: u32 = 0; row < table.rowCount; row++) {
    const entry = table.rows[row];
    const otherEntry = other.rows[row * stride];
    const order = table.compare(entry, other, otherEntry, depth);
    orders[row] = entry === INVALID || otherEntry === INVALID ? f32.NaN : <f32>(<i32>(order > 0) - <i32>(order < 0));
  }
  return answer(orders, table.rowCount);
}
