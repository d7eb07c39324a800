import { Cursor, DOT, isDigit, ZERO } from '../cursor.js';
import { type Integer, Mark, NO_STEPS, type Parts, RELEASE_STEPS, significantLength, step } from '../parts.js';

const isHexDigit = (code: number): boolean => isDigit(code) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x66);

export function parseDotted(text: string): Parts {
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

/** Zeros at the end do not count as segments anywhere else, so here the steps tell 1.2 from 1.2.0 and 1.2.0.0. */
export function dottedParts(segments: readonly Integer[]): Parts {
  const padding = Math.max(0, segments.length - Math.max(3, significantLength(segments)));
  let steps = RELEASE_STEPS;
  if (segments.length < 3) steps = [step(String(segments.length))];
  else if (padding > 0) steps = [step(Mark.count, padding)];
  return { segments, steps, tieBreak: NO_STEPS, isPrerelease: false, prefix: '', suffix: '', build: '', variant: '' };
}

/** Drops what cannot be part of a decimal or 0x segment. */
export function scrubDotted(text: string): string {
  const scrubSegment = (segment: string): string => {
    const alphanumeric = segment.replace(/[^\da-z]/gi, '');
    return /^0x[\da-f]+$/i.test(alphanumeric) ? alphanumeric : alphanumeric.replace(/\D/g, '');
  };
  return text.split('.').map(scrubSegment).join('.');
}
