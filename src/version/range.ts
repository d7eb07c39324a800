import { combineRanges, difference, intersection, type KeyBounds, type KeyRange, toKeyBounds } from '../range/cuts.js';
import type { Edge } from '../range/spans.js';
import type { Scheme } from '../schemes/index.js';
import { asFault, oneOf } from '../text/error.js';
import { partsOf, schemeFor, textOf, type VersionLike } from './operand.js';
import {
  type OptionsOrScheme,
  optionsOf,
  PRERELEASE_POLICIES,
  type PrereleasePolicy,
  type SchemeOptions,
  schemeOf,
} from './options.js';
import { holdsVersion, keysOf, ParsedRange } from './parsed-range.js';
import { SampleVersions } from './sample-versions.js';
import { toVersion, Version } from './version.js';

/** The options of `satisfies` and `Range.has`. */
export interface SatisfiesOptions extends SchemeOptions {
  /** `include` lifts npm's prerelease rule, and `exclude` refuses every prerelease. */
  prerelease?: PrereleasePolicy | undefined;
}

type SetOptions = Pick<SatisfiesOptions, 'prerelease'>;

/** One end of an Interval. */
export interface Bound {
  /** The version at that end. */
  readonly version: Version;
  /** Whether that version is itself inside. */
  readonly inclusive: boolean;
}

/** The versions between two bounds. */
export interface Interval {
  /** Undefined if there is no limit below. */
  readonly lower: Bound | undefined;
  /** Undefined if there is no limit above. */
  readonly upper: Bound | undefined;
}

let parsedOf: (range: Range) => ParsedRange;

/**
 * A set of versions, written in its scheme's range grammar.
 *
 * @example
 * new Range('^1.2').has('1.4.0'); // => true
 * new Range('~=1.4', 'pep440').isSubsetOf('>=1, <2'); // => true
 */
export class Range {
  /** The range as it was written. */
  readonly text: string;
  /** The scheme in whose grammar it was read. */
  readonly scheme: Scheme;
  readonly #parsed: ParsedRange;

  /** Throws a `VersionError` with the position if the text is no range. */
  constructor(text: string, options?: OptionsOrScheme<SchemeOptions>) {
    this.text = text;
    this.scheme = schemeOf(optionsOf(options));
    this.#parsed = new ParsedRange(text, this.scheme);
    Object.freeze(this);
  }

  static {
    parsedOf = (range) => range.#parsed;
  }

  /** One for each alternative whose bounds do not cross, in the order written. */
  get intervals(): Interval[] {
    const toBound = (edge: Edge | undefined): Bound | undefined =>
      edge && { version: toVersion(edge.parts, this.scheme, edge.text), inclusive: edge.isInclusive };
    return this.#parsed
      .alternatives(false)
      .flatMap(({ spans }) => spans.map(({ lower, upper }) => ({ lower: toBound(lower), upper: toBound(upper) })));
  }

  /** Whether it holds a version. Throws a `VersionError` if that cannot be read. */
  has(version: VersionLike, options?: OptionsOrScheme<SatisfiesOptions>): boolean {
    return satisfies(version, this, options);
  }

  /** Whether some version is in both. The other is read under this one's scheme. */
  intersects(other: Range | string, options?: SetOptions): boolean {
    const [mine, theirs, samples] = this.#beside(other, options);
    const spelling = mine.spelling ?? theirs.spelling;
    if (spelling !== undefined)
      return this.has(spelling, options) && satisfies(spelling, other, { ...options, scheme: this.scheme });
    return samples.holdsAny(combineRanges(mine, theirs, intersection));
  }

  /** Whether every version in this one is in the other. */
  isSubsetOf(other: Range | string, options?: SetOptions): boolean {
    const [mine, theirs, samples] = this.#beside(other, options);
    if (theirs.spelling !== undefined && theirs.spelling !== mine.spelling) return !samples.holdsAny(mine);
    return !samples.holdsAny(combineRanges(mine, theirs, difference));
  }

  /**
   * The lowest version in it. Undefined if it has none, or if below each there is another, as in `>1` under `lenient`.
   */
  minimum(options?: SetOptions): Version | undefined {
    const [keys, , samples] = this.#beside(this, options);
    const lowest = samples.lowest(keys);
    return lowest && toVersion(lowest.parts, this.scheme, lowest.text);
  }

  /** Its intervals as sort keys, for a database to compare with. */
  keyBounds(options?: SetOptions): KeyBounds[] {
    try {
      return toKeyBounds(this.#keysUnder(options));
    } catch (caught) {
      throw asFault(caught).toError('range', this.text);
    }
  }

  /** Its `text`. */
  toString(): string {
    return this.text;
  }

  /** Its `text`. */
  toJSON(): string {
    return this.text;
  }

  #keysUnder(options: SetOptions | undefined): KeyRange {
    const policy = policyOf(optionsOf<SatisfiesOptions>(options));
    const keys = this.#parsed.keys(policy === 'include');
    return policy === 'exclude' ? { ...keys, prereleases: [] } : keys;
  }

  #beside(other: Range | string, options: SetOptions | undefined): [KeyRange, KeyRange, SampleVersions] {
    const isAlike = other instanceof Range && other.scheme === this.scheme;
    const range = isAlike ? other : new Range(other instanceof Range ? other.text : other, this.scheme);
    const alternatives = [this, range].flatMap((each) => each.#parsed.alternatives(options?.prerelease === 'include'));
    return [this.#keysUnder(options), range.#keysUnder(options), new SampleVersions(this.scheme, alternatives)];
  }
}

/**
 * Whether the range holds the version. Throws a `VersionError` if either cannot be read.
 *
 * @example
 * satisfies('1.4.0', '^1.2'); // => true
 * satisfies('1.4.0-rc.1', '^1.2'); // => false
 * satisfies('1.4.0-rc.1', '^1.2', { prerelease: 'include' }); // => true
 */
export function satisfies(
  version: VersionLike,
  range: Range | string,
  options?: OptionsOrScheme<SatisfiesOptions>,
): boolean {
  const given = optionsOf<SatisfiesOptions>(options);
  const followsRange = range instanceof Range && !(version instanceof Version && range.scheme === 'semver');
  const scheme = followsRange ? schemeOf(given, range.scheme) : schemeFor(version, version, given);
  const policy = policyOf(given);
  const keys = keysOf(range instanceof Range ? parsedOf(range) : range, scheme, policy === 'include');
  return holdsVersion(keys, partsOf(version, scheme), policy, () => textOf(version, scheme));
}

function policyOf({ prerelease }: SatisfiesOptions): PrereleasePolicy {
  return oneOf('prerelease', prerelease ?? 'fallback', PRERELEASE_POLICIES);
}
