// `latest` goes by counts, so a clean-up may change its choice among the rows that stay.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import type { PackageList } from '../engine.js';
import type { Doubt } from '../latest/judge.js';
import { type Candidates, chooseAmong, findCandidates, type Latest, pickRows } from '../latest/latest.js';
import { firstSchemeOf } from '../latest/schemes.js';
import { indicesWhere } from '../pick.js';
import type { ListScheme } from '../query.js';

/** Counts matter only where there are several kinds of row, or these traits give a choice of scheme. */
const OF_TAGS = Trait.NotSemver | Trait.TagSuffix | Trait.NumericSuffix | Trait.Invalid;

/** Candidates that were counted with each series as a package, as those of the packages that the series are in. */
export function inPackages(
  { rows, list, counts }: Candidates,
  [packages, count]: Grouping,
  ofSeries: Uint32Array,
): Candidates {
  const ofCounted = counts.packagesOfSeries?.[0].map((series) => ofSeries[series]) ?? ofSeries;
  return {
    rows,
    list: { ...list, packages: [rows.map((row) => packages[row]), count] },
    counts: { ...counts, packagesOfSeries: [ofCounted, count] },
  };
}

/** The packages of which `latest` would choose another row once the `listed` rows are gone. */
export function changesOfLatest(
  list: PackageList,
  reading: ListScheme,
  names: Uint32Array | undefined,
  { rows, summaries, schemes }: Latest,
  listed: Uint32Array,
): Doubt[] {
  const [packages, packageCount] = list.packages;
  const before = new Int32Array(packageCount).fill(-1);
  for (const row of rows)
    if (summaries.traits(packages[row]) & OF_TAGS || summaries.hasSeveralKinds(packages[row]))
      before[packages[row]] = row;
  const isLeft = list.query(firstSchemeOf(reading)).mask?.slice() ?? new Uint8Array(packages.length).fill(1);
  for (let i = 0; i < listed.length; i++) isLeft[listed[i]] = 0;
  const left = indicesWhere(isLeft.length, (row) => isLeft[row] === 1 && before[packages[row]] >= 0);

  const candidates = findCandidates(pickRows(list, left), reading, names && left.map((row) => names[row]));
  const counts = { ...candidates.counts, isRegistry: schemes.isRegistry };
  return Array.from(chooseAmong({ ...candidates, counts }, reading).rows, (row) => left[row]).flatMap((chosen) => {
    const other = before[packages[chosen]];
    return chosen === other || list.textOf(chosen) === list.textOf(other)
      ? []
      : { reason: 'latest-changes', chosen, other };
  });
}
