// Ranks rows under the schemes of their packages, and finds the best of each group from the ranks alone.

import type { Grouping } from '../../core/question.js';
import { compareValues } from '../../key/order.js';
import { Trait } from '../../key/traits.js';
import { tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { nameOf } from '../../version/family.js';
import { intoBuckets, rankCount } from '../counting-sort.js';
import type { PackageList } from '../engine.js';
import type { Query } from '../query.js';
import { askEachScheme, type PackageSchemes } from './schemes.js';

export interface Ranking {
  /** From 0 for the highest version, and -1 for a row that takes no part. Only ranks within one package compare. */
  readonly ranks: Int32Array;
  readonly profiles: Uint32Array;
  /** Whether a group that has a release gives only releases. */
  readonly prefersReleases: boolean;
  /** Negative if the first of two rows of one rank is to be preferred. Without it, or at 0, the earlier row is. */
  readonly breakTie: ((row: number, other: number) => number) | undefined;
}

/**
 * The query that ranks rows. It ranks prereleases even under `fallback`, since each group decides later whether they
 * count.
 */
export function rankingQuery(query: Query): Query {
  return { ...query, descending: true, prerelease: query.prerelease === 'exclude' ? 'exclude' : 'include' };
}

export function rankRows(list: PackageList, schemes: PackageSchemes): Ranking {
  let query: Query | undefined;
  const [ranks, profiles] = askEachScheme(list, schemes, (parsed, asked) => {
    query = asked;
    return [parsed.ranks(rankingQuery(query)), parsed.profiles()];
  });
  const breakTie = query?.isAuto ? bySpelling(list.textOf) : undefined;
  return { ranks, profiles, prefersReleases: query?.prerelease === 'fallback', breakTie };
}

/** Orders rows of equal precedence by their text alone, so that their order in the input does not matter. */
function bySpelling(textOf: (row: number) => string): (row: number, other: number) => number {
  const preferenceOf = memoized((text) => {
    const parts = tryParts(text, 'vcs');
    if (parts instanceof Fault) return '';
    return parts.key + Number(nameOf(parts.prefix) === '') + Number(parts.suffix === '');
  });
  const spellingOf = memoized((row: number) => ({ text: textOf(row), preference: '' }));
  return (row, other) => {
    const [a, b] = [spellingOf(row), spellingOf(other)];
    if (a.text === b.text) return 0;
    a.preference ||= preferenceOf(a.text);
    b.preference ||= preferenceOf(b.text);
    return compareValues(b.preference, a.preference) || b.text.length - a.text.length || compareValues(b.text, a.text);
  };
}

/** Negative if the first of two rows of one package is the better, and 0 if they tie. */
export function compareRows({ ranks, profiles, prefersReleases }: Ranking, row: number, other: number): number {
  const stageBit = prefersReleases ? Trait.Prerelease : 0;
  return (profiles[row] & stageBit) - (profiles[other] & stageBit) || ranks[row] - ranks[other];
}

/** For each group its best row, or -1. */
export function bestRows(ranking: Ranking, [groups, groupCount]: Grouping): Int32Array {
  const { ranks, breakTie } = ranking;
  const best = new Int32Array(groupCount).fill(-1);
  const tied: number[] = [];
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] < 0) continue;
    const other = best[groups[row]];
    const order = other < 0 ? -1 : compareRows(ranking, row, other);
    if (order < 0) best[groups[row]] = row;
    else if (order === 0 && breakTie) tied.push(row);
  }
  // Breaking a tie needs the texts, so it waits until the tie is known to be for first place.
  for (const row of tied) {
    const other = best[groups[row]];
    if (compareRows(ranking, row, other) === 0 && (breakTie?.(row, other) ?? 0) < 0) best[groups[row]] = row;
  }
  return best;
}

/** How many rows of each group are wanted. */
export interface Quota {
  readonly limit: number;
  /**
   * Set if only one row of each version is wanted. It numbers the rows' names, and rows with different names are not
   * repeats.
   */
  readonly unique?: (ranking: Ranking) => Uint32Array | undefined;
}

/** The best rows of each group, best first, in group order. */
export function topRows(ranking: Ranking, grouping: Grouping, { limit, unique }: Quota): Uint32Array {
  if (limit === 1) {
    const best = bestRows(ranking, grouping);
    let count = 0;
    for (let group = 0; group < best.length; group++) if (best[group] >= 0) best[count++] = best[group];
    return new Uint32Array(best.buffer, 0, count);
  }
  const { ranks, profiles, prefersReleases, breakTie } = ranking;
  const names = unique?.(ranking);
  const { rows, starts } = intoBuckets(...grouping, intoBuckets(ranks, rankCount(ranks)).rows);
  const isRelease = (row: number): boolean => (profiles[row] & Trait.Prerelease) === 0;
  const seen = new Set<number | undefined>();
  let count = 0;
  for (let group = 0; group < grouping[1]; group++) {
    let members = rows.subarray(starts[group], starts[group + 1]);
    if (prefersReleases && members.some(isRelease)) members = members.filter(isRelease);
    for (let start = 0, end = 0, full = count + limit; start < members.length && count < full; start = end) {
      while (end < members.length && ranks[members[end]] === ranks[members[start]]) end++;
      const isTied = end - start > 1;
      if (isTied && breakTie) members.subarray(start, end).sort(breakTie);
      if (isTied && unique) seen.clear();
      for (let i = start; i < end && count < full; i++) {
        const isRepeat = isTied && unique && seen.size === seen.add(names?.[members[i]]).size;
        // Writing into `rows` is safe: `count` never passes the position that is being read.
        if (!isRepeat) rows[count++] = members[i];
      }
    }
  }
  return rows.subarray(0, count);
}
