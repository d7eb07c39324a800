import { KeyCode } from '../../../src/key/codes.js';
import { Trait } from '../../../src/key/traits.js';
import { skipExactly } from '../../../src/schemes/portable/text.js';
import { byteAt, DOT, findByte, HYPHEN, isDigit, isV, LETTER_V, PLUS, ZERO } from '../../memory/bytes';
import { addTrait, endPrecedence, endSegments, largestSegment, putByte, putTriple } from '../packer';
import { Reader, ReaderFlag } from '../reader';
import { beginStep } from '../reader-api';
import { readTriple, tripleHead } from '../triple';
import { FAILED, finishVersion, readIdentifiers, readSegment } from './grammar';

const NPM_MAX_LENGTH: u32 = 256;
const NPM_MAX_SEGMENT: u64 = (1 << 53) - 1;

export function strictReader(): Reader {
  return Reader.create(readStrictHead, readSemverTail, ReaderFlag.ReadsPlainTriples);
}

export function semverReader(): Reader {
  return Reader.create(readSemverHead, readSemverTail, ReaderFlag.Trims | ReaderFlag.ReadsPlainTriples);
}

export function goReader(): Reader {
  return Reader.create(readSemverHead, readGoTail, ReaderFlag.Trims | ReaderFlag.ReadsPlainTriples);
}

/** The reader behind versort/semver. If it refuses any row, the drop-in handles the whole list in TypeScript. */
export function nodeSemverReader(): Reader {
  return Reader.create(readNpmHead, readSemverTail, ReaderFlag.ReadsPlainTriples);
}

function readStrictHead(start: usize, end: usize): usize {
  const length = readTriple(start, end - start);
  if (length === 0) return readAnyTriple(start, end);
  putTriple(tripleHead);
  return start + length;
}

export function readSemverHead(start: usize, end: usize): usize {
  return readStrictHead(start + <usize>isV(byteAt(start, end)), end);
}

/** Refuses what is past node-semver's limits on length and on segments. */
function readNpmHead(start: usize, end: usize): usize {
  const rest = readStrictHead(start + <usize>(byteAt(start, end) === LETTER_V), end);
  return end - start <= NPM_MAX_LENGTH && largestSegment <= NPM_MAX_SEGMENT ? rest : FAILED;
}

export function readSemverTail(at: usize, end: usize): bool {
  endSegments();
  if (byteAt(at, end) === HYPHEN) {
    addTrait(Trait.Prerelease);
    at = readIdentifiers(at + 1, end, false);
    if (at === FAILED) return false;
  } else putByte(KeyCode.Release);
  endPrecedence();
  return finishVersion(at, end);
}

function readGoTail(start: usize, end: usize): bool {
  const plus = findByte(start, end, PLUS);
  if (skipExactly(beginStep(plus, end), '+incompatible') === <i32>(end - plus) && plus < end)
    addTrait(Trait.AvoidedBuild);
  return readSemverTail(start, end);
}

function readAnyTriple(at: usize, end: usize): usize {
  for (let index = 0; index < 3 && at !== FAILED; index++) {
    if (index > 0 && byteAt(at++, end) !== DOT) return FAILED;
    if (byteAt(at, end) === ZERO && isDigit(byteAt(at + 1, end))) return FAILED;
    at = readSegment(at, end);
  }
  return at;
}
