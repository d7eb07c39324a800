// Debian Policy, section 5.6.12: [epoch:]upstream[-revision].

import { Trait } from '../../key/traits.js';
import { COLON, DOT, HYPHEN, isDigit, isLetter, LETTER_A, lowerCase, PLUS, TILDE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, end, endRelease, expected, put, putCode, putDigits } from './reader-api.js';
import { FAILED, findLast, readEpoch, skipDigits } from './text.js';

export { readNoHead as readHead } from './text.js';

/** Ends a run of non-digits, and also the upstream version or the revision. It is above a tilde and below all else. */
const END = '1';

export function readTail(from: Int): Int {
  const upstream = readEpoch(from);
  if (!isDigit(at(upstream))) return expected(upstream, 'a digit');
  const hyphen = findLast(upstream, HYPHEN);
  if (hyphen === end() - 1) return expected(end(), 'a revision');
  if (readPart(upstream, hyphen, upstream > from) === FAILED) return FAILED;
  endRelease();
  // A tilde in the revision marks a backport of a release.
  for (let position = upstream; position < hyphen; position++) if (at(position) === TILDE) addTrait(Trait.Prerelease);
  return readPart(hyphen < end() ? hyphen + 1 : hyphen, end(), false);
}

/**
 * Reads the upstream version or the revision, as runs of non-digits and numbers in turn. Only the first run can be
 * empty, so an END straight after a number must end the whole.
 */
function readPart(from: Int, stop: Int, allowsColon: boolean): Int {
  do {
    for (; from < stop && !isDigit(at(from)); from++) {
      if (!putCharacter(at(from), allowsColon)) return expected(from, 'a letter, a digit, ".", "+", "~" or "-"');
    }
    put(END);
    const digitsEnd = skipDigits(from);
    putDigits(from, digitsEnd);
    from = digitsEnd;
  } while (from < stop);
  put(END);
  return stop;
}

function putCharacter(code: Int, allowsColon: boolean): boolean {
  if (code === DOT) put('6');
  else if (isLetter(code)) {
    put(code < LETTER_A ? '2' : '3');
    putCode(lowerCase(code));
  } else if (code === TILDE) put('0');
  else if (code === PLUS) put('4');
  else if (code === HYPHEN) put('5');
  else if (code === COLON && allowsColon) put('7');
  else return false;
  return true;
}
