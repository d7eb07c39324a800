// Lines, CSV and TSV. The core splits them, so no string is made for a row.

import type { Records, Split } from '../core/splitter.js';
import { quote } from '../text/error.js';
import {
  advance,
  type Batch,
  bookmarkOf,
  cellCount,
  cellStart,
  type Frame,
  findOtherWidth,
  latin1,
  MAX_ROW_BYTES,
  recordBytes,
  recordCount,
  recordField,
  rowTooLong,
  type Source,
} from './batch.js';
import { chooseColumns, describeColumns, findEcosystemColumns, isNumber } from './columns.js';
import { type DelimitedShape, detectShape, looksLikeNames } from './delimited-shape.js';
import { Failure } from './failure.js';
import { type MarkColumn, markColumns, readMarks } from './marks.js';

const FEWEST_SAMPLE_ROWS = 20;
const SAMPLE_BYTES = 1 << 13;
/** A sample stops growing once it has this much in whole lines, which may be very long or nearly all blank. */
const AMPLE_BYTES = 1 << 22;
const NO_QUOTES_HINT = 'pass --no-quotes if a quote is only a character';

/** How to read the rows that follow a file's header. */
export interface Body {
  readonly frame: Frame;
  readonly columns: readonly number[];
  readonly ecosystemColumns?: readonly number[] | undefined;
  readonly width: number;
  readonly marks: readonly MarkColumn[];
  /** Whether the user has been told that quotes may be joining rows. */
  readonly hasWarned?: boolean;
}

export async function* readDelimited(source: Source): AsyncGenerator<Batch> {
  const { file, queue, options } = source;
  const shape = await sampleShape(source);
  const { delimiter, sample, rows, header } = shape;
  const names = header === undefined ? [] : rows[header];
  const width = rows[header ?? 0]?.length ?? 1;
  const frame = {
    ...frameOf(shape, names, width),
    names,
    hasQuotes: options.hasQuotes,
    isZeroTerminated: options.isZeroTerminated,
  };

  let { firstLine } = source;
  if (header !== undefined) {
    firstLine += recordField(sample, header, 'line');
    if (header > 0) options.note(`${file}: the header is on line ${firstLine}; skipped the title above it`);
    firstLine = advance({ line: firstLine, column: 1 }, recordBytes(sample, header)).line;
    queue.drop(recordField(sample, header, 'end'));
  } else if (options.hasHeader && delimiter !== undefined && width > 1) {
    options.note(`${file}: found no header, so the first row is read as data`);
  }

  // A file with no rows has no columns to choose from, which is not an error.
  const available = { file, noun: 'column', names, numbered: width } as const;
  const columns = rows.length === 0 ? [0] : chooseColumns(available, options);
  const ecosystemColumns = rows.length === 0 ? undefined : findEcosystemColumns(available, options);
  if (isNumber(options.column) && header !== undefined && !looksLikeNames(names, columns[0])) {
    options.note(`${file}: took the first row for a header; pass --no-header if it is data`);
  }
  for await (const batch of readBody(
    { ...source, firstLine },
    { frame, columns, ecosystemColumns, width, marks: markColumns(names, options.avoidsDeprecated) },
  )) {
    if (rows.length > 0) yield batch;
    else if (recordCount(batch) > 0) throw new Failure(`${file}: found no row in the first ${MAX_ROW_BYTES >> 20} MiB`);
  }
}

/** Widens the sample until it holds a few rows, however long they are. */
async function sampleShape({ queue, splitter, options }: Source): Promise<DelimitedShape> {
  for (let size = SAMPLE_BYTES; ; size *= 4) {
    await queue.fillTo(size + 1);
    const isWhole = queue.bytes.length <= size;
    const shape = detectShape(splitter, queue.bytes.subarray(0, size), isWhole, options);
    const isAmple = shape.sample.consumed > AMPLE_BYTES && shape.rows.length > 0;
    if (isWhole || isAmple || shape.rows.length >= FEWEST_SAMPLE_ROWS || size > MAX_ROW_BYTES) return shape;
  }
}

