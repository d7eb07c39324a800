// Writes rows. A function that takes a store fills its output with a chunk of the rows in `order`, and returns how many
// that was.

import { MAX_VERSION_LENGTH } from '../../src/key/limits.js';
import { answer, Items, touch } from '../memory/arrays';
import { copyBytes, isV, LINE_FEED, ZERO } from '../memory/bytes';
import { Groups } from '../order/groups';
import { readTriple, tripleHead } from '../read/triple';
import { longestKey, writeKey } from '../table/keys';
import { headField } from '../table/packed';
import { INVALID } from '../table/table';
import { CHUNK_BYTES, Store } from './store';
import { tieKeyLength, tieKeyOf } from './tie-keys';

/** The letters of "true" and "false", as little-endian words. */
const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
/** A cell that is no key has at most a version's bytes, with a dot or a quote beside each. */
const LONGEST_CELL: u32 = 2 * MAX_VERSION_LENGTH + 16;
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
    let bytes = findSpans(from, order.from(done), size);
    // Long rows go one at a time, so that the output stays small.
    if (bytes > CHUNK_BYTES) {
      size = 1;
      bytes = findSpans(from, order.from(done), size);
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
function findSpans(from: Store, order: Items<u32>, count: u32): u32 {
  const rows = from.rows;
  const spans = Items.at<u64>(SPANS);
  const edges = rows.texts.edges.items;
  const entries = rows.table.rows.items;
  const text = rows.texts.bytes.items.address;
  if (rows.isVersionOnly)
    for (let i: u32 = 0; i < count; i++) spans[i] = load<u64>(edges.from(entries[order[i]] - 1).address);
  else for (let i: u32 = 0; i < count; i++) spans[i] = load<u64>(edges.from(order[i]).address);
  for (let i: u32 = 0; from.hasTieKeys && i < count; i++) {
    const start = text + <u32>spans[i];
    spans[i] += tieKeyOf(start) + tieKeyLength(start) - start;
  }
  let length: u32 = 0;
  let touched: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    length += <u32>(spans[i] >> 32) - <u32>spans[i];
    touched |= load<u8>(text + <u32>spans[i]);
  }
  touch(touched);
  return length;
}

/** What `keyRows` can write of a version by itself. The first three are places in a head. */
export const enum KeyField {
  Major,
  Minor,
  Patch,
  SortKey,
  IsPrerelease,
  /** It cannot write this, so it is blank unless it is given. */
  Text,
}

/**
 * Lines with a cell for each of `fields`. Unless `given` is 0, it has a place for each cell of each of the store's
 * rows, which is 0, or a piece as `joinPieces` takes it with the delimiter in it. A cell with no value holds `blank`.
 */
export function keyRows(
  from: Store,
  order: Items<u32>,
  count: u32,
  fields: Items<u32>,
  width: u32,
  given: Items<u32>,
  shared: Groups,
  delimiter: u8,
  blank: u32,
  blankLength: u32,
): u32 {
  const rows = from.rows;
  const table = rows.table;
  const output = from.output;
  let done: u32 = 0;
  for (output.length = 0; done < count && output.length < CHUNK_BYTES; done++) {
    const row = order[done];
    const entry = table.rows[row];
    output.makeRoom(rows.length(row) + longestKey(table, entry) + width * LONGEST_CELL);
    copyBytes(output.end, rows.start(row), rows.length(row));
    let out = output.end + rows.length(row);
    for (let place: u32 = 0; place < width; place++) {
      const piece = given.address === 0 ? 0 : given[row * width + place];
      if (piece !== 0) {
        copyBytes(out, shared.keyStart(piece - SHARED_PIECE), shared.keyLength(piece - SHARED_PIECE));
        out += shared.keyLength(piece - SHARED_PIECE);
        continue;
      }
      store<u8>(out++, delimiter);
      const field = fields[place];
      if (entry === INVALID || field === KeyField.Text) {
        store<u32>(out, blank);
        out += blankLength;
      } else if (field === KeyField.IsPrerelease) {
        store<u64>(out, select(TRUE, FALSE, table.isPrerelease(entry)));
        out += 5 - <u32>table.isPrerelease(entry);
      } else if (field === KeyField.SortKey) out = writeKey(out, table, entry);
      else out = writeDecimal(out, <u32>headField(table.heads[entry], field));
    }
    store<u8>(out++, LINE_FEED);
    output.length = out - output.items.address;
  }
  return done;
}

function writeDecimal(out: usize, value: u32): usize {
  let end = out + 1;
  for (let rest = value; rest >= 10; rest /= 10) end++;
  for (let at = end; at > out; value /= 10) store<u8>(--at, ZERO + (value % 10));
  return end;
}

/** The rows that hold a version, and for which `keyRows` must be given a field. */
export function rowsLacking(from: Store, field: KeyField): Items<u32> {
  const table = from.rows.table;
  const rows = Items.scratch<u32>(table.rowCount);
  let count: u32 = 0;
  for (let row: u32 = 0; row < table.rowCount; row++) {
    const entry = table.rows[row];
    // Most rows are a plain triple that is its own head, and have nothing else.
    if (table.tailReferences[entry] === from.scanner.plainTail || entry === INVALID) continue;
    if (field === KeyField.Text || !hasNumbersInHead(from, entry)) rows[count++] = row;
  }
  return answer(rows, count);
}

/** A head need not hold the segments, as it does not under `debian`, or for a date under `composer`. */
function hasNumbersInHead(from: Store, entry: u32): bool {
  const versions = from.rows.versions;
  const prefix = <u32>isV(load<u8>(versions.start(entry - 1)));
  const length = readTriple(versions.start(entry - 1) + prefix, versions.length(entry - 1) - prefix);
  return length > 0 && tripleHead === from.rows.table.heads[entry];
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
