// A join is a sort and a search. Each package's rows are put in order once, and a range is then a few binary searches.

import { Trait } from '../../key/traits.js';
import { holdsSpelling, type KeyRange } from '../../range/cuts.js';
import { intoGroups, rankCount } from '../counting-sort.js';
import type { PackageList } from '../engine.js';
import type { Ranking } from '../latest/ranking.js';
import { gather } from '../pick.js';
import type { Query } from '../query.js';
import { type RankCuts, RankIndex } from './rank-index.js';

/** A package's rows are divided into four sections, which these bits number. */
export const PRERELEASE = 1;
export const STRAY = 2;
export const SECTIONS = 4;

/** A range among some releases. */
export interface RankRange extends RankCuts, Pick<KeyRange, 'spelling'> {
  readonly among: SortedReleases;
  /** If it is one interval of releases and nothing else, where that starts and stops. Otherwise both are 0. */
  readonly low: number;
  readonly high: number;
}

/** The rows of the packages that have one scheme. */
export class SortedReleases {
  readonly textOf: (row: number) => string;
  readonly #breakTie: Ranking['breakTie'];
  /** Section by section, the rows in ascending order, and the rank of each, from 0 for the lowest. */
  readonly rows: Uint32Array;
  readonly ranks: Int32Array;
  readonly starts: Uint32Array;
  readonly index: RankIndex;

  /**
   * `judged` has the ranks with -1 for each stray. Only the `wanted` rows are taken, or all rows if that is undefined.
   */
  constructor(
    { packages: [packages, packageCount], textOf }: PackageList,
    readonly query: Query,
    { ranks, profiles, breakTie }: Ranking,
    judged: Int32Array,
    wanted: Uint8Array | undefined,
  ) {
    this.textOf = textOf;
    this.#breakTie = breakTie;
    const { samples, rowRanks } = ascendingRanks(ranks, wanted);
    const { rows, starts } = intoGroups([sectionsOf(packages, profiles, judged), packageCount * SECTIONS], rowRanks);
    [this.rows, this.starts, this.ranks] = [rows, starts, gather(rowRanks, rows)];
    this.index = new RankIndex(samples.length, (rank) => textOf(samples[rank]), query);
  }

  toRanks(keys: KeyRange): RankRange {
    return this.#toRange(this.index.cutsOf(keys), keys.spelling);
  }

  /** A quicker `toRanks` for the commonest ranges, under npm's prerelease rule. It is undefined for any other range. */
  simpleToRanks(text: string): RankRange | undefined {
    const cuts = this.index.cutsOfSimple(text);
    return cuts && this.#toRange(cuts);
  }

