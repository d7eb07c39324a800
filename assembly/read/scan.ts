// Reads text into table rows. Short rows that repeat are found in a cache, and share an entry. A slot holds one row and
// a collision evicts it, so no input can make a lookup slow: a miss costs only a parse.

import { MAX_VERSION_LENGTH } from '../../src/key/limits.js';
import { Trait } from '../../src/key/traits.js';
import { OVERRUN, retain } from '../memory/allocator';
import { Items } from '../memory/arrays';
import { loadUpTo16, skipSpace, skipSpaceBackward } from '../memory/bytes';
import { hashBlock, indexBits } from '../memory/hash';
import { INVALID, Table } from '../table/table';
import { addTrait, beginVersion, packedHead, putTriple } from './packer';
import { Reader, ReaderFlag } from './reader';
import { FAILED } from './schemes/grammar';
import { NO_TAIL, parseTail, TailCache } from './tail-cache';
import { readTriple, tripleHead } from './triple';

/** The cache stays within a processor's level 2 cache. */
const MAX_ROW_CACHE_BITS: u32 = 15;
export const LONGEST_CACHED_ROW: u32 = 15;
/** A batch in which fewer than one row in this many repeats switches the row cache off for a while. */
const WORTHWHILE_HIT_RATE: u32 = 8;
const ROWS_BETWEEN_TRIALS: u32 = 1 << 16;
const BATCH_ROWS: u32 = 1024;
const NO_TEXT = memory.data(OVERRUN);

@unmanaged
export class Scanner {
  table: Table;
  reader: Reader;
  /** The tail of a triple with nothing after it, or NO_TAIL if the scheme must read even that for itself. */
  plainTail: u32;
  rowTexts: Items<v128>;
  rowEntries: Items<u32>;
  rowBits: u32;
  /** The row cache is off until the table has this many rows. */
  nextTrial: u32;
  tails: TailCache;
}

export function createScanner(table: Table, reader: Reader, expectedRows: u32): Scanner {
  const scanner = changetype<Scanner>(retain(offsetof<Scanner>()));
  scanner.reader = reader;
  scanner.rowBits = min(indexBits(expectedRows >> 2), MAX_ROW_CACHE_BITS);
  scanner.rowTexts = Items.at<v128>(retain(sizeof<v128>() << scanner.rowBits));
  scanner.rowEntries = Items.at<u32>(retain(sizeof<u32>() << scanner.rowBits));
  scanner.tails = TailCache.create(reader, expectedRows);
  restartScanner(scanner, table);
  return scanner;
}

/** Forgets all that is cached, and goes on with another table or one that was cleared. */
export function restartScanner(scanner: Scanner, table: Table): void {
  scanner.table = table;
  scanner.nextTrial = 0;
  memory.fill(scanner.rowTexts.address, 0xff, sizeof<v128>() << scanner.rowBits);
  scanner.tails.clear();
  scanner.plainTail = NO_TAIL;
  if (!scanner.reader.has(ReaderFlag.ReadsPlainTriples)) return;
  beginVersion();
  putTriple(0);
  addTrait(Trait.PlainTriple);
  scanner.plainTail = parseTail(table, scanner.reader, NO_TEXT, NO_TEXT);
}

/** Empties a scanner's table, to be filled by `reader`. */
export function clearScanner(scanner: Scanner, reader: Reader): void {
  scanner.reader = reader;
  scanner.table.clear();
  restartScanner(scanner, scanner.table);
}

/** Gives each of the next `count` valid rows an entry of its own. */
export function suspendSharing(scanner: Scanner, count: u32): void {
  scanner.nextTrial = max(scanner.nextTrial, scanner.table.rowCount + count);
}

/** Appends `count` rows. Row i is the text from `starts[i]` to `ends[i]`, as offsets from `text`. */
export function scanRows(scanner: Scanner, text: usize, starts: Items<u32>, ends: Items<u32>, count: u32): void {
  const table = scanner.table;
  table.makeRoom(count);
  for (let done: u32 = 0; done < count; done += BATCH_ROWS) {
    const size = min(count - done, BATCH_ROWS);
    const isCaching = table.rowCount >= scanner.nextTrial;
    const entries = Items.at<u32>(table.rows.extend(size));
    if (isCaching) scanWithCache(scanner, text, starts.from(done), ends.from(done), size, entries);
    else scanEach(scanner, text, starts.from(done), ends.from(done), size, entries);
  }
}

