// Reads the values of flags. What is wrong is reported with a TypeError, as parseArgs does.

import { quote } from '../text/error.js';

export function toDelimiter(text: string): string {
  if (text === '\\t' || text === 'tab') return '\t';
  if (/^[\t !#-~]$/.test(text)) return text;
  throw new TypeError(`--delimiter must be one ASCII character, and no quote; found ${quote(text)}`);
}

export function toLimit(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new TypeError(`--limit must be a whole number; found ${quote(text)}`);
}

/** As for sort(1), a bare number is in KiB. */
export function toBytes(text: string): number {
  const match = /^(\d+(?:\.\d+)?)(?:(b)|([kmgt])(?:i?b)?)?$/i.exec(text);
  if (!match || Number(match[1]) === 0)
    throw new TypeError(`--memory must be a size such as 256M; found ${quote(text)}`);
  return Number(match[1]) * 1024 ** 'bkmgt'.indexOf((match[2] ?? match[3] ?? 'k').toLowerCase());
}

export function toPattern(flag: string, source: string, flags = ''): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (caught) {
    throw new TypeError(`--${flag} must be a regular expression; ${(caught as Error).message}`);
  }
}
