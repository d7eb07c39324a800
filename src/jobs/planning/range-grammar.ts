// Which scheme's grammar reads `--range`, for the rows of each scheme.

import { holdsSpelling, rangeHolds } from '../../range/cuts.js';
import { DESCRIPTORS, type Scheme, tryParts, tryRange } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { keysOf } from '../../version/parsed-range.js';

/**
 * `own` is the grammar of the rows' scheme. `own first` falls back on npm's for a range that it refuses. `npm first`
 * also gives npm's meaning to npm's shorthands.
 */
export type RangeGrammar = 'own' | 'own first' | 'npm first';

/** A caret, a tilde, a wildcard, a hyphen range, or one or two numbers that npm takes for all that start with them. */
const SHORTHAND = /(?:^|[\s,|])(?:[~^]|-\s|(?:<=|>|=|(?<![<>=!]=?\s*))\s*v?\d+(?:\.\d+)?(?![^\s,|]))|\.[x*]/i;

export function schemeOfRange(range: string, scheme: Scheme, grammar: RangeGrammar): Scheme {
  const { ecosystem } = DESCRIPTORS[scheme];
  if (!ecosystem || grammar === 'own') return scheme;
  const prefersNpm =
    ecosystem.rangesAs !== undefined || (grammar === 'npm first' && SHORTHAND.test(range) && !/[[(]/.test(range));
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