function scanEach(
  scanner: Scanner,
  text: usize,
  starts: Items<u32>,
  ends: Items<u32>,
  count: u32,
  out: Items<u32>,
): void {
  for (let row: u32 = 0; row < count; row++) out[row] = readEntry(scanner, text + starts[row], ends[row] - starts[row]);
}

function scanWithCache(
  scanner: Scanner,
  text: usize,
  starts: Items<u32>,
  ends: Items<u32>,
  count: u32,
  entries: Items<u32>,
): void {
  const entriesBefore = scanner.table.entryCount;
  for (let first: u32 = 0; first < count; first += 64) {
    const size = min<u32>(count - first, 64);
    let misses = lookUpRows(scanner, text, starts.from(first), ends.from(first), size, entries.from(first));
    for (; misses !== 0; misses &= misses - 1) {
      const row = first + <u32>ctz(misses);
      entries[row] = internRow(scanner, text + starts[row], ends[row] - starts[row]);
    }
  }
  const repeats = count - (scanner.table.entryCount - entriesBefore);
  if (repeats < count / WORTHWHILE_HIT_RATE) scanner.nextTrial = scanner.table.rowCount + ROWS_BETWEEN_TRIALS;
}

/**
 * Fills in the rows that are cached, and returns a bit for each of the others. With no branch, many lookups overlap.
 */
function lookUpRows(
  scanner: Scanner,
  text: usize,
  starts: Items<u32>,
  ends: Items<u32>,
  count: u32,
  entries: Items<u32>,
): u64 {
  const rowTexts = scanner.rowTexts;
  const rowEntries = scanner.rowEntries;
  const shift = 64 - scanner.rowBits;
  let misses: u64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const key = rowKey(text + starts[row], ends[row] - starts[row]);
    const slot = <u32>(hashBlock(key) >> shift);
    entries[row] = rowEntries[slot];
    misses |= (<u64>v128.any_true(v128.xor(rowTexts[slot], key))) << row;
  }
  return misses;
}

function internRow(scanner: Scanner, start: usize, length: u32): u32 {
  if (length > LONGEST_CACHED_ROW) return readEntry(scanner, start, length);
  return internKey(scanner, rowKey(start, length), start, length);
}

/** The entry that the cache has for a row's key, or else a new one. */
export function internKey(scanner: Scanner, key: v128, start: usize, length: u32): u32 {
  const slot = <u32>(hashBlock(key) >> (64 - scanner.rowBits));
  if (!v128.any_true(v128.xor(scanner.rowTexts[slot], key))) return scanner.rowEntries[slot];
  const entry = readEntry(scanner, start, length);
  // An invalid row must be read each time, to be counted.
  if (entry !== INVALID) {
    scanner.rowTexts[slot] = key;
    scanner.rowEntries[slot] = entry;
  }
  return entry;
}

/**
 * A row's key in the cache: its text, with its length in the last byte. A row that is too long gets a key that never
 * matches.
 */
export function rowKey(start: usize, length: u32): v128 {
  const capped = min(length, LONGEST_CACHED_ROW + 1);
  return i8x16.replace_lane(loadUpTo16(start, capped), 15, <i8>capped);
}

/** Adds an entry for the text, or counts it invalid. The table must have room. */
export function readEntry(scanner: Scanner, start: usize, length: u32): u32 {
  const isPlain = length - 1 < 16 && readTriple(start, length) === length;
  if (isPlain && scanner.plainTail !== NO_TAIL) return scanner.table.addEntry(tripleHead, scanner.plainTail);
  return parseEntry(scanner, start, start + length, isPlain ? Trait.PlainTriple : 0);
}

function parseEntry(scanner: Scanner, start: usize, end: usize, traits: u32): u32 {
  const isShortEnough = end - start <= <u32>MAX_VERSION_LENGTH;
  if (isShortEnough && scanner.reader.has(ReaderFlag.Trims)) {
    start = skipSpace(start, end);
    end = skipSpaceBackward(start, end);
  }
  for (let reader: Reader | null = scanner.reader; isShortEnough && reader !== null; reader = reader.fallback) {
    beginVersion();
    addTrait(reader === scanner.reader ? traits : Trait.NotSemver);
    const rest = reader.readHead(start, end);
    const tail = rest === FAILED ? NO_TAIL : scanner.tails.intern(scanner.table, reader, rest, end);
    if (tail !== NO_TAIL) return scanner.table.addEntry(packedHead, tail);
  }
  scanner.table.invalidCount++;
  return INVALID;
}
