// What `latest --invert` lists. People delete it, so a row is left out unless it is surely older.

import type { PackageList } from '../bulk/engine.js';
import type { Ranking } from '../bulk/latest/ranking.js';
import { askEachScheme, type PackageSchemes } from '../bulk/latest/schemes.js';
import { indicesWhere } from '../bulk/pick.js';
import { Prefixes } from '../bulk/prefixes.js';
import type { Grouping } from '../core/question.js';
import type { Table } from '../core/table.js';
import { Trait } from '../key/marks.js';
import { quote } from '../text/error.js';

/** In input order, the rows that are older than every winner of their group; and a warning, or nothing. */
export function rowsBehind(
  list: PackageList<Table>,
  schemes: PackageSchemes,
  { ranks, profiles }: Ranking,
  [groups, groupCount]: Grouping,
  winners: Uint32Array,
): [rows: Uint32Array, warning: string] {
  const [releaseRanks] = askEachScheme(list, schemes, (table, scheme) => [
    table.releaseRanks({ ...list.query(scheme), descending: true, prerelease: 'include' }),
  ]);
  const oldestKept = new Int32Array(groupCount).fill(-1);
  for (const row of winners) oldestKept[groups[row]] = row;
  const stageOf = (row: number): number => profiles[row] & Trait.Prerelease;
  const rows = indicesWhere(ranks.length, (row) => {
    const oldest = oldestKept[groups[row]];
    if (oldest < 0 || ranks[row] <= ranks[oldest]) return false;
    return releaseRanks[row] > releaseRanks[oldest] || stageOf(row) > stageOf(oldest);
  });

  const names = list.query(schemes.used[0]).isAuto ? new Prefixes().number(profiles, list.textOf) : undefined;
  const stranger = names && rows.find((row) => names[row] !== names[oldestKept[groups[row]]]);
  if (stranger === undefined) return [rows, ''];
  const [listed, kept] = [stranger, oldestKept[groups[stranger]]].map((row) => quote(list.textOf(row)));
  return [rows, `listed ${listed} as older than ${kept}, which has another name; --by-prefix keeps names apart`];
}
