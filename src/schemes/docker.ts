import { KeyCode } from '../key/codes.js';
import { characterOf } from '../key/format.js';
import type { Parts } from '../key/parts.js';
import { exactly } from '../range/grammar.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { asWritten, hyphenated, type SchemeDescriptor } from './descriptor.js';
import * as reader from './portable/docker.js';
import { readPortableTail } from './portable/reader-api.js';
import { annotated, labelTokens, readSuffixed, scrubTag } from './suffix.js';

export const docker: SchemeDescriptor = {
  read: parseDocker,
  readRange: /* @__PURE__ */ npmGrammar({ read: parseBound, isSemver: false }, parseEnd),
  scrub: scrubTag,
  spell: asWritten,
  identifiers: ({ suffix }) =>
    labelTokens(annotated(suffix, readPortableTail(suffix, reader.readTail), 'stage').join('-')),
  suffixWith: hyphenated,
  hasBuild: true,
  fewestSegments: 0,
  mixesAs: 'docker',
};

/** In a range -0 is the lowest prerelease. In a tag it is a revision, and the lowest prerelease is spelled --. */
function parseBound(text: string): Parts {
  return parseDocker(text.replace(/^([\d.]+)-0$/, '$1--'));
}

/** An end of an interval stands for all images of its release, unless it names one of them. */
function parseEnd(text: string): Parts {
  const parts = parseDocker(text);
  return parts.key === parts.releaseKey + characterOf(KeyCode.NoVariant) ? parts : exactly(parts);
}

function parseDocker(text: string): Parts {
  return readSuffixed(text, reader);
}
