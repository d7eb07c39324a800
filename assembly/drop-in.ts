// What the core of versort/semver exports, as the other two cores also do. The build declares all three to TypeScript
// in src/core/generated/boundary.ts.

import { List } from './memory/arrays';
import { seedHash } from './memory/hash';
import { prepareTriples } from './read/triple';

export { allocate, peakBytes, releaseScratch, resetMemory, scratchTop } from './memory/allocator';
export { lastAnswerLength } from './memory/arrays';
export { dropOutsideRange } from './order/range';
export { selectAll } from './order/select';
export { sortRows } from './order/sort';
export { extremeRow } from './order/top-and-distinct';
export { createScanner, scanRows } from './read/scan';
export { nodeSemverReader } from './read/schemes/semver';
export { createTable } from './table/table';

export function initialize(lowSeed: u32, highSeed: u32): void {
  seedHash(lowSeed, highSeed);
  prepareTriples();
}

/** Creates the window: the buffer that TypeScript, the host, copies its input into. */
export function createWindow(): List<u8> {
  return List.create<u8>();
}

/** Empties the window, makes room in it for `bytes`, and returns the address of that room. */
export function openWindow(window: List<u8>, bytes: u32): usize {
  window.length = 0;
  return window.extend(max<u32>(bytes, 1));
}
