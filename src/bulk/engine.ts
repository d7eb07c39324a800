// The interface of an engine, which reads a list and answers questions about it. There are two: the core, and plain
// TypeScript.

import type { Grouping, Question } from '../core/question.js';
import type { Detail, SummaryWords } from '../core/summarizer.js';
import type { Scheme } from '../schemes/index.js';
import type { ListScheme, Query } from './query.js';

export type TextReader = (row: number) => unknown;

/** Versions that an engine has read. */
export interface Parsed {
  readonly rowCount: number;
  readonly invalidCount: number;
  /** The Trait bits of all the rows. It may have extra bits, but never lacks one. */
  readonly traits: number;
  invalidRows(): Uint32Array;
  /** The valid rows that the question is about, in input order. */
  selectedRows(question: Question): Uint32Array;
  /** The first of each precedence among them. */
  distinctRows(question: Question): Uint32Array;
  /** The selected rows in order, with the invalid rows where the question puts them. */
  sortedRows(question: Question): Uint32Array;
  /** Each row's place among the distinct versions, or -1 if it is not selected. */
  ranks(question: Question): Int32Array;
  extremeRow(question: Question, direction: 1 | -1): number | undefined;
  /** For each row, its major number above its Trait bits, as PROFILE_SHIFT says. */
  profiles(): Uint32Array;
  /** For each row that holds a version, a text that is equal for all versions of its precedence. */
  sortKeys(): (string | null)[];
  /** Numbers names from 0 in order of first appearance. They are told apart as the keys of a Map are. */
  numberNames(names: readonly unknown[]): Grouping;
  /** Summarizes each package, or the whole list as one. The candidates include every row that could be the latest. */
  summarize(
    packages: Grouping | undefined,
    detail: Detail,
    question?: Question,
  ): [SummaryWords, candidates: Uint32Array];
  /** Some of the rows, which are given in ascending order, numbered from 0. */
  pick(rows: Uint32Array): Parsed;
  /** The same rows under a scheme. If only some are `wanted`, the answers about the others mean nothing. */
  under(scheme: Scheme, wanted: Uint8Array | undefined, textOf: TextReader): Parsed;
}

export type Engine = <Answer>(
  versions: readonly unknown[],
  scheme: ListScheme,
  ask: (parsed: Parsed) => Answer,
) => Answer;

/**
 * The rows of some packages, and what is asked of them. The library and the command both pass their rows in this form.
 */
export interface PackageList<Rows extends Parsed = Parsed> {
  readonly parsed: Rows;
  readonly packages: Grouping;
  /** The version of a row that has one. */
  textOf(row: number): string;
  /** As `numberPrefixes`, if the list has a quicker way. It may give a name to a row that has no Trait.Prefixed. */
  numberPrefixes?(): Uint32Array;
  /** Groups rows by their versions' texts, or by the epochs and segments in those, if the list has a quick way. */
  groupBy?(aspect: 'text' | 'numbers'): Grouping;
  /** Of rows with equal versions, the one with the lowest of these is preferred, if the list has them. */
  tieRanks?(): Uint32Array | undefined;
  /** What the options ask of the rows that are read under a scheme. */
  query(scheme: Scheme): Query;
  /** Only a list in which rows may name their ecosystems has this. */
  readonly named?: NamedSchemes | undefined;
}

/**
 * Describes the rows that name their own schemes. Each was read under its own, and all rows of a package have the same.
 */
export interface NamedSchemes {
  /** For each row, its place in SCHEMES counted from 1, or 0 if it names none. */
  readonly numbers: Uint8Array;
  /** What the options ask of the rows that name a scheme. */
  query(): Query;
}
