// `--range` changes its meaning only where --scheme names an ecosystem. Where a reply or a row implies one, `1.2` and
// `^1` still mean what they do to npm.

import type { ListScheme } from '../bulk/query.js';
import { holdsSpelling, rangeHolds } from '../range/cuts.js';
import { DESCRIPTORS, type Scheme, tryParts, tryRange } from '../schemes/index.js';
import { Fault } from '../text/error.js';
import { memoized } from '../text/memoized.js';
import { keysOf } from '../version/parsed-range.js';
import type { InputArgs, QueryArgs } from './shared-args.js';

/** A caret, a tilde, a wildcard, a hyphen range, or one or two numbers that npm takes for all that start with them. */
const SHORTHAND = /(?:^|[\s,|])(?:[~^]|-\s|(?:<=|>|=|(?<![<>=!]=?\s*))\s*v?\d+(?:\.\d+)?(?![^\s,|]))|\.[x*]/i;

/**
 * The scheme that reads `--range` for rows of an implied scheme. A reply in one such as `pep440` has that one's
 * grammar.
 */
export function schemeOfRange(range: string, scheme: Scheme, keepsNpmRanges: boolean): Scheme {
  const { ecosystem } = DESCRIPTORS[scheme];
  if (!ecosystem) return scheme;
  const prefersNpm =
    ecosystem.rangesAs !== undefined || (keepsNpmRanges && SHORTHAND.test(range) && !/[[(]/.test(range));
  const general = ecosystem.rangesAs ?? 'tag';
  const reads = (each: Scheme): boolean => !(tryRange(range, each, false) instanceof Fault);
  const candidates: Scheme[] = prefersNpm ? [general, scheme, 'tag'] : [scheme, general];
  return candidates.find(reads) ?? scheme;
}

/** Says of a version whether a range holds it, where both are read under one scheme. */
export function rangeTest(range: string, scheme: Scheme, includesPrereleases: boolean): (version: string) => boolean {
  const keys = keysOf(range, scheme, includesPrereleases);
  return memoized((version) => {
    // A general scheme has no epochs, and writes a prerelease with a hyphen.
    const text = DESCRIPTORS[scheme].ecosystem ? version : version.replace(/^\d+[:!]/, '').replace(/[~^]+/g, '-');
    const parts = tryParts(text, scheme);
    return !(parts instanceof Fault) && rangeHolds(keys, parts) && holdsSpelling(keys, text);
  });
}

/** What to say of a `--range` that other tools would read otherwise, where no scheme is known; or nothing. */
export function doubtOfRange({ range = '', scheme }: InputArgs & QueryArgs, reading: ListScheme): string {
  const isUnknown = scheme === 'auto' && (reading === 'auto' || !DESCRIPTORS[reading].ecosystem);
  return isUnknown && range.includes('~>')
    ? 'read the ~> of --range as npm does; --scheme names another ecosystem'
    : '';
}
