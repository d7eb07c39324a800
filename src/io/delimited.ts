// Lines, CSV and TSV. The core splits them, so no string is made for a row.

import type { Split } from '../core/splitter.js';
import { latin1 } from '../text/latin1.js';
import {
  advance,
  allRecords,
  type Batch,
  cellCount,
  cellEnd,
  cellStart,
  cellText,
  MAX_ROW_BYTES,
  pickRecords,
  recordBytes,
  recordCount,
  recordField,
  rowTooLong,
} from './batch.js';
import { isNumber, simplified } from './columns.js';
import { LINES } from './contents.js';
import { type DelimitedShape, detectShape, looksLikeNames } from './delimited-shape.js';
import { BadRow, changedHeader, Failure } from './failure.js';
import { readMarks } from './marks.js';
import { allColumns, Column, type Frame, mapColumns, type Schema, type Selection } from './schema.js';
import { bookmarkOf, type Section, type Source, sectionOf } from './source.js';

const FEWEST_SAMPLE_ROWS = 20;
const SAMPLE_BYTES = 1 << 13;
/** A sample stops growing once it has this much in whole lines, which may be very long or nearly all blank. */
const AMPLE_BYTES = 1 << 22;

/** How to read the rows that follow a file's header. */
export interface Body {
  readonly schema: Schema;
  readonly selection: Selection;
  readonly width: number;
  /** The header's cell above the versions. By its last bytes, the core rules out nearly every row as another header. */
  readonly versionName?: Uint8Array | undefined;
  /** The offset of the line break that ends the header. */
  readonly headerEnd?: number | undefined;
}

/** A file that has neither a header nor a row has no section. */
export async function* readDelimited(source: Source): AsyncGenerator<Section> {
  const { file, queue, hints, notes } = source;
  const shape = await sampleShape(source);
  const { delimiter, sample, rows, header } = shape;
  if (rows.length === 0) return checkBlank(source, delimiter);
  const names = header === undefined ? [] : rows[header];
  const width = rows[header ?? 0].length;
  const { hasQuotes, isZeroTerminated } = hints;
  const frame = { ...frameOf(shape, names, width), names, hasQuotes, isZeroTerminated };

  let { firstLine } = source;
  if (header !== undefined) {
    firstLine += recordField(sample, header, 'line');
    if (header > 0) notes.add('title', { key: file, file, line: firstLine });
    if (isNumber(hints.column) && !looksLikeNames(names, Number(hints.column) - 1))
      notes.add('assumed-header', { key: file, file, line: firstLine });
    firstLine = advance({ line: firstLine, column: 1 }, recordBytes(sample, header)).line;
    queue.drop(recordField(sample, header, 'end'));
  } else if (hints.hasHeader && delimiter !== undefined && width > 1) notes.add('no-header', { key: file, file });

  const schema = { file, frame, names, numbered: width };
  yield sectionOf(schema, (selection) => {
    const column = Math.max(selection.columns[0], 0);
    const cellOf = (row: number) => sample.bytes.slice(cellStart(sample, row, column), cellEnd(sample, row, column));
    const versionName = header === undefined ? undefined : cellOf(header);
    return readBody(
      { ...source, firstLine },
      { schema, selection, width, versionName, headerEnd: header === undefined ? undefined : queue.offset },
    );
  });
}

/** Fails if a file whose sample had no row has one later. */
async function checkBlank({ file, queue, splitter, hints }: Source, delimiter: string | undefined): Promise<void> {
  for (; queue.bytes.length > 0 || !queue.isFinal; await queue.readMore()) {
    const split = splitter.split(queue.bytes, { ...hints, delimiter }, queue.isFinal);
    queue.drop(split.consumed);
    if (split.unclosedQuoteLine !== undefined) throw new Failure(`${file}: a quote opens and is not closed`);
    if (queue.bytes.length > MAX_ROW_BYTES) throw rowTooLong(file, 1);
    if (recordCount(split) > 0) throw new Failure(`${file}: found no row in the first ${MAX_ROW_BYTES >> 20} MiB`);
  }
}

/** Widens the sample until it holds a few rows, however long they are. */
async function sampleShape({ queue, splitter, hints }: Source): Promise<DelimitedShape> {
  for (let size = SAMPLE_BYTES; ; size *= 4) {
    await queue.fillTo(size + 1);
    const isWhole = queue.bytes.length <= size;
    const shape = detectShape(splitter, queue.bytes.subarray(0, size), isWhole, hints);
    const isAmple = shape.sample.consumed > AMPLE_BYTES && shape.rows.length > 0;
    if (isWhole || isAmple || shape.rows.length >= FEWEST_SAMPLE_ROWS || size > MAX_ROW_BYTES) return shape;
  }
}

function frameOf({ delimiter, sample, header }: DelimitedShape, names: readonly string[], width: number): Frame {
  const opening = header === undefined ? undefined : recordBytes(sample, header);
  if (width === 1) return { format: 'lines', contents: LINES, delimiter, opening };
  const contents = { columns: names.length > 0 ? names : width, delimiter };
  return { format: delimiter === '\t' ? 'tsv' : 'csv', contents, delimiter, opening };
}

