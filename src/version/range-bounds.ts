// What the terms of a range mean: first as plain comparators, then as intervals.

import { compareReleases, compareSegments } from './order.js';
import { type Integer, MAX_SEGMENT, type Parts, significantLength } from './parts.js';
import { type Dialect, readVersion, type Term, type TermSet } from './range-syntax.js';

export interface Comparator {
  readonly operator: '' | '<' | '<=' | '>' | '>=';
  readonly text: string;
  readonly parts: Parts;
}

/** An interval, as the comparators that bound it. A missing one leaves that side open. */
export interface Span {
  readonly lower?: Comparator;
  readonly upper?: Comparator;
}

/** Each set is an alternative. An empty set holds every version. */
export function toComparators(sets: readonly TermSet[], dialect: Dialect, includePrerelease: boolean): Comparator[][] {
  const everything = `0.0.0${includePrerelease ? '-0' : ''}`;
  const limits = ({ operator, text }: Comparator): boolean => operator !== '>=' || text !== everything;
  const expanded = sets.map(({ terms, isHyphen }) =>
    terms.flatMap((term) => {
      const comparators = new Expansion(term, dialect, includePrerelease).comparators(isHyphen);
      // npm takes >=0.0.0 to mean `*`, but >=v0.0.0 at its word.
      return dialect.isDotted || (term.hasV && term.operator === '>=') ? comparators : comparators.filter(limits);
    }),
  );
  // As in npm, `*` absorbs the other alternatives, and with them any prereleases that they name.
  return expanded.some((set) => set.length === 0) ? [[]] : expanded;
}

class Expansion {
  constructor(
    private readonly term: Term,
    private readonly dialect: Dialect,
    private readonly includePrerelease: boolean,
  ) {}

  comparators(isHyphen: boolean): Comparator[] {
    const { operator, segments, version } = this.term;
    if (operator === '~' || operator === '^') {
      if (segments.length === 0) return [];
      const lower = version ? this.exact('>=', version) : this.from(segments);
      return [lower, ...this.belowNext(segments.slice(0, this.fixedCount()))];
    }
    if (!version) return this.ofFamily();
    if (isHyphen && this.includePrerelease && version.suffix === '' && !this.dialect.isDotted) {
      if (operator === '>=') return [this.from(segments)];
      if (this.dialect.isSemver) return this.belowNext(segments);
    }
    return [this.exact(operator, version)];
  }

  /** How many segments a tilde or caret holds still. */
  private fixedCount(): number {
    const { operator, segments } = this.term;
    if (operator === '~') return Math.max(2, segments.length - 1);
    return segments.findIndex((segment) => segment !== 0) + 1 || segments.length;
  }

  private ofFamily(): Comparator[] {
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
    const text = parts.segments.join('.') + parts.suffix;
    // The core reads the bound from this text, which may be longer than the 0x numbers that it came from.
    return { operator, text, parts: readVersion(text, this.term.position, this.dialect) };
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
    const { isDotted } = this.dialect;
    const length = isDotted ? Math.max(1, significantLength(segments)) : Math.max(3, segments.length);
    const text = Array.from({ length }, (_, i) => segments[i] ?? 0).join('.') + (isPrerelease && !isDotted ? '-0' : '');
    return this.exact(operator, readVersion(text, this.term.position, this.dialect));
  }
}

/** The family after this one. A full segment carries into the one before it, and the last family has no next. */
function next(segments: readonly Integer[]): Integer[] | undefined {
  const last = segments.findLastIndex((segment) => segment !== MAX_SEGMENT);
  return last < 0 ? undefined : [...segments.slice(0, last), BigInt(segments[last]) + 1n];
}

export const isInclusive = ({ operator }: Comparator): boolean => operator !== '<' && operator !== '>';

export function toSpans(sets: readonly Comparator[][]): Span[] {
  return sets.map(intersect).filter(({ lower, upper }) => {
    if (!lower || !upper) return true;
    return admits(lower, upper.parts, 1) && admits(upper, lower.parts, -1);
  });
}

function intersect(comparators: readonly Comparator[]): Span {
  let lower: Comparator | undefined;
  let upper: Comparator | undefined;
  for (const comparator of comparators) {
    const { operator, parts } = comparator;
    if (operator[0] !== '<' && admits(lower, parts, 1)) lower = comparator;
    if (operator[0] !== '>' && admits(upper, parts, -1)) upper = comparator;
  }
  return { lower, upper };
}

/** `side` is 1 for a lower bound and -1 for an upper one. */
function admits(bound: Comparator | undefined, version: Parts, side: 1 | -1): boolean {
  if (!bound) return true;
  const order = compareReleases(version, bound.parts);
  return order === side || (order === 0 && isInclusive(bound));
}

export function spansHold(spans: readonly Span[], version: Parts, includePrerelease: boolean): boolean {
  return spans.some(
    ({ lower, upper }) =>
      admits(lower, version, 1) &&
      admits(upper, version, -1) &&
      (includePrerelease || !version.isPrerelease || invites(lower, version) || invites(upper, version)),
  );
}

/** npm's rule: a prerelease matches only where a bound is a prerelease of the same segments. */
function invites(bound: Comparator | undefined, version: Parts): boolean {
  return bound?.parts.isPrerelease === true && compareSegments(bound.parts.segments, version.segments) === 0;
}
