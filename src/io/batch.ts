// What every format's reader gives: rows as offsets into bytes, and what it takes to write them back.

import { isAscii, isUtf8 } from 'node:buffer';
import { pick } from '../bulk/pick.js';
import { HAS_DOUBLED_QUOTES, NULL_VALUE, RECORD_WORDS, RecordField, type Records } from '../core/splitter.js';
import { latin1 } from '../text/latin1.js';
import type { Ecosystem } from './ecosystem.js';
import { BadRow } from './failure.js';
import type { Origin } from './purl.js';
import { Column, type Columns, isJson, type Schema, type Selection } from './schema.js';

export const MAX_ROW_BYTES = 64 << 20;
/** The limit for a document that is read whole, such as a registry's reply. */
export const MAX_DOCUMENT_BYTES = 256 << 20;

/** A place between two rows of a regular file. It is plain data, so another thread can read on from there. */
export interface Bookmark<Body = unknown> {
  readonly file: string;
  /** `size` is what it was when it was opened. */
  readonly regularFile: { readonly descriptor: number; readonly size: number };
  readonly offset: number;
  readonly line: number;
  readonly syntax: 'delimited' | 'json' | 'purls' | 'images';
  /** What the reader of that syntax has learned from the start of the file. */
  readonly body: Body;
}

/**
 * What a file says of a row, as bits. An absent row is listed in an inventory, but is no installed package. A rangeless
 * one stands for an advisory that names a package, and gives no versions of it. A deleted one is withdrawn too.
 */
export const RowMark = { withdrawn: 1, prerelease: 2, deprecated: 4, absent: 8, rangeless: 16, deleted: 32 } as const;

/** Versions that cannot be read, and so are affected only where their very text is installed. */
export interface Listed {
  readonly versions: readonly string[];
  /** Whether the advisory gives nothing else. */
  readonly isAll: boolean;
}

/** A place in a file. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Some rows of a file. A batch is valid until the next is asked for, unless `copyRecords` copies it. */
export interface Batch extends Records, Columns {
  readonly schema: Schema;
  /** Its columns are the schema's, where the batch's own are places among a record's cells. */
  readonly selection: Selection;
  /** Each record's ecosystem, once those cells have been read. */
  readonly ecosystems?: readonly Ecosystem[] | undefined;
  /** The one of its `columns` that gives the scheme that the row is read under. */
  readonly schemeColumn?: number | undefined;
  /** The cell that has all of a row's text, if the text of its record only says which row it is. */
  readonly textColumn?: number | undefined;
  /** A RowMark for each record, or undefined if none has any. */
  readonly marks?: Uint8Array;
  /**
   * For each record, the package that its code comes from, if the input names one. That package's advisories apply to
   * it too.
   */
  readonly origins?: readonly (Origin | undefined)[] | undefined;
  /** Whether any of them has a source package that the input states. It is set for the inventory of `match`. */
  readonly namesSources?: boolean | undefined;
  /** For each record of advisories, the versions that it lists and that its range cannot hold. */
  readonly listed?: readonly (Listed | undefined)[] | undefined;
  /** The digest of each version, where the document around the rows has them. */
  readonly digests?: (() => ReadonlyMap<string, string>) | undefined;
  /** The date of each version, in the same way. */
  readonly dates?: (() => ReadonlyMap<string, string>) | undefined;
  /** For each record, the number of its image, or -1. Only `latest --invert` numbers them. */
  readonly images?: Int32Array;
  /** The rows that were taken out of it because they are withdrawn. */
  readonly withdrawn?: Batch;
  /** Where the batch ends in its file. */
  readonly bookmark?: Bookmark;
  /** Where a record's version starts. It is quickest if asked in ascending order. */
  placeOf(this: Batch, record: number): Place;
}

export function recordCount({ records }: Records): number {
  return records.length / RECORD_WORDS;
}

/** Copying these is far quicker than counting them out for each batch. */
let numbers = new Uint32Array();

/** The numbers of all the records. */
export function allRecords(rows: Records): Uint32Array {
  const count = recordCount(rows);
  if (count > numbers.length) numbers = new Uint32Array(2 * count).map((_, record) => record);
  return numbers.slice(0, count);
}

export function recordField({ records }: Records, record: number, field: keyof typeof RecordField): number {
  return records[record * RECORD_WORDS + RecordField[field]];
}

export function recordBytes(rows: Records, record: number): Uint8Array {
  return rows.bytes.subarray(recordField(rows, record, 'start'), recordField(rows, record, 'end'));
}

