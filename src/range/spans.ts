// What every range grammar reads its text into: intervals whose ends remember the versions that they were written as.

import { afterPrefix } from '../key/format.js';
import type { Parts } from '../key/parts.js';
import { BOTTOM, between, type Cuts, intersection, type KeyRange, TOP, union } from './cuts.js';

export type Relation = '' | '<' | '<=' | '>' | '>=';

/** One end of a span. */
export interface Edge {
  readonly cut: string;
  readonly text: string;
  readonly parts: Parts;
  readonly isInclusive: boolean;
}

/** A missing edge leaves that side open. */
export interface Span {
  readonly lower?: Edge;
  readonly upper?: Edge;
}

/** One side of `||`. */
export interface Alternative {
  /** These are in ascending order, and do not overlap. */
  readonly spans: readonly Span[];
  /** A prerelease in the spans matches only if its key is also in this set. */
  readonly allowedPrereleases: Cuts;
  /** The exact text that Python's `===` asks for, in lower case. */
  readonly spelling?: string;
}

/** Reads a range, or throws a Fault. With `includesPrereleases`, the grammar's own rule for prereleases is lifted. */
export type RangeGrammar = (text: string, includesPrereleases: boolean) => Alternative[];

/** The versions that stand in this relation to one. The empty relation is equality. */
export function spanOf(relation: Relation, text: string, parts: Parts): Span {
  const isInclusive = relation !== '<' && relation !== '>';
  const edge = (isAbove: boolean): Edge => {
    return { cut: isAbove ? afterPrefix(parts.releaseKey) : parts.releaseKey, text, parts, isInclusive };
  };
  return {
    lower: relation[0] === '<' ? undefined : edge(!isInclusive),
    upper: relation[0] === '>' ? undefined : edge(isInclusive),
  };
}

/** The versions that are not in a span. */
export function outside({ lower, upper }: Span): Span[] {
  const flipped = (edge: Edge): Edge => ({ ...edge, isInclusive: !edge.isInclusive });
  return [...(lower ? [{ upper: flipped(lower) }] : []), ...(upper ? [{ lower: flipped(upper) }] : [])];
}

const startOf = ({ lower }: Span): string => lower?.cut ?? BOTTOM;
const stopOf = ({ upper }: Span): string => upper?.cut ?? TOP;

function prereleaseCuts({ lower, upper }: Span): Cuts {
  const cutOf = ({ cut, parts }: Edge): string => (parts.isAboveItsPrereleases ? afterPrefix(parts.releaseKey) : cut);
  return between(lower ? cutOf(lower) : BOTTOM, upper ? cutOf(upper) : TOP);
}

/** The intersection of some conditions, each of which is a list of spans in ascending order. */
export function commonSpans(conditions: readonly (readonly Span[])[]): readonly Span[] {
  return conditions.reduce(overlaps, [{}]);
}

function overlaps(a: readonly Span[], b: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const isFirstToStop = stopOf(a[i]) < stopOf(b[j]);
    const span = {
      lower: (startOf(a[i]) > startOf(b[j]) ? a[i] : b[j]).lower,
      upper: (isFirstToStop ? a[i] : b[j]).upper,
    };
    if (startOf(span) < stopOf(span) || prereleaseCuts(span).length > 0) spans.push(span);
    if (isFirstToStop) i++;
    else j++;
  }
  return spans;
}

export function toKeyRange(alternatives: readonly Alternative[]): KeyRange {
  const allowedCuts = ({ spans, allowedPrereleases }: Alternative): Cuts =>
    allowedPrereleases.length === 0
      ? allowedPrereleases
      : intersection(union(spans.map(prereleaseCuts)), allowedPrereleases);
  return {
    spelling: alternatives[0]?.spelling,
    releases: union(alternatives.map(({ spans }) => union(spans.map((span) => between(startOf(span), stopOf(span)))))),
    prereleases: union(alternatives.map(allowedCuts)),
  };
}
