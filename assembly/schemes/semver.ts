import { Byte, DOT, HYPHEN, skipSpace, skipSpaceBackward, ZERO } from '../bytes';
import { Mark } from '../marks';
import { Depth } from '../packed';
import { endPrecedence, endSegments, markPrerelease, packedTail, putMark, putTriple } from '../packer';
import { readTriple, tripleHead } from '../triple';
import { FAILED, finishVersion, readIdentifiers, readSegment } from './grammar';

const NPM_MAX_LENGTH: u32 = 256;
/** A segment above 2^53 has 16 digits, and takes 17 bytes of the tail. */
const NPM_SAFE_SEGMENT_BYTES: u32 = 16;

export function parseStrict(start: usize, end: usize): bool {
  const length = readTriple(start, end - start);
  let at = start + length;
  if (length > 0) putTriple(tripleHead);
  else at = readAnyTriple(start, end);
  if (at === FAILED) return false;
  endSegments();

  if (Byte.at(at, end) === HYPHEN) {
    markPrerelease();
    at = readIdentifiers(at + 1, end, false);
    if (at === FAILED) return false;
  } else putMark(Mark.Release);
  endPrecedence();
  return finishVersion(at, end);
}

export function parseSemver(start: usize, end: usize): bool {
  start = skipSpace(start, end);
  end = skipSpaceBackward(start, end);
  return parseStrict(start + <usize>Byte.isV(Byte.at(start, end)), end);
}

/** Reads only what node-semver surely reads too. versort/semver looks at any other row itself. */
export function parseNpm(start: usize, end: usize): bool {
  if (end - start > NPM_MAX_LENGTH) return false;
  const isValid = parseStrict(start + <usize>(Byte.at(start, end) === 0x76), end);
  return isValid && packedTail().length(Depth.Segments) <= NPM_SAFE_SEGMENT_BYTES;
}

function readAnyTriple(at: usize, end: usize): usize {
  for (let index = 0; index < 3 && at !== FAILED; index++) {
    if (index > 0 && Byte.at(at++, end) !== DOT) return FAILED;
    if (Byte.at(at, end) === ZERO && Byte.isDigit(Byte.at(at + 1, end))) return FAILED;
    at = readSegment(at, end);
  }
  return at;
}
