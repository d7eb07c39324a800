// The rows of a column, which are read once and kept for many questions, in whichever engine can run.

import { libraryPool } from '../core/library.js';
import type { TableInput } from '../core/load.js';
import type { Question } from '../core/question.js';
import { SavedTable } from '../core/saved-table.js';
import { compareValues } from '../key/order.js';
import type { Parsed, TextReader } from './engine.js';
import { countLines } from './lines.js';
import { PureTable } from './pure-engine.js';
import type { ListScheme } from './query.js';

export interface KeptRows extends Parsed {
  /** The `limit` highest rows, highest first. */
  topRows(question: Question, limit: number): Uint32Array;
}

export interface KeptTable extends Pick<Parsed, 'rowCount' | 'invalidCount' | 'traits'> {
  ask<Answer>(ask: (rows: KeptRows) => Answer): Answer;
  /** -1, 0 or 1 for each row against the same row of `other`, or against its only row. NaN where either is invalid. */
  compare(other: this, question: Question): Float32Array;
}

/** Rows as the core takes them, and a way to read their texts once it is known how many there are. */
export interface RowSource<Text = unknown> {
  readonly input: TableInput;
  readerOf(rowCount: number): (row: number) => Text;
}

let usesCore: boolean | undefined;

/** The first table settles the engine for all, so that any two can be compared. */
export function keepTable({ input, readerOf }: RowSource, reading: ListScheme): KeptTable {
  usesCore ??= libraryPool.isAvailable();
  if (usesCore) return new SavedTable(input, reading);
  if ('strings' in input) return new PureKeptTable(input.strings, reading);
  const length = 'rows' in input ? input.rows : countLines(input.lines);
  const textOf: TextReader = readerOf(length);
  return new PureKeptTable(
    Array.from({ length }, (_, row) => textOf(row)),
    reading,
  );
}

export const sourceOf = <Text>(strings: readonly Text[]): RowSource<Text> => ({
  input: { strings },
  readerOf: () => (row) => strings[row],
});

class PureKeptTable extends PureTable implements KeptTable, KeptRows {
  ask<Answer>(ask: (rows: KeptRows) => Answer): Answer {
    return ask(this);
  }

  topRows(question: Question, limit: number): Uint32Array {
    return this.sortedRows({ ...question, descending: true, invalid: 'skip' }).slice(0, limit);
  }

  compare(other: this, question: Question): Float32Array {
    const others = other.sortKeys(question);
    return Float32Array.from(this.sortKeys(question), (key, row) => {
      const otherKey = others[others.length > 1 ? row : 0];
      return key === null || otherKey === null ? Number.NaN : compareValues(key, otherKey);
    });
  }
}
