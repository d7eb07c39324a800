// Answers `resolve`, `match` and `outdated` from a list of releases, for both the library's catalog and the command.

import type { KeyRange } from '../../range/cuts.js';
import { DESCRIPTORS, type Scheme, tryParts, tryRange } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { tabulated } from '../distinct.js';
import type { PackageList } from '../engine.js';
import { countAll } from '../latest/counts.js';
import type { Doubt } from '../latest/judge.js';
import { judgeRows } from '../latest/latest.js';
import { rankRows } from '../latest/ranking.js';
import { firstSchemeOf, PackageSchemes, undottedVersionCount } from '../latest/schemes.js';
import { refusedInPackages } from '../list-scheme.js';
import { gather } from '../pick.js';
import type { BulkOptions, ListScheme } from '../query.js';
import { Subgroups } from '../subgroups.js';
import { epochsOfBounds, hasEpoch, lacksEpoch, tryAdvisoryRange } from './advisory-range.js';
import { LagFinder, type Lags } from './lags.js';
import { hasPlatforms, releaseOf, withoutPlatform } from './platforms.js';
import { NOT_ASKED, type Queries, type QueryText, recall, remember } from './queries.js';
import { type RankRange, SortedReleases } from './sorted-releases.js';

/** The simple ranges that mean the same to `match` as to `resolve`, so that `match` can take the short cut too. */
const KEEPS_NPM_RULE = /^[~^]|^\d+\.\d+\.\d+$/;

export interface ReleaseOptions extends Pick<BulkOptions, 'prerelease'> {
  /** A number for the family of each row. If it is given, each family is a package of its own, with no strays. */
  readonly families?: Uint32Array | undefined;
  /** The scheme of each package. It must be given if the list has only some of the input's packages. */
  readonly schemes?: PackageSchemes | undefined;
  /** Whether the scheme is only a guess, so that what it cannot read is tried as tags. */
  readonly isGuessed?: boolean | undefined;
  /** Whether only `match` will be asked, to which strays are rows like any other. */
  readonly onlyMatches?: boolean;
  /** The rows that are an answer only if no other is. */
  readonly avoided?: readonly number[] | undefined;
}

/** Reads the releases under a scheme, and passes them to `use`. The list is valid only during that call. */
export type ListLender = <Result>(reading: ListScheme, use: (list: PackageList) => Result) => Result;

/** A version among some releases, and the first of their ranks that is newer. */
interface RankVersion {
  readonly among: SortedReleases;
  readonly newer: number;
}

