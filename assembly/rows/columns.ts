// Makes records of columns that arrive apart, as those of Parquet do.

import { Items } from '../memory/arrays';
import { equalLanes, ZERO } from '../memory/bytes';
import { RECORD_WORDS, Record, Splitter } from './split';

/** A value that is only this byte is null. Its cell is empty, and starts at the byte. */
export const NULL_VALUE: u32 = 1;
const NINE: u32 = 0x39;

/**
 * Column i runs from `edges[i]` to `edges[i + 1]`, and has `count` values, each followed by a zero. The text of a
 * record is its label. The first label follows the last column, and each later one is written after it, with a number
 * one higher at its end. Says whether every column had just that many zeros.
 */
export function splitColumns(
  splitter: Splitter,
  text: usize,
  edges: Items<u32>,
  width: u32,
  count: u32,
  labelLength: u32,
): bool {
  splitter.records.length = splitter.cells.length = 0;
  const records = splitter.records.extend(count * RECORD_WORDS);
  const cells = Items.at<u32>(splitter.cells.extend(2 * count * width));
  for (let column: u32 = 0; column < width; column++) {
    if (!splitColumn(text, edges[column], edges[column + 1], cells.from(2 * column), 2 * width, count)) return false;
  }
  // A label has at most 16 bytes, and is counted up in a register, since a load after a narrower store must wait.
  let label = v128.load(text + edges[width]);
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let row: u32 = 0, start = edges[width]; row < count; row++, start += labelLength) {
    const record = Record.at(records, row);
    record.start = start;
    record.end = start + labelLength;
    record.line = row;
    record.firstCell = row * width;
    v128.store(text + start, label);
    for (let place = labelLength - 1; ; place--) {
      const digit = equalLanes(lanes, place);
      const carries = v128.any_true(v128.and(digit, equalLanes(label, NINE)));
      label = carries ? v128.bitselect(i8x16.splat(<i8>ZERO), label, digit) : i8x16.sub(label, digit);
      if (!carries) break;
    }
  }
  return true;
}

function splitColumn(text: usize, start: u32, end: u32, cells: Items<u32>, step: u32, count: u32): bool {
  for (let block = start; block < end; block += 32) {
    const low = i8x16.bitmask(equalLanes(v128.load(text + block), 0));
    let zeros = <u32>(low | (i8x16.bitmask(equalLanes(v128.load(text + block, 16), 0)) << 16));
    if (end - block < 32) zeros &= (1 << (end - block)) - 1;
    for (; zeros !== 0; zeros &= zeros - 1) {
      if (count-- === 0) return false;
      const stop = block + ctz(zeros);
      cells[0] = start;
      cells[1] = stop - start === 1 && load<u8>(text + start) === NULL_VALUE ? start : stop;
      cells = cells.from(step);
      start = stop + 1;
    }
  }
  return count === 0;
}
