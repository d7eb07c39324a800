// Reads the columns or fields in which a row says that it was withdrawn, or is a prerelease.

import type { Records } from '../core/splitter.js';
import { cellEnd, cellStart, cellText, RowMark, recordCount } from './batch.js';

/** Go writes `Retracted`. Any other case is found only in a header, or in the first rows of JSON. */
const WITHDRAWN_NAMES = ['yanked', 'draft', 'isDraft', 'retracted', 'Retracted'];
export const MARK_NAMES = [...WITHDRAWN_NAMES, 'prerelease', 'isPrerelease'];

export type MarkColumn = readonly [column: number, mark: number];

/** True as JSON, databases and spreadsheets write it, or a list of reasons as Go does. */
const TRUE = /^(?:(?:t|true|y|yes|1)$|\[\s*")/i;
/** Few cells pass this test, so few strings are made. */
const FIRST_OF_TRUE = new Set(Buffer.from('tTyY1['));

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

export function isTrue(cell: string): boolean {
  return TRUE.test(cell);
}

export function readMarks(rows: Records, columns: readonly MarkColumn[]): Uint8Array | undefined {
  const count = recordCount(rows);
  let marks: Uint8Array | undefined;
  for (const [column, mark] of columns) {
    for (let record = 0; record < count; record++) {
      const start = cellStart(rows, record, column);
      if (start === cellEnd(rows, record, column) || !FIRST_OF_TRUE.has(rows.bytes[start])) continue;
      if (!isTrue(cellText(rows, record, column))) continue;
      marks ??= new Uint8Array(count);
      marks[record] |= mark;
    }
  }
  return marks;
}
