// Reads the columns or fields in which a row says that it was withdrawn, or is a prerelease, or is deprecated.

import { RECORD_WORDS, RecordField, type Records } from '../core/splitter.js';
import { isLetter } from '../text/ascii.js';
import { latin1 } from '../text/latin1.js';
import { RowMark } from './batch.js';
import { findSpellings } from './columns.js';
import type { MarkColumn } from './schema.js';

const WITHDRAWN_NAMES = ['yanked', 'draft', 'isDraft', 'upcoming_release', 'retracted'];
export const MARK_NAMES = [...WITHDRAWN_NAMES, 'prerelease', 'isPrerelease', 'snapshot', 'deprecated'];

/** The ways in which JSON, databases and spreadsheets write true. Case does not count. */
const TRUE_WORDS = ['true', 't', 'yes', 'y', '1'];
/** Nearly every mark is `false`, which its first letter shows. */
const LETTER_F = 0x66;

export function markColumns(names: readonly string[]): MarkColumn[] {
  const isAmong = (known: readonly string[], name: string): boolean => findSpellings(known, name).length > 0;
  return names.flatMap((name, column): MarkColumn[] => {
    if (!isAmong(MARK_NAMES, name) || names.indexOf(name) < column) return [];
    if (isAmong(WITHDRAWN_NAMES, name)) return [[column, RowMark.withdrawn, 'flag']];
    if (isAmong(['deprecated'], name)) return [[column, RowMark.deprecated, 'reason']];
    return [[column, RowMark.prerelease, isAmong(['snapshot'], name) ? 'word' : 'flag']];
  });
}

/** Whether a cell is a word for true, or a list of reasons as Go writes it. */
function isTrue(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
  if (bytes[start] === 0x5b) return bytes.subarray(start, end).includes(0x22);
  for (const word of TRUE_WORDS) {
    let same = 0;
    while (word.length === end - start && same < word.length && (bytes[start + same] | 0x20) === word.charCodeAt(same))
      same++;
    if (same === word.length) return true;
  }
  return false;
}

/**
 * Whether a `deprecated` cell is set. npm puts the publisher's reason there, so any text but a word for false counts.
 */
function isReason(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
  return end - start > 'false'.length || !/^(?:false|f|no|n|0|null|\\N|)$/i.test(latin1(bytes.subarray(start, end)));
}

/** A column called `snapshot` may number the snapshots of a dump, so there a 1 is not true. */
function isTrueWord(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
  return isLetter(bytes[start]) && isTrue(bytes, start, end);
}

const TESTS = { flag: isTrue, word: isTrueWord, reason: isReason };

/** The RowMark bits of a row whose cells are strings. */
export function markOfCells(cells: readonly string[], columns: readonly MarkColumn[]): number {
  const holds = ([column, , kind]: MarkColumn): boolean => TESTS[kind](Buffer.from(cells[column]));
  return columns.filter(holds).reduce((all, [, mark]) => all | mark, 0);
}

export function readMarks({ bytes, records, cells }: Records, columns: readonly MarkColumn[]): Uint8Array | undefined {
  const count = records.length / RECORD_WORDS;
  let marks: Uint8Array | undefined;
  for (const [column, mark, kind] of columns) {
    const [isFlag, isSet] = [kind !== 'reason', TESTS[kind]];
    for (let field: number = RecordField.firstCell; field < records.length; field += RECORD_WORDS) {
      const start = cells[2 * (records[field] + column)];
      const end = cells[2 * (records[field] + column) + 1];
      if (start >= end || (isFlag && bytes[start] === LETTER_F)) continue;
      if (!isSet(bytes, start, end)) continue;
      marks ??= new Uint8Array(count);
      marks[Math.floor(field / RECORD_WORDS)] |= mark;
    }
  }
  return marks;
}
