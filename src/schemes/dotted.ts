import { MAX_VERSION_LENGTH } from '../key/limits.js';
import type { Parts } from '../key/parts.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { hyphenated, type SchemeDescriptor } from './descriptor.js';
import * as reader from './portable/dotted.js';
import { type ReadResult, readPortable, readPortableTail } from './portable/reader-api.js';

const SEGMENTS = /^(?:(?:0x[\da-f]+|\d+)(?:\.(?:0x[\da-f]+|\d+))*)?/i;

export const dotted: SchemeDescriptor = {
  read: parseDotted,
  readRange: /* @__PURE__ */ npmGrammar({ read: parseDotted, isSemver: false, isDotted: true }),
  scrub: scrubDotted,
  spell(written, { segments }) {
    const decimal = segments.join('.');
    return decimal.length <= MAX_VERSION_LENGTH ? decimal : written;
  },
  identifiers: () => [],
  suffixWith: hyphenated,
  hasBuild: true,
  successors: ({ segments }) => [[...segments, 0].join('.')],
  fewestSegments: 0,
  mixesAs: 'lenient',
};

function parseDotted(text: string): Parts {
  return toParts(readPortable(text, reader, false));
}

/** Reads the segments that a text starts with. There may be none. */
export function parseDottedPrefix(text: string): { parts: Parts; end: number } {
  const [prefix] = SEGMENTS.exec(text) as RegExpExecArray;
  return {
    parts: prefix === '' ? toParts(readPortableTail('', reader.readTail)) : parseDotted(prefix),
    end: prefix.length,
  };
}

function toParts({ key, segments }: ReadResult): Parts {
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
