// What any call may take as its last argument: options, or just the name of a scheme.

import { findScheme, SCHEMES, type Scheme, type SchemeName } from '../schemes/index.js';
import { describe, oneOf } from '../text/error.js';
import { didYouMean, nearest } from '../text/nearest.js';

/** The options of a call that needs only a scheme. */
export interface SchemeOptions {
  /** How versions are read and ordered. The default is `semver`. */
  scheme?: SchemeName | undefined;
}

/**
 * Options, or only the name of a scheme. The type admits the options of a list, since programs pass one object to
 * several calls. But `auto` needs a list to judge, so it throws here.
 */
export type OptionsOrScheme<Options> =
  | SchemeName
  | (Omit<Options, 'scheme'> & {
      /** How versions are read and ordered. The default is `semver`. Only calls on lists take `auto`. */
      scheme?: SchemeName | 'auto' | undefined;
    });

/** What `map` and `filter` pass in place of the options. It is ignored. */
export type Index = number;

/** The options of every call are in one list, since programs pass the same object to several calls. */
const NAMES = [
  'scheme',
  'build',
  'precision',
  'scrub',
  'prerelease',
  'descending',
  'range',
  'invalid',
  'by',
  'like',
  'key',
  'alike',
  'onNote',
  'group',
  'digest',
  'keep',
  'per',
  'protect',
];
/** What other libraries call an option, and what to write here. */
const FOREIGN: Readonly<Record<string, string>> = {
  includePrerelease: "prerelease: 'include'",
  includePrereleases: "prerelease: 'include'",
  loose: "scheme: 'lenient'",
  coerce: "scheme: 'lenient'",
  strict: "scheme: 'strict'",
  reverse: 'descending',
  desc: 'descending',
  order: 'descending',
};
const NEEDS_A_LIST = 'since it needs a list to judge; did you mean tag?';
const NONE = /* @__PURE__ */ Object.freeze({});
const MOST_WARNINGS = 100;
const warnings = /* @__PURE__ */ new Set<string>();

/** The options as an object. What cannot be used draws a warning, not an error, since such calls have always run. */
export function optionsOf<Options extends { scheme?: string | undefined }>(
  given: Options | OptionsOrScheme<Options> | 'auto' | Index | undefined,
): Partial<Options> {
  if (typeof given === 'object' && given !== null) {
    const options = given as Options;
    for (const name in options) if (!NAMES.includes(name) && options[name] !== undefined) warnOfOption(name);
    return options;
  }
  if (findScheme(given)) return { scheme: given } as Options;
  if (given === 'auto') warnOnce(`"auto" is ignored, ${NEEDS_A_LIST}`);
  else if (typeof given === 'string')
    warnOnce(`${describe(given)} is no scheme, and is ignored${didYouMean(given, SCHEMES)}`);
  // `true` is node-semver's `loose`.
  if ((given as unknown) === true) warnOfOption('loose');
  return NONE;
}

export function schemeOf({ scheme }: { scheme?: unknown }, fallback: Scheme = 'semver'): Scheme {
  if (scheme === 'auto') throw new TypeError(`scheme cannot be "auto" here, ${NEEDS_A_LIST}`);
  return scheme === undefined ? fallback : (findScheme(scheme) ?? oneOf('scheme', scheme, SCHEMES));
}

function warnOfOption(name: string): void {
  warnOnce(`the option ${describe(name)} is ignored; ${hintFor(name)}`);
}

/** For a call whose answer people delete, where an ignored option may have been meant to protect something. */
export function refuseUnknownOptions(given: unknown): void {
  for (const [name, value] of Object.entries(typeof given === 'object' ? (given ?? {}) : {})) {
    if (name === 'by' && typeof value === 'function')
      throw new TypeError('there is no such use of by; did you mean group?');
    if (!NAMES.includes(name) && value !== undefined)
      throw new TypeError(`there is no option ${describe(name)}; ${hintFor(name)}`);
  }
}

function hintFor(name: string): string {
  const meant = Object.hasOwn(FOREIGN, name) ? FOREIGN[name] : nearest(name, NAMES);
  return meant === undefined ? `the options are ${NAMES.join(', ')}` : `did you mean ${meant}?`;
}

export function warnOnce(message: string): void {
  if (warnings.has(message) || warnings.size === MOST_WARNINGS) return;
  warnings.add(message);
  console.warn(`versort: ${message}`);
}

export const PRERELEASE_POLICIES = ['include', 'exclude', 'fallback'] as const;
export type PrereleasePolicy = (typeof PRERELEASE_POLICIES)[number];
