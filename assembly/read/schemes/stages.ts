// The stage words, as the host defined them from src/schemes/stages.ts.

import { Items } from '../../memory/arrays';
import { GOLDEN_RATIO } from '../../memory/hash';

export const NO_STAGE: u32 = 0;
/** At five bits a letter, a word this long fits a u64. */
const LONGEST_WORD: u32 = 12;
const SLOT_BITS = 8;
const SLOTS = 1 << SLOT_BITS;
const WORDS = memory.data(SLOTS * sizeof<u64>(), 8);
const MARKS = memory.data(SLOTS);

export function defineStage(start: usize, length: u32, mark: u32): void {
  assert(length <= LONGEST_WORD);
  const word = pack(start, start + length);
  const slot = slotOf(word);
  Items.at<u64>(WORDS)[slot] = word;
  Items.at<u8>(MARKS)[slot] = <u8>mark;
}

/** The mark of a word in any case, or NO_STAGE. */
export function stageOf(start: usize, end: usize): u32 {
  return end - start > LONGEST_WORD ? NO_STAGE : Items.at<u8>(MARKS)[slotOf(pack(start, end))];
}

function pack(at: usize, end: usize): u64 {
  let word: u64 = 0;
  while (at < end) word = (word << 5) | (load<u8>(at++) & 31);
  return word;
}

/** Where the word is, or the empty slot where it would go. */
function slotOf(word: u64): u32 {
  const words = Items.at<u64>(WORDS);
  let slot = <u32>((word * GOLDEN_RATIO) >> (64 - SLOT_BITS));
  while (words[slot] !== word && words[slot] !== 0) slot = (slot + 1) & (SLOTS - 1);
  return slot;
}
