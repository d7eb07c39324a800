// Finds the latest of each package from the summaries and the candidates. The library and the command share this.

import type { Grouping } from '../../core/question.js';
import { Detail } from '../../core/summarizer.js';
import { Trait } from '../../key/traits.js';
import type { PackageList } from '../engine.js';
import { indicesWhere } from '../pick.js';
import type { ListScheme, Query } from '../query.js';
import { type Counts, countRows, type Lines, prefixesOf } from './counts.js';
import { withoutIncompatible } from './incompatible.js';
import { type Doubt, type Judgement, judge } from './judge.js';
import { type Quota, type Ranking, rankRows, topRows } from './ranking.js';
import { doubtsOfScheme } from './scheme-doubts.js';
import { chooseSchemes, firstSchemeOf, PackageSchemes } from './schemes.js';
import { Summaries } from './summaries.js';

export interface Judged extends Judgement {
  readonly summaries: Summaries;
  readonly schemes: PackageSchemes;
  readonly ranking: Ranking;
}

/** Which rows can be dropped as they are counted, if only the one latest of each package is wanted. */
export function detailFor({ isAuto, range }: Query): Detail {
  // No row can be dropped for a higher one, since the higher one may be outside the range.
  if (range) return Detail.Kinds;
  return isAuto ? Detail.BestHeads : Detail.BestVersions;
}

/** The candidates of some packages, with the counts of all their rows. */
export interface CountedList {
  readonly list: PackageList;
  readonly counts: Counts;
  /** The release line of each row, if each line gets an answer. */
  readonly lines?: Grouping | undefined;
}

export interface Latest extends Pick<Judged, 'summaries' | 'schemes'> {
  /** The rows that were chosen, group by group. A group that has none is left out. */
  readonly rows: Uint32Array;
  /** Finding these takes time, and needs the list still to be there. */
  doubts(): Doubt[];
}

/** Chooses each package's scheme, ranks the rows that were kept, and passes over the strays among them. */
export function judgeRows({ list, counts, lines }: CountedList, reading: ListScheme): Judged {
  const summaries = new Summaries(counts.words, counts.packagesOfSeries);
  // Rows that name their ecosystems must not count towards taking the other rows for a SemVer registry's dump.
  const schemes = counts.schemes ?? chooseSchemes(reading, summaries, list.named ? false : counts.isRegistry);
  const ranking = rankRows(list, schemes);
  const [packages] = list.packages;
  const { judged, doubts } = list.query(schemes.used[0]).hasStrays
    ? judge({ ...counts, summaries, packages, textOf: list.textOf, exempt: list.named?.numbers }, ranking, schemes)
    : { judged: ranking.ranks, doubts: [] };
  const current = withoutIncompatible(list, schemes, { ...ranking, ranks: judged }, lines ?? list.packages);
  return { summaries, schemes, ranking, judged: current, doubts };
}

/**
 * The rows that must be kept while more are arriving: those that may be in the answer, whatever scheme each package
 * gets and whichever kinds turn out to be strays.
 */
export function possibleLatestRows({ list, counts }: CountedList, reading: ListScheme, quota: Quota): Uint32Array {
  const summaries = new Summaries(counts.words);
  const isKept = new Uint8Array(counts.series.length);
  // Within a kind, `vcs` orders rows as `tag` does, so it can stand for both.
  const isLeftToAuto = reading === 'auto' && list.named?.numbers.includes(0) !== false;
  for (const scheme of isLeftToAuto ? (['semver', 'vcs'] as const) : [firstSchemeOf(reading)]) {
    const ranking = rankRows(list, new PackageSchemes([scheme]));
    const kinds = summaries.byKind(counts.series, counts.profiles, ranking.ranks);
    // The judge needs the best of each kind, however few rows are asked for.
    const rows = topRows(ranking, kinds, { ...quota, limit: quota.limit || 1 });
    for (let i = 0; i < rows.length; i++) isKept[rows[i]] = 1;
  }
  return indicesWhere(isKept.length, (row) => isKept[row] === 1);
}

