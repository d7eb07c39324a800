// Counts lines and characters, so that a message can say where something is.

import { CARRIAGE_RETURN, equalLanes, LINE_FEED } from '../memory/bytes';

/** A bit for each of 16 bytes that ends a line. A carriage return does so only if no line feed follows. */
function lineEnds(at: usize): u32 {
  const block = v128.load(at);
  const returns = v128.andnot(equalLanes(block, CARRIAGE_RETURN), equalLanes(v128.load(at + 1), LINE_FEED));
  return i8x16.bitmask(v128.or(equalLanes(block, LINE_FEED), returns));
}

/** A bit for each of 16 bytes that is before `end`. */
function lanesBefore(at: usize, end: usize): u32 {
  return ((<u32>1) << min<u32>(end - at, 16)) - 1;
}

/** Passes over stretches of 64 bytes that have no control character, and so no line break. */
function skipPrintable(at: usize, end: usize): usize {
  for (; at + 64 < end; at += 64) {
    const lowest = i8x16.min_u(
      i8x16.min_u(v128.load(at), v128.load(at, 16)),
      i8x16.min_u(v128.load(at, 32), v128.load(at, 48)),
    );
    if (!i8x16.all_true(i8x16.sub_sat_u(lowest, i8x16.splat(<i8>CARRIAGE_RETURN)))) break;
  }
  return at;
}

/** The byte at `end` is looked at, to see whether it is the second half of a line break. */
export function countLineBreaks(at: usize, end: usize): u32 {
  let count: u32 = 0;
  for (; at < end; at += 16) {
    at = skipPrintable(at, end);
    count += popcnt(lineEnds(at) & lanesBefore(at, end));
  }
  return count;
}

/** The UTF-8 characters after the last line break. */
export function countLastLine(at: usize, end: usize): u32 {
  let count: u32 = 0;
  while (end > at) {
    const block = end - min<u32>(end - at, 16);
    const characters = i8x16.bitmask(i8x16.gt_s(v128.load(block), i8x16.splat(<i8>0xbf))) & lanesBefore(block, end);
    const ends = lineEnds(block) & lanesBefore(block, end);
    if (ends !== 0) return count + popcnt(characters >>> (32 - clz(ends)));
    count += popcnt(characters);
    end = block;
  }
  return count;
}
