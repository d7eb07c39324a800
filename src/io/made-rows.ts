// Batches of rows that are put together in TypeScript, for replies that the core cannot split by itself.

import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, latin1, type Place, recordCount, recordField } from './batch.js';
import { readBody } from './delimited.js';
import { markOfCells } from './marks.js';
import type { Origin } from './purl.js';
import { allColumns, Column, mapColumns, type Schema, type Selection } from './schema.js';
import { type Section, type Source, sectionOf } from './source.js';

/** Its strings are in Latin-1, which carries any bytes through unchanged. */
export interface MadeRow {
  /** What is written back. */
  readonly text: string;
  /** Those of `allColumns`. One that is missing is empty. */
  readonly cells: readonly (string | undefined)[];
  /** It may be left out by a reader that gives the batch a `placeOf` of its own. */
  readonly place?: Place;
  readonly mark?: number;
  readonly origin?: Origin | undefined;
}

export function batchOf(schema: Schema, selection: Selection, rows: readonly MadeRow[]): Batch {
  const width = allColumns(selection).length;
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
  let place = 0;
  const chosen = mapColumns(selection, () => place++);
  const placeOf = (record: number): Place => rows[record].place as Place;
  const bytes = Buffer.from(text, 'latin1');
  return { bytes, records, cells, ...chosen, schema, selection, marks, origins, placeOf };
}

/** A row that was cut from a line, with all of its cells. The whole line is written back, unless `text` is given. */
export interface CutRow extends Partial<Pick<MadeRow, 'text' | 'mark' | 'origin'>> {
  readonly cells: readonly string[];
}

/** A line in Latin-1, and its number. */
export type Line = readonly [text: string, number: number];

/** The lines of a source that are not blank, a batch at a time. */
export async function* readLines(source: Source, schema: Schema, selection: Selection): AsyncGenerator<Line[]> {
  const whole = { ...mapColumns(selection, () => Column.row), marks: [] };
  const lineSchema = { ...schema, frame: { format: 'lines', description: '' } } as const;
  for await (const lines of readBody(source, { schema: lineSchema, selection: { ...selection, ...whole }, width: 1 })) {
    const all = latin1(lines.bytes);
    yield Array.from({ length: recordCount(lines) }, (_, record) => [
      all.slice(recordField(lines, record, 'start'), recordField(lines, record, 'end')),
      lines.firstLine + recordField(lines, record, 'line'),
    ]);
  }
}

async function* cutLines(
  source: Source,
  schema: Schema,
  selection: Selection,
  cut: (...line: Line) => CutRow[],
): AsyncGenerator<Batch> {
  const columns = allColumns(selection);
  for await (const lines of readLines(source, schema, selection)) {
    const rows: MadeRow[] = [];
    for (const [line, number] of lines) {
      let offset = 0;
      for (const { text = line, cells, mark = 0, origin } of cut(line, number)) {
        offset = Math.max(line.indexOf(cells[columns[0]], offset), offset);
        rows.push({
          text,
          cells: columns.map((column) => cells[column]),
          mark: selection.marks.length === 0 ? mark : mark | markOfCells(cells, selection.marks),
          origin,
          place: { line: number, column: offset + 1 },
        });
      }
    }
    yield batchOf(schema, selection, rows);
  }
}

/** Lines that `cut` turns into any number of rows, unless they are selected whole. */
export function linesSection(source: Source, facts: Omit<Schema, 'file'>, cut: (...line: Line) => CutRow[]): Section {
  const schema = { ...facts, file: source.file, frame: { ...facts.frame, hasQuotes: source.hints.hasQuotes } };
  return sectionOf(schema, (selection) =>
    selection.columns[0] === Column.row
      ? readBody(source, { schema, selection, width: 1 })
      : cutLines(source, schema, selection, cut),
  );
}
