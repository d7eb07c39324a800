// A bump allocator. A block is scratch, gone at the next `releaseScratch`, unless it was retained.
// Nothing is zeroed, and all is freed at once by `resetMemory`.

/** The host implements these two by throwing an error. */
declare function outOfMemory(isPastAddressSpace: bool): void;
declare function assertionFailed(line: u32): void;

/** Vector loads and stores may run this far past the end of any block. */
export const OVERRUN: u32 = 64;

const PAGE_BITS = 16;
const MAX_PAGES: u64 = 65535;
const SMALL_PAGES: u64 = (32 << 20) >> PAGE_BITS;
const MAX_SPARE_PAGES: u64 = (1 << 30) >> PAGE_BITS;
/** The checked build writes this after each block, with the address of the previous guard, to catch overruns. */
const GUARD: u64 = 0x5afe5afe5afe5afe;
const GUARD_BYTES: u32 = ASC_NO_ASSERT ? 0 : 16;

let top: usize = 0;
let retainedTop: usize = 0;
let highestTop: usize = 0;
let lastGuard: usize = 0;

export function resetMemory(): void {
  checkGuards(0);
  top = retainedTop = (__heap_base + 15) & ~15;
}

export function allocate(bytes: u64): usize {
  const block = top;
  const end = <u64>block + ((bytes + OVERRUN + GUARD_BYTES + 15) & ~15);
  if (end > (<u64>memory.size()) << PAGE_BITS) growTo(end);
  top = <usize>end;
  highestTop = max(highestTop, top);
  if (!ASC_NO_ASSERT) {
    store<u64>(top - GUARD_BYTES, GUARD);
    store<usize>(top - GUARD_BYTES, lastGuard, 8);
    lastGuard = top - GUARD_BYTES;
  }
  return block;
}

export function retain(bytes: u64): usize {
  const block = allocate(bytes);
  retainedTop = top;
  return block;
}

/** Moves a retained block to a larger one. The newest block grows where it is. */
export function enlarge(block: usize, oldBytes: u64, usedBytes: u64, newBytes: u64): usize {
  const isNewest = block !== 0 && <u64>block + ((oldBytes + OVERRUN + GUARD_BYTES + 15) & ~15) === <u64>top;
  if (isNewest) {
    checkGuards(block);
    top = block;
  }
  const moved = retain(newBytes);
  if (!isNewest) memory.copy(moved, block, <usize>usedBytes);
  return moved;
}

export function scratchTop(): usize {
  return top;
}

/** The most that was ever allocated. Memory past it has not been touched, and so costs nothing. */
export function peakBytes(): usize {
  return highestTop;
}

export function releaseTo(scratchStart: usize): void {
  top = max(scratchStart, retainedTop);
  checkGuards(top);
}

export function releaseScratch(): void {
  releaseTo(0);
}

function growTo(end: u64): void {
  const needed = (end + 0xffff) >> PAGE_BITS;
  const pages = <u64>memory.size();
  if (needed > MAX_PAGES) outOfMemory(true);
  // V8 answers each growth of a large memory with a full collection of the caller's heap, so grow seldom.
  const spare = needed <= SMALL_PAGES ? needed / 4 : min(needed * 3, MAX_SPARE_PAGES);
  const generous = min(needed + spare, MAX_PAGES);
  if (memory.grow(<i32>(generous - pages)) < 0 && memory.grow(<i32>(needed - pages)) < 0) outOfMemory(false);
}

function checkGuards(from: usize): void {
  if (ASC_NO_ASSERT) return;
  for (; lastGuard > from; lastGuard = load<usize>(lastGuard, 8)) assert(load<u64>(lastGuard) === GUARD);
}

export function failAssertion(_message: usize, _file: usize, line: u32, _column: u32): void {
  assertionFailed(line);
}
