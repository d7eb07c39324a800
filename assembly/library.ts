// What the library's core exports. The build declares it to TypeScript in src/core/generated/boundary.ts.

import { List } from './memory/arrays';
import { seedHash } from './memory/hash';
import { prepareTriples } from './read/triple';

export { forgetTails } from './latest/candidates';
export { createSummaries } from './latest/summaries';
export { summarize } from './latest/summarize';
export { allocate, peakBytes, releaseScratch, resetMemory, retain, scratchTop } from './memory/allocator';
export { lastAnswerLength } from './memory/arrays';
export { assignGroups, createGroups, groupCount, NO_GROUP } from './order/groups';
export { profileRows } from './order/profiles';
export { dropOutsideRange } from './order/range';
export { countUpTo } from './order/search';
export { dropMaskedRows, dropPrereleases, invalidRows, selectAll, selectedRows, selectsRelease } from './order/select';
export { placeInvalidRows, rankRows, sortRows } from './order/sort';
export { compareRows, distinctRows, extremeRow, topRows } from './order/top-and-distinct';
export { countLineFeeds, scanLines } from './read/lines';
export { clearScanner, createScanner, scanRows } from './read/scan';
export { autoReader } from './read/schemes/auto';
export * from './read/schemes/portable';
export {
  goReader,
  nodeSemverReader,
  semverReader,
  semverReader as cargoReader,
  semverReader as hexReader,
  semverReader as npmReader,
  strictReader,
} from './read/schemes/semver';
export * from './read/schemes/triple-first';
export { dottedReader as hackageReader } from './read/schemes/triple-first';
export { keyLines } from './table/keys';
export { createTable, pickRows, sizeTable } from './table/table';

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
