// What a reader finds out about a file before it gives any row, and the answer that it needs to go on.

import type { CellStyle } from '../core/respeller.js';
import type { Dialect } from '../core/splitter.js';
import type { Scheme } from '../schemes/index.js';
import type { Contents } from './contents.js';
import type { Ecosystem } from './ecosystem.js';

export const FORMATS = ['lines', 'csv', 'tsv', 'ndjson', 'json', 'tags', 'npm', 'git'] as const;
export type Format = (typeof FORMATS)[number];

/** What surrounds a file's rows. */
export interface Frame extends Dialect {
  readonly format: Format | 'xml' | 'parquet';
  readonly contents: Contents;
  /** A table's header without its line break, or a document up to its first row. */
  readonly opening?: Uint8Array;
  /** The columns or fields that the rows are written with. */
  readonly names?: readonly string[];
  /** The line that is drawn under a table's header. */
  readonly rule?: Uint8Array;
  /** A document from after its last row. */
  readonly closing?: Uint8Array;
  /** Whether the rows are members of a JSON object. */
  readonly holdsMembers?: boolean;
}

export function isJson(format: Frame['format'] | undefined): boolean {
  return format === 'ndjson' || format === 'json' || format === 'tags' || format === 'npm';
}

/**
 * The kinds of file that some rule tells from the rest.
 *
 * - `package lines` have a name and a version in each line, as a==1.0 has.
 * - A `package array` is the same in JSON, and a `lookalike` is one that another tool may have written.
 * - An `inventory` is an SBOM or a lock file, whose package URLs have been taken apart already.
 * - `advisories` are OSV records, which spell each ecosystem in one way and name Debian's source packages.
 * - A `manifest` describes one project, as package.json does.
 */
export type FileKind = 'package lines' | 'package array' | 'lookalike' | 'inventory' | 'advisories' | 'manifest';

/** The facts about some rows of a file. A column is given by its index in `names`, or is one of `Column`. */
export interface Schema {
  readonly file: string;
  readonly frame: Frame;
  readonly kind?: FileKind | undefined;
  /** The columns or fields that can be chosen by name, and how many can be chosen by number. */
  readonly names: readonly string[];
  readonly numbered: number;
  /** Whether it is a list of JSON with no rows, which therefore says nothing of their fields. */
  readonly isEmpty?: boolean;
  /** The column in which this format has its versions, if that is not one with a usual name. */
  readonly version?: number | undefined;
  /** A column with no name that has each version after its package's name, as in nginx:1.25. */
  readonly prefixed?: number | undefined;
  /** The scheme of the column in which it has its versions. */
  readonly scheme?: Scheme | undefined;
  /** Whether the document around the rows names their package. */
  readonly hasDocumentName?: boolean;
  /** The names of the columns in which this format has its dates, and whether the document around the rows has them. */
  readonly dates?: readonly string[] | undefined;
  readonly hasDocumentDates?: boolean;
  /** The fields whose digests say which image a row is, if not all do. */
  readonly digestFields?: readonly string[] | undefined;
  /** Whether the field `name` holds a digest, as it does for GitHub's registry. */
  readonly isNameDigest?: boolean;
  /** The first field that holds a list, and whether that is one of strings. */
  readonly list?: { readonly path: readonly string[]; readonly holdsText: boolean } | undefined;
  /** If the last of `names` was not among the first rows, the line at which it first appears. */
  readonly lateLine?: number;
}

/** The columns that have no name: one that is always empty, a row's own text, and the name of a document's package. */
export const Column = { none: -1, row: -2, documentName: -3 } as const;

/** Where the cells are that a job needs. */
export interface Columns {
  /** The version's, and then those to group by. */
  readonly columns: readonly number[];
  /** Those that may name a row's ecosystem or hold its package URL. The first that is not empty counts. */
  readonly ecosystemColumns: readonly number[];
  /** Those that say which image a row is. */
  readonly imageColumns: readonly number[];
  /** Those that say how old it is. */
  readonly dateColumns: readonly number[];
  /** Those that break a tie between equal versions. */
  readonly tieColumns: readonly number[];
  /** Those that a row is written with, if it cannot be written as it came. */
  readonly writtenColumns: readonly number[];
}

export const allColumns = (chosen: Columns): number[] => Object.values(mapColumns(chosen, (column) => column)).flat();

/** `map` is called in the order of `allColumns`. */
export function mapColumns(chosen: Columns, map: (column: number) => number): Columns {
  return {
    columns: chosen.columns.map(map),
    ecosystemColumns: chosen.ecosystemColumns.map(map),
    imageColumns: chosen.imageColumns.map(map),
    dateColumns: chosen.dateColumns.map(map),
    tieColumns: chosen.tieColumns.map(map),
    writtenColumns: chosen.writtenColumns.map(map),
  };
}

/** A column that gives a RowMark where it holds a true flag, a word for true, or any reason. */
export type MarkColumn = readonly [column: number, mark: number, holds: 'flag' | 'word' | 'reason'];
export type Fallback = readonly [column: number, other: number];

/** How the rows of one schema are to be read. It is plain data, and goes with each of their batches. */
export interface Selection extends Columns {
  readonly marks: readonly MarkColumn[];
  /**
   * Each of `columns` that another stands in for where it is empty. The rows of JSON need not agree on their fields.
   */
  readonly fallbacks: readonly Fallback[];
  /** The names, as `simplified` gives them, of the fields that might change this if they appeared later. */
  readonly watched: ReadonlySet<string>;
  /** The scheme that the version's column is known to have. */
  readonly scheme: Scheme | undefined;
  /** The place in `columns` of the package's name, or 0 if rows are grouped by none. */
  readonly namePlace: number;
  /** Whether the rows' dates are those that the document around them has. */
  readonly readsDocumentDates: boolean;
  /** Whether the blank rows of a table of one column get a note. */
  readonly notesBlankRows: boolean;
  /** Whether whole rows are written, so that every column matters. */
  readonly isWritten: boolean;
  /** Whether digests are looked for in all of a row's text. */
  readonly readsDigests: boolean;
  /** How the `writtenColumns` are joined, and whether the row's old text follows them as one more cell. */
  readonly spelling: (CellStyle & { readonly keepsText: boolean }) | undefined;
  /** In a join, the ecosystem of rows that have no column for one. */
  readonly joinedAs: Ecosystem;
}

export type Select = (schema: Schema) => Selection;
