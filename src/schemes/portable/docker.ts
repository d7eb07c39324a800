// An image's tag. Its key has the stage, the revision and the variant in that order, wherever each stands in the text.
// The second step stops where build metadata starts.

import { KeyCode } from '../../key/codes.js';
import { DOT, HYPHEN, isAlphanumeric, isDigit, isLetter, isV } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import {
  joinsBy,
  noticeNumbering,
  readFirstSegments,
  readSegment,
  refuseCommitHash,
  startsWithNumberedName,
} from './numbers.js';
import { annotate, at, endRelease, endRevision, endVariant, find, meaning, putCode } from './reader-api.js';
import { addToStage, beginStage, endStage, skipDescribe, skipSuffix } from './stage.js';
import { FAILED, putToken, skipLetters } from './text.js';
import { STAGES } from './words.js';

/** The parts of a suffix, as bits. A revision is the numbers of 6.2.0-1 or 21_35: a rebuild, not a prerelease. */
const STAGE = 1;
const REVISION = 2;
const VARIANT = 4;

/**
 * The end of the last field that is not part of the variant. What follows is all variant, and need not be classified
 * again.
 */
let lastOtherEnd = 0;

export function readHead(from: Int): Int {
  const version = isV(at(from)) && isDigit(at(from + 1)) ? from + 1 : from;
  if (refuseCommitHash(version) === FAILED) return FAILED;
  annotate('prefix', from, version);
  // `32bit` is a variant with no version. As version 32 it would be the latest of its image.
  if (startsWithNumberedName(version)) return version;
  return noticeNumbering(version, readLaterSegments(readFirstSegments(version)));
}

export function readLaterSegments(from: Int): Int {
  while (from !== FAILED && joinsBy(DOT, from)) from = readSegment(from + 1);
  return from;
}

export function readTail(from: Int): Int {
  const stop = skipSuffix(from);
  if (stop === FAILED) return FAILED;
  annotate('suffix', from, stop);
  const fields = beginStage(from, stop);
  lastOtherEnd = fields;
  const parts = writePart(STAGE, fields, stop);
  if (parts === 0) addToStage(fields, stop);
  endStage();
  endRelease();

  if (parts & REVISION) {
    writePart(REVISION, fields, lastOtherEnd);
    putCode(KeyCode.Close);
  }
  endRevision();

  putCode(parts & VARIANT ? KeyCode.Variant : KeyCode.NoVariant);
  if (parts & VARIANT) {
    writePart(VARIANT, fields, lastOtherEnd);
    putTokens(lastOtherEnd, stop);
    putCode(KeyCode.Close);
  }
  endVariant();
  return stop;
}

/** Sorts the fields between hyphens into parts, writes those of one part, and returns the parts that there are. */
function writePart(wanted: Int, from: Int, stop: Int): Int {
  let parts = 0;
  let part = REVISION;
  for (let start = from, next = from; start < stop; start = next) {
    next = parts & VARIANT ? FAILED : skipDescribe(start, stop);
    let own = STAGE;
    if (next === FAILED) {
      next = find(start + 1, stop, HYPHEN);
      own = classify(start, next, (parts & VARIANT) === 0);
    }
    if (own === 0) continue;
    // A field of numbers alone continues the field before it: ea-18, windowsservercore-1809.
    if (own !== REVISION) part = own;
    parts |= part;
    if (part !== VARIANT && next > lastOtherEnd) lastOtherEnd = next;
    if (part !== REVISION && wanted === STAGE) annotate(part === STAGE ? 'stage' : 'variant', start, next);
    if (part !== wanted) continue;
    if (part === STAGE) addToStage(start, next);
    else putTokens(start, next);
  }
  return parts;
}

/** The part that a field suggests, or 0 if it has only separators. */
function classify(from: Int, stop: Int, isBeforeVariant: boolean): Int {
  let part = 0;
  for (let start = from, next = from; start < stop; start = next) {
    next = isLetter(at(start)) ? skipLetters(start) : start + 1;
    if (part === 0 && isDigit(at(start))) part = REVISION;
    if (!isLetter(at(start))) continue;
    // One letter names a stage only with its number and ahead of the variant: 3.6.0b1, but not spark's 3.4.0-r.
    const mayBeStage = next - start > 1 || (isBeforeVariant && isDigit(at(next)));
    if (!mayBeStage || meaning(STAGES, start, next) === 0) return VARIANT;
    part = STAGE;
  }
  return part;
}

function putTokens(from: Int, stop: Int): void {
  while (from < stop) from = isAlphanumeric(at(from)) ? putToken(from) : from + 1;
}
