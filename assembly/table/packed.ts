// The packed form of a version: a 64-bit head and a tail of bytes. Versions are ordered by head, then by tail.
//
// Of 1,144,980 crates.io versions, 99.3% have every segment below 2^21, 19 have one near 2^64,
// and 92% have nothing after the triple. So the triple shares one u64, and what is rare goes in the tail:
//
//   head   0 | major: 21 bits | minor: 21 | patch: 21
//   tail   escaped segments, segments past the third | steps | revision | variant | build
//
// A segment that does not fit is ESCAPED: its field is all ones, the fields after it are zero, and the rest of
// the triple opens the tail. The tail is the sort key from there on, except that words are not yet spelled out.

import { MAX_VERSION_LENGTH } from '../../src/key/limits.js';
import { compareBytes } from '../memory/bytes';

export const FIELD_BITS: u64 = 21;
export const ESCAPED: u64 = (1 << FIELD_BITS) - 1;
/** No byte of text adds more than eight to a tail. */
export const MAX_TAIL_BYTES: u32 = 8 * MAX_VERSION_LENGTH + 64;
/**
 * Set on each byte of a word in a tail, to tell it from the codes and numbers around it. It does not change the order.
 */
export const WORD_BIT: u32 = 0x80;

/** How much of a tail a comparison looks at. */
export const enum Depth {
  /** All that comes before an image's variant. */
  Revision,
  Variant,
  Precedence,
  Build,
}

const DEPTHS = 4;

/** The header of a tail: its rank and traits, then a u16 length for each Depth. Its bytes follow. */
@unmanaged
export class Tail {
  /** Set by `rankTails`. Deduping, which needs no order, keeps a hash here instead. */
  rank: u32;
  /** The Trait bits of the versions that have this tail. */
  traits: u16;

  @inline static get headerBytes(): u32 {
    return offsetof<Tail>() + DEPTHS * sizeof<u16>();
  }

  @inline static at(address: usize): Tail {
    return changetype<Tail>(address);
  }

  @inline get bytes(): usize {
    return changetype<usize>(this) + Tail.headerBytes;
  }

  /** The size with the header, rounded up to a multiple of four because references keep flags in their two low bits. */
  @inline get size(): u32 {
    return (Tail.headerBytes + this.length(Depth.Build) + 3) & ~3;
  }

  @inline length(depth: Depth): u32 {
    return load<u16>(changetype<usize>(this) + depth * sizeof<u16>(), offsetof<Tail>());
  }

  @inline setLength(depth: Depth, length: u32): void {
    store<u16>(changetype<usize>(this) + depth * sizeof<u16>(), length, offsetof<Tail>());
  }

  @inline compare(other: Tail, depth: Depth): i32 {
    return compareBytes(this.bytes, this.length(depth), other.bytes, other.length(depth));
  }
}

/** The head with `value` in its field `index`, which must be empty. A value that does not fit leaves it ESCAPED. */
export function withField(head: u64, index: u32, value: u64): u64 {
  return head | (min(value, ESCAPED) << (FIELD_BITS * (2 - index)));
}

export function headField(head: u64, index: u32): u64 {
  return (head >> (FIELD_BITS * (2 - index))) & ESCAPED;
}
