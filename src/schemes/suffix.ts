// The grammar that `lenient` and `docker` share: segments, a suffix, and the key that a suffix stands for.

import { CLOSE, markKey, NUMBER, numberKey, RELEASE, WORD, wordKey } from '../key/format.js';
import { Mark } from '../key/marks.js';
import type { Integer } from '../key/parts.js';
import { DOT, isDigit, isIdentifierCharacter, isSeparator, UNDERSCORE } from '../text/ascii.js';
import { Fault } from '../text/error.js';
import type { Cursor } from './cursor.js';
import { meaningOfWord } from './portable/tape.js';
import { STAGES } from './portable/words.js';

const COMMIT_HASH = /^(?=\d*[a-f])[\da-f]{7,}(?![\da-z])/i;
export const DATE = /^(\d{4})-(\d\d)-(\d\d)(?!\d)/;
const LONE_LETTER = /^[a-z](?=-|$)/i;
const TOKEN_OR_DESCRIBE = /-(\d+)-g([\da-f]{4,})(?=-|$)|\d+|[a-z]+/g;

/** The mark of a stage word in lower case, or 0. */
export const stageOf = (word: string): number => meaningOfWord(STAGES, word);

export function rest(cursor: Cursor): string {
  return cursor.text.slice(cursor.at, cursor.end);
}

export function refuseCommitHash(cursor: Cursor): void {
  if (COMMIT_HASH.test(rest(cursor)))
    throw new Fault('commit-hash', cursor.at, 'expected a version, found a commit hash');
}

/** Whether a lone number runs into a word that is no stage, as in 7zip or 32bit. */
export function startsWithNumberedName(text: string): boolean {
  const word = /^\d+([a-z]{2,}|[a-z](?=[\d._]))/i.exec(text)?.[1];
  return word !== undefined && !stageOf(word.toLowerCase());
}

export function readSegments(cursor: Cursor, joinsByUnderscore: boolean): Integer[] {
  const date = DATE.exec(rest(cursor));
  if (date) cursor.at += date[0].length;
  const segments: Integer[] = date ? date.slice(1).map(Number) : [cursor.segment('a number')];
  while (isDigit(cursor.peek(1)) && (cursor.skip(DOT) || (joinsByUnderscore && cursor.skip(UNDERSCORE)))) {
    segments.push(cursor.segment('a number'));
  }
  return segments;
}

/** An optional separator, then identifiers joined by dots. Every SemVer prerelease is one. */
export function readSuffix(cursor: Cursor): string {
  const start = cursor.at;
  let needsIdentifier = isSeparator(cursor.peek());
  if (needsIdentifier) cursor.at++;
  for (;;) {
    const identifier = cursor.takeWhile((code) => isIdentifierCharacter(code) || code === UNDERSCORE);
    if (identifier === '' && needsIdentifier) throw cursor.expected('a letter or a digit');
    needsIdentifier = cursor.skip(DOT);
    if (!needsIdentifier) return cursor.since(start);
  }
}

export const AFTER_SUFFIX = 'a letter, a digit, ".", "-", "_", ';

export function hasLoneLetter(suffix: string): boolean {
  return LONE_LETTER.test(suffix);
}

/** The words and numbers of a text, as written. */
export function tokens(text: string): string[] {
  return text.match(/\d+|[a-z]+/gi) ?? [];
}

/** The same, except that the hash of a `git describe` mark stays whole. */
export function labelTokens(label: string): string[] {
  return label.match(/(?<=\d-)g[\da-f]{4,}(?=-|$)|\d+|[a-z]+/gi) ?? [];
}

export function scrubTag(text: string): string {
  return text.replace(/[^\w .+/@:-]/g, '');
}

/** Collects the key of a suffix, a piece at a time. */
export class Stage {
  isPrerelease = false;
  #key = '';
  #isEmpty = true;
  #isPost = false;

  /** The letter of 3.2a. */
  addLetter(letter: string): void {
    this.#key += markKey(Mark.Letter) + letter.toLowerCase();
    this.#isEmpty = false;
  }

  add(text: string): void {
    for (const [token, commits, hash] of text.toLowerCase().matchAll(TOKEN_OR_DESCRIBE)) {
      if (commits) this.#addPrerelease(markKey(Mark.Commits) + numberKey(commits) + WORD + wordKey(hash) + CLOSE);
      else if (isDigit(token.charCodeAt(0))) this.#addNumber(token);
      else this.#addWord(token);
      this.#isEmpty = false;
    }
    if (this.#isEmpty && text !== '') this.#addNumber('0');
  }

  finish(): string {
    // A suffix of just -0 loses its number, which makes it the lowest prerelease, as ranges need it to be.
    const isLoneZero = this.#key === NUMBER + markKey(Mark.Count) + numberKey(0);
    return (isLoneZero ? NUMBER : this.#key) + RELEASE;
  }

  #addNumber(digits: string): void {
    if (this.#isEmpty) this.#addPrerelease(NUMBER);
    this.#key += markKey(Mark.Count) + numberKey(digits);
  }

  #addWord(word: string): void {
    // The b of 8u302-b08 numbers a build of the update; it is no beta.
    const mark = this.#isPost && word.length === 1 && stageOf(word) ? Mark.Post : stageOf(word);
    if (mark === 0) this.#addPrerelease(WORD + word + CLOSE);
    else if (mark < Mark.Release) this.#addPrerelease(markKey(mark));
    else if (mark === Mark.Post) this.#key += markKey(mark);
    this.#isPost ||= mark === Mark.Post;
  }

  #addPrerelease(key: string): void {
    this.#key += key;
    this.isPrerelease = true;
  }
}
