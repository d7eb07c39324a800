// The latest of each package, from the summaries and the candidates. The library and the command both end here.

import type { Grouping } from '../../core/question.js';
import { Detail, NO_GROUP } from '../../core/summarizer.js';
import type { PackageList } from '../engine.js';
import { indicesWhere } from '../pick.js';
import type { ListScheme, Query } from '../query.js';
import { judge, type Verdict } from './judge.js';
import { type Quota, type Ranking, rankingQuery, rankRows, topRows } from './ranking.js';
import { chooseSchemes, firstSchemeOf, PackageSchemes, possibleSchemes } from './schemes.js';
import { Summaries } from './summaries.js';

export interface Judged extends Verdict {
  readonly schemes: PackageSchemes;
  readonly ranking: Ranking;
}

/** Which rows can be dropped as they are counted, if only the one latest of each package is wanted. */
export function detailFor({ isAuto, range }: Query): Detail {
  // A release outside the range beats nothing.
  if (range) return Detail.Kinds;
  return isAuto ? Detail.BestHeads : Detail.BestVersions;
}

/** Chooses each package's scheme, ranks the rows that were kept, and passes over the strays among them. */
export function judgeRows(list: PackageList, reading: ListScheme, summaries: Summaries): Judged {
  const schemes = chooseSchemes(reading, summaries);
  const ranking = rankRows(list, schemes);
  const { hasStrays } = list.query(schemes.used[0]);
  const verdict = hasStrays ? judge(ranking, list.packages[0], summaries) : { judged: ranking.ranks, doubts: [] };
  return { schemes, ranking, ...verdict };
}

/**
 * For rows that are still arriving: those that may yet be in the answer, whatever scheme each package turns out to have
 * and whichever kinds turn out to be strays. `summaries` are those of `groups`, which are the packages or parts of them.
 */
export function possibleWinners(
  list: PackageList,
  reading: ListScheme,
  [groups]: Grouping,
  summaries: Summaries,
  quota: Quota,
): Uint32Array {
  const isKept = new Uint8Array(groups.length);
  for (const scheme of possibleSchemes(reading)) {
    const ranking = rankRows(list, new PackageSchemes([scheme]));
    // The judge needs the best of each kind, however few rows are asked for.
    const rows = topRows(ranking, summaries.byKind(groups, ranking), { ...quota, limit: quota.limit || 1 });
    for (let i = 0; i < rows.length; i++) isKept[rows[i]] = 1;
  }
  return indicesWhere(isKept.length, (row) => isKept[row] === 1);
}

/** The packages of a list that is all at hand, with NO_GROUP for each row that the query's mask leaves out. */
export function packagesWithin([packages, count]: Grouping, { mask }: Query): Grouping {
  return [mask ? packages.map((owner, row) => (mask[row] ? owner : NO_GROUP)) : packages, count];
}

/** For a list that is all at hand: the latest row of each package that has one, in the packages' order. */
export function latestRows(list: PackageList, reading: ListScheme): { rows: Uint32Array; schemes: PackageSchemes } {
  const { parsed, packages } = list;
  let query = list.query(firstSchemeOf(reading));
  if (query.range && !query.isAuto) {
    // The scheme is known, so the range can leave its rows out beforehand, and the rest can then be dropped as usual.
    const mask = new Uint8Array(parsed.rowCount);
    for (const row of parsed.selectedRows(rankingQuery(query))) mask[row] = 1;
    query = { ...query, mask, range: undefined };
  }
  const [words, candidates] = parsed.summarize(packagesWithin(packages, query), detailFor(query), query);
  const kept: PackageList = {
    parsed: parsed.pick(candidates),
    packages: [candidates.map((row) => packages[0][row]), packages[1]],
    textOf: (row) => list.textOf(candidates[row]),
    // Every candidate has passed the mask.
    query: (scheme) => ({ ...list.query(scheme), mask: undefined }),
  };
  const { schemes, ranking, judged } = judgeRows(kept, reading, new Summaries(words));
  const rows = topRows({ ...ranking, ranks: judged }, kept.packages, { limit: 1 });
  return { rows: rows.map((row) => candidates[row]), schemes };
}
