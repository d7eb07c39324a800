// What ranges have in common under every scheme: `||`, `*`, and intervals in brackets.

import { MAX_VERSION_LENGTH } from '../key/limits.js';
import type { Integer, Parts } from '../key/parts.js';
import { asFault, Fault, quote, tooLong } from '../text/error.js';
import { ALL_KEYS } from './cuts.js';
import { type Alternative, commonSpans, type RangeGrammar, type Relation, type Span, spanOf } from './spans.js';

const MAX_RANGE_LENGTH = 16_384;

/** Reads a version, or throws a Fault. */
export type VersionReader = (text: string) => Parts;

/** Two versions between brackets, either of which may be missing; or a single version, as in [1.0]. */
const INTERVAL = /\s*([[(])([^,()[\]]*)(?:,([^,()[\]]*))?([\])])\s*(?:,(?=\s*[[(])|$)/y;
/** Debian writes (>= 1.0), which is no interval. */
const OPENS_INTERVAL = /^\s*[[(](?!\s*[<>=])/;

/**
 * Adds intervals such as `[A,B)` to a scheme's own grammar. An interval holds every version between its ends,
 * prereleases included. `complete` fills in what an end may leave out, and `readEnd` then reads it.
 */
export function withIntervals(
  own: RangeGrammar,
  readEnd: VersionReader,
  complete = (end: string): string => end,
): RangeGrammar {
  return (text, includesPrereleases) => {
    checkLength(text);
    if (!/[[(]/.test(text)) return own(text, includesPrereleases);
    return eachAlternative(text, (side) =>
      OPENS_INTERVAL.test(side) ? readIntervals(side, readEnd, complete) : own(side, includesPrereleases),
    );
  };
}

export function checkLength(text: string): void {
  if (text.length > MAX_RANGE_LENGTH) throw tooLong(MAX_RANGE_LENGTH, 'characters');
}

/** Reads each side of `||`, and moves a fault's position to where it is in the whole. */
export function eachAlternative(text: string, read: (side: string) => Alternative[]): Alternative[] {
  let position = 0;
  const sides = text.split('||');
  const alternatives = sides.flatMap((side) => {
    const start = position;
    position += side.length + 2;
    return shifted(start, () => read(side));
  });
  if (sides.length === 1 || alternatives.every(({ spelling }) => spelling === undefined)) return alternatives;
  throw new Fault('invalid-range', text.indexOf('||'), 'expected no "||" beside "==="');
}

/**
 * Runs `read` on a piece of a range that starts at `position`, and reports any fault at its position in the whole
 * range.
 */
export function shifted<Result>(position: number, read: () => Result): Result {
  try {
    return read();
  } catch (caught) {
    const fault = asFault(caught);
    const code = fault.code === 'overflow' || fault.code === 'too-long' ? fault.code : 'invalid-range';
    throw new Fault(code, position + fault.position, fault.reason);
  }
}

export function readBound(text: string, read: VersionReader): Parts {
  if (text.length > MAX_VERSION_LENGTH) throw tooLong(MAX_VERSION_LENGTH, 'bytes');
  return read(text);
}

/** As in Maven, commas between intervals mean that any one will do. */
function readIntervals(text: string, readEnd: VersionReader, complete: (end: string) => string): Alternative[] {
  const alternatives: Alternative[] = [];
  for (let position = 0; position < text.length; ) {
    INTERVAL.lastIndex = position;
    const match = INTERVAL.exec(text);
    const isExact = match !== null && match[3] === undefined;
    if (!match || (isExact && (match[1] + match[4] !== '[]' || match[2].trim() === ''))) {
      throw new Fault(
        'invalid-range',
        position,
        `expected an interval such as [1.0,2.0), found ${quote(text.slice(position))}`,
      );
    }
    const [whole, opening, first, second = first, closing] = match;
    const start = position + whole.indexOf(opening) + 1;
    const side = (relation: Relation, written: string, offset: number): Span[] => {
      const end = complete(written.trim());
      if (end === '') return [{}];
      return [
        spanOf(
          relation,
          end,
          shifted(offset + written.search(/\S/), () => readBound(end, readEnd)),
        ),
      ];
    };
    const lower = side(opening === '[' ? '>=' : '>', first, start);
    const upper = side(closing === ']' ? '<=' : '<', second, start + first.length + 1);
    alternatives.push({ spans: commonSpans([lower, upper]), allowedPrereleases: ALL_KEYS });
    position += whole.length;
  }
  return alternatives;
}

/** Makes a bound stand for exactly this version, and not for all the revisions and variants of its release. */
export function exactly(parts: Parts): Parts {
  return { ...parts, releaseKey: parts.key };
}

/** Tries another grammar on the ranges that one refuses. If both refuse a range, `explaining` gives the fault. */
export function withFallback(own: RangeGrammar, other: RangeGrammar, explaining = own): RangeGrammar {
  return (text, includesPrereleases) => {
    let fault: Fault | undefined;
    for (const grammar of [own, other]) {
      try {
        return grammar(text, includesPrereleases);
      } catch (caught) {
        const refusal = asFault(caught);
        if (grammar === explaining) fault = refusal;
      }
    }
    throw fault;
  };
}

/** The first `count` segments, with the last of them raised by one. */
export function nextLine(segments: readonly Integer[], count: number): Integer[] {
  return segments.slice(0, count).with(-1, BigInt(segments[count - 1]) + 1n);
}
