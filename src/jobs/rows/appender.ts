// Appends cells to the rows that stream, as the joins do, and takes note of the rows that get no answer.

import { type Cell, withCells } from '../../io/append-cells.js';
import { type Batch, cellText, isNull, recordCount } from '../../io/batch.js';
import { BadRow } from '../../io/failure.js';
import { isJson } from '../../io/schema.js';
import type { Code, Fields, Notes } from '../../notes/notes.js';
import { Fault } from '../../text/error.js';
import type { OutputPlan, Plan } from '../planning/types.js';
import { diagnose, formatDiagnostic, noteRow } from './invalid-rows.js';

const CHUNK_LENGTH = 1 << 16;
/** A row that goes through `appendCells` takes about this many times as long as one that is sorted. */
export const WEIGHT_OF_APPENDING = 12;

/** The new cells of each row that one row of the input becomes. */
export type NewCells = readonly (readonly Cell[])[];

/** The rows that a batch becomes. `answer` is given the text of each record's version or range. */
export function* appendCells(
  batch: Batch,
  { newColumns, separator }: OutputPlan,
  answer: (text: string, record: number) => NewCells,
): Generator<Uint8Array> {
  let chunk = '';
  for (let record = 0, count = recordCount(batch); record < count; record++) {
    for (const cells of answer(cellText(batch, record, batch.columns[0]), record)) {
      chunk += withCells(batch, record, newColumns, cells) + separator;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield Buffer.from(chunk, 'latin1');
      chunk = '';
    }
  }
  yield Buffer.from(chunk, 'latin1');
}

/** Rows that can get no answer, which follow `--invalid`. */
export class Unanswered {
  readonly #rows: NewCells;

  /** With `keepsRows`, such a row is written with empty cells, unless it is to be skipped. */
  constructor(
    private readonly notes: Notes,
    private readonly plan: Plan,
    keepsRows: boolean,
  ) {
    this.#rows = keepsRows && plan.query.invalid !== 'skip' ? [plan.output.newColumns.map(() => null)] : [];
  }

  /** Counts a row, and returns what to write for it. */
  add(code: Code, batch: Batch, record: number, fault: Pick<Fault, 'position' | 'reason'>, fields?: Fields): NewCells {
    if (this.plan.query.invalid === 'throw') throw new BadRow(formatDiagnostic(diagnose(batch, record, fault)));
    noteRow(this.notes, code, batch, record, { ...fields, outcome: this.#rows.length > 0 ? 'no answer' : 'skip' });
    return this.#rows;
  }
}

/** The fault of a range that is null or missing. To npm an empty one means any version, but it may have been lost. */
export function checkPresent(notes: Notes, batch: Batch, record: number, text: string): Fault | undefined {
  if (text !== '') return undefined;
  if (isNull(batch, record, batch.columns[0]))
    return new Fault('invalid-range', 0, 'expected a range, found null or no such field');
  if (!isJson(batch.schema.frame.format)) noteRow(notes, 'empty-range', batch, record);
  return undefined;
}

/** Counts a range that tools read differently. Call this only where no scheme is known. */
export function checkMeaning(notes: Notes, batch: Batch, record: number, text: string): void {
  if (!/[~:!<>]/.test(text)) return;
  // npm's ~4.2 stops below 4.3, and Composer's below 5. Only Composer names a package vendor/name.
  const mayBeComposers = /~\s*v?\d+\.\d+(?![\d.])/.test(text) && /^[\w.-]+\/[\w.-]+$/.test(nameOf(batch, record));
  if (mayBeComposers || /~[>=]|<<|>>/.test(text)) noteRow(notes, 'ambiguous-range', batch, record);
  else if (/\d[:!]\d/.test(text)) noteRow(notes, 'epoch-in-range', batch, record);
}

/** The first of the cells that a record is grouped by. */
export const nameOf = (batch: Batch, record: number): string =>
  batch.columns.length > 1 ? cellText(batch, record, batch.columns[1]) : '';
