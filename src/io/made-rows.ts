// Batches of rows that are put together in TypeScript, for replies that the core cannot split by itself.

import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, type Frame, latin1, type Place, recordCount, recordField, type Source } from './batch.js';
import { readBody } from './delimited.js';

/** Its strings are in Latin-1, which carries any bytes through unchanged. */
export interface MadeRow {
  /** What is written back. */
  readonly text: string;
  /** The version, then the cells to group by. One that is missing is empty. */
  readonly cells: readonly (string | undefined)[];
  readonly place: Place;
  readonly mark?: number;
}

export function batchOf(file: string, frame: Frame, rows: readonly MadeRow[], width: number): Batch {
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
  const columns = Array.from({ length: width }, (_, column) => column);
  const placeOf = (record: number): Place => rows[record].place;
  return { bytes: Buffer.from(text, 'latin1'), records, cells, file, frame, columns, marks, placeOf };
}

/** A row with all its cells. It is the whole line unless it has a text. */
export interface CutRow extends Partial<Pick<MadeRow, 'text' | 'mark'>> {
  readonly cells: readonly string[];
}

/** Reads lines that `cut` turns into any number of rows. It is given them in Latin-1, and never a blank one. */
export async function* cutLines(
  source: Source,
  frame: Frame,
  columns: readonly number[],
  cut: (line: string, number: number) => CutRow[],
): AsyncGenerator<Batch> {
  const body = { frame: { ...frame, delimiter: undefined }, columns: [0], width: 1, marks: [] };
  for await (const lines of readBody(source, body)) {
    const all = latin1(lines.bytes);
    const rows: MadeRow[] = [];
    for (let record = 0; record < recordCount(lines); record++) {
      const line = all.slice(recordField(lines, record, 'start'), recordField(lines, record, 'end'));
      const number = lines.firstLine + recordField(lines, record, 'line');
      let offset = 0;
      for (const { text = line, cells, mark } of cut(line, number)) {
        offset = Math.max(line.indexOf(cells[columns[0]], offset), offset);
        rows.push({
          text,
          cells: columns.map((column) => cells[column]),
          mark,
          place: { line: number, column: offset + 1 },
        });
      }
    }
    yield batchOf(source.file, { ...frame, hasQuotes: source.options.hasQuotes }, rows, columns.length);
  }
}
