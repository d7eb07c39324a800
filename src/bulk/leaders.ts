// The newest rows of each group, from ranks alone.

import { Trait } from '../key/marks.js';
import { intoBuckets, rankCount } from './buckets.js';

/** What is known of each row. */
export interface Standings {
  /** From 0 for the highest version, and -1 for a row that takes no part. */
  readonly ranks: Int32Array;
  /** The major number, up to 2^21-1, above a byte of Trait bits. */
  readonly profiles: Uint32Array;
  readonly groups: Uint32Array;
  readonly groupCount: number;
}

export interface Preferences {
  /** Whether a group that has a release gives only releases. */
  readonly prefersReleases: boolean;
  /** Negative if the first of two rows of one rank should lead. Without it, or at 0, the earlier row does. */
  readonly breakTie?: (row: number, other: number) => number;
}

/** For each group its best row, or -1. */
export function winners(
  { ranks, profiles, groups, groupCount }: Standings,
  { prefersReleases, breakTie }: Preferences,
): Int32Array {
  const best = new Int32Array(groupCount).fill(-1);
  const stageBit = prefersReleases ? Trait.Prerelease : 0;
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] < 0) continue;
    const other = best[groups[row]];
    const order =
      other < 0 ? -1 : (profiles[row] & stageBit) - (profiles[other] & stageBit) || ranks[row] - ranks[other];
    if (order < 0 || (order === 0 && breakTie !== undefined && breakTie(row, other) < 0)) best[groups[row]] = row;
  }
  return best;
}

/** The best `limit` rows of each group, best first, in group order. With `isUnique`, one of each rank. */
export function leaders(standings: Standings, preferences: Preferences, limit: number, isUnique: boolean): Uint32Array {
  if (limit === 1) {
    const best = winners(standings, preferences);
    let count = 0;
    for (let group = 0; group < best.length; group++) if (best[group] >= 0) best[count++] = best[group];
    return new Uint32Array(best.buffer, 0, count).slice();
  }
  const { ranks, profiles, groups, groupCount } = standings;
  const { rows, starts } = intoBuckets(groups, groupCount, intoBuckets(ranks, rankCount(ranks)).rows);
  const isRelease = (row: number): boolean => (profiles[row] & Trait.Prerelease) === 0;
  let count = 0;
  for (let group = 0; group < groupCount; group++) {
    let members = rows.subarray(starts[group], starts[group + 1]);
    if (preferences.prefersReleases && members.some(isRelease)) members = members.filter(isRelease);
    for (let start = 0, end = 0, room = limit; start < members.length && room > 0; start = end) {
      while (end < members.length && ranks[members[end]] === ranks[members[start]]) end++;
      if (preferences.breakTie && end - start > 1) members.subarray(start, end).sort(preferences.breakTie);
      // The leaders take the place of rows that have been looked at.
      for (let i = start; i < (isUnique ? start + 1 : end) && room > 0; i++, room--) rows[count++] = members[i];
    }
  }
  return rows.slice(0, count);
}
