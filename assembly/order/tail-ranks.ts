// Ranks a table's tails once, so that sorting versions compares integers only.

import { releaseTo, scratchTop } from '../memory/allocator';
import { Items } from '../memory/arrays';
import { loadBigEndian } from '../memory/bytes';
import { Depth, Tail } from '../table/packed';
import { Table } from '../table/table';
import { rankTexts } from './text-ranks';

/** Tails as `rankTexts` reads them. Each is known by its address. */
@unmanaged
class TailTexts {
  depth: Depth;

  @inline get step(): u32 {
    return 8;
  }

  @inline wordAt(address: u32, offset: u32): u64 {
    const tail = Tail.at(address);
    return loadBigEndian(tail.bytes + offset, tail.length(this.depth) - offset);
  }

  /** No byte of a tail is zero. */
  @inline isLast(word: u64): bool {
    return <u8>word === 0;
  }

  @inline setRank(address: u32, rank: u32): void {
    Tail.at(address).rank = rank;
  }
}

/** Sets each tail's rank. Tails that are equal to `depth` get the same one. */
export function rankTails(table: Table, depth: Depth): void {
  const scratchStart = scratchTop();
  const count = table.tailCount;
  const tails = Items.scratch<u32>(count);
  for (let i: u32 = 0, at = table.tails.items.address; i < count; at += Tail.at(at).size) tails[i++] = <u32>at;
  const texts = changetype<TailTexts>(memory.data(offsetof<TailTexts>(), 4));
  texts.depth = depth;
  rankTexts(texts, tails, count);
  releaseTo(scratchStart);
}
