// Hashes. Those for exact tables are keyed, and the host draws the keys at random, so input cannot be chosen to collide.

import { loadUpTo8, loadUpTo16, SHORT_NAME } from './bytes';

export const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

let lowKey: u32 = 0;
let highKey: u32 = 0;

export function seedHash(low: u32, high: u32): void {
  lowKey = low;
  highKey = high;
}

export function hashWord(state: u64, word: u64): u64 {
  // How a change to the word changes this product depends on the keys, so a later word cannot be chosen to undo it.
  const product = <u64>(<u32>word + lowKey) * <u64>(<u32>(word >> 32) + highKey);
  const mixed = state + product;
  return (mixed ^ (mixed >> 29)) * GOLDEN_RATIO;
}

/** The high bits are the best mixed. */
export function hashBytes(state: u64, start: usize, length: u32): u64 {
  state += length;
  for (let done: u32 = 0; done < length; done += 8) {
    state = hashWord(state, loadUpTo8(start + done, length - done));
  }
  return state;
}

export function hashName(start: usize, length: u32): u32 {
  if (length > SHORT_NAME) return <u32>(hashBytes(0, start, length) >> 32);
  const state = hashLanes(length, loadUpTo16(start, length));
  return <u32>(hashLanes(state, loadUpTo16(start + 16, length - 16)) >> 32);
}

function hashLanes(state: u64, block: v128): u64 {
  return hashWord(hashWord(state, i64x2.extract_lane(block, 0)), i64x2.extract_lane(block, 1));
}

/** Quick and unkeyed, for the caches, where a collision does no harm. The high bits are the best mixed. */
export function hashBlock(block: v128): u64 {
  return (<u64>i64x2.extract_lane(block, 0) + rotl(<u64>i64x2.extract_lane(block, 1), 29)) * GOLDEN_RATIO;
}

/** Bits of index for a table with at least `slots` slots. */
export function indexBits(slots: u32): u32 {
  return 32 - clz(max<u32>(slots, 16) - 1);
}
