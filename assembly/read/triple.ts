// Reads major.minor.patch with no branch on the lengths of the numbers, which a processor cannot predict.

import { DOT, digitLanes, equalLanes, ZERO } from '../memory/bytes';
import { FIELD_BITS } from '../table/packed';

const MAX_DIGITS: u32 = 4;
/** For each three lengths, the shuffle that right-aligns each number in four bytes of its own. */
const SHUFFLES = memory.data(MAX_DIGITS * MAX_DIGITS * MAX_DIGITS * 16, 16);

export function prepareTriples(): void {
  memory.fill(SHUFFLES, 0xff, MAX_DIGITS * MAX_DIGITS * MAX_DIGITS * 16);
  for (let shape: u32 = 0; shape < MAX_DIGITS * MAX_DIGITS * MAX_DIGITS; shape++) {
    let position: u32 = 0;
    for (let field: u32 = 0; field < 3; field++, position++) {
      const digits = ((shape >> (2 * field)) & 3) + 1;
      for (let lane = MAX_DIGITS - digits; lane < MAX_DIGITS; lane++) {
        store<u8>(SHUFFLES + shape * 16 + field * MAX_DIGITS + lane, position++);
      }
    }
  }
}

/** The head of the triple that `readTriple` last read. */
export let tripleHead: u64 = 0;

/**
 * The length of the triple that the text starts with, if its numbers have up to four digits and no leading zero.
 * Otherwise 0, which says nothing of whether the text is valid.
 */
export function readTriple(start: usize, length: u32): u32 {
  const block = v128.load(start);
  const inText = (1 << min<u32>(length, 16)) - 1;
  const digits = i8x16.bitmask(digitLanes(block)) & inText;

  const stops = ~digits;
  const laterStops = stops & (stops - 1);
  const lastStops = laterStops & (laterStops - 1);
  const majorEnd = <u32>ctz(stops);
  const minorEnd = <u32>ctz(laterStops);
  const patchEnd = <u32>ctz(lastStops);

  // These are the numbers' lengths less one, so a missing number wraps around and fails the test for a long one.
  const major = majorEnd - 1;
  const minor = minorEnd - majorEnd - 2;
  const patch = patchEnd - minorEnd - 2;
  const separators = stops ^ lastStops;
  const notDots = separators & ~i8x16.bitmask(equalLanes(block, DOT));
  const leadingZeros = i8x16.bitmask(equalLanes(block, ZERO)) & ((separators << 1) | 1) & (digits >> 1);
  if ((((major | minor | patch) >> 2) | notDots | leadingZeros) !== 0) return 0;

  const shuffle = v128.load(SHUFFLES + ((major | (minor << 2) | (patch << 4)) << 4));
  const aligned = i8x16.swizzle(v128.and(block, i8x16.splat(0x0f)), shuffle);
  // Times 10 * 256 + 1, a 16-bit lane of two digits has their value in its high byte.
  const pairs = i16x8.shr_u(i16x8.mul(aligned, i16x8.splat(10 * 256 + 1)), 8);
  const values = i32x4.dot_i16x8_s(pairs, i32x4.splat(100 | (1 << 16)));
  tripleHead =
    ((<u64>i32x4.extract_lane(values, 0)) << (2 * FIELD_BITS)) |
    ((<u64>i32x4.extract_lane(values, 1)) << FIELD_BITS) |
    <u64>i32x4.extract_lane(values, 2);
  return patchEnd;
}
