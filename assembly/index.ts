// The core's exports. src/core/exports.ts declares the same list to TypeScript.

import { List } from './arrays';
import { seedHash } from './hash';
import { prepareTriples } from './triple';

export { lastAnswerLength } from './arrays';
export { assignGroups, createGroups, groupCount } from './groups';
export { keyLines } from './keys';
export { countLineFeeds, scanLines } from './lines';
export { peakBytes, releaseScratch, resetMemory, retain, scratchMark } from './memory';
export { bestRowOfGroups, compareRows, distinctRows, extremeRow, topRows } from './pick';
export { groupRecords, leadersOfGroups } from './rows/grouping';
export { admitRun, createMerger, extendRunWindow, mergeRows } from './rows/merge';
export { createSplitter, split } from './rows/split';
export {
  appendRecords,
  clearStore,
  createStore,
  keepRows,
  reserveStore,
  storeFootprint,
  storeGroups,
  storeTable,
} from './rows/store';
export { joinRows, keyRows, spillRows } from './rows/write';
export { createScanner, scanRows } from './scan';
export { defineStage } from './schemes/stages';
export { dropOutsideRange, dropPrereleases, invalidRows, selectAll, selectedRows, selectsRelease } from './select';
export { dropTies, placeInvalidRows, rankRows, sortRows } from './sort';
export { createTable, sizeTable } from './table';

export function initialize(lowSeed: u32, highSeed: u32): void {
  seedHash(lowSeed, highSeed);
  prepareTriples();
}

/** A list that the host writes input to. */
export function createWindow(): List<u8> {
  return List.create<u8>();
}

/** The address of room for `bytes`. What the window held is lost. */
export function openWindow(window: List<u8>, bytes: u32): usize {
  window.length = 0;
  return window.extend(max<u32>(bytes, 1));
}
