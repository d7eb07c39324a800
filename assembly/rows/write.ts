// Writes rows. A function that takes a store fills its output with a chunk of the rows in `order`, and returns how many
// that was.

import { answer, Items, touch } from '../memory/arrays';
import { copyBytes, LINE_FEED } from '../memory/bytes';
import { Groups } from '../order/groups';
import { longestKey, writeKey } from '../table/keys';
import { INVALID } from '../table/table';
import { Rows } from './rows';
import { CHUNK_BYTES, Store } from './store';

/** The letters of "true" and "false", as little-endian words. */
const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
/** Two delimiters, "false" and a line feed. */
const LONGEST_EXTRA: u32 = 8;
const BATCH_ROWS: u32 = 64;
const SPANS = memory.data(BATCH_ROWS * sizeof<u64>(), 8);

/** Each row's text, followed by the bytes of `separator`. */
export function joinRows(from: Store, order: Items<u32>, count: u32, separator: u32, separatorLength: u32): u32 {
  const output = from.output;
  const spans = Items.at<u64>(SPANS);
  const text = from.rows.texts.bytes.items.address;
  let done: u32 = 0;
  for (output.length = 0; done < count && output.length < CHUNK_BYTES; ) {
    let size = min(count - done, BATCH_ROWS);
    let bytes = findSpans(from.rows, order.from(done), size);
    // Long rows go one at a time, so that the output stays small.
    if (bytes > CHUNK_BYTES) {
      size = 1;
      bytes = findSpans(from.rows, order.from(done), size);
    }
    let out = output.extend(bytes + size * separatorLength);
    for (let i: u32 = 0; i < size; i++) {
      const start = <u32>spans[i];
      const length = <u32>(spans[i] >> 32) - start;
      copyBytes(out, text + start, length);
      store<u32>(out + length, separator);
      out += length + separatorLength;
    }
    done += size;
  }
  return done;
}

/**
 * Writes to SPANS the two edges of each row's text, and returns the length of them all. Sorted rows lie all over the
 * store, and each takes a chain of loads to reach. In loops as short as these, the processor follows many at once.
 */
function findSpans(rows: Rows, order: Items<u32>, count: u32): u32 {
  const spans = Items.at<u64>(SPANS);
  const edges = rows.texts.edges.items;
  const entries = rows.table.rows.items;
  const text = rows.texts.bytes.items.address;
  if (rows.isVersionOnly)
    for (let i: u32 = 0; i < count; i++) spans[i] = load<u64>(edges.from(entries[order[i]] - 1).address);
  else for (let i: u32 = 0; i < count; i++) spans[i] = load<u64>(edges.from(order[i]).address);
  let length: u32 = 0;
  let touched: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    length += <u32>(spans[i] >> 32) - <u32>spans[i];
    touched |= load<u8>(text + <u32>spans[i]);
  }
  touch(touched);
  return length;
}

/** Lines with two more cells: the sort key, and whether it is a prerelease. Without a version, both hold `blank`. */
export function keyRows(from: Store, order: Items<u32>, count: u32, delimiter: u8, blank: u32, blankLength: u32): u32 {
  const rows = from.rows;
  const table = rows.table;
  const output = from.output;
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

/** It is set on a piece that is one of the shared texts. */
export const SHARED_PIECE: u32 = 1 << 31;

/**
 * Joins pieces, which take at most `bytes` together. Unlike the functions above, it needs no store. A piece is a start
 * and an end in `text`, or else SHARED_PIECE and the number of one of the `shared` texts.
 */
export function joinPieces(pieces: Items<u32>, count: u32, bytes: u32, text: usize, shared: Groups): Items<u8> {
  const output = Items.scratch<u8>(bytes);
  let out = output.address;
  for (let i: u32 = 0; i < count; ) {
    const first = pieces[i++];
    const isShared = first >= SHARED_PIECE;
    const length = isShared ? shared.keyLength(first - SHARED_PIECE) : pieces[i++] - first;
    copyBytes(out, isShared ? shared.keyStart(first - SHARED_PIECE) : text + first, length);
    out += length;
  }
  return answer(output, out - output.address);
}
