// Ranks rows under the schemes of their packages, and finds the best of each group from the ranks alone.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { intoGroups } from '../counting-sort.js';
import type { PackageList } from '../engine.js';
import type { Query } from '../query.js';
import { askEachScheme, type PackageSchemes } from './schemes.js';
import { Spellings } from './spellings.js';

export interface Ranking {
  /** From 0 for the highest version, and -1 for a row that takes no part. Only ranks within one package compare. */
  readonly ranks: Int32Array;
  readonly profiles: Uint32Array;
  /** Whether a group that has a release gives only releases. */
  readonly prefersReleases: boolean;
  readonly spellings: Spellings;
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
  const spellings = new Spellings(list.textOf, profiles);
  const [bySpelling, ties] = [query?.isAuto ? spellings.compare : undefined, list.tieRanks?.()];
  const breakTie: Ranking['breakTie'] = ties
    ? (row, other) => ties[row] - ties[other] || (bySpelling?.(row, other) ?? 0)
    : bySpelling;
  return { ranks, profiles, prefersReleases: query?.prerelease === 'fallback', spellings, breakTie };
}

/** Negative if the first of two rows of one package is the better, and 0 if they tie. */
export function compareRows({ ranks, profiles, prefersReleases }: Ranking, row: number, other: number): number {
  const stageBit = prefersReleases ? Trait.Prerelease : 0;
  return (profiles[row] & stageBit) - (profiles[other] & stageBit) || ranks[row] - ranks[other];
}

/** For each group its best row, or -1. */
export function bestRows(ranking: Ranking, [groups, groupCount]: Grouping): Int32Array {
  const { ranks, profiles, prefersReleases, breakTie } = ranking;
  // A row's standing is lower the better it is. Each group's best is kept as a number, to spare a look at its row.
  const prerelease = prefersReleases ? 2 ** 30 : 0;
  const standings = new Int32Array(groupCount).fill(2 ** 31 - 1);
  for (let row = 0; row < ranks.length; row++) {
    const standing = ranks[row] + (profiles[row] & Trait.Prerelease) * prerelease;
    if (ranks[row] >= 0) standings[groups[row]] = Math.min(standings[groups[row]], standing);
  }
  const best = new Int32Array(groupCount).fill(-1);
  for (let row = 0; row < ranks.length; row++) {
    const standing = ranks[row] + (profiles[row] & Trait.Prerelease) * prerelease;
    if (ranks[row] < 0 || standing !== standings[groups[row]]) continue;
    const other = best[groups[row]];
    if (other < 0 || (breakTie && breakTie(row, other) < 0)) best[groups[row]] = row;
  }
  return best;
}

/** How many rows of each group are wanted. */
export interface Quota {
  readonly limit: number;
  /** Set if only one row of each version is wanted. Rows that have different `names` are not repeats. */
  readonly unique?: { readonly names: Uint32Array | undefined };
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
  const { rows, starts } = intoGroups(grouping, ranks);
  // For each name, the place of the last tie in which it was seen.
  const lastTies = new Map<number | undefined, number>();
  let count = 0;
  for (let group = 0; group < grouping[1]; group++) {
    const last = prefersReleases ? keepReleases(rows, starts[group], starts[group + 1], profiles) : starts[group + 1];
    for (let start = starts[group], end = start, full = count + limit; start < last && count < full; start = end) {
      while (end < last && ranks[rows[end]] === ranks[rows[start]]) end++;
      if (breakTie) sortTie(rows, start, end, breakTie);
      for (let i = start; i < end && count < full; i++) {
        if (unique && end - start > 1) {
          if (lastTies.get(unique.names?.[rows[i]]) === start) continue;
          lastTies.set(unique.names?.[rows[i]], start);
        }
        // Writing into `rows` is safe: `count` never passes the position that is being read.
        rows[count++] = rows[i];
      }
    }
  }
  return rows.subarray(0, count);
}

/** Drops the prereleases from a stretch of rows, unless it has nothing else. Returns where it then ends. */
function keepReleases(rows: Uint32Array, start: number, end: number, profiles: Uint32Array): number {
  let kept = start;
  for (let i = start; i < end; i++) if ((profiles[rows[i]] & Trait.Prerelease) === 0) rows[kept++] = rows[i];
  return kept === start ? end : kept;
}

/** Most ties are repeats of one text, which need no sort. */
function sortTie(rows: Uint32Array, start: number, end: number, compare: (row: number, other: number) => number): void {
  let sorted = start + 1;
  while (sorted < end && compare(rows[sorted - 1], rows[sorted]) <= 0) sorted++;
  if (sorted < end) rows.subarray(start, end).sort(compare);
}
