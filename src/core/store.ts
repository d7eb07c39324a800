import { Trait } from '../key/traits.js';
import { latin1 } from '../text/latin1.js';
import { type CommandCore, packSeparator } from './command.js';
import type { CopiedRecords } from './copied-records.js';
import { decodePieces, EncodedRows } from './encoded-rows.js';
import {
  type CommandExports,
  GroupsField,
  type KeyField,
  type Pointer,
  REFUSED_RANK,
  RowsField,
  StoreField,
  TableField,
  TextsField,
} from './generated/boundary.js';
import { type CoreScheme, createReader } from './load.js';
import type { Question } from './question.js';
import { ScannedTable } from './scanned-table.js';
import { SchemeReaders } from './scheme-readers.js';
import type { Summarizer } from './summarizer.js';
import { depthOf, placementOf, Table } from './table.js';
import { WordBuffer } from './word-buffer.js';

export { KeyField } from './generated/boundary.js';

const UNRESERVED_BYTES = 1 << 19;
const FIRST_RESERVE_BYTES = 128 << 20;
/** The batch that takes the store past its budget must fit too. */
const OVERSHOOT_BYTES = 8 << 20;
const PIECE_BYTES = 1 << 19;
const LONGEST_FLAT_SUM = 12;

/** Row numbers in the core's memory, good until the store is next asked anything. */
export interface RowList {
  readonly pointer: Pointer;
  readonly count: number;
}

/** For each row, a number for the name before its version, which is below `count`. With no `numbers`, all are 0. */
export interface RowNames {
  readonly numbers: Uint32Array | undefined;
  readonly count: number;
}

/** A table that also keeps each row's bytes and group, for the command to write back out. */
export class Store extends Table<CommandExports> {
  readonly #store: Pointer;
  readonly #assigned = new WordBuffer();
  readonly #readers = new SchemeReaders(this.core);
  #reserved = UNRESERVED_BYTES;
  /** The rows under another scheme than they were stored in. */
  #reread: ScannedTable | undefined;

  /** With `hasTieKeys`, each row must have been through `Respeller.addTieKeys`. */
  constructor(
    core: CommandCore,
    scheme: CoreScheme,
    readonly hasTieKeys = false,
  ) {
    const store = core.wasm.createStore(createReader(core, scheme), hasTieKeys);
    super(core, core.field(core.field(store, StoreField.rows), RowsField.table), scheme);
    this.#store = store;
  }

  /** The address of the store itself. The inherited `pointer` is the address of its table. */
  get storePointer(): Pointer {
    return this.#store;
  }

