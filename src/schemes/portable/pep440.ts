// Python's "Version specifiers": [v][epoch!]release[pre][post][dev][+local], with every spelling that it normalises.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { BANG, HYPHEN, isDigit, isSeparator, isV, PLUS, ZERO } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, end, endRelease, escapeHead, expected, put, putCode, putDigits, putWord } from './reader-api.js';
import { FAILED, readDottedSegments, skipAlphanumerics, skipDigits, skipWord } from './text.js';

export function readHead(from: Int): Int {
  let release = isV(at(from)) ? from + 1 : from;
  const epochEnd = skipDigits(release);
  if (epochEnd > release && at(epochEnd) === BANG) {
    while (at(release) === ZERO) release++;
    if (release < epochEnd) {
      // No major number's key starts with "zz", so a version with an epoch is above all those with none.
      escapeHead();
      put('zz');
      putDigits(release, epochEnd);
    }
    release = epochEnd + 1;
  }
  return isDigit(at(release)) ? readDottedSegments(release) : expected(release, 'a number');
}

export function readTail(from: Int): Int {
  const postStart = readPre(from);
  const devStart = readPost(postStart);
  const localStart = readLabel(devStart, 'dev', 'd');
  if (postStart > from || localStart > devStart) addTrait(Trait.Prerelease);
  putCode(KeyCode.Release);
  endRelease();
  const stop = at(localStart) === PLUS ? readLocal(localStart) : localStart;
  putCode(KeyCode.Close);
  return stop === FAILED || stop === end() ? stop : expected(stop, 'a, b, rc, post, dev, "+" or the end');
}

function readPre(from: Int): Int {
  let stop = readLabel(from, 'alpha', 'g');
  if (stop === from) stop = readLabel(from, 'a', 'g');
  if (stop === from) stop = readLabel(from, 'beta', 'i');
  if (stop === from) stop = readLabel(from, 'b', 'i');
  if (stop === from) stop = readLabel(from, 'rc', 'p');
  if (stop === from) stop = readLabel(from, 'c', 'p');
  if (stop === from) stop = readLabel(from, 'preview', 'p');
  return stop === from ? readLabel(from, 'pre', 'p') : stop;
}

function readPost(from: Int): Int {
  if (at(from) === HYPHEN && isDigit(at(from + 1))) return readLabel(from, '', 't');
  let stop = readLabel(from, 'post', 't');
  if (stop === from) stop = readLabel(from, 'rev', 't');
  return stop === from ? readLabel(from, 'r', 't') : stop;
}

/** Writes a word's code and its number, if the word stands here. The separators and the number may be missing. */
function readLabel(from: Int, word: string, code: string): Int {
  const start = isSeparator(at(from)) ? from + 1 : from;
  const wordEnd = skipWord(start, word);
  if (wordEnd - start < word.length) return from;
  const digits = isSeparator(at(wordEnd)) ? wordEnd + 1 : wordEnd;
  const stop = skipDigits(digits);
  put(code);
  putDigits(digits, stop);
  return stop;
}

/** Unlike in SemVer, numbers are above words. */
function readLocal(position: Int): Int {
  do {
    const start = position + 1;
    position = skipAlphanumerics(start);
    if (position === start) return expected(start, 'a letter or a digit');
    const isNumber = skipDigits(start) === position;
    put(isNumber ? '2' : '1');
    if (isNumber) putDigits(start, position);
    else putWord(start, position, true);
  } while (isSeparator(at(position)));
  return position;
}
