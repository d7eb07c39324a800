import { afterPrefix, FORMAT, numberKey } from '../key/format.js';
import { type Cuts, difference, union } from '../range/cuts.js';
import { withIntervals } from '../range/grammar.js';
import {
  prereleasesAllowedBy,
  toAlternative,
  toComparators,
  toThreeSegments,
  withoutCommas,
} from '../range/npm-bounds.js';
import { type BoundSyntax, readTermSets, type Term } from '../range/npm-syntax.js';
import type { Alternative } from '../range/spans.js';
import type { SchemeDescriptor } from './descriptor.js';
import { parseSemver, semver } from './semver.js';

const SYNTAX: BoundSyntax = { read: parseSemver, isSemver: true, defaultOperator: '^' };

export const cargo: SchemeDescriptor = /* @__PURE__ */ Object.assign({}, semver, {
  readRange: /* @__PURE__ */ withIntervals(readRequirement, parseSemver, toThreeSegments),
  ecosystem: { aliases: ['crates.io'], rangesAs: 'semver' as const },
});

/**
 * Cargo differs from npm in two ways: no operator means `^`, and a partial version such as 1.2 can rule out
 * prereleases.
 */
function readRequirement(text: string, includesPrereleases: boolean): Alternative[] {
  return readTermSets(withoutCommas(text), SYNTAX).map((set) => {
    const named = union(
      set.terms.map(({ version }) => (version ? prereleasesAllowedBy({ operator: '', parts: version }) : [])),
    );
    const [comparators] = toComparators([set], SYNTAX, includesPrereleases || (named.length > 0 && !set.isHyphen));
    const alternative = toAlternative(comparators, includesPrereleases);
    if (includesPrereleases || set.isHyphen) return alternative;
    return { ...alternative, allowedPrereleases: difference(named, union(set.terms.map(refusedBy))) };
  });
}

/** `=1.2`, `>=1.2`, `<=1.2` and `~1.2` hold no prerelease of any 1.2.x, whatever the other comparators name. */
function refusedBy({ operator, segments, version }: Term): Cuts {
  const start = FORMAT + segments.map(numberKey).join('');
  return version || operator === '^' || segments.length === 0 ? [] : [start, afterPrefix(start)];
}
