// Settles the scheme that a list is read under, and says what is wrong with a row that it refuses.

import type { Grouping } from '../core/question.js';
import { Detail } from '../core/summarizer.js';
import { Trait } from '../key/traits.js';
import { versionError } from '../schemes/errors.js';
import { findScheme, type Scheme, tryParts } from '../schemes/index.js';
import { describe, Fault, oneOf } from '../text/error.js';
import { widerScheme } from '../version/operand.js';
import { isValid } from '../version/parse.js';
import { Version } from '../version/version.js';
import type { Parsed, TextReader } from './engine.js';
import { packagesWithin } from './latest/counts.js';
import { chooseSchemes, PackageSchemes, readingOfAuto } from './latest/schemes.js';
import { Summaries } from './latest/summaries.js';
import { type BulkOptions, type CallOptions, LIST_SCHEMES, type ListScheme, type Query } from './query.js';

const FIRST_ROWS = 8;
const KEY_EXAMPLE = 'key: (item) => item.version';

const isRecord = (item: unknown): boolean => typeof item === 'object' && item !== null && !(item instanceof Version);

export const textOfItem = (item: unknown): unknown => (item instanceof Version ? item.text : item);

/** The options with the scheme `auto`, unless one is named or follows from a Range or from Versions among the rows. */
export function orAuto<Options extends BulkOptions>(options: Options, rows: readonly unknown[]): Options {
  const { scheme, range } = options;
  const isNamed = scheme !== undefined || (typeof range === 'object' && (range?.scheme ?? 'semver') !== 'semver');
  return isNamed || rows.some((row) => row instanceof Version) ? options : { ...options, scheme: 'auto' };
}

/** Only tags have families, and SemVer would take 3.9.19-slim for a prerelease. So `like` implies `auto`. */
export function withImpliedScheme<Options extends BulkOptions>(options: Options, rows: readonly unknown[]): Options {
  return options.like === undefined ? options : orAuto(options, rows);
}

/**
 * What a list is read under: the scheme that is named; or else that of the Range, or of the Versions among the rows.
 */
export function readingOf(
  { scheme, range, like }: BulkOptions,
  rows: readonly unknown[],
  hasVersions: boolean,
): ListScheme {
  if (scheme === 'auto') return readingOfAuto({ like, range });
  if (scheme !== undefined) return findScheme(scheme) ?? oneOf('scheme', scheme, LIST_SCHEMES);
  const implied = (typeof range === 'object' && findScheme(range?.scheme)) || 'semver';
  if (implied === 'semver') return hasVersions ? commonScheme(rows) : implied;
  // If SemVer reads rows that the Range's scheme refuses, and refuses none that it reads, the list stays SemVer.
  const needsDefault = (row: unknown): boolean => !isValid(row, implied) && isValid(row);
  return rows.some(needsDefault) && rows.every((row) => isValid(row) || !isValid(row, implied)) ? 'semver' : implied;
}

function commonScheme(rows: readonly unknown[]): Scheme {
  const [first = 'semver', ...others] = new Set(rows.flatMap((row) => (row instanceof Version ? row.scheme : [])));
  return others.reduce(widerScheme, first);
}

export const isOnlyATag = (row: unknown): boolean => !isValid(row) && isValid(row, 'tag');

/** Whether the first rows already show that a list is one of tags, which spares reading it twice. */
export function opensWithTags(rows: readonly unknown[], { like }: BulkOptions): boolean {
  return like === undefined && rows.slice(0, FIRST_ROWS).some(isOnlyATag);
}

/** The scheme of each package. With no `packages`, the list is one. Only the rows that pass the query's mask count. */
export function schemesOfList(parsed: Parsed, reading: ListScheme, query: Query, packages?: Grouping): PackageSchemes {
  if (reading !== 'auto') return new PackageSchemes([reading]);
  const counted = query.mask ? packagesWithin(packages ?? [new Uint32Array(parsed.rowCount), 1], query) : packages;
  return chooseSchemes(reading, new Summaries(parsed.summarize(counted, Detail.Packages)[0]));
}

export type WithInvalidRows = Pick<Parsed, 'invalidCount' | 'invalidRows'>;

/** The row with no version that a query must throw for, if there is one. */
export function refusedRow(parsed: WithInvalidRows, query: Query): number | undefined {
  if (query.invalid !== 'throw' || parsed.invalidCount === 0) return undefined;
  return parsed.invalidRows().find((row) => query.mask?.[row] !== 0);
}

/**
 * As `refusedRow`, where each package has its own scheme. `auto` accepts r104 at first, but it is valid only under
 * `vcs`.
 */
export function refusedInPackages(parsed: Parsed, query: Query, schemeOf: (row: number) => Scheme): number | undefined {
  if (query.invalid !== 'throw' || (parsed.traits & Trait.VcsOnly) === 0) return refusedRow(parsed, query);
  const isRefused = (profile: number, row: number): boolean =>
    query.mask?.[row] !== 0 && Boolean(profile & Trait.Invalid || (profile & Trait.VcsOnly && schemeOf(row) !== 'vcs'));
  const row = parsed.profiles().findIndex(isRefused);
  return row < 0 ? undefined : row;
}

/** Throws the error of a row, if one is given. */
export function refuse(row: number | undefined, textOf: TextReader, schemeOf: (row: number) => Scheme): void {
  if (row !== undefined) refuseValue(textOf(row), row, schemeOf(row));
}

/** An engine only says which rows are invalid. The reason comes from reading the row again. */
export function refuseValue(value: unknown, row: number, scheme: Scheme): never {
  const fault = tryParts(value, scheme);
  if (!(fault instanceof Fault)) throw new Error(`Row ${row} changed while it was read`);
  throw isRecord(value)
    ? fault.toError('version', value, row, `a function such as ${KEY_EXAMPLE} would give its version`)
    : versionError(fault, value, scheme, row);
}

/** The items themselves, or what the option `key` gives for each. */
export function versionsOf(items: readonly unknown[], { key }: CallOptions): readonly unknown[] {
  if (typeof key === 'function') return items.map((item) => key(item));
  // A list of strings has always been read whatever its key.
  if (key !== undefined && items.some(isRecord)) checkKey(key);
  return items;
}

export function checkKey(key: unknown): void {
  if (key === undefined || typeof key === 'function') return;
  const example = typeof key === 'string' && /^[a-z_$][\w$]*$/i.test(key) ? `key: (item) => item.${key}` : KEY_EXAMPLE;
  throw new TypeError(`key must be a function, as in ${example}; found ${describe(key)}`);
}
