// Numbers joined by dots, in decimal or after 0x, and nothing else.

import { KeyCode } from '../../key/codes.js';
import { DOT, isHexDigit, ZERO } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { readSegment, refuseOverflow } from './numbers.js';
import { at, end, expected, putCode, putHexSegment, putNumber, segmentCount, trailingZeros } from './reader-api.js';
import { FAILED, skipHexDigits, skipWord } from './text.js';

export function readHead(from: Int): Int {
  return readLaterSegments(readAnySegment(from));
}

export function readLaterSegments(from: Int): Int {
  while (from !== FAILED && at(from) === DOT) from = readAnySegment(from + 1);
  return from;
}

/** A key's segments leave out zeros at the end, so its ending must tell 1.2 from 1.2.0 and 1.2.0.0. */
export function readTail(from: Int): Int {
  if (from !== end()) return expected(from, '"." or the end');
  if (segmentCount() < 3) putCode(ZERO + segmentCount());
  else putCode(trailingZeros() === 0 ? KeyCode.Release : KeyCode.Count);
  if (trailingZeros() > 0) putNumber(trailingZeros());
  return from;
}

function readAnySegment(from: Int): Int {
  const digits = skipWord(from, '0x');
  if (digits === from || !isHexDigit(at(digits))) return readSegment(from);
  const stop = skipHexDigits(digits);
  return putHexSegment(digits, stop) ? stop : refuseOverflow(from);
}
