// Finds where the bounds of a range fall among the distinct versions of some releases.

import { afterPrefix } from '../../key/format.js';
import { buildKey } from '../../key/order.js';
import type { KeyRange } from '../../range/cuts.js';
import { readParts, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import type { Query } from '../query.js';
import { readSimpleRange, tripleOf } from './simple-range.js';

const NO_CUTS: readonly number[] = [];

/** The ranks at which a range's intervals start and stop, for releases and for prereleases. */
export interface RankCuts {
  readonly releases: readonly number[];
  readonly prereleases: readonly number[];
}

/** Ranks count from 0 for the lowest version. A version is read only when a search first meets it. */
export class RankIndex {
  readonly #keys: (string | undefined)[];
  readonly #triples: Float64Array;

  constructor(
    readonly count: number,
    private readonly textOf: (rank: number) => string,
    private readonly query: Query,
  ) {
    this.#keys = new Array(count);
    this.#triples = new Float64Array(count).fill(-1);
  }

  cutsOf({ releases, prereleases }: KeyRange): RankCuts {
    const rankOf = (cut: string): number => this.rankFrom(cut);
    const ranks = releases.map(rankOf);
    // A plain interval has the same cuts for both.
    return {
      releases: ranks,
      prereleases: prereleases.map((cut, i) => (cut === releases[i] ? ranks[i] : rankOf(cut))),
    };
  }

  /**
   * A quicker `cutsOf` for a SemVer range of one term, under npm's prerelease rule. It is undefined for any other
   * range.
   */
  cutsOfSimple(text: string): RankCuts | undefined {
    const range = readSimpleRange(text);
    if (!range) return undefined;
    const low = this.#rankOfTriple(range.low);
    if (!range.prerelease) return { releases: [low, this.#rankOfTriple(range.high)], prereleases: NO_CUTS };

    const parts = tryParts(range.prerelease, 'semver');
    if (parts instanceof Fault) return undefined;
    const next = this.#rankOfTriple(range.low + 1);
    const first = this.rankFrom(parts.key, low, next);
    if (range.isExact)
      return { releases: NO_CUTS, prereleases: [first, this.rankFrom(afterPrefix(parts.key), first, next)] };
    return { releases: [low, this.#rankOfTriple(range.high)], prereleases: [first, next] };
  }

  /** The first rank whose key is at least `key`. The caller may know that the answer is between `low` and `high`. */
  rankFrom(key: string, low = 0, high = this.count): number {
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#keyAt(middle) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #keyAt(rank: number): string {
    this.#keys[rank] ??= this.keyOf(this.textOf(rank));
    return this.#keys[rank];
  }

  keyOf(text: string): string {
    const parts = readParts(text, this.query.scheme);
    return this.query.build ? parts.key + buildKey(parts) : parts.key;
  }

  #rankOfTriple(triple: number): number {
    const triples = this.#triples;
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (triples[middle] < 0) triples[middle] = tripleOf(this.textOf(middle));
      if (triples[middle] < triple) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
