// Looks for a name among the columns of a table, or the fields of JSON rows.

import { quote } from '../text/error.js';

/** The usual names of the version's column. Without -k, the first of them that the file has is used. */
export const VERSION_NAMES = ['version', 'vers', 'tag', 'tag_name', 'num', 'tagName', 'purl'];
export const MOST_LISTED_NAMES = 40;

/** The index of the first wanted name that there is, or -1. A name that differs in case will do. */
export function findName(names: readonly string[], wanted: readonly string[]): number {
  for (const one of wanted) {
    const index = names.includes(one) ? names.indexOf(one) : findSpellings(names, one)[0];
    if (index !== undefined) return index;
  }
  return -1;
}

/** The index of each name that is the wanted one in some case. */
export function findSpellings(names: readonly string[], wanted: string): number[] {
  const [lower, found] = [wanted.toLowerCase(), [] as number[]];
  for (let i = 0; i < names.length; i++)
    if (names[i].length === wanted.length && names[i].toLowerCase() === lower) found.push(i);
  return found;
}

/** The index of the name that is the version's, or -1. */
export function findVersionName(names: readonly string[], column: string | undefined): number {
  return findName(names, column === undefined ? VERSION_NAMES : [column]);
}

export const isNumber = (column: string | undefined): boolean => /^\d+$/.test(column ?? '');

/** A name without its case and its separators. */
export const simplified = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');

export function quoteNames(names: readonly string[]): string {
  const more = names.length > MOST_LISTED_NAMES ? ` and ${names.length - MOST_LISTED_NAMES} more` : '';
  return names.slice(0, MOST_LISTED_NAMES).map(quote).join(', ') + more;
}
