// Parses npm's range grammar into terms. npm-bounds.ts says what the terms mean.

import { type Integer, type Parts, SAFE_DIGITS, toInteger } from '../key/parts.js';
import { asFault, Fault, quote } from '../text/error.js';
import { checkLength, readBound, shifted } from './grammar.js';

/** How the versions inside a range are written. */
export interface BoundSyntax {
  /** Reads a whole version, or throws a Fault. */
  read(text: string): Parts;
  /** Three segments at most, no leading zeros, and a suffix only after all three. */
  readonly isSemver: boolean;
  /** No prereleases, and 2 is below 2.0. */
  readonly isDotted?: boolean;
  /** Whether build metadata is part of the order, so that a bound must keep it. */
  readonly ordersByBuild?: boolean;
  /** What a version with no operator and no wildcard means, if that is not equality. */
  readonly defaultOperator?: '^';
  /** node-semver's loose mode: leading zeros pass, and words that cannot be read are dropped. */
  readonly isLoose?: boolean;
  /** node-semver reads 1.2.3* as 1.2.3. */
  readonly dropsExtraStar?: boolean;
}

export interface Term {
  readonly operator: '' | '<' | '<=' | '>' | '>=' | '~' | '^';
  /** The segments ahead of any wildcard. */
  readonly segments: readonly Integer[];
  /** Absent if the term has a partial version, such as 1.2 or 1.x. */
  readonly version?: Parts;
  /** Whether that version was written with a `v`. */
  readonly hasV?: boolean;
  readonly position: number;
}

/** One alternative of a range: terms that must all hold, or the two ends of a hyphen range. */
export interface TermSet {
  readonly terms: readonly Term[];
  readonly isHyphen: boolean;
}

interface Word {
  readonly text: string;
  readonly position: number;
}

const BUILD = /\+[\da-z-]+(?:\.[\da-z-]+)*/gi;
/** Matches a version with build metadata, but not a wildcard such as 1.x+build, whose metadata is always dropped. */
const VERSION_WITH_BUILD = /^[<>=~^v]*\d(?![\d.]*\.[x*])[^+]*\+/i;
const OPERATOR = /^(?:~>?|\^|[<>]?=?)/;
const OPERATOR_ALONE = /^(?:~>?|\^|[<>]=?|=)$/;
const WITHOUT_OPERATOR = /^v?\d(?![\d.]*\.[xX*])/;
const EXTRA_STAR = /[<>]?=?\*/;
const WHOLE_COMPARATOR = /^[<>]?[v=]*\d+\.\d+\.\d/;
const WHOLE_TRIPLE = /^\d+\.\d+\.\d+(?![\d.])/;
const PARTIAL = /^(?:\d+|[xX*])(?:\.(?:\d+|[xX*]))*/;

export function readTermSets(text: string, syntax: BoundSyntax): TermSet[] {
  checkLength(text);
  const sets: TermSet[] = [];
  let position = 0;
  for (const alternative of text.split('||')) {
    const words = readWords(alternative, position, syntax);
    const set = readHyphenRange(words, syntax) ?? { terms: readTerms(words, syntax), isHyphen: false };
    if (set.terms.length > 0 || words.length === 0) sets.push(set);
    position += alternative.length + 2;
  }
  if (sets.length === 0) throw new Fault('invalid-range', 0, 'expected a version');
  return sets;
}

/**
 * Splits a text into words. It drops build metadata that the order ignores, and joins a lone operator to its version.
 */
function readWords(text: string, offset: number, { ordersByBuild }: BoundSyntax): Word[] {
  const words: Word[] = [];
  const pattern = /\S+/g;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const word = ordersByBuild && VERSION_WITH_BUILD.test(match[0]) ? match[0] : match[0].replace(BUILD, '');
    if (word === '') continue;
    const previous = words.at(-1);
    if (previous && OPERATOR_ALONE.test(previous.text) && joins(previous.text, word)) {
      const joined = previous.text + word;
      // The position is counted back from the version, so that a fault still points into the version.
      words[words.length - 1] = { text: joined, position: offset + match.index - previous.text.length };
    } else words.push({ text: word, position: offset + match.index });
  }
  return words;
}

function joins(operator: string, word: string): boolean {
  return /^[~^]/.test(operator) || /^[v=]*[\dxX*]/.test(word);
}

function readHyphenRange(words: Word[], syntax: BoundSyntax): TermSet | undefined {
  if (words.length !== 3 || words[1].text !== '-') return undefined;
  try {
    return { terms: [readTerm(words[0], syntax, '>='), readTerm(words[2], syntax, '<=')], isHyphen: true };
  } catch (caught) {
    if (syntax.isLoose) return undefined;
    throw caught;
  }
}

