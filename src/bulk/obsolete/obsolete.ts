// What a clean-up lists, for `latest --invert` and for the library's `obsolete`. People delete it.

import type { Grouping } from '../../core/question.js';
import type { Scheme } from '../../schemes/index.js';
import { Numbering } from '../distinct.js';
import type { PackageList } from '../engine.js';
import { type Lines, prefixesOf } from '../latest/counts.js';
import type { Doubt } from '../latest/judge.js';
import { chooseAmong, findCandidates, type Latest } from '../latest/latest.js';
import { rankRows } from '../latest/ranking.js';
import { firstSchemeOf, noticesKinds, PackageSchemes, schemeOfRow, widestSchemeOf } from '../latest/schemes.js';
import { Series } from '../latest/series.js';
import { gather, indicesWhere } from '../pick.js';
import type { ListScheme, Query } from '../query.js';
import { Subgroups } from '../subgroups.js';
import { changesOfLatest, inPackages } from './changes.js';
import { Releases } from './releases.js';
import { findVerdicts, Verdict } from './rule.js';
import { withoutPossibleStrays } from './strays.js';

/** A list with more names than this for each package is no repository's, and has no main product to ask about. */
const MOST_NAMES = 1000;

export interface CleanupOptions {
  /** How many releases are kept of each package, or of each release line. */
  readonly limit: number;
  /** How many segments make a release line: 0, 1 or 2. */
  readonly lineSegments: number;
  /** Whether `latest` would be asked about each name before the version, and not about each package. */
  readonly byPrefix?: boolean;
  /** Drops from some rows those that are protected, or whose image another row has. */
  unshared(rows: Uint32Array): Uint32Array;
}

export interface Cleanup extends Pick<Latest, 'summaries'> {
  /** In input order. */
  readonly rows: Uint32Array;
  /** The scheme that `latest` would read a row under. */
  schemeOf(row: number): Scheme;
  /** How many rows took part. */
  readonly versionCount: number;
  /** Whether each of several rows is a package of its own. */
  readonly areAllAlone: boolean;
  /** The doubts for which nothing of a package is listed, and any others. */
  readonly withheld: readonly Doubt[];
  readonly doubts: readonly Doubt[];
}

/** Each name before the version is a package of its own. */
export function cleanUp(list: PackageList, reading: ListScheme, options: CleanupOptions): Cleanup {
  // `vcs` reads all that `auto` does, so no choice of a scheme comes into the order.
  const schemes = new PackageSchemes([widestSchemeOf(reading)]);
  const ranking = rankRows(list, schemes);
  const releases = new Releases(list, ranking, (row) => schemeOfRow(list, schemes, row));
  const query = list.query(firstSchemeOf(reading));
  const [tags, tagReading] = asTags(list, reading, query, ranking.ranks);
  const [names, byName] = [prefixesOf(tags), new Series()];
  const series = byName.split(list.packages, names);
  const lines = options.lineSegments > 0 ? linesOf(series, releases, options.lineSegments) : undefined;
  const ofSeries = { ...tags, packages: series };
  const candidates = findCandidates(ofSeries, tagReading, undefined, lines);
  const latestOfSeries = chooseAmong(candidates, tagReading);

  const ranks = withoutPossibleStrays(tags, series, ranking, query.hasStrays);
  const verdicts = findVerdicts(releases, { ...ranking, ranks }, lines?.ofRows ?? series, {
    limit: options.limit,
    countsPrereleases: query.prerelease === 'include',
    isRegistry: reading === 'auto' && latestOfSeries.schemes.isRegistry,
    textOf: reading === 'auto' ? list.textOf : undefined,
  });

  const doubts = latestOfSeries.doubts();
  const withheld = riskyDoubts(doubts, series, verdicts);
  const isWithheld = new Uint8Array(series[1]);
  for (const { chosen } of withheld) isWithheld[series[0][chosen]] = 1;
  const rows = options.unshared(
    indicesWhere(verdicts.length, (row) => verdicts[row] === Verdict.Obsolete && !isWithheld[series[0][row]]),
  );

  const isByName = names && !options.byPrefix && series[1] <= MOST_NAMES * list.packages[1];
  const [whole, packages] = isByName
    ? [tags, byName.list()?.groups]
    : [ofSeries, lines && Uint32Array.from({ length: series[1] }, (_, i) => i)];
  const latest = packages ? chooseAmong(inPackages(candidates, whole.packages, packages), tagReading) : latestOfSeries;
  const changes = (
    query.hasStrays ? changesOfLatest(whole, tagReading, isByName ? names : undefined, latest, rows) : []
  )
    // `latest` passes over no stray of a row that names its ecosystem.
    .filter(({ chosen }) => !list.named?.numbers[chosen]);
  const [versionCount, seriesCount] = countVersions(ranking.ranks, series);
  return {
    rows,
    versionCount,
    areAllAlone: versionCount > 1 && versionCount === seriesCount,
    withheld,
    doubts: [...(withheld.length > 0 ? [] : doubts.filter((doubt) => !isRisky(doubt))), ...changes],
    summaries: latest.summaries,
    schemeOf: (row) => (reading === 'auto' ? latest.schemes.of(whole.packages[0][row]) : reading),
  };
}

/**
 * The list as the rules of `auto` must see it, and what it is read under. An ecosystem's reader does not notice dates or
 * names, so its rows are read again as tags. A mask stands in for the range, which may be in any scheme's grammar.
 */
function asTags(list: PackageList, reading: ListScheme, query: Query, ranks: Int32Array): [PackageList, ListScheme] {
  const { packages, textOf, numberPrefixes } = list;
  const own = noticesKinds(reading) && !list.named ? reading : 'tag';
  const parsed = own === reading ? list.parsed : list.parsed.under('tag', undefined, textOf);
  const mask =
    query.range || query.mask || list.named ? Uint8Array.from(ranks, (rank) => Number(rank >= 0)) : undefined;
  const tags = { parsed, packages, textOf, numberPrefixes };
  return [{ ...tags, query: (scheme) => ({ ...query, scheme, range: undefined, mask }) }, own];
}

function linesOf([series]: Grouping, { numbers, numbersOfRows }: Releases, segments: number): Lines {
  const [names, lines] = [new Numbering<string>(), new Subgroups()];
  const labels = Int32Array.from(numbers, (own) => names.add(`${own?.text}0.0`.split('.', segments + 1).join()));
  const ofRows = lines.split(series, new Uint32Array(gather(labels, numbersOfRows).buffer));
  return { ofRows, packages: lines.list().groups };
}

/** Strays and newer prereleases are never listed, so the other doubts put nothing at risk. */
const isRisky = ({ reason }: Doubt): boolean => reason === 'jump' || reason === 'semver-order';

/** A doubt matters only if its series has a row that some reading would list. */
function riskyDoubts(doubts: readonly Doubt[], [series, count]: Grouping, verdicts: Uint8Array): Doubt[] {
  const risky = doubts.filter(isRisky);
  const hasOld = new Uint8Array(count);
  for (let row = 0; risky.length > 0 && row < verdicts.length; row++) hasOld[series[row]] |= verdicts[row];
  return risky.filter(({ chosen }) => hasOld[series[chosen]] !== 0);
}

function countVersions(ranks: Int32Array, [series, count]: Grouping): [rows: number, series: number] {
  const isSeen = new Uint8Array(count);
  let rows = 0;
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] < 0) continue;
    isSeen[series[row]] = 1;
    rows++;
  }
  return [rows, isSeen.reduce((sum, seen) => sum + seen, 0)];
}