/** Some of a batch's records. `cellCount` means nothing for them, since their cells no longer follow one another. */
export function pickRecords(batch: Batch, picked: Uint32Array): Batch {
  const { marks, images, ecosystems, listed } = batch;
  return {
    ...batch,
    records: pickWords(batch.records, picked),
    marks: marks && pickMarks(marks, picked),
    ecosystems: ecosystems && pick(ecosystems, picked),
    origins: undefined,
    listed: listed && pick(listed, picked),
    images: images && Int32Array.from(picked, (record) => images[record]),
    placeOf: (record) => batch.placeOf(picked[record]),
  };
}

function pickWords(records: Uint32Array, picked: Uint32Array): Uint32Array {
  const { start, end, line, firstCell } = RecordField;
  const step = RECORD_WORDS;
  const words = new Uint32Array(picked.length * step);
  for (let i = 0, to = 0; i < picked.length; i++, to += step) {
    const from = picked[i] * step;
    words[to + start] = records[from + start];
    words[to + end] = records[from + end];
    words[to + line] = records[from + line];
    words[to + firstCell] = records[from + firstCell];
  }
  return words;
}

function pickMarks(marks: Uint8Array, picked: Uint32Array): Uint8Array | undefined {
  let own: Uint8Array | undefined;
  for (let i = 0; i < picked.length; i++) {
    if (marks[picked[i]] === 0) continue;
    own ??= new Uint8Array(picked.length);
    own[i] = marks[picked[i]];
  }
  return own;
}

export function cellCount({ records, cells }: Records, record: number): number {
  const field = record * RECORD_WORDS + RecordField.firstCell;
  return (field + RECORD_WORDS < records.length ? records[field + RECORD_WORDS] : cells.length / 2) - records[field];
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
  if (column === Column.none) return '';
  const text = decode(rows.bytes.subarray(cellStart(rows, record, column), cellEnd(rows, record, column)));
  return rows.cells[cellIndex(rows, record, column)] >= HAS_DOUBLED_QUOTES ? text.replaceAll('""', '"') : text;
}

/** Whether a cell has the same bytes as stand from `start` to `end`. */
export function holdsBytes(rows: Records, record: number, column: number, start: number, end: number): boolean {
  let at = cellStart(rows, record, column);
  if (cellEnd(rows, record, column) - at !== end - start) return false;
  if (at === start) return true;
  while (start < end && rows.bytes[at++] === rows.bytes[start]) start++;
  return start === end;
}

export function isSameCell(rows: Records, record: number, column: number, other: number): boolean {
  return column >= 0 && holdsBytes(rows, record, column, cellStart(rows, record, other), cellEnd(rows, record, other));
}

/** Whether a value of Parquet is null, or a field of JSON null or missing. Its cell is as empty as that of `""`. */
export function isNull(batch: Batch, record: number, column: number): boolean {
  const [start, { format }] = [cellStart(batch, record, column), batch.schema.frame];
  if (start !== cellEnd(batch, record, column)) return false;
  return format === 'parquet' ? batch.bytes[start] === NULL_VALUE : isJson(format) && batch.bytes[start] !== 0x22;
}

/** Every cell of the first `count` records. One string is cut up if it can be, since a record may have millions. */
export function cellTexts(rows: Records, count: number): string[][] {
  const bytes = rows.bytes.subarray(0, count > 0 ? recordField(rows, count - 1, 'end') : 0);
  const text = isAscii(bytes) && !bytes.includes(0x22) ? latin1(bytes) : undefined;
  const all: string[][] = [];
  for (let record = 0; record < count; record++) {
    const texts: string[] = [];
    for (let column = 0, width = cellCount(rows, record); column < width; column++) {
      const cell = text?.slice(cellStart(rows, record, column), cellEnd(rows, record, column));
      texts.push(cell ?? cellText(rows, record, column));
    }
    all.push(texts);
  }
  return all;
}

/** A character for each byte of a text's UTF-8. */
export function toLatin1(text: string): string {
  return /^\p{ASCII}*$/u.test(text) ? text : Buffer.from(text).toString('latin1');
}

/** The reverse of `toLatin1`, as far as `decode` can tell it. */
export function fromLatin1(text: string): string {
  return /^\p{ASCII}*$/u.test(text) ? text : decode(Buffer.from(text, 'latin1'));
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

export function rowTooLong(file: string, line: number, hint = ''): BadRow {
  return new BadRow(`${file}:${line}: this row is over the limit of ${MAX_ROW_BYTES >> 20} MiB${hint}`);
}

/** A batch whose reader has found each row's ecosystem, which then stands in for the first column if that is chosen. */
export function withEcosystems(batch: Batch, ecosystems: readonly Ecosystem[]): Batch {
  return String(batch.selection.ecosystemColumns) === '0' ? { ...batch, ecosystemColumns: [], ecosystems } : batch;
}
