import { MAX_VERSION_LENGTH } from '../key/marks.js';
import type { Parts } from '../key/parts.js';
import type { KeyRange } from '../range/cuts.js';
import { toKeyRange } from '../range/spans.js';
import { asFault, Fault, notAString, tooLong } from '../text/error.js';
import { apk } from './apk.js';
import { debian } from './debian.js';
import { docker } from './docker.js';
import { dotted } from './dotted.js';
import { lenient } from './lenient.js';
import { maven } from './maven.js';
import { pep440 } from './pep440.js';
import { rpm } from './rpm.js';
import { rubygems } from './rubygems.js';
import { semver, strict } from './semver.js';
import { tag } from './tag.js';
import { vcs } from './vcs.js';

/** A scheme that is named here also needs its reader in the core, or src/core does not compile. */
export const DESCRIPTORS = {
  strict,
  semver,
  lenient,
  docker,
  dotted,
  tag,
  vcs,
  pep440,
  debian,
  rpm,
  apk,
  maven,
  rubygems,
};

export type Scheme = keyof typeof DESCRIPTORS;
export const SCHEMES: readonly Scheme[] = /* @__PURE__ */ Object.keys(DESCRIPTORS) as Scheme[];

export function tryParts(input: unknown, scheme: Scheme): Parts | Fault {
  if (typeof input !== 'string') return notAString(input);
  // Versions are ASCII, so for any that could be valid this length is in bytes.
  if (input.length > MAX_VERSION_LENGTH) return tooLong(MAX_VERSION_LENGTH, 'bytes');
  try {
    return DESCRIPTORS[scheme].read(input);
  } catch (caught) {
    return asFault(caught);
  }
}

export function readParts(input: unknown, scheme: Scheme): Parts {
  const parts = tryParts(input, scheme);
  if (parts instanceof Fault) throw parts.toError('version', input);
  return parts;
}

/** The keys that a range holds. With `includesPrereleases`, the grammar's own rule for prereleases is lifted. */
export function tryRange(text: string, scheme: Scheme, includesPrereleases: boolean): KeyRange | Fault {
  try {
    return toKeyRange(DESCRIPTORS[scheme].readRange(text, includesPrereleases));
  } catch (caught) {
    return asFault(caught);
  }
}
