import {
  AT,
  byteAt,
  COLON,
  DOT,
  EQUALS,
  isDigit,
  isLetter,
  isV,
  PLUS,
  SLASH,
  SPACE,
  skipDigits,
  skipIdentifier,
  UNDERSCORE,
} from '../../memory/bytes';
import { endPrecedence, endSegments } from '../packer';
import { Habit, Reader } from '../reader';
import { FAILED, finishVersion } from './grammar';
import {
  addToStage,
  beginStage,
  endStage,
  isCommitHash,
  isDate,
  joinsSegments,
  readFirstSegments,
  readLaterSegments,
  skipSuffix,
  startsWithNumberedName,
} from './suffix';

const TAG_REF = 'refs/tags/';

export function lenientReader(): Reader {
  return Reader.create(readLenientHead, readLenientTail, Habit.Trims | Habit.ReadsPlainTriples);
}

function readLenientHead(start: usize, end: usize): usize {
  const version = skipPrefix(skipTagRef(start, end), end);
  return version === FAILED ? FAILED : readFirstSegments(version, end, UNDERSCORE);
}

function readLenientTail(start: usize, end: usize): bool {
  const suffix = readLaterSegments(start, end, UNDERSCORE);
  const suffixEnd = suffix === FAILED ? FAILED : skipSuffix(suffix, end);
  if (suffixEnd === FAILED) return false;
  endSegments();
  addToStage(beginStage(suffix, suffixEnd), suffixEnd);
  endStage();
  endPrecedence();
  return finishVersion(suffixEnd, end);
}

function skipTagRef(start: usize, end: usize): usize {
  for (let i = 0; i < TAG_REF.length; i++) if (byteAt(start + i, end) !== <u32>TAG_REF.charCodeAt(i)) return start;
  return start + TAG_REF.length;
}

/** The first digit of the version, past any path, name, `=` or `v`. */
function skipPrefix(start: usize, end: usize): usize {
  let name = start;
  for (let at = skipIdentifier(start, end, DOT); at < end; at = skipIdentifier(at + 1, end, DOT)) {
    const byte = <u32>load<u8>(at);
    if (byte === COLON && at > start && skipDigits(start, end) === at) return FAILED;
    if (byte === SLASH || byte === AT || byte === COLON) name = at + 1;
    else if (byte !== UNDERSCORE && byte !== EQUALS && byte !== PLUS && byte !== SPACE) return FAILED;
  }

  let at = name + <usize>(byteAt(name, end) === EQUALS);
  const hasV = isV(byteAt(at, end)) && isDigit(byteAt(at + 1, end));
  at += <usize>hasV;
  if (isCommitHash(at, end)) return FAILED;
  if ((name === start || hasV) && isDigit(byteAt(at, end)) && !startsWithNumberedName(at, end)) return at;
  return findVersionAfterName(name, end);
}

function findVersionAfterName(name: usize, end: usize): usize {
  for (let at = name; at < end; at++) {
    if (!isDigit(load<u8>(at))) continue;
    if (isDate(at, end)) break;
    const chain = at;
    const before = chain > name ? <u32>load<u8>(chain - 1) : 0;
    let underscoresNeeded = isLetter(before) && !isV(before) ? 2 : 1;
    at = skipDigits(at, end);
    while (joinsSegments(byteAt(at, end)) && isDigit(byteAt(at + 1, end))) {
      if (load<u8>(at) === DOT || --underscoresNeeded === 0) return chain;
      at = skipDigits(at + 1, end);
    }
  }
  return FAILED;
}
