// Pieces of grammar that the schemes share. A reader returns where it stopped, or FAILED.

import { KeyCode } from '../../../src/key/codes.js';
import { byteAt, DOT, isDigit, PLUS, skipDigits, skipIdentifier, ZERO } from '../../memory/bytes';
import { Depth } from '../../table/packed';
import { endAt, hasRoomFor, putByte, putDigits, putSegment, putWord } from '../packer';

export const FAILED: usize = 0;

export function readSegment(start: usize, end: usize): usize {
  let value: u64 = 0;
  let at = start;
  for (; isDigit(byteAt(at, end)); at++) {
    const digit = <u64>(load<u8>(at) - ZERO);
    if (!hasRoomFor(value, digit)) return FAILED;
    value = value * 10 + digit;
  }
  if (at === start) return FAILED;
  putSegment(value);
  return at;
}

/** Identifiers joined by dots, as in a SemVer prerelease or build. */
export function readIdentifiers(at: usize, end: usize, allowsLeadingZeros: bool): usize {
  while (true) {
    const stop = skipIdentifier(at, end);
    if (stop === at) return FAILED;
    if (skipDigits(at, stop) < stop) {
      putByte(KeyCode.Word);
      putWord(at, stop, false);
    } else {
      if (!allowsLeadingZeros && load<u8>(at) === ZERO && stop - at > 1) return FAILED;
      putByte(KeyCode.Number);
      putDigits(at, stop);
    }
    if (byteAt(stop, end) !== DOT) {
      putByte(KeyCode.Close);
      return stop;
    }
    at = stop + 1;
  }
}

/** Optional build metadata, after which the text must end. */
export function finishVersion(at: usize, end: usize): bool {
  if (byteAt(at, end) === PLUS) at = readIdentifiers(at + 1, end, true);
  endAt(Depth.Build);
  return at === end;
}
