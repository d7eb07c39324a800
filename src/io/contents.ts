// What a file holds, as far as that decides whether its rows can be written together with another's.

import { quote } from '../text/error.js';
import { quoteNames } from './columns.js';

export interface Contents {
  /** What the format or the reply is called. A table of text has only its columns. */
  readonly name?: string;
  /** The names in a table's header, or how many columns it has if there is no header. */
  readonly columns?: readonly string[] | number;
  /** A table with none is aligned with spaces. */
  readonly delimiter?: string | undefined;
  /** The package that a document is about. */
  readonly package?: string | undefined;
}

export const LINES: Contents = { name: 'one version a line' };

/** It is equal for contents that differ in nothing but the case of their columns' names. */
export function contentsKey({ name, columns, delimiter, package: about }: Contents): string {
  return JSON.stringify([name, JSON.stringify(columns)?.toLowerCase(), delimiter, about]);
}

/** If two tables differ only in the order of their columns, this gives the place in `own` of each of the other's. */
export function reordering(own: Contents, other: Contents): number[] | undefined {
  if (JSON.stringify(own.columns) === JSON.stringify(other.columns)) return undefined;
  const [names, wanted] = [own, other].map(({ columns }) =>
    typeof columns === 'object' ? columns.map((name) => name.toLowerCase()) : [],
  );
  const places = wanted.map((name) => names.indexOf(name));
  const isAlike = own.name === other.name && own.delimiter === other.delimiter && names.length === wanted.length;
  // The cells of a table that is aligned with spaces would have to be aligned anew.
  const canMove =
    (own.name ?? own.delimiter) !== undefined && !places.includes(-1) && new Set(places).size === names.length;
  return isAlike && canMove && places.some((place, i) => place !== i) ? places : undefined;
}

export function describeContents({ name, columns, delimiter, package: about }: Contents): string {
  if (columns === undefined) return about === undefined ? `${name}` : `${name} for ${JSON.stringify(about)}`;
  const listed = typeof columns === 'number' ? `${columns} columns` : `the columns ${quoteNames(columns)}`;
  if (name !== undefined) return `${listed}, in ${name}`;
  return `${listed}, ${delimiter === undefined ? 'aligned with spaces' : `separated by ${quote(delimiter)}`}`;
}
