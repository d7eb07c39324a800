// Interns tails by the text after the triple, so that a suffix that repeats is parsed, stored and ranked once. A
// collision evicts, since an exact table would cost a cache miss for each new nightly build. Equal tails get equal
// ranks anyway.

import { retain } from '../memory/allocator';
import { loadUpTo16 } from '../memory/bytes';
import { GOLDEN_RATIO, hashBlock, indexBits } from '../memory/hash';
import { Table } from '../table/table';
import { packedTail, segmentCount, tailLength, traits } from './packer';
import { Reader, ReaderFlag } from './reader';

/** Stands for "no tail". It refers to the empty tail of the invalid entry. */
export const NO_TAIL: u32 = 0;
/**
 * The cache fits a processor's level 2 cache, except for tags: Docker Hub's official images alone have 29,000 suffixes.
 * SemVer's suffixes seldom repeat, so there a larger cache would only add misses.
 */
const MAX_BITS: u32 = 13;
const MAX_BITS_FOR_VARIANTS: u32 = 16;
const LONGEST_TEXT: u32 = 48;

@unmanaged
class Slot {
  first: v128;
  second: v128;
  third: v128;
  /** The reader, the length of the text, and the segments and traits that came before it. */
  shape: u64;
  reference: u64;
}

@unmanaged
export class TailCache {
  slots: usize;
  bits: u32;

  static create(reader: Reader, expectedRows: u32): TailCache {
    const cache = changetype<TailCache>(retain(offsetof<TailCache>()));
    cache.bits = min(
      indexBits(expectedRows >> 4),
      reader.has(ReaderFlag.HasVariants) ? MAX_BITS_FOR_VARIANTS : MAX_BITS,
    );
    // Each slot is one line of the processor's cache. The room that follows every block makes up for rounding.
    cache.slots = (retain(offsetof<Slot>() << cache.bits) + 63) & ~63;
    return cache;
  }

  clear(): void {
    memory.fill(this.slots, 0xff, offsetof<Slot>() << this.bits);
  }

  /** Finishes the version whose head is in the packer. */
  intern(table: Table, reader: Reader, start: usize, end: usize): u32 {
    const length = <u32>(end - start);
    // An escaped segment has already gone into the tail, so the text that is left does not decide it.
    if (length > LONGEST_TEXT || tailLength() > 0) return parseTail(table, reader, start, end);

    const first = loadUpTo16(start, length);
    const second = loadUpTo16(start + 16, length - 16);
    const third = loadUpTo16(start + 32, length - 32);
    const shape = ((<u64>changetype<usize>(reader)) << 32) | ((traits << 18) | (segmentCount << 8) | length);
    const hash = hashBlock(v128.xor(first, i64x2.add(i64x2.shl(second, 3), third))) + shape * GOLDEN_RATIO;
    const slot = changetype<Slot>(this.slots + <u32>(hash >> (64 - this.bits)) * offsetof<Slot>());
    const laterDifferences = v128.or(v128.xor(slot.second, second), v128.xor(slot.third, third));
    if (slot.shape !== shape || v128.any_true(v128.or(v128.xor(slot.first, first), laterDifferences))) {
      slot.first = first;
      slot.second = second;
      slot.third = third;
      slot.shape = shape;
      slot.reference = parseTail(table, reader, start, end);
    }
    return <u32>slot.reference;
  }
}

/** Adds the tail to the table, and returns its reference; or NO_TAIL if the text is invalid. */
export function parseTail(table: Table, reader: Reader, start: usize, end: usize): u32 {
  if (!reader.readTail(start, end)) return NO_TAIL;
  packedTail().traits = <u16>traits;
  return table.addTail(packedTail());
}
