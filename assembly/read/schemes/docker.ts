import { MAX_VERSION_LENGTH, Mark } from '../../../src/key/marks.js';
import { Items } from '../../memory/arrays';
import { byteAt, DOT, findByte, HYPHEN, isDigit, isLetter, isV, skipDigits, skipLetters } from '../../memory/bytes';
import { Depth } from '../../table/packed';
import { endAt, endSegments, putDigits, putMark, putWord } from '../packer';
import { Habit, Reader } from '../reader';
import { FAILED, finishVersion } from './grammar';
import {
  addToStage,
  beginStage,
  endStage,
  isCommitHash,
  NO_STAGE,
  readFirstSegments,
  readLaterSegments,
  skipDescribe,
  skipSuffix,
  stageOf,
  startsWithNumberedName,
} from './suffix';

const enum Field {
  /** Separators alone. */
  Empty,
  Numbers,
  Stage,
  Variant,
}

/** The start and end of each variant field. They are written last, since a stage may follow them: 17.03.0-ce-rc1. */
const VARIANT_FIELDS = memory.data(MAX_VERSION_LENGTH * sizeof<usize>(), 4);

export function dockerReader(): Reader {
  return Reader.create(readDockerHead, readDockerTail, Habit.Trims | Habit.ReadsPlainTriples);
}

function readDockerHead(start: usize, end: usize): usize {
  start += <usize>isV(byteAt(start, end));
  if (isCommitHash(start, end)) return FAILED;
  return startsWithNumberedName(start, end) ? start : readFirstSegments(start, end, DOT);
}

function readDockerTail(start: usize, end: usize): bool {
  const suffix = readLaterSegments(start, end, DOT);
  const suffixEnd = suffix === FAILED ? FAILED : skipSuffix(suffix, end);
  if (suffixEnd === FAILED) return false;
  endSegments();
  putFields(beginStage(suffix, suffixEnd), suffixEnd);
  return finishVersion(suffixEnd, end);
}

function putFields(start: usize, end: usize): void {
  const variantFields = Items.at<usize>(VARIANT_FIELDS);
  let variantEdges: u32 = 0;
  let revisionEnd = start;
  let previous = Field.Numbers;

  for (let at = start, stop = start; at < end; at = stop) {
    stop = variantEdges === 0 ? skipDescribe(at, end) : FAILED;
    let field = Field.Stage;
    if (stop === FAILED) {
      stop = findByte(at + 1, end, HYPHEN);
      field = classify(at, stop, variantEdges === 0);
    }
    if (field === Field.Empty) continue;
    if (field !== Field.Numbers) previous = field;

    if (previous === Field.Stage) addToStage(at, stop);
    else if (previous === Field.Numbers) revisionEnd = stop;
    else {
      variantFields[variantEdges++] = at;
      variantFields[variantEdges++] = stop;
    }
  }
  // Separators alone are the lowest prerelease.
  if (revisionEnd === start && previous === Field.Numbers) addToStage(start, end);
  endStage();

  if (revisionEnd > start) {
    putTokens(start, revisionEnd);
    putMark(Mark.Close);
  }
  endAt(Depth.Revision);

  putMark(variantEdges === 0 ? Mark.Plain : Mark.Variant);
  for (let edge: u32 = 0; edge < variantEdges; edge += 2) putTokens(variantFields[edge], variantFields[edge + 1]);
  if (variantEdges > 0) putMark(Mark.Close);
  endAt(Depth.Variant);
  endAt(Depth.Precedence);
}

function classify(at: usize, end: usize, isBeforeVariant: bool): Field {
  let field = Field.Empty;
  while (at < end) {
    const byte = load<u8>(at);
    if (!isLetter(byte)) {
      if (field === Field.Empty && isDigit(byte)) field = Field.Numbers;
      at++;
      continue;
    }
    const stop = skipLetters(at, end);
    if (stageOf(at, stop) === NO_STAGE) return Field.Variant;
    if (stop - at === 1 && !(isBeforeVariant && isDigit(byteAt(stop, end)))) return Field.Variant;
    field = Field.Stage;
    at = stop;
  }
  return field;
}

function putTokens(at: usize, end: usize): void {
  while (at < end) {
    const start = at;
    if (isDigit(load<u8>(at))) {
      at = skipDigits(at, end);
      putMark(Mark.Number);
      putDigits(start, at);
    } else if (isLetter(load<u8>(at))) {
      at = skipLetters(at, end);
      putMark(Mark.Word);
      putWord(start, at, true);
    } else at++;
  }
}
