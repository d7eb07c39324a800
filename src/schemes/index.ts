import { MAX_VERSION_LENGTH } from '../key/marks.js';
import type { Parts } from '../key/parts.js';
import { asFault, Fault, notAString, tooLong } from '../text/error.js';
import type { SchemeDescriptor } from './descriptor.js';
import { docker } from './docker.js';
import { dotted } from './dotted.js';
import { lenient } from './lenient.js';
import { semver, strict } from './semver.js';

export type Scheme = 'strict' | 'semver' | 'lenient' | 'docker' | 'dotted';

/** A scheme that is named here also needs its reader in the core, or src/core does not compile. */
export const DESCRIPTORS: Readonly<Record<Scheme, SchemeDescriptor>> = { strict, semver, lenient, docker, dotted };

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
