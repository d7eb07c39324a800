// Ranks a table's tails once, so that sorting versions compares integers only.

import { releaseTo, scratchMark } from '../memory/allocator';
import { Items } from '../memory/arrays';
import { Depth, Tail } from '../table/packed';
import { Table } from '../table/table';
import { endOfTie, prepareSort, sortByKey } from './radix';

/** Tails from `start` to `end` that agree in their first `offset` bytes. */
@unmanaged
class Tie {
  start: u32;
  end: u32;
  offset: u32;
}

/** Sets each tail's rank. Tails that are equal to `depth` get the same one. */
export function rankTails(table: Table, depth: Depth): void {
  const mark = scratchMark();
  const count = table.tailCount;
  const tails = Items.scratch<u32>(count);
  const keys = Items.scratch<u64>(count);
  // Waiting ties are disjoint and hold two tails or more. They wait here, not on the call stack.
  const ties = Items.scratch<u32>((count / 2 + 1) * 3).address;
  prepareSort(count);
  for (let i: u32 = 0, at = table.tails.items.address; i < count; at += Tail.at(at).size) tails[i++] = <u32>at;

  for (let top = pushTie(ties, 0, count, 0); top > ties; ) {
    top -= offsetof<Tie>();
    const tie = changetype<Tie>(top);
    top = breakTie(tails, keys, tie.start, tie.end, tie.offset, depth, top);
  }
  releaseTo(mark);
}

/** Sorts by the next eight bytes. What is then settled is ranked by its place, and what is still tied waits. */
function breakTie(
  tails: Items<u32>,
  keys: Items<u64>,
  start: u32,
  end: u32,
  offset: u32,
  depth: Depth,
  top: usize,
): usize {
  for (let i = start; i < end; i++) keys[i] = wordAt(Tail.at(tails[i]), offset, depth);
  sortByKey(keys.from(start), tails.from(start), end - start);
  while (start < end) {
    const tieEnd = endOfTie(keys, start, end);
    // No byte of a tail is zero, so a zero here means that these tails have ended.
    const isSettled = tieEnd - start === 1 || <u8>keys[start] === 0;
    if (isSettled) for (let i = start; i < tieEnd; i++) Tail.at(tails[i]).rank = start;
    else top = pushTie(top, start, tieEnd, offset + 8);
    start = tieEnd;
  }
  return top;
}

function pushTie(top: usize, start: u32, end: u32, offset: u32): usize {
  const tie = changetype<Tie>(top);
  tie.start = start;
  tie.end = end;
  tie.offset = offset;
  return top + offsetof<Tie>();
}

/** Eight bytes as a big-endian number, with zeros past the end. */
function wordAt(tail: Tail, offset: u32, depth: Depth): u64 {
  const remaining = tail.length(depth) - offset;
  const bytes = v128.load64_zero(tail.bytes + offset);
  const word = <u64>(
    i64x2.extract_lane(i8x16.shuffle(bytes, bytes, 7, 6, 5, 4, 3, 2, 1, 0, 8, 9, 10, 11, 12, 13, 14, 15), 0)
  );
  return select<u64>(word, word & ~(u64.MAX_VALUE >> (remaining * 8)), remaining >= 8);
}
