// vercmp(8): [epoch:]version[-release]. It compares numbers and words as rpm does, but it also counts the separators
// before each, and a word with no separator before it is below the end.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { CARET, DOT, isDigit, isLetter, isSeparator, PLUS, TILDE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, expected, meaning, put, putDigits, putNumber, putWord } from './reader-api.js';
import { CHARACTERS, readVersionAndRelease } from './rpm.js';
import { readEpoch, skipDigits, skipLetters } from './text.js';
import { STAGES } from './words.js';

export { readNoHead as readHead } from './text.js';

/** The codes of a key, in ascending order. */
const WORD = '0';
const END = '1';
const NUMBER = '2';
const SEPARATORS = '3';

export function readTail(from: Int): Int {
  const version = readEpoch(from);
  if (namesStage(version)) addTrait(Trait.Prerelease);
  return readVersionAndRelease(version, readPart);
}

/** Whether a stage follows the first numbers directly, as in 1.0rc1. The letter of 2024a or 9.5p1 is none. */
function namesStage(from: Int): boolean {
  let word = skipDigits(from);
  while (word > from && at(word) === DOT && isDigit(at(word + 1))) word = skipDigits(word + 1);
  const stop = skipLetters(word);
  const isWord = word > from && (stop > word + 1 || (stop > word && isDigit(at(stop))));
  const stage = isWord ? meaning(STAGES, word, stop) : 0;
  return stage !== 0 && stage < KeyCode.Release;
}

function readPart(from: Int, stop: Int): Int {
  while (from < stop) {
    let token = from;
    while (token < stop && isPunctuation(at(token))) token++;
    if (token > from) {
      put(SEPARATORS);
      // vercmp does not count the separators at the end.
      putNumber(token < stop ? token - from : 1);
    }
    if (token === stop) break;
    if (isDigit(at(token))) {
      from = skipDigits(token);
      put(NUMBER);
      putDigits(token, from);
    } else if (isLetter(at(token))) {
      from = skipLetters(token);
      put(WORD);
      putWord(token, from, false);
      put('0');
    } else return expected(token, CHARACTERS);
  }
  put(END);
  return stop;
}

function isPunctuation(code: Int): boolean {
  return isSeparator(code) || code === PLUS || code === TILDE || code === CARET;
}