  /** The bytes that the rows take, and that sorting them would. */
  get footprint(): number {
    return this.core.wasm.storeFootprint(this.#store);
  }

  /**
   * The bytes that a sort would read in random order. Short rows that repeat add few, since they share their entries.
   */
  get scatteredBytes(): number {
    return this.core.wasm.scatteredBytes(this.#store);
  }

  /** The bytes that the keys of the groups take. */
  get groupFootprint(): number {
    return this.core.wasm.groupFootprint(this.#store);
  }

  /**
   * Reserves room for the store to grow towards `budget` bytes, and is called after each batch. Room costs only address
   * space, but some systems limit that. So a small input gets none, and a larger one gets it in two steps.
   */
  makeRoomFor(budget: number, isPruned: boolean): void {
    if (this.footprint < this.#reserved / 4 || this.#reserved >= budget) return;
    this.#reserved = this.#reserved < FIRST_RESERVE_BYTES ? Math.min(budget, FIRST_RESERVE_BYTES) : budget;
    this.core.wasm.reserveStore(this.#store, this.#reserved + OVERSHOOT_BYTES, isPruned);
  }

  append(copied: CopiedRecords): void {
    this.core.wasm.appendRecords(this.#store, ...copied.versions, ...this.#readers.of(copied));
  }

  /** Call after `append`, with the groups of those rows. */
  appendGroups(groups: Uint32Array): void {
    this.core.wasm.appendGroups(this.#store, this.core.copyIn(groups), groups.length);
  }

  /**
   * The group of each record, good until the next call. With `variants`, whose last rows they are, each variant has
   * groups of its own.
   */
  assignGroups(copied: CopiedRecords, variants?: Table): Uint32Array {
    const { wasm } = this.core;
    const pointer = wasm.groupRecords(this.#groups, ...copied.keys, variants?.pointer ?? 0, true);
    const groups = this.#assigned.copy(this.core.wordsAt(pointer, wasm.lastAnswerLength()));
    wasm.releaseScratch();
    return groups;
  }

  /** Adds the groups that another store encoded, and returns the number here of each. */
  addGroups(pieces: readonly Uint8Array[]): Uint32Array {
    const numbers = new Uint32Array(pieces.reduce((most, { length }) => most + length, 0));
    let count = 0;
    for (const copied of decodePieces(this.core, pieces)) {
      const groups = this.assignGroups(copied);
      numbers.set(groups, count);
      count += groups.length;
    }
    return numbers.subarray(0, count);
  }

  /** The group that each of some other records would be in, or -1 if no row here has its key. */
  findGroups(copied: CopiedRecords): Int32Array {
    const groups = this.core.wasm.groupRecords(this.#groups, ...copied.keys, 0, false);
    return new Int32Array(this.core.takeAnswer(groups).buffer);
  }

  /**
   * The stored candidates that may still be among their package's latest, given what the summarizer has counted since.
   */
  currentCandidates({ pointer }: Summarizer, packages: Uint32Array): Uint32Array {
    const { core } = this;
    return core.takeAnswer(core.wasm.currentCandidates(this.#store, pointer, core.copyIn(packages)));
  }

  /** Drops every other row. */
  keep(rows: Uint32Array): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    wasm.keepRows(this.#store, this.core.copyToWindow(rows)[0], rows.length);
    this.pointer = this.core.field(this.#rows, RowsField.table);
  }

  /** Reads the rows under another scheme, into a table that is valid until this is next called. */
  override readAgain(scheme: CoreScheme, wanted: Uint8Array | undefined): Table {
    const { core } = this;
    this.#reread ??= new ScannedTable(core, scheme, 0, 4 * this.rowCount);
    this.#reread.clear(scheme);
    core.wasm.readAgain(this.#store, this.#reread.scanner, wanted ? core.copyToWindow(wanted)[0] : 0);
    core.wasm.releaseScratch();
    return this.#reread;
  }

  /** Reads its rows, and those to come, as tags. They must have been read under `auto`. */
  switchToTags(): void {
    const { core } = this;
    core.wasm.releaseScratch();
    if (this.traits & Trait.VcsOnly) core.wasm.refuseVcsOnly(this.#store);
    this.pointer = core.field(this.#rows, RowsField.table);
    core.wasm.releaseScratch();
    core.wasm.rereadStore(this.#store, createReader(core, 'tag'));
    this.reading = 'tag';
  }

  /** Drops its rows, but not its groups. */
  clear(): void {
    this.core.wasm.clearStore(this.#store);
  }

  /** Its rows as any core can read them, in pieces of about `pieceBytes`. Each is good until the next is asked for. */
  encodedRows(pieceBytes: number = PIECE_BYTES): Generator<Uint8Array> {
    return this.#encoded(this.core.wasm.encodeStore, this.rowCount, pieceBytes);
  }

  /** As `encodedRows`, for the groups. Each becomes a row that holds only the group's key. */
  encodedGroups(): Generator<Uint8Array> {
    return this.#encoded(this.core.wasm.encodeGroups, this.groupCount, PIECE_BYTES);
  }

  *#encoded(encode: CommandExports['encodeStore'], count: number, pieceBytes: number): Generator<Uint8Array> {
    const rows = new EncodedRows(this.core, 2 * pieceBytes);
    for (let done = 0; done < count; yield rows.bytes) done = encode(rows.pointer, this.#store, done, pieceBytes);
  }

  get #groups(): Pointer {
    return this.core.field(this.#store, StoreField.groups);
  }

  get #rows(): Pointer {
    return this.core.field(this.#store, StoreField.rows);
  }

  /** A row's version as written, or nothing if it holds none. */
  versionText(row: number): string {
    const { core } = this;
    const texts = core.field(
      this.#rows,
      core.field(this.#rows, RowsField.isVersionOnly) ? RowsField.texts : RowsField.entryTexts,
    );
    const entry = core.field(core.list(this.pointer, TableField.rows)[0], row);
    if (entry === 0) return '';
    return this.#text(core.list(texts, TextsField.bytes)[0], core.list(texts, TextsField.edges)[0], entry - 1);
  }

  /** All of a row's text, with one character for each byte. */
  rowText(row: number): string {
    const { core } = this;
    if (core.field(this.#rows, RowsField.isVersionOnly)) return this.versionText(row);
    const texts = core.field(this.#rows, RowsField.texts);
    const text = this.#text(core.list(texts, TextsField.bytes)[0], core.list(texts, TextsField.edges)[0], row);
    return this.hasTieKeys ? text.slice(4 + Buffer.from(text.slice(0, 4), 'latin1').readUInt32LE()) : text;
  }

  /** For each row, a number that is lower if its tie key is. It is undefined if the rows have none. */
  tieRanks(): Uint32Array | undefined {
    return this.hasTieKeys ? this.core.takeAnswer(this.core.wasm.rankTieKeys(this.#store)) : undefined;
  }

  /** The group of each row. Rows that are not grouped are all of group 0. */
  groups(): Uint32Array {
    const [items, length] = this.core.list(this.#rows, RowsField.groups);
    return length === 0 ? new Uint32Array(this.rowCount) : this.core.wordsAt(items, length).slice();
  }

  /** For rows that name their schemes, the number of each row's. */
  schemeNumbers(): Uint8Array {
    return new Uint8Array(this.core.takeAnswer(this.core.wasm.schemeNumbers(this.#store)));
  }

  get groupCount(): number {
    return this.core.wasm.groupCount(this.#groups);
  }

  /** A group's key, with one character for each byte, so that keys compare as their cells do. */
  groupKey(group: number): string {
    const groups = this.#groups;
    return this.#text(this.core.list(groups, GroupsField.text)[0], this.core.list(groups, GroupsField.edges)[0], group);
  }

  /** A group's cells in Latin-1, with a zero between them. `hasVariant` says that its key ends in a variant. */
  groupCells(group: number, hasVariant: boolean): string {
    const key = this.groupKey(group);
    return unescaped(hasVariant ? key.slice(0, Math.max(0, key.lastIndexOf('\0'))) : key);
  }

  #text(bytes: Pointer, edges: Pointer, index: number): string {
    const memory = this.core.bytes;
    const [start, end] = [bytes + this.core.field(edges, index), bytes + this.core.field(edges, index + 1)];
    // V8 keeps a longer sum of strings as a chain of its pieces, which is slow to read.
    if (end - start > LONGEST_FLAT_SUM) return latin1(memory.subarray(start, end));
    let text = '';
    for (let at = start; at < end; at++) text += String.fromCharCode(memory[at]);
    return text;
  }

  /** The rows in the order of `table`, which is this one or one that `under` gave. */
  sorted(table: Table, question: Question, isUnique: boolean): RowList {
    const { wasm } = this.core;
    const dropTies = (rows: Pointer): Pointer =>
      wasm.dropTies(table.pointer, rows, wasm.lastAnswerLength(), depthOf(question));
    return { pointer: table.sortInCore(question, isUnique ? dropTies : undefined), count: wasm.lastAnswerLength() };
  }

  /** The ranks in `table`, which is this one or one that `under` gave, as `sortedInGroups` takes them. */
  ranksToSort(table: Table, question: Question): Int32Array {
    const ranks = table.ranks(question);
    if (this.traits & Trait.VcsOnly) for (const row of table.invalidRows()) ranks[row] = REFUSED_RANK;
    return ranks;
  }

  /**
   * The rows by the bytes of their groups' keys, and then by their ranks, which are given or are those in a table.
   * With `unique`, there is one of each rank and name in a group.
   */
  sortedInGroups(ranks: Int32Array | Table, question: Question, unique: RowNames | undefined): RowList {
    const { core } = this;
    const ranksAt = ranks instanceof Table ? ranks.rankInCore(question) : core.copyIn(ranks);
    const names = unique?.numbers ? core.copyIn(unique.numbers) : 0;
    const pointer = core.wasm.sortGroups(this.#store, ranksAt, placementOf(question), names, unique?.count ?? 0);
    return { pointer, count: core.wasm.lastAnswerLength() };
  }

  toList(rows: Uint32Array): RowList {
    return { pointer: this.core.copyToWindow(rows)[0], count: rows.length };
  }

  toArray({ pointer, count }: RowList): Uint32Array {
    return this.core.wordsAt(pointer, count).slice();
  }

  /** The rows' text, each followed by the separator. */
  joined(rows: RowList, separator: string): Generator<Uint8Array> {
    const packed = packSeparator(separator);
    return this.#inChunks(rows, (at, count) => this.core.wasm.joinRows(this.#store, at, count, ...packed));
  }

  /** The rows for which `keyed` must be given a field. They are the same for each of the three numbers. */
  rowsLacking(field: KeyField): Uint32Array {
    return this.core.takeAnswer(this.core.wasm.rowsLacking(this.#store, field));
  }

  /** Lines that end in a cell for each field. See `keyRows` in assembly/rows/write.ts. */
  keyed(
    rows: Uint32Array,
    fields: readonly KeyField[],
    given: { readonly pieces: Uint32Array; readonly texts: Pointer } | undefined,
    { delimiter, noValue }: { delimiter: string; noValue: string },
  ): Generator<Uint8Array> {
    const arrays = [rows, Uint32Array.from(fields), ...(given ? [given.pieces] : [])];
    const [pointer, fieldsAt, piecesAt = 0] = this.core.copyToWindow(...arrays);
    const cells = [fieldsAt, fields.length, piecesAt, given?.texts ?? 0, delimiter.charCodeAt(0)] as const;
    const blank = packSeparator(noValue);
    return this.#inChunks({ pointer, count: rows.length }, (at, count) =>
      this.core.wasm.keyRows(this.#store, at, count, ...cells, ...blank),
    );
  }

  /** Each chunk is a view of the core's memory, good until the next is asked for. */
  *#inChunks({ pointer, count }: RowList, write: (rows: Pointer, count: number) => number): Generator<Uint8Array> {
    for (let done = 0; done < count; ) {
      done += write(pointer + done * 4, count - done);
      yield this.core.bytesAt(...this.core.list(this.#store, StoreField.output));
    }
  }
}

/** Undoes the escapes that assembly/rows/grouping.ts writes in each cell of a key but the last. */
export function unescaped(cells: string): string {
  return cells.includes('\x01') ? cells.replaceAll('\x01\x01', '\0').replaceAll('\x01\x02', '\x01') : cells;
}
