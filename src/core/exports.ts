/** An address in the core's memory. One past 2 GiB arrives negative: use `>>> 0` before indexing with it. */
export type Pointer = number;
type Flag = boolean | number;

/** What assembly/index.ts exports; each function is documented where it is defined. */
// biome-ignore format: one function a line
export interface CoreExports {
  readonly memory: WebAssembly.Memory;
  initialize(lowSeed: number, highSeed: number): void;
  defineStage(word: Pointer, length: number, mark: number): void;

  resetMemory(): void;
  releaseScratch(): void;
  scratchMark(): Pointer;
  peakBytes(): number;
  retain(bytes: bigint): Pointer;
  createWindow(): Pointer;
  openWindow(window: Pointer, bytes: number): Pointer;
  lastAnswerLength(): number;

  createTable(expectedRows: number): Pointer;
  sizeTable(table: Pointer, rows: number, entries: number, tailBytes: number, tails: number, invalid: number): void;
  createScanner(table: Pointer, scheme: number, expectedRows: number): Pointer;
  scanRows(scanner: Pointer, text: Pointer, starts: Pointer, ends: Pointer, count: number): void;
  scanLines(scanner: Pointer, text: Pointer, length: number): number;
  countLineFeeds(text: Pointer, length: number): number;

  selectAll(table: Pointer): Pointer;
  selectsRelease(table: Pointer, selection: Pointer): number;
  dropPrereleases(table: Pointer, selection: Pointer): void;
  dropOutsideRange(table: Pointer, selection: Pointer, bounds: Pointer, kinds: Pointer, includesPrereleases: Flag): void;
  selectedRows(table: Pointer, selection: Pointer): Pointer;
  invalidRows(table: Pointer): Pointer;

  sortRows(table: Pointer, selection: Pointer, depth: number, isDescending: Flag): Pointer;
  rankRows(table: Pointer, selection: Pointer, depth: number, isDescending: Flag): Pointer;
  dropTies(table: Pointer, rows: Pointer, count: number, depth: number): Pointer;
  placeInvalidRows(table: Pointer, rows: Pointer, count: number, placement: number): Pointer;
  extremeRow(table: Pointer, selection: Pointer, depth: number, direction: number): number;
  topRows(table: Pointer, selection: Pointer, depth: number, limit: number): Pointer;
  distinctRows(table: Pointer, selection: Pointer, depth: number): Pointer;
  compareRows(table: Pointer, other: Pointer, depth: number): Pointer;
  keyLines(table: Pointer, start: number, end: number): Pointer;

  createGroups(): Pointer;
  groupCount(groups: Pointer): number;
  assignGroups(groups: Pointer, text: Pointer, starts: Pointer, ends: Pointer, count: number, out: Pointer): void;
  bestRowOfGroups(table: Pointer, selection: Pointer, depth: number, groups: Pointer, groupCount: number, prefersReleases: Flag): Pointer;
  leadersOfGroups(table: Pointer, order: Pointer, count: number, groups: Pointer, groupCount: number, limit: number, prefersReleases: Flag, isUnique: Flag): Pointer;

  createSplitter(): Pointer;
  split(splitter: Pointer, text: Pointer, length: number, delimiter: number, isFinal: Flag): number;

  createStore(scheme: number): Pointer;
  storeTable(store: Pointer): Pointer;
  storeGroups(store: Pointer): Pointer;
  storeFootprint(store: Pointer): number;
  reserveStore(store: Pointer, bytes: number, isPruned: Flag): void;
  clearStore(store: Pointer): void;
  appendRecords(store: Pointer, text: Pointer, records: Pointer, count: number, cells: Pointer, column: number): void;
  groupRecords(store: Pointer, groups: Pointer, text: Pointer, textLength: number, records: Pointer, count: number, cells: Pointer, columns: Pointer, keyCount: number, part: number): void;
  keepRows(store: Pointer, kept: Pointer, count: number): void;
  joinRows(store: Pointer, order: Pointer, count: number, separator: number, separatorLength: number): number;
  keyRows(store: Pointer, order: Pointer, count: number, delimiter: number): number;
  spillRows(store: Pointer, order: Pointer, count: number, isDescending: Flag, placement: number): number;

  createMerger(runCount: number, isDescending: Flag, isUnique: Flag, dropsPrereleases: Flag): Pointer;
  extendRunWindow(merger: Pointer, run: number, bytes: number): Pointer;
  admitRun(merger: Pointer, run: number): number;
  mergeRows(merger: Pointer, rowLimit: number, separator: number, separatorLength: number): number;
}
