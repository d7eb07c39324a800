// What `tag`, `lenient`, `docker` and `dotted` share about the start of a version.

import { Trait } from '../../key/traits.js';
import { DOT, HYPHEN, isDigit, isLetter, UNDERSCORE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, expected, meaning, putSegment, refuse, segmentCount } from './reader-api.js';
import { skipDigits, skipHexDigits, skipLetters } from './text.js';
import { STAGES } from './words.js';

export const SHORTEST_HASH = 7;
export const SHORTEST_DESCRIBE_HASH = 4;
const SHORTEST_STAMP = 6;

export function readSegment(from: Int): Int {
  const stop = skipDigits(from);
  if (stop === from) return expected(from, 'a number');
  return putSegment(from, stop) ? stop : refuseOverflow(from);
}

export function refuseOverflow(from: Int): Int {
  return refuse(from, 'overflow', 'a number is above 18446744073709551615');
}

/** The first segment, or the three of a date such as 2024-05-22. */
export function readFirstSegments(from: Int): Int {
  const stop = readSegment(from);
  return isDate(from) ? readSegment(readSegment(stop + 1) + 1) : stop;
}

/** Sets the traits of the segments between `from` and `stop`, once they have been read. Returns `stop`. */
export function noticeNumbering(from: Int, stop: Int): Int {
  const isLone = segmentCount() === 1;
  if (isLone) addTrait(Trait.OneSegment);
  if (isLone ? stop - from >= SHORTEST_STAMP : isDate(from)) addTrait(Trait.DateStamp);
  return stop;
}

export function isDate(from: Int): boolean {
  if (at(from + 4) !== HYPHEN || at(from + 7) !== HYPHEN) return false;
  return skipDigits(from) === from + 4 && skipDigits(from + 5) === from + 7 && skipDigits(from + 8) === from + 10;
}

/** Whether this character stands here, with a digit after it. */
export function joinsBy(code: Int, position: Int): boolean {
  return at(position) === code && isDigit(at(position + 1));
}

/** Returns `from`, unless a commit hash stands there. */
export function refuseCommitHash(from: Int): Int {
  const stop = skipHexDigits(from);
  const isHash = stop - from >= SHORTEST_HASH && skipDigits(from) < stop && !isLetter(at(stop));
  return isHash ? refuse(from, 'commit-hash', 'expected a version, found a commit hash') : from;
}

/** Whether a lone number runs into a word that is no stage, as in 7zip or 32bit. */
export function startsWithNumberedName(from: Int): boolean {
  const word = skipDigits(from);
  const stop = skipLetters(word);
  if (word === from || stop === word) return false;
  const isLoneLetter = stop - word === 1 && !isDigit(at(stop)) && at(stop) !== DOT && at(stop) !== UNDERSCORE;
  return !isLoneLetter && meaning(STAGES, word, stop) === 0;
}
