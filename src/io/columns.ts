// Finds the columns of a table, or the fields of JSON rows, that the options name.

import { quote } from '../text/error.js';
import { didYouMean } from '../text/nearest.js';
import type { ReadOptions } from './batch.js';
import { Failure } from './failure.js';
import { findIdentity, PACKAGE_NAMES } from './identity-columns.js';

/** The usual names of the version's column. Without -k, the first of them that the file has is used. */
const VERSION_NAMES = ['version', 'vers', 'tag', 'tag_name', 'num', 'tagName', 'purl'];
const ECOSYSTEM_NAMES = ['ecosystem', 'purl'];
const MOST_LISTED = 40;

/** The index of the first wanted name that there is, or -1. A name that differs in case will do. */
function findName(names: readonly string[], wanted: readonly string[]): number {
  for (const one of wanted) {
    const lower = one.toLowerCase();
    const exact = names.indexOf(one);
    const index =
      exact >= 0 ? exact : names.findIndex((name) => name.length === one.length && name.toLowerCase() === lower);
    if (index >= 0) return index;
  }
  return -1;
}

/** The index of the name that is the version's, or -1. */
export function findVersionName(names: readonly string[], column: string | undefined): number {
  return findName(names, column === undefined ? VERSION_NAMES : [column]);
}

export const isNumber = (column: string | undefined): boolean => /^\d+$/.test(column ?? '');

export interface Columns {
  readonly file: string;
  readonly noun: 'column' | 'field';
  /** Empty if there is no header. */
  readonly names: readonly string[];
  /** How many can be chosen by number. */
  readonly numbered: number;
  /** What to try if no name sounds like a version's. */
  readonly hint?: string;
}

class MissingColumn extends Failure {
  constructor(
    message: string,
    readonly column: string,
  ) {
    super(message);
  }
}

export type ColumnOptions = Pick<
  ReadOptions,
  'column' | 'by' | 'mayLack' | 'findsIdentity' | 'schemeFrom' | 'avoidsDeprecated'
>;

/** The version's column, then those to group by, and then any that `findsIdentity` asks for. */
export function chooseColumns(columns: Columns, options: ColumnOptions): number[] {
  const chosen = withDefaults(options, ({ column, by }) => [
    versionColumn(columns, column),
    ...by.map((name) => namedColumn(columns, name)),
  ]);
  return options.findsIdentity ? [...chosen, ...findIdentity(columns.names, chosen)] : chosen;
}

/** The columns that name a row's ecosystem or hold its package URL, or undefined if there is none. */
export function findEcosystemColumns(columns: Columns, { schemeFrom, mayLack }: ColumnOptions): number[] | undefined {
  const [ecosystem, purl] = ECOSYSTEM_NAMES.map((name) => findName(columns.names, [name]));
  let named = ecosystem;
  try {
    if (schemeFrom !== undefined) named = namedColumn(columns, schemeFrom);
  } catch (caught) {
    if (!(caught instanceof MissingColumn && mayLack?.(caught.column))) throw caught;
  }
  const found = [...new Set([named, purl])].filter((column) => column >= 0);
  return found.length > 0 ? found : undefined;
}

/** Calls `choose`, and calls it again with the default in place of each column that the file lacks and may lack. */
export function withDefaults<Choice>(options: ColumnOptions, choose: (options: ColumnOptions) => Choice): Choice {
  try {
    return choose(options);
  } catch (caught) {
    if (!(caught instanceof MissingColumn && options.mayLack?.(caught.column))) throw caught;
    const column = options.column === caught.column ? undefined : options.column;
    const by = options.by.map((name) => (name === caught.column ? 'name' : name));
    try {
      return withDefaults({ ...options, column, by }, choose);
    } catch (later) {
      // If the default is missing too, the fault is with the column that was named.
      const isOwn = later instanceof MissingColumn && [options.column, ...options.by].includes(later.column);
      throw isOwn ? later : caught;
    }
  }
}

export function versionColumn(columns: Columns, column: string | undefined): number {
  if (column !== undefined) return namedColumn(columns, column);
  const index = columns.numbered === 1 ? 0 : findVersionName(columns.names, undefined);
  if (index >= 0) return index;
  const likely = columns.names.slice(0, MOST_LISTED).find((name) => /version|release|tag/i.test(name));
  const hint = likely === undefined ? columns.hint : `try -k ${quote(likely)}`;
  throw new Failure(
    `${columns.file}: name the version's ${columns.noun} with -k; ${list(columns)}${hint ? `; ${hint}` : ''}`,
  );
}

export function namedColumn(columns: Columns, wanted: string): number {
  const index = findName(columns.names, wanted === 'name' ? PACKAGE_NAMES : [wanted]);
  if (index >= 0) return index;
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= columns.numbered) return Number(wanted) - 1;
  const hint = didYouMean(wanted, columns.names);
  const message = `${columns.file}: there is no ${columns.noun} ${quote(wanted)}; ${list(columns)}${hint}`;
  throw new MissingColumn(message, wanted);
}

function quoteAll(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).map(quote).join(', ') + more;
}

function list({ noun, names, numbered }: Columns): string {
  if (names.length > 0) return `the ${noun}s are ${quoteAll(names)}`;
  if (numbered === 0) return `the rows have no ${noun}s`;
  return numbered === 1 ? 'each row is a single value' : `there is no header, and the columns are 1 to ${numbered}`;
}

/**
 * Describes some columns for a Frame. Descriptions must differ if any name does, so a checksum covers the names not
 * listed.
 */
export function describeColumns(names: readonly string[]): string {
  let sum = 0;
  const rest = names.slice(MOST_LISTED).join('\n').toLowerCase();
  for (let i = 0; i < rest.length; i++) sum = (Math.imul(sum, 31) + rest.charCodeAt(i)) >>> 0;
  return `the columns ${quoteAll(names).toLowerCase()}${names.length > MOST_LISTED ? ` with checksum ${sum}` : ''}`;
}
