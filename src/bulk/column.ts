import { checkRowCount } from '../core/core.js';
import type { TableInput } from '../core/load.js';
import { numberNames } from '../core/names.js';
import { SavedTable } from '../core/saved-table.js';
import type { Table } from '../core/table.js';
import { Trait } from '../key/traits.js';
import { readParts } from '../schemes/errors.js';
import { findScheme, type Scheme } from '../schemes/index.js';
import { describe, wholeNumber } from '../text/error.js';
import { textOf, type VersionLike } from '../version/operand.js';
import { optionsOf } from '../version/options.js';
import type { Range } from '../version/range.js';
import { Version } from '../version/version.js';
import { type ArrowVector, arrowSlices, arrowText, arrowValues, hasUtf8Buffers, isArrowVector } from './arrow.js';
import { ListTexts } from './distinct.js';
import { checkArray, checkKeyCount, groupsOf } from './grouping.js';
import { latestOfEach } from './latest/list-functions.js';
import { firstSchemeOf, readingOfAuto } from './latest/schemes.js';
import { lineReader, withoutByteOrderMark } from './lines.js';
import { dedupedRows } from './list-functions.js';
import {
  isOnlyATag,
  readingOf,
  refuse,
  refusedRow,
  schemesOfList,
  textOfItem,
  withImpliedScheme,
} from './list-scheme.js';
import {
  type BulkOptions,
  type DedupeOptions,
  dedupesByText,
  type ListOptions,
  type ListScheme,
  type ListSchemeName,
  listOptionsOf,
  type Query,
  queriesOf,
} from './query.js';
import type { Row } from './signatures.js';

/** What one question may set, over the options that the column was made with. */
export type ColumnOptions = Omit<BulkOptions, 'scheme'>;

type TextReader = (row: number) => string | null;

/**
 * Versions that are parsed once and asked about many times. Answers are row indices.
 * The garbage collector frees a column like any other object.
 */
export class VersionColumn {
  readonly length: number;
  readonly scheme: Scheme;
  readonly #input: TableInput;
  readonly #textOf: TextReader;
  readonly #texts: ListTexts;
  readonly #defaults: ListOptions;
  /** Under `auto`, a question may need the rows read in another way than the column as a whole does. */
  readonly #tables = new Map<ListScheme, SavedTable>();
  /** The scheme of the table that answers most questions. */
  readonly #reading: ListScheme;

