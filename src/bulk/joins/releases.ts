// Answers `resolve`, `match` and `outdated` from a list of releases, for both the library's catalog and the command.

import type { Parts } from '../../key/parts.js';
import type { KeyRange } from '../../range/cuts.js';
import { DESCRIPTORS, type Scheme, tryParts, tryRange } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { familyOf } from '../../version/family.js';
import type { PackageList } from '../engine.js';
import type { Doubt } from '../latest/judge.js';
import { countAll, judgeRows } from '../latest/latest.js';
import { rankRows } from '../latest/ranking.js';
import { firstSchemeOf, PackageSchemes, undottedVersionCount } from '../latest/schemes.js';
import { refusedInPackages } from '../list-scheme.js';
import type { ListOptions, ListScheme } from '../query.js';
import { Subgroups } from '../subgroups.js';
import { epochsOfBounds, hasEpoch, lacksEpoch, tryAdvisoryRange } from './advisory-range.js';
import { withoutPlatform } from './platforms.js';
import { type Lag, type RankRange, SortedReleases } from './sorted-releases.js';

const NO_LAG: Lag = { latest: -1, isBehind: false, behind: 0 };

/** The simple ranges that mean the same to `match` as to `resolve`, so that `match` can take the short cut too. */
const KEEPS_NPM_RULE = /^[~^]|^\d+\.\d+\.\d+$/;

export interface ReleaseOptions extends Pick<ListOptions, 'prerelease'> {
  /** Whether each family is treated as a package of its own, with no strays. */
  readonly isAlike?: boolean;
  /** Whether the scheme is only a guess, so that what it cannot read is tried as tags. */
  readonly isGuessed?: boolean | undefined;
  /** Whether only `match` will be asked, to which strays are rows like any other. */
  readonly onlyMatches?: boolean;
  /** The rows that are an answer only if no other is. */
  readonly avoided?: readonly number[] | undefined;
}

/** Reads the releases under a scheme, and passes them to `use`. The list is valid only during that call. */
export type ListLender = <Result>(reading: ListScheme, use: (list: PackageList) => Result) => Result;

/** A range or a version that is asked about. It is read once for each scheme of the packages that it is asked of. */
export interface QueryText<Read> {
  readonly text: string;
  /**
   * What it was read as under the first scheme, which is usually the only one; and under each other scheme, by index.
   */
  first: Read | Fault | undefined;
  others: (Read | Fault | undefined)[] | undefined;
}

export interface Installed {
  readonly releases: SortedReleases;
  readonly parts: Parts;
}

export const toQueryText = <Read>(text: string): QueryText<Read> => ({ text, first: undefined, others: undefined });

/** The rows that joins look things up in. A package is given by its number, or by -1 if it has no row. */
export class Releases {
  readonly schemes: PackageSchemes;
  readonly doubts: readonly Doubt[];
  /** The first row with no version that the options do not allow. */
  readonly refusedRow: number | undefined;
  /** How many rows that `tag` refuses were read as `vcs`. */
  readonly undottedCount: number;
  readonly range: (text: string) => QueryText<RankRange> = memoized(toQueryText<RankRange>);
  /** As `range`, for `match`, which reads a range differently. */
  readonly advisory: (text: string) => QueryText<RankRange> = memoized(toQueryText<RankRange>);
  readonly version: (text: string) => QueryText<Installed> = memoized(toQueryText<Installed>);
  /** The sorted releases of each scheme that is used. */
  readonly #sorted: readonly SortedReleases[];
  /**
   * The rows sorted as tags. They answer a query that only `tag` can read about a package that `auto` found to be
   * SemVer.
   */
  #asTags: SortedReleases | undefined;
  readonly #families: Subgroups | undefined;

