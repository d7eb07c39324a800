// `latest` goes by counts, so a clean-up may change its choice among the rows that stay.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { isLikeSemver } from '../../schemes/index.js';
import type { PackageList } from '../engine.js';
import type { Doubt } from '../latest/judge.js';
import { type Candidates, chooseAmong, findCandidates, type Latest, pickRows } from '../latest/latest.js';
import { firstSchemeOf } from '../latest/schemes.js';
import { indicesWhere } from '../pick.js';
import type { ListScheme } from '../query.js';

/** Counts matter only where there are several kinds of row, or these traits give a choice of scheme. */
const OF_TAGS = Trait.NotSemver | Trait.TagSuffix | Trait.NumericSuffix | Trait.Invalid;
/** A list with more names than this for each package is no repository's, and has no main product to ask about. */
const MOST_NAMES = 1000;

/** What was found of a list with each series as a package. */
export interface OfSeries {
  readonly series: Grouping;
  readonly candidates: Candidates;
  readonly latest: Latest;
}

/** The packages of which `latest` would choose another row once the `listed` rows are gone. */
export function changesOfLatest(
  whole: PackageList,
  reading: ListScheme,
  ofSeries: OfSeries,
  listed: Uint32Array,
): Doubt[] {
  const { hasStrays, mask } = whole.query(firstSchemeOf(reading));
  if (!hasStrays || listed.length === 0) return [];
  const { series } = ofSeries;
  const list = series[1] > MOST_NAMES * whole.packages[1] ? { ...whole, packages: series } : whole;
  const [[packages, packageCount], hasNames] = [list.packages, list.packages !== series];
  const latest = hasNames || ofSeries.candidates.lines ? latestOfPackages(list, reading, ofSeries) : ofSeries.latest;
  const open = latest.rows.filter((row) => mayChange(latest, packages[row]));
  if (open.length === 0) return [];

  const before = new Int32Array(packageCount).fill(-1);
  for (const row of open) before[packages[row]] = row;
  const isLeft = mask?.slice() ?? new Uint8Array(packages.length).fill(1);
  for (let i = 0; i < listed.length; i++) isLeft[listed[i]] = 0;
  const left = indicesWhere(isLeft.length, (row) => isLeft[row] === 1 && before[packages[row]] >= 0);
  const candidates = findCandidates(
    pickRows(list, left),
    reading,
    hasNames ? left.map((row) => series[0][row] + 1) : undefined,
  );
  const counts = { ...candidates.counts, isRegistry: latest.schemes.isRegistry };
  return Array.from(chooseAmong({ ...candidates, counts }, reading).rows, (row) => left[row])
    .map((chosen): Doubt => ({ reason: 'latest-changes', chosen, other: before[packages[chosen]] }))
    .filter(({ chosen, other }) => chosen !== other && list.textOf(chosen) !== list.textOf(other));
}

/** A package's candidates are among those of its series, and its counts are their sum, so no row is counted again. */
function latestOfPackages({ packages }: PackageList, reading: ListScheme, { series, candidates }: OfSeries): Latest {
  const { rows, list, counts } = candidates;
  const ofSeries = new Uint32Array(series[1]);
  for (let row = 0; row < series[0].length; row++) ofSeries[series[0][row]] = packages[0][row];
  const ofCounted = counts.packagesOfSeries?.[0].map((each) => ofSeries[each]) ?? ofSeries;
  const own: Grouping = [rows.map((row) => packages[0][row]), packages[1]];
  return chooseAmong(
    { rows, list: { ...list, packages: own }, counts: { ...counts, packagesOfSeries: [ofCounted, packages[1]] } },
    reading,
  );
}

function mayChange({ summaries, schemes }: Latest, packageIndex: number): boolean {
  const hasTraits = (summaries.traits(packageIndex) & OF_TAGS) !== 0;
  // SemVer has no strays, and in a registry no counts make it another scheme.
  if (isLikeSemver(schemes.of(packageIndex))) return hasTraits && !schemes.isRegistry;
  return hasTraits || summaries.hasSeveralKinds(packageIndex);
}
