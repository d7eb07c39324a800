// rpm-version(7): [epoch:]version[-release].

import { Trait } from '../../key/traits.js';
import { CARET, HYPHEN, isDigit, isLetter, isSeparator, PLUS, TILDE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, end, endRelease, expected, put, putDigits, putWord } from './reader-api.js';
import { FAILED, findLast, readEpoch, skipDigits, skipLetters } from './text.js';

export { readNoHead as readHead } from './text.js';

export const CHARACTERS = 'a letter, a digit or one of . _ + ~ ^ -';

export function readTail(from: Int): Int {
  return readVersionAndRelease(readEpoch(from), readPart);
}

/** Reads what follows the epoch. A version with no release is below all its releases. */
export function readVersionAndRelease(version: Int, readPart: (from: Int, stop: Int) => Int): Int {
  const hyphen = findLast(version, HYPHEN);
  if (hyphen === version) return expected(version, 'a version');
  if (hyphen === end() - 1) return expected(end(), 'a release');
  if (readPart(version, hyphen) === FAILED) return FAILED;
  endRelease();
  put(hyphen < end() ? '1' : '0');
  return hyphen < end() ? readPart(hyphen + 1, end()) : hyphen;
}

/** In ascending order: a tilde, the end, a caret, a word, a number. Other punctuation only separates. */
function readPart(from: Int, stop: Int): Int {
  for (let next = from; from < stop; from = next) {
    const code = at(from);
    next = from + 1;
    if (isDigit(code)) {
      next = skipDigits(from);
      put('4');
      putDigits(from, next);
    } else if (isLetter(code)) {
      next = skipLetters(from);
      put('3');
      putWord(from, next, false);
      put('0');
    } else if (code === TILDE) {
      put('0');
      addTrait(Trait.Prerelease);
    } else if (code === CARET) put('2');
    else if (!isSeparator(code) && code !== PLUS) return expected(from, CHARACTERS);
  }
  put('1');
  return stop;
}