  private constructor(
    input: TableInput,
    options: ListOptions,
    reading: ListScheme,
    reader: (rows: number) => TextReader,
  ) {
    this.#input = input;
    this.#defaults = { ...options };
    this.length = this.#table(reading).rowCount;
    this.#textOf = reader(this.length);
    this.#texts = new ListTexts(this.length, this.#textOf, numberNames);
    const query = queriesOf(options, 'include', this.#texts)(firstSchemeOf(reading));
    this.scheme =
      reading === 'auto' ? this.#table(reading).ask((table) => schemesOfList(table, reading, query).of(0)) : reading;
    // Rows outside the family of `like` do not count towards the scheme, so the first table may hold some that this
    // scheme refuses.
    const isAsRead = this.scheme === query.scheme && !query.mask && (this.#table(reading).traits & Trait.VcsOnly) === 0;
    this.#reading = isAsRead ? reading : this.scheme;
    if (this.#reading !== reading) this.#tables.clear();
    this.#query(undefined);
  }

  /** From strings or Versions, or from an Arrow vector of strings, whose nulls are invalid rows. */
  static from(versions: readonly Row[] | ArrowVector, options?: ListOptions | ListSchemeName): VersionColumn {
    const given = withImpliedScheme(listOptionsOf(options), Array.isArray(versions) ? versions : []);
    if (isArrowVector(versions) && hasUtf8Buffers(versions)) {
      const input = { slices: () => arrowSlices(versions), rows: versions.length };
      return new VersionColumn(input, given, readingOf(given, [], false), () => (row) => arrowText(versions, row));
    }
    if (!isArrowVector(versions)) checkArray('versions', versions);
    checkRowCount(versions.length);
    const items = [...versions];
    const hasVersions = items.some((item) => item instanceof Version);
    const strings = (hasVersions ? items.map(textOfItem) : items) as (string | null)[];
    return new VersionColumn({ strings }, given, readingOf(given, items, hasVersions), () => (row) => strings[row]);
  }

  /** From UTF-8 with a row on each line. The bytes are not copied: `at` reads them, so leave them as they are. */
  static fromBytes(bytes: Uint8Array, options?: ListOptions | ListSchemeName): VersionColumn {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`bytes must be a Uint8Array; found ${describe(bytes)}`);
    const lines = withoutByteOrderMark(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    const given = withImpliedScheme(listOptionsOf(options), []);
    return new VersionColumn({ lines }, given, readingOf(given, [], false), (rows) => lineReader(lines, rows));
  }

  /** A row's text as it was given. A negative row counts from the end. */
  at(row: number | undefined): string | null | undefined {
    if (row === undefined) return undefined;
    const index = row < 0 ? row + this.length : row;
    return Number.isInteger(index) && index >= 0 && index < this.length ? this.#textOf(index) : undefined;
  }

  /** The rows that hold no version. */
  get invalidRows(): Uint32Array {
    const saved = this.#table();
    return saved.invalidCount === 0 ? new Uint32Array() : saved.ask((table) => table.invalidRows());
  }

  sortIndices(options?: ColumnOptions): Uint32Array {
    return this.#ask(options, (table, query) => table.sortedRows(query));
  }

  /** Each row's place among the distinct versions, from 0. It is -1 for a row that is invalid or filtered out. */
  ranks(options?: ColumnOptions): Int32Array {
    return this.#ask(options, (table, query) => table.ranks(query));
  }

  /** The first row of each precedence, in input order. */
  dedupe(options?: Omit<DedupeOptions, 'scheme'>): Uint32Array {
    return this.#ask(options, (table, query) => dedupedRows(table, query, this.#textOf, dedupesByText(options ?? {})));
  }

  min(options?: ColumnOptions): number | undefined {
    return this.#ask(options, (table, query) => table.extremeRow(query, -1));
  }

  max(options?: ColumnOptions): number | undefined {
    return this.#ask(options, (table, query) => table.extremeRow(query, 1));
  }

  /** The row of the highest release, or if there is none of the highest prerelease. */
  latest(asked?: ColumnOptions): number | undefined {
    const options = this.#options(asked);
    const reading = this.#readingFor(options);
    return this.#table(reading)
      .ask((parsed) => latestOfEach({ parsed, reading, options, texts: this.#texts }))
      .at(0);
  }

  /** The rows of the `k` highest versions, highest first. */
  top(k: number, options?: ColumnOptions): Uint32Array {
    return this.#ask(options, (table, query) =>
      table.topRows(query, k === Number.POSITIVE_INFINITY ? k : wholeNumber('k', k)),
    );
  }

  /** The latest row of each key that has one, with keys in order of first appearance. */
  latestBy(keys: readonly unknown[] | ArrowVector<unknown>, asked?: ColumnOptions): Uint32Array {
    const options = this.#options(asked);
    // Each key's rows choose their own scheme, whatever the column as a whole came to.
    const reading = options.scheme === 'auto' ? readingOfAuto(options) : this.#readingFor(options);
    return this.#table(reading).ask((parsed) => {
      const list = { parsed, reading, options, texts: this.#texts };
      if (!isArrowVector(keys)) return latestOfEach(list, groupsOf(parsed, keys));
      if (!hasUtf8Buffers(keys)) return latestOfEach(list, groupsOf(parsed, arrowValues(keys)));
      checkKeyCount(keys.length, this.length);
      return latestOfEach(list, parsed.numberNames({ slices: arrowSlices(keys), rows: keys.length }));
    });
  }

  /** The rows in a range, in input order. */
  filter(range: Range | string, options?: ColumnOptions): Uint32Array {
    return this.#ask({ ...options, range: range ?? null }, (table, query) => table.selectedRows(query));
  }

  /** -1, 0 or 1 for each row against one version, or against the same row of a column. NaN where a row is invalid. */
  compare(other: VersionLike | VersionColumn, options?: Pick<ColumnOptions, 'build'>): Float32Array {
    const query = this.#query(options);
    if (!(other instanceof VersionColumn)) {
      const text = textOf(other, this.scheme);
      readParts(text, this.scheme);
      return this.#table().compare(new SavedTable({ strings: [text] }, this.scheme), query);
    }
    if (other.length !== this.length)
      throw new RangeError(`Columns of ${this.length} and ${other.length} rows cannot be compared`);
    if (other.scheme !== this.scheme)
      throw new TypeError(`A ${this.scheme} and a ${other.scheme} column cannot be compared`);
    return this.#table().compare(other.#table(), query);
  }

  /** Each row's `sortKey`, or null for an invalid row. */
  sortKeys(): (string | null)[] {
    return this.#table().ask((table) => table.sortKeys());
  }

  #table(reading: ListScheme = this.#reading): SavedTable {
    const table = this.#tables.get(reading) ?? new SavedTable(this.#input, reading);
    this.#tables.set(reading, table);
    return table;
  }

  #options(asked: ListOptions | undefined): ListOptions {
    const { scheme, ...own } = optionsOf(asked);
    if (scheme !== undefined && findScheme(scheme) !== this.scheme && scheme !== this.#defaults.scheme) {
      throw new TypeError(`This column was read as ${this.scheme}; pass the scheme when making it`);
    }
    return { ...this.#defaults, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) };
  }

  /** A column that nobody said was SemVer is read as tags for a `like` that is a tag, or a range that `auto` would. */
  #readingFor({ range, like }: ListOptions): ListScheme {
    const { scheme } = this.#defaults;
    const isOpen = scheme === 'auto' ? this.scheme !== 'vcs' : scheme === undefined && this.scheme === 'semver';
    const isLikeATag = like !== undefined && isOnlyATag(textOfItem(like));
    return isOpen && (isLikeATag || readingOfAuto({ like, range: scheme && range }) === 'tag') ? 'tag' : this.#reading;
  }

  #query(asked: ListOptions | undefined): Query {
    const options = this.#options(asked);
    const query = queriesOf(options, 'include', this.#texts)(firstSchemeOf(this.#readingFor(options)));
    const rows = { invalidCount: this.#table().invalidCount, invalidRows: () => this.invalidRows };
    refuse(refusedRow(rows, query), this.#textOf, () => query.scheme);
    return query;
  }

  #ask<Answer>(options: ListOptions | undefined, ask: (table: Table, query: Query) => Answer): Answer {
    const query = this.#query(options);
    return this.#table(query.scheme === this.scheme ? this.#reading : query.scheme).ask((table) => ask(table, query));
  }
}
