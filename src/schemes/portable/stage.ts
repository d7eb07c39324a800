// The suffix that `lenient` and `docker` share, and the key of the stage that it names.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { DOT, HYPHEN, isDigit, isLetter, isSeparator, UNDERSCORE, ZERO } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { joinsBy, SHORTEST_DESCRIBE_HASH } from './numbers.js';
import {
  addTrait,
  at,
  expected,
  meaning,
  putCode,
  putDigits,
  putNumber,
  putWord,
  skipIdentifier,
} from './reader-api.js';
import { FAILED, skipDigits, skipHexDigits, skipLetters, skipWord } from './text.js';
import { STAGES } from './words.js';

/** An optional separator, then identifiers joined by dots. Every SemVer prerelease is one. */
export function skipSuffix(from: Int): Int {
  let needsIdentifier = isSeparator(at(from));
  if (needsIdentifier) from++;
  while (true) {
    const stop = skipIdentifier(from, UNDERSCORE);
    if (stop === from && needsIdentifier) return expected(from, 'a letter or a digit');
    if (at(stop) !== DOT) return stop;
    needsIdentifier = true;
    from = stop + 1;
  }
}

/** The end of a `git describe` suffix such as -8-g1b2c3d4 in text that ends at `stop`, or FAILED. */
export function skipDescribe(from: Int, stop: Int): Int {
  if (!joinsBy(HYPHEN, from)) return FAILED;
  const hash = skipDigits(from + 1) + 2;
  if (hash >= stop || skipWord(hash - 2, '-g') !== hash) return FAILED;
  const hashEnd = skipHexDigits(hash);
  return hashEnd - hash >= SHORTEST_DESCRIBE_HASH && (hashEnd === stop || at(hashEnd) === HYPHEN) ? hashEnd : FAILED;
}

let isEmpty = true;
let isPost = false;
/**
 * Ranges need -0 to be the lowest prerelease, so its 0 is left out of the key. A first 0 is therefore written only if
 * more follows.
 */
let holdsZero = false;

/** Takes the lone letter of 3.2a if the suffix starts with one, and returns where the rest starts. */
export function beginStage(from: Int, stop: Int): Int {
  isPost = false;
  holdsZero = false;
  isEmpty = !isLetter(at(from)) || (from + 1 < stop && at(from + 1) !== HYPHEN);
  if (isEmpty) return from;
  putCode(KeyCode.Letter);
  putWord(from, from + 1, true);
  return from + 1;
}

export function addToStage(from: Int, stop: Int): void {
  for (let start = from, next = from; start < stop; start = next) {
    next = skipDescribe(start, stop);
    if (next !== FAILED) putDescribe(start, next);
    else if (isDigit(at(start))) next = putStageNumber(start);
    else if (isLetter(at(start))) next = putStageWord(start);
    else {
      next = start + 1;
      continue;
    }
    isEmpty = false;
  }
  // Separators alone are the lowest prerelease.
  if (isEmpty && from < stop) putPrereleaseCode(KeyCode.Number);
}

export function endStage(): void {
  putCode(KeyCode.Release);
}

function putDescribe(start: Int, stop: Int): void {
  const countEnd = skipDigits(start + 1);
  putPrereleaseCode(KeyCode.Commits);
  putDigits(start + 1, countEnd);
  putUnknownWord(countEnd + 2, stop);
}

function putStageNumber(start: Int): Int {
  const stop = skipDigits(start);
  if (isEmpty) {
    putPrereleaseCode(KeyCode.Number);
    while (at(start) === ZERO) start++;
    holdsZero = start === stop;
    if (holdsZero) return stop;
  }
  putStageCode(KeyCode.Count);
  putDigits(start, stop);
  return stop;
}

function putStageWord(start: Int): Int {
  const stop = skipLetters(start);
  const code = meaning(STAGES, start, stop);
  if (code === 0) putUnknownWord(start, stop);
  // The b of 8u302-b08 numbers a build of the update; it is no beta.
  else if (code === KeyCode.Post || (isPost && stop - start === 1)) {
    putStageCode(KeyCode.Post);
    isPost = true;
  } else if (code !== KeyCode.Release) putPrereleaseCode(code);
  return stop;
}

function putUnknownWord(start: Int, stop: Int): void {
  putPrereleaseCode(KeyCode.Word);
  putWord(start, stop, true);
  putCode(KeyCode.Close);
}

function putPrereleaseCode(code: Int): void {
  putStageCode(code);
  addTrait(Trait.Prerelease);
}

function putStageCode(code: Int): void {
  if (holdsZero) {
    putCode(KeyCode.Count);
    putNumber(0);
    holdsZero = false;
  }
  putCode(code);
}
