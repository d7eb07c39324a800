// The exports of the command's core: all of the library's, and the functions that split, store and write rows.

export { admitCandidates, mergeSummaries } from './latest/merge';
export * from './library';
export { rowsInRange } from './order/range';
export { dropTies } from './order/sort';
export { currentCandidates } from './rows/candidates';
export { NULL_VALUE, splitColumns } from './rows/columns';
export { clearGroups, numberCells, numberStored, numberTexts } from './rows/dictionary';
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
export { cutImages } from './rows/images';
export { splitJson } from './rows/json/split';
export { countLastLine, countLineBreaks } from './rows/line-counts';
export { createPartitioner, listKeys, MOST_SPLITTERS, partitionRows, setSplitters } from './rows/partition';
export { cutPurls } from './rows/purls';
export { readAgain, refuseVcsOnly, rereadStore } from './rows/read-again';
export { addTieKeys, createRespeller, DESCENDING_COLUMN, joinCells, WHOLE_RECORD } from './rows/respell';
export { createSplitter, findEndingIn, findOtherWidth, HAS_DOUBLED_QUOTES, NO_DELIMITER, split } from './rows/split';
export {
  appendGroups,
  appendRecords,
  clearStore,
  createStore,
  groupFootprint,
  keepRecords,
  keepRows,
  reserveStore,
  scanRecords,
  scatteredBytes,
  schemeNumbers,
  storeFootprint,
  WARM_ROWS,
} from './rows/store';
export { rankTieKeys } from './rows/tie-keys';
export { joinPieces, joinRows, keyRows, rowsLacking, SHARED_PIECE } from './rows/write';