/** The rows that joins look things up in. A package is given by its number, or by -1 if it has no row. */
export class Releases {
  readonly schemes: PackageSchemes;
  readonly doubts: readonly Doubt[];
  /** The first row with no version that the options do not allow. */
  readonly refusedRow: number | undefined;
  /** How many rows that `tag` refuses were read as `vcs`. */
  readonly undottedCount: number;
  /** The sorted releases of each scheme that is used. */
  readonly #sorted: readonly SortedReleases[];
  /**
   * The rows sorted as tags. They answer a query that only `tag` can read about a package that `auto` found to be
   * SemVer.
   */
  #asTags: SortedReleases | undefined;
  readonly #finderOf = memoized((sorted: SortedReleases) => new LagFinder(sorted));
  readonly #families: Subgroups | undefined;
  readonly #familiesOf = tabulated((added: readonly QueryText<RankVersion>[]) =>
    added.map(({ family }) => family ?? 0),
  );
  /** For each of `#sorted`, a function that gives the first rank above each version, or -1. */
  readonly #newer: readonly ((texts: readonly QueryText<RankVersion>[]) => Int32Array)[];

  constructor(
    private readonly lend: ListLender,
    private readonly reading: ListScheme,
    private readonly options: ReleaseOptions,
  ) {
    this.#families = options.families && new Subgroups();
    [this.schemes, this.doubts, this.#sorted, this.refusedRow, this.undottedCount] = lend(reading, (whole) => {
      const families = this.#families?.split(whole.packages[0], options.families as Uint32Array);
      const list = families
        ? withoutStrays({ ...whole, packages: families })
        : options.onlyMatches
          ? withoutStrays(whole)
          : whole;
      const query = list.query(firstSchemeOf(reading));
      const counts = { ...countAll(list, reading), schemes: options.schemes };
      const { summaries, schemes, ranking, judged, doubts } = judgeRows({ list, counts }, reading);
      const refused = refusedInPackages(list.parsed, query, (row) => schemes.of(list.packages[0][row]));
      const preferred = options.avoided?.length ? judged.slice() : judged;
      for (const row of options.avoided ?? []) preferred[row] = -1;
      const sort = (scheme: Scheme): SortedReleases =>
        new SortedReleases(list, list.query(scheme), ranking, preferred, schemes.rowsOf(scheme, list));
      return [schemes, doubts, schemes.used.map(sort), refused, undottedVersionCount(reading, summaries)] as const;
    });
    this.#newer = this.#sorted.map((sorted) => tabulated((added) => this.#ranksAbove(sorted, added)));
  }

  /** For each query, the highest row of its package in its range, or -1. */
  resolve({ packageIndices, numbers, texts, onFault }: Queries<QueryText<RankRange>>): Int32Array {
    // Most ranges are one interval of releases, and those are searched for all at once.
    const [lows, highs] = this.#bounds.map((boundsOf) => gather(boundsOf(texts), numbers));
    const rows = this.#sorted[0].highestReleases(packageIndices, lows, highs);
    for (let query = 0; query < rows.length; query++) {
      const packageIndex = packageIndices[query];
      if (rows[query] >= 0 || packageIndex === NOT_ASKED) continue;
      const range = this.#read(packageIndex, texts[numbers[query]], this.#readRange);
      if (range instanceof Fault) onFault(query, range);
      else if (packageIndex >= 0) rows[query] = this.#resolveOne(packageIndex, range, texts[numbers[query]].text);
    }
    return rows;
  }

  readonly #bounds = (['low', 'high'] as const).map((bound) =>
    tabulated((added: readonly QueryText<RankRange>[]) =>
      added.map((asked) => {
        const range = this.#readUnder(0, asked, this.#readRange);
        return range instanceof Fault || range.among !== this.#sorted[0] ? 0 : range[bound];
      }),
    ),
  );

  #resolveOne(packageIndex: number, range: RankRange, text: string): number {
    const { prerelease } = this.options;
    const tool = prerelease ? undefined : DESCRIPTORS[range.among.query.scheme].ecosystem;
    if (tool?.installs)
      return range.among.resolveStable(packageIndex, range, tool.installs.bind(null, plainText(text, range.among)));
    return range.among.resolve(packageIndex, range, tool?.avoidsPrereleases ?? prerelease === 'fallback');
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

  /** How far behind its package each installed version is. */
  outdated(queries: Queries<QueryText<RankVersion>>): Lags {
    const { length } = queries.numbers;
    const lags = {
      latest: new Int32Array(length).fill(-1),
      isBehind: new Uint8Array(length),
      behind: new Uint32Array(length),
    };
    const { packageIndices, numbers, texts } = queries;
    const [newer, readers] = this.#readInstalled(queries);
    const groups = this.#families?.findEach(packageIndices, gather(this.#familiesOf(texts), numbers)) ?? packageIndices;
    const textOf = (query: number): string => releaseOf(texts[numbers[query]].text, this.#sorted[0].query);
    for (const [index, sorted] of [...this.#sorted, this.#asTags].entries())
      if (sorted)
        this.#finderOf(sorted).measure({ packageIndices: whereEqual(readers, index, groups), newer, textOf }, lags);
    return lags;
  }

  /** For each query, the first rank that is newer; and the index of the releases that it is a rank of, or -1. */
  #readInstalled({ packageIndices, numbers, texts, onFault }: Queries<QueryText<RankVersion>>): Int32Array[] {
    const found = [new Int32Array(numbers.length), new Int32Array(numbers.length).fill(-1)];
    const [[newer, readers], ofTexts] = [found, this.#newer.map((newerOf) => newerOf(texts))];
    for (let query = 0; query < numbers.length; query++) {
      if (packageIndices[query] === NOT_ASKED) continue;
      const index = this.schemes.indexOf(packageIndices[query]);
      newer[query] = ofTexts[index][numbers[query]];
      readers[query] = index;
      if (newer[query] >= 0) continue;
      const read = this.#readUnder(index, texts[numbers[query]], this.#readVersion);
      if (read instanceof Fault) onFault(query, read);
      else newer[query] = read.newer;
      if (read instanceof Fault || read.among !== this.#sorted[index])
        readers[query] = read instanceof Fault ? -1 : ofTexts.length;
    }
    return found;
  }

  /** The core reads the versions. It leaves to `#readVersion` those that it refuses, or all if they are few. */
  #ranksAbove({ index, query }: SortedReleases, added: readonly QueryText<RankVersion>[]): Int32Array {
    return index.ranksAbove(added.map(({ text }) => releaseOf(text, query))) ?? new Int32Array(added.length).fill(-1);
  }

  #read<Read>(packageIndex: number, asked: QueryText<Read>, reader: Reader<Read>): Read | Fault {
    return this.#readUnder(this.schemes.indexOf(packageIndex), asked, reader);
  }

  #readUnder<Read>(index: number, asked: QueryText<Read>, reader: Reader<Read>): Read | Fault {
    return recall(asked, index) ?? remember(asked, index, this.#readNew(index, asked, reader));
  }

  #readNew<Read>(index: number, asked: QueryText<Read>, reader: Reader<Read>): Read | Fault {
    const own = this.#sorted[index];
    let read = reader(plainText(asked.text, own), own.query.scheme, () => own);
    if (
      read instanceof Fault &&
      ((this.reading === 'auto' && own.query.scheme === 'semver') || this.options.isGuessed)
    ) {
      const asTag = reader(asked.text, 'tag', () => this.#sortAsTags());
      if (!(asTag instanceof Fault)) read = asTag;
    }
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

  readonly #readVersion: Reader<RankVersion> = (written, scheme, sorted) => {
    const text = releaseOf(written, this.#sorted[0].query);
    const parts = tryParts(text, scheme);
    return parts instanceof Fault ? parts : { among: sorted(), newer: sorted().index.rankAbove(parts) };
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

const plainText = (text: string, { query }: SortedReleases): string =>
  hasPlatforms(query.scheme) ? withoutPlatform(text) : text;

function toRanks(keys: KeyRange | Fault, sorted: () => SortedReleases): RankRange | Fault {
  return keys instanceof Fault ? keys : sorted().toRanks(keys);
}

/** The values whose key is the one wanted, with -1 in place of each other. */
function whereEqual(keys: Int32Array, wanted: number, values: Int32Array): Int32Array {
  const chosen = new Int32Array(values.length);
  for (let i = 0; i < chosen.length; i++) chosen[i] = keys[i] === wanted ? values[i] : -1;
  return chosen;
}

function withoutStrays(list: PackageList): PackageList {
  return { ...list, query: (scheme) => ({ ...list.query(scheme), hasStrays: false }) };
}
