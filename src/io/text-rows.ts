// Batches of rows that are taken apart in TypeScript, for replies that the core cannot split by itself.

import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, latin1, type Place, recordCount, recordField, toLatin1 } from './batch.js';
import { LINES } from './contents.js';
import { type Body, readBody } from './delimited.js';
import { markOfCells } from './marks.js';
import type { Origin } from './purl.js';
import { allColumns, Column, mapColumns, type Schema, type Selection } from './schema.js';
import { type Section, type Source, sectionOf } from './source.js';

/** A row as strings. They are in Latin-1, which carries any bytes through unchanged. */
export interface TextRow {
  /** What is written back. */
  readonly text: string;
  /** One for each of the schema's columns. One that is missing is empty. */
  readonly cells: readonly (string | undefined)[];
  /** It is called only for a message. */
  place(): Place;
  readonly mark?: number | undefined;
  readonly origin?: Origin | undefined;
}

/** `columns` says where the selected cells are, if the rows have only some of the schema's. */
export function batchOf(
  schema: Schema,
  selection: Selection,
  rows: readonly TextRow[],
  columns: readonly number[] = allColumns(selection),
): Batch {
  const width = columns.length;
  const records = new Uint32Array(rows.length * RECORD_WORDS);
  const cells = new Uint32Array(rows.length * width * 2);
  let text = '';
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    records[i * RECORD_WORDS + RecordField.start] = text.length;
    text += row.text;
    records[i * RECORD_WORDS + RecordField.end] = text.length;
    records[i * RECORD_WORDS + RecordField.firstCell] = i * width;
    for (let place = 0; place < width; place++) {
      cells[2 * (i * width + place)] = text.length;
      text += row.cells[columns[place]] ?? '';
      cells[2 * (i * width + place) + 1] = text.length;
    }
  }
  const marks = rows.some(({ mark }) => mark) ? Uint8Array.from(rows, ({ mark }) => mark ?? 0) : undefined;
  const origins = rows.some(({ origin }) => origin) ? rows.map(({ origin }) => origin) : undefined;
  let place = 0;
  const chosen = mapColumns(selection, () => place++);
  const bytes = Buffer.from(text, 'latin1');
  return { bytes, records, cells, ...chosen, schema, selection, marks, origins, placeOf: (i) => rows[i].place() };
}

/** Rows that are gathered from all over a document cannot be written back as they came, so they become NDJSON. */
export function ndjsonSchema(
  file: string,
  names: readonly string[],
  name: string,
  facts: Pick<Schema, 'kind' | 'scheme'>,
): Schema {
  return { ...facts, file, frame: { format: 'ndjson', contents: { name }, names }, names, numbered: 0 };
}

/** `fields` are in the order of the schema's names. One that is undefined is not written. */
export function ndjsonRow(
  fields: Readonly<Record<string, string | undefined>>,
  { place, mark, origin }: Omit<TextRow, 'text' | 'cells'>,
): TextRow {
  const cells = Object.values(fields).map((field) => field && toLatin1(field));
  return { text: toLatin1(JSON.stringify(fields)), cells, place, mark, origin };
}

/** What a reader finds in a line. The whole line is written back, unless `text` is given. */
export type LineCells = Partial<Omit<TextRow, 'place'>> & { readonly cells: readonly string[] };

/** A line in Latin-1, and its number. */
export type Line = readonly [text: string, number: number];

type LineBatch = Batch & { readonly firstLine: number };

/** Makes a batch of rows from a batch of whole lines. */
export type BatchCutter = (lines: LineBatch, body: Body, source: Source) => Batch;

function readWholeLines(source: Source, schema: Schema, selection: Selection): AsyncGenerator<LineBatch> {
  const whole = { ...mapColumns(selection, () => Column.row), marks: [] };
  const lineSchema = { ...schema, frame: { format: 'lines', contents: LINES } } as const;
  return readBody(source, { schema: lineSchema, selection: { ...selection, ...whole }, width: 1 });
}

function linesOf(lines: LineBatch): Line[] {
  const all = latin1(lines.bytes);
  return Array.from({ length: recordCount(lines) }, (_, record) => [
    all.slice(recordField(lines, record, 'start'), recordField(lines, record, 'end')),
    lines.firstLine + recordField(lines, record, 'line'),
  ]);
}

/** The lines of a source that are not blank, a batch at a time. */
export async function* readLines(source: Source, schema: Schema, selection: Selection): AsyncGenerator<Line[]> {
  for await (const lines of readWholeLines(source, schema, selection)) yield linesOf(lines);
}

/** Lines that `cut` turns into rows, unless they are selected whole. */
export function cutSection(source: Source, facts: Omit<Schema, 'file'>, cut: BatchCutter): Section {
  const schema = { ...facts, file: source.file, frame: { ...facts.frame, hasQuotes: source.hints.hasQuotes } };
  return sectionOf(schema, (selection) => {
    const body = { schema, selection, width: 1 };
    return selection.columns[0] === Column.row ? readBody(source, body) : readCutLines(source, body, cut);
  });
}

export async function* readCutLines(source: Source, body: Body, cut: BatchCutter): AsyncGenerator<Batch> {
  for await (const lines of readWholeLines(source, body.schema, body.selection)) yield cut(lines, body, source);
}

/** As `cutSection`, where `cut` turns each line into any number of rows. */
export function linesSection(
  source: Source,
  facts: Omit<Schema, 'file'>,
  cut: (...line: Line) => LineCells[],
): Section {
  return cutSection(source, facts, (lines, { schema, selection }) => {
    const rows: TextRow[] = [];
    for (const [line, number] of linesOf(lines)) {
      let offset = 0;
      for (const { text = line, cells, mark = 0, origin } of cut(line, number)) {
        offset = Math.max(line.indexOf(cells[selection.columns[0]], offset), offset);
        const column = offset + 1;
        const marks = selection.marks.length === 0 ? mark : mark | markOfCells(cells, selection.marks);
        rows.push({ text, cells, place: () => ({ line: number, column }), mark: marks, origin });
      }
    }
    return batchOf(schema, selection, rows);
  });
}
