import { type CommandCore, packSeparator } from './command.js';
import {
  type CommandExports,
  Depth,
  GroupsField,
  ListField,
  type Pointer,
  RowsField,
  StoreField,
  TableField,
  TextsField,
} from './generated/boundary.js';
import { type CoreScheme, createReader } from './load.js';
import { type MergeOptions, mergeRuns, type Run } from './merger.js';
import type { Question } from './question.js';
import { RECORD_WORDS, type Records } from './splitter.js';
import { depthOf, placementOf, Table } from './table.js';

const UNRESERVED_BYTES = 1 << 19;
const FIRST_RESERVE_BYTES = 128 << 20;
/** The batch that takes the store past its budget must fit too. */
const OVERSHOOT_BYTES = 8 << 20;

/** Row numbers in the core's memory, good until the store is next asked anything. */
export interface RowList {
  readonly pointer: Pointer;
  readonly count: number;
}

/** Records, and which of their cells matter: the version's, then any that rows are grouped by. */
export interface KeyedRecords extends Records {
  readonly columns: readonly number[];
}

/** What it takes, beside the bytes that `saved` gave, to bring a store's rows back. */
export interface SavedShape {
  readonly lengths: readonly number[];
  readonly isBare: number;
}

/** A table that also keeps each row's bytes and group, for the command to write back out. */
export class Store extends Table<CommandExports> {
  readonly #store: Pointer;
  #reserved = UNRESERVED_BYTES;
  #hasUnusedEntries = false;

  constructor(core: CommandCore, scheme: CoreScheme) {
    const store = core.wasm.createStore(createReader(core, scheme));
    super(core, core.field(core.field(store, StoreField.rows), RowsField.table));
    this.#store = store;
  }

