// A join is a sort and a search. Each name's rows are put in order once, and a range is then a few binary searches.

import { afterPrefix } from '../key/format.js';
import { Trait } from '../key/marks.js';
import { buildKey } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import { BOTTOM, holdsSpelling, type KeyRange, TOP } from '../range/cuts.js';
import { readParts } from '../schemes/index.js';
import { intoBuckets, rankCount } from './buckets.js';
import type { Parsed } from './engine.js';
import type { Doubt } from './judge.js';
import { type Grouping, preferencesOf, standingsOf, verdictOf } from './latest.js';
import type { Preferences } from './leaders.js';
import type { Query } from './query.js';

/** A group's rows stand on four shelves, numbered by these bits. */
const PRERELEASE = 1;
const STRAY = 2;
const SHELVES = 4;

/** A range's cuts as ranks: those for releases, then those for prereleases. */
export interface RankRange {
  readonly cuts: readonly [number[], number[]];
  readonly keys: KeyRange;
}

/** The rows that joins look things up in. */
export class Releases {
  readonly doubts: readonly Doubt[];
  readonly #query: Query;
  readonly #textOf: (row: number) => string;
  readonly #preferences: Preferences;
  /** Shelf by shelf, the rows in ascending order, and the rank of each. */
  readonly #rows: Uint32Array;
  readonly #ranks: Uint32Array;
  readonly #starts: Uint32Array;
  /** A row of each rank, and its key once that has been needed. */
  readonly #samples: Uint32Array;
  readonly #keys: (string | undefined)[];
  /** For each place, how many distinct ranks there are before it on the shelves. */
  #distinctBefore: Uint32Array | undefined;

