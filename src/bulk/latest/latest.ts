// Finds the latest of each package from the summaries and the candidates. The library and the command share this.

import type { Grouping } from '../../core/question.js';
import { Detail, NO_GROUP, type SummaryWords } from '../../core/summarizer.js';
import { Trait } from '../../key/traits.js';
import { isLikeSemver } from '../../schemes/index.js';
import { numberPrefixes } from '../distinct.js';
import type { PackageList } from '../engine.js';
import { indicesWhere } from '../pick.js';
import type { ListScheme, Query } from '../query.js';
import { withoutIncompatible } from './incompatible.js';
import { type Judgement, judge } from './judge.js';
import { type Quota, type Ranking, rankingQuery, rankRows, topRows } from './ranking.js';
import { chooseSchemes, firstSchemeOf, noticesKinds, PackageSchemes } from './schemes.js';
import { Series } from './series.js';
import { Summaries } from './summaries.js';

export interface Judged extends Judgement {
  readonly summaries: Summaries;
  readonly schemes: PackageSchemes;
  readonly ranking: Ranking;
}

/** Which rows can be dropped as they are counted, if only the one latest of each package is wanted. */
function detailFor({ isAuto, range }: Query): Detail {
  // No row can be dropped for a higher one, since the higher one may be outside the range.
  if (range) return Detail.Kinds;
  return isAuto ? Detail.BestHeads : Detail.BestVersions;
}

/** What was counted of a list's rows, some of which may have been dropped since. */
export interface Counts {
  readonly words: SummaryWords;
  /**
   * The series of each row that is left, and the package of each series. Without `packagesOfSeries`, each series is a
   * package.
   */
  readonly series: Uint32Array;
  readonly packagesOfSeries: Grouping | undefined;
  /** The profiles that the rows were counted by. */
  readonly profiles: Uint32Array;
  /** The scheme of each package, if those were chosen from more rows than were counted here. */
  readonly schemes?: PackageSchemes | undefined;
}

/**
 * Chooses each package's scheme, ranks the rows that were kept, and passes over the strays among them.
 * `groups` each get an answer, if those are not the packages.
 */
export function judgeRows(list: PackageList, reading: ListScheme, counts: Counts, groups?: Grouping): Judged {
  const summaries = new Summaries(counts.words, counts.packagesOfSeries);
  // Rows that name their ecosystems must not count towards taking the other rows for a SemVer registry's dump.
  const schemes = counts.schemes ?? chooseSchemes(reading, summaries, list.named ? false : undefined);
  const ranking = rankRows(list, schemes);
  const [packages] = list.packages;
  const { judged, doubts } = list.query(schemes.used[0]).hasStrays
    ? judge({ ...counts, summaries, packages, textOf: list.textOf, exempt: list.named?.numbers }, ranking, (row) =>
        isLikeSemver(schemes.of(packages[row])),
      )
    : { judged: ranking.ranks, doubts: [] };
  const current = withoutIncompatible(list, schemes, { ...ranking, ranks: judged }, groups ?? list.packages);
  return { summaries, schemes, ranking, judged: current, doubts };
}

/**
 * The rows that must be kept while more are arriving: those that may be in the answer, whatever scheme each package
 * gets and whichever kinds turn out to be strays.
 */
export function possibleLatestRows(list: PackageList, reading: ListScheme, counts: Counts, quota: Quota): Uint32Array {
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

/** Counts a complete list. The candidates include every row that could be the latest. */
function countRows(
  list: PackageList,
  query: Query,
  detail: Detail,
  hasSeries: boolean,
): [Omit<Counts, 'profiles'>, candidates: Uint32Array] {
  const { parsed, packages } = list;
  const byName = new Series();
  const series = byName.split(packagesWithin(packages, query), hasSeries ? prefixesOf(list) : undefined);
  const [words, candidates] = parsed.summarize(series, detail, query);
  const ofSeries = byName.list()?.groups;
  return [{ words, series: series[0], packagesOfSeries: ofSeries && [ofSeries, packages[1]] }, candidates];
}

/** As `numberPrefixes`, or undefined if no row has a name. */
export function prefixesOf(list: PackageList): Uint32Array | undefined {
  const { parsed, textOf } = list;
  if (!(parsed.traits & Trait.Prefixed)) return undefined;
  if (!list.numberPrefixes) return numberPrefixes(parsed, textOf);
  const [names, profiles] = [list.numberPrefixes(), parsed.profiles()];
  for (let row = 0; row < names.length; row++) if (!(profiles[row] & Trait.Prefixed)) names[row] = 0;
  return names;
}

/**
 * Counts a complete list, none of whose rows will be dropped. Without `isJudged`, it counts only what chooses a scheme.
 * The reader of a scheme such as `maven` does not notice dates or names, so its rows are counted as tags.
 */
export function countAll(list: PackageList, reading: ListScheme, isJudged: boolean): Counts {
  const parsed = isJudged && !noticesKinds(reading) ? list.parsed.under('tag', undefined, list.textOf) : list.parsed;
  const query = list.query(firstSchemeOf(reading));
  const [counts] = countRows({ ...list, parsed }, query, isJudged ? Detail.Kinds : Detail.Packages, isJudged);
  return { ...counts, profiles: isJudged ? parsed.profiles() : new Uint32Array() };
}

/** Each row's package, or NO_GROUP for a row that the query's mask leaves out. */
export function packagesWithin([packages, count]: Grouping, { mask }: Query): Grouping {
  return [mask ? packages.map((packageIndex, row) => (mask[row] ? packageIndex : NO_GROUP)) : packages, count];
}

/** The latest row of each package in a complete list, in the packages' order. A package that has none is left out. */
export function latestRows(list: PackageList, reading: ListScheme): { rows: Uint32Array; schemes: PackageSchemes } {
  const { parsed, packages } = list;
  let query = list.query(firstSchemeOf(reading));
  if (query.range && !query.isAuto) {
    // The scheme is known, so the range can leave its rows out beforehand, and the rest can then be dropped as usual.
    const mask = new Uint8Array(parsed.rowCount);
    for (const row of parsed.selectedRows(rankingQuery(query))) mask[row] = 1;
    query = { ...query, mask, range: undefined };
  }
  const [counted, candidates] = countRows(list, query, detailFor(query), query.hasStrays);
  const kept: PackageList = {
    parsed: parsed.pick(candidates),
    packages: [candidates.map((row) => packages[0][row]), packages[1]],
    textOf: (row) => list.textOf(candidates[row]),
    // Every candidate has passed the mask.
    query: (scheme) => ({ ...list.query(scheme), mask: undefined }),
  };
  const series = counted.packagesOfSeries ? candidates.map((row) => counted.series[row]) : kept.packages[0];
  const { schemes, ranking, judged } = judgeRows(kept, reading, {
    ...counted,
    series,
    profiles: kept.parsed.profiles(),
  });
  const rows = topRows({ ...ranking, ranks: judged }, kept.packages, { limit: 1 });
  return { rows: rows.map((row) => candidates[row]), schemes };
}
