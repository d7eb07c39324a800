// Reads newline-separated text into table rows. Every line is a row, even a blank one.

import { Items } from '../memory/arrays';
import { CARRIAGE_RETURN, equalLanes, findByte, LINE_FEED } from '../memory/bytes';
import { Scanner, scanRows } from './scan';

const BLOCK_BYTES: u32 = 64;
const BATCH_ROWS: u32 = 1024;
/** Room for the last block's lines, and for `listLineFeeds` to run over. */
const BATCH_BYTES = (BATCH_ROWS + 2 * BLOCK_BYTES) * sizeof<u32>();
const STARTS = memory.data(BATCH_BYTES, 16);
const ENDS = memory.data(BATCH_BYTES, 16);

/** Appends a row for each line that ends in a line feed, and returns how many bytes those lines take. */
export function scanLines(scanner: Scanner, text: usize, length: u32): u32 {
  const starts = Items.at<u32>(STARTS);
  const ends = Items.at<u32>(ENDS);
  const hasReturns = findByte(text, text + length, CARRIAGE_RETURN) < text + length;
  starts[0] = 0;
  for (let block: u32 = 0; block < length; ) {
    let count: u32 = 0;
    for (; block < length && count < BATCH_ROWS; block += BLOCK_BYTES) {
      count += listLineFeeds(lineFeeds(text + block, length - block), block, ends.from(count));
    }
    for (let row: u32 = 0; row < count; row += 4) {
      v128.store(starts.from(row + 1).address, i32x4.add(v128.load(ends.from(row).address), i32x4.splat(1)));
    }
    for (let row: u32 = 0; hasReturns && row < count; row++) {
      if (ends[row] > 0 && load<u8>(text + ends[row] - 1) === CARRIAGE_RETURN) ends[row] -= 1;
    }
    scanRows(scanner, text, starts, ends, count);
    starts[0] = starts[count];
  }
  return starts[0];
}

/**
 * Writes the position of each bit, and returns how many there are. Writing a few too many keeps the loop predictable.
 */
function listLineFeeds(feeds: u64, block: u32, positions: Items<u32>): u32 {
  const count = <u32>popcnt(feeds);
  for (let written: u32 = 0; written < count; written += 6) {
    feeds = takeThree(takeThree(feeds, block, positions.from(written)), block, positions.from(written + 3));
  }
  return count;
}

function takeThree(bits: u64, block: u32, positions: Items<u32>): u64 {
  const second = bits & (bits - 1);
  const third = second & (second - 1);
  positions[0] = block + <u32>ctz(bits);
  positions[1] = block + <u32>ctz(second);
  positions[2] = block + <u32>ctz(third);
  return third & (third - 1);
}

export function countLineFeeds(text: usize, length: u32): u32 {
  let count: u32 = 0;
  for (let block: u32 = 0; block < length; block += BLOCK_BYTES) {
    count += <u32>popcnt(lineFeeds(text + block, length - block));
  }
  return count;
}

/** A bit for each line feed in the next block. */
function lineFeeds(at: usize, remaining: u32): u64 {
  const feeds =
    <u64>i8x16.bitmask(equalLanes(v128.load(at), LINE_FEED)) |
    ((<u64>i8x16.bitmask(equalLanes(v128.load(at, 16), LINE_FEED))) << 16) |
    ((<u64>i8x16.bitmask(equalLanes(v128.load(at, 32), LINE_FEED))) << 32) |
    ((<u64>i8x16.bitmask(equalLanes(v128.load(at, 48), LINE_FEED))) << 48);
  return remaining < BLOCK_BYTES ? feeds & (((<u64>1) << remaining) - 1) : feeds;
}
