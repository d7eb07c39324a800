// Reads the values of flags. What is wrong is reported with a TypeError, as parseArgs does.

import { isNumber } from '../io/columns.js';
import { readDate } from '../io/dates.js';
import { findScheme, type Scheme } from '../schemes/index.js';
import { oneOf, quote } from '../text/error.js';
import type { Flag, Values } from './flags.js';

const GNU_KEY = /^(\d+)([bgnVr]*)(?:,(\d+)([bgnVr]*))?$/;
const HOUR = 3_600_000;
const UNITS: Readonly<Record<string, number>> = { h: HOUR, d: 24 * HOUR, w: 7 * 24 * HOUR };

export function toChoice<Choice extends string>(
  values: Values,
  flag: Flag,
  choices: readonly Choice[],
): Choice | undefined {
  return values[flag] === undefined ? undefined : oneOf(`--${flag}`, values[flag], choices);
}

/** What --scheme names, which may be an alias. */
export function toScheme<Choice extends string>(
  values: Values,
  choices: readonly Choice[],
): Choice | Scheme | undefined {
  return findScheme(values.scheme) ?? toChoice(values, 'scheme', choices);
}

/** One -k: a column's name or number, which may be written as a key of GNU sort is: 2,2 or 2V. */
interface Key {
  readonly column: string;
  /** The letters that follow its number. */
  readonly options: string;
}

function toKey(text: string, isAlone: boolean): Key {
  const [, column, own, last = column, lastOwn = ''] = GNU_KEY.exec(text) ?? [];
  // No version is sorted as a number, so a lone key such as 5g is a name.
  if (!column || (isAlone && /[gn]/.test(text))) return { column: text, options: '' };
  if (last !== column) throw new TypeError(`a key is one column, as in -k ${column},${column}; found ${quote(text)}`);
  return { column, options: own + lastOwn };
}

/**
 * The version is the key that has a V, or else the first. Those before it are groups, and those after it break ties.
 */
export function toKeys(values: Values): { groups: Key[]; version: Key | undefined; ties: Key[] } {
  const texts = [...new Set(values.column)];
  const keys = texts.map((text) => toKey(text, texts.length === 1));
  const versions = keys.filter(({ options }) => options.includes('V'));
  if (versions.length > 1) throw new TypeError('only one -k can have a V, which makes it the version');
  // In GNU sort, -V holds for each key that has no letter of its own.
  const unmarked = keys.filter(({ column, options }) => isNumber(column) && options === '');
  if (values['version-sort'] && versions.length === 0 && unmarked.length > 1)
    throw new TypeError('-V leaves it open which -k to order by; mark the version, as in -k1,1 -k2,2V');
  const place = Math.max(0, keys.indexOf(versions[0]));
  const [groups, version, ties] = [keys.slice(0, place), keys.at(place), keys.slice(place + 1)];
  if (/[gn]/.test(version?.options ?? ''))
    throw new TypeError('a version is no number; mark its -k with V, as in -k2,2V');
  if (groups.some(({ options }) => /[gnr]/.test(options)))
    throw new TypeError('a -k before the version is a group, and groups ascend by their bytes; it takes no g, n or r');
  return { groups, version, ties };
}

export function toDelimiter(text: string): string {
  if (text === '\\t' || text === 'tab') return '\t';
  if (/^[\t !#-~]$/.test(text)) return text;
  throw new TypeError(`--delimiter must be one ASCII character, and no quote; found ${quote(text)}`);
}

export function toLimit(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new TypeError(`--limit must be a whole number; found ${quote(text)}`);
}

/** A date, or an age that is counted back from now, in Unix milliseconds. */
export function toTime(text: string): number {
  const [, count, unit] = /^(\d+)([hdw])$/.exec(text) ?? [];
  if (unit) return Date.now() - Number(count) * UNITS[unit];
  const start = text === '0' ? undefined : readDate(text)?.start;
  if (start !== undefined) return start;
  throw new TypeError(
    `--keep-since must be a date such as 2030-04-03, or an age such as 12h, 90d or 8w; found ${quote(text)}`,
  );
}

export function toThreads(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new TypeError(`--parallel must be a whole number above 0; found ${quote(text)}`);
}

/** As for sort(1), a number with no unit is in KiB. */
export function toBytes(text: string): number {
  const match = /^(\d+(?:\.\d+)?)(?:(b)|([kmgt])(?:i?b)?)?$/i.exec(text);
  if (!match || Number(match[1]) === 0)
    throw new TypeError(`--memory must be a size such as 256M; found ${quote(text)}`);
  return Number(match[1]) * 1024 ** 'bkmgt'.indexOf((match[2] ?? match[3] ?? 'k').toLowerCase());
}

export function toPattern(flag: string, text: string, flags = ''): RegExp {
  try {
    // An error quotes the pattern with its flags, so those are added only once it has compiled.
    return new RegExp(new RegExp(text), flags);
  } catch (caught) {
    throw new TypeError(`--${flag} must be a regular expression; ${(caught as Error).message}`);
  }
}