function readTerms(words: Word[], syntax: BoundSyntax): Term[] {
  return words.map((word) => tryTerm(word, syntax)).filter((term) => term !== undefined);
}

/** Reads a term, or returns undefined for a word that loose mode drops. */
function tryTerm(word: Word, syntax: BoundSyntax): Term | undefined {
  try {
    return readTerm(word, syntax);
  } catch (caught) {
    const starless = { ...word, text: word.text.replace(EXTRA_STAR, '') };
    if (syntax.dropsExtraStar && WHOLE_COMPARATOR.test(starless.text)) {
      return tryTerm(starless, { ...syntax, dropsExtraStar: false });
    }
    if (syntax.isLoose && asFault(caught).code === 'invalid-range') return undefined;
    throw caught;
  }
}

function readTerm(word: Word, syntax: BoundSyntax, impliedOperator?: '>=' | '<='): Term {
  const written = impliedOperator ? '' : (OPERATOR.exec(word.text) as RegExpExecArray)[0];
  const byDefault = syntax.defaultOperator && WITHOUT_OPERATOR.test(word.text) ? syntax.defaultOperator : undefined;
  const operator = impliedOperator ?? byDefault ?? (written.replace(/^=$|(?<=~)>/, '') as Term['operator']);
  const isShorthand = operator === '~' || operator === '^';
  const [lead] = /^[v=]*/.exec(word.text.slice(written.length)) as RegExpExecArray;
  const text = word.text.slice(written.length + lead.length);
  const position = word.position + written.length + lead.length;

  const partial = readPartial(text, position, syntax, isShorthand || impliedOperator !== undefined);
  if (partial) return { operator, segments: partial, position };
  if (lead !== '' && lead !== 'v' && !isShorthand && !syntax.isLoose) {
    throw new Fault('invalid-range', position - lead.length, `expected a version, found ${quote(lead)}`);
  }
  const version = readVersion(text, position, syntax);
  return { operator, segments: version.segments, version, hasV: lead !== '', position };
}

/** The fixed segments of 1, 1.2, 1.x or 1.2.3.*; undefined for a whole version. */
function readPartial(text: string, position: number, syntax: BoundSyntax, ignoresRest: boolean): Integer[] | undefined {
  if (WHOLE_TRIPLE.test(text)) return undefined;
  const numbers = PARTIAL.exec(text)?.[0];
  if (numbers === undefined) {
    throw new Fault('invalid-range', position, `expected a version, found ${text === '' ? 'the end' : quote(text)}`);
  }
  const fields = numbers.split('.');
  const wildcard = fields.findIndex((field) => !/^\d/.test(field));
  const suffix = text.slice(numbers.length);
  if (wildcard < 0 && (fields.length >= 3 || suffix !== '')) return undefined;

  const refuse = (reason: string, offset: number): Fault => new Fault('invalid-range', position + offset, reason);
  const fixed = wildcard < 0 ? fields : fields.slice(0, wildcard);
  const misplaced = fields.findIndex((field, i) => i > fixed.length && /^\d/.test(field));
  const offsetOf = (index: number): number => fields.slice(0, index).join('.').length + Math.sign(index);
  if (misplaced > 0 && !ignoresRest)
    throw refuse('expected a wildcard after a wildcard, found a number', offsetOf(misplaced));
  if (syntax.isSemver && fields.length > 3) throw refuse('expected three segments at most', offsetOf(3));
  const padded = syntax.isSemver && !syntax.isLoose ? fields.findIndex((field) => /^0\d/.test(field)) : -1;
  if (padded >= 0) throw refuse('a number has a leading zero', offsetOf(padded));
  if (suffix !== '') {
    // npm allows 1.2.x-beta, and ignores the label.
    if (fields.length !== 3 || /^[\d.]/.test(suffix))
      throw refuse(`expected the end, found ${quote(suffix)}`, numbers.length);
    readVersion(`0.0.0${suffix}`, position + numbers.length - 5, syntax);
  }
  // Each number must be one that a version could hold.
  for (let i = 0, at = position; i < fixed.length; at += fixed[i++].length + 1) {
    if (fixed[i].length > SAFE_DIGITS) readVersion(`${fixed[i]}.0.0`, at, syntax);
  }
  return fixed.map(toInteger);
}

export function readVersion(text: string, position: number, syntax: BoundSyntax): Parts {
  const parts = shifted(position, () => readBound(text, syntax.read));
  if (parts.prefix === '' && parts.variant === '') return parts;
  throw new Fault('invalid-range', position, `expected a version with no name or variant, found ${quote(text)}`);
}
