// What the command's core exports: all that the library's does, and the machinery for rows.

export { forgetTails } from './latest/summaries';
export * from './library';
export { dropTies } from './order/sort';
export { unbeatenRows } from './rows/candidates';
export { sortGroups } from './rows/grouped-sort';
export { groupRecords } from './rows/grouping';
export * from './rows/input';
export { admitRun, createMerger, extendRunWindow, mergeRows } from './rows/merge';
export {
  appendGroups,
  appendRecords,
  clearScanner,
  clearStore,
  createStore,
  groupFootprint,
  keepRows,
  readAgain,
  rereadStore,
  reserveStore,
  scanRecords,
  sizeList,
  storeFootprint,
} from './rows/store';
export { indexTexts, joinRows, keyRows, spillRows } from './rows/write';
