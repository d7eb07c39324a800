// node-semver's functions of one version.

import { NOT_PLAIN, plainTriple } from '../key/plain.js';
import type { Options, OptionsOrLoose } from './read.js';
import { type IdentifierBase, isSemVer, type ReleaseType, SemVer } from './semver-class.js';

type Maybe = string | SemVer | null | undefined;

export function parse(version: Maybe, options?: OptionsOrLoose, throwErrors = false): SemVer | null {
  if (isSemVer(version)) return version;
  try {
    return new SemVer(version as string, options);
  } catch (caught) {
    if (throwErrors) throw caught;
    return null;
  }
}

export function valid(version: Maybe, options?: OptionsOrLoose): string | null {
  return plainTriple(version) === NOT_PLAIN ? (parse(version, options)?.version ?? null) : (version as string);
}

export function clean(version: string, options?: OptionsOrLoose): string | null {
  return valid(version.trim().replace(/^[=v]+/, ''), options);
}

export function major(version: string | SemVer, options?: OptionsOrLoose): number {
  return new SemVer(version, options).major;
}

export function minor(version: string | SemVer, options?: OptionsOrLoose): number {
  return new SemVer(version, options).minor;
}

export function patch(version: string | SemVer, options?: OptionsOrLoose): number {
  return new SemVer(version, options).patch;
}

export function prerelease(version: Maybe, options?: OptionsOrLoose): readonly (string | number)[] | null {
  const identifiers = parse(version, options)?.prerelease;
  return identifiers?.length ? identifiers : null;
}

export function inc(
  version: string | SemVer,
  release: ReleaseType,
  identifier?: string,
  base?: IdentifierBase,
): string | null;
export function inc(
  version: string | SemVer,
  release: ReleaseType,
  options?: OptionsOrLoose,
  identifier?: string,
  base?: IdentifierBase,
): string | null;
export function inc(version: string | SemVer, release: ReleaseType, ...rest: unknown[]): string | null {
  const [options, identifier, base] = (typeof rest[0] === 'string' ? [undefined, ...rest] : rest) as [
    OptionsOrLoose,
    string?,
    IdentifierBase?,
  ];
  try {
    return new SemVer(isSemVer(version) ? version.version : version, options).inc(release, identifier, base).version;
  } catch {
    return null;
  }
}

/** The kind of release that lies between two versions, or null if they are equal. */
export function diff(a: string | SemVer, b: string | SemVer): ReleaseType | null {
  const pair = [a, b].map((version) => parse(version, null, true) as SemVer);
  const order = pair[0].compare(pair[1]);
  if (order === 0) return null;
  const [low, high] = order < 0 ? pair : pair.reverse();
  const changed = (['major', 'minor', 'patch'] as const).find((name) => low[name] !== high[name]);
  if (high.prerelease.length > 0) return changed ? `pre${changed}` : 'prerelease';
  if (low.prerelease.length > 0) {
    // Leaving a prerelease makes the release that it was on its way to.
    if (low.minor === 0 && low.patch === 0) return 'major';
    if (!changed) return low.patch === 0 ? 'minor' : 'patch';
  }
  return changed as ReleaseType;
}

const NUMBERS = '(?<!\\d)(\\d{1,16})(?:\\.(\\d{1,16}))?(?:\\.(\\d{1,16}))?';
const LABEL_ITEM = '(?:\\d{0,256}[a-zA-Z-][\\da-zA-Z-]{0,250}|0|[1-9]\\d{0,256})';
const BUILD_ITEM = '[\\da-zA-Z-]{1,250}';

/** The first version that can be found in a text, or with `rtl` the last. */
export function coerce(version: Maybe | number, options?: Options | null): SemVer | null {
  if (isSemVer(version)) return version;
  if (typeof version !== 'string' && typeof version !== 'number') return null;
  const text = String(version);
  const labels = `(-${LABEL_ITEM}(?:\\.${LABEL_ITEM})*)?(\\+${BUILD_ITEM}(?:\\.${BUILD_ITEM})*)?`;
  const pattern = new RegExp(`${NUMBERS}${options?.includePrerelease ? labels : ''}(?:\\D|$)`, 'g');
  const match = options?.rtl ? lastMatch(pattern, text) : pattern.exec(text);
  if (!match) return null;
  const [, majorText, minorText = '0', patchText = '0', label = '', build = ''] = match;
  return parse(`${majorText}.${minorText}.${patchText}${label}${build}`, options);
}

/** The longest of the matches that end last. */
function lastMatch(pattern: RegExp, text: string): RegExpExecArray | null {
  let best: RegExpExecArray | null = null;
  for (let match = pattern.exec(text), bestEnd = -1; match && bestEnd < text.length; match = pattern.exec(text)) {
    if (pattern.lastIndex !== bestEnd) [best, bestEnd] = [match, pattern.lastIndex];
    pattern.lastIndex = match.index + match[1].length;
  }
  return best;
}
