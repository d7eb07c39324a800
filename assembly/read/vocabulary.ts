// The word lists of all schemes, in one hash table that is filled as the instance starts.

import { Items } from '../memory/arrays';
import { COLON, isLetter } from '../memory/bytes';
import { GOLDEN_RATIO } from '../memory/hash';

/** At five bits a letter, this many leave four bits of a u64 to say which list a word is in. */
const KNOWN_LETTERS: u32 = 12;
const SLOT_BITS = 10;
const SLOTS = 1 << SLOT_BITS;
const WORDS = memory.data(SLOTS * sizeof<u64>(), 8);
const MEANINGS = memory.data(SLOTS);

let listCount = 0;

export function vocabulary(definition: string): i32 {
  const handle = listCount++;
  const text = changetype<usize>(definition);
  let meaning: u8 = 0;
  for (let at = text, start = text, end = text + 2 * definition.length; at <= end; at += 2) {
    const code: u32 = at < end ? load<u8>(at) : 0;
    if (isLetter(code)) continue;
    if (code === COLON) meaning = load<u8>(at - 2);
    else if (at > start) {
      const word = pack(handle, start, at, 2);
      Items.at<u8>(MEANINGS)[slotOf(word)] = meaning;
      Items.at<u64>(WORDS)[slotOf(word)] = word;
    }
    start = at + 2;
  }
  return handle;
}

/** The meaning of some letters in any case, or 0. */
export function meaningAt(handle: i32, start: usize, end: usize): u32 {
  return Items.at<u8>(MEANINGS)[slotOf(pack(handle, start, end, 1))];
}

function pack(handle: i32, at: usize, end: usize, bytesPerLetter: u32): u64 {
  let word: u64 = 0;
  for (end = min(end, at + KNOWN_LETTERS * bytesPerLetter); at < end; at += bytesPerLetter) {
    word = (word << 5) | (load<u8>(at) & 31);
  }
  return (word << 4) | handle;
}

/** Where the word is, or the empty slot where it would go. */
function slotOf(word: u64): u32 {
  const words = Items.at<u64>(WORDS);
  let slot = <u32>((word * GOLDEN_RATIO) >> (64 - SLOT_BITS));
  while (words[slot] !== word && words[slot] !== 0) slot = (slot + 1) & (SLOTS - 1);
  return slot;
}
