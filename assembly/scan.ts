// Text to table rows. Two caches intern what repeats: whole short rows, and tails.
// Each slot holds one item and a collision evicts it, so no input can make a lookup slow. A miss only costs a copy.

import { Run } from './arrays';
import { compareBytes } from './bytes';
import { hashBytes, indexBits } from './hash';
import { retain } from './memory';
import { isPrerelease, packedHead, packedTail } from './packer';
import { parseVersion, Scheme } from './schemes';
import { INVALID, Table } from './table';
import { readTriple, tripleHead } from './triple';

/** Both caches together stay within a level 2 cache. */
const MAX_ROW_CACHE_BITS: u32 = 15;
const MAX_TAIL_CACHE_BITS: u32 = 14;
/** The sixteenth byte of a slot holds the length. */
const LONGEST_CACHED_ROW: u32 = 15;
/** A batch in which fewer than one row in this many repeats switches the row cache off for a while. */
const WORTHWHILE_HIT_RATE: u32 = 8;
const ROWS_BETWEEN_TRIALS: u32 = 1 << 16;

const LEADING_ONES = memory.data<u64>([-1, -1, 0, 0]);
const PLAIN_TRIPLE = memory.data<u8>([0x30, 0x2e, 0x30, 0x2e, 0x30, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);

@unmanaged
export class Scanner {
  table: Table;
  scheme: Scheme;
  /** The tail of a triple with nothing after it. */
  plainTail: u32;
  rowTexts: Run<v128>;
  rowEntries: Run<u32>;
  rowBits: u32;
  /** The row cache is off until the table has this many rows. */
  nextTrial: u32;
  /** The low half of a tail's hash over its reference. */
  tailSlots: Run<u64>;
  tailBits: u32;
}

export function createScanner(table: Table, scheme: Scheme, expectedRows: u32): Scanner {
  const scanner = changetype<Scanner>(retain(offsetof<Scanner>()));
  scanner.scheme = scheme;
  scanner.rowBits = min(indexBits(expectedRows >> 2), MAX_ROW_CACHE_BITS);
  scanner.tailBits = min(scanner.rowBits, MAX_TAIL_CACHE_BITS);
  scanner.rowTexts = Run.at<v128>(retain(sizeof<v128>() << scanner.rowBits));
  scanner.rowEntries = Run.at<u32>(retain(sizeof<u32>() << scanner.rowBits));
  scanner.tailSlots = Run.at<u64>(retain(sizeof<u64>() << scanner.tailBits));
  restartScanner(scanner, table);
  return scanner;
}

/** Forgets all that is cached, and goes on with another table or one that was cleared. */
export function restartScanner(scanner: Scanner, table: Table): void {
  scanner.table = table;
  scanner.nextTrial = 0;
  memory.fill(scanner.rowTexts.address, 0xff, sizeof<v128>() << scanner.rowBits);
  memory.fill(scanner.tailSlots.address, 0, sizeof<u64>() << scanner.tailBits);
  parseVersion(scanner.scheme, PLAIN_TRIPLE, PLAIN_TRIPLE + 5);
  scanner.plainTail = internTail(scanner);
}

/** Appends `count` rows. Row i is the text from `starts[i]` to `ends[i]`, as offsets from `text`. */
export function scanRows(scanner: Scanner, text: usize, starts: Run<u32>, ends: Run<u32>, count: u32): void {
  const table = scanner.table;
  table.makeRoom(count);
  const isCaching = table.rowCount >= scanner.nextTrial;
  const entries = Run.at<u32>(table.rows.extend(count));
  if (!isCaching) {
    for (let row: u32 = 0; row < count; row++) {
      entries[row] = readEntry(scanner, text + starts[row], ends[row] - starts[row]);
    }
    return;
  }

  const entriesBefore = table.entryCount;
  scanWithCache(scanner, text, starts, ends, count, entries);
  const hits = count - (table.entryCount - entriesBefore);
  if (hits < count / WORTHWHILE_HIT_RATE) scanner.nextTrial = table.rowCount + ROWS_BETWEEN_TRIALS;
}

function scanWithCache(
  scanner: Scanner,
  text: usize,
  starts: Run<u32>,
  ends: Run<u32>,
  count: u32,
  entries: Run<u32>,
): void {
  const rowTexts = scanner.rowTexts;
  const rowEntries = scanner.rowEntries;
  const shift = 64 - scanner.rowBits;
  for (let row: u32 = 0; row < count; row++) {
    const start = text + starts[row];
    const length = ends[row] - starts[row];
    if (length > LONGEST_CACHED_ROW) {
      entries[row] = readEntry(scanner, start, length);
      continue;
    }
    const padded = v128.and(v128.load(start), v128.load(LEADING_ONES + 16 - length));
    const key = i8x16.replace_lane(padded, 15, <i8>length);
    const folded = <u64>i64x2.extract_lane(padded, 0) + rotl(<u64>i64x2.extract_lane(padded, 1), 29);
    const slot = <u32>((folded * 0x9e3779b97f4a7c15) >> shift);
    if (!v128.any_true(v128.xor(rowTexts[slot], key))) {
      entries[row] = rowEntries[slot];
      continue;
    }
    const entry = readEntry(scanner, start, length);
    entries[row] = entry;
    // An invalid row must be read each time, to be counted.
    if (entry === INVALID) continue;
    rowTexts[slot] = key;
    rowEntries[slot] = entry;
  }
}

function readEntry(scanner: Scanner, start: usize, length: u32): u32 {
  const isPlain = length - 1 < 16 && readTriple(start, length) === length;
  return isPlain ? scanner.table.addEntry(tripleHead, scanner.plainTail) : parseEntry(scanner, start, length);
}

function parseEntry(scanner: Scanner, start: usize, length: u32): u32 {
  if (parseVersion(scanner.scheme, start, start + length))
    return scanner.table.addEntry(packedHead, internTail(scanner));
  scanner.table.invalidCount++;
  return INVALID;
}

function internTail(scanner: Scanner): u32 {
  const tail = packedTail();
  const hash = hashBytes(0, tail.content, tail.contentBytes);
  const slot = <u32>(hash >> (64 - scanner.tailBits));
  const cached = scanner.tailSlots[slot];
  if (<u32>(cached >> 32) === <u32>hash) {
    const known = scanner.table.tailAt(<u32>cached);
    if (compareBytes(known.content, known.contentBytes, tail.content, tail.contentBytes) === 0) return <u32>cached;
  }
  const reference = scanner.table.addTail(tail, isPrerelease);
  scanner.tailSlots[slot] = (hash << 32) | reference;
  return reference;
}
