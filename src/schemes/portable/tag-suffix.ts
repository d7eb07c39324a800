// What follows a `tag`'s segments. Its key has the stage, the revision, the variant, the build metadata and the count
// of segments, in that order, wherever each stands in the text: 17.03.0-ce-rc1 has its stage after its variant.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import {
  DOT,
  HYPHEN,
  isAlphanumeric,
  isDigit,
  isLetter,
  isSeparator,
  isV,
  PLUS,
  UNDERSCORE,
} from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { SHORTEST_DESCRIBE_HASH, SHORTEST_HASH } from './numbers.js';
import {
  addTrait,
  annotate,
  at,
  end,
  endRelease,
  endRevision,
  endVariant,
  expected,
  hasTrait,
  meaning,
  putCode,
  putDigits,
  putNumber,
  putWord,
  segmentCount,
  vocabulary,
} from './reader-api.js';
import { FAILED, putToken, skipAlphanumerics, skipDigits, skipHexDigits, skipLetters, skipWord } from './text.js';
import { FLAVOURS, TAG_STAGES } from './words.js';

/** These are left out of a key, so the list is frozen. */
const EXTENSIONS = vocabulary(`x: tar gz bz xz zst lz lzma tgz tbz txz zip z rar jar war whl gem crate nupkg
  deb rpm apk exe msi dmg pkg iso appimage`);

/** The parts of a suffix, as bits. */
const STAGE = 1;
const REVISION = 2;
const VARIANT = 4;

export function readTail(from: Int): Int {
  const stop = dropExtensions(from);
  const build = checkSuffix(from, stop);
  if (build === FAILED) return FAILED;
  annotate('suffix', from, build);
  annotate('build', build + 1, stop);

  const tokens = readLetters(from, build);
  const parts = writePart(STAGE, tokens, build);
  putCode(KeyCode.Release);
  endRelease();

  // An image's tag with no revision points to its newest rebuild, so 6.2.0-1 is below 6.2.0.
  if (parts & REVISION) writePart(REVISION, tokens, build);
  putCode(parts & REVISION ? KeyCode.Close : KeyCode.Release);
  endRevision();

  putCode(parts & VARIANT ? KeyCode.Variant : KeyCode.NoVariant);
  if (parts & VARIANT) {
    writePart(VARIANT, tokens, build);
    putCode(KeyCode.Close);
  }
  endVariant();

  for (let position = build; position < stop; )
    position = isAlphanumeric(at(position)) ? putToken(position) : position + 1;
  putCode(KeyCode.Close);
  // What only `vcs` reads never ties with what `tag` does, so a large sort need not keep the two in input order.
  putNumber(hasTrait(Trait.VcsOnly) ? 0 : segmentCount());
  noticeBuild(build);
  return end();
}

/** Where the text ends without its .tar.gz, .tar.bz2 or .7z. */
function dropExtensions(from: Int): Int {
  let stop = end();
  while (true) {
    let dot = stop - 1;
    while (dot >= from && isAlphanumeric(at(dot))) dot--;
    if (dot < from || at(dot) !== DOT) return stop;
    const word = skipWord(dot + 1, '7');
    const wordEnd = skipLetters(word);
    if (wordEnd === word || skipWord(wordEnd, '2') !== stop || meaning(EXTENSIONS, word, wordEnd) === 0) return stop;
    stop = dot;
  }
}

/** Returns where build metadata starts. Every dot or plus needs something after it, as does a first separator. */
function checkSuffix(from: Int, stop: Int): Int {
  let build = stop;
  for (let position = from; position < stop; position++) {
    const code = at(position);
    if (code === PLUS && build === stop) build = position;
    if (!isAlphanumeric(code) && !isSeparator(code) && code !== PLUS) {
      return expected(position, 'a letter, a digit, ".", "-", "_", "+" or the end');
    }
    const needsMore = code === DOT || code === PLUS || (position === from && isSeparator(code));
    const endsHere = position + 1 === stop || at(position + 1) === DOT || at(position + 1) === PLUS;
    if (needsMore && endsHere) return expected(position + 1, 'a letter or a digit');
  }
  return build;
}

/** Writes the letter of 3.2a, or the two of 1.0.2za, and returns where the rest starts. */
function readLetters(from: Int, stop: Int): Int {
  const lettersEnd = skipLetters(from);
  const count = lettersEnd - from;
  if (count !== 1 && (count !== 2 || skipWord(from, 'z') === from)) return from;
  if (lettersEnd < stop && at(lettersEnd) !== HYPHEN) return from;
  putCode(KeyCode.Letter);
  putWord(from, lettersEnd, true);
  putCode(KeyCode.Close);
  return lettersEnd;
}

