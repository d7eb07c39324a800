// What `latest` prints, once its input has ended.

import type { PackageList } from '../../bulk/engine.js';
import type { Doubt } from '../../bulk/latest/judge.js';
import { type Counts, judgeRows } from '../../bulk/latest/latest.js';
import { type Quota, type Ranking, topRows } from '../../bulk/latest/ranking.js';
import { doubtsOfScheme } from '../../bulk/latest/scheme-doubts.js';
import type { PackageSchemes } from '../../bulk/latest/schemes.js';
import type { Summaries } from '../../bulk/latest/summaries.js';
import type { ListScheme } from '../../bulk/query.js';
import type { Grouping } from '../../core/question.js';
import type { LoadedRows } from '../rows/loaded-rows.js';

export interface LatestOptions {
  readonly limit: number;
  /** How many segments make a release line: 0, 1 or 2. */
  readonly lineSegments: number;
}

export interface Answer {
  /** Rows of the store, in the order that they are written. */
  readonly rows: Uint32Array;
  /** Whether any group has a latest. */
  readonly hasVersion: boolean;
  /** Whether the rows of some package were left out because its latest is in doubt. */
  readonly isWithheld: boolean;
  readonly doubts: readonly Doubt[];
  readonly summaries: Summaries;
  readonly schemes: PackageSchemes;
}

/** The rows that are in the store, each in the group that gets an answer. */
export interface GroupedRows {
  readonly list: PackageList;
  readonly groups: Grouping;
  readonly counts: Counts;
}

interface Choice extends Omit<GroupedRows, 'counts'> {
  readonly reading: ListScheme;
  readonly schemes: PackageSchemes;
  readonly ranking: Ranking;
  readonly chosenRows: Uint32Array;
}

export function newestRows({ list, groups, counts }: GroupedRows, loaded: LoadedRows, options: LatestOptions): Answer {
  const { reading } = loaded;
  const { summaries, schemes, judged, ...judgement } = judgeRows(list, reading, counts, groups);
  const ranking = { ...judgement.ranking, ranks: judged };
  const chosenRows = topRows(ranking, groups, quotaOf(loaded, options));
  const doubts = doubtsOf({ list, reading, schemes, ranking, groups, chosenRows }, judgement.doubts, options);
  return { rows: chosenRows, hasVersion: chosenRows.length > 0, isWithheld: false, doubts, summaries, schemes };
}

export function quotaOf(loaded: LoadedRows, { limit }: LatestOptions): Quota {
  if (!loaded.plan.unique) return { limit };
  return { limit, unique: { names: loaded.uniqueNames().numbers } };
}

/** The judge's doubts about the rows that were chosen, and any doubts about those rows' schemes. */
export function doubtsOf(choice: Choice, judged: readonly Doubt[], { lineSegments }: LatestOptions): Doubt[] {
  const { list, reading, schemes, ranking, groups, chosenRows } = choice;
  const isChosen = new Uint8Array(ranking.ranks.length);
  for (let i = 0; i < chosenRows.length; i++) isChosen[chosenRows[i]] = 1;
  return [
    // With an answer for each release line, a jump between lines is no doubt.
    ...judged.filter(({ chosen, reason }) => isChosen[chosen] && (lineSegments === 0 || reason !== 'jump')),
    ...(reading === 'auto' ? doubtsOfScheme(list, schemes, ranking, groups, chosenRows) : []),
  ];
}
