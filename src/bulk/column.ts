import { checkRowCount } from '../core/core.js';
import type { Source } from '../core/load.js';
import { SavedTable } from '../core/saved-table.js';
import { readParts, type Scheme } from '../schemes/index.js';
import { describe, wholeNumber } from '../text/error.js';
import { textOf, type VersionLike } from '../version/operand.js';
import { optionsOf } from '../version/options.js';
import type { PrereleasePolicy, Range } from '../version/range.js';
import { Version } from '../version/version.js';
import { dedupedRows } from './answers.js';
import { type ArrowVector, arrowSlices, arrowText, arrowValues, hasUtf8Buffers, isArrowVector } from './arrow.js';
import type { ListScheme } from './auto.js';
import { checkArray, checkKeyCount, numberGroups } from './grouping.js';
import { latestRow, latestRows } from './latest.js';
import { lineReader, withoutByteOrderMark } from './lines.js';
import {
  type BulkOptions,
  type DedupeOptions,
  dedupesByText,
  type ListOptions,
  listOptionsOf,
  maskOf,
  type Query,
  toQuery,
} from './query.js';
import { firstScheme, refuseInvalid, settleAuto, textOfItem } from './reading.js';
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
  readonly #saved: SavedTable;
  readonly #textOf: TextReader;
  readonly #defaults: ListOptions;

  private constructor(source: Source, options: ListOptions, reading: ListScheme, reader: (rows: number) => TextReader) {
    this.#defaults = { ...options };
    const first = new SavedTable(source, reading);
    this.length = first.rowCount;
    this.#textOf = reader(this.length);
    this.scheme =
      reading === 'auto' ? first.ask((table) => settleAuto(table, options, this.length, this.#textOf)) : reading;
    this.#saved = reading === 'auto' && this.scheme !== 'semver' ? new SavedTable(source, this.scheme) : first;
    this.#query(undefined);
  }

  /** From strings or Versions, or from an Arrow vector of strings, whose nulls are invalid rows. */
  static from(versions: readonly Row[] | ArrowVector, options?: ListOptions | ListScheme): VersionColumn {
    const given = listOptionsOf(options);
    if (isArrowVector(versions) && hasUtf8Buffers(versions)) {
      const source = { slices: () => arrowSlices(versions), rows: versions.length };
      return new VersionColumn(source, given, firstScheme(given, [], false), () => (row) => arrowText(versions, row));
    }
    if (!isArrowVector(versions)) checkArray('versions', versions);
    checkRowCount(versions.length);
    const items = [...versions];
    const hasVersions = items.some((item) => item instanceof Version);
    const strings = (hasVersions ? items.map(textOfItem) : items) as (string | null)[];
    return new VersionColumn({ strings }, given, firstScheme(given, items, hasVersions), () => (row) => strings[row]);
  }

  /** From UTF-8 with a row on each line. The bytes are not copied: `at` reads them, so leave them as they are. */
  static fromBytes(bytes: Uint8Array, options?: ListOptions | ListScheme): VersionColumn {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`bytes must be a Uint8Array; found ${describe(bytes)}`);
    const lines = withoutByteOrderMark(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    const given = listOptionsOf(options);
    return new VersionColumn({ lines }, given, firstScheme(given, [], false), (rows) => lineReader(lines, rows));
  }

  /** A row's text as it was given. A negative row counts from the end. */
  at(row: number | undefined): string | null | undefined {
    if (row === undefined) return undefined;
    const index = row < 0 ? row + this.length : row;
    return Number.isInteger(index) && index >= 0 && index < this.length ? this.#textOf(index) : undefined;
  }

  /** The rows that hold no version. */
  get invalidRows(): Uint32Array {
    return this.#saved.invalidCount === 0 ? new Uint32Array() : this.#saved.ask((table) => table.invalidRows());
  }

  sortIndices(options?: ColumnOptions): Uint32Array {
    const query = this.#query(options);
    return this.#saved.ask((table) => table.sortedRows(query));
  }

  /** Each row's place among the distinct versions, from 0. It is -1 for a row that is invalid or filtered out. */
  ranks(options?: ColumnOptions): Int32Array {
    const query = this.#query(options);
    return this.#saved.ask((table) => table.ranks(query));
  }

  /** The first row of each precedence, in input order. */
  dedupe(options?: Omit<DedupeOptions, 'scheme'>): Uint32Array {
    const query = this.#query(options);
    return this.#saved.ask((table) =>
      dedupedRows(table, query, dedupesByText(options ?? {}) ? this.#textOf : undefined),
    );
  }

  min(options?: ColumnOptions): number | undefined {
    const query = this.#query(options);
    return this.#saved.ask((table) => table.extremeRow(query, -1));
  }

  max(options?: ColumnOptions): number | undefined {
    const query = this.#query(options);
    return this.#saved.ask((table) => table.extremeRow(query, 1));
  }

  /** The row of the highest release, or if there is none of the highest prerelease. */
  latest(options?: ColumnOptions): number | undefined {
    const query = this.#query(options, 'fallback');
    return this.#saved.ask((table) => latestRow(table, query, this.length, this.#textOf));
  }

  /** The rows of the `k` highest versions, highest first. */
  top(k: number, options?: ColumnOptions): Uint32Array {
    const query = this.#query(options);
    return this.#saved.ask((table) => table.topRows(query, k === Number.POSITIVE_INFINITY ? k : wholeNumber('k', k)));
  }

  /** The latest row of each key that has one, with keys in order of first appearance. */
  latestBy(keys: readonly unknown[] | ArrowVector<unknown>, options?: ColumnOptions): Uint32Array {
    const query = this.#query(options, 'fallback');
    if (isArrowVector(keys) && hasUtf8Buffers(keys) && !query.isAuto) {
      checkKeyCount(keys.length, this.length);
      return this.#saved.ask((table) => table.latestRowsByKey(query, arrowSlices(keys)));
    }
    const groups = numberGroups(isArrowVector(keys) ? arrowValues(keys) : keys, this.length);
    return this.#saved.ask((table) => latestRows(table, query, groups, this.#textOf));
  }

  /** The rows in a range, in input order. */
  filter(range: Range | string, options?: ColumnOptions): Uint32Array {
    const query = this.#query({ ...options, range: range ?? null });
    return this.#saved.ask((table) => table.selectedRows(query));
  }

  /** -1, 0 or 1 for each row against one version, or against the same row of a column. NaN where a row is invalid. */
  compare(other: VersionLike | VersionColumn, options?: Pick<ColumnOptions, 'build'>): Float32Array {
    const query = this.#query(options);
    if (!(other instanceof VersionColumn)) {
      const text = textOf(other, this.scheme);
      readParts(text, this.scheme);
      return this.#saved.compare(new SavedTable({ strings: [text] }, this.scheme), query);
    }
    if (other.length !== this.length)
      throw new RangeError(`Columns of ${this.length} and ${other.length} rows cannot be compared`);
    if (other.scheme !== this.scheme)
      throw new TypeError(`A ${this.scheme} and a ${other.scheme} column cannot be compared`);
    return this.#saved.compare(other.#saved, query);
  }

  /** Each row's `sortKey`, or null for an invalid row. */
  sortKeys(): (string | null)[] {
    return this.#saved.ask((table) => table.sortKeys());
  }

  #query(asked: ListOptions | undefined, prerelease?: PrereleasePolicy): Query {
    const { scheme, ...own } = optionsOf(asked);
    if (scheme !== undefined && scheme !== this.scheme && scheme !== this.#defaults.scheme) {
      throw new TypeError(`This column was read as ${this.scheme}; pass the scheme when making it`);
    }
    const options = {
      ...this.#defaults,
      ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
    };
    const unmasked = toQuery(options, this.scheme, prerelease);
    const query = { ...unmasked, mask: maskOf(options, unmasked, this.length, this.#textOf) };
    refuseInvalid({ invalidCount: this.#saved.invalidCount, invalidRows: () => this.invalidRows }, query, this.#textOf);
    return query;
  }
}
