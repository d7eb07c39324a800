// Newline-separated text to table rows. Every line is a row, blank ones too.

import { Run } from './arrays';
import { CARRIAGE_RETURN, Lanes, LINE_FEED } from './bytes';
import { Scanner, scanRows } from './scan';

const BLOCK_BYTES: u32 = 64;
const BATCH_ROWS: u32 = 2048;
const STARTS = memory.data((BATCH_ROWS + BLOCK_BYTES) * sizeof<u32>(), 4);
const ENDS = memory.data((BATCH_ROWS + BLOCK_BYTES) * sizeof<u32>(), 4);

/** Appends a row for each line that ends in a line feed, and returns how many bytes those lines take. */
export function scanLines(scanner: Scanner, text: usize, length: u32): u32 {
  const starts = Run.at<u32>(STARTS);
  const ends = Run.at<u32>(ENDS);
  let start: u32 = 0;
  for (let block: u32 = 0; block < length; ) {
    let count: u32 = 0;
    for (; block < length && count < BATCH_ROWS; block += BLOCK_BYTES) {
      for (let feeds = lineFeeds(text + block, length - block); feeds !== 0; feeds &= feeds - 1) {
        const feed = block + <u32>ctz(feeds);
        starts[count] = start;
        ends[count++] = feed - <u32>(load<u8>(text + feed - 1) === CARRIAGE_RETURN && feed > 0);
        start = feed + 1;
      }
    }
    scanRows(scanner, text, starts, ends, count);
  }
  return start;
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
    <u64>i8x16.bitmask(Lanes.equal(v128.load(at), LINE_FEED)) |
    ((<u64>i8x16.bitmask(Lanes.equal(v128.load(at, 16), LINE_FEED))) << 16) |
    ((<u64>i8x16.bitmask(Lanes.equal(v128.load(at, 32), LINE_FEED))) << 32) |
    ((<u64>i8x16.bitmask(Lanes.equal(v128.load(at, 48), LINE_FEED))) << 48);
  return remaining < BLOCK_BYTES ? feeds & (((<u64>1) << remaining) - 1) : feeds;
}
