// `latest` goes by counts, so a clean-up may change its choice among the rows that stay.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { isLikeSemver } from '../../schemes/index.js';
import type { PackageList } from '../engine.js';
import type { Doubt } from '../latest/judge.js';
import { type CandidateList, chooseAmong, findCandidates, type Latest, pickRows } from '../latest/latest.js';
import { countPackages, firstSchemeOf, isSemverRegistry } from '../latest/schemes.js';
import { Summaries } from '../latest/summaries.js';
import { indicesWhere } from '../pick.js';
import type { ListScheme } from '../query.js';

const NOT_SEMVER = Trait.NotSemver | Trait.Invalid;
/** Counts matter only where there are several kinds of row, or these traits give a choice of scheme. */
const OF_TAGS = NOT_SEMVER | Trait.TagSuffix | Trait.NumericSuffix;
/** A list with more names than this for each package is no repository's, and has no main product to ask about. */
const MOST_NAMES = 1000;

/** What was found of a list with each series as a package. */
export interface OfSeries {
  readonly series: Grouping;
  readonly candidates: CandidateList;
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
  const [allCount, otherCount] = countPackages(latest.summaries);
  const wasRegistry = reading === 'auto' && isSemverRegistry([allCount, otherCount]);
  const isOpen = new Uint8Array(packageCount).map((_, packageIndex) =>
    Number(mayChange(latest, packageIndex, wasRegistry)),
  );
  if (!isOpen.includes(1)) return [];

  const before = new Int32Array(packageCount);
  for (const row of latest.rows) before[packages[row]] = row;
  const isLeft = mask?.slice() ?? new Uint8Array(packages.length).fill(1);
  for (let i = 0; i < listed.length; i++) isLeft[listed[i]] = 0;
  const left = indicesWhere(isLeft.length, (row) => isLeft[row] === 1 && isOpen[packages[row]] === 1);
  const names = hasNames ? left.map((row) => series[0][row] + 1) : undefined;
  const { counts, ...candidates } = findCandidates(pickRows(list, left), reading, names);
  // Every package with a row that is no SemVer is among these.
  const isRegistry = isSemverRegistry([
    allCount,
    countPackages(new Summaries(counts.words, counts.packagesOfSeries))[1],
  ]);
  return Array.from(chooseAmong({ ...candidates, counts: { ...counts, isRegistry } }, reading).rows, (row) => left[row])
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

function mayChange({ summaries, schemes }: Latest, packageIndex: number, isRegistry: boolean): boolean {
  // In a registry, no counts make tags of a package that is wholly SemVer.
  if (summaries.traits(packageIndex) & (isRegistry ? NOT_SEMVER : OF_TAGS)) return true;
  // SemVer has no strays.
  return !isRegistry && !isLikeSemver(schemes.of(packageIndex)) && summaries.hasSeveralKinds(packageIndex);
}