  constructor(
    private readonly lend: ListLender,
    private readonly reading: ListScheme,
    private readonly options: ReleaseOptions,
  ) {
    this.#families = options.isAlike ? new Subgroups(familyOf) : undefined;
    [this.schemes, this.doubts, this.#sorted, this.refusedRow, this.undottedCount] = lend(reading, (whole) => {
      const grouped = this.#families ? inFamilies(whole, this.#families) : whole;
      const list = options.onlyMatches ? withoutStrays(grouped) : grouped;
      const query = list.query(firstSchemeOf(reading));
      const counts = countAll(list, reading, query.hasStrays);
      const { summaries, schemes, ranking, judged, doubts } = judgeRows(list, reading, counts);
      const refused = refusedInPackages(list.parsed, query, (row) => schemes.of(list.packages[0][row]));
      const preferred = options.avoided?.length ? judged.slice() : judged;
      for (const row of options.avoided ?? []) preferred[row] = -1;
      const sort = (scheme: Scheme): SortedReleases =>
        new SortedReleases(list, list.query(scheme), ranking, preferred, schemes.rowsOf(scheme, list));
      return [schemes, doubts, schemes.used.map(sort), refused, undottedVersionCount(reading, summaries)] as const;
    });
  }

  /** The highest row of a package in a range, or -1. */
  resolve(packageIndex: number, asked: QueryText<RankRange>): number | Fault {
    const range = this.#read(packageIndex, asked, this.#readRange);
    if (range instanceof Fault) return range;
    if (packageIndex < 0) return -1;
    const { prerelease } = this.options;
    const installs = prerelease ? undefined : DESCRIPTORS[range.among.query.scheme].ecosystem?.installs;
    if (installs) return range.among.resolveStable(packageIndex, range, (version) => installs(asked.text, version));
    return range.among.resolve(packageIndex, range, prerelease === 'fallback');
  }

  /** Resolves many queries at once. A query that this cannot settle gets -1, and must then be passed to `resolve`. */
  resolveMost(
    packageIndices: Int32Array,
    numbers: Uint32Array,
    asked: readonly (QueryText<RankRange> | undefined)[],
  ): Int32Array {
    const [sorted] = this.#sorted;
    const intervals = new Int32Array(2 * asked.length);
    asked.forEach((each, number) => {
      const range = each && this.#readUnder(0, each, this.#readRange);
      if (!range || range instanceof Fault || range.among !== sorted || range.spelling !== undefined) return;
      if (range.releases.length !== 2 || range.prereleases.length > 0) return;
      intervals[2 * number] = range.releases[0];
      intervals[2 * number + 1] = range.releases[1];
    });
    return sorted.highestReleases(packageIndices, numbers, intervals);
  }

  /** Every row of a package in a range, in ascending order. */
  match(packageIndex: number, asked: QueryText<RankRange>): number[] | Fault {
    const range = this.#read(packageIndex, asked, this.#readAdvisory);
    if (range instanceof Fault) return range;
    return packageIndex < 0 ? [] : range.among.match(packageIndex, range);
  }

  /** How many rows `match` would give, at most. */
  countMatches(packageIndex: number, asked: QueryText<RankRange>): number {
    const range = this.#read(packageIndex, asked, this.#readAdvisory);
    return range instanceof Fault || packageIndex < 0 ? 0 : range.among.countMatches(packageIndex, range);
  }

  /** Whether a package has a version. One that has none cannot be judged. */
  hasVersion(packageIndex: number): boolean {
    return this.#sorted[this.schemes.indexOf(packageIndex)].extremes(packageIndex).length > 0;
  }

  /** A version of a package that has an epoch where a bound has none, or the reverse. Many tools leave epochs out. */
  versionOfOtherEpoch(packageIndex: number, range: string): string | undefined {
    if (packageIndex < 0 || DESCRIPTORS[this.schemes.of(packageIndex)].epochSeparator === undefined) return undefined;
    const bounds = epochsOfBounds(range);
    const differs = (version: string): boolean =>
      (bounds.hasEpoch && lacksEpoch(version)) || (bounds.lacksEpoch && hasEpoch(version));
    return this.#sorted[this.schemes.indexOf(packageIndex)].extremes(packageIndex).find(differs);
  }

  /** How far behind its package an installed version is, and how that version was read. */
  outdated(packageIndex: number, asked: QueryText<Installed>): (Lag & { installed: Parts; scheme: Scheme }) | Fault {
    const read = this.#read(packageIndex, asked, this.#readVersion);
    if (read instanceof Fault) return read;
    const { releases, parts } = read;
    const group = packageIndex >= 0 && this.#families ? this.#families.find(packageIndex, asked.text) : packageIndex;
    return {
      ...(group < 0 ? NO_LAG : releases.outdated(group, parts)),
      installed: parts,
      scheme: releases.query.scheme,
    };
  }

  #read<Read>(packageIndex: number, asked: QueryText<Read>, reader: Reader<Read>): Read | Fault {
    return this.#readUnder(this.schemes.indexOf(packageIndex), asked, reader);
  }

  #readUnder<Read>(index: number, asked: QueryText<Read>, reader: Reader<Read>): Read | Fault {
    const known = index === 0 ? asked.first : asked.others?.[index];
    if (known) return known;
    const own = this.#sorted[index];
    let read = reader(asked.text, own.query.scheme, () => own);
    if (
      read instanceof Fault &&
      ((this.reading === 'auto' && own.query.scheme === 'semver') || this.options.isGuessed)
    ) {
      const asTag = reader(asked.text, 'tag', () => this.#sortAsTags());
      if (!(asTag instanceof Fault)) read = asTag;
    }
    if (index === 0) asked.first = read;
    else asked.others = Object.assign(asked.others ?? [], { [index]: read });
    return read;
  }

  readonly #readRange: Reader<RankRange> = (text, scheme, sorted) =>
    this.#readSimple(text, scheme, sorted) ?? toRanks(tryRange(text, scheme, this.#includesPrereleases), sorted);

  readonly #readAdvisory: Reader<RankRange> = (text, scheme, sorted) => {
    // SemVer ignores what follows a plus, but a distribution numbers its fixes there: 1.2-3+deb12u8.
    if (this.reading === 'auto' && scheme === 'semver' && /\+(?!incompatible)/.test(text)) {
      const keys = tryAdvisoryRange(text, 'tag', this.#includesPrereleases);
      if (!(keys instanceof Fault)) return this.#sortAsTags().toRanks(keys);
    }
    const simple = KEEPS_NPM_RULE.test(text) ? this.#readSimple(text, scheme, sorted) : undefined;
    return simple ?? toRanks(tryAdvisoryRange(text, scheme, this.#includesPrereleases), sorted);
  };

  #readSimple(text: string, scheme: Scheme, sorted: () => SortedReleases): RankRange | undefined {
    const isNpms = DESCRIPTORS[scheme].readRange === DESCRIPTORS.semver.readRange;
    return isNpms && !this.#includesPrereleases ? sorted().simpleToRanks(text) : undefined;
  }

  get #includesPrereleases(): boolean {
    return this.options.prerelease === 'include';
  }

  readonly #readVersion: Reader<Installed> = (text, scheme, sorted) => {
    const parts = tryParts(withoutPlatform(text, this.#sorted[0].query), scheme);
    return parts instanceof Fault ? parts : { releases: sorted(), parts };
  };

  #sortAsTags(): SortedReleases {
    this.#asTags ??= this.lend('tag', (list) => {
      const ranking = rankRows(list, new PackageSchemes(['tag']));
      return new SortedReleases(list, list.query('tag'), ranking, ranking.ranks, undefined);
    });
    return this.#asTags;
  }
}

/**
 * Reads a text under a scheme. `sorted` gives the releases under that scheme, and may have to sort them, so it is
 * called last.
 */
type Reader<Read> = (text: string, scheme: Scheme, sorted: () => SortedReleases) => Read | Fault;

function toRanks(keys: KeyRange | Fault, sorted: () => SortedReleases): RankRange | Fault {
  return keys instanceof Fault ? keys : sorted().toRanks(keys);
}

function withoutStrays(list: PackageList): PackageList {
  return { ...list, query: (scheme) => ({ ...list.query(scheme), hasStrays: false }) };
}

function inFamilies(list: PackageList, families: Subgroups): PackageList {
  const textOf = (row: number): string | undefined => {
    const text: unknown = list.textOf(row);
    return typeof text === 'string' && text !== '' ? text : undefined;
  };
  return {
    ...list,
    packages: families.split(list.packages[0], textOf),
    query: (scheme) => ({ ...list.query(scheme), hasStrays: false }),
  };
}