/** Sorts the tokens into parts, writes those of one part, and returns the parts that there are. */
function writePart(wanted: Int, from: Int, stop: Int): Int {
  let parts = 0;
  // The underscore of 1.8.0_292 stands for the u of 8u292.
  let isPost = at(from) === UNDERSCORE && isDigit(at(from + 1)) && skipHash(from + 1) === FAILED;
  if (isPost && wanted === STAGE) putCode(KeyCode.Post);
  // A number continues the part of the word before it: ea-18, windowsservercore-1809.
  let part = isPost ? STAGE : REVISION;
  let hasTokens = false;
  for (let start = from, next = from; start < stop; start = next) {
    const describeEnd = parts & VARIANT ? FAILED : skipDescribe(start);
    const hashEnd = start > from && !isAlphanumeric(at(start - 1)) ? skipHash(start) : FAILED;
    if (describeEnd !== FAILED) {
      next = describeEnd;
      part = STAGE;
      if (wanted === STAGE) putDescribe(start, next);
    } else if (hashEnd !== FAILED) {
      next = hashEnd;
      part = VARIANT;
      if (wanted === VARIANT) putHash(start, next, (parts & VARIANT) === 0);
    } else if (isDigit(at(start))) {
      next = skipDigits(start);
      if (wanted === part) putNumberOf(part, start, next);
    } else if (isLetter(at(start))) {
      next = skipLetters(start);
      const isSingle = next - start === 1;
      // One letter is a stage only with its number and ahead of the variant: 3.6.0b1, but not debian-11-r5.
      const isNumbered = isDigit(at(next)) && (parts & VARIANT) === 0;
      const stage = !isSingle || isNumbered ? meaning(TAG_STAGES, start, next) : 0;
      const isSilent = stage === KeyCode.Release || (isSingle && isNumbered && isV(at(start)) && part === REVISION);
      hasTokens = true;
      if (isSilent) continue;
      part = stage === 0 ? VARIANT : STAGE;
      // The b of 8u302-b08 numbers a build of the update; it is no beta.
      if (wanted === STAGE && part === STAGE) putStage(isPost && isSingle ? KeyCode.Post : stage, start, next);
      if (wanted === VARIANT && part === VARIANT) putVariantWord(start, next, (parts & VARIANT) === 0);
      isPost = isPost || stage === KeyCode.Post;
    } else {
      next = start + 1;
      continue;
    }
    parts |= part;
    hasTokens = true;
  }
  // Separators alone are the lowest prerelease, which ranges need.
  if (!hasTokens && from < stop) putStage(KeyCode.Number, from, stop);
  return parts;
}

/** Looks for a word such as dev or rc in the build metadata that starts at `from`. */
export function noticeBuild(from: Int): void {
  for (let word = from + 1; word < end(); word = skipAlphanumerics(word) + 1) {
    const stop = skipLetters(word);
    const isStage = stop > word + 1 && isPrereleaseStage(meaning(TAG_STAGES, word, stop));
    if (isStage && skipHash(word) === FAILED) addTrait(Trait.AvoidedBuild);
  }
}

export function isPrereleaseStage(code: Int): boolean {
  return code !== 0 && code < KeyCode.Release;
}

function putStage(code: Int, start: Int, stop: Int): void {
  putCode(code);
  if (isPrereleaseStage(code)) addTrait(Trait.Prerelease);
  annotate('stage', start, stop);
}

function putNumberOf(part: Int, start: Int, stop: Int): void {
  putCode(part === STAGE ? KeyCode.Count : KeyCode.Number);
  putDigits(start, stop);
  if (part === REVISION && mayBeHash(start, stop)) addTrait(Trait.Prerelease);
  annotate(part === STAGE ? 'stage' : part === VARIANT ? 'variant' : 'revision', start, stop);
}

/** A short commit hash may have no letter. It is as long as a date, but does not open as one. */
function mayBeHash(start: Int, stop: Int): boolean {
  return (
    stop - start >= SHORTEST_HASH &&
    stop - start <= 9 &&
    skipWord(start, '20') === start &&
    skipWord(start, '19') === start
  );
}

function putDescribe(start: Int, stop: Int): void {
  const countEnd = skipDigits(start + 1);
  putCode(KeyCode.Commits);
  putDigits(start + 1, countEnd);
  putWord(countEnd + 2, stop, true);
  putCode(KeyCode.Close);
  addTrait(Trait.Prerelease);
  annotate('stage', start + 1, stop);
}

function putHash(start: Int, stop: Int, isFirst: boolean): void {
  putCode(KeyCode.Word);
  putWord(start, stop, true);
  if (isFirst) addTrait(Trait.Prerelease);
  annotate('hash', start, stop);
}

/** A flavour and an unknown word have the same key. Only whether it is a prerelease tells them apart. */
function putVariantWord(start: Int, stop: Int, isFirst: boolean): void {
  putToken(start);
  const isKnown = isKnownFlavour(start, stop);
  if (isFirst && !isKnown) addTrait(Trait.Prerelease | Trait.UnknownWord);
  annotate(isKnown ? 'flavour' : 'word', start, stop);
}

export function isKnownFlavour(start: Int, stop: Int): boolean {
  return (stop - start > 1 || isDigit(at(stop))) && meaning(FLAVOURS, start, stop) !== 0;
}

/** The end of a `git describe` suffix such as -8-g1b2c3d4, or FAILED. */
export function skipDescribe(from: Int): Int {
  if (at(from) !== HYPHEN || !isDigit(at(from + 1))) return FAILED;
  const countEnd = skipDigits(from + 1);
  if (skipWord(countEnd, '-g') === countEnd) return FAILED;
  const stop = skipHexDigits(countEnd + 2);
  return stop - countEnd - 2 >= SHORTEST_DESCRIBE_HASH && !isLetter(at(stop)) ? stop : FAILED;
}

/** The end of seven or more hex digits, perhaps after a g, that are neither all digits nor all letters; or FAILED. */
export function skipHash(from: Int): Int {
  const start = skipWord(from, 'g');
  const stop = skipHexDigits(start);
  const isMixed = skipDigits(from) < stop && skipLetters(from) < stop;
  return stop - start >= SHORTEST_HASH && isMixed && skipAlphanumerics(stop) === stop ? stop : FAILED;
}