  constructor(parsed: Parsed, query: Query, grouping: Grouping, textOf: (row: number) => string) {
    this.#query = query;
    this.#textOf = textOf;
    this.#preferences = preferencesOf(query, textOf);
    const standings = standingsOf(parsed, query, grouping);
    const { profiles, groups, groupCount } = standings;
    const { ranks: judged, doubts } = verdictOf(parsed, query, standings, this.#preferences);
    this.doubts = doubts;
    const count = rankCount(standings.ranks);
    const ranks = new Int32Array(judged.length);
    const shelves = new Int32Array(ranks.length);
    for (let row = 0; row < shelves.length; row++) {
      // Standings count down from the highest version, and these ranks count up to it.
      ranks[row] = standings.ranks[row] < 0 ? -1 : count - 1 - standings.ranks[row];
      shelves[row] =
        groups[row] * SHELVES + (profiles[row] & Trait.Prerelease ? PRERELEASE : 0) + (judged[row] < 0 ? STRAY : 0);
    }
    const byRank = intoBuckets(ranks, count);
    ({ rows: this.#rows, starts: this.#starts } = intoBuckets(shelves, groupCount * SHELVES, byRank.rows));
    this.#ranks = new Uint32Array(this.#rows.length);
    for (let place = 0; place < this.#rows.length; place++) this.#ranks[place] = ranks[this.#rows[place]];
    this.#samples = byRank.starts.subarray(0, -1).map((start) => byRank.rows[start]);
    this.#keys = new Array(this.#samples.length);
  }

  toRanks(keys: KeyRange): RankRange {
    const rankOf = (cut: string): number => this.#rankFrom(cut);
    return { cuts: [keys.releases.map(rankOf), keys.prereleases.map(rankOf)], keys };
  }

  /** The highest row of a group in a range, or -1. A stray is the answer only if nothing else is. */
  resolve(group: number, range: RankRange, prefersReleases: boolean): number {
    for (let shelf = group * SHELVES; shelf < (group + 1) * SHELVES; shelf += STRAY) {
      const release = this.#highest(shelf, range);
      const prerelease = prefersReleases && release >= 0 ? -1 : this.#highest(shelf + PRERELEASE, range);
      const place =
        release < 0 || (prerelease >= 0 && this.#ranks[prerelease] > this.#ranks[release]) ? prerelease : release;
      if (place >= 0) return this.#rows[place];
    }
    return -1;
  }

  /** How many rows `match` would give, at most. */
  countMatches(group: number, range: RankRange): number {
    let count = 0;
    this.#eachStretch(group, range, (start, end) => {
      count += end - start;
    });
    return count;
  }

  /** Every row of a group in a range, in ascending order. */
  match(group: number, range: RankRange): number[] {
    const places: number[] = [];
    this.#eachStretch(group, range, (start, end) => {
      for (let place = start; place < end; place++) if (this.#isSpelled(place, range)) places.push(place);
    });
    // The stretches are in order already, so this only merges them.
    places.sort((a, b) => this.#ranks[a] - this.#ranks[b] || this.#rows[a] - this.#rows[b]);
    return places.map((place) => this.#rows[place]);
  }

  /** A group's latest row, or -1; whether that is newer than a version; and how many distinct releases are. */
  outdated(group: number, installed: Parts): { latest: number; isBehind: boolean; behind: number } {
    const countsPrereleases = this.#query.prerelease === 'include';
    const key = this.#query.build
      ? `${installed.key}${buildKey(installed)}0`
      : afterPrefix(installed.valueKey ?? installed.key);
    const newer = this.toRanks({ releases: [key, TOP], prereleases: [key, TOP] });
    const latest = this.resolve(group, this.#everything(), !countsPrereleases);
    const behind =
      this.#distinctFrom(group * SHELVES, newer) +
      (countsPrereleases ? this.#distinctFrom(group * SHELVES + PRERELEASE, newer) : 0);
    if (latest < 0 || this.#keyOfRow(latest) >= key) return { latest, isBehind: latest >= 0, behind };
    const isRebuilt = this.#query.isAuto && this.#isRebuildOf(latest, installed);
    return { latest, isBehind: isRebuilt, behind: Number(isRebuilt) };
  }

  /** Under `auto`, ties for the latest fall to build metadata, so +k3s2 is newer than +k3s1. */
  #isRebuildOf(row: number, installed: Parts): boolean {
    const { key, build } = readParts(this.#textOf(row), this.#query.scheme);
    const byValue = (metadata: string): string => readParts(metadata ? `0+${metadata}` : '0', 'tag').key;
    return key === installed.key && byValue(build) > byValue(installed.build);
  }

  #everything(): RankRange {
    const cuts = [0, this.#samples.length];
    return { cuts: [cuts, cuts], keys: { releases: [BOTTOM, TOP], prereleases: [BOTTOM, TOP] } };
  }

  #distinctFrom(shelf: number, { cuts: [[rank]] }: RankRange): number {
    if (!this.#distinctBefore) {
      const before = new Uint32Array(this.#ranks.length + 1);
      for (let place = 0; place < this.#ranks.length; place++) {
        before[place + 1] = before[place] + Number(this.#ranks[place] !== this.#ranks[place + 1]);
      }
      this.#distinctBefore = before;
    }
    const [start, end] = [this.#placeFrom(shelf, rank), this.#starts[shelf + 1]];
    // The last row of a shelf counts whatever stands on the next.
    return start === end ? 0 : this.#distinctBefore[end - 1] - this.#distinctBefore[start] + 1;
  }

  #eachStretch(group: number, { cuts }: RankRange, visit: (start: number, end: number) => void): void {
    for (let shelf = group * SHELVES; shelf < (group + 1) * SHELVES; shelf++) {
      const ranks = cuts[shelf & PRERELEASE];
      for (let i = 0; i < ranks.length; i += 2)
        visit(this.#placeFrom(shelf, ranks[i]), this.#placeFrom(shelf, ranks[i + 1]));
    }
  }

  /** The place of the best row of a shelf that is in a range, or -1. */
  #highest(shelf: number, range: RankRange): number {
    const first = this.#starts[shelf];
    const cuts = range.cuts[shelf & PRERELEASE];
    for (let i = cuts.length; i > 0 && first < this.#starts[shelf + 1]; i -= 2) {
      const end = this.#placeFrom(shelf, cuts[i - 1]);
      if (end === first || this.#ranks[end - 1] < cuts[i - 2]) continue;
      const isTied = end - 1 > first && this.#ranks[end - 2] === this.#ranks[end - 1];
      const start = isTied ? this.#placeFrom(shelf, this.#ranks[end - 1]) : end - 1;
      return this.#bestOfTie(start, end, range);
    }
    return -1;
  }

  #bestOfTie(start: number, end: number, range: RankRange): number {
    const { breakTie } = this.#preferences;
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

  /** The first place on a shelf whose rank is at least this. */
  #placeFrom(shelf: number, rank: number): number {
    let low = this.#starts[shelf];
    for (let high = this.#starts[shelf + 1]; low < high; ) {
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
    const parts = readParts(this.#textOf(row), this.#query.scheme);
    return this.#query.build ? parts.key + buildKey(parts) : parts.key;
  }
}
