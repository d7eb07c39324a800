// Gem::Version: numbers and words, where a word is below a number, a missing token is 0, and a hyphen is the word
// "pre".

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { DOT, HYPHEN, isDigit, isIdentifierCharacter, isLetter, ZERO } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, end, expected, put, putCode, putDigits, putOwnWord, putWord } from './reader-api.js';
import { FAILED, readDottedSegments, skipDigits, skipLetters } from './text.js';

/**
 * The code of a zero that comes before a word, which like the word is below the end. Any other zero is written as a
 * number.
 */
const ZERO_BEFORE_WORD = '3';

export function readHead(from: Int): Int {
  if (!isDigit(at(from))) return expected(from, 'a number');
  return isLetter(at(skipDigits(from))) ? expected(skipDigits(from), '".", "-" or the end') : readDottedSegments(from);
}

export function readTail(from: Int): Int {
  if (checkSuffix(from) === FAILED) return FAILED;
  let heldZeros = 0;
  for (let next = from; from < end(); from = next) {
    next = isDigit(at(from)) ? skipDigits(from) : isLetter(at(from)) ? skipLetters(from) : from + 1;
    if (at(from) === DOT) continue;
    while (at(from) === ZERO) from++;
    if (from === next) heldZeros++;
    else {
      for (; heldZeros > 0; heldZeros--) put(isDigit(at(from)) ? 'x0' : ZERO_BEFORE_WORD);
      putToken(from, next);
    }
  }
  putCode(KeyCode.Release);
  return from;
}

function checkSuffix(from: Int): Int {
  let hasHyphen = false;
  for (let position = from; position < end(); position++) {
    const code = at(position);
    if (code !== DOT && !isIdentifierCharacter(code))
      return expected(position, 'a letter, a digit, ".", "-" or the end');
    const next = at(position + 1);
    const needsMore = code === DOT || (code === HYPHEN && !hasHyphen);
    hasHyphen = hasHyphen || code === HYPHEN;
    if (needsMore && (!isIdentifierCharacter(next) || (next === HYPHEN && !hasHyphen))) {
      return expected(position + 1, 'a letter or a digit');
    }
  }
  return from;
}

function putToken(start: Int, stop: Int): void {
  if (isDigit(at(start))) {
    putCode(KeyCode.Count);
    putDigits(start, stop);
    return;
  }
  putCode(KeyCode.Word);
  if (at(start) === HYPHEN) putOwnWord('pre');
  else putWord(start, stop, false);
  putCode(KeyCode.Close);
  addTrait(Trait.Prerelease);
}
