// The pieces of a sort key, format `a`. docs/sort-keys.md is the specification; users store keys, so none may change.

import { isDigit } from '../text/ascii.js';
import { KeyCode } from './codes.js';
import { type Integer, significantLength } from './parts.js';

export const FORMAT = 'a';
const LENGTH_LETTERS = 'abcdefghijklmnopqrstuvwxy';

export const characterOf: (code: number) => string = String.fromCharCode;
export const CLOSE: string = /* @__PURE__ */ characterOf(KeyCode.Close);
export const NUMBER: string = /* @__PURE__ */ characterOf(KeyCode.Number);
export const WORD: string = /* @__PURE__ */ characterOf(KeyCode.Word);
export const RELEASE: string = /* @__PURE__ */ characterOf(KeyCode.Release);
export const SEGMENT: string = /* @__PURE__ */ characterOf(KeyCode.Segment);

/** The key of a number of any size. If the number is given as text, it may have leading zeros. */
export function numberKey(value: Integer | string): string {
  let digits = `${value}`;
  if (digits.length > 1 && digits[0] === '0') digits = digits.replace(/^0+(?=\d)/, '');
  if (digits.length === 1) return digits;
  return (LENGTH_LETTERS[digits.length - 2] ?? `z${numberKey(digits.length)}`) + digits;
}

export function wordKey(word: string): string {
  let key = '';
  let start = 0;
  for (let at = 0; at < word.length; at++) {
    const character = word[at];
    if (character >= 'a') continue;
    key += word.slice(start, at);
    key += character === '-' ? '3' : character <= '9' ? `4${character}` : `5${character.toLowerCase()}`;
    start = at + 1;
  }
  return start === 0 ? word : key + word.slice(start);
}

/**
 * The key of a list of identifiers, in SemVer's order: numbers by value and below words, and a list above its own
 * prefix.
 */
export function listKey(identifiers: readonly string[]): string {
  let key = '';
  for (const text of identifiers) key += isNumeric(text) ? NUMBER + numberKey(text) : WORD + wordKey(text);
  return key + CLOSE;
}

export function isNumeric(text: string): boolean {
  let at = 0;
  while (at < text.length && isDigit(text.charCodeAt(at))) at++;
  return at > 0 && at === text.length;
}

/** The start of a key, up to the end of its segments. */
export function segmentsKey(segments: readonly Integer[]): string {
  let key = FORMAT + numberKey(segments[0] ?? 0) + numberKey(segments[1] ?? 0) + numberKey(segments[2] ?? 0);
  for (let i = 3, count = segments.length > 3 ? significantLength(segments) : 0; i < count; i++) {
    key += SEGMENT + numberKey(segments[i]);
  }
  return key;
}

/** The lowest text, in a key's alphabet, that is above all that starts with `prefix`. */
export function afterPrefix(prefix: string): string {
  let last = prefix.length - 1;
  while (prefix[last] === 'z') last--;
  return prefix.slice(0, last) + (prefix[last] === '9' ? 'a' : characterOf(prefix.charCodeAt(last) + 1));
}
