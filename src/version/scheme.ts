import { asFault, Fault, notAString, oneOf } from './error.js';
import { MAX_VERSION_LENGTH, type Parts } from './parts.js';
import { parseDocker } from './schemes/docker.js';
import { parseDotted } from './schemes/dotted.js';
import { parseLenient } from './schemes/lenient.js';
import { parseSemver, parseStrict } from './schemes/semver.js';

export const SCHEMES = ['strict', 'semver', 'lenient', 'docker', 'dotted'] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface SchemeOptions {
  /** How versions are read and ordered. The default is `semver`. */
  scheme?: Scheme;
}

const PARSERS: Record<Scheme, (text: string) => Parts> = {
  strict: parseStrict,
  semver: parseSemver,
  lenient: parseLenient,
  docker: parseDocker,
  dotted: parseDotted,
};

export function schemeOf(options: SchemeOptions | undefined, fallback: Scheme = 'semver'): Scheme {
  const scheme = options?.scheme;
  return scheme === undefined ? fallback : oneOf('scheme', scheme, SCHEMES);
}

export function tryParts(input: unknown, scheme: Scheme): Parts | Fault {
  if (typeof input !== 'string') return notAString(input);
  // Versions are ASCII, so for any that could be valid this length is in bytes.
  if (input.length > MAX_VERSION_LENGTH) {
    return new Fault('too-long', MAX_VERSION_LENGTH, `expected the end within ${MAX_VERSION_LENGTH} bytes, found more`);
  }
  try {
    return scheme === 'semver' ? parseSemver(input) : PARSERS[scheme](input);
  } catch (caught) {
    return asFault(caught);
  }
}

export function readParts(input: unknown, scheme: Scheme): Parts {
  const parts = tryParts(input, scheme);
  if (parts instanceof Fault) throw parts.toError('version', input);
  return parts;
}
