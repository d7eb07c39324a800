// What every format's reader gives: rows as offsets into bytes, and what it takes to write them back.

import { isAscii, isUtf8 } from 'node:buffer';
import {
  type Dialect,
  HAS_DOUBLED_QUOTES,
  RECORD_WORDS,
  RecordField,
  type Records,
  type Splitter,
} from '../core/splitter.js';
import type { Scheme } from '../schemes/index.js';
import type { ByteQueue } from './byte-queue.js';
import type { Ecosystem } from './ecosystem.js';
import { Failure } from './failure.js';
import type { Origin } from './purl.js';

export const FORMATS = ['lines', 'csv', 'tsv', 'ndjson', 'json', 'tags', 'npm', 'git'] as const;
export type Format = (typeof FORMATS)[number];

export const MAX_ROW_BYTES = 64 << 20;
/** The limit for a document that is read whole, such as a registry's reply. */
export const MAX_DOCUMENT_BYTES = 256 << 20;

export interface ReadOptions {
  readonly format?: Format;
  readonly delimiter?: string;
  /** The version's column and those to group by, each a name or a number from 1. */
  readonly column?: string;
  readonly by: readonly string[];
  /** The column that names each row's ecosystem, if that is not a usual one. */
  readonly schemeFrom?: string | undefined;
  readonly hasHeader: boolean;
  /** Whether a quote may open a cell. */
  readonly hasQuotes: boolean;
  /** Whether rows end in a zero byte, and line breaks are only characters. */
  readonly isZeroTerminated?: boolean;
  /** The scheme that the user named, which helps to tell a first row from a header. */
  readonly scheme?: Scheme | 'auto';
  /**
   * Called when a file lacks a column that these options name. If it returns true, the file's default column is used.
   */
  readonly mayLack?: (column: string) => boolean;
  /** Whether a batch's columns end with those that `findIdentity` gives. */
  readonly findsIdentity?: boolean;
  /** Whether a line that has a name and a version, as in a==1.0, is to stay one cell. */
  readonly keepsLinesWhole?: boolean;
  /** Whether the rows are the installed packages that advisories are set against. */
  readonly isInventory?: boolean;
  /** Whether it matters that a row is deprecated. */
  readonly avoidsDeprecated?: boolean;
  readonly note: (message: string) => void;
  /**
   * Called during reading with the share of the input that has been read, from 0 to 1, if the input's size is known.
   */
  readonly onProgress?: (share: number) => void;
}

/** One file's text, and what it takes to read it. */
export interface Source {
  readonly file: string;
  readonly queue: ByteQueue;
  /** The line that `queue` starts at. */
  readonly firstLine: number;
  readonly splitter: Splitter;
  readonly options: ReadOptions;
  /** Set if `queue` holds the very bytes of a regular file, which can then be read from any offset. */
  readonly descriptor?: number;
}

/** A place between two rows of a regular file. It is plain data, so another thread can read on from there. */
export interface Bookmark<Body = unknown> {
  readonly file: string;
  readonly descriptor: number;
  readonly offset: number;
  readonly line: number;
  readonly syntax: 'delimited' | 'json';
  /** What the reader of that syntax has learned from the start of the file. */
  readonly body: Body;
}

/** Where a source's queue is now, if it can be read on from there. */
export function bookmarkOf(
  { file, descriptor, queue }: Source,
  rest: Pick<Bookmark, 'line' | 'syntax' | 'body'>,
): Bookmark | undefined {
  return descriptor === undefined ? undefined : { file, descriptor, offset: queue.offset, ...rest };
}

