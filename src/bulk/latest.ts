// The latest of each group, with `auto`'s judgement where that was asked for.

import { bySpelling } from './auto.js';
import { Census } from './census.js';
import type { Parsed } from './engine.js';
import { judge, type Verdict } from './judge.js';
import { leaders, type Preferences, type Standings } from './leaders.js';
import type { Query } from './query.js';

export type Grouping = readonly [groups: Uint32Array, count: number];

/** `fallback` is left for each group to settle. */
export function standingsOf(parsed: Parsed, query: Query, [groups, groupCount]: Grouping): Standings {
  const prerelease = query.prerelease === 'exclude' ? 'exclude' : 'include';
  return {
    ranks: parsed.ranks({ ...query, descending: true, prerelease }),
    profiles: parsed.profiles(),
    groups,
    groupCount,
  };
}

export function preferencesOf(query: Query, textOf: (row: number) => string): Preferences {
  return { prefersReleases: query.prerelease === 'fallback', breakTie: query.isAuto ? bySpelling(textOf) : undefined };
}

/** For a list that is all at hand. A list that streams keeps a census of its own. */
export function verdictOf(parsed: Parsed, query: Query, standings: Standings, preferences: Preferences): Verdict {
  if (!query.hasStrays) return { ranks: standings.ranks, doubts: [] };
  const census = new Census();
  const cohorts = census.add(standings.groups, standings.groupCount, standings.profiles, parsed.invalidRows());
  return judge(standings, preferences, census, cohorts);
}

/** The latest row of each group that has one, in group order. */
export function latestRows(
  parsed: Parsed,
  query: Query,
  grouping: Grouping,
  textOf: (row: number) => unknown,
): Uint32Array {
  if (!query.isAuto) return parsed.latestRows(query, ...grouping);
  const preferences = preferencesOf(query, textOf as (row: number) => string);
  const standings = standingsOf(parsed, query, grouping);
  return leaders(
    { ...standings, ranks: verdictOf(parsed, query, standings, preferences).ranks },
    preferences,
    1,
    false,
  );
}

export function latestRow(
  parsed: Parsed,
  query: Query,
  rowCount: number,
  textOf: (row: number) => unknown,
): number | undefined {
  return query.isAuto
    ? latestRows(parsed, query, [new Uint32Array(rowCount), 1], textOf).at(0)
    : parsed.extremeRow(query, 1);
}