  #toRange({ releases, prereleases }: RankCuts, spelling?: string): RankRange {
    const isPlain = releases.length === 2 && prereleases.length === 0 && spelling === undefined;
    return {
      among: this,
      low: isPlain ? releases[0] : 0,
      high: isPlain ? releases[1] : 0,
      releases,
      prereleases,
      spelling,
    };
  }

  /** The highest row of a package in a range, or -1. A stray is the answer only if nothing else is. */
  resolve(packageIndex: number, range: RankRange, prefersReleases: boolean): number {
    const place = this.#resolve(packageIndex * SECTIONS, range, prefersReleases);
    return place < 0 ? -1 : this.rows[place];
  }

  /** The place of the latest row of a package's sections from `first` on, or -1. */
  latestPlace(first: number, prefersReleases: boolean): number {
    const all = [0, this.index.count];
    return this.#resolve(first, this.#toRange({ releases: all, prereleases: all }), prefersReleases);
  }

  /** The place of the best row in a range, of a package's sections from `first` on; or -1. */
  #resolve(first: number, range: RankRange, prefersReleases: boolean): number {
    for (let section = first; section <= (first | STRAY); section += STRAY) {
      const release = this.#highest(section, range);
      const prerelease = prefersReleases && release >= 0 ? -1 : this.#highest(section + PRERELEASE, range);
      const place = release < 0 || (prerelease >= 0 && this.#isBetter(prerelease, release)) ? prerelease : release;
      if (place >= 0) return place;
    }
    return -1;
  }

  /** The highest row of a package in a range that is a release, or a prerelease that `installs` accepts; or -1. */
  resolveStable(packageIndex: number, range: RankRange, installs: (prerelease: string) => boolean): number {
    const release = this.resolve(packageIndex, { ...range, prereleases: [] }, true);
    const above = release < 0 ? 0 : this.index.rankFrom(this.index.keyOf(this.textOf(release)));
    const prereleases = this.match(packageIndex, {
      ...range,
      releases: [],
      prereleases: range.prereleases.map((rank) => Math.max(rank, above)),
    });
    return prereleases.findLast((row) => installs(this.textOf(row))) ?? release;
  }

  /** The lowest and the highest version of each section of a package. */
  extremes(packageIndex: number): string[] {
    const texts: string[] = [];
    for (let section = packageIndex * SECTIONS; section < (packageIndex + 1) * SECTIONS; section++) {
      const [start, end] = [this.starts[section], this.starts[section + 1]];
      if (start < end) texts.push(this.textOf(this.rows[start]), this.textOf(this.rows[end - 1]));
    }
    return texts;
  }

  /**
   * For each query, the highest release of its package whose rank is from `lows[i]` up to `highs[i]`. It is -1 if there
   * is none, or if several rows tie.
   */
  highestReleases(packageIndices: Int32Array, lows: Int32Array, highs: Int32Array): Int32Array {
    const [starts, ranks, rows] = [this.starts, this.ranks, this.rows];
    const found = new Int32Array(lows.length).fill(-1);
    for (let query = 0; query < found.length; query++) {
      if (packageIndices[query] < 0) continue;
      const section = packageIndices[query] * SECTIONS;
      const place = this.placeFrom(section, highs[query]) - 1;
      if (place < starts[section] || ranks[place] < lows[query]) continue;
      if (place === starts[section] || ranks[place - 1] !== ranks[place]) found[query] = rows[place];
    }
    return found;
  }

  /** How many rows `match` would give, at most. */
  countMatches(packageIndex: number, range: RankRange): number {
    let count = 0;
    this.#eachStretch(packageIndex, range, (start, end) => {
      count += end - start;
    });
    return count;
  }

  /** Every row of a package in a range, in ascending order. */
  match(packageIndex: number, range: RankRange): number[] {
    const places: number[] = [];
    this.#eachStretch(packageIndex, range, (start, end) => {
      for (let place = start; place < end; place++) if (this.#isSpelled(place, range)) places.push(place);
    });
    // The stretches are in order already, so this only merges them.
    places.sort((a, b) => this.ranks[a] - this.ranks[b] || this.rows[a] - this.rows[b]);
    return places.map((place) => this.rows[place]);
  }

  #eachStretch(packageIndex: number, range: RankRange, visit: (start: number, end: number) => void): void {
    for (let section = packageIndex * SECTIONS; section < (packageIndex + 1) * SECTIONS; section++) {
      const ranks = section & PRERELEASE ? range.prereleases : range.releases;
      for (let i = 0; i < ranks.length; i += 2)
        visit(this.placeFrom(section, ranks[i]), this.placeFrom(section, ranks[i + 1]));
    }
  }

  /** The place of the best row of a section that is in a range, or -1. */
  #highest(section: number, range: RankRange): number {
    const first = this.starts[section];
    if (first === this.starts[section + 1]) return -1;
    const cuts = section & PRERELEASE ? range.prereleases : range.releases;
    for (let i = cuts.length; i > 0; i -= 2) {
      const end = this.placeFrom(section, cuts[i - 1]);
      if (end === first || this.ranks[end - 1] < cuts[i - 2]) continue;
      const isTied = end - 1 > first && this.ranks[end - 2] === this.ranks[end - 1];
      const start = isTied ? this.placeFrom(section, this.ranks[end - 1]) : end - 1;
      return this.#bestOfTie(start, end, range);
    }
    return -1;
  }

  #bestOfTie(start: number, end: number, range: RankRange): number {
    let best = -1;
    for (let place = start; place < end && (best < 0 || this.#breakTie); place++)
      if (this.#isSpelled(place, range) && (best < 0 || this.#isBetter(place, best))) best = place;
    return best;
  }

  /** Ties go as they do in `latest`. A prerelease can tie with a release, as nightly-1.0 does with alpine1.0. */
  #isBetter(place: number, other: number): boolean {
    const { ranks, rows } = this;
    if (ranks[place] !== ranks[other]) return ranks[place] > ranks[other];
    return (this.#breakTie?.(rows[place], rows[other]) || rows[place] - rows[other]) < 0;
  }

  #isSpelled(place: number, range: RankRange): boolean {
    return range.spelling === undefined || holdsSpelling(range, this.textOf(this.rows[place]));
  }

  /** The first place in a section whose rank is at least this. */
  placeFrom(section: number, rank: number): number {
    let low = this.starts[section];
    for (let high = this.starts[section + 1]; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.ranks[middle] < rank) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/**
 * Renumbers ranks, which count down from the highest version and have gaps, so that they count up with none. `samples`
 * has one row of each new rank.
 */
function ascendingRanks(
  ranks: Int32Array,
  wanted: Uint8Array | undefined,
): { samples: Int32Array; rowRanks: Int32Array } {
  const own = wanted ? ranks.map((rank, row) => (wanted[row] ? rank : -1)) : ranks;
  const rows = lastRowOfEach(own);
  const [ascending, found] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  let count = 0;
  for (let rank = rows.length - 1; rank >= 0; rank--) {
    if (rows[rank] < 0) continue;
    ascending[rank] = count;
    found[count++] = rows[rank];
  }
  return { samples: found.subarray(0, count), rowRanks: gather(ascending, own) };
}

function lastRowOfEach(ranks: Int32Array): Int32Array {
  const rows = new Int32Array(rankCount(ranks)).fill(-1);
  for (let row = 0; row < ranks.length; row++) if (ranks[row] >= 0) rows[ranks[row]] = row;
  return rows;
}

function sectionsOf(packages: Uint32Array, profiles: Uint32Array, judged: Int32Array): Uint32Array {
  const sections = new Uint32Array(judged.length);
  for (let row = 0; row < sections.length; row++) {
    const stage = profiles[row] & Trait.Prerelease ? PRERELEASE : 0;
    sections[row] = packages[row] * SECTIONS + stage + (judged[row] < 0 ? STRAY : 0);
  }
  return sections;
}
