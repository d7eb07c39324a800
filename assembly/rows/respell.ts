// Gives records another text than they came with. Each function writes the new texts end to end, and points the records
// at them as if they stood at `base` in the old text.

import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { byteAt, copyBytes, findByte, QUOTE } from '../memory/bytes';
import { HAS_DOUBLED_QUOTES, isPadding, NO_DELIMITER, Record, skipPadding } from './split';
import { invert, longestCellKey, writeCellKey } from './tie-cells';

/** It is set on a column whose cells are to be ordered from the highest down. */
export const DESCENDING_COLUMN: u32 = 1 << 31;
/** In place of a column, this stands for the record's whole text. */
export const WHOLE_RECORD: u32 = (1 << 31) - 1;

@unmanaged
export class Respeller {
  output: List<u8>;
}

export function createRespeller(): Respeller {
  const respeller = changetype<Respeller>(retain(offsetof<Respeller>()));
  respeller.output = List.create<u8>();
  return respeller;
}

/**
 * Each record becomes its cells in `columns`, with `delimiter` between them. A cell keeps any quotes that it had, which
 * it can only if `hasQuotes`. With `quotesAll` the others get them too, but for an empty one, which stands for null.
 */
export function joinCells(
  respeller: Respeller,
  base: u32,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  columns: Items<u32>,
  width: u32,
  delimiter: u32,
  quotesAll: bool,
  oldDelimiter: u32,
  hasQuotes: bool,
): void {
  const output = respeller.output;
  output.length = 0;
  for (let i: u32 = 0; i < count; i++) {
    const record = Record.at(records, i);
    const start = base + output.length;
    for (let place: u32 = 0; place < width; place++) {
      if (place > 0) output.push(<u8>delimiter);
      const isWhole = columns[place] === WHOLE_RECORD;
      const cell = cells.from(2 * (record.firstCell + (isWhole ? 0 : columns[place])));
      const first = text + (isWhole ? record.start : cell[0] & ~HAS_DOUBLED_QUOTES);
      const end = text + (isWhole ? record.end : cell[1]);
      // A cell's edges leave out its padding, but what stands inside quotes was meant.
      const closing = skipPadding(end, text + base, NO_DELIMITER);
      const mayBeQuoted = hasQuotes && !isWhole && byteAt(closing, text + base) === QUOTE;
      const opening = mayBeQuoted ? findOpeningQuote(text + record.start, first, oldDelimiter) : 0;
      if (opening !== 0) writeQuoted(output, opening + 1, closing, cell[0] >= HAS_DOUBLED_QUOTES);
      else if (quotesAll && end > first) writeQuoted(output, first, end, false);
      else copyBytes(output.extend(end - first), first, end - first);
    }
    record.start = start;
    record.end = base + output.length;
  }
}

/** The quote that opens the cell at `start`, or 0 if it has none. */
function findOpeningQuote(record: usize, start: usize, delimiter: u32): usize {
  let quote = start - 1;
  while (quote >= record && isPadding(load<u8>(quote))) quote--;
  if (quote < record || load<u8>(quote) !== QUOTE) return 0;
  // Beyond a tab or a space that is the delimiter, the quote may be the one that closes an earlier cell.
  const mayClose = isPadding(delimiter) && findByte(quote, start, delimiter) < start;
  return mayClose && !opensCell(record, quote, delimiter) ? 0 : quote;
}

/** Walks the record's cells up to a quote. */
function opensCell(at: usize, quote: usize, delimiter: u32): bool {
  for (; at <= quote; at = findByte(at, quote, delimiter) + 1) {
    at = skipPadding(at, quote, delimiter);
    if (at === quote) return true;
    while (at < quote && load<u8>(at) === QUOTE) at = findByte(at + 1, quote, QUOTE) + 1;
  }
  return false;
}

function writeQuoted(output: List<u8>, at: usize, end: usize, isDoubled: bool): void {
  output.push(<u8>QUOTE);
  while (at < end) {
    const quote = isDoubled ? end : findByte(at, end, QUOTE);
    const length = min(quote + 1, end) - at;
    copyBytes(output.extend(length), at, length);
    if (quote < end) output.push(<u8>QUOTE);
    at += length;
  }
  output.push(<u8>QUOTE);
}

/**
 * Each record gets a tie key before its text: a u32 with the key's length, and then the keys of its cells in `columns`.
 * As part of the text, it goes wherever the row does, be that a store, another thread or a temporary file.
 */
export function addTieKeys(
  respeller: Respeller,
  base: u32,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  columns: Items<u32>,
  width: u32,
): void {
  const output = respeller.output;
  output.length = 0;
  for (let i: u32 = 0; i < count; i++) {
    const record = Record.at(records, i);
    const start = output.length;
    output.extend(sizeof<u32>());
    for (let place: u32 = 0; place < width; place++) {
      const cell = cells.from(2 * (record.firstCell + (columns[place] & ~DESCENDING_COLUMN)));
      const cellStart = cell[0] & ~HAS_DOUBLED_QUOTES;
      output.makeRoom(longestCellKey(cell[1] - cellStart));
      const keyEnd = writeCellKey(output.end, text + cellStart, text + cell[1], cell[0] >= HAS_DOUBLED_QUOTES);
      if (columns[place] >= DESCENDING_COLUMN) invert(output.end, keyEnd);
      output.length = keyEnd - output.items.address;
    }
    store<u32>(output.items.address + start, output.length - start - sizeof<u32>());
    copyBytes(output.extend(record.end - record.start), text + record.start, record.end - record.start);
    record.start = base + start;
    record.end = base + output.length;
  }
}