function frameOf({ delimiter, sample, header }: DelimitedShape, names: readonly string[], width: number): Frame {
  const opening = header === undefined ? undefined : recordBytes(sample, header);
  if (width === 1) return { format: 'lines', description: 'one version a line', delimiter, opening };
  const columns = names.length > 0 ? describeColumns(names) : `${width} columns`;
  const description = `${columns}, separated by ${quote(delimiter as string)}`;
  return { format: delimiter === '\t' ? 'tsv' : 'csv', description, delimiter, opening };
}

export async function* readBody(source: Source, body: Body): AsyncGenerator<Batch & { firstLine: number }> {
  const { file, queue, splitter, options } = source;
  const { frame, columns } = body;
  // Many programs write TSV without escaping quotes, so a quote there may be only a character.
  const doubtsQuotes = frame.format === 'tsv' && frame.hasQuotes !== false;
  let { hasWarned } = body;
  const hint = doubtsQuotes ? `; ${NO_QUOTES_HINT}` : '';
  for (let line = source.firstLine; ; await queue.readMore()) {
    const split = splitter.split(queue.bytes, frame, queue.isFinal);
    const firstLine = line;
    const lineOf = (record: number): number => firstLine + recordField(split, record, 'line');
    if (frame.delimiter !== undefined) checkWidths(split, body.width, file, lineOf, hint);
    if (split.unclosedQuoteLine !== undefined) {
      throw new Failure(`${file}:${firstLine + split.unclosedQuoteLine}: a quote opens here and is not closed${hint}`);
    }
    const joined = doubtsQuotes && !hasWarned ? findJoinedRows(split, body.width) : undefined;
    if (joined !== undefined) {
      options.note(`${file}:${lineOf(joined)}: a quoted cell spans lines that look like whole rows${hint}`);
      hasWarned = true;
    }
    for (let record = 0; split.consumed > MAX_ROW_BYTES && record < recordCount(split); record++) {
      if (recordBytes(split, record).length > MAX_ROW_BYTES) throw rowTooLong(file, lineOf(record));
    }
    line += split.lines;
    queue.drop(split.consumed);
    if (queue.bytes.length > MAX_ROW_BYTES + 1)
      throw rowTooLong(file, line, frame.delimiter ? '; is a quote left open?' : '');

    yield {
      ...split,
      file,
      frame,
      columns,
      ecosystemColumns: body.ecosystemColumns,
      firstLine,
      marks: readMarks(split, body.marks),
      bookmark: bookmarkOf(source, { line, syntax: 'delimited', body: { ...body, hasWarned } }),
      placeOf(record) {
        const before = this.bytes.subarray(recordField(this, record, 'start'), cellStart(this, record, columns[0]));
        return advance({ line: firstLine + recordField(this, record, 'line'), column: 1 }, before);
      },
    };
    if (queue.isFinal) return;
  }
}

/** With a cell too few or too many, the version could be read from the wrong column. */
function checkWidths(
  rows: Records,
  width: number,
  file: string,
  lineOf: (record: number) => number,
  hint: string,
): void {
  const record = findOtherWidth(rows, width);
  if (record === undefined) return;
  const found = cellCount(rows, record);
  const fault = `this row is ${found < width ? 'short' : 'long'}: expected ${width} fields, found ${found}`;
  throw new Failure(
    `${file}:${lineOf(record)}: ${fault}${latin1(recordBytes(rows, record)).includes('"') ? hint : ''}`,
  );
}

/** The first record of several lines that would each be a row of TSV, if quotes meant nothing. */
function findJoinedRows(rows: Split, width: number): number | undefined {
  const count = recordCount(rows);
  for (let record = 0; rows.lines > count && record < count; record++) {
    const nextLine = record + 1 < count ? recordField(rows, record + 1, 'line') : rows.lines;
    if (nextLine === recordField(rows, record, 'line') + 1) continue;
    const lines = latin1(recordBytes(rows, record)).split(/[\r\n]+/);
    if (lines.length > 1 && lines.every((line) => line.split('\t').length === width)) return record;
  }
  return undefined;
}
