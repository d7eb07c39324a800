// What the library's core exports: all that the drop-in's does, the other schemes, and the other questions.

export * from './drop-in';
export { forgetTails } from './latest/candidates';
export { createSummaries } from './latest/summaries';
export { summarize } from './latest/summarize';
export { retain } from './memory/allocator';
export { assignGroups, createGroups, groupCount, NO_GROUP } from './order/groups';
export { profileRows } from './order/profiles';
export { countUpTo } from './order/search';
export { dropMaskedRows, dropPrereleases, invalidRows, selectedRows, selectsRelease } from './order/select';
export { placeInvalidRows, rankRows } from './order/sort';
export { compareRows, distinctRows, topRows } from './order/top-and-distinct';
export { countLineFeeds, scanLines } from './read/lines';
export { clearScanner } from './read/scan';
export { autoReader } from './read/schemes/auto';
export * from './read/schemes/portable';
export {
  goReader,
  semverReader,
  semverReader as cargoReader,
  semverReader as hexReader,
  semverReader as npmReader,
  strictReader,
} from './read/schemes/semver';
export * from './read/schemes/triple-first';
export { dottedReader as hackageReader } from './read/schemes/triple-first';
export { keyLines } from './table/keys';
export { pickRows, sizeTable } from './table/table';
