import { compareBytes } from '../memory/bytes';

export const enum Kind {
  Release,
  Prerelease,
  Invalid,
}

/** A row in a sorted run on disk. Its group's key, its tail and its text follow this header, so merging parses nothing. */
@unmanaged
export class Spilled {
  head: u64;
  textLength: u32;
  groupLength: u32;
  /** A number for the name before its version, where that makes equal versions different rows. */
  name: u32;
  tailLength: u16;
  kind: u8;

  @inline get group(): usize {
    return changetype<usize>(this) + offsetof<Spilled>();
  }

  @inline get tail(): usize {
    return this.group + this.groupLength;
  }

  @inline get text(): usize {
    return this.tail + this.tailLength;
  }

  @inline get size(): u32 {
    return offsetof<Spilled>() + this.groupLength + this.tailLength + this.textLength;
  }

  /** Groups ascend whatever the `direction` of the versions within them. */
  @inline compare(other: Spilled, direction: i32): i32 {
    if ((this.groupLength | other.groupLength) !== 0) {
      const order = compareBytes(this.group, this.groupLength, other.group, other.groupLength);
      if (order !== 0) return order;
    }
    if (this.head !== other.head) return this.head < other.head ? -direction : direction;
    return compareBytes(this.tail, this.tailLength, other.tail, other.tailLength) * direction;
  }
}
