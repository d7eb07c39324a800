// Each function fills the store's output with a chunk of the rows in `order`, and returns how many that was.

import { Items, touch } from '../memory/arrays';
import { copyBytes, LINE_FEED } from '../memory/bytes';
import { longestKey, writeKey } from '../table/keys';
import { INVALID } from '../table/table';
import { Rows } from './rows';
import { CHUNK_BYTES, Store } from './store';

/** The letters of "true" and "false", as little-endian words. */
const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
/** Two delimiters, "false" and a line feed. */
const LONGEST_EXTRA: u32 = 8;
const PREFETCH_ROWS: u32 = 64;

/**
 * Sorted rows lie all over memory, and each takes a chain of loads to reach. In loops that do nothing else,
 * the processor follows many chains at once.
 */
function prefetch(rows: Rows, order: Items<u32>, count: u32): void {
  let touched: u32 = 0;
  count = min(count, PREFETCH_ROWS);
  for (let i: u32 = 0; i < count; i++) touched |= rows.length(order[i]);
  for (let i: u32 = 0; i < count; i++) touched |= load<u8>(rows.start(order[i]));
  touch(touched);
}

/** Each row's text, followed by the bytes of `separator`. */
export function joinRows(source: Store, order: Items<u32>, count: u32, separator: u32, separatorLength: u32): u32 {
  const rows = source.rows;
  const output = source.output;
  let done: u32 = 0;
  for (output.length = 0; done < count && output.length < CHUNK_BYTES; done++) {
    if (done % PREFETCH_ROWS === 0) prefetch(rows, order.from(done), count - done);
    const start = rows.start(order[done]);
    const length = rows.length(order[done]);
    const out = output.extend(length + separatorLength);
    copyBytes(out, start, length);
    store<u32>(out + length, separator);
  }
  return done;
}

/** Lines with two more cells: the sort key, and whether it is a prerelease. Without a version, both hold `blank`. */
export function keyRows(
  source: Store,
  order: Items<u32>,
  count: u32,
  delimiter: u8,
  blank: u32,
  blankLength: u32,
): u32 {
  const rows = source.rows;
  const table = rows.table;
  const output = source.output;
  let done: u32 = 0;
  for (output.length = 0; done < count && output.length < CHUNK_BYTES; done++) {
    const row = order[done];
    const entry = table.rows[row];
    output.makeRoom(rows.length(row) + longestKey(table, entry) + LONGEST_EXTRA);
    copyBytes(output.end, rows.start(row), rows.length(row));
    let out = output.end + rows.length(row);
    store<u8>(out++, delimiter);
    store<u32>(out, blank);
    out = entry === INVALID ? out + blankLength : writeKey(out, table, entry);
    store<u8>(out++, delimiter);
    if (entry === INVALID) {
      store<u32>(out, blank);
      out += blankLength;
    } else {
      store<u64>(out, table.isPrerelease(entry) ? TRUE : FALSE);
      out += table.isPrerelease(entry) ? 4 : 5;
    }
    store<u8>(out++, LINE_FEED);
    output.length = out - output.items.address;
  }
  return done;
}