/** What surrounds a file's rows. */
export interface Frame extends Dialect {
  readonly format: Format | 'xml';
  /** Says what the file is. Files go under one header only if these are equal. */
  readonly description: string;
  /** A table's header without its line break, or a document up to its first row. */
  readonly opening?: Uint8Array;
  /** The columns or fields that the rows have. */
  readonly names?: readonly string[];
  /** The line that is drawn under a table's header. */
  readonly rule?: Uint8Array;
  /** A document from after its last row. */
  readonly closing?: Uint8Array;
  /** Whether the rows are members of a JSON object. */
  readonly holdsMembers?: boolean;
  /** The scheme that this reply is known to use. */
  readonly scheme?: Scheme;
  /** Whether `--range` keeps npm's shorthands under that scheme, as it does for rows that name their ecosystems. */
  readonly keepsNpmRanges?: boolean | undefined;
  /**
   * The note to print if a distribution's advisories are matched against these rows, which do not name their source
   * packages.
   */
  readonly missingOriginsNote?: string | undefined;
  /**
   * Whether the rows come from OSV records, which spell each ecosystem in one way and name Debian's source packages.
   */
  readonly isOsv?: boolean;
  /** Whether the scheme is only a guess, because rows from another tool could look the same. */
  readonly isSchemeGuessed?: boolean | undefined;
}

export function isJson(format: Frame['format'] | undefined): boolean {
  return format === 'ndjson' || format === 'json' || format === 'tags' || format === 'npm';
}

/** What a registry says of a row, as bits. An absent row is listed in an inventory, but is no installed package. */
export const RowMark = { withdrawn: 1, prerelease: 2, deprecated: 4, absent: 8 } as const;

/** A place in a file. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Some rows of a file. A batch is valid until the next is asked for, unless `copyRecords` copies it. */
export interface Batch extends Records {
  readonly file: string;
  readonly frame: Frame;
  /** The version's cell, then the cells to group by. */
  readonly columns: readonly number[];
  /** The cells that may name a row's ecosystem or hold its package URL. The first that is not empty counts. */
  readonly ecosystemColumns?: readonly number[] | undefined;
  /** Each record's ecosystem, once those cells have been read. */
  readonly ecosystems?: readonly Ecosystem[] | undefined;
  /** Whether the last of its `columns` gives the scheme that the row is read under. */
  readonly namesSchemes?: boolean;
  /** A RowMark for each record, or undefined if none has any. */
  readonly marks?: Uint8Array;
  /**
   * For each record, the package that its code comes from, if the input names one. That package's advisories apply to
   * it too.
   */
  readonly origins?: readonly (Origin | undefined)[] | undefined;
  /** The digest of each version, where the document around the rows has them. */
  readonly digests?: ReadonlyMap<string, string> | undefined;
  /** For each record, the number of its image, or -1. Only `latest --invert` numbers them. */
  readonly images?: Int32Array;
  /** Where the batch ends in its file. */
  readonly bookmark?: Bookmark;
  /** Where a record's version starts. It is quickest if asked in ascending order. */
  placeOf(this: Batch, record: number): Place;
}

export function recordCount({ records }: Records): number {
  return records.length / RECORD_WORDS;
}

export function recordField({ records }: Records, record: number, field: keyof typeof RecordField): number {
  return records[record * RECORD_WORDS + RecordField[field]];
}

export function recordBytes(rows: Records, record: number): Uint8Array {
  return rows.bytes.subarray(recordField(rows, record, 'start'), recordField(rows, record, 'end'));
}

/** Some of a batch's records. `cellCount` means nothing for them, since their cells no longer follow one another. */
export function pickRecords(batch: Batch, picked: Uint32Array): Batch {
  const { marks, images, ecosystems } = batch;
  const [from, step] = [batch.records, RECORD_WORDS];
  const records = new Uint32Array(picked.length * step);
  const pickedMarks = marks && new Uint8Array(picked.length);
  const pickedEcosystems = ecosystems && new Array<Ecosystem>(picked.length);
  for (let i = 0; i < picked.length; i++) {
    const record = picked[i];
    if (pickedMarks) pickedMarks[i] = marks[record];
    if (pickedEcosystems) pickedEcosystems[i] = ecosystems[record];
    for (let word = 0; word < step; word++) records[i * step + word] = from[record * step + word];
  }
  return {
    ...batch,
    records,
    marks: pickedMarks,
    ecosystems: pickedEcosystems,
    origins: undefined,
    images: images && Int32Array.from(picked, (record) => images[record]),
    placeOf: (record) => batch.placeOf(picked[record]),
  };
}

