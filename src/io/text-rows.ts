// Batches of rows that are taken apart in TypeScript, for replies that the core cannot split by itself.

import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { latin1 } from '../text/latin1.js';
import { type Batch, type Place, recordCount, recordField, toLatin1 } from './batch.js';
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

/** Gathers rows into a batch. A text that stands in the line that it was cut from is not copied. */
class BatchBuilder {
  readonly #records: number[] = [];
  readonly #cells: number[] = [];
  readonly #marks: number[] = [];
  readonly #origins: (Origin | undefined)[] = [];
  #added = '';

  /** `columns` says where the selected cells are in a row. `lines` has the bytes of the lines, if there are any. */
  constructor(
    private readonly columns: readonly number[],
    private readonly lines: Uint8Array = new Uint8Array(),
  ) {}

  /** `start` is where `line` stands in the bytes. */
  add({ cells, mark = 0, origin, text }: LineCells | TextRow, line = '', start = 0): void {
    const first = this.#records.length;
    for (let field = 0; field < RECORD_WORDS; field++) this.#records.push(0);
    this.#records[first + RecordField.start] = text === undefined ? start : this.#locate(text, line, start);
    this.#records[first + RecordField.end] = this.#records[first + RecordField.start] + (text ?? line).length;
    this.#records[first + RecordField.firstCell] = this.#cells.length / 2;
    for (const column of this.columns) {
      const cell = cells[column] ?? '';
      const at = this.#locate(cell, line, start);
      this.#cells.push(at, at + cell.length);
    }
    this.#marks.push(mark);
    this.#origins.push(origin);
  }

  #locate(text: string, line: string, start: number): number {
    const offset = line === '' ? -1 : line.indexOf(text);
    if (offset >= 0) return start + offset;
    this.#added += text;
    return this.lines.length + this.#added.length - text.length;
  }

  finish(schema: Schema, selection: Selection, placeOf: Batch['placeOf']): Batch {
    const bytes = Buffer.concat([this.lines, Buffer.from(this.#added, 'latin1')]);
    const [records, cells] = [this.#records, this.#cells].map((words) => new Uint32Array(words));
    const marks = this.#marks.some(Boolean) ? new Uint8Array(this.#marks) : undefined;
    const origins = this.#origins.some(Boolean) ? this.#origins : undefined;
    let place = 0;
    return {
      bytes,
      records,
      cells,
      ...mapColumns(selection, () => place++),
      schema,
      selection,
      marks,
      origins,
      placeOf,
    };
  }
}

/** `columns` says where the selected cells are, if the rows have only some of the schema's. */
export function batchOf(
  schema: Schema,
  selection: Selection,
  rows: readonly TextRow[],
  columns: readonly number[] = allColumns(selection),
): Batch {
  const builder = new BatchBuilder(columns);
  for (const row of rows) builder.add(row);
  return builder.finish(schema, selection, (i) => rows[i].place());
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

export type LineBatch = Batch & { readonly firstLine: number };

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
    const [builder, all] = [new BatchBuilder(allColumns(selection), lines.bytes), latin1(lines.bytes)];
    const [numbers, offsets]: number[][] = [[], []];
    for (let record = 0; record < recordCount(lines); record++) {
      const start = recordField(lines, record, 'start');
      const line = all.slice(start, recordField(lines, record, 'end'));
      const number = lines.firstLine + recordField(lines, record, 'line');
      let offset = 0;
      for (const row of cut(line, number)) {
        const mark = selection.marks.length === 0 ? 0 : markOfCells(row.cells, selection.marks);
        builder.add(mark === 0 ? row : { ...row, mark: mark | (row.mark ?? 0) }, line, start);
        offset = Math.max(line.indexOf(row.cells[selection.columns[0]], offset), offset);
        numbers.push(number);
        offsets.push(offset);
      }
    }
    return builder.finish(schema, selection, (i) => ({ line: numbers[i], column: offsets[i] + 1 }));
  });
}
