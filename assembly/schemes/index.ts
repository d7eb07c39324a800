import { MAX_VERSION_BYTES } from '../packed';
import { beginVersion } from '../packer';
import { parseDocker } from './docker';
import { parseDotted } from './dotted';
import { parseLenient } from './lenient';
import { parseNpm, parseSemver, parseStrict } from './semver';

/** In the order of CORE_SCHEMES in src/core/layout.ts. */
export const enum Scheme {
  Strict,
  Semver,
  Lenient,
  Docker,
  Dotted,
  Npm,
}

/** Reads a version into the packer, and says whether it is one. */
export function parseVersion(scheme: Scheme, start: usize, end: usize): bool {
  if (end - start > MAX_VERSION_BYTES) return false;
  beginVersion();
  switch (scheme) {
    case Scheme.Strict:
      return parseStrict(start, end);
    case Scheme.Semver:
      return parseSemver(start, end);
    case Scheme.Lenient:
      return parseLenient(start, end);
    case Scheme.Docker:
      return parseDocker(start, end);
    case Scheme.Dotted:
      return parseDotted(start, end);
    default:
      return parseNpm(start, end);
  }
}
