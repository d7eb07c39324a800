// What the terms of an npm range mean: first as plain comparators, then as intervals.

import { SEGMENT, segmentsKey } from '../key/format.js';
import { type Integer, MAX_SEGMENT, type Parts, significantLength } from '../key/parts.js';
import { ALL_KEYS, type Cuts, union } from './cuts.js';
import { type VersionReader, withIntervals } from './grammar.js';
import { type BoundSyntax, readTermSets, readVersion, type Term, type TermSet } from './npm-syntax.js';
import { type Alternative, commonSpans, type RangeGrammar, type Relation, spanOf } from './spans.js';

export interface Comparator {
  readonly operator: Relation;
  readonly text: string;
  readonly parts: Parts;
}

/** npm's grammar, plus intervals. A comma may stand for the space between comparators, as it does for Cargo and pip. */
export function npmGrammar(syntax: BoundSyntax, readEnd: VersionReader = syntax.read): RangeGrammar {
  const own: RangeGrammar = (text, includesPrereleases) => {
    const sets = readTermSets(withoutCommas(text), syntax);
    return toComparators(sets, syntax, includesPrereleases).map((set) => toAlternative(set, includesPrereleases));
  };
  return withIntervals(own, readEnd, syntax.isSemver ? toThreeSegments : undefined);
}

export function withoutCommas(text: string): string {
  return text.replace(/(?<=[\w*-]\s{0,8}),(?=\s*[^\s,|])/g, ' ');
}

/** An end of an interval may be short, as in [1.2,2). */
export function toThreeSegments(end: string): string {
  return end.replace(/^v?\d+$/i, '$&.0').replace(/^v?\d+\.\d+$/i, '$&.0');
}

export function toAlternative(comparators: readonly Comparator[], includesPrereleases: boolean): Alternative {
  return {
    spans: commonSpans(comparators.map(({ operator, text, parts }) => [spanOf(operator, text, parts)])),
    allowedPrereleases: includesPrereleases ? ALL_KEYS : union(comparators.map(prereleasesAllowedBy)),
  };
}

/** npm's rule: a prerelease matches only where some comparator is a prerelease of the same segments. */
export function prereleasesAllowedBy({ operator, parts }: Omit<Comparator, 'text'>): Cuts {
  // <1.2.3-0 names a prerelease, but no prerelease of 1.2.3 is below it.
  if (!parts.isPrerelease || (operator === '<' && parts.suffix === '-0')) return [];
  const start = segmentsKey(parts.segments);
  return [start, start + SEGMENT];
}

/** Each set is an alternative. An empty set holds every version. */
export function toComparators(
  sets: readonly TermSet[],
  syntax: BoundSyntax,
  includePrerelease: boolean,
): Comparator[][] {
  const everything = `0.0.0${includePrerelease ? '-0' : ''}`;
  const limits = ({ operator, text }: Comparator): boolean => operator !== '>=' || text !== everything;
  const expanded = sets.map(({ terms, isHyphen }) => {
    const set: Comparator[] = [];
    for (const term of terms) {
      // npm treats >=0.0.0 as `*`, but keeps >=v0.0.0 as a real bound.
      const keepsAll = syntax.isDotted || (term.hasV && term.operator === '>=');
      for (const comparator of new Expansion(term, syntax, includePrerelease).comparators(isHyphen))
        if (keepsAll || limits(comparator)) set.push(comparator);
    }
    return set;
  });
  // As in npm, `*` absorbs the other alternatives, and with them any prereleases that they name.
  return expanded.some((set) => set.length === 0) ? [[]] : expanded;
}

class Expansion {
  constructor(
    private readonly term: Term,
    private readonly syntax: BoundSyntax,
    private readonly includePrerelease: boolean,
  ) {}

  comparators(isHyphen: boolean): Comparator[] {
    const { operator, segments, version } = this.term;
    if (operator === '~' || operator === '^') {
      if (segments.length === 0) return [];
      const lower = version ? this.exact('>=', version) : this.from(segments);
      return [lower, ...this.belowNext(segments.slice(0, this.fixedCount()))];
    }
    if (!version) return this.ofPartial();
    if (isHyphen && this.includePrerelease && version.suffix + version.build === '' && !this.syntax.isDotted) {
      if (operator === '>=') return [this.from(segments)];
      if (this.syntax.isSemver) return this.belowNext(segments);
    }
    return [this.exact(operator, version)];
  }

  /** How many segments a tilde or a caret keeps fixed. */
  private fixedCount(): number {
    const { operator, segments } = this.term;
    if (operator === '~') return Math.max(2, segments.length - 1);
    return segments.findIndex((segment) => segment !== 0) + 1 || segments.length;
  }

  private ofPartial(): Comparator[] {
    const { operator, segments } = this.term;
    if (operator === '<') return [this.below(segments)];
    if (operator === '>') {
      const following = next(segments);
      return [following ? this.from(following) : this.below([])];
    }
    if (segments.length === 0) return [];
    return [
      ...(operator === '<=' ? [] : [this.from(segments)]),
      ...(operator === '>=' ? [] : this.belowNext(segments)),
    ];
  }

  private exact(operator: Comparator['operator'], parts: Parts): Comparator {
    const text = parts.segments.join('.') + parts.suffix + (parts.build && `+${parts.build}`);
    // The bound is read again in this plain spelling, so that -0 means the lowest prerelease after a date too.
    return { operator, text, parts: readVersion(text, this.term.position, this.syntax) };
  }

  private from(segments: readonly Integer[]): Comparator {
    return this.edge('>=', segments, this.includePrerelease);
  }

  private below(segments: readonly Integer[]): Comparator {
    return this.edge('<', segments, true);
  }

  private belowNext(segments: readonly Integer[]): Comparator[] {
    const following = next(segments);
    return following ? [this.below(following)] : [];
  }

  /** The lowest release that starts with these segments, or its lowest prerelease. */
  private edge(operator: '>=' | '<', segments: readonly Integer[], isPrerelease: boolean): Comparator {
    const { isDotted } = this.syntax;
    const length = isDotted ? Math.max(1, significantLength(segments)) : Math.max(3, segments.length);
    const text = [...segments, 0, 0, 0].slice(0, length).join('.') + (isPrerelease && !isDotted ? '-0' : '');
    return { operator, text, parts: readVersion(text, this.term.position, this.syntax) };
  }
}

/**
 * The partial version after this one, as 1.3 is after 1.2. A segment at its maximum carries over, and the highest has
 * no next.
 */
function next(segments: readonly Integer[]): Integer[] | undefined {
  const last = segments.findLastIndex((segment) => segment !== MAX_SEGMENT);
  return last < 0 ? undefined : [...segments.slice(0, last), BigInt(segments[last]) + 1n];
}
