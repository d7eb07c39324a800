// The grammar that `lenient` and `docker` share. src/schemes/suffix.ts states the same rules with their reasons.

import { Mark } from '../../../src/key/marks.js';
import { STAGES } from '../../../src/schemes/portable/words.js';
import {
  byteAt,
  DOT,
  HYPHEN,
  isDigit,
  isLetter,
  LETTER_G,
  LOWER_CASE,
  skipDigits,
  skipHexDigits,
  skipIdentifier,
  skipLetters,
  UNDERSCORE,
  ZERO,
} from '../../memory/bytes';
import {
  markPrerelease,
  packedTail,
  putDigits,
  putMark,
  putTriple,
  putWord,
  segmentCount,
  tailLength,
  takeBack,
} from '../packer';
import { readTriple, tripleHead } from '../triple';
import { meaningAt } from '../vocabulary';
import { FAILED, readSegment } from './grammar';

const SHORTEST_HASH: u32 = 7;
const SHORTEST_DESCRIBE_HASH: u32 = 4;

export const NO_STAGE: u32 = 0;

/** The mark of a word in any case, or NO_STAGE. */
export function stageOf(start: usize, end: usize): u32 {
  return meaningAt(STAGES, start, end);
}

export function isCommitHash(start: usize, end: usize): bool {
  const stop = skipHexDigits(start, end);
  return stop - start >= SHORTEST_HASH && skipDigits(start, stop) < stop && !isLetter(byteAt(stop, end));
}

export function startsWithNumberedName(start: usize, end: usize): bool {
  const word = skipDigits(start, end);
  const stop = skipLetters(word, end);
  if (word === start || stop === word) return false;
  const next = byteAt(stop, end);
  const isLoneLetter = stop - word === 1 && !isDigit(next) && !joinsSegments(next);
  return !isLoneLetter && stageOf(word, stop) === NO_STAGE;
}

export function joinsSegments(byte: u32): bool {
  return byte === DOT || byte === UNDERSCORE;
}

/** Up to three numbers, joined by dots or by `otherJoint`. */
export function readFirstSegments(at: usize, end: usize, otherJoint: u32): usize {
  const length = readTriple(at, end - at);
  if (length > 0) {
    putTriple(tripleHead);
    return at + length;
  }
  if (isDate(at, end)) return readSegment(readSegment(readSegment(at, end) + 1, end) + 1, end);
  return readLaterSegments(readSegment(at, end), end, otherJoint, 3);
}

export function readLaterSegments(at: usize, end: usize, otherJoint: u32, mostSegments: u32 = u32.MAX_VALUE): usize {
  while (at !== FAILED && segmentCount < mostSegments && isDigit(byteAt(at + 1, end))) {
    if (load<u8>(at) !== DOT && load<u8>(at) !== otherJoint) break;
    at = readSegment(at + 1, end);
  }
  return at;
}

export function isDate(at: usize, end: usize): bool {
  if (byteAt(at + 4, end) !== HYPHEN || byteAt(at + 7, end) !== HYPHEN) return false;
  return skipDigits(at, end) === at + 4 && skipDigits(at + 5, end) === at + 7 && skipDigits(at + 8, end) === at + 10;
}

/** Checks a suffix, and returns where it ends. */
export function skipSuffix(at: usize, end: usize): usize {
  const first = byteAt(at, end);
  let needsIdentifier = first === HYPHEN || joinsSegments(first);
  at += <usize>needsIdentifier;
  while (true) {
    const stop = skipIdentifier(at, end, UNDERSCORE);
    if (stop === at && needsIdentifier) return FAILED;
    if (byteAt(stop, end) !== DOT) return stop;
    needsIdentifier = true;
    at = stop + 1;
  }
}

/** The end of a `git describe` mark such as -8-g1b2c3d4, or FAILED if none starts here. */
export function skipDescribe(at: usize, end: usize): usize {
  if (load<u8>(at) !== HYPHEN || !isDigit(byteAt(at + 1, end))) return FAILED;
  const hash = skipDigits(at + 1, end) + 2;
  if (hash >= end || load<u8>(hash - 2) !== HYPHEN || (load<u8>(hash - 1) | LOWER_CASE) !== LETTER_G) return FAILED;
  const stop = skipHexDigits(hash, end);
  return stop - hash >= SHORTEST_DESCRIBE_HASH && (stop === end || load<u8>(stop) === HYPHEN) ? stop : FAILED;
}

let isStageEmpty = true;
let isPost = false;
let stageStart: u32 = 0;

/** Takes the lone letter of 3.2a if the suffix starts with one, and returns where the rest starts. */
export function beginStage(at: usize, end: usize): usize {
  isPost = false;
  stageStart = tailLength();
  isStageEmpty = !isLetter(byteAt(at, end)) || (at + 1 < end && load<u8>(at + 1) !== HYPHEN);
  if (isStageEmpty) return at;
  putMark(Mark.Letter);
  putWord(at, at + 1, true);
  return at + 1;
}

export function addToStage(start: usize, end: usize): void {
  for (let at = start; at < end; ) {
    const byte = load<u8>(at);
    let stop = skipDescribe(at, end);
    if (stop !== FAILED) putDescribe(at, stop);
    else if (isDigit(byte)) stop = putStageNumber(at, skipDigits(at, end));
    else if (isLetter(byte)) stop = putStageWord(at, skipLetters(at, end));
    else {
      at++;
      continue;
    }
    isStageEmpty = false;
    at = stop;
  }
  if (isStageEmpty && start < end) putPrereleaseMark(Mark.Number);
}

export function endStage(): void {
  const stage = packedTail().bytes + stageStart;
  // A suffix of just -0 loses its number, which makes it the lowest prerelease, as ranges need it to be.
  if (tailLength() === stageStart + 3 && load<u8>(stage) === Mark.Number && load<u8>(stage + 2) === ZERO) takeBack(2);
  putMark(Mark.Release);
}

function putDescribe(start: usize, end: usize): void {
  const countEnd = skipDigits(start + 1, end);
  putPrereleaseMark(Mark.Commits);
  putDigits(start + 1, countEnd);
  putUnknownWord(countEnd + 2, end);
}

function putStageNumber(start: usize, end: usize): usize {
  if (isStageEmpty) putPrereleaseMark(Mark.Number);
  putMark(Mark.Count);
  putDigits(start, end);
  return end;
}

function putStageWord(start: usize, end: usize): usize {
  const mark = stageOf(start, end);
  if (mark === NO_STAGE) putUnknownWord(start, end);
  else if (mark === Mark.Post || (isPost && end - start === 1)) {
    putMark(Mark.Post);
    isPost = true;
  } else if (mark !== Mark.Release) putPrereleaseMark(mark);
  return end;
}

function putUnknownWord(start: usize, end: usize): void {
  putPrereleaseMark(Mark.Word);
  putWord(start, end, true);
  putMark(Mark.Close);
}

function putPrereleaseMark(mark: u32): void {
  putMark(mark);
  markPrerelease();
}
