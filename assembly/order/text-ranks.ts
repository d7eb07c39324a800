// Ranks texts in the order of their bytes, by sorting them a word at a time.

import { releaseTo, scratchTop } from '../memory/allocator';
import { Items } from '../memory/arrays';
import { loadBigEndian } from '../memory/bytes';
import { endOfTie, prepareSort, sortByKey } from './radix';

/** Texts from `start` to `end` that agree in their first `offset` bytes. */
@unmanaged
class Tie {
  start: u32;
  end: u32;
  offset: u32;
}

/** For texts that may hold zeros, a word has this many of their bytes, and then how many are left. */
export const COUNTED_STEP: u32 = 7;

export function countedWord(text: usize, length: u32, offset: u32): u64 {
  const left = min<u32>(length - offset, COUNTED_STEP + 1);
  return loadBigEndian(text + offset, min(left, COUNTED_STEP)) | left;
}

export function isLastCountedWord(word: u64): bool {
  return <u8>word <= COUNTED_STEP;
}

/**
 * Sorts `ids`, and gives equal texts the same rank. `texts` must have `wordAt(id, offset)`, which takes `step` bytes
 * of a text as a number; `isLast(word)`, which says whether the text ends in that word; and `setRank(id, rank)`.
 */
export function rankTexts<Texts>(texts: Texts, ids: Items<u32>, count: u32): void {
  const scratchStart = scratchTop();
  const keys = Items.scratch<u64>(count);
  // Ties wait on this stack, since recursion could overflow. They are disjoint and have two texts or more, which bounds
  // it.
  const ties = Items.scratch<u32>((count / 2 + 1) * 3).address;
  prepareSort(count);

  for (let top = pushTie(ties, 0, count, 0); top > ties; ) {
    top -= offsetof<Tie>();
    const end = changetype<Tie>(top).end;
    const offset = changetype<Tie>(top).offset;
    let start = changetype<Tie>(top).start;
    for (let i = start; i < end; i++) keys[i] = texts.wordAt(ids[i], offset);
    sortByKey(keys.from(start), ids.from(start), end - start);
    while (start < end) {
      const tieEnd = endOfTie(keys, start, end);
      const isSettled = tieEnd - start === 1 || texts.isLast(keys[start]);
      if (isSettled) for (let i = start; i < tieEnd; i++) texts.setRank(ids[i], start);
      else top = pushTie(top, start, tieEnd, offset + texts.step);
      start = tieEnd;
    }
  }
  releaseTo(scratchStart);
}

function pushTie(top: usize, start: u32, end: u32, offset: u32): usize {
  const tie = changetype<Tie>(top);
  tie.start = start;
  tie.end = end;
  tie.offset = offset;
  return top + offsetof<Tie>();
}
