// Finds where the bounds of a range fall among the distinct versions of some releases.

import { libraryPool } from '../../core/library.js';
import { SavedTable } from '../../core/saved-table.js';
import { afterPrefix } from '../../key/format.js';
import { buildKey } from '../../key/order.js';
import type { Parts } from '../../key/parts.js';
import type { KeyRange } from '../../range/cuts.js';
import { readParts } from '../../schemes/errors.js';
import { tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import type { Query } from '../query.js';
import { readSimpleRange, tripleOf } from './simple-range.js';

/** The core must first read every version here, which pays if it is then asked about a text for every this many. */
const VERSIONS_PER_TEXT = 64;
const FEWEST_FOR_CORE = 64;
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
  #texts: string[] | undefined;
  #table: SavedTable | undefined;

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

  /** The version of each rank. */
  get texts(): readonly string[] {
    this.#texts ??= Array.from({ length: this.count }, (_, rank) => this.textOf(rank));
    return this.#texts;
  }

  /** The first rank that is newer than a version. */
  rankAbove(parts: Parts): number {
    const { key, valueKey = key } = parts;
    return this.rankFrom(this.query.build ? `${key}${buildKey(parts)}0` : afterPrefix(valueKey));
  }

  /** `rankAbove` for many texts at once, with -1 for each that is no version. It is undefined if they are too few. */
  ranksAbove(texts: readonly string[]): Int32Array | undefined {
    const { query, count } = this;
    const fewest = Math.max(FEWEST_FOR_CORE, this.#table ? 0 : count / VERSIONS_PER_TEXT);
    if (texts.length < fewest || count === 0 || !libraryPool.isAvailable()) return undefined;
    this.#table ??= new SavedTable({ strings: this.texts }, query.scheme);
    const ignoresCount = !query.build && readParts(this.texts[0], query.scheme).valueKey !== undefined;
    return this.#table.ask((table) => table.countUpTo(texts, query, ignoresCount));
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
