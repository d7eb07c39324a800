// Splits lines, CSV and TSV into records and cells, as offsets.

import { retain } from '../memory/allocator';
import { answer, Items, List } from '../memory/arrays';
import { CARRIAGE_RETURN, equalLanes, findByte, isDigit, LINE_FEED, QUOTE, SPACE, TAB } from '../memory/bytes';
import { countLineBreaks } from './line-counts';

/** For plain lines, which have one cell a record. */
export const NO_DELIMITER: u32 = 0;
/** Set on the start of a cell whose quotes are doubled. */
export const HAS_DOUBLED_QUOTES: u32 = 1 << 31;
const INCOMPLETE: usize = 0;
/** The bits of eight bytes in which a capital and a small letter agree. */
const ANY_CASE: u64 = 0xdfdfdfdfdfdfdfdf;
const PLAIN_BLOCK: u32 = 64;
export const RECORD_WORDS: u32 = offsetof<Record>() / sizeof<u32>();

/** The two bytes that end a line. Where lines end in a zero, both are that. */
let lineFeed = LINE_FEED;
let carriageReturn = CARRIAGE_RETURN;

@unmanaged
export class Record {
  start: u32;
  end: u32;
  /** Counted from the start of the text. */
  line: u32;
  /** Counted in cells. */
  firstCell: u32;

  @inline static at(records: usize, index: u32): Record {
    return changetype<Record>(records + index * offsetof<Record>());
  }
}

@unmanaged
export class Splitter {
  records: List<u32>;
  /** A start and an end for each cell, inside any padding and quotes. */
  cells: List<u32>;
  /** For JSON, a start and an end for the name of each field that has a value and was not asked for. */
  names: List<u32>;
  /** Line breaks in what was consumed. */
  lines: u32;
  /** One more than the line of a quote that is never closed; otherwise 0. */
  unclosedQuoteLine: u32;
  text: usize;
  end: usize;
  delimiter: u32;
  isFinal: bool;
}

export function createSplitter(): Splitter {
  const splitter = changetype<Splitter>(retain(offsetof<Splitter>()));
  splitter.records = List.create<u32>();
  splitter.cells = List.create<u32>();
  splitter.names = List.create<u32>();
  return splitter;
}

/** Splits off the whole records, leaves out the blank ones, and returns how many bytes that consumed. */
export function split(
  splitter: Splitter,
  text: usize,
  length: u32,
  delimiter: u32,
  hasQuotes: bool,
  isZeroTerminated: bool,
  isFinal: bool,
): u32 {
  const end = text + length;
  const cells = splitter.cells;
  splitter.records.length = cells.length = splitter.lines = splitter.unclosedQuoteLine = 0;
  splitter.text = text;
  splitter.end = end;
  splitter.delimiter = delimiter;
  splitter.isFinal = isFinal;
  lineFeed = isZeroTerminated ? 0 : LINE_FEED;
  carriageReturn = isZeroTerminated ? 0 : CARRIAGE_RETURN;

  let start = text;
  let triesPlain = true;
  while (start < end) {
    if (triesPlain) {
      const rest = splitPlainRecords(splitter, start);
      triesPlain = rest > start;
      start = rest;
    }
    splitter.records.makeRoom(RECORD_WORDS);
    const line = splitter.lines;
    const firstCell = cells.length;
    let stop = start - 1;
    do {
      cells.makeRoom(2);
      const cell = skipPadding(stop + 1, end, delimiter);
      const isQuoted = load<u8>(cell) === QUOTE && cell < end && hasQuotes;
      stop = isQuoted ? readQuotedCell(splitter, cell) : readPlainCell(splitter, cell);
    } while (stop !== INCOMPLETE && stop < end && !isLineBreak(load<u8>(stop)));
    // A carriage return at the very end may yet be followed by a line feed.
    if (stop === INCOMPLETE || (!isFinal && stop + <usize>(load<u8>(stop) === CARRIAGE_RETURN) >= end)) {
      cells.length = firstCell;
      splitter.lines = line;
      break;
    }

    if (isBlank(cells, firstCell)) {
      cells.length = firstCell;
      if (!isZeroTerminated) stop = skipBlankLines(splitter, stop);
    } else addRecord(splitter, start, stop, line, firstCell);
    start = min(stop + 1 + <usize>isCrLf(stop), end);
    splitter.lines++;
  }
  return start - text;
}

