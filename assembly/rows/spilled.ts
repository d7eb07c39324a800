import { compareBytes } from '../memory/bytes';

export const enum Kind {
  Release,
  Prerelease,
  Invalid,
}

/** A row in a sorted run on disk. Its tail and then its text follow this header, so merging parses nothing. */
@unmanaged
export class Spilled {
  head: u64;
  textLength: u32;
  tailLength: u16;
  kind: u8;

  @inline get tail(): usize {
    return changetype<usize>(this) + offsetof<Spilled>();
  }

  @inline get text(): usize {
    return this.tail + this.tailLength;
  }

  @inline get size(): u32 {
    return offsetof<Spilled>() + this.tailLength + this.textLength;
  }

  @inline compare(other: Spilled): i32 {
    if (this.head !== other.head) return this.head < other.head ? -1 : 1;
    return compareBytes(this.tail, this.tailLength, other.tail, other.tailLength);
  }
}
