// The grammar that `lenient` and `docker` share: segments, a suffix, and the steps that a suffix stands for.

import { type Cursor, DOT, HYPHEN, isDigit, isIdentifierCharacter, UNDERSCORE } from '../cursor.js';
import { Fault } from '../error.js';
import { CLOSE, type Integer, Mark, RELEASE, type Step, step, toInteger } from '../parts.js';
import { STAGES } from './stages.js';

const COMMIT_HASH = /^(?=\d*[a-f])[\da-f]{7,}(?![\da-z])/i;
export const DATE = /^(\d{4})-(\d\d)-(\d\d)(?!\d)/;
const LONE_LETTER = /^[a-z](?=-|$)/i;
const TOKEN_OR_DESCRIBE = /-(\d+)-g([\da-f]{4,})(?=-|$)|\d+|[a-z]+/g;

const isSeparator = (code: number): boolean => code === DOT || code === HYPHEN || code === UNDERSCORE;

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
  return word !== undefined && !STAGES.has(word.toLowerCase());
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

/** The words and numbers of a text, as written. */
export function tokens(text: string): string[] {
  return text.match(/\d+|[a-z]+/gi) ?? [];
}

export function hasLoneLetter(suffix: string): boolean {
  return LONE_LETTER.test(suffix);
}

/** Collects the steps of a suffix, a piece at a time. */
export class Stage {
  isPrerelease = false;
  readonly #steps: Step[] = [];
  #isEmpty = true;
  #isPost = false;

  /** The letter of 3.2a. */
  addLetter(letter: string): void {
    this.#steps.push(step(Mark.letter, letter.toLowerCase()));
    this.#isEmpty = false;
  }

  add(text: string): void {
    for (const [token, commits, hash] of text.toLowerCase().matchAll(TOKEN_OR_DESCRIBE)) {
      if (commits) this.#addPrerelease(step(Mark.commits, toInteger(commits)), step(Mark.word, hash), CLOSE);
      else if (isDigit(token.charCodeAt(0))) this.#addNumber(toInteger(token));
      else this.#addWord(token);
      this.#isEmpty = false;
    }
    if (this.#isEmpty && text !== '') this.#addNumber(0);
  }

  finish(): Step[] {
    // A lone 0 is left out, which makes `-0` the lowest prerelease, as ranges need it to be.
    const isLoneZero = this.#steps.length === 2 && this.#steps[0].mark === Mark.number && this.#steps[1].value === 0;
    return [...this.#steps.slice(0, isLoneZero ? 1 : undefined), RELEASE];
  }

  #addNumber(value: Integer): void {
    if (this.#isEmpty) this.#addPrerelease(step(Mark.number));
    this.#steps.push(step(Mark.count, value));
  }

  #addWord(word: string): void {
    // The b of 8u302-b08 numbers a build of the update; it is no beta.
    const mark = this.#isPost && word.length === 1 && STAGES.has(word) ? Mark.post : STAGES.get(word);
    if (mark === undefined) this.#addPrerelease(step(Mark.word, word), CLOSE);
    else if (mark < Mark.release) this.#addPrerelease(step(mark));
    else if (mark === Mark.post) this.#steps.push(step(mark));
    this.#isPost ||= mark === Mark.post;
  }

  #addPrerelease(...steps: Step[]): void {
    this.#steps.push(...steps);
    this.isPrerelease = true;
  }
}
