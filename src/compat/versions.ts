// node-semver's functions of one version.

import { NOT_PLAIN, plainTriple } from '../key/plain-triple.js';
import { compareFields } from './fields.js';
import { type OptionsOrLoose, toOptions } from './options.js';
import {
  fieldsOf,
  type IdentifierBase,
  isSemVer,
  operandFields,
  type ReleaseType,
  SemVer,
  tryFields,
} from './semver-class.js';

type Maybe = string | SemVer | null | undefined;

/** The version of the SemVer specification that is followed. */
export const SEMVER_SPEC_VERSION = '2.0.0';
/** The types of release that `inc` takes, but for `release`. */
export const RELEASE_TYPES: ReleaseType[] = [
  'major',
  'premajor',
  'minor',
  'preminor',
  'patch',
  'prepatch',
  'prerelease',
];

/** Reads a version, or throws a `TypeError`. */
export function parse(version: Maybe, options: OptionsOrLoose, throwErrors: true): SemVer;
/** Reads a version, or returns null. */
export function parse(version: Maybe, options?: OptionsOrLoose, throwErrors?: boolean): SemVer | null;
export function parse(version: Maybe, options?: OptionsOrLoose, throwErrors = false): SemVer | null {
  if (isSemVer(version)) return version;
  if (throwErrors) return new SemVer(version as string, options);
  if (typeof version !== 'string') return null;
  const fields = tryFields(version, toOptions(options));
  return fields && new SemVer(version, options, fields);
}

/** The version without its `v` and its build metadata, or null if it is none. */
export function valid(version: Maybe, options?: OptionsOrLoose): string | null {
  return plainTriple(version) === NOT_PLAIN ? (parse(version, options)?.version ?? null) : (version as string);
}

/** As `valid`, after dropping any `=` and `v` at the start. */
export function clean(version: string, options?: OptionsOrLoose): string | null {
  return valid(version.trim().replace(/^[=v]+/, ''), options);
}

/** The first number of a version. */
export function major(version: string | SemVer, options?: OptionsOrLoose): number {
  return operandFields(version, options).major;
}

/** The second number of a version. */
export function minor(version: string | SemVer, options?: OptionsOrLoose): number {
  return operandFields(version, options).minor;
}

/** The third number of a version. */
export function patch(version: string | SemVer, options?: OptionsOrLoose): number {
  return operandFields(version, options).patch;
}

/** The identifiers of a prerelease, or null for anything else. */
export function prerelease(version: Maybe, options?: OptionsOrLoose): readonly (string | number)[] | null {
  const identifiers = parse(version, options)?.prerelease;
  return identifiers?.length ? identifiers : null;
}

/**
 * The next version of a type of release, or null if there is none. `identifier` names a new prerelease, and `base` is
 * its first number.
 *
 * @example
 * inc('1.2.3', 'minor'); // => '1.3.0'
 * inc('1.2.3', 'prerelease', 'beta'); // => '1.2.4-beta.0'
 * inc('2.0.0-rc.1', 'major'); // => '2.0.0'
 */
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

/** The version without what is below this type of release. */
export function truncate(version: Maybe, release: ReleaseType, options?: OptionsOrLoose): string | null {
  const parsed = RELEASE_TYPES.includes(release) && parse(isSemVer(version) ? version.version : version, options);
  if (!parsed) return null;
  if (release.startsWith('pre')) return parsed.version;
  return `${parsed.major}.${release === 'major' ? 0 : parsed.minor}.${release === 'patch' ? parsed.patch : 0}`;
}

/** @types/semver keeps this type here. */
export declare namespace inc {
  type IdentifierBase = '0' | '1';
}

const PRERELEASE_OF = { major: 'premajor', minor: 'preminor', patch: 'prepatch' } as const;

/** The type of release that lies between two versions, or null if they are equal. */
export function diff(a: string | SemVer, b: string | SemVer): ReleaseType | null {
  const [left, right] = [fieldsOf(a, {}), fieldsOf(b, {})];
  const order = compareFields(left, right);
  if (order === 0) return null;
  const [low, high] = [order < 0 ? left : right, order < 0 ? right : left];
  const changed =
    low.major !== high.major ? 'major' : low.minor !== high.minor ? 'minor' : low.patch !== high.patch && 'patch';
  if (high.prerelease.length > 0) return changed ? PRERELEASE_OF[changed] : 'prerelease';
  if (low.prerelease.length > 0) {
    // Leaving a prerelease makes the release that it was on its way to.
    if (low.minor === 0 && low.patch === 0) return 'major';
    if (!changed) return low.patch === 0 ? 'minor' : 'patch';
  }
  return changed as ReleaseType;
}
