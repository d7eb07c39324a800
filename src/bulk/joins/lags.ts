// How far installed versions are behind the releases of their packages.

import { Trait } from '../../key/traits.js';
import { readParts } from '../../schemes/errors.js';
import { DESCRIPTORS, type Scheme, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { mayHavePlatform, releaseOf } from './platforms.js';
import { PRERELEASE, SECTIONS, type SortedReleases, STRAY } from './sorted-releases.js';

const UNKNOWN = -2;

/** Some installed versions. For each query, its package or -1, and the first rank that is newer than its version. */
export interface Installed {
  readonly packageIndices: Int32Array;
  readonly newer: Int32Array;
  textOf(query: number): string;
}

/** For each query, its package's latest row or -1; whether that is newer; and how many distinct releases are newer. */
export interface Lags {
  readonly latest: Int32Array;
  readonly isBehind: Uint8Array;
  readonly behind: Uint32Array;
}

export class LagFinder {
  /** For each place, how many distinct releases there are from it to the end of its section. */
  #distinctFrom: Uint32Array | undefined;
  /**
   * For each section of releases, the latest row from there on, or -1. The next number is twice its rank, plus one if
   * it has build metadata that may break a tie.
   */
  #latest: Int32Array | undefined;

  constructor(private readonly sorted: SortedReleases) {}

  /** Fills in `lags` for the queries that have a package. */
  measure({ packageIndices, newer, textOf }: Installed, lags: Lags): void {
    if (!packageIndices.some((packageIndex) => packageIndex >= 0)) return;
    const { scheme, prerelease } = this.sorted.query;
    const countsPrereleases = prerelease === 'include';
    const mayStay = DESCRIPTORS[scheme].ecosystem?.avoidsIncompatible;
    this.#distinctFrom ??= this.#countDistinct();
    this.#latest ??= new Int32Array(this.sorted.starts.length).fill(UNKNOWN);
    const latest = this.#latest;
    for (let query = 0; query < packageIndices.length; query++) {
      if (packageIndices[query] < 0) continue;
      let section = packageIndices[query] * SECTIONS;
      if (mayStay && this.#hasStrays(section) && this.#staysIncompatible(textOf(query))) section += STRAY;
      if (latest[section] === UNKNOWN) this.#findLatest(latest, section, !countsPrereleases);
      const row = latest[section];
      lags.latest[query] = row;
      // It is negative if the latest is older, and 0 if that may differ only in its build metadata.
      const lead = (latest[section + 1] >> 1) - newer[query] + 1;
      if (row < 0 || lead < 0) continue;
      if (lead === 0 && !(latest[section + 1] & 1 && isRebuild(this.sorted.textOf(row), textOf(query), scheme)))
        continue;
      const prereleases = countsPrereleases ? this.#countFrom(section + PRERELEASE, newer[query]) : 0;
      lags.behind[query] = lead === 0 ? 1 : this.#countFrom(section, newer[query]) + prereleases;
      lags.isBehind[query] = 1;
    }
  }

  #findLatest(latest: Int32Array, section: number, prefersReleases: boolean): void {
    const place = this.sorted.latestPlace(section, prefersReleases);
    latest[section] = place < 0 ? -1 : this.sorted.rows[place];
    if (place < 0) return;
    const hasBuild = this.sorted.query.isAuto && this.sorted.textOf(this.sorted.rows[place]).includes('+');
    latest[section + 1] = 2 * this.sorted.ranks[place] + Number(hasBuild);
  }

  #hasStrays(first: number): boolean {
    return this.sorted.starts[first + STRAY] < this.sorted.starts[first + SECTIONS];
  }

  /**
   * Whether to look among the strays, where +incompatible versions are put. Go upgrades such a version only to another
   * like it.
   */
  #staysIncompatible(text: string): boolean {
    return ((readParts(text, this.sorted.query.scheme).traits ?? 0) & Trait.AvoidedBuild) !== 0;
  }

  /** How many distinct releases of a section have at least some rank. */
  #countFrom(section: number, rank: number): number {
    const place = this.sorted.placeFrom(section, rank);
    return place < this.sorted.starts[section + 1] ? (this.#distinctFrom as Uint32Array)[place] : 0;
  }

  #countDistinct(): Uint32Array {
    const { ranks, starts } = this.sorted;
    const releaseAt = (place: number): string =>
      releaseOf(this.sorted.textOf(this.sorted.rows[place]), this.sorted.query);
    // Only `tag` takes a gem's platforms for releases, and it puts them side by side.
    const isSuspect = this.sorted.query.scheme === 'tag' ? this.sorted.index.texts.map(mayHavePlatform) : undefined;
    const isSame = (place: number, next: number): boolean =>
      ranks[place] === ranks[next] ||
      (isSuspect !== undefined &&
        (isSuspect[ranks[place]] || isSuspect[ranks[next]]) &&
        releaseAt(place) === releaseAt(next));
    const counts = new Uint32Array(ranks.length);
    for (let section = 0; section + 1 < starts.length; section++) {
      for (let last = starts[section + 1] - 1, place = last; place >= starts[section]; place--)
        counts[place] = place === last ? 1 : counts[place + 1] + (isSame(place, place + 1) ? 0 : 1);
    }
    return counts;
  }
}

/** Under `auto`, ties for the latest fall to build metadata, so +k3s2 is newer than +k3s1. */
export function isRebuild(latest: string, text: string, scheme: Scheme): boolean {
  if (latest === text) return false;
  const [{ key, build }, installed] = [latest, text].map((each) => readParts(each, scheme));
  const byValue = (metadata: string): string => {
    const parts = tryParts(metadata ? `0+${metadata}` : '0', 'tag');
    // Some schemes allow metadata that `tag` does not.
    return parts instanceof Fault ? metadata : parts.key;
  };
  return key === installed.key && byValue(build) > byValue(installed.build);
}
