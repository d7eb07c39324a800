import { markKey, numberKey, RELEASE, segmentsKey } from '../key/format.js';
import { MAX_VERSION_LENGTH, Mark } from '../key/marks.js';
import { type Integer, type Parts, significantLength } from '../key/parts.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { DOT, isDigit, isHexDigit, ZERO } from '../text/ascii.js';
import { Cursor } from './cursor.js';
import { hyphenated, type SchemeDescriptor } from './descriptor.js';

export const dotted: SchemeDescriptor = {
  read: parseDotted,
  readRange: /* @__PURE__ */ npmGrammar({ read: parseDotted, isSemver: false, isDotted: true }),
  scrub: scrubDotted,
  spell(source, { segments }) {
    const decimal = segments.join('.');
    return decimal.length <= MAX_VERSION_LENGTH ? decimal : source;
  },
  identifiers: () => [],
  suffixWith: hyphenated,
  epochMark: undefined,
  hasBuild: true,
  successors: ({ segments }) => [[...segments, 0].join('.')],
  fewestSegments: 0,
  mixesAs: 'lenient',
};

function parseDotted(text: string): Parts {
  const cursor = new Cursor(text);
  const segments = [readSegment(cursor)];
  while (cursor.skip(DOT)) segments.push(readSegment(cursor));
  if (!cursor.done) throw cursor.expected('"." or the end');
  return dottedParts(segments);
}

/** Reads as many segments as the text starts with, which may be none. */
export function parseDottedPrefix(text: string): { parts: Parts; end: number } {
  const cursor = new Cursor(text);
  const segments = isDigit(cursor.peek()) ? [readSegment(cursor)] : [];
  while (segments.length > 0 && isDigit(cursor.peek(1)) && cursor.skip(DOT)) segments.push(readSegment(cursor));
  return { parts: dottedParts(segments), end: cursor.at };
}

function readSegment(cursor: Cursor): Integer {
  const isHex = cursor.peek() === ZERO && (cursor.peek(1) | 0x20) === 0x78 && isHexDigit(cursor.peek(2));
  if (!isHex) return cursor.segment('a number');
  const start = cursor.at;
  cursor.at += 2;
  cursor.takeWhile(isHexDigit);
  return cursor.exactSegment(start, 'a number');
}

/** A key's segments leave out zeros at the end, so its ending must tell 1.2 from 1.2.0 and 1.2.0.0. */
export function dottedParts(segments: readonly Integer[]): Parts {
  const padding = Math.max(0, segments.length - Math.max(3, significantLength(segments)));
  let ending = RELEASE;
  if (segments.length < 3) ending = String(segments.length);
  else if (padding > 0) ending = markKey(Mark.Count) + numberKey(padding);
  const key = segmentsKey(segments) + ending;
  return { key, releaseKey: key, segments, isPrerelease: false, prefix: '', suffix: '', build: '', variant: '' };
}

/** Drops what cannot be part of a decimal or 0x segment. */
function scrubDotted(text: string): string {
  const scrubSegment = (segment: string): string => {
    const alphanumeric = segment.replace(/[^\da-z]/gi, '');
    return /^0x[\da-f]+$/i.test(alphanumeric) ? alphanumeric : alphanumeric.replace(/\D/g, '');
  };
  return text.split('.').map(scrubSegment).join('.');
}
