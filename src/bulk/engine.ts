// What the core and plain TypeScript can both do with a list.

import type { Question } from '../core/question.js';
import type { ListScheme } from './auto.js';

/** Versions that an engine has read. */
export interface Parsed {
  readonly invalidCount: number;
  invalidRows(): Uint32Array;
  /** The valid rows that the question is about, in input order. */
  selectedRows(question: Question): Uint32Array;
  /** The first of each precedence among them. */
  distinctRows(question: Question): Uint32Array;
  /** With the invalid rows where the question puts them. */
  sortedRows(question: Question): Uint32Array;
  /** Each row's place among the distinct versions, or -1 if it is not selected. */
  ranks(question: Question): Int32Array;
  extremeRow(question: Question, direction: 1 | -1): number | undefined;
  /** The best row of each group that has one, in group order. */
  latestRows(question: Question, groups: Uint32Array, groupCount: number): Uint32Array;
  /** For each row, its major number up to 2^21-1, above a byte of its Trait bits. */
  profiles(): Uint32Array;
  /** How many rows have a prerelease's suffix with this trait. */
  countSuffixes(trait: number): number;
}

export type Engine = <Answer>(
  versions: readonly unknown[],
  scheme: ListScheme,
  ask: (parsed: Parsed) => Answer,
) => Answer;
