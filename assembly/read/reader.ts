import { retain } from '../memory/allocator';

/** What the scanner needs to know of a reader's grammar, as bits. */
export const enum ReaderFlag {
  None = 0,
  /** White space may surround a version. */
  Trims = 1,
  /** Text such as 1.2.3 is valid and has that triple for its head, so the scanner may read it unaided. */
  ReadsPlainTriples = 2,
  /** A suffix may name an image's variant, and real lists repeat tens of thousands of those. */
  HasVariants = 4,
}

/**
 * All that the core knows of a scheme. It reads a version into the packer in two steps. The first goes at least
 * as far as the end of the third segment. What the second writes depends only on the text after that and on how many
 * segments came before, so it can be cached.
 */
@unmanaged
export class Reader {
  // An unmanaged class cannot hold functions, so these are their indices.
  private headStep: u32;
  private tailStep: u32;
  private flags: ReaderFlag;
  /** Reads the text that this one refuses, which then has Trait.NotSemver. */
  fallback: Reader | null;

  /** `readHead` returns where the rest of the version starts, or FAILED. `readTail` says whether the rest is valid. */
  static create(
    readHead: (start: usize, end: usize) => usize,
    readTail: (start: usize, end: usize) => bool,
    flags: ReaderFlag,
  ): Reader {
    const reader = changetype<Reader>(retain(offsetof<Reader>()));
    reader.headStep = readHead.index;
    reader.tailStep = readTail.index;
    reader.flags = flags;
    reader.fallback = null;
    return reader;
  }

  @inline has(flag: ReaderFlag): bool {
    return (this.flags & flag) !== 0;
  }

  @inline readHead(start: usize, end: usize): usize {
    return call_indirect<usize>(this.headStep, start, end);
  }

  @inline readTail(start: usize, end: usize): bool {
    return call_indirect<bool>(this.tailStep, start, end);
  }
}
