import { checkRowCount } from '../core/core.js';
import { Table } from '../core/table.js';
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
import { numberValues } from './joins/name-index.js';
import { type KeptRows, type KeptTable, keepTable, type RowSource, sourceOf } from './kept-table.js';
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
  versionsOf,
  withImpliedScheme,
} from './list-scheme.js';
import {
  type BulkOptions,
  type DedupeOptions,
  dedupesByText,
  type ListScheme,
  type ListSchemeName,
  listOptionsOf,
  type Query,
  queriesOf,
} from './query.js';
import type { Row } from './signatures.js';

/** What one question may set, over the options that the column was made with. */
export type ColumnOptions = Omit<BulkOptions, 'scheme'>;

type Text = string | null;

/**
 * Versions that are parsed once and asked about many times. Answers are row indices. The garbage collector frees a
 * column like any other object.
 *
 * @example
 * const column = VersionColumn.from(['1.10.0', '1.2.0', '2.0.0']);
 * column.filter('^1'); // => Uint32Array.of(0, 1)
 * column.at(column.max()); // => '2.0.0'
 */
export class VersionColumn {
  /** How many rows it has, with the invalid ones. */
  readonly length: number;
  /** The scheme of its rows. Under `auto`, it is the one chosen for the whole column. */
  readonly scheme: Scheme;
  readonly #source: RowSource<Text>;
  readonly #textOf: (row: number) => Text;
  readonly #texts: ListTexts;
  readonly #defaults: BulkOptions;
  /** Under `auto`, a question may need the rows read in another way than the column as a whole does. */
  readonly #tables = new Map<ListScheme, KeptTable>();
  /** The scheme of the table that answers most questions. */
  readonly #reading: ListScheme;

  private constructor(source: RowSource<Text>, options: BulkOptions, reading: ListScheme) {
    this.#source = source;
    this.#defaults = { ...options };
    this.length = this.#table(reading).rowCount;
    this.#textOf = source.readerOf(this.length);
    this.#texts = new ListTexts(this.length, this.#textOf, (texts) => numberValues(texts)[0]);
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
  static from(versions: readonly Row[] | ArrowVector, options?: BulkOptions | ListSchemeName): VersionColumn {
    const given = withImpliedScheme(listOptionsOf(options), Array.isArray(versions) ? versions : []);
    if (isArrowVector(versions) && hasUtf8Buffers(versions)) {
      const input = { slices: () => arrowSlices(versions), rows: versions.length };
      return new VersionColumn(
        { input, readerOf: () => (row) => arrowText(versions, row) },
        given,
        readingOf(given, [], false),
      );
    }
    if (!isArrowVector(versions)) checkArray('versions', versions);
    checkRowCount(versions.length);
    const items = versionsOf([...versions], given);
    const hasVersions = items.some((item) => item instanceof Version);
    const strings = (hasVersions ? items.map(textOfItem) : items) as Text[];
    return new VersionColumn(sourceOf(strings), given, readingOf(given, items, hasVersions));
  }

  /** From UTF-8 with a row on each line. The bytes are not copied: `at` reads them, so leave them as they are. */
  static fromBytes(bytes: Uint8Array, options?: BulkOptions | ListSchemeName): VersionColumn {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`bytes must be a Uint8Array; found ${describe(bytes)}`);
    const lines = withoutByteOrderMark(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    const given = withImpliedScheme(listOptionsOf(options), []);
    const source = { input: { lines }, readerOf: (rows: number) => lineReader(lines, rows) };
    return new VersionColumn(source, given, readingOf(given, [], false));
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

  /** The rows in version order. Ties keep input order. */
  sortIndices(options?: ColumnOptions): Uint32Array {
    return this.#ask(options, (table, query) => table.sortedRows(query));
  }

  /** Each row's place among the distinct versions, from 0. It is -1 for a row that is invalid or filtered out. */
  ranks(options?: ColumnOptions): Int32Array {
    return this.#ask(options, (table, query) => table.ranks(query));
  }

  /** The first row of each version, in input order. */
  dedupe(options?: Omit<DedupeOptions, 'scheme'>): Uint32Array {
    return this.#ask(options, (table, query) => dedupedRows(table, query, this.#textOf, dedupesByText(options ?? {})));
  }

  /** The first row of the lowest version, if any row qualifies. */
  min(options?: ColumnOptions): number | undefined {
    return this.#ask(options, (table, query) => table.extremeRow(query, -1));
  }

  /** The first row of the highest version, even a prerelease, if any row qualifies. */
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
      if (!(parsed instanceof Table && hasUtf8Buffers(keys)))
        return latestOfEach(list, groupsOf(parsed, arrowValues(keys)));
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
      return this.#table().compare(keepTable(sourceOf([text]), this.scheme), query);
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

  #table(reading: ListScheme = this.#reading): KeptTable {
    const table = this.#tables.get(reading) ?? keepTable(this.#source, reading);
    this.#tables.set(reading, table);
    return table;
  }

  #options(asked: BulkOptions | undefined): BulkOptions {
    const { scheme, ...own } = optionsOf(asked);
    if (scheme !== undefined && findScheme(scheme) !== this.scheme && scheme !== this.#defaults.scheme) {
      throw new TypeError(`This column was read as ${this.scheme}; pass the scheme when making it`);
    }
    return { ...this.#defaults, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) };
  }

  /** A column that nobody said was SemVer is read as tags for a `like` that is a tag, or a range that `auto` would. */
  #readingFor({ range, like }: BulkOptions): ListScheme {
    const { scheme } = this.#defaults;
    const isOpen = scheme === 'auto' ? this.scheme !== 'vcs' : scheme === undefined && this.scheme === 'semver';
    const isLikeATag = like !== undefined && isOnlyATag(textOfItem(like));
    return isOpen && (isLikeATag || readingOfAuto({ like, range: scheme && range }) === 'tag') ? 'tag' : this.#reading;
  }

  #query(asked: BulkOptions | undefined): Query {
    const options = this.#options(asked);
    const query = queriesOf(options, 'include', this.#texts)(firstSchemeOf(this.#readingFor(options)));
    const rows = { invalidCount: this.#table().invalidCount, invalidRows: () => this.invalidRows };
    refuse(refusedRow(rows, query), this.#textOf, () => query.scheme);
    return query;
  }

  #ask<Answer>(options: BulkOptions | undefined, ask: (table: KeptRows, query: Query) => Answer): Answer {
    const query = this.#query(options);
    return this.#table(query.scheme === this.scheme ? this.#reading : query.scheme).ask((table) => ask(table, query));
  }
}