export function cellCount({ records, cells }: Records, record: number): number {
  const field = record * RECORD_WORDS + RecordField.firstCell;
  return (field + RECORD_WORDS < records.length ? records[field + RECORD_WORDS] : cells.length / 2) - records[field];
}

/**
 * The first record that does not have `width` cells. Every row of a table is checked, so this avoids calling
 * `cellCount`.
 */
export function findOtherWidth({ records, cells }: Records, width: number): number | undefined {
  const [step, last] = [RECORD_WORDS, records.length / RECORD_WORDS - 1];
  let record = 0;
  for (
    let field = step + RecordField.firstCell;
    record < last && records[field] === (record + 1) * width;
    field += step
  )
    record++;
  return record < last || cells.length !== 2 * width * (last + 1) ? record : undefined;
}

/** Where in `cells` a cell's start is. Its end is next. */
function cellIndex({ records }: Records, record: number, column: number): number {
  return 2 * (records[record * RECORD_WORDS + RecordField.firstCell] + column);
}

export function cellStart(rows: Records, record: number, column: number): number {
  return rows.cells[cellIndex(rows, record, column)] & ~HAS_DOUBLED_QUOTES;
}

export function cellEnd(rows: Records, record: number, column: number): number {
  return rows.cells[cellIndex(rows, record, column) + 1];
}

export function cellText(rows: Records, record: number, column: number): string {
  const text = decode(rows.bytes.subarray(cellStart(rows, record, column), cellEnd(rows, record, column)));
  return rows.cells[cellIndex(rows, record, column)] >= HAS_DOUBLED_QUOTES ? text.replaceAll('""', '"') : text;
}

/** Whether a field of JSON is null or missing. Its cell is as empty as that of `""`, but does not end at a quote. */
export function isNull(batch: Batch, record: number, column: number): boolean {
  const start = cellStart(batch, record, column);
  return isJson(batch.frame.format) && start === cellEnd(batch, record, column) && batch.bytes[start] !== 0x22;
}

/** Every cell of a record. One string is cut up if it can be, since a record may have millions. */
export function cellTexts(rows: Records, record: number): string[] {
  const bytes = recordBytes(rows, record);
  const start = recordField(rows, record, 'start');
  const text = isAscii(bytes) && !bytes.includes(0x22) ? latin1(bytes) : undefined;
  const texts: string[] = [];
  for (let column = 0, count = cellCount(rows, record); column < count; column++) {
    const cell = text?.slice(cellStart(rows, record, column) - start, cellEnd(rows, record, column) - start);
    texts.push(cell ?? cellText(rows, record, column));
  }
  return texts;
}

/** A character for each byte, so that any bytes go through a string unchanged. */
export function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** A character for each byte of a text's UTF-8. */
export function toLatin1(text: string): string {
  return /^\p{ASCII}*$/u.test(text) ? text : Buffer.from(text).toString('latin1');
}

/** UTF-8, or failing that Latin-1, which keeps different bytes different whatever the code page was. */
export function decode(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

/** The place after `bytes`, if they start at `from`. */
export function advance(from: Place, bytes: Uint8Array): Place {
  let { line, column } = from;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] === 0x0a || (bytes[i] === 0x0d && bytes[i + 1] !== 0x0a)) {
      line++;
      column = 1;
    } else if ((bytes[i] & 0xc0) !== 0x80) column++;
  }
  return { line, column };
}

export function rowTooLong(file: string, line: number, hint = ''): Failure {
  return new Failure(`${file}:${line}: this row is over the limit of ${MAX_ROW_BYTES >> 20} MiB${hint}`);
}
