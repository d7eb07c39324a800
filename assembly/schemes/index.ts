// Each scheme reads a version in two steps. The first goes as far as the end of the third segment. What the
// second writes depends only on the text after that and on how many segments came before, so it can be cached.

import { readDockerHead, readDockerTail } from './docker';
import { readDottedHead, readDottedTail } from './dotted';
import { readLenientHead, readLenientTail } from './lenient';
import { readNpmHead, readSemverHead, readSemverTail, readStrictHead } from './semver';

/** In the order of CORE_SCHEMES in src/core/layout.ts. */
export const enum Scheme {
  Strict,
  Semver,
  Lenient,
  Docker,
  Dotted,
  Npm,
}

export function allowsSurroundingSpace(scheme: Scheme): bool {
  return scheme === Scheme.Semver || scheme === Scheme.Lenient || scheme === Scheme.Docker;
}

/** Returns where the rest of the version starts, or FAILED. */
export function readHead(scheme: Scheme, start: usize, end: usize): usize {
  switch (scheme) {
    case Scheme.Strict:
      return readStrictHead(start, end);
    case Scheme.Semver:
      return readSemverHead(start, end);
    case Scheme.Lenient:
      return readLenientHead(start, end);
    case Scheme.Docker:
      return readDockerHead(start, end);
    case Scheme.Dotted:
      return readDottedHead(start, end);
    default:
      return readNpmHead(start, end);
  }
}

/** Says whether the rest is valid. */
export function readTail(scheme: Scheme, start: usize, end: usize): bool {
  switch (scheme) {
    case Scheme.Lenient:
      return readLenientTail(start, end);
    case Scheme.Docker:
      return readDockerTail(start, end);
    case Scheme.Dotted:
      return readDottedTail(start, end);
    default:
      return readSemverTail(start, end);
  }
}
