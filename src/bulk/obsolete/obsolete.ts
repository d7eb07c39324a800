// What a clean-up lists, for `latest --invert` and for the library's `obsolete`. People delete it.

import type { Grouping } from '../../core/question.js';
import { Numbering } from '../distinct.js';
import type { PackageList } from '../engine.js';
import { type Lines, prefixesOf } from '../latest/counts.js';
import type { Doubt } from '../latest/judge.js';
import { chooseAmong, findCandidates, type Latest } from '../latest/latest.js';
import { rankRows } from '../latest/ranking.js';
import {
  countPackages,
  firstSchemeOf,
  isSemverRegistry,
  noticesKinds,
  PackageSchemes,
  schemeOfRow,
  widestSchemeOf,
} from '../latest/schemes.js';
import { Series } from '../latest/series.js';
import { gather, indicesWhere } from '../pick.js';
import type { ListScheme, Query } from '../query.js';
import { Subgroups } from '../subgroups.js';
import { changesOfLatest } from './changes.js';
import { ReleaseParts } from './release-parts.js';
import { findVerdicts, Verdict } from './rule.js';
import { withoutPossibleStrays } from './strays.js';

/** Strays and newer prereleases are never listed, so the other doubts put nothing at risk. */
const RISKY: readonly Doubt['reason'][] = ['jump', 'semver-order'];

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
  readonly hasVersion: boolean;
  /** How many rows there are, if each of several is a package of its own; and otherwise 0. */
  readonly aloneCount: number;
  /** The doubts for which nothing of a package is listed, and any others. */
  readonly withheld: readonly Doubt[];
  readonly doubts: readonly Doubt[];
}

/** Each name before the version is a package of its own. */
export function cleanUp(list: PackageList, reading: ListScheme, options: CleanupOptions): Cleanup {
  // `vcs` reads all that `auto` does, so no choice of a scheme comes into the order.
  const schemes = new PackageSchemes([widestSchemeOf(reading)]);
  const ranking = rankRows(list, schemes);
  const releases = new ReleaseParts(list, ranking.profiles, (row) => schemeOfRow(list, schemes, row));
  const query = list.query(firstSchemeOf(reading));
  const [tags, tagReading] = asTags(list, reading, query, ranking.ranks);
  const series = new Series().split(list.packages, prefixesOf(tags));
  const lines = options.lineSegments > 0 ? linesOf(series, releases, options.lineSegments) : undefined;
  const candidates = findCandidates({ ...tags, packages: series }, tagReading, undefined, lines);
  // A clean-up can turn a dump into a registry's, so what is withheld must not depend on whether it is one.
  const latest = chooseAmong({ ...candidates, counts: { ...candidates.counts, isRegistry: false } }, tagReading);
  const isRegistry = tagReading === 'auto' && isSemverRegistry(countPackages(latest.summaries));

  const ranks = withoutPossibleStrays(tags, series, ranking, query.hasStrays);
  const verdicts = findVerdicts(releases, { ...ranking, ranks }, lines?.ofRows ?? series, {
    limit: options.limit,
    countsPrereleases: query.prerelease === 'include',
    isRegistry,
    textOf: reading === 'auto' ? list.textOf : undefined,
  });

  const doubts = latest.doubts();
  const withheld = riskyDoubts(doubts, series, verdicts);
  const isWithheld = new Uint8Array(series[1]);
  for (const { chosen } of withheld) isWithheld[series[0][chosen]] = 1;
  const rows = options.unshared(
    indicesWhere(verdicts.length, (row) => verdicts[row] === Verdict.Obsolete && !isWithheld[series[0][row]]),
  );

  // Where the rows were taken for tags only to be judged, `latest` would have no doubt about their suffixes.
  const isShown = ({ reason }: Doubt): boolean =>
    tags.parsed === list.parsed && !isRegistry ? !RISKY.includes(reason) : reason === 'stray';
  const changes = changesOfLatest(
    options.byPrefix ? { ...tags, packages: series } : tags,
    tagReading,
    { series, candidates, latest },
    rows,
  );
  // `latest` passes over no row that names its ecosystem.
  const isJudged = ({ chosen }: Doubt): boolean => !list.named?.numbers[chosen];
  const aloneCount = countIfAlone(ranking.ranks, series);
  return {
    rows,
    hasVersion: ranking.ranks.some((rank) => rank >= 0),
    aloneCount: aloneCount > 1 ? aloneCount : 0,
    withheld,
    doubts: [...(withheld.length > 0 ? [] : doubts.filter(isShown)), ...changes].filter(isJudged),
    summaries: latest.summaries,
  };
}

/**
 * The list as the rules of `auto` must see it, and what it is read under. An ecosystem's reader does not notice dates
 * or names, so its rows are read again as tags. A mask stands in for the range, which may be in any scheme's grammar.
 */
function asTags(list: PackageList, reading: ListScheme, query: Query, ranks: Int32Array): [PackageList, ListScheme] {
  const { packages, textOf, numberPrefixes } = list;
  const own = noticesKinds(reading) && !list.named ? reading : 'tag';
  const parsed = own === reading ? list.parsed : list.parsed.under('tag', undefined, textOf);
  const mask =
    query.range || query.mask || list.named ? new Uint8Array(ranks.map((rank) => Number(rank >= 0))) : undefined;
  const tags = { parsed, packages, textOf, numberPrefixes };
  return [{ ...tags, query: (scheme) => ({ ...query, scheme, range: undefined, mask }) }, own];
}

function linesOf([series]: Grouping, { numbers, numbersOfRows }: ReleaseParts, segments: number): Lines {
  const [names, lines] = [new Numbering<string>(), new Subgroups()];
  const labels = Int32Array.from(numbers, (own) => names.add(`${own?.text}0.0`.split('.', segments + 1).join()));
  const ofRows = lines.split(series, new Uint32Array(gather(labels, numbersOfRows).buffer));
  return { ofRows, packages: lines.list().groups };
}

/** A doubt matters only if its series has a row that some reading would list. */
function riskyDoubts(doubts: readonly Doubt[], [series, count]: Grouping, verdicts: Uint8Array): Doubt[] {
  const risky = doubts.filter(({ reason }) => RISKY.includes(reason));
  const hasOld = new Uint8Array(count);
  for (let row = 0; risky.length > 0 && row < verdicts.length; row++) hasOld[series[row]] |= verdicts[row];
  return risky.filter(({ chosen }) => hasOld[series[chosen]] !== 0);
}

/** How many rows have a rank, if no two of those are of one series; and otherwise 0. */
function countIfAlone(ranks: Int32Array, [series, count]: Grouping): number {
  const isSeen = new Uint8Array(count);
  let rows = 0;
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] < 0) continue;
    if (isSeen[series[row]]++) return 0;
    rows++;
  }
  return rows;
}
