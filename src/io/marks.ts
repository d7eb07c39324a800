// Reads the columns or fields in which a row says that it was withdrawn, or is a prerelease.

import { RECORD_WORDS, RecordField, type Records } from '../core/splitter.js';
import { RowMark, recordCount } from './batch.js';

/** Go writes `Retracted`. Any other case is found only in a header, or in the first rows of JSON. */
const WITHDRAWN_NAMES = ['yanked', 'draft', 'isDraft', 'retracted', 'Retracted'];
export const MARK_NAMES = [...WITHDRAWN_NAMES, 'prerelease', 'isPrerelease'];

export type MarkColumn = readonly [column: number, mark: number];

/** As JSON, databases and spreadsheets write it, in any case. */
const TRUE_WORDS = ['true', 't', 'yes', 'y', '1'];

export function markColumns(names: readonly string[]): MarkColumn[] {
  const isAmong = (known: readonly string[], name: string): boolean =>
    known.some((one) => one.length === name.length && one.toLowerCase() === name.toLowerCase());
  const columns: MarkColumn[] = [];
  for (const [column, name] of names.entries()) {
    if (!isAmong(MARK_NAMES, name) || names.indexOf(name) < column) continue;
    columns.push([column, isAmong(WITHDRAWN_NAMES, name) ? RowMark.withdrawn : RowMark.prerelease]);
  }
  return columns;
}

/** Whether a cell is a word for true, or a list of reasons as Go writes it. */
export function isTrue(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
  if (bytes[start] === 0x5b) return bytes.subarray(start, end).includes(0x22);
  for (const word of TRUE_WORDS) {
    let same = 0;
    while (word.length === end - start && same < word.length && (bytes[start + same] | 0x20) === word.charCodeAt(same))
      same++;
    if (same === word.length) return true;
  }
  return false;
}

export function readMarks(rows: Records, columns: readonly MarkColumn[]): Uint8Array | undefined {
  const { bytes, records, cells } = rows;
  const count = recordCount(rows);
  let marks: Uint8Array | undefined;
  for (const [column, mark] of columns) {
    for (let record = 0; record < count; record++) {
      const cell = 2 * (records[record * RECORD_WORDS + RecordField.firstCell] + column);
      if (cells[cell] >= cells[cell + 1] || !isTrue(bytes, cells[cell], cells[cell + 1])) continue;
      marks ??= new Uint8Array(count);
      marks[record] |= mark;
    }
  }
  return marks;
}
