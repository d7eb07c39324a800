// vercmp(8): [epoch:]version[-release]. It compares numbers and words as rpm does, but it also counts the separators
// before each, and a word with no separator before it is below the end.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { CARET, DOT, isDigit, isSeparator, PLUS, TILDE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, expected, meaning, putCode, putDigits, putNumber, putWord } from './reader-api.js';
import { CHARACTERS, readVersionAndRelease } from './rpm.js';
import { readEpoch, skipDigits, skipLetters } from './text.js';
import { STAGES } from './words.js';

export { readNoHead as readHead } from './text.js';

/** A token's code is one of these, plus its type. After MANY_SEPARATORS come their count and then its type alone. */
const NO_SEPARATOR = 0x30;
const ONE_SEPARATOR = 0x33;
const MANY_SEPARATORS = 0x36;
const WORD = 0;
const END = 1;
const NUMBER = 2;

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
  while (true) {
    let token = from;
    while (token < stop && isPunctuation(at(token))) token++;
    // vercmp does not count the separators at the end.
    const hasMany = token > from + 1 && token < stop;
    if (hasMany) {
      putCode(MANY_SEPARATORS);
      putNumber(token - from);
    }
    const code = token === from || hasMany ? NO_SEPARATOR : ONE_SEPARATOR;
    if (token === stop) {
      putCode(code + END);
      return stop;
    }
    const isNumber = isDigit(at(token));
    from = isNumber ? skipDigits(token) : skipLetters(token);
    if (from === token) return expected(token, CHARACTERS);
    putCode(code + (isNumber ? NUMBER : WORD));
    if (isNumber) putDigits(token, from);
    else {
      putWord(token, from, false);
      putCode(KeyCode.Close);
    }
  }
}

function isPunctuation(code: Int): boolean {
  return isSeparator(code) || code === PLUS || code === TILDE || code === CARET;
}
