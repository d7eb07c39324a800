// The start of a version under `tag` and `vcs`: any path and name, and then its segments.

import { Trait } from '../../key/traits.js';
import {
  AT,
  COLON,
  DOT,
  EQUALS,
  HYPHEN,
  isAlphanumeric,
  isDigit,
  isLetter,
  isSeparator,
  isV,
  PLUS,
  SLASH,
  UNDERSCORE,
  ZERO,
} from '../../text/ascii.js';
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
import {
  addTrait,
  annotate,
  at,
  end,
  expected,
  hasTrait,
  meaning,
  refuse,
  segmentCount,
  skipIdentifier,
} from './reader-api.js';
import { isPrereleaseStage } from './tag-suffix.js';
import { endsPath, FAILED, isNameCharacter, skipDigits, skipLetters, skipWord } from './text.js';
import { findUndottedVersion, readUndottedSegments, skipRelSuffix } from './vcs-head.js';
import { FLAVOURS, hasWordAtEnd, TAG_STAGES } from './words.js';

/** With `isVcs`, a text in which `tag` finds no version is searched again, for any number after a name. */
export function readTagHead(from: Int, isVcs: boolean): Int {
  if (opensWithVersion(from)) return readVersion(from, false);
  const prefix = skipRefsTags(from);
  const version = skipPrefix(prefix, isVcs);
  if (version === FAILED) return FAILED;
  if (version > skipWord(prefix, 'v')) addTrait(Trait.Prefixed);
  if (isStageName(prefix, version)) addTrait(Trait.Prerelease);
  return readVersion(version, version > from && !endsPath(at(version - 1)));
}

/** The first digit of a version that `vcs` reads. */
export function findTagVersion(from: Int): Int {
  return opensWithVersion(from) ? from : skipPrefix(skipRefsTags(from), true);
}

/** Most tags open with a number and a separator, and have no path, and then no rule about names applies. */
function opensWithVersion(from: Int): boolean {
  const digits = skipDigits(from);
  return digits > from && isSeparator(at(digits)) && skipIdentifier(from, DOT) === end();
}

export function skipRefsTags(from: Int): Int {
  return skipWord(from, 'refs/tags/');
}

/** Where a name ends without the `v` and the punctuation that join it to its version. gtk+ keeps its plus. */
export function findNameEnd(name: Int, version: Int): Int {
  let stop = version > name ? version : name;
  if (stop > name && isV(at(stop - 1)) && !(stop > name + 1 && isLetter(at(stop - 2)))) stop--;
  while (stop > name && !isAlphanumeric(at(stop - 1)) && at(stop - 1) !== PLUS) stop--;
  return stop;
}

function readVersion(version: Int, followsName: boolean): Int {
  const isUndotted = hasTrait(Trait.VcsOnly);
  const stop = isUndotted ? readUndottedSegments(version) : readSegments(version, followsName);
  if (stop === FAILED) return FAILED;
  noticeNumbering(version, stop);
  if (segmentCount() > 1 && startsTime(skipDigits(version))) addTrait(Trait.DateStamp);
  annotate('segments', version, stop);
  return isUndotted ? skipRelSuffix(stop) : stop;
}

/** The first digit of the version. */
function skipPrefix(from: Int, isVcs: boolean): Int {
  const name = skipPath(from);
  if (name === FAILED) return FAILED;
  let first = at(name) === EQUALS ? name + 1 : name;
  const hasV = isV(at(first)) && isDigit(at(first + 1));
  if (hasV) first++;
  if (refuseCommitHash(first) === FAILED) return FAILED;
  // After a slash a lone number is a ticket, as in fix/77. In node:20 and node@20 it is a version.
  const mayBeLone = name === from || hasV || at(name - 1) !== SLASH;
  const isName = startsWithNumberedName(first) && !(isCompactDate(first) && startsTime(skipDigits(first)));
  if (mayBeLone && isDigit(at(first)) && !isName) return first;

  const version = findVersionAfterName(name);
  if (version === FAILED) {
    if (isVcs) return findUndottedVersion(from, name);
    return refuse(name, 'no-version', 'expected a version, or a name with two segments or a date');
  }
  if (isDate(version) || isCompactDate(version)) addTrait(Trait.NamedDate);
  if (hasWordAtEnd(FLAVOURS, name, version)) addTrait(Trait.FlavourNumber);
  return version;
}

