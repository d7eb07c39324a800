// What `latest --invert` lists. People delete it, so a row is left out unless it is surely obsolete.

import { intoGroups } from '../../bulk/counting-sort.js';
import type { PackageList } from '../../bulk/engine.js';
import { isRare } from '../../bulk/latest/best-of-kind.js';
import { withoutIncompatible } from '../../bulk/latest/incompatible.js';
import { type Doubt, judge } from '../../bulk/latest/judge.js';
import { type Counts, countAll } from '../../bulk/latest/latest.js';
import { endsInV, isNameless } from '../../bulk/latest/numbering.js';
import { type Ranking, rankRows, topRows } from '../../bulk/latest/ranking.js';
import { chooseSchemes, firstSchemeOf, schemeOfRow, widestSchemeOf } from '../../bulk/latest/schemes.js';
import { Summaries } from '../../bulk/latest/summaries.js';
import { indicesWhere } from '../../bulk/pick.js';
import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { isLikeSemver, type Scheme } from '../../schemes/index.js';
import { prefixOf } from '../../version/family.js';
import type { LoadedRows } from '../rows/loaded-rows.js';
import { type Answer, doubtsOf, type LatestOptions } from './answer.js';
import type { Divider } from './divider.js';
import { KeptReleases } from './kept-releases.js';

/** The rows that are older than the releases that are kept. Each name before the version is a package of its own. */
export function obsoleteRows(loaded: LoadedRows, divider: Divider, options: LatestOptions): Answer {
  const [list, { reading }] = [loaded.list('fallback'), loaded];
  // An ecosystem's reader does not notice dates or names, so the rows are read again under `auto` to be counted.
  const counts = countAll(
    list.named ? { ...list, parsed: list.parsed.readAgain(reading, undefined) } : list,
    reading,
    true,
  );
  // A list's scheme goes by all of its rows, whatever their names.
  const summaries = new Summaries(counts.words, counts.packagesOfSeries);
  const schemes = chooseSchemes(reading, summaries, list.named ? false : undefined);
  const schemeOf = (row: number): Scheme => schemeOfRow(list, schemes, row);
  const { series } = counts;
  let ranking = rankRows(list, schemes);
  let doubts: readonly Doubt[] = [];
  if (list.query(firstSchemeOf(reading)).hasStrays) {
    const rows = { ...counts, summaries: new Summaries(counts.words), packages: series, textOf: list.textOf };
    const judgement = judge(rows, ranking, (row) => isLikeSemver(schemeOf(row)));
    [ranking, doubts] = [{ ...ranking, ranks: withoutFlavours(judgement.judged, list, counts) }, judgement.doubts];
  }
  const seriesCount = counts.packagesOfSeries?.[0].length ?? list.packages[1];
  const groups = divider.intoLines([series, seriesCount], list.parsed);
  ranking = { ...ranking, ranks: withoutIncompatible(list, schemes, ranking, groups) };
  const chosenRows = topRows(ranking, groups, { limit: 1 });
  doubts = doubtsOf({ list, reading, schemes, ranking, groups, chosenRows }, doubts, options);

  // Strays and newer prereleases are never listed, so the other doubts put nothing at risk.
  const risky = doubts.filter(({ reason }) => reason === 'jump' || reason === 'semver-order');
  const inDoubt = new Uint8Array(seriesCount);
  for (const { chosen } of risky) inDoubt[series[chosen]] = 1;
  const kept = new KeptReleases(loaded, list, counts.profiles, (row) =>
    list.named?.numbers[row] ? schemeOf(row) : widestSchemeOf(reading),
  );
  const isOlder = olderRows(ranking, groups, options.limit, kept, counts.profiles);
  return {
    rows: indicesWhere(isOlder.length, (row) => isOlder[row] === 1 && inDoubt[series[row]] === 0),
    hasVersion: chosenRows.length > 0 && options.limit > 0,
    isWithheld: risky.length > 0,
    doubts: risky.length > 0 ? risky : doubts,
    summaries,
    schemes,
  };
}

