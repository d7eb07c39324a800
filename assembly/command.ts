// The exports of the command's core: all of the library's, and the functions that split, store and write rows.

export { challengeRows, mergeSummaries } from './latest/merge';
export { forgetTails } from './latest/summaries';
export * from './library';
export { dropTies } from './order/sort';
export { unbeatenRows } from './rows/candidates';
export {
  createEncodedRows,
  decodeRows,
  encodeGroups,
  encodeRecords,
  encodeStore,
  refillRows,
  sampleRows,
} from './rows/encoded';
export { REFUSED_RANK, sortGroups } from './rows/grouped-sort';
export { groupRecords } from './rows/grouping';
export * from './rows/input';
export { schemeNumbers } from './rows/own-schemes';
export { createPartitioner, listKeys, MOST_SPLITTERS, partitionRows, setSplitters } from './rows/partition';
export { clearGroups, numberRecordPrefixes, numberStoredPrefixes } from './rows/prefixes';
export {
  appendGroups,
  appendRecords,
  clearScanner,
  clearStore,
  createStore,
  groupFootprint,
  keepRecords,
  keepRows,
  readAgain,
  refuseNotTags,
  rereadStore,
  reserveStore,
  scanRecords,
  scatteredBytes,
  storeFootprint,
  WARM_ROWS,
} from './rows/store';
export { joinRows, keyRows } from './rows/write';
