// The reader of `lenient`: any path and name, then segments, then a suffix. `readTail` stops where build metadata
// starts.

import { COLON, DOT, EQUALS, isDigit, isLetter, isV, UNDERSCORE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import {
  isDate,
  joinsBy,
  noticeNumbering,
  readFirstSegments,
  readSegment,
  refuseCommitHash,
  startsWithNumberedName,
} from './numbers.js';
import { annotate, at, end, expected, refuse, skipIdentifier } from './reader-api.js';
import { addToStage, beginStage, endStage, skipSuffix } from './stage.js';
import { endsPath, FAILED, isNameCharacter, skipDigits, skipExactly } from './text.js';

export function readHead(from: Int): Int {
  const version = findVersion(from);
  if (version === FAILED) return FAILED;
  annotate('prefix', from, version);
  return noticeNumbering(version, readLaterSegments(readFirstSegments(version)));
}

/** The first digit of the version. */
export function findVersion(from: Int): Int {
  return skipPrefix(skipExactly(from, 'refs/tags/'));
}

export function readLaterSegments(from: Int): Int {
  while (from !== FAILED && joinsSegments(from)) from = readSegment(from + 1);
  return from;
}

export function readTail(from: Int): Int {
  const stop = skipSuffix(from);
  if (stop === FAILED) return FAILED;
  annotate('suffix', from, stop);
  addToStage(beginStage(from, stop), stop);
  endStage();
  return stop;
}

/** The first digit of the version, past any path, name, `=` or `v`. */
function skipPrefix(from: Int): Int {
  let name = from;
  for (let position = skipIdentifier(from, DOT); position < end(); position = skipIdentifier(position + 1, DOT)) {
    if (isNameCharacter(at(position))) continue;
    if (!endsPath(at(position))) return expected(position, 'a version, or a name and a version');
    name = position + 1;
  }
  if (isDigit(at(from)) && at(skipDigits(from)) === COLON) {
    return refuse(from, 'no-version', 'expected a version, found an epoch');
  }

  let first = at(name) === EQUALS ? name + 1 : name;
  const hasV = isV(at(first)) && isDigit(at(first + 1));
  if (hasV) first++;
  if (isDigit(at(first)) && joinsBy(DOT, skipDigits(first))) return first;
  if (refuseCommitHash(first) === FAILED) return FAILED;
  if ((name === from || hasV) && isDigit(at(first)) && !startsWithNumberedName(first)) return first;
  return findVersionAfterName(name);
}

/** After a name, a lone number is a ticket and a date is a nightly build. The 86_64 of x86_64 is part of the name. */
function findVersionAfterName(name: Int): Int {
  for (let position = name; position < end(); position++) {
    if (!isDigit(at(position))) continue;
    if (isDate(position)) break;
    const chain = position;
    let underscoresNeeded = chain > name && isLetter(at(chain - 1)) && !isV(at(chain - 1)) ? 2 : 1;
    for (position = skipDigits(chain); joinsSegments(position); position = skipDigits(position + 1)) {
      if (at(position) === DOT || --underscoresNeeded === 0) return chain;
    }
  }
  return refuse(name, 'no-version', 'expected a version, or a name and a version with two segments or more');
}

function joinsSegments(position: Int): boolean {
  return joinsBy(DOT, position) || joinsBy(UNDERSCORE, position);
}
