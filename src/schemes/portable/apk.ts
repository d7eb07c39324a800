// apk-package(5), as of apk-tools 3: number{.number}[letter]{_suffix[number]}[~hash][-rnumber]. Where two versions have
// tokens of different types, the type decides, so each token opens with a code for its type.

import { Trait } from '../../key/traits.js';
import { DOT, HYPHEN, isDigit, isHexDigit, isLetter, LETTER_A, TILDE, UNDERSCORE, ZERO } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import {
  addTrait,
  at,
  end,
  endRelease,
  expected,
  meaning,
  put,
  putCode,
  putDigits,
  putWord,
  vocabulary,
} from './reader-api.js';
import { FAILED, skipDigits } from './text.js';

export { readNoHead as readHead } from './text.js';

/** Each word's meaning is its code in a key. The codes that are digits are below END, and so make a prerelease. */
const SUFFIXES = vocabulary('1: alpha  2: beta  3: pre  4: rc  e: cvs  f: svn  g: git  h: hg  i: p');
const END = 'a';
const REVISION = 'b';
const HASH = 'c';
const SUFFIX_NUMBER = 'd';
const LETTER = 'l';
const COMPONENT = 'n';

export function readTail(from: Int): Int {
  let position = readNumber('', from);
  while (position !== FAILED && at(position) === DOT) position = readComponent(position + 1);
  if (position === FAILED) return FAILED;
  if (isLowerCase(at(position))) {
    put(LETTER);
    putCode(at(position++));
  }
  while (position !== FAILED && at(position) === UNDERSCORE) position = readSuffix(position + 1);
  if (position !== FAILED && at(position) === TILDE) position = readHash(position + 1);
  if (position === FAILED) return FAILED;
  endRelease();
  if (at(position) === HYPHEN) {
    position = at(position + 1) === 0x72 ? readNumber(REVISION, position + 2) : expected(position + 1, '"r"');
  }
  put(END);
  return position === FAILED || position === end() ? position : expected(position, '"_", "~", "-r" or the end');
}

function readNumber(code: string, from: Int): Int {
  const stop = skipDigits(from);
  if (stop === from) return expected(from, 'a number');
  put(code);
  putDigits(from, stop);
  return stop;
}

/** After the first, a component that opens with a zero is compared as text, which puts it below all that do not. */
function readComponent(from: Int): Int {
  if (at(from) !== ZERO) return readNumber(COMPONENT, from);
  const stop = skipDigits(from);
  put(COMPONENT);
  put('0');
  putWord(from + 1, stop, false);
  put('0');
  return stop;
}

function readSuffix(from: Int): Int {
  let stop = from;
  while (isLowerCase(at(stop))) stop++;
  const code = stop === from ? 0 : meaning(SUFFIXES, from, stop);
  if (code === 0) return expected(from, 'alpha, beta, pre, rc, cvs, svn, git, hg or p');
  putCode(code);
  if (isDigit(code)) addTrait(Trait.Prerelease);
  return isDigit(at(stop)) ? readNumber(SUFFIX_NUMBER, stop) : stop;
}

function readHash(from: Int): Int {
  let stop = from;
  while (isDigit(at(stop)) || (isHexDigit(at(stop)) && isLowerCase(at(stop)))) stop++;
  if (stop === from) return expected(from, 'a commit hash');
  put(HASH);
  putWord(from, stop, false);
  put('0');
  return stop;
}

function isLowerCase(code: Int): boolean {
  return isLetter(code) && code >= LETTER_A;
}