  /** The bytes that the rows take, and that sorting them would. */
  get footprint(): number {
    return this.core.wasm.storeFootprint(this.#store);
  }

  /** The bytes that the keys of the groups take. */
  get groupFootprint(): number {
    return this.core.wasm.groupFootprint(this.#store);
  }

  /**
   * Call after each batch, to keep room ahead of the rows on their way to a footprint of `budget`. Room costs
   * only address space, but not every system gives that freely: so a small input gets none, and a middling one part.
   */
  makeRoomFor(budget: number, isPruned: boolean): void {
    if (this.footprint < this.#reserved / 4 || this.#reserved >= budget) return;
    this.#reserved = this.#reserved < FIRST_RESERVE_BYTES ? Math.min(budget, FIRST_RESERVE_BYTES) : budget;
    this.core.wasm.reserveStore(this.#store, this.#reserved + OVERSHOOT_BYTES, isPruned);
  }

  /** `marked` has 1 for each record that is a prerelease whatever its text. */
  append(batch: KeyedRecords, byVariant = false, marked?: Uint8Array): void {
    const staged = this.#stage(batch);
    const markedAt = marked ? this.core.copyIn(marked) : 0;
    const { text, records, count, cells } = staged;
    this.core.wasm.appendRecords(this.#store, text, records, count, cells, batch.columns[0], markedAt);
    if (batch.columns.length > 1 || byVariant) staged.group(byVariant, true);
  }

  /** The group that each of some other records would be in, or -1 if no row here has its key. */
  findGroups(batch: KeyedRecords): Int32Array {
    return new Int32Array(this.copied(this.#stage(batch).group(false, false)).buffer);
  }

  #stage({ bytes, records: words, cells: cellWords, columns }: KeyedRecords) {
    const { wasm } = this.core;
    wasm.releaseScratch();
    // The core has room for a key with each cell once.
    const keys = Uint32Array.from(new Set(columns.slice(1)));
    const [text, records, cells, keysAt] = this.core.stage(bytes, words, cellWords, keys);
    const count = words.length / RECORD_WORDS;
    const group = (byVariant: boolean, wereAppended: boolean): Pointer =>
      wasm.groupRecords(
        this.#store,
        text,
        bytes.length,
        records,
        count,
        cells,
        keysAt,
        keys.length,
        byVariant,
        wereAppended,
      );
    return { text, records, count, cells, group };
  }

  /** Drops every other row. */
  keep(rows: Uint32Array): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    wasm.keepRows(this.#store, this.core.stage(rows)[0], rows.length);
    this.pointer = this.core.field(this.#rows, RowsField.table);
  }

  /**
   * Of the rows from `start` on, drops those that a release of the same heat is sure to beat, and those with no version.
   * A heat must keep its number from one call to the next.
   */
  dropOutranked(start: number, heats: Uint32Array, heatCount: number): void {
    this.#hasUnusedEntries = true;
    this.core.wasm.dropOutranked(this.#store, start, this.core.stage(heats)[0], heatCount);
  }

  protected override selectAll(): Pointer {
    return this.#hasUnusedEntries ? this.core.wasm.selectUsed(this.pointer) : super.selectAll();
  }

  /** Reads the first `count` rows again under a scheme that takes all of their versions, and drops the rest. */
  reread(scheme: CoreScheme, count: number = this.rowCount): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    if (count < this.rowCount) wasm.truncateStore(this.#store, count);
    wasm.rereadStore(this.#store, createReader(this.core, scheme));
  }

  clear(): void {
    this.core.wasm.clearStore(this.#store);
  }

  /** The rows in input order, unread. The chunks are good until the store next changes. */
  saved(): { shape: SavedShape; chunks: Uint8Array[] } {
    const lists = this.#savedLists();
    const lengths = lists.map(([list]) => this.core.field(list, ListField.length));
    const chunks = lists.map(([list, itemBytes], i) =>
      this.core.bytesAt(this.core.field(list, ListField.items), lengths[i] * itemBytes),
    );
    return { shape: { lengths, isBare: this.core.field(this.#rows, RowsField.isBare) }, chunks };
  }

  /** Takes back saved rows in place of its own, to be written out. No more can be appended until it is cleared. */
  restore({ lengths, isBare }: SavedShape, run: Run, scheme: CoreScheme): void {
    const { core } = this;
    core.wasm.releaseScratch();
    for (const [i, [list, itemBytes]] of this.#savedLists().entries()) {
      core.wasm.sizeList(list, lengths[i], itemBytes);
      run.read(core.bytesAt(core.field(list, ListField.items), lengths[i] * itemBytes));
    }
    core.words[(this.#rows >>> 2) + RowsField.isBare] = isBare;
    this.reread(scheme);
  }

  #savedLists(): [list: Pointer, itemBytes: number][] {
    const field = (struct: Pointer, index: number): Pointer => this.core.field(struct, index);
    const texts = [RowsField.texts, RowsField.entryTexts].map((index) => field(this.#rows, index));
    const groups = field(this.#store, StoreField.groups);
    const ofBytes = [...texts.map((struct) => field(struct, TextsField.bytes)), field(groups, GroupsField.text)];
    const ofWords = [
      ...texts.map((struct) => field(struct, TextsField.edges)),
      field(groups, GroupsField.edges),
      field(this.#rows, RowsField.groups),
      field(this.pointer, TableField.rows),
      field(this.pointer, TableField.tailReferences),
    ];
    return [
      ...ofBytes.map((list): [Pointer, number] => [list, 1]),
      ...ofWords.map((list): [Pointer, number] => [list, 4]),
    ];
  }

  get #rows(): Pointer {
    return this.core.field(this.#store, StoreField.rows);
  }

  /** A row's version as written, or nothing if it holds none. */
  versionText(row: number): string {
    const { core } = this;
    const texts = core.field(
      this.#rows,
      core.field(this.#rows, RowsField.isBare) ? RowsField.texts : RowsField.entryTexts,
    );
    const entry = core.field(core.list(this.pointer, TableField.rows)[0], row);
    if (entry === 0) return '';
    return this.#text(core.list(texts, TextsField.bytes)[0], core.list(texts, TextsField.edges)[0], entry - 1);
  }

  /** The group of each row from `start` on, or undefined if rows are not grouped. */
  groups(start = 0): Uint32Array | undefined {
    const [items, length] = this.core.list(this.#rows, RowsField.groups);
    return length === 0 ? undefined : this.core.wordsAt(items, length).slice(start);
  }

  get groupCount(): number {
    return this.core.wasm.groupCount(this.core.field(this.#store, StoreField.groups));
  }

  /** A character for each byte of the key, so that keys compare as their cells do. */
  groupKey(group: number): string {
    const groups = this.core.field(this.#store, StoreField.groups);
    return this.#text(this.core.list(groups, GroupsField.text)[0], this.core.list(groups, GroupsField.edges)[0], group);
  }

  #text(bytes: Pointer, edges: Pointer, index: number): string {
    const memory = this.core.bytes;
    let text = '';
    for (
      let at = bytes + this.core.field(edges, index), end = bytes + this.core.field(edges, index + 1);
      at < end;
      at++
    ) {
      text += String.fromCharCode(memory[at]);
    }
    return text;
  }

  hasRelease(question: Question): boolean {
    return this.core.wasm.selectsRelease(this.pointer, this.selectCandidates(question)) !== 0;
  }

  /** Ranks under which the variants and builds of one release are equal. */
  releaseRanks(question: Question): Int32Array {
    return this.ranks(question, Depth.Revision);
  }

  sorted(question: Question, isUnique: boolean, limit: number): RowList {
    const { wasm } = this.core;
    let rows = this.sort(question);
    if (isUnique) rows = wasm.dropTies(this.pointer, rows, wasm.lastAnswerLength(), depthOf(question));
    const pointer = this.placeInvalid(rows, question);
    return { pointer, count: Math.min(limit, wasm.lastAnswerLength()) };
  }

  toList(rows: Uint32Array): RowList {
    return { pointer: this.core.stage(rows)[0], count: rows.length };
  }

  toArray({ pointer, count }: RowList): Uint32Array {
    return this.core.wordsAt(pointer, count).slice();
  }

  /** The rows' text, each followed by the separator. */
  joined(rows: RowList, separator: string): Generator<Uint8Array> {
    const packed = packSeparator(separator);
    const slots = this.core.wasm.indexTexts(this.#store, rows.count);
    return this.#inChunks(rows, (at, count) => this.core.wasm.joinRows(this.#store, slots, at, count, ...packed));
  }

  /** Lines that end in two more cells: the sort key, and whether the version is a prerelease. */
  keyed(rows: RowList, { delimiter, noValue }: { delimiter: string; noValue: string }): Generator<Uint8Array> {
    const packed = packSeparator(noValue);
    return this.#inChunks(rows, (at, count) =>
      this.core.wasm.keyRows(this.#store, at, count, delimiter.charCodeAt(0), ...packed),
    );
  }

  /** The rows as a run to be merged. */
  spilled(rows: RowList, question: Question): Generator<Uint8Array> {
    return this.#inChunks(rows, (at, count) =>
      this.core.wasm.spillRows(this.#store, at, count, depthOf(question), question.descending, placementOf(question)),
    );
  }

  /** The rows of spilled runs, in order. The merge takes over the store's memory, so the store is of no more use. */
  merged(runs: readonly Run[], options: MergeOptions): Generator<Uint8Array> {
    return mergeRuns(this.core, runs, options);
  }

  /** Each chunk is a view of the core's memory, good until the next is asked for. */
  *#inChunks({ pointer, count }: RowList, write: (rows: Pointer, count: number) => number): Generator<Uint8Array> {
    for (let done = 0; done < count; ) {
      done += write(pointer + done * 4, count - done);
      yield this.core.bytesAt(...this.core.list(this.#store, StoreField.output));
    }
  }
}
