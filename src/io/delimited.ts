// Lines, CSV and TSV. The core splits them, so no string is made for a row.

import { NO_DELIMITER, type Records, type Splitter } from '../core/splitter.js';
import { quote } from '../text/error.js';
import {
  advance,
  type Batch,
  cellCount,
  cellStart,
  type Frame,
  MAX_ROW_BYTES,
  type ReadOptions,
  recordBytes,
  recordCount,
  recordField,
  rowTooLong,
} from './batch.js';
import type { ByteQueue } from './byte-queue.js';
import { namedColumn, versionColumn } from './columns.js';
import { type DelimitedShape, detectShape } from './delimited-shape.js';
import { Failure } from './failure.js';

const FEWEST_SAMPLE_ROWS = 20;
const SAMPLE_BYTES = 1 << 13;

/** How to read a file's rows once its header is behind. */
export interface Body {
  readonly file: string;
  readonly frame: Frame;
  readonly columns: readonly number[];
  readonly width: number;
  readonly firstLine: number;
}

export async function* readDelimited(
  file: string,
  queue: ByteQueue,
  splitter: Splitter,
  options: ReadOptions,
): AsyncGenerator<Batch> {
  const shape = await sampleShape(queue, splitter, options);
  const { delimiter, sample, rows, header } = shape;
  const names = header === undefined ? [] : rows[header];
  const width = rows[header ?? 0]?.length ?? 1;
  const frame = frameOf(shape, names, width);

  let firstLine = 1;
  if (header !== undefined) {
    firstLine += recordField(sample, header, 'line');
    if (header > 0) options.note(`${file}: the header is on line ${firstLine}; skipped the title above it`);
    firstLine = advance({ line: firstLine, column: 1 }, recordBytes(sample, header)).line;
    queue.drop(recordField(sample, header, 'end'));
  } else if (options.hasHeader && delimiter !== undefined && width > 1) {
    options.note(`${file}: found no header, so the first row is read as data`);
  }

  const available = { file, noun: 'column', names, numbered: width } as const;
  // With no rows there is nothing to choose from, and nothing is wrong.
  const columns =
    rows.length === 0
      ? [0]
      : [versionColumn(available, options), ...options.by.map((name) => namedColumn(available, name))];
  if (/^\d+$/.test(options.column ?? '') && /^$|\d/.test(names[columns[0]] ?? 'none')) {
    options.note(`${file}: took the first row for a header; pass --no-header if it is data`);
  }
  for await (const batch of readBody({ file, frame, columns, width, firstLine }, queue, splitter)) {
    if (rows.length > 0) yield batch;
  }
}

/** Widens the sample until it holds a few rows, however long they are. */
async function sampleShape(queue: ByteQueue, splitter: Splitter, options: ReadOptions): Promise<DelimitedShape> {
  for (let size = SAMPLE_BYTES; ; size *= 4) {
    await queue.fillTo(size + 1);
    const isWhole = queue.bytes.length <= size;
    const shape = detectShape(splitter, queue.bytes.subarray(0, size), isWhole, options);
    if (isWhole || shape.rows.length >= FEWEST_SAMPLE_ROWS || size > MAX_ROW_BYTES) return shape;
  }
}

function frameOf({ delimiter, sample, header }: DelimitedShape, names: readonly string[], width: number): Frame {
  const opening = header === undefined ? undefined : recordBytes(sample, header);
  if (width === 1) return { format: 'lines', description: 'one version a line', delimiter, opening };
  const columns =
    names.length > 0 ? `the columns ${names.map((name) => quote(name.toLowerCase())).join(', ')}` : `${width} columns`;
  const description = `${columns}, separated by ${quote(delimiter as string)}`;
  return { format: delimiter === '\t' ? 'tsv' : 'csv', description, delimiter, opening };
}

export async function* readBody(body: Body, queue: ByteQueue, splitter: Splitter): AsyncGenerator<Batch> {
  const { file, frame, columns } = body;
  for (let line = body.firstLine; ; await queue.readMore()) {
    const split = splitter.split(queue.bytes, frame.delimiter?.charCodeAt(0) ?? NO_DELIMITER, queue.isFinal);
    const firstLine = line;
    if (frame.delimiter !== undefined) checkWidths(split, body, firstLine);
    if (split.unclosedQuoteLine !== undefined) {
      throw new Failure(`${file}:${firstLine + split.unclosedQuoteLine}: a quote opens here and is not closed`);
    }
    if (split.consumed > MAX_ROW_BYTES) checkLengths(split, file, firstLine);
    line += split.lines;
    queue.drop(split.consumed);
    if (queue.bytes.length > MAX_ROW_BYTES + 1)
      throw rowTooLong(file, line, frame.delimiter ? '; is a quote left open?' : '');

    yield {
      ...split,
      file,
      frame,
      columns,
      placeOf(record) {
        const before = this.bytes.subarray(recordField(this, record, 'start'), cellStart(this, record, columns[0]));
        return advance({ line: firstLine + recordField(this, record, 'line'), column: 1 }, before);
      },
    };
    if (queue.isFinal) return;
  }
}

/** With a cell too few or too many, the version could be read from the wrong column. */
function checkWidths(rows: Records, { file, width }: Body, firstLine: number): void {
  for (let record = 0, count = recordCount(rows); record < count; record++) {
    const found = cellCount(rows, record);
    if (found === width) continue;
    const line = firstLine + recordField(rows, record, 'line');
    throw new Failure(
      `${file}:${line}: this row is ${found < width ? 'short' : 'long'}: expected ${width} fields, found ${found}`,
    );
  }
}

function checkLengths(rows: Records, file: string, firstLine: number): void {
  for (let record = 0; record < recordCount(rows); record++) {
    if (recordBytes(rows, record).length > MAX_ROW_BYTES)
      throw rowTooLong(file, firstLine + recordField(rows, record, 'line'));
  }
}
