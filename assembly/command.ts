// What the command's core exports: all that the library's does, and the machinery for rows.

export * from './library';
export { selectUsed } from './order/select';
export { dropTies } from './order/sort';
export { groupRecords } from './rows/grouping';
export * from './rows/input';
export { admitRun, createMerger, extendRunWindow, mergeRows } from './rows/merge';
export { dropOutranked } from './rows/outranked';
export {
  appendRecords,
  clearStore,
  createStore,
  groupFootprint,
  keepRows,
  rereadStore,
  reserveStore,
  sizeList,
  storeFootprint,
  truncateStore,
} from './rows/store';
export { indexTexts, joinRows, keyRows, spillRows } from './rows/write';
