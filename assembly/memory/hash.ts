// Hashes. Those for exact tables are keyed, and the host draws the keys at random, so input cannot be chosen to
// collide.

import { loadUpTo8, loadUpTo16, SHORT_NAME } from './bytes';

export const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

let lowKey: u32 = 0;
let highKey: u32 = 0;
const NAME_KEYS = memory.data(SHORT_NAME, 16);

export function seedHash(low: u32, high: u32): void {
  lowKey = low;
  highKey = high;
  for (let i: u32 = 0; i < SHORT_NAME; i += 4) store<u32>(NAME_KEYS + i, <u32>(hashWord(hashWord(i, i), i) >> 32));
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

/** A short name is hashed as in `hashWord`, but all of its words at once, each with a key of its own. */
export function hashName(start: usize, length: u32): u32 {
  if (length > SHORT_NAME) return <u32>(hashBytes(0, start, length) >> 32);
  const low = i32x4.add(loadUpTo16(start, length), v128.load(NAME_KEYS));
  const high = i32x4.add(loadUpTo16(start + 16, length - 16), v128.load(NAME_KEYS, 16));
  const products = i64x2.add(i64x2.extmul_low_i32x4_u(low, high), i64x2.extmul_high_i32x4_u(low, high));
  const sum = <u64>i64x2.extract_lane(products, 0) + <u64>i64x2.extract_lane(products, 1) + length;
  return <u32>(((sum ^ (sum >> 29)) * GOLDEN_RATIO) >> 32);
}

/** Quick and unkeyed, for the caches, where a collision does no harm. The high bits are the best mixed. */
export function hashBlock(block: v128): u64 {
  return (<u64>i64x2.extract_lane(block, 0) + rotl(<u64>i64x2.extract_lane(block, 1), 29)) * GOLDEN_RATIO;
}

/** How many bits it takes to index a table of at least `slots` slots. */
export function indexBits(slots: u32): u32 {
  return 32 - clz(max<u32>(slots, 16) - 1);
}
