// NuGetVersion: one to four numbers, and then SemVer's labels, in which case does not count.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { DOT, HYPHEN, isDigit, PLUS, ZERO } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import {
  addTrait,
  at,
  end,
  expected,
  putCode,
  putDigits,
  putWord,
  segmentCount,
  skipIdentifier,
} from './reader-api.js';
import { FAILED, readDottedSegments, skipDigits } from './text.js';

export function readHead(from: Int): Int {
  if (!isDigit(at(from))) return expected(from, 'a number');
  const stop = readDottedSegments(from);
  return segmentCount() > 4 ? expected(from, 'four numbers at most') : stop;
}

export function readTail(from: Int): Int {
  if (at(from) === HYPHEN) {
    addTrait(Trait.Prerelease);
    from = readLabels(from, true);
    putCode(KeyCode.Close);
  } else putCode(KeyCode.Release);
  if (from !== FAILED && at(from) === PLUS) from = readLabels(from, false);
  return from === FAILED || from === end() ? from : expected(from, '"-", "+" or the end');
}

/** `from` is the separator before the first label. The labels of build metadata are checked but not written. */
function readLabels(from: Int, isWritten: boolean): Int {
  do {
    const start = from + 1;
    from = skipIdentifier(start, HYPHEN);
    if (from === start) return expected(start, 'a letter, a digit or "-"');
    if (!isWritten) continue;
    const isNumber = skipDigits(start) === from;
    if (isNumber && at(start) === ZERO && from > start + 1) return expected(start, 'no leading zero');
    putCode(isNumber ? KeyCode.Number : KeyCode.Word);
    if (isNumber) putDigits(start, from);
    else putWord(start, from, true);
  } while (at(from) === DOT);
  return from;
}
