// Settles the scheme that a list is read under, and says what is wrong with a row that it refuses.

import { type Scheme, tryParts } from '../schemes/index.js';
import { Fault, oneOf } from '../text/error.js';
import { remembered } from '../text/remembered.js';
import { schemeFor } from '../version/operand.js';
import { isValid } from '../version/parse.js';
import { Range } from '../version/range.js';
import { Version } from '../version/version.js';
import { isLikeATag, type ListScheme, SuffixTally } from './auto.js';
import type { Parsed } from './engine.js';
import { LIST_SCHEMES, type ListOptions, maskOf, type Query } from './query.js';

export type TextReader = (row: number) => unknown;

export const textOfItem = (item: unknown): unknown => (item instanceof Version ? item.text : item);

/** The scheme that is named; or else that of the Range, or of the Versions among the rows. */
export function firstScheme(
  { scheme, range }: ListOptions,
  rows: readonly unknown[],
  hasVersions: boolean,
): ListScheme {
  if (scheme !== undefined) return oneOf('scheme', scheme, LIST_SCHEMES);
  const implied = range instanceof Range ? range.scheme : 'semver';
  if (implied === 'semver') return hasVersions ? commonScheme(rows) : implied;
  // A list that only the default scheme reads whole keeps the default.
  const needsDefault = (row: unknown): boolean => !isValid(row, implied) && isValid(row);
  return rows.some(needsDefault) && rows.every((row) => isValid(row) || !isValid(row, implied)) ? 'semver' : implied;
}

function commonScheme(rows: readonly unknown[]): Scheme {
  const samples = [...new Map(rows.flatMap((row) => (row instanceof Version ? [[row.scheme, row]] : []))).values()];
  const pairs = samples.flatMap((a) => samples.map((b) => schemeFor(a, b, {})));
  // The widest of them is the one that stays what it is beside all the others.
  return (
    pairs.find((scheme) => samples.every((sample) => schemeFor(Version.of([0], scheme), sample, {}) === scheme)) ??
    'semver'
  );
}

/** What `auto` comes to, for rows that were read under it. Only those of the family count, if `like` names one. */
export function settleAuto(parsed: Parsed, options: ListOptions, rowCount: number, textOf: TextReader): Scheme {
  const mask = maskOf(options, {}, rowCount, textOf);
  const isTag = remembered((text) => isValid(text, 'tag'));
  const isOnlyTag = (row: number): boolean => {
    const text = textOf(row);
    return mask?.[row] !== 0 && typeof text === 'string' && isTag(text);
  };
  if (isLikeATag(options.like) || parsed.invalidRows().some(isOnlyTag)) return 'tag';
  const profiles = mask && parsed.profiles().filter((_, row) => mask[row]);
  const count = (trait: number): number =>
    profiles?.filter((profile) => profile & trait).length ?? parsed.countSuffixes(trait);
  return new SuffixTally().add(count).scheme;
}

/** An engine only says which rows are invalid. The reason comes from reading the first of them again. */
export function refuseInvalid(
  parsed: Pick<Parsed, 'invalidCount' | 'invalidRows'>,
  query: Query,
  textOf: TextReader,
): void {
  if (query.invalid !== 'throw' || parsed.invalidCount === 0) return;
  const row = parsed.invalidRows().find((invalid) => query.mask?.[invalid] !== 0);
  if (row === undefined) return;
  const input = textOf(row);
  const fault = tryParts(input, query.scheme);
  throw fault instanceof Fault
    ? fault.toError('version', input, row)
    : new Error(`Row ${row} changed while it was read`);
}