/** The ranks, with -1 for each tag such as alpine3.21 or trixie-20250811 that stands beside versions with no name. */
function withoutFlavours(
  ranks: Int32Array,
  { packages, textOf }: PackageList,
  { profiles, packagesOfSeries }: Counts,
): Int32Array {
  const isSuspect = (row: number): boolean => (profiles[row] & (Trait.FlavourNumber | Trait.NamedDate)) !== 0;
  // Every suspect has a name, and so a series of its own.
  if (!packagesOfSeries) return ranks;
  const hasNameless = new Uint8Array(packages[1]);
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] < 0 || hasNameless[packages[0][row]] || isSuspect(row)) continue;
    hasNameless[packages[0][row]] = Number(!(profiles[row] & Trait.Prefixed) || isNameless(prefixOf(textOf(row))));
  }
  const isStray = (row: number): boolean =>
    isSuspect(row) && hasNameless[packages[0][row]] === 1 && !endsInV(prefixOf(textOf(row)));
  return ranks.map((rank, row) => (isStray(row) ? -1 : rank));
}

/** 1 for each row that is below the newest `limit` releases of its group, and belongs to none of them. */
function olderRows(
  ranking: Ranking,
  groups: Grouping,
  limit: number,
  kept: KeptReleases,
  counted: Uint32Array,
): Uint8Array {
  const { ranks, profiles } = ranking;
  const isOlder = new Uint8Array(ranks.length);
  const { rows, starts } = intoGroups(groups, ranks);
  const sorted = { rows, ranking, kept, counted };
  for (let group = 0; group < groups[1] && limit > 0; group++) {
    const end = starts[group + 1];
    if (end - starts[group] <= limit) continue;
    kept.clear();
    const below = keepNewest(sorted, starts[group], end, limit);
    // `auto` may have taken 2.0.0-1 for a rebuild. If it is a prerelease, the release just below it is the one in use.
    if (counted[rows[below - 1]] & Trait.NumericSuffix && !(profiles[rows[below - 1]] & Trait.Prerelease)) {
      let next = below;
      while (next < end && kept.has(rows[next])) next++;
      if (next < end && !(counted[rows[next]] & Trait.Prerelease)) kept.add(rows[next]);
    }
    for (let place = below; place < end; place++) isOlder[rows[place]] = kept.has(rows[place]) ? 0 : 1;
  }
  return isOlder;
}

/** Rows group by group, with the highest of each first. `counted` has the profiles that they were counted by. */
interface SortedRows {
  readonly rows: Uint32Array;
  readonly ranking: Ranking;
  readonly kept: KeptReleases;
  readonly counted: Uint32Array;
}

/** Keeps the newest releases of the group from `start` to `end`, and returns the place of the first row below them. */
function keepNewest(sorted: SortedRows, start: number, end: number, limit: number): number {
  const { rows, ranking, kept, counted } = sorted;
  let place = start;
  while (ranking.prefersReleases && place < end && ranking.profiles[rows[place]] & Trait.Prerelease) place++;
  const passedOver = ranking.prefersReleases && place < end ? Trait.Prerelease : 0;
  let lastDotted: number | undefined;
  place = start;
  for (let count = 0; place < end && count < limit; place++) {
    const row = rows[place];
    if (ranking.profiles[row] & passedOver || kept.has(row)) continue;
    kept.add(row);
    // A row that may not be a release is kept, but does not count towards the limit. An example is 17-jdk-9.0 above
    // 10.1.
    if (counted[row] & Trait.OneSegment) {
      lastDotted ??= findLastDotted(sorted, start, end);
      if (place >= lastDotted) count++;
    } else if (!mayStandForPrerelease(sorted, place, end)) count++;
  }
  return place;
}

/** The place of a group's last row with several segments, or -1 if such rows are rare. */
function findLastDotted({ rows, counted }: SortedRows, start: number, end: number): number {
  let [count, last] = [0, -1];
  for (let place = start; place < end; place++) {
    if (counted[rows[place]] & Trait.OneSegment) continue;
    count++;
    last = place;
  }
  return isRare(count, end - start) ? -1 : last;
}

/**
 * Whether a row may be a prerelease's moving tag, as 6.0 is in 6.0, 6.0-alpha1, 5.0.9. It has fewer segments than the
 * release below it, and a prerelease has the same numbers.
 */
function mayStandForPrerelease({ rows, kept }: SortedRows, place: number, end: number): boolean {
  const { value, numbers } = kept.of(rows[place]);
  for (let next = place + 1, hasStage = false; next < end; next++) {
    const other = kept.of(rows[next]);
    if (other.value !== value) return hasStage && numbers.length < other.numbers.length;
    hasStage ||= other.hasStage;
  }
  return false;
}
