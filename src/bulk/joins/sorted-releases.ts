// A join is a sort and a search. Each package's rows are put in order once, and a range is then a few binary searches.

import { afterPrefix } from '../../key/format.js';
import { Trait } from '../../key/marks.js';
import { buildKey } from '../../key/order.js';
import type { Parts } from '../../key/parts.js';
import { BOTTOM, holdsSpelling, type KeyRange, TOP } from '../../range/cuts.js';
import { readParts } from '../../schemes/index.js';
import { intoBuckets, rankCount } from '../buckets.js';
import type { PackageList } from '../engine.js';
import type { Ranking } from '../latest/ranking.js';
import type { Query } from '../query.js';
import { withoutPlatform } from './platforms.js';

/** A package's rows are divided into four sections, which these bits number. */
const PRERELEASE = 1;
const STRAY = 2;
const SECTIONS = 4;

/** A range among some releases. Its cuts are ranks: those for releases, then those for prereleases. */
export interface RankRange {
  readonly releases: SortedReleases;
  readonly cuts: readonly [number[], number[]];
  readonly keys: KeyRange;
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
  readonly #ranks: Uint32Array;
  readonly #starts: Uint32Array;
  /** A row of each rank, and its key once that has been needed. */
  readonly #samples: Uint32Array;
  readonly #keys: (string | undefined)[];
  readonly #everything: RankRange;
  /** For each place, how many distinct releases there are before it. */
  #distinctBefore: Uint32Array | undefined;

