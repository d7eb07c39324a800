// Pieces of grammar that the portable schemes share. Each takes a position, and most return where they stopped.
//
// A portable scheme is two functions, `readHead` and `readTail`, that return where they stopped or FAILED. The first
// writes the segments. The second must look at no text before its own, since the core caches what it writes.

import { KeyCode } from '../../key/codes.js';
import {
  AT,
  COLON,
  DOT,
  EQUALS,
  isAlphanumeric,
  isDigit,
  isHexDigit,
  isLetter,
  isSeparator,
  lowerCase,
  PLUS,
  SLASH,
  SPACE,
} from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { at, end, escapeHead, putCode, putDigits, putSegment, putWord } from './reader-api.js';

export const FAILED = -1;

export function skipDigits(from: Int): Int {
  while (isDigit(at(from))) from++;
  return from;
}

export function skipLetters(from: Int): Int {
  while (isLetter(at(from))) from++;
  return from;
}

export function skipAlphanumerics(from: Int): Int {
  while (isAlphanumeric(at(from))) from++;
  return from;
}

export function skipHexDigits(from: Int): Int {
  while (isHexDigit(at(from))) from++;
  return from;
}

/** Past `word` if it stands here in any case, and otherwise `from`. */
export function skipWord(from: Int, word: string): Int {
  for (let i = 0; i < word.length; i++) {
    const code = at(from + i);
    if ((isLetter(code) ? lowerCase(code) : code) !== word.charCodeAt(i)) return from;
  }
  return from + word.length;
}

/** As `skipWord`, but the case must match. */
export function skipExactly(from: Int, word: string): Int {
  for (let i = 0; i < word.length; i++) if (at(from + i) !== word.charCodeAt(i)) return from;
  return from + word.length;
}

/** Whether a character may stand in the name before a version. */
export function isNameCharacter(code: Int): boolean {
  return isAlphanumeric(code) || isSeparator(code) || code === EQUALS || code === PLUS || code === SPACE;
}

export function endsPath(code: Int): boolean {
  return code === SLASH || code === AT || code === COLON;
}

/** Writes the number or the word that starts here. */
export function putToken(start: Int): Int {
  const isNumber = isDigit(at(start));
  const stop = isNumber ? skipDigits(start) : skipLetters(start);
  putCode(isNumber ? KeyCode.Number : KeyCode.Word);
  if (isNumber) putDigits(start, stop);
  else putWord(start, stop, true);
  return stop;
}

/** The last position of a character, or the end of the text. */
export function findLast(from: Int, code: Int): Int {
  let position = end() - 1;
  while (position >= from && at(position) !== code) position--;
  return position < from ? end() : position;
}

/** Writes numbers joined by dots as segments. A digit must stand at `from`. */
export function readDottedSegments(from: Int): Int {
  while (true) {
    const stop = skipDigits(from);
    putSegment(from, stop);
    if (at(stop) !== DOT || !isDigit(at(stop + 1))) return stop;
    from = stop + 1;
  }
}

/** The first step of a scheme in which 1.0 and 1.0.0 differ, so that its keys cannot open with padded segments. */
export function readNoHead(from: Int): Int {
  escapeHead();
  return from;
}

/** Writes the number before a colon, or 0 if there is none. */
export function readEpoch(from: Int): Int {
  const stop = skipDigits(from);
  const hasEpoch = stop > from && at(stop) === COLON;
  putDigits(from, hasEpoch ? stop : from);
  return hasEpoch ? stop + 1 : from;
}
