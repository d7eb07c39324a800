// Batches of rows that are put together in TypeScript, for replies that the core cannot split by itself.

import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, type Frame, latin1, type Place, recordCount, recordField, type Source } from './batch.js';
import { readBody } from './delimited.js';
import type { Origin } from './purl.js';

/** Its strings are in Latin-1, which carries any bytes through unchanged. */
export interface MadeRow {
  /** What is written back. */
  readonly text: string;
  /** The version, the cells to group by, and those of `ecosystemColumns`. One that is missing is empty. */
  readonly cells: readonly (string | undefined)[];
  /** It may be left out by a reader that gives the batch a `placeOf` of its own. */
  readonly place?: Place;
  readonly mark?: number;
  readonly origin?: Origin | undefined;
}

/** Which of a reader's cells a made row has. */
export type Chosen = Pick<Batch, 'columns' | 'ecosystemColumns'>;

export const allColumns = ({ columns, ecosystemColumns = [] }: Chosen): number[] => [...columns, ...ecosystemColumns];

export function batchOf(file: string, frame: Frame, rows: readonly MadeRow[], chosen: Chosen): Batch {
  const width = allColumns(chosen).length;
  const records = new Uint32Array(rows.length * RECORD_WORDS);
  const cells = new Uint32Array(rows.length * width * 2);
  let text = '';
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    records[i * RECORD_WORDS + RecordField.start] = text.length;
    text += row.text;
    records[i * RECORD_WORDS + RecordField.end] = text.length;
    records[i * RECORD_WORDS + RecordField.firstCell] = i * width;
    for (let column = 0; column < width; column++) {
      cells[2 * (i * width + column)] = text.length;
      text += row.cells[column] ?? '';
      cells[2 * (i * width + column) + 1] = text.length;
    }
  }
  const marks = rows.some(({ mark }) => mark) ? Uint8Array.from(rows, ({ mark }) => mark ?? 0) : undefined;
  const origins = rows.some(({ origin }) => origin) ? rows.map(({ origin }) => origin) : undefined;
  const columns = chosen.columns.map((column, place) => (column < 0 ? column : place));
  const ecosystemColumns = chosen.ecosystemColumns?.map((_, place) => columns.length + place);
  const placeOf = (record: number): Place => rows[record].place as Place;
  const bytes = Buffer.from(text, 'latin1');
  return { bytes, records, cells, file, frame, columns, ecosystemColumns, marks, origins, placeOf };
}

/** A row that was cut from a line, with all of its cells. The whole line is written back, unless `text` is given. */
export interface CutRow extends Partial<Pick<MadeRow, 'text' | 'mark' | 'origin'>> {
  readonly cells: readonly string[];
}

/** A line in Latin-1, and its number. */
export type Line = readonly [text: string, number: number];

/** The lines of a source that are not blank, a batch at a time. */
export async function* readLines(source: Source): AsyncGenerator<Line[]> {
  const body = { frame: { format: 'lines', description: '' }, columns: [0], width: 1, marks: [] } as const;
  for await (const lines of readBody(source, body)) {
    const all = latin1(lines.bytes);
    yield Array.from({ length: recordCount(lines) }, (_, record) => [
      all.slice(recordField(lines, record, 'start'), recordField(lines, record, 'end')),
      lines.firstLine + recordField(lines, record, 'line'),
    ]);
  }
}

/** Reads lines that `cut` turns into any number of rows. */
export async function* cutLines(
  source: Source,
  frame: Frame,
  chosen: Chosen,
  cut: (...line: Line) => CutRow[],
): AsyncGenerator<Batch> {
  const columns = allColumns(chosen);
  for await (const lines of readLines(source)) {
    const rows: MadeRow[] = [];
    for (const [line, number] of lines) {
      let offset = 0;
      for (const { text = line, cells, mark, origin } of cut(line, number)) {
        offset = Math.max(line.indexOf(cells[columns[0]], offset), offset);
        rows.push({
          text,
          cells: columns.map((column) => cells[column]),
          mark,
          origin,
          place: { line: number, column: offset + 1 },
        });
      }
    }
    yield batchOf(source.file, { ...frame, hasQuotes: source.options.hasQuotes }, rows, chosen);
  }
}