  /** `judged` has the ranks less those of strays. Only the `wanted` rows are taken, or all if that is undefined. */
  constructor(
    { packages: [packages, packageCount], textOf }: PackageList,
    readonly query: Query,
    { ranks, profiles, breakTie }: Ranking,
    judged: Int32Array,
    wanted: Uint8Array | undefined,
  ) {
    this.#textOf = textOf;
    this.#breakTie = breakTie;
    const ownRanks = wanted ? ranks.map((rank, row) => (wanted[row] ? rank : -1)) : ranks;
    const sections = new Uint32Array(ranks.length);
    for (let row = 0; row < sections.length; row++) {
      const stage = profiles[row] & Trait.Prerelease ? PRERELEASE : 0;
      sections[row] = packages[row] * SECTIONS + stage + (judged[row] < 0 ? STRAY : 0);
    }

    // The ranking counts down from the highest version, and skips the versions that only other schemes' packages have.
    const samples = new Int32Array(rankCount(ownRanks)).fill(-1);
    for (let row = 0; row < ownRanks.length; row++) if (ownRanks[row] >= 0) samples[ownRanks[row]] = row;
    this.#samples = new Uint32Array(samples.filter((row) => row >= 0).reverse());
    const ascending = new Int32Array(samples.length);
    for (let rank = 0; rank < this.#samples.length; rank++) ascending[ownRanks[this.#samples[rank]]] = rank;
    const rowRanks = new Int32Array(ownRanks.length);
    for (let row = 0; row < rowRanks.length; row++) rowRanks[row] = ownRanks[row] < 0 ? -1 : ascending[ownRanks[row]];

    const byRank = intoBuckets(rowRanks, this.#samples.length).rows;
    ({ rows: this.#rows, starts: this.#starts } = intoBuckets(sections, packageCount * SECTIONS, byRank));
    this.#ranks = new Uint32Array(this.#rows.length);
    for (let place = 0; place < this.#rows.length; place++) this.#ranks[place] = rowRanks[this.#rows[place]];
    this.#keys = new Array(this.#samples.length);
    const all = [0, this.#samples.length];
    this.#everything = {
      releases: this,
      cuts: [all, all],
      keys: { releases: [BOTTOM, TOP], prereleases: [BOTTOM, TOP] },
    };
  }

  toRanks(keys: KeyRange): RankRange {
    const rankOf = (cut: string): number => this.#rankFrom(cut);
    return { releases: this, cuts: [keys.releases.map(rankOf), keys.prereleases.map(rankOf)], keys };
  }

  /** The highest row of a package in a range, or -1. A stray is the answer only if nothing else is. */
  resolve(owner: number, range: RankRange, prefersReleases: boolean): number {
    for (let section = owner * SECTIONS; section < (owner + 1) * SECTIONS; section += STRAY) {
      const release = this.#highest(section, range);
      const prerelease = prefersReleases && release >= 0 ? -1 : this.#highest(section + PRERELEASE, range);
      const place =
        release < 0 || (prerelease >= 0 && this.#ranks[prerelease] > this.#ranks[release]) ? prerelease : release;
      if (place >= 0) return this.#rows[place];
    }
    return -1;
  }

  /** How many rows `match` would give, at most. */
  countMatches(owner: number, range: RankRange): number {
    let count = 0;
    this.#eachStretch(owner, range, (start, end) => {
      count += end - start;
    });
    return count;
  }

  /** Every row of a package in a range, in ascending order. */
  match(owner: number, range: RankRange): number[] {
    const places: number[] = [];
    this.#eachStretch(owner, range, (start, end) => {
      for (let place = start; place < end; place++) if (this.#isSpelled(place, range)) places.push(place);
    });
    // The stretches are in order already, so this only merges them.
    places.sort((a, b) => this.#ranks[a] - this.#ranks[b] || this.#rows[a] - this.#rows[b]);
    return places.map((place) => this.#rows[place]);
  }

  outdated(owner: number, installed: Parts): Lag {
    const { prerelease, build, isAuto } = this.query;
    const countsPrereleases = prerelease === 'include';
    const key = build ? `${installed.key}${buildKey(installed)}0` : afterPrefix(installed.valueKey ?? installed.key);
    const newer = this.#rankFrom(key);
    const latest = this.resolve(owner, this.#everything, !countsPrereleases);
    const behind =
      this.#distinctFrom(owner * SECTIONS, newer) +
      (countsPrereleases ? this.#distinctFrom(owner * SECTIONS + PRERELEASE, newer) : 0);
    if (latest < 0 || this.#keyOfRow(latest) >= key) return { latest, isBehind: latest >= 0, behind };
    const isRebuilt = isAuto && this.#isRebuildOf(latest, installed);
    return { latest, isBehind: isRebuilt, behind: Number(isRebuilt) };
  }

  /** Under `auto`, ties for the latest fall to build metadata, so +k3s2 is newer than +k3s1. */
  #isRebuildOf(row: number, installed: Parts): boolean {
    const { key, build } = readParts(this.#textOf(row), this.query.scheme);
    const byValue = (metadata: string): string => readParts(metadata ? `0+${metadata}` : '0', 'tag').key;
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

  #eachStretch(owner: number, { cuts }: RankRange, visit: (start: number, end: number) => void): void {
    for (let section = owner * SECTIONS; section < (owner + 1) * SECTIONS; section++) {
      const ranks = cuts[section & PRERELEASE];
      for (let i = 0; i < ranks.length; i += 2)
        visit(this.#placeFrom(section, ranks[i]), this.#placeFrom(section, ranks[i + 1]));
    }
  }

  /** The place of the best row of a section that is in a range, or -1. */
  #highest(section: number, range: RankRange): number {
    const first = this.#starts[section];
    const cuts = range.cuts[section & PRERELEASE];
    for (let i = cuts.length; i > 0 && first < this.#starts[section + 1]; i -= 2) {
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

  #isSpelled(place: number, { keys }: RankRange): boolean {
    return keys.spelling === undefined || holdsSpelling(keys, this.#textOf(this.#rows[place]));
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

  /** The first rank whose key is at least this. */
  #rankFrom(key: string): number {
    let low = 0;
    for (let high = this.#samples.length; low < high; ) {
      const middle = (low + high) >>> 1;
      this.#keys[middle] ??= this.#keyOfRow(this.#samples[middle]);
      if ((this.#keys[middle] as string) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #keyOfRow(row: number): string {
    const parts = readParts(this.#textOf(row), this.query.scheme);
    return this.query.build ? parts.key + buildKey(parts) : parts.key;
  }
}