/**
 * Splits records for as long as they have no quote, padding or carriage return, and are neither blank nor near the end.
 * It finds the delimiters of a block at once, where the general way must look again from the start of each cell.
 */
function splitPlainRecords(splitter: Splitter, start: usize): usize {
  const end = splitter.end;
  const delimiter = splitter.delimiter === NO_DELIMITER ? lineFeed : splitter.delimiter;
  const cells = splitter.cells;
  let firstCell = cells.length;
  let cell = start;
  for (let block = start; block + PLAIN_BLOCK < end; block += PLAIN_BLOCK) {
    cells.makeRoom(2 * PLAIN_BLOCK);
    splitter.records.makeRoom(RECORD_WORDS * PLAIN_BLOCK);
    let stops: u64 = stopsIn(block, delimiter) | (stopsIn(block + 32, delimiter) << 32);
    for (; stops !== 0; stops &= stops - 1) {
      const stop = block + <usize>ctz(stops);
      const byte = <u32>load<u8>(stop);
      if (byte !== lineFeed && byte !== delimiter) break;
      // A record with an empty first cell may be blank.
      if (stop === start) break;
      addCell(splitter, cell, stop, 0);
      cell = stop + 1;
      if (byte !== lineFeed) continue;
      addRecord(splitter, start, stop, splitter.lines++, firstCell);
      firstCell = cells.length;
      start = cell;
    }
    if (stops !== 0) break;
  }
  cells.length = firstCell;
  return start;
}

/** A bit for each of 32 bytes that is the delimiter, or is as low as the line breaks, the padding and the quote are. */
function stopsIn(at: usize, delimiter: u32): u64 {
  const first = v128.load(at);
  const second = v128.load(at, 16);
  const quotes = i8x16.splat(<i8>QUOTE);
  const low = i8x16.bitmask(v128.or(i8x16.le_u(first, quotes), equalLanes(first, delimiter)));
  const high = i8x16.bitmask(v128.or(i8x16.le_u(second, quotes), equalLanes(second, delimiter)));
  return <u32>(low | (high << 16));
}

/** The first record of the last split that does not have `width` cells, or else the number of records. */
export function findOtherWidth(splitter: Splitter, width: u32): u32 {
  const records = splitter.records.items.address;
  const count = splitter.records.length / RECORD_WORDS;
  for (let record: u32 = 1; record < count; record++) {
    if (Record.at(records, record).firstCell !== record * width) return record - 1;
  }
  return splitter.cells.length === 2 * width * count ? count : count - 1;
}

/**
 * The records of the last split, all of `width` cells, that have a cell which ends in `length` bytes, in any case.
 * Those are the high bytes of `ending`. A record is passed over if it has a cell at `column`, and that ends in a digit.
 */
export function findEndingIn(splitter: Splitter, width: u32, column: u32, ending: u64, length: u32): Items<u32> {
  const count = splitter.records.length / RECORD_WORDS;
  const found = Items.scratch<u32>(count);
  const mask = length === 0 ? 0 : ANY_CASE << (64 - 8 * length);
  const text = splitter.text;
  let cells = splitter.cells.items;
  let foundCount: u32 = 0;
  for (let record: u32 = 0; record < count; record++, cells = cells.from(2 * width)) {
    if (column < width && isDigit(load<u8>(text + cells[2 * column + 1] - 1))) continue;
    let cell: u32 = 0;
    while (cell < width && ((lastBytes(text + cells[2 * cell + 1]) ^ ending) & mask) !== 0) cell++;
    if (cell < width) found[foundCount++] = record;
  }
  return answer(found, foundCount);
}

/** The last eight bytes of a cell. A byte-order mark before a cell keeps its quotes from being taken off. */
function lastBytes(end: usize): u64 {
  return load<u64>(end - 8 - <usize>(load<u8>(end - 1) === QUOTE));
}

