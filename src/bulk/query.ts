// The options of the bulk calls, checked and with their defaults filled in.

import { INVALID_POLICIES, type InvalidPolicy, type Question } from '../core/question.js';
import { holdsSpelling } from '../range/cuts.js';
import { SCHEMES, type Scheme } from '../schemes/index.js';
import { describe, oneOf } from '../text/error.js';
import { optionsOf, type SchemeOptions, schemeOf } from '../version/options.js';
import { isValid } from '../version/parse.js';
import { keysOf, PRERELEASE_POLICIES, type PrereleasePolicy, Range } from '../version/range.js';

export interface BulkOptions extends SchemeOptions {
  /** Highest first. Ties still keep input order. */
  descending?: boolean;
  /** Only versions in this range, under its prerelease rule unless `prerelease` is `include`. */
  range?: Range | string;
  /** Break ties by build metadata. */
  build?: boolean;
  /** What to do with rows that hold no version. The default is `throw`. */
  invalid?: InvalidPolicy;
  /** `fallback` means releases, or prereleases if there is no release. It is the default for latest; `include` is elsewhere. */
  prerelease?: PrereleasePolicy;
}

export interface DedupeOptions extends BulkOptions {
  /** What makes two rows the same. The default is `precedence`. */
  by?: 'precedence' | 'text';
}

/** A question, and the scheme to read the rows under. */
export interface Query extends Question {
  readonly scheme: Scheme;
}

export function bulkOptionsOf<Options extends BulkOptions>(given: Options | Scheme | undefined): Partial<Options> {
  if (typeof given !== 'string' || SCHEMES.includes(given)) return optionsOf<Options>(given);
  throw new TypeError(`options must be an object or the name of a scheme; found ${describe(given)}`);
}

/** The scheme that is named, or else that of the Range, unless it refuses rows that the default scheme reads. */
export function schemeForRows(options: BulkOptions, rows: readonly unknown[] = []): Scheme {
  const implied = options.range instanceof Range ? options.range.scheme : 'semver';
  if (options.scheme !== undefined || implied === 'semver') return schemeOf(options);
  const needsDefault = (row: unknown): boolean => !isValid(row, implied) && isValid(row);
  return rows.some(needsDefault) && rows.every((row) => isValid(row) || !isValid(row, implied)) ? 'semver' : implied;
}

export function toQuery(options: BulkOptions, scheme: Scheme, prerelease: PrereleasePolicy = 'include'): Query {
  return {
    scheme,
    range: options.range === undefined ? undefined : keysOf(options.range, scheme, options.prerelease === 'include'),
    descending: Boolean(options.descending),
    build: Boolean(options.build),
    invalid: oneOf('invalid', options.invalid ?? 'throw', INVALID_POLICIES),
    prerelease: oneOf('prerelease', options.prerelease ?? prerelease, PRERELEASE_POLICIES),
  };
}

/** The query, with the rows that it rules out by their text alone masked. */
export function withMask(query: Query, rowCount: number, textOf: (row: number) => unknown): Query {
  const { range } = query;
  if (range?.spelling === undefined) return query;
  const mask = new Uint8Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const text = textOf(row);
    mask[row] = Number(typeof text === 'string' && holdsSpelling(range, text));
  }
  return { ...query, mask };
}

export function dedupesByText(options: DedupeOptions): boolean {
  return oneOf('by', options.by ?? 'precedence', ['precedence', 'text']) === 'text';
}
