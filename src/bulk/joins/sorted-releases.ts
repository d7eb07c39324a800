// A join is a sort and a search. Each package's rows are put in order once, and a range is then a few binary searches.

import { afterPrefix } from '../../key/format.js';
import { buildKey } from '../../key/order.js';
import type { Parts } from '../../key/parts.js';
import { Trait } from '../../key/traits.js';
import { holdsSpelling, type KeyRange } from '../../range/cuts.js';
import { DESCRIPTORS, readParts, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { intoBuckets, rankCount } from '../counting-sort.js';
import type { PackageList } from '../engine.js';
import type { Ranking } from '../latest/ranking.js';
import type { Query } from '../query.js';
import { highestRows } from './batch-search.js';
import { withoutPlatform } from './platforms.js';
import { type RankCuts, RankIndex } from './rank-index.js';

/** A package's rows are divided into four sections, which these bits number. */
const PRERELEASE = 1;
const STRAY = 2;
const SECTIONS = 4;

/** A range among some releases. */
export interface RankRange extends RankCuts, Pick<KeyRange, 'spelling'> {
  readonly among: SortedReleases;
}

export interface Lag {
  /** The package's latest row, or -1. */
  readonly latest: number;
  /** Whether that is newer than the installed version. */
  readonly isBehind: boolean;
  /** How many distinct releases are newer. */
  readonly behind: number;
}

/** The rows of the packages that have one scheme. */
export class SortedReleases {
  readonly #textOf: (row: number) => string;
  readonly #breakTie: Ranking['breakTie'];
  /** Section by section, the rows in ascending order, and the rank of each, from 0 for the lowest. */
  readonly #rows: Uint32Array;
  readonly #ranks: Int32Array;
  readonly #starts: Uint32Array;
  readonly #index: RankIndex;
  readonly #everything: RankRange;
  /** For each place, how many distinct releases there are before it. */
  #distinctBefore: Uint32Array | undefined;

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
    this.#textOf = textOf;
    this.#breakTie = breakTie;
    const { samples, rowRanks } = ascendingRanks(ranks, wanted);
    const byRank = intoBuckets(rowRanks, samples.length).rows;
    const { rows, starts } = intoBuckets(sectionsOf(packages, profiles, judged), packageCount * SECTIONS, byRank);
    [this.#rows, this.#starts, this.#ranks] = [rows, starts, gather(rowRanks, rows)];
    this.#index = new RankIndex(samples.length, (rank) => textOf(samples[rank]), query);
    this.#everything = this.#toRange({ releases: [0, samples.length], prereleases: [0, samples.length] });
  }

  toRanks(keys: KeyRange): RankRange {
    return this.#toRange(this.#index.cutsOf(keys), keys.spelling);
  }

  /** A quicker `toRanks` for the commonest ranges, under npm's prerelease rule. It is undefined for any other range. */
  simpleToRanks(text: string): RankRange | undefined {
    const cuts = this.#index.cutsOfSimple(text);
    return cuts && this.#toRange(cuts);
  }

  #toRange({ releases, prereleases }: RankCuts, spelling?: string): RankRange {
    return { among: this, releases, prereleases, spelling };
  }

  /** The highest row of a package in a range, or -1. A stray is the answer only if nothing else is. */
  resolve(packageIndex: number, range: RankRange, prefersReleases: boolean, first = 0): number {
    for (let section = packageIndex * SECTIONS + first; section < (packageIndex + 1) * SECTIONS; section += STRAY) {
      const release = this.#highest(section, range);
      const prerelease = prefersReleases && release >= 0 ? -1 : this.#highest(section + PRERELEASE, range);
      const place =
        release < 0 || (prerelease >= 0 && this.#ranks[prerelease] > this.#ranks[release]) ? prerelease : release;
      if (place >= 0) return this.#rows[place];
    }
    return -1;
  }

  /** The highest row of a package in a range that is a release, or a prerelease that `installs` accepts; or -1. */
  resolveStable(packageIndex: number, range: RankRange, installs: (prerelease: string) => boolean): number {
    const release = this.resolve(packageIndex, { ...range, prereleases: [] }, true);
    const above = release < 0 ? 0 : this.#index.rankFrom(this.#index.keyOf(this.#textOf(release)));
    const prereleases = this.match(packageIndex, {
      ...range,
      releases: [],
      prereleases: range.prereleases.map((rank) => Math.max(rank, above)),
    });
    return prereleases.findLast((row) => installs(this.#textOf(row))) ?? release;
  }

  /** The lowest and the highest version of each section of a package. */
  extremes(packageIndex: number): string[] {
    const texts: string[] = [];
    for (let section = packageIndex * SECTIONS; section < (packageIndex + 1) * SECTIONS; section++) {
      const [start, end] = [this.#starts[section], this.#starts[section + 1]];
      if (start < end) texts.push(this.#textOf(this.#rows[start]), this.#textOf(this.#rows[end - 1]));
    }
    return texts;
  }

  /** `highestRows` among the releases of each of `packageIndices`. */
  highestReleases(packageIndices: Int32Array, numbers: Uint32Array, intervals: Int32Array): Int32Array {
    const sections = { starts: this.#starts, ranks: this.#ranks, rows: this.#rows, perPackage: SECTIONS };
    return highestRows(sections, { packageIndices, numbers, intervals });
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
    places.sort((a, b) => this.#ranks[a] - this.#ranks[b] || this.#rows[a] - this.#rows[b]);
    return places.map((place) => this.#rows[place]);
  }

  outdated(packageIndex: number, installed: Parts): Lag {
    const { prerelease, build, isAuto } = this.query;
    const countsPrereleases = prerelease === 'include';
    const key = build ? `${installed.key}${buildKey(installed)}0` : afterPrefix(installed.valueKey ?? installed.key);
    const newer = this.#index.rankFrom(key);
    const first = this.#staysIncompatible(packageIndex, installed) ? STRAY : 0;
    const section = packageIndex * SECTIONS + first;
    const latest = this.resolve(packageIndex, this.#everything, !countsPrereleases, first);
    const behind =
      this.#distinctFrom(section, newer) + (countsPrereleases ? this.#distinctFrom(section + PRERELEASE, newer) : 0);
    if (latest < 0 || this.#index.keyOf(this.#textOf(latest)) >= key) return { latest, isBehind: latest >= 0, behind };
    const isRebuilt = isAuto && this.#isRebuildOf(latest, installed);
    return { latest, isBehind: isRebuilt, behind: Number(isRebuilt) };
  }

  /**
   * Whether to look among the strays, where +incompatible versions are put. Go upgrades such a version only to another
   * like it.
   */
  #staysIncompatible(packageIndex: number, { traits = 0 }: Parts): boolean {
    if (!(traits & Trait.AvoidedBuild && DESCRIPTORS[this.query.scheme].ecosystem?.avoidsIncompatible)) return false;
    return this.#starts[packageIndex * SECTIONS + STRAY] < this.#starts[(packageIndex + 1) * SECTIONS];
  }

  /** Under `auto`, ties for the latest fall to build metadata, so +k3s2 is newer than +k3s1. */
  #isRebuildOf(row: number, installed: Parts): boolean {
    const { key, build } = readParts(this.#textOf(row), this.query.scheme);
    const byValue = (metadata: string): string => {
      const parts = tryParts(metadata ? `0+${metadata}` : '0', 'tag');
      // Some schemes allow metadata that `tag` does not.
      return parts instanceof Fault ? metadata : parts.key;
    };
    return key === installed.key && byValue(build) > byValue(installed.build);
  }

  #distinctFrom(section: number, rank: number): number {
    this.#distinctBefore ??= this.#countDistinct();
    const [start, end] = [this.#placeFrom(section, rank), this.#starts[section + 1]];
    // A section's last release is always distinct, even if the next section starts with an equal version.
    return start === end ? 0 : this.#distinctBefore[end - 1] - this.#distinctBefore[start] + 1;
  }

  #countDistinct(): Uint32Array {
    const ranks = this.#ranks;
    const releaseAt = (place: number): string => withoutPlatform(this.#textOf(this.#rows[place]), this.query);
    // Only `tag` takes a gem's platforms for releases, and it puts them side by side.
    const hasPlatforms = this.query.scheme === 'tag';
    const before = new Uint32Array(ranks.length);
    for (let place = 1; place < ranks.length; place++) {
      const isSame = ranks[place] === ranks[place - 1] || (hasPlatforms && releaseAt(place) === releaseAt(place - 1));
      before[place] = before[place - 1] + Number(!isSame);
    }
    return before;
  }

  #eachStretch(packageIndex: number, range: RankRange, visit: (start: number, end: number) => void): void {
    for (let section = packageIndex * SECTIONS; section < (packageIndex + 1) * SECTIONS; section++) {
      const ranks = section & PRERELEASE ? range.prereleases : range.releases;
      for (let i = 0; i < ranks.length; i += 2)
        visit(this.#placeFrom(section, ranks[i]), this.#placeFrom(section, ranks[i + 1]));
    }
  }

  /** The place of the best row of a section that is in a range, or -1. */
  #highest(section: number, range: RankRange): number {
    const first = this.#starts[section];
    if (first === this.#starts[section + 1]) return -1;
    const cuts = section & PRERELEASE ? range.prereleases : range.releases;
    for (let i = cuts.length; i > 0; i -= 2) {
      const end = this.#placeFrom(section, cuts[i - 1]);
      if (end === first || this.#ranks[end - 1] < cuts[i - 2]) continue;
      const isTied = end - 1 > first && this.#ranks[end - 2] === this.#ranks[end - 1];
      const start = isTied ? this.#placeFrom(section, this.#ranks[end - 1]) : end - 1;
      return this.#bestOfTie(start, end, range);
    }
    return -1;
  }

  #bestOfTie(start: number, end: number, range: RankRange): number {
    const breakTie = this.#breakTie;
    let best = -1;
    for (let place = start; place < end && (best < 0 || breakTie); place++) {
      if (!this.#isSpelled(place, range)) continue;
      if (best < 0 || (breakTie && breakTie(this.#rows[place], this.#rows[best]) < 0)) best = place;
    }
    return best;
  }

  #isSpelled(place: number, range: RankRange): boolean {
    return range.spelling === undefined || holdsSpelling(range, this.#textOf(this.#rows[place]));
  }

  /** The first place in a section whose rank is at least this. */
  #placeFrom(section: number, rank: number): number {
    let low = this.#starts[section];
    for (let high = this.#starts[section + 1]; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.#ranks[middle] < rank) low = middle + 1;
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

/** The value at each index, and -1 for an index of -1. */
function gather(values: Int32Array, indices: Int32Array | Uint32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) gathered[i] = indices[i] < 0 ? -1 : values[indices[i]];
  return gathered;
}

function sectionsOf(packages: Uint32Array, profiles: Uint32Array, judged: Int32Array): Int32Array {
  const sections = new Int32Array(judged.length);
  for (let row = 0; row < sections.length; row++) {
    const stage = profiles[row] & Trait.Prerelease ? PRERELEASE : 0;
    sections[row] = packages[row] * SECTIONS + stage + (judged[row] < 0 ? STRAY : 0);
  }
  return sections;
}
