// Reads the values of flags. What is wrong is reported with a TypeError, as parseArgs does.

import { readDate } from '../io/dates.js';
import { findScheme, type Scheme } from '../schemes/index.js';
import { oneOf, quote } from '../text/error.js';
import type { Flag, Values } from './flags.js';

const GNU_KEY = /^(\d+)([bVr]*)(?:,(\d+)([bVr]*))?$/;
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

/** What -k says: a column's name or number, which may be written as a key of GNU sort is: 2,2 or 2V. */
export function toColumn({ column: texts = [] }: Values): { column: string | undefined; isReversed: boolean } {
  if (texts.length > 1 && texts.some((text) => GNU_KEY.test(text) && /\D/.test(text))) {
    throw new TypeError('only one -k can be given; to sort by another column first, name it with --by');
  }
  const text = texts.at(-1);
  const key = GNU_KEY.exec(text ?? '');
  if (!text || !key) return { column: text, isReversed: false };
  const [, column, , last = column] = key;
  const isReversed = text.includes('r');
  if (last !== column)
    throw new TypeError(`a version is in one column, as in -k ${column},${column}; found ${quote(text)}`);
  return { column, isReversed };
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
