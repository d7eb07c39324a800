// Finds the columns of a table, or the fields of JSON rows, that the options name.

import { quote } from '../text/error.js';
import type { ReadOptions } from './batch.js';
import { Failure } from './failure.js';

/** Found unasked, the first that there is. */
const VERSION_NAMES = ['version', 'vers', 'tag', 'tag_name', 'num'];
const MOST_LISTED = 40;

function indexOfName(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
}

/** The index of the name that is the version's, or -1. */
export function findVersionName(names: readonly string[], column: string | undefined): number {
  const wanted = column === undefined ? VERSION_NAMES : [column];
  return wanted.map((name) => indexOfName(names, name)).find((index) => index >= 0) ?? -1;
}

export interface Columns {
  readonly file: string;
  readonly noun: 'column' | 'field';
  /** Empty if there is no header. */
  readonly names: readonly string[];
  /** How many can be chosen by number. */
  readonly numbered: number;
}

export function versionColumn(columns: Columns, { column }: ReadOptions): number {
  if (column !== undefined) return namedColumn(columns, column);
  const index = columns.numbered === 1 ? 0 : findVersionName(columns.names, undefined);
  if (index >= 0) return index;
  throw new Failure(`${columns.file}: name the version's ${columns.noun} with -k; ${list(columns)}`);
}

export function namedColumn(columns: Columns, wanted: string): number {
  const index = indexOfName(columns.names, wanted);
  if (index >= 0) return index;
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= columns.numbered) return Number(wanted) - 1;
  throw new Failure(`${columns.file}: there is no ${columns.noun} ${quote(wanted)}; ${list(columns)}`);
}

function list({ noun, names, numbered }: Columns): string {
  if (names.length > 0) {
    const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
    return `the ${noun}s are ${names.slice(0, MOST_LISTED).map(quote).join(', ')}${more}`;
  }
  if (numbered === 0) return `the rows have no ${noun}s`;
  return numbered === 1 ? 'each row is a single value' : `there is no header, and the columns are 1 to ${numbered}`;
}
