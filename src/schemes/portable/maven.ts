// Maven 3.8's ComparableVersion. A version is a list of numbers and qualifiers, which may end in another list. Maven
// has two rules. Between items of different types, a qualifier is below a list, which is below a number. Against the
// end of a shorter version, the first item that is not null decides. Together they make cycles, so here the second rule
// comes first: each item's code says whether the rest of the version is below the end or above it, and only then gives
// its type.

import { Trait } from '../../key/traits.js';
import {
  DOT,
  HYPHEN,
  isAlphanumeric,
  isDigit,
  isHexDigit,
  isLetter,
  isV,
  LETTER_A,
  LETTER_Z,
  lowerCase,
  SPACE,
  TILDE,
  ZERO,
} from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { SHORTEST_HASH } from './numbers.js';
import { addTrait, at, end, expected, meaning, put, putCode, putDigits, putNumber, vocabulary } from './reader-api.js';
import { skipDigits, skipHexDigits, skipLetters, skipWord } from './text.js';

export { readNoHead as readHead } from './text.js';

const QUALIFIERS = vocabulary(
  'a: alpha a  b: beta b  c: milestone m  d: rc cr  e: snapshot  f: ga final release  g: sp',
);
/** The rank of the qualifiers that mean nothing, and of those that are not listed. */
const NULL_RANK = 0x66;
const OTHER_RANK = 0x68;

/** An item's code is BELOW or ABOVE, plus its type. END lies between the two sets of codes. */
const BELOW = 0x30;
const ABOVE = 0x34;
const END = '3';
const QUALIFIER = 0;
const LIST = 1;
const NUMBER = 2;

export function readTail(from: Int): Int {
  if (from === end()) return expected(from, 'a version');
  for (let position = from; position < end(); position++) {
    if (at(position) < SPACE || at(position) > TILDE) return expected(position, 'a printable ASCII character');
  }
  // Lists and null items wait here until an item that is not null shows that they count, and on which side.
  let heldLists = 0;
  let heldFrom = from;
  let isListEmpty = true;
  for (let start = from; start < end(); ) {
    const isNumber = isDigit(at(start)) || isJoint(at(start));
    const stop = isNumber ? skipDigits(start) : skipQualifier(start);
    // A qualifier opens a list of its own, unless a dot or a hyphen follows it.
    if (!isNumber && !isJoint(at(stop)) && !isListEmpty) {
      heldLists++;
      heldFrom = start;
    }
    const rank = isNumber ? rankOfNumber(start, stop) : rankOfQualifier(start, stop);
    const next = isJoint(at(stop)) ? stop + 1 : stop;
    if (rank !== NULL_RANK) {
      const side = rank < NULL_RANK ? BELOW : ABOVE;
      for (; heldLists > 0; heldLists--) putCode(side + LIST);
      putNullItems(side, heldFrom, start);
      putItem(side, rank, start, stop);
      heldFrom = next;
    }
    if ((rank < NULL_RANK && !isInHash(from, start)) || isSnapshotTime(start, stop)) addTrait(Trait.Prerelease);
    isListEmpty = at(stop) !== DOT;
    // Null items just before a list are dropped.
    if (isListEmpty) {
      heldLists++;
      heldFrom = next;
    }
    start = next;
  }
  put(END);
  return end();
}

function isJoint(code: Int): boolean {
  return code === DOT || code === HYPHEN;
}

function skipQualifier(from: Int): Int {
  while (from < end() && !isDigit(at(from)) && !isJoint(at(from))) from++;
  return from;
}

/** A number's rank says only whether it is zero, which Maven calls null. A number with no digits is zero. */
function rankOfNumber(start: Int, stop: Int): Int {
  while (at(start) === ZERO) start++;
  return start === stop ? NULL_RANK : OTHER_RANK;
}

/** One letter is short for a word only before a digit. */
function rankOfQualifier(start: Int, stop: Int): Int {
  const mayBeListed = skipLetters(start) === stop && (stop - start > 1 || isDigit(at(stop)));
  const rank = mayBeListed ? meaning(QUALIFIERS, start, stop) : 0;
  return rank === 0 ? OTHER_RANK : rank;
}

/** Writes the null items between two positions, each of which is followed by a dot. */
function putNullItems(side: Int, from: Int, stop: Int): void {
  for (; from < stop; from++) {
    putCode(side + (isLetter(at(from)) ? QUALIFIER : NUMBER));
    putCode(isLetter(at(from)) ? NULL_RANK : ZERO);
    while (at(from) !== DOT) from++;
  }
}

function putItem(side: Int, rank: Int, start: Int, stop: Int): void {
  putCode(side + (isDigit(at(start)) ? NUMBER : QUALIFIER));
  if (isDigit(at(start))) {
    putDigits(start, stop);
    return;
  }
  putCode(rank);
  if (rank !== OTHER_RANK) return;
  for (; start < stop; start++) {
    const code = isLetter(at(start)) ? lowerCase(at(start)) : at(start);
    if (code >= LETTER_A && code < LETTER_Z) putCode(code);
    else {
      put(code < LETTER_A ? '1' : 'z');
      putNumber(code);
    }
  }
  put('0');
}

/** The 20240105.120000-3 that stands for SNAPSHOT once a build is deployed. */
function isSnapshotTime(start: Int, stop: Int): boolean {
  if (stop - start !== 8 || !isDigit(at(start)) || at(stop) !== DOT || skipDigits(stop + 1) !== stop + 7) return false;
  return at(stop + 7) === HYPHEN && isDigit(at(stop + 8)) && skipDigits(stop + 8) === end();
}

/**
 * Whether a letter is one of a commit hash, as the b of v7b28cc is. Maven orders it as a beta, but it marks no
 * prerelease. `first` is where the version starts.
 */
function isInHash(first: Int, letter: Int): boolean {
  let start = letter;
  while (start > first && isHexDigit(at(start - 1))) start--;
  const stop = skipHexDigits(letter);
  const before = start > first ? at(start - 1) : 0;
  const hasPrefix = start > first && (isV(before) || skipWord(start - 1, 'g') === start);
  if (isAlphanumeric(at(stop)) || stop === letter || (isLetter(before) && !hasPrefix)) return false;
  // In 2.3.0-b170127, 1.0b20200101 and 1.0-20200101a1 the only letter is a stage.
  const hasOneLetter = skipDigits(start) === letter && skipDigits(letter + 1) === stop;
  const mayBeShortHash = stop - start <= SHORTEST_HASH + 1 && (hasPrefix || (before === HYPHEN && letter > start));
  return stop - start >= (hasPrefix ? SHORTEST_HASH - 1 : SHORTEST_HASH) && (!hasOneLetter || mayBeShortHash);
}