function addRecord(splitter: Splitter, start: usize, end: usize, line: u32, firstCell: u32): void {
  const record = changetype<Record>(splitter.records.end);
  splitter.records.length += RECORD_WORDS;
  record.start = start - splitter.text;
  record.end = end - splitter.text;
  record.line = line;
  record.firstCell = firstCell / 2;
}

/** Adds a cell, and returns the delimiter, line break or end of text after it. */
function readPlainCell(splitter: Splitter, start: usize): usize {
  const stop = findCellEnd(start, splitter.end, splitter.delimiter === NO_DELIMITER ? lineFeed : splitter.delimiter);
  let end = stop;
  while (isPadding(load<u8>(end - 1)) && end > start) end--;
  addCell(splitter, start, end, 0);
  return stop;
}

function findCellEnd(at: usize, end: usize, delimiter: u32): usize {
  for (; at < end; at += 16) {
    const block = v128.load(at);
    const breaks = v128.or(equalLanes(block, lineFeed), equalLanes(block, carriageReturn));
    const found = i8x16.bitmask(v128.or(breaks, equalLanes(block, delimiter)));
    if (found !== 0) return min(at + ctz(found), end);
  }
  return end;
}

function readQuotedCell(splitter: Splitter, opening: usize): usize {
  const end = splitter.end;
  let flags: u32 = 0;
  let closing = findByte(opening + 1, end, QUOTE);
  for (; closing + 1 < end && load<u8>(closing + 1) === QUOTE; closing = findByte(closing + 2, end, QUOTE)) {
    flags = HAS_DOUBLED_QUOTES;
  }
  const stop = closing === end ? end : skipPadding(closing + 1, end, splitter.delimiter);
  if (stop === end && !splitter.isFinal) return INCOMPLETE;

  const breaks = lineFeed === LINE_FEED ? countLineBreaks(opening, closing) : 0;
  const isFollowedByText = stop < end && load<u8>(stop) !== splitter.delimiter && !isLineBreak(load<u8>(stop));
  // Quotes that close on their line with text after them are only text: "fast" parser.
  if (isFollowedByText && breaks === 0) return readPlainCell(splitter, opening);
  if (isFollowedByText || closing === end) {
    splitter.unclosedQuoteLine = splitter.lines + 1;
    return INCOMPLETE;
  }
  splitter.lines += breaks;
  const start = skipPadding(opening + 1, closing, NO_DELIMITER);
  while (closing > start && isPadding(load<u8>(closing - 1))) closing--;
  addCell(splitter, start, closing, flags);
  return stop;
}

function addCell(splitter: Splitter, start: usize, end: usize, flags: u32): void {
  splitter.cells.put((start - splitter.text) | flags);
  splitter.cells.put(end - splitter.text);
}

function isBlank(cells: List<u32>, first: u32): bool {
  for (let i = first; i < cells.length; i += 2) if (cells[i] !== cells[i + 1]) return false;
  return true;
}

/** From one line break to the last one in the blocks of white space that follow it. */
function skipBlankLines(splitter: Splitter, lineBreak: usize): usize {
  let last = lineBreak;
  for (let at = lineBreak + 1; at + 16 < splitter.end; at += 16) {
    const block = v128.load(at);
    const breaks = v128.or(equalLanes(block, LINE_FEED), equalLanes(block, CARRIAGE_RETURN));
    if (!i8x16.all_true(v128.or(breaks, v128.or(equalLanes(block, SPACE), equalLanes(block, TAB))))) break;
    if (v128.any_true(breaks)) last = at + 31 - clz(i8x16.bitmask(breaks));
  }
  splitter.lines += countLineBreaks(lineBreak, last);
  return last;
}

export function skipPadding(at: usize, end: usize, delimiter: u32): usize {
  while (isPadding(load<u8>(at)) && load<u8>(at) !== delimiter && at < end) at++;
  return at;
}

export function isPadding(byte: u32): bool {
  return byte === SPACE || byte === TAB;
}

function isLineBreak(byte: u32): bool {
  return byte === lineFeed || byte === carriageReturn;
}

function isCrLf(at: usize): bool {
  return load<u16>(at) === (CARRIAGE_RETURN | (LINE_FEED << 8));
}
