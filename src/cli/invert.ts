// What `latest --invert` lists. People delete it, so a row is left out unless it is surely older.

import { indicesWhere } from '../bulk/pick.js';
import { Trait } from '../key/marks.js';
import { readParts } from '../schemes/index.js';
import { quote } from '../text/error.js';
import { remembered } from '../text/remembered.js';
import { nameOf } from '../version/family.js';
import type { Result } from './contest.js';
import type { Intake } from './intake.js';

/** In input order, the rows that are older than every leader of their group; and a warning, or nothing. */
export function rowsBehind(
  { store, scheme }: Intake,
  { query, standings, leaders }: Result,
): [rows: Uint32Array, warning: string] {
  const { ranks, profiles, groups, groupCount } = standings;
  // Under these, another image or build of a release is not older than it.
  const releaseRanks = store.releaseRanks({ ...query, descending: true, prerelease: 'include' });
  const oldestKept = new Int32Array(groupCount).fill(-1);
  for (const row of leaders) oldestKept[groups[row]] = row;
  const stageOf = (row: number): number => profiles[row] & Trait.Prerelease;
  const rows = indicesWhere(ranks.length, (row) => {
    const oldest = oldestKept[groups[row]];
    if (oldest < 0 || ranks[row] <= ranks[oldest]) return false;
    return releaseRanks[row] > releaseRanks[oldest] || stageOf(row) > stageOf(oldest);
  });

  const name = remembered((text) => nameOf(readParts(text, scheme).prefix));
  const textsOf = (row: number): string[] => [row, oldestKept[groups[row]]].map((each) => store.versionText(each));
  const stranger =
    query.isAuto && scheme === 'tag' ? rows.find((row) => new Set(textsOf(row).map(name)).size > 1) : undefined;
  const [listed, kept] = stranger === undefined ? [] : textsOf(stranger).map(quote);
  return [
    rows,
    listed ? `listed ${listed} as older than ${kept}, which has another name; --by-prefix keeps names apart` : '',
  ];
}
