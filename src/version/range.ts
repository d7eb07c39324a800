import { asFault, Fault, notAString, oneOf } from './error.js';
import { partsOf, schemeFor, type VersionLike } from './operand.js';
import { type Comparator, isInclusive, type Span, spansHold, toComparators, toSpans } from './range-bounds.js';
import { type Dialect, readTermSets } from './range-syntax.js';
import { type Scheme, type SchemeOptions, schemeOf, tryParts } from './scheme.js';
import { toVersion, Version } from './version.js';

export const PRERELEASE_POLICIES = ['include', 'exclude', 'fallback'] as const;
export type PrereleasePolicy = (typeof PRERELEASE_POLICIES)[number];

export interface SatisfiesOptions extends SchemeOptions {
  /** `include` lifts npm's prerelease rule, and `exclude` refuses every prerelease. */
  prerelease?: PrereleasePolicy;
}

export interface Bound {
  readonly version: Version;
  readonly inclusive: boolean;
}

/** A missing bound leaves that side open. */
export interface Interval {
  readonly lower: Bound | undefined;
  readonly upper: Bound | undefined;
}

/** A range's intervals under a scheme. It is set inside the class, which keeps it off what users can call. */
export let spansOf: (range: Range | string, scheme: Scheme, includePrerelease: boolean) => readonly Span[];

/** A set of versions, written in npm's range grammar. */
export class Range {
  readonly text: string;
  readonly scheme: Scheme;
  /** Under npm's prerelease rule and without it: `1.x` starts at 1.0.0 in one and at 1.0.0-0 in the other. */
  readonly #spans: readonly [Span[], Span[]];

  /** Throws a `VersionError` with the position if the text is no range. */
  constructor(text: string, options?: SchemeOptions) {
    this.text = text;
    this.scheme = schemeOf(options);
    try {
      if (typeof text !== 'string') throw notAString(text);
      const dialect = dialectOf(this.scheme);
      const sets = readTermSets(text, dialect);
      this.#spans = [toSpans(toComparators(sets, dialect, false)), toSpans(toComparators(sets, dialect, true))];
    } catch (caught) {
      throw asFault(caught).toError('range', text);
    }
    Object.freeze(this);
  }

  static {
    // A loop over versions tends to pass the same text each time.
    let recent: Range | undefined;
    spansOf = (range, scheme, includePrerelease) => {
      const text = range instanceof Range ? range.text : range;
      if (range instanceof Range && range.scheme === scheme) recent = range;
      else if (recent === undefined || recent.text !== text || recent.scheme !== scheme)
        recent = new Range(text, { scheme });
      return recent.#spans[includePrerelease ? 1 : 0];
    };
  }

  /** One for each alternative whose bounds do not cross, in the order written. */
  get intervals(): Interval[] {
    const toBound = (comparator: Comparator | undefined): Bound | undefined =>
      comparator && {
        version: toVersion(comparator.parts, this.scheme, comparator.text),
        inclusive: isInclusive(comparator),
      };
    return this.#spans[0].map(({ lower, upper }) => ({ lower: toBound(lower), upper: toBound(upper) }));
  }

  has(version: VersionLike, options?: SatisfiesOptions): boolean {
    return satisfies(version, this, options);
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

/** Whether the range holds the version. Throws a `VersionError` if either cannot be read. */
export function satisfies(version: VersionLike, range: Range | string, options?: SatisfiesOptions): boolean {
  const followsRange = range instanceof Range && !(version instanceof Version && range.scheme === 'semver');
  const scheme = followsRange ? schemeOf(options, range.scheme) : schemeFor(version, version, options);
  const policy = oneOf('prerelease', options?.prerelease ?? 'fallback', PRERELEASE_POLICIES);
  const spans = spansOf(range, scheme, policy === 'include');
  const parts = partsOf(version, scheme);
  return !(policy === 'exclude' && parts.isPrerelease) && spansHold(spans, parts, policy === 'include');
}

function dialectOf(scheme: Scheme): Dialect {
  return {
    isSemver: scheme === 'semver' || scheme === 'strict',
    isDotted: scheme === 'dotted',
    read(text) {
      // In a range -0 is the lowest prerelease, but in a Docker tag it is a revision, and that is spelled --.
      const parts = tryParts(scheme === 'docker' ? text.replace(/^([\d.]+)-0$/, '$1--') : text, scheme);
      if (parts instanceof Fault) throw parts;
      return parts;
    },
  };
}
