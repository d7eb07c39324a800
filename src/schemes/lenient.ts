import type { Parts } from '../key/parts.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { asWritten, hyphenated, type SchemeDescriptor } from './descriptor.js';
import * as reader from './portable/lenient.js';
import { labelTokens, readSuffixed, scrubTag } from './suffix.js';

export const lenient: SchemeDescriptor = {
  read: parseLenient,
  readRange: /* @__PURE__ */ npmGrammar({ read: parseLenient, isSemver: false }),
  scrub: scrubTag,
  spell: asWritten,
  identifiers: ({ suffix }) => labelTokens(suffix),
  suffixWith: hyphenated,
  hasBuild: true,
  fewestSegments: 0,
  mixesAs: 'lenient',
};

function parseLenient(text: string): Parts {
  return readSuffixed(text, reader);
}
