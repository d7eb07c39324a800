// Streams a file's rows to the output with cells appended, as the joins do.

import type { InvalidPolicy } from '../core/question.js';
import { type Cell, freeNames, withCells, withColumns } from '../io/append-cells.js';
import { type Batch, cellText, isJson, isNull, recordCount } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import type { Output } from '../io/output.js';
import { RowWriter } from '../io/row-writer.js';
import { Fault } from '../text/error.js';
import type { Input } from './input.js';
import { diagnose, formatDiagnostic, Tally } from './invalid-rows.js';
import { clearProgress, note } from './messages.js';
import type { Consumer } from './threads/byte-range-task.js';
import type { Division } from './threads/divide.js';

const CHUNK_LENGTH = 1 << 16;
/** A row that goes through `appendCells` takes about this many times as long as one that is sorted. */
export const WEIGHT_OF_APPENDING = 12;

/** The cells of each row that one row of the input becomes. `text` is that of its version or range. */
export type CellsOfRow = (text: string, record: number) => Iterable<readonly Cell[]>;

/** How rows are written with more cells. */
export interface Layout {
  readonly names: readonly string[];
  readonly separator: string;
}

/** Writes the rows of an input in its frame, with more columns. */
export class AppendedRows {
  readonly layout: Layout;
  readonly #writer: RowWriter;

  constructor(
    private readonly input: Input,
    private readonly output: Output,
    wantedNames: readonly string[],
  ) {
    const names = freeNames(input.frame, wantedNames, note);
    this.#writer = new RowWriter(output, withColumns(input.frame, names));
    this.layout = { names, separator: this.#writer.separator };
  }

  get hasRows(): boolean {
    return this.#writer.hasRows;
  }

  /** `consumer` must give rows in this layout. */
  async write<Findings>(consumer: Consumer<Findings>, division: Division<Findings>): Promise<void> {
    await this.input.feed(consumer, division, (chunks) => {
      if (this.output.mayBeTerminal) clearProgress();
      return this.#writer.write(chunks);
    });
    await this.#writer.finish();
  }
}

/** The rows that a batch becomes, each of its records with the cells that `answer` gives it. */
export function* appendCells(batch: Batch, { names, separator }: Layout, answer: CellsOfRow): Generator<Uint8Array> {
  let chunk = '';
  for (let record = 0, count = recordCount(batch); record < count; record++) {
    for (const cells of answer(cellText(batch, record, batch.columns[0]), record)) {
      chunk += withCells(batch, record, names, cells) + separator;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield Buffer.from(chunk, 'latin1');
      chunk = '';
    }
  }
  yield Buffer.from(chunk, 'latin1');
}

/** Rows that can get no answer for one reason, which follow `--invalid`. */
export class Unanswered {
  readonly tally: Tally;
  readonly #rows: readonly (readonly Cell[])[];

  /** `emptyCells` is how many such a row is given; with none, it is left out. */
  constructor(
    what: string,
    private readonly policy: InvalidPolicy | undefined,
    emptyCells: number,
  ) {
    this.tally = new Tally(what);
    this.#rows = policy === 'skip' || emptyCells === 0 ? [] : [Array(emptyCells).fill(null)];
  }

  /** Counts a row, and returns what to write for it. `column` is the cell that is at fault. */
  add(
    batch: Batch,
    record: number,
    fault: Pick<Fault, 'position' | 'reason'>,
    column?: number,
  ): Iterable<readonly Cell[]> {
    if (this.policy === 'throw') throw new Failure(formatDiagnostic(diagnose(batch, record, fault)));
    this.tally.add(batch, record, 1, column);
    return this.#rows;
  }

  get summary(): string {
    return this.tally.summary(this.#rows.length === 0 ? 'left out' : 'left unanswered');
  }
}

/** Counts the ranges that may have been misread, for a note at the end. */
export class RangeCells {
  /** To npm an empty range means any version, but the cell's value may simply have been lost. */
  readonly #empty = new Tally('an empty range');
  readonly #ambiguous = new Tally('an operator whose meaning differs between tools');
  readonly #withEpoch = new Tally('an epoch in a bound');
  readonly tallies = [this.#empty, this.#ambiguous, this.#withEpoch];

  /** The fault of a range that is null or missing, or else undefined. */
  check(batch: Batch, record: number, text: string): Fault | undefined {
    if (text !== '') return undefined;
    if (isNull(batch, record, batch.columns[0]))
      return new Fault('invalid-range', 0, 'expected a range, found null or no such field');
    if (!isJson(batch.frame.format)) this.#empty.add(batch, record);
    return undefined;
  }

  /** Counts a range that tools read differently. Call this only where no scheme is known. */
  checkMeaning(batch: Batch, record: number, text: string): void {
    if (!/[~:!<>]/.test(text)) return;
    // npm's ~4.2 stops below 4.3, and Composer's below 5. Only Composer names a package vendor/name.
    const mayBeComposers = /~\s*v?\d+\.\d+(?![\d.])/.test(text) && /^[\w.-]+\/[\w.-]+$/.test(nameOf(batch, record));
    if (mayBeComposers || /~[>=]|<<|>>/.test(text)) this.#ambiguous.add(batch, record);
    else if (/\d[:!]\d/.test(text)) this.#withEpoch.add(batch, record);
  }

  get summaries(): string[] {
    const advice = 'may be misread, unless --scheme names the ecosystem';
    return [this.#empty.summary('read as "*"'), this.#ambiguous.summary(advice), this.#withEpoch.summary(advice)];
  }
}

const nameOf = (batch: Batch, record: number): string =>
  batch.columns.length > 1 ? cellText(batch, record, batch.columns[1]) : '';
