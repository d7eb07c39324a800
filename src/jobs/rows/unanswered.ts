// Takes note of the rows that stream past a join and get no answer, or whose range may not mean what we read.

import { type Batch, cellText, isNull } from '../../io/batch.js';
import { BadRow } from '../../io/failure.js';
import { isJson } from '../../io/schema.js';
import type { Code, Fields, Notes } from '../../notes/notes.js';
import { Fault } from '../../text/error.js';
import type { Plan } from '../planning/types.js';
import { diagnose, formatDiagnostic, noteRow } from './invalid-rows.js';

/** npm's ~4.2 stops below 4.3, and Composer's below 5. */
const MAY_BE_COMPOSERS = /~\s*v?\d+\.\d+(?![\d.])/;

/** Rows that can get no answer, which follow `--invalid`. */
export class Unanswered {
  /** Whether such a row is written with empty cells. */
  readonly isKept: boolean;
  readonly #outcome: Fields;

  constructor(
    private readonly notes: Notes,
    private readonly plan: Plan,
    keepsRows: boolean,
  ) {
    this.isKept = keepsRows && plan.query.invalid !== 'skip';
    this.#outcome = { outcome: this.isKept ? 'no answer' : 'skip' };
  }

  /** Counts a row. `fields` matter only for the first of each code and key. */
  add(code: Code, batch: Batch, record: number, fault: Pick<Fault, 'position' | 'reason'>, fields?: Fields): void {
    if (this.plan.query.invalid === 'throw') throw new BadRow(formatDiagnostic(diagnose(batch, record, fault)));
    const isFirst = !this.notes.first(code, fields?.key);
    noteRow(this.notes, code, batch, record, isFirst ? { ...fields, ...this.#outcome } : fields);
  }
}

/** Whether `checkPresent` or `checkMeaning` may have anything to say of a range. */
export const needsCheck = (text: string): boolean =>
  text === '' || MAY_BE_COMPOSERS.test(text) || /~[>=]|<<|>>|\d[:!]\d/.test(text);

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
  // Only Composer names a package vendor/name.
  const mayBeComposers = MAY_BE_COMPOSERS.test(text) && /^[\w.-]+\/[\w.-]+$/.test(packageNameOf(batch, record));
  if (mayBeComposers || /~[>=]|<<|>>/.test(text)) noteRow(notes, 'ambiguous-range', batch, record);
  else if (/\d[:!]\d/.test(text)) noteRow(notes, 'epoch-in-range', batch, record);
}

/** The first of the cells that a record is grouped by. */
export const packageNameOf = (batch: Batch, record: number): string =>
  batch.columns.length > 1 ? cellText(batch, record, batch.columns[1]) : '';
