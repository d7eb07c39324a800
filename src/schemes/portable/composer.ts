// Composer: up to four numbers or a date, and then perhaps a stability with its numbers, and "dev".

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { DOT, HYPHEN, isDigit, isSeparator, isV, PLUS, SPACE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import {
  addTrait,
  at,
  end,
  expected,
  meaning,
  put,
  putCode,
  putDigits,
  putOwnSegment,
  putSegment,
  segmentCount,
  vocabulary,
} from './reader-api.js';
import { skipDigits, skipLetters, skipWord } from './text.js';

/** Each word's meaning is its code in a key. The code of a number is between those of the end and of a patch. */
const STABILITIES = vocabulary('g: alpha a  i: beta b  p: rc  r: stable  t: patch pl p');
const NUMBER_CODE = 's';
/** What Composer puts for the x of the branch 1.x-dev. */
const BRANCH_SEGMENT = 9999999;
const TILDE = 0x7e;

export function readHead(from: Int): Int {
  if (isV(at(from))) from++;
  if (!isDigit(at(from))) return expected(from, 'a number');
  const first = from;
  let isClassic = skipDigits(from) - from <= 5;
  let digits = 0;
  let joints = 0;
  let stop = from;
  for (; ; from = stop + 1) {
    stop = skipDigits(from);
    putSegment(from, stop);
    digits += stop - from;
    if (!isJoined(stop)) break;
    isClassic = isClassic && at(stop) === DOT && segmentCount() < 4;
    joints |= 1 << digits;
  }
  return isClassic || isDate(digits, joints) ? readBranch(stop) : expected(first, 'four numbers at most, or a date');
}

/**
 * A date has a year, one to six pairs of digits, and then up to two numbers of at most three digits. Any of those may
 * follow a separator. `joints` has a bit for the count of digits before each separator.
 */
function isDate(digits: Int, joints: Int): boolean {
  let allowed = 1 << 4;
  for (let paired = 6; paired <= 16; paired += 2) {
    allowed |= 1 << paired;
    for (let last = paired; last <= paired + 3; last++)
      if (last <= digits && digits <= last + 3 && (joints & ~(allowed | (1 << last))) === 0) return true;
  }
  return false;
}

function isJoined(position: Int): boolean {
  return (at(position) === DOT || at(position) === HYPHEN) && isDigit(at(position + 1));
}

function readBranch(from: Int): Int {
  let stop = from;
  for (let count = segmentCount(); count < 4 && skipWord(stop, '.x') > stop; count++) stop += 2;
  if (stop === from) return from;
  while (segmentCount() < 4) putOwnSegment(BRANCH_SEGMENT);
  return skipDev(stop) > stop ? stop : expected(stop, '"-dev"');
}

export function readTail(from: Int): Int {
  if (isSeparator(at(from))) from++;
  let stop = skipLetters(from);
  // Nothing need stand between a stability and "dev".
  if (stop - from > 3 && skipDev(stop - 3) === stop) stop -= 3;
  const code = stop > from ? meaning(STABILITIES, from, stop) : 0;
  // Composer drops all that follows "stable".
  const counts = code !== KeyCode.Release;
  if (code !== 0) {
    if (counts) putCode(code);
    if (code < KeyCode.Release) addTrait(Trait.Prerelease);
    for (from = stop; isDigit(at(from)) || isJoined(from); from = stop) {
      stop = skipDigits(from + 1);
      if (counts) put(NUMBER_CODE);
      if (counts) putDigits(isDigit(at(from)) ? from : from + 1, stop);
    }
  }
  if (skipDev(from) > from && counts) {
    put('d');
    addTrait(Trait.Prerelease);
  }
  putCode(KeyCode.Release);
  from = skipDev(from);
  if (at(from) === PLUS && from + 1 < end()) while (at(from) > SPACE && at(from) <= TILDE) from++;
  return from === end() ? from : expected(from, 'a stability such as "-beta1", or the end');
}

/** Skips "dev" and any separator before it. Returns `from` if it is not there. */
function skipDev(from: Int): Int {
  const word = at(from) === DOT || at(from) === HYPHEN ? from + 1 : from;
  return skipWord(word, 'dev') > word ? word + 3 : from;
}
