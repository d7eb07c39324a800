// Works out from a file's first rows what its delimiter is and which row is its header.

import { copyRecords, type Split, type Splitter } from '../core/splitter.js';
import { isValid } from '../version/parse.js';
import { cellTexts, recordCount } from './batch.js';
import { findVersionName, isNumber } from './columns.js';
import type { Hints } from './source.js';

const SAMPLE_ROWS = 50;
const MOST_TITLE_ROWS = 16;
const COLUMN_WORD = /(?:^|[ _])(?:versions?|vers?|num|tags?|releases?|rel|name|package|crate|image|repository|id)$/i;
/** Tags that stand among versions and have no digit. */
const FLOATING_TAG =
  /^(?:latest|stable|edge|main|master|trunk|head|dev|devel|develop|nightly|next|canary|lts|alpha|beta|alpine|slim)\b/i;

export interface DelimitedShape {
  /** Undefined for plain lines. */
  readonly delimiter: string | undefined;
  readonly sample: Split;
  /** The cells of the first records of `sample`. */
  readonly rows: readonly string[][];
  /** Which of them is the header. Those above it are a title. */
  readonly header: number | undefined;
}

export function detectShape(splitter: Splitter, head: Uint8Array, isFinal: boolean, hints: Hints): DelimitedShape {
  const read = (delimiter: string | undefined): DelimitedShape => {
    const sample = copyRecords(splitter.split(head, { ...hints, delimiter }, isFinal));
    const rows = cellTexts(sample, Math.min(recordCount(sample), SAMPLE_ROWS));
    return { delimiter, sample, rows, header: undefined };
  };
  const delimiters = candidateDelimiters(hints);
  const tables = delimiters.filter((delimiter) => head.includes(delimiter.charCodeAt(0))).map(read);

  for (const mustFitNextRow of hints.hasHeader ? [true, false] : []) {
    for (const table of tables) {
      const header = findNamedHeader(table.rows, hints, 2, mustFitNextRow);
      if (header !== undefined) return { ...table, header };
    }
  }
  const table = tables.find(({ rows }) => isMostly(rows, (cells) => filledCount(cells) > 1));
  if (table) return { ...table, header: hints.hasHeader ? findUnnamedHeader(table.rows, hints) : undefined };

  const lines = read(undefined);
  const isQuoted = hints.hasQuotes && hints.format !== 'lines' && isMostly(lines.rows, ([line]) => /^".*"$/.test(line));
  const isDelimited = isQuoted || hints.delimiter !== undefined || (hints.format ?? 'lines') !== 'lines';
  const single = isDelimited ? read(delimiters.includes(',') ? ',' : delimiters[0]) : lines;
  return { ...single, header: hints.hasHeader ? findNamedHeader(single.rows, hints, 1, false) : undefined };
}

function candidateDelimiters({ format, delimiter }: Hints): string[] {
  if (format === 'lines') return [];
  if (delimiter !== undefined) return [delimiter];
  if (format === 'tsv') return ['\t'];
  return format === 'csv' ? [',', ';', '|'] : ['\t', ',', ';', '|'];
}

/** The row that names the version's column, if only a title is above it. */
function findNamedHeader(
  rows: readonly string[][],
  hints: Hints,
  fewestCells: number,
  mustFitNextRow: boolean,
): number | undefined {
  // A column's number is not looked for as a name, since a cell of data might equal it.
  const name = isNumber(hints.column) ? undefined : hints.column;
  const index = rows.slice(0, MOST_TITLE_ROWS).findIndex((cells, row) => {
    const fits = cells.length >= fewestCells && (!mustFitNextRow || cells.length === (rows[row + 1] ?? cells).length);
    return fits && findVersionName(cells, name) >= 0;
  });
  if (index < 0) return undefined;

  // `num` is also a crate and `tag` a git object type, so a name alone does not make a header.
  const [header, above] = [rows[index], rows.slice(0, index)];
  if (header.length === 1) return above.every(([line]) => isTitleLine(line, hints)) ? index : undefined;
  if (above.some((cells) => hasVersion(cells, hints))) return undefined;
  const named = findVersionName(header, name);
  if (rows.slice(index + 1).some((cells) => isVersion(cells[named], hints))) return index;
  return hasVersion(header, hints) || above.some((cells) => cells.length === header.length) ? undefined : index;
}

/** A title is dropped, so it must be unlike a tag: a comment, or several words. */
function isTitleLine(line: string, hints: Hints): boolean {
  return /^#|^sep=|\s/.test(line) && !isVersion(line.replace(/\s.*/, ''), hints);
}

/** The first row that is no title, unless it looks like data where `-k` says that the versions are. */
function findUnnamedHeader(rows: readonly string[][], hints: Hints): number | undefined {
  const { column, by } = hints;
  const index = rows.findIndex((cells) => filledCount(cells) > 1 || hasVersion(cells, hints));
  if (!isNumber(column)) return index;
  const [first, at] = [rows[index], Number(column) - 1];
  if (isVersion(first[at], hints)) return undefined;
  if (!by.every(isNumber) || looksLikeNames(first, at)) return index;
  // A header's cell does not come again in its own column, unless the whole header is repeated.
  const isEchoed = (cells: readonly string[]): boolean =>
    cells.some((cell, i) => cell !== '' && cell === first[i]) &&
    cells[at] !== undefined &&
    cells.join() !== first.join();
  return FLOATING_TAG.test(first[at] ?? '') || rows.slice(index + 1).some(isEchoed) ? undefined : index;
}

/** Whether a row is plainly a header, with the version's column at `at`. */
export function looksLikeNames(cells: readonly string[], at: number): boolean {
  return !/^$|\d/.test(cells[at] ?? '') && cells.some((cell) => COLUMN_WORD.test(cell));
}

/**
 * Whether a cell holds a version. It must have a digit, since some schemes accept any word. Under `auto`, `debian` is
 * tried too, so that a row with an epoch or a tilde is not mistaken for a header.
 */
function isVersion(cell: string | undefined, { scheme }: Hints): boolean {
  const schemes = ['tag', scheme === undefined || scheme === 'auto' ? 'debian' : scheme] as const;
  return /\d/.test(cell ?? '') && schemes.some((each) => isValid(cell, each));
}

export function startsLikeVersion(cell: string, hints: Hints): boolean {
  return /^v?(?:\d+[:!])?\d+\.\d/.test(cell) && isVersion(cell, hints);
}

const hasVersion = (cells: readonly string[], hints: Hints): boolean =>
  cells.some((cell) => startsLikeVersion(cell, hints));
const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length;

function isMostly(rows: readonly string[][], accepts: (cells: string[]) => boolean): boolean {
  return rows.filter(accepts).length > rows.length / 2;
}
