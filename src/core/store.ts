import type { Scheme } from '../schemes/index.js';
import { type CommandCore, packSeparator } from './command.js';
import { type CommandExports, Depth, type Pointer, StoreField, VersionPart } from './generated/boundary.js';
import { createReader } from './load.js';
import { type MergeOptions, mergeRuns, type Run } from './merger.js';
import type { Question } from './question.js';
import { RECORD_WORDS, type Records } from './splitter.js';
import { depthOf, placementOf, Table } from './table.js';

const VERSION_PARTS = { none: VersionPart.None, variant: VersionPart.Variant, prefix: VersionPart.Prefix };
/** A part of the version that rows may be grouped by. */
export type GroupingPart = keyof typeof VERSION_PARTS;

const UNRESERVED_BYTES = 1 << 19;
const FIRST_RESERVE_BYTES = 256 << 20;
/** The batch that takes the store past its budget must fit too. */
const OVERSHOOT_BYTES = 8 << 20;

/** Row numbers in the core's scratch memory, good until the store next changes. */
export interface RowList {
  readonly pointer: Pointer;
  readonly count: number;
}

/** A table that also keeps each row's bytes and group, for the command to write back out. */
export class Store extends Table<CommandExports> {
  readonly #store: Pointer;
  readonly #groups: Pointer;
  #reserved = UNRESERVED_BYTES;

  constructor(core: CommandCore, scheme: Scheme) {
    const store = core.wasm.createStore(createReader(core, scheme));
    super(core, core.wasm.storeTable(store));
    this.#store = store;
    this.#groups = core.wasm.createGroups();
  }

  /** The bytes that the rows take, and that sorting them would. */
  get footprint(): number {
    return this.core.wasm.storeFootprint(this.#store);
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

  /** `columns` names the version's cell, then any that rows are grouped by. */
  append({ bytes, records, cells }: Records, columns: readonly number[], part: GroupingPart = 'none'): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    const count = records.length / RECORD_WORDS;
    // The core has room for a key with each cell once.
    const unique = Uint32Array.of(columns[0], ...new Set(columns.slice(1)));
    const [text, recordsAt, cellsAt, columnsAt] = this.core.stage(bytes, records, cells, unique);
    wasm.appendRecords(this.#store, text, recordsAt, count, cellsAt, columns[0]);
    if (columns.length === 1 && part === 'none') return;
    const keyCount = unique.length - 1;
    const partCode = VERSION_PARTS[part];
    wasm.groupRecords(
      this.#store,
      this.#groups,
      text,
      bytes.length,
      recordsAt,
      count,
      cellsAt,
      columnsAt,
      keyCount,
      partCode,
    );
  }

  /** Drops every other row. */
  keep(rows: Uint32Array): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    wasm.keepRows(this.#store, this.core.stage(rows)[0], rows.length);
    this.pointer = wasm.storeTable(this.#store);
  }

  clear(): void {
    this.core.wasm.clearStore(this.#store);
  }

  hasRelease(question: Question): boolean {
    return this.core.wasm.selectsRelease(this.pointer, this.selectCandidates(question)) !== 0;
  }

  sorted(question: Question, isUnique: boolean, limit: number): RowList {
    const { wasm } = this.core;
    let rows = this.sort(question);
    if (isUnique) rows = wasm.dropTies(this.pointer, rows, wasm.lastAnswerLength(), depthOf(question));
    const pointer = this.placeInvalid(rows, question);
    return { pointer, count: Math.min(limit, wasm.lastAnswerLength()) };
  }

  /** The newest `limit` rows of each group, in group order. */
  leaders(question: Question, limit: number, isUnique: boolean): Uint32Array {
    const { wasm } = this.core;
    const groupCount = wasm.groupCount(this.#groups);
    if (limit === 1) return this.bestOfGroups(question, wasm.storeGroups(this.#store), groupCount);
    const order = wasm.sortRows(this.pointer, this.selectCandidates(question), Depth.Precedence, true);
    const count = wasm.lastAnswerLength();
    const groups = wasm.storeGroups(this.#store);
    const prefersReleases = question.prerelease === 'fallback';
    const most = Math.min(limit, count);
    return this.core.answerWords(
      wasm.leadersOfGroups(this.pointer, order, count, groups, groupCount, most, prefersReleases, isUnique),
    );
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
    return this.#inChunks(rows, (at, count) => this.core.wasm.joinRows(this.#store, at, count, ...packed));
  }

  /** Lines that end in two more cells: the sort key, and whether the version is a prerelease. */
  keyed(rows: RowList, { delimiter, noValue }: { delimiter: string; noValue: string }): Generator<Uint8Array> {
    const packed = packSeparator(noValue);
    return this.#inChunks(rows, (at, count) =>
      this.core.wasm.keyRows(this.#store, at, count, delimiter.charCodeAt(0), ...packed),
    );
  }

  /** The rows as a run for a Merger. */
  spilled(rows: RowList, question: Question): Generator<Uint8Array> {
    return this.#inChunks(rows, (at, count) =>
      this.core.wasm.spillRows(this.#store, at, count, question.descending, placementOf(question)),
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
