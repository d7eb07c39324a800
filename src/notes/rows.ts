// The sentences about rows that could not be used.

import { countOf, listOf } from '../text/counts.js';
import { quote } from '../text/error.js';
import type { Fields, Note, Outcome } from './notes.js';

const OUTCOMES: Record<Outcome, string> = {
  first: 'put first',
  last: 'put last',
  skip: 'left out',
  'passed over': 'passed over',
  'among releases': 'passed over among the releases',
  'no key': 'given an empty key',
  'no answer': 'left unanswered',
};

/** Names the first of some rows, after a semicolon. */
export function firstRow({ text, isNull, line, file }: Fields): string {
  const shown = text ? quote(text) + (file === undefined ? ',' : '') : isNull ? 'null or missing,' : 'empty,';
  return `; the first is ${shown} ${file === undefined ? `item ${line}` : `on line ${line} of ${file}`}`;
}

/** Names the schemes that would read a row, after a semicolon; or nothing. */
export function otherReaders({ readers = [], example }: Fields): string {
  if (readers.length === 0) return '';
  const flag = `--scheme ${listOf(readers, 'or')}`;
  return example ? `; ${quote(example)} is a package's version, which ${flag} would read` : `; ${flag} would read it`;
}

export function rowsWith(what: string, note: Note, outcome = OUTCOMES[note.outcome ?? 'skip']): string {
  return `${countOf(note.count, 'row')} with ${what} ${outcome}${firstRow(note)}${otherReaders(note)}`;
}