export async function* readBody(source: Source, body: Body): AsyncGenerator<Batch & { firstLine: number }> {
  const { file, queue, splitter, notes } = source;
  const { schema, selection, width, versionName } = body;
  const { frame } = schema;
  // A line that is read whole is its own first cell.
  const chosen = mapColumns(selection, (column) => (column === Column.row ? 0 : column));
  // Many programs write TSV without escaping quotes, so a quote there may be only a character.
  const doubtsQuotes = frame.format === 'tsv' && frame.hasQuotes !== false;
  const hint = doubtsQuotes ? '; pass --no-quotes if a quote is only a character' : '';
  // Most versions end in a digit, which shows at a glance that their row is no header, unless a name ends in one too.
  const tellingColumn = schema.names.some((name) => /\d$/.test(name)) ? undefined : chosen.columns[0];
  for (let line = source.firstLine; ; await queue.readMore()) {
    const split = splitter.split(queue.bytes, frame, queue.isFinal);
    const firstLine = line;
    const lineOf = (record: number): number => firstLine + recordField(split, record, 'line');
    // With a cell too few or too many, the version could be read from the wrong column.
    const uneven = frame.delimiter === undefined ? undefined : splitter.findOtherWidth(width);
    if (uneven !== undefined)
      throw new BadRow(`${file}:${lineOf(uneven)}: ${describeWidth(split, uneven, width, hint)}`);
    const mayBeHeaders = versionName && splitter.findEndingIn(versionName, width, tellingColumn);
    if (split.unclosedQuoteLine !== undefined) {
      throw new BadRow(`${file}:${firstLine + split.unclosedQuoteLine}: a quote opens here and is not closed${hint}`);
    }
    for (const record of doubtsQuotes ? findJoinedRows(split, width) : [])
      notes.add('quoted-rows', { key: file, file, line: lineOf(record) });
    for (let record = 0; split.consumed > MAX_ROW_BYTES && record < recordCount(split); record++) {
      if (recordBytes(split, record).length > MAX_ROW_BYTES) throw rowTooLong(file, lineOf(record));
    }
    if (selection.notesBlankRows && width === 1 && (frame.opening || frame.delimiter)) {
      const blanks = blankLines(split).slice(Number(queue.offset === body.headerEnd));
      notes.add('blank-rows', { file, line: firstLine + blanks[0] }, blanks.length);
    }
    line += split.lines;
    queue.drop(split.consumed);
    if (queue.bytes.length > MAX_ROW_BYTES + 1)
      throw rowTooLong(file, line, frame.delimiter ? '; is a quote left open?' : '');

    const batch: Batch = {
      ...split,
      ...chosen,
      schema,
      selection,
      marks: readMarks(split, selection.marks),
      bookmark: bookmarkOf(source, { line, syntax: 'delimited', body }),
      placeOf(record) {
        const start = cellStart(this, record, chosen.columns[0]);
        const before = this.bytes.subarray(recordField(this, record, 'start'), start);
        return advance({ line: firstLine + recordField(this, record, 'line'), column: 1 }, before);
      },
    };
    yield { ...(mayBeHeaders?.length ? withoutHeaders(batch, mayBeHeaders) : batch), firstLine };
    if (queue.isFinal) return;
  }
}

/** Parts that were joined end to end each bring their header, and may bring a byte-order mark. */
function withoutHeaders(batch: Batch, suspects: Uint32Array): Batch {
  const plain = (cell: string): string => cell.replace(/^\ufeff"?|"$/g, '').toLowerCase();
  const names = batch.schema.names.map(plain);
  const sorted = names.toSorted().join('\n');
  const read = [...allColumns(batch), ...batch.selection.marks.map(([column]) => column)];
  const { columns, selection } = batch;
  const isHeader = (record: number): boolean => {
    const cells = names.map((_, column) => plain(cellText(batch, record, column)));
    const changed = [...cells.keys()].filter((column) => cells[column] !== names[column]);
    const bringsField = (column: number): boolean =>
      !columns.includes(column) && selection.watched.has(simplified(cells[column]));
    const misleads =
      cells.toSorted().join('\n') === sorted
        ? changed.some((column) => selection.isWritten || read.includes(column))
        : !changed.includes(columns[0]) && changed.some(bringsField);
    if (misleads) throw changedHeader(batch.schema.file, batch.placeOf(record).line);
    // If only other columns have changed, the answer stands, and this row gets the note for one with no version.
    return changed.length === 0;
  };
  const headers = new Set(suspects.filter(isHeader));
  const isRow = (record: number): boolean => !headers.has(record);
  if (headers.size === 0) return batch;
  // Each record has its own line, so its place can still be found once this batch has been copied and its memory
  // reused.
  return { ...pickRecords(batch, allRecords(batch).filter(isRow)), placeOf: batch.placeOf };
}

/** The lines of a split that are no part of a record. */
function blankLines(rows: Split): number[] {
  const [count, blanks] = [recordCount(rows), [] as number[]];
  for (let record = 0, line = 0; rows.lines > count && record <= count; record++) {
    while (line < (record < count ? recordField(rows, record, 'line') : rows.lines)) blanks.push(line++);
    const isOneLine = record === count || (record + 1 < count && recordField(rows, record + 1, 'line') === line + 1);
    line = isOneLine ? line + 1 : advance({ line: line + 1, column: 1 }, recordBytes(rows, record)).line;
  }
  return blanks;
}

function describeWidth(rows: Split, record: number, width: number, hint: string): string {
  const found = cellCount(rows, record);
  const fault = `this row is ${found < width ? 'short' : 'long'}: expected ${width} fields, found ${found}`;
  return latin1(recordBytes(rows, record)).includes('"') ? fault + hint : fault;
}

/** The records of several lines that would each be a row of TSV, if quotes meant nothing. */
function* findJoinedRows(rows: Split, width: number): Generator<number> {
  const count = recordCount(rows);
  for (let record = 0; rows.lines > count && record < count; record++) {
    const nextLine = record + 1 < count ? recordField(rows, record + 1, 'line') : rows.lines;
    if (nextLine === recordField(rows, record, 'line') + 1) continue;
    const lines = latin1(recordBytes(rows, record)).split(/[\r\n]+/);
    if (lines.length > 1 && lines.every((line) => line.split('\t').length === width)) yield record;
  }
}
