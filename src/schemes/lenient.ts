import { segmentsKey } from '../key/format.js';
import type { Parts } from '../key/parts.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { EQUALS, isDigit, isIdentifierCharacter, isLetter, isV } from '../text/ascii.js';
import { Fault } from '../text/error.js';
import { Cursor } from './cursor.js';
import { asWritten, hyphenated, type SchemeDescriptor } from './descriptor.js';
import {
  AFTER_SUFFIX,
  DATE,
  hasLoneLetter,
  labelTokens,
  readSegments,
  readSuffix,
  refuseCommitHash,
  rest,
  Stage,
  scrubTag,
  startsWithNumberedName,
} from './suffix.js';

const TAG_REF = 'refs/tags/';
const NUMBER_CHAIN = /\d+(?:[._]\d+)*/g;

const isNameCharacter = (code: number): boolean =>
  isIdentifierCharacter(code) || (code > 0 && '._/@:=+ '.includes(String.fromCharCode(code)));

export const lenient: SchemeDescriptor = {
  read: parseLenient,
  readRange: /* @__PURE__ */ npmGrammar({ read: parseLenient, isSemver: false }),
  scrub: scrubTag,
  spell: asWritten,
  identifiers: ({ suffix }) => labelTokens(suffix),
  suffixWith: hyphenated,
  epochMark: undefined,
  hasBuild: true,
  successors: undefined,
  fewestSegments: 0,
  mixesAs: 'lenient',
};

function parseLenient(text: string): Parts {
  const cursor = new Cursor(text);
  cursor.trim();
  const start = cursor.at;
  skipPrefix(cursor);
  const prefix = cursor.since(start);
  const segments = readSegments(cursor, true);
  const suffix = readSuffix(cursor);
  const build = cursor.finish(AFTER_SUFFIX);

  const stage = new Stage();
  const letters = hasLoneLetter(suffix) ? 1 : 0;
  if (letters > 0) stage.addLetter(suffix[0]);
  stage.add(suffix.slice(letters));
  const { isPrerelease } = stage;
  const key = segmentsKey(segments) + stage.finish();
  return { key, releaseKey: key, segments, isPrerelease, prefix, suffix, build, variant: '' };
}

/** Moves past any path, name, `=` or `v`, to the first digit of the version. */
function skipPrefix(cursor: Cursor): void {
  if (rest(cursor).startsWith(TAG_REF)) cursor.at += TAG_REF.length;
  const start = cursor.at;
  const whole = cursor.takeWhile(isNameCharacter);
  if (!cursor.done) throw cursor.expected('a version, or a name and a version');
  if (/^\d+:/.test(whole)) throw new Fault('no-version', start, 'expected a version, found an epoch');

  const pathLength = Math.max(...['/', '@', ':'].map((separator) => whole.lastIndexOf(separator))) + 1;
  const nameStart = start + pathLength;
  cursor.at = nameStart;
  cursor.skip(EQUALS);
  const hasV = isV(cursor.peek()) && isDigit(cursor.peek(1));
  if (hasV) cursor.at++;
  refuseCommitHash(cursor);
  if ((pathLength === 0 || hasV) && isDigit(cursor.peek()) && !startsWithNumberedName(rest(cursor))) return;

  cursor.at = nameStart;
  cursor.at += findVersionAfterName(rest(cursor), nameStart);
}

/** After a name, a lone number is a ticket and a date is a nightly build. The 86_64 of x86_64 is part of the name. */
function findVersionAfterName(text: string, position: number): number {
  for (const { 0: chain, index } of text.matchAll(NUMBER_CHAIN)) {
    if (DATE.test(text.slice(index))) break;
    const before = text.charCodeAt(index - 1);
    const underscoresNeeded = isLetter(before) && !isV(before) ? 2 : 1;
    if (chain.includes('.') || chain.split('_').length > underscoresNeeded) return index;
  }
  throw new Fault('no-version', position, 'expected a version, or a name and a version with two segments or more');
}