export function chooseLatest(counted: CountedList, reading: ListScheme, quota: Quota = { limit: 1 }): Latest {
  const { list, lines } = counted;
  const { summaries, schemes, judged, ...judgement } = judgeRows(counted, reading);
  const [ranking, groups] = [{ ...judgement.ranking, ranks: judged }, lines ?? list.packages];
  const rows = topRows(ranking, groups, quota);
  const doubts = (): Doubt[] => {
    const isChosen = new Uint8Array(ranking.ranks.length);
    for (let i = 0; i < rows.length; i++) isChosen[rows[i]] = 1;
    // With an answer for each release line, a jump between lines is no doubt.
    const ofJudge = judgement.doubts.filter(({ chosen, reason }) => isChosen[chosen] && !(lines && reason === 'jump'));
    const known = new Set(ofJudge.map(({ chosen, reason }) => `${chosen} ${reason}`));
    const ofScheme = reading === 'auto' ? doubtsOfScheme(list, schemes, ranking, groups, rows) : [];
    return [...ofJudge, ...ofScheme.filter(({ chosen, reason }) => !known.has(`${chosen} ${reason}`))];
  };
  return { rows, summaries, schemes, doubts };
}

/** The rows of a complete list that may be the latest, as a list of their own. */
export interface CandidateList extends CountedList {
  readonly rows: Uint32Array;
}

/** `names` and `lines` are as `countRows` takes them. */
export function findCandidates(
  list: PackageList,
  reading: ListScheme,
  names: Uint32Array | undefined,
  lines?: Lines,
): CandidateList {
  const query = list.query(firstSchemeOf(reading));
  const [counted, rows] = countRows(list, query, detailFor(query), names, lines);
  const kept = pickRows(list, rows);
  const series = counted.packagesOfSeries ? rows.map((row) => counted.series[row]) : kept.packages[0];
  const counts = { ...counted, series, profiles: kept.parsed.profiles() };
  return { rows, list: kept, counts, lines: lines && pickGroups(lines.ofRows, rows) };
}

/** As `chooseLatest`, with the rows of the whole list. */
export function chooseAmong(candidates: CandidateList, reading: ListScheme): Latest {
  const [latest, { rows }] = [chooseLatest(candidates, reading), candidates];
  return {
    ...latest,
    rows: latest.rows.map((row) => rows[row]),
    doubts: () => latest.doubts().map((doubt) => ({ ...doubt, chosen: rows[doubt.chosen], other: rows[doubt.other] })),
  };
}

/** The latest row of each package in a complete list. */
export function latestRows(list: PackageList, reading: ListScheme): Latest {
  const names = list.query(firstSchemeOf(reading)).hasStrays ? prefixesOf(list) : undefined;
  return chooseAmong(findCandidates(list, reading, names), reading);
}

const pickGroups = ([groups, count]: Grouping, rows: Uint32Array): Grouping => [rows.map((row) => groups[row]), count];

/** A list of some rows, which are given in ascending order. They must have passed any mask, and name no schemes. */
export function pickRows(list: PackageList, rows: Uint32Array): PackageList {
  return {
    parsed: list.parsed.pick(rows),
    packages: pickGroups(list.packages, rows),
    textOf: (row) => list.textOf(rows[row]),
    query: (scheme) => ({ ...list.query(scheme), mask: undefined }),
  };
}

/** The packages that are missing from an answer because none of their rows holds a version. */
export function emptyPackages({ summaries, schemes }: Latest): Uint32Array {
  const lacksVersion = (packageIndex: number): boolean =>
    (summaries.traits(packageIndex) & Trait.Invalid) !== 0 &&
    schemes.of(packageIndex) !== 'vcs' &&
    summaries.versionCount(packageIndex) === 0;
  return indicesWhere(summaries.packageCount, lacksVersion);
}
