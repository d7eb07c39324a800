// Gives records another text than they came with. Each function writes the new texts end to end, and points the records
// at them as if they stood at `base` in the old text.

import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { CARRIAGE_RETURN, copyBytes, findByte, LINE_FEED, QUOTE, SPACE, TAB } from '../memory/bytes';
import { HAS_DOUBLED_QUOTES, Record } from './split';
import { invert, longestCellKey, writeCellKey } from './tie-cells';

/** It is set on a column whose cells are to be ordered from the highest down. */
export const DESCENDING_COLUMN: u32 = 1 << 31;
/** In place of a column, this stands for the record's whole text. */
export const WHOLE_RECORD: u32 = (1 << 31) - 1;

/** Which cells get quotes. */
export const enum Quoting {
  None,
  /** Those that had them, and those that need them. */
  Kept,
  /** All but an empty cell that had none, which stands for null. */
  All,
}

@unmanaged
export class Respeller {
  output: List<u8>;
}

export function createRespeller(): Respeller {
  const respeller = changetype<Respeller>(retain(offsetof<Respeller>()));
  respeller.output = List.create<u8>();
  return respeller;
}

/** Each record becomes its cells in `columns`, with `delimiter` between them. */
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
  quoting: Quoting,
  oldDelimiter: u32,
): void {
  const output = respeller.output;
  output.length = 0;
  for (let i: u32 = 0; i < count; i++) {
    const record = Record.at(records, i);
    const start = base + output.length;
    for (let place: u32 = 0; place < width; place++) {
      if (place > 0) output.push(<u8>delimiter);
      if (columns[place] === WHOLE_RECORD) writeQuoted(output, text + record.start, text + record.end, false);
      else writeCell(output, text, cells.from(2 * (record.firstCell + columns[place])), oldDelimiter, quoting);
    }
    record.start = start;
    record.end = base + output.length;
  }
}

function writeCell(output: List<u8>, text: usize, cell: Items<u32>, oldDelimiter: u32, quoting: Quoting): void {
  const isDoubled = cell[0] >= HAS_DOUBLED_QUOTES;
  const start = text + (cell[0] & ~HAS_DOUBLED_QUOTES);
  const end = text + cell[1];
  // A cell's edges leave out its padding, but what stands inside quotes was meant.
  let before = start;
  let after = end;
  while (before > text && isPadding(load<u8>(before - 1), oldDelimiter)) before--;
  while (isPadding(load<u8>(after), oldDelimiter)) after++;
  const hadQuotes = before > text && load<u8>(before - 1) === QUOTE && load<u8>(after) === QUOTE;
  if (quoting !== Quoting.None && hadQuotes) writeQuoted(output, before, after, isDoubled);
  else if (quoting === Quoting.All ? end > start : quoting === Quoting.Kept && splits(start, end, oldDelimiter))
    writeQuoted(output, start, end, isDoubled);
  else copyBytes(output.extend(end - start), start, end - start);
}

function isPadding(byte: u32, delimiter: u32): bool {
  return (byte === SPACE || byte === TAB) && byte !== delimiter;
}

/** Whether a text would be read as several cells or rows. */
function splits(start: usize, end: usize, delimiter: u32): bool {
  const lineBreak = min(findByte(start, end, LINE_FEED), findByte(start, end, CARRIAGE_RETURN));
  return min(findByte(start, end, delimiter), lineBreak) < end;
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
