// What `latest --invert` lists. People delete it, so a row is left out unless it is surely obsolete.

import { intoBuckets, rankCount } from '../../bulk/counting-sort.js';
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
import type { ListScheme } from '../../bulk/query.js';
import type { Grouping } from '../../core/question.js';
import type { Store } from '../../core/store.js';
import { Trait } from '../../key/traits.js';
import { isLikeSemver, type Scheme } from '../../schemes/index.js';
import { memoized } from '../../text/memoized.js';
import { prefixOf } from '../../version/family.js';
import { type Answer, doubtsOf, type LatestOptions } from './answer.js';
import type { Divider } from './divider.js';
import { KeptReleases, type Release, readRelease } from './kept-releases.js';

/** What is known of each row, whatever its package's scheme. */
interface Facts {
  readonly releaseOf: (row: number) => Release;
  readonly profiles: Uint32Array;
}

/** The rows that are older than the releases that are kept. Each name before the version is a package of its own. */
export function obsoleteRows(
  list: PackageList<Store>,
  reading: ListScheme,
  divider: Divider,
  options: LatestOptions,
): Answer {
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
  const groups = divider.intoLines([series, counts.packagesOfSeries?.[0].length ?? list.packages[1]], list.textOf);
  ranking = { ...ranking, ranks: withoutIncompatible(list, schemes, ranking, groups) };
  const chosenRows = topRows(ranking, groups, { limit: 1 });
  doubts = doubtsOf({ list, reading, schemes, ranking, groups, chosenRows }, doubts, options);

  // Strays and newer prereleases are never listed, so the other doubts put nothing at risk.
  const risky = doubts.filter(({ reason }) => reason === 'jump' || reason === 'semver-order');
  const inDoubt = new Set(risky.map(({ chosen }) => series[chosen]));
  const releasesOf = memoized((scheme: Scheme) => memoized((text) => readRelease(text, scheme)));
  const isOlder = olderRows(ranking, groups, options.limit, {
    releaseOf: (row) =>
      releasesOf(list.named?.numbers[row] ? schemeOf(row) : widestSchemeOf(reading))(list.textOf(row)),
    profiles: counts.profiles,
  });
  return {
    rows: indicesWhere(isOlder.length, (row) => isOlder[row] === 1 && !inDoubt.has(series[row])),
    hasVersion: chosenRows.length > 0 && options.limit > 0,
    isWithheld: inDoubt.size > 0,
    doubts: inDoubt.size > 0 ? risky : doubts,
    summaries,
    schemes,
  };
}

/** The ranks, with -1 for each tag such as alpine3.21 or trixie-20250811 that stands beside versions with no name. */
function withoutFlavours(ranks: Int32Array, { packages, textOf }: PackageList, { profiles }: Counts): Int32Array {
  const isSuspect = (row: number): boolean => (profiles[row] & (Trait.FlavourNumber | Trait.NamedDate)) !== 0;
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
  { ranks, profiles, prefersReleases }: Ranking,
  groups: Grouping,
  limit: number,
  facts: Facts,
): Uint8Array {
  const isOlder = new Uint8Array(ranks.length);
  const isRelease = (row: number): boolean => (profiles[row] & Trait.Prerelease) === 0;
  const { rows, starts } = intoBuckets(...groups, intoBuckets(ranks, rankCount(ranks)).rows);
  for (let group = 0; group < groups[1] && limit > 0; group++) {
    const members = rows.subarray(starts[group], starts[group + 1]);
    if (members.length <= limit) continue;
    const mayBeKept = !prefersReleases || !members.some(isRelease) ? () => true : isRelease;
    const [kept, place] = keepNewest(members, limit, mayBeKept, facts);
    const older = members.subarray(place).filter((row) => !kept.has(facts.releaseOf(row)));
    // `auto` may have taken 2.0.0-1 for a rebuild. If it is a prerelease, the release just below it is the one in use.
    const mayBeLatest = facts.profiles[members[place - 1]] & Trait.NumericSuffix && isRelease(members[place - 1]);
    if (mayBeLatest && older.length > 0 && !(facts.profiles[older[0]] & Trait.Prerelease))
      kept.add(facts.releaseOf(older[0]));
    for (const row of older) isOlder[row] = Number(!mayBeLatest || !kept.has(facts.releaseOf(row)));
  }
  return isOlder;
}

/** The newest releases of a group's rows, which have the highest first; and the place of the first row below them. */
function keepNewest(
  members: Uint32Array,
  limit: number,
  mayBeKept: (row: number) => boolean,
  { releaseOf, profiles }: Facts,
): [KeptReleases, number] {
  const isDotted = (row: number): boolean => (profiles[row] & Trait.OneSegment) === 0;
  const dottedCount = members.reduce((count, row) => count + Number(isDotted(row)), 0);
  const lastDotted = isRare(dottedCount, members.length) ? -1 : members.findLastIndex(isDotted);
  const kept = new KeptReleases();
  let place = 0;
  for (let count = 0; place < members.length && count < limit; place++) {
    const row = members[place];
    if (!mayBeKept(row) || kept.has(releaseOf(row))) continue;
    kept.add(releaseOf(row));
    // A row that may not be a release is kept, but does not count towards the limit. An example is 17-jdk-9.0 above
    // 10.1.
    const isUnsure = isDotted(row) ? mayStandForPrerelease(members.subarray(place), releaseOf) : place < lastDotted;
    if (!isUnsure) count++;
  }
  return [kept, place];
}

/**
 * Whether the first row may be a prerelease's moving tag, as 6.0 is in 6.0, 6.0-alpha1, 5.0.9. It has fewer segments
 * than the release below it, and a prerelease has the same numbers.
 */
function mayStandForPrerelease(rows: Uint32Array, releaseOf: Facts['releaseOf']): boolean {
  const { value, numbers } = releaseOf(rows[0]);
  const next = rows.findIndex((row) => releaseOf(row).value !== value);
  const isShorter = next >= 0 && numbers.length < releaseOf(rows[next]).numbers.length;
  return isShorter && rows.subarray(1, next).some((row) => releaseOf(row).stage !== '');
}