function skipPath(from: Int): Int {
  let name = from;
  for (let position = skipIdentifier(from, DOT); position < end(); position = skipIdentifier(position + 1, DOT)) {
    const code = at(position);
    if (isNameCharacter(code)) continue;
    if (!endsPath(code)) return expected(position, 'a version, or a name and a version');
    if (code === COLON && position > from && skipDigits(from) === position) {
      return refuse(from, 'no-version', 'expected a version, found an epoch');
    }
    const isClock = code === COLON && position >= name + 13 && isDate(position - 13) && startsTime(position - 3);
    if (!isClock) name = position + 1;
    else if (skipDigits(position + 1) === position + 3 && at(position + 3) === COLON) position += 3;
  }
  return name;
}

/** A lone number after a name is a ticket or part of the name, as is the 86_64 of x86_64. */
function findVersionAfterName(name: Int): Int {
  for (let position = name; position < end(); position++) {
    if (!isDigit(at(position))) continue;
    const chain = position;
    if (isDate(chain) || isCompactDate(chain)) return chain;
    let underscoresNeeded = chain > name && isLetter(at(chain - 1)) && !isV(at(chain - 1)) ? 2 : 1;
    position = skipDigits(chain);
    // Java's jdk-21+35 and jdk8u292.
    if (isDigit(at(position + 1)) && (at(position) === PLUS || skipWord(position, 'u') > position)) return chain;
    while (joinsByDot(position) || joinsByUnderscore(position)) {
      if (at(position) === DOT || --underscoresNeeded === 0) return chain;
      position = skipDigits(position + 1);
    }
  }
  return FAILED;
}

/**
 * Whether the name before a version is a stage, as in beta-1.3 and rc/v1.3. A package's name such as pre-commit-1.3 is
 * not.
 */
function isStageName(from: Int, version: Int): boolean {
  const wordEnd = skipLetters(from);
  if (wordEnd - from < 2 || at(wordEnd) === AT || !isPrereleaseStage(meaning(TAG_STAGES, from, wordEnd))) return false;
  return wordEnd === version || skipWord(skipWord(wordEnd + 1, 'version-'), 'v') === version;
}

function readSegments(from: Int, followsName: boolean): Int {
  let stop = readFirstSegments(from);
  if (stop === FAILED) return FAILED;
  if (startsTime(stop) && (isDate(from) || isCompactDate(from))) return readTime(stop);

  // In 21_35 and 1.8.0_292 the underscore opens a build number. In 1_2_3 and boost_1_82 it joins segments.
  const takesUnderscores = joinsByUnderscore(stop) && (followsName || joinsByUnderscore(skipDigits(stop + 1)));
  while (stop !== FAILED && (joinsByDot(stop) || (takesUnderscores && joinsByUnderscore(stop)))) {
    stop = readSegment(stop + 1);
  }
  return stop;
}

/** Reads a time such as T05-27-07Z. Colons or dots may stand for the hyphens, or they may be left out. */
function readTime(from: Int): Int {
  let stop = readSegment(from + 1);
  while (stop !== FAILED && isDigit(at(stop + 1)) && (at(stop) === HYPHEN || at(stop) === COLON || at(stop) === DOT)) {
    stop = readSegment(stop + 1);
  }
  return stop === FAILED ? FAILED : skipWord(stop, 'z');
}

/** The 7 of .7z is no segment. */
function joinsByDot(position: Int): boolean {
  return joinsBy(DOT, position) && (position + 3 !== end() || skipWord(position, '.7z') === position);
}

function joinsByUnderscore(position: Int): boolean {
  return joinsBy(UNDERSCORE, position);
}

function startsTime(position: Int): boolean {
  return skipWord(position, 't') > position && skipDigits(position + 1) >= position + 3;
}

/** A date of this century or the last as eight digits, or with a time as twelve or fourteen. */
function isCompactDate(from: Int): boolean {
  const digits = skipDigits(from) - from;
  if (digits !== 8 && digits !== 12 && digits !== 14) return false;
  const century = twoDigits(from);
  const month = twoDigits(from + 4);
  const day = twoDigits(from + 6);
  const isInHash = isLetter(at(from + digits)) && !startsTime(from + digits);
  return (century === 19 || century === 20) && month >= 1 && month <= 12 && day >= 1 && day <= 31 && !isInHash;
}

function twoDigits(from: Int): Int {
  return (at(from) - ZERO) * 10 + at(from + 1) - ZERO;
}
