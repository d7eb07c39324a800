// Which rows `auto` passes over when it is asked for the latest, and which of its answers are in doubt.
// docs/schemes.md gives each rule with its reason.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/marks.js';
import type { PackageList } from '../engine.js';
import { majorOf, RowKind } from './kinds.js';
import { bestRows, compareRows, type Ranking, rankRows } from './ranking.js';
import { PackageSchemes } from './schemes.js';
import type { KindSummary, Summaries } from './summaries.js';

/** Strays of each kind must outnumber the other rows this many times before passing over them is worth a note. */
const NOTABLE_MAJORITY: Readonly<Record<number, number>> = {
  [RowKind.Stamp]: 0,
  [RowKind.FlavourLed]: 3,
  [RowKind.NamedDate]: 10,
};

/** An answer, and the row that a reader might have wanted instead. */
export interface Doubt {
  readonly winner: number;
  readonly other: number;
  /** `other` is a stray that would have won; or came second, far behind; or would win if the package were of tags. */
  readonly reason: 'stray' | 'jump' | 'scheme';
}

export interface Verdict {
  /** The ranks, with -1 for each stray. */
  readonly judged: Int32Array;
  readonly doubts: readonly Doubt[];
}

export function judge(ranking: Ranking, packages: Uint32Array, summaries: Summaries): Verdict {
  const { ranks, profiles } = ranking;
  // A package with one kind of row has nothing to be judged, and in a registry that is nearly every package.
  const isMixed = new Uint8Array(summaries.packageCount);
  for (let owner = 0; owner < isMixed.length; owner++) isMixed[owner] = Number(summaries.hasSeveralKinds(owner));
  const mixed = { ...ranking, ranks: ranksWithin(ranks, packages, isMixed) };
  const byKind = summaries.byKind(packages, mixed);
  const best = bestRows(mixed, byKind);
  const isStray = new Uint8Array(best.length);
  const doubts: Doubt[] = [];
  for (let owner = 0; owner < summaries.packageCount; owner++) {
    if (!isMixed[owner]) continue;
    const kinds = summaries
      .kinds(owner)
      .filter(({ id }) => best[id] >= 0)
      .sort((a, b) => compareRows(ranking, best[a.id], best[b.id]) || a.kind - b.kind);
    for (const kind of kinds) isStray[kind.id] = Number(straysAmong(kind, kinds));
    const kept = kinds.filter(({ id }) => !isStray[id]);

    const [winner, second] = kept;
    const passedOver = kinds.slice(0, kinds.indexOf(winner)).find((kind) => isNotable(kind, kept));
    if (second && isJump(winner, kept, majorOf(profiles[best[second.id]]))) {
      doubts.push({ winner: best[winner.id], other: best[second.id], reason: 'jump' });
    } else if (passedOver) doubts.push({ winner: best[winner.id], other: best[passedOver.id], reason: 'stray' });
  }
  const judged = isStray.includes(1) ? ranks.map((rank, row) => (isStray[byKind[0][row]] ? -1 : rank)) : ranks;
  return { judged, doubts };
}

/** The ranks, with -1 for the rows of each group that is not `wanted`. */
function ranksWithin(ranks: Int32Array, groups: Uint32Array, wanted: Uint8Array): Int32Array {
  const within = new Int32Array(ranks.length);
  for (let row = 0; row < ranks.length; row++) within[row] = wanted[groups[row]] ? ranks[row] : -1;
  return within;
}

const total = (kinds: readonly KindSummary[], field: 'count' | 'dottedCount' | 'namelessCount'): number =>
  kinds.reduce((sum, kind) => sum + kind[field], 0);

function straysAmong({ kind, count }: KindSummary, kinds: readonly KindSummary[]): boolean {
  const ordinary = kinds.filter((other) => other.kind < RowKind.Stamp);
  if (kind === RowKind.Stamp) return total(ordinary, 'dottedCount') >= count;
  // Among named versions, openssl-3.3.1 is a project's release like any other.
  if (kind === RowKind.FlavourLed) return total(kinds, 'namelessCount') > 0;
  return kind === RowKind.NamedDate && kinds.length > 1;
}

function isNotable({ kind, count }: KindSummary, kept: readonly KindSummary[]): boolean {
  return count > NOTABLE_MAJORITY[kind] * total(kept, 'count');
}

function isJump(winner: KindSummary, kept: readonly KindSummary[], secondMajor: number): boolean {
  // The added 6 keeps a small project's step from 2.x to 10 from counting as a suspicious jump.
  if (winner.lowestMajor <= 3 * secondMajor + 6) return false;
  const others = kept.filter((kind) => kind !== winner);
  return winner.kind === RowKind.Stamp ? total(others, 'dottedCount') > 0 : winner.count <= total(others, 'count');
}

/**
 * The answers of packages that `auto` read as SemVer, where `tag` has another that is as likely to be meant. SemVer puts
 * rc10 below rc9, and takes the 29 of 8.0.37-29 for a prerelease, though so high a counter may well be a packager's.
 */
export function doubtsOfScheme(
  list: PackageList,
  schemes: PackageSchemes,
  ranking: Ranking,
  groups: Grouping,
  winners: Uint32Array,
): Doubt[] {
  const { ranks, profiles } = ranking;
  const { parsed, packages, textOf } = list;
  const best = new Int32Array(groups[1]).fill(-1);
  for (let i = winners.length - 1; i >= 0; i--) best[groups[0][winners[i]]] = winners[i];
  // Only a prerelease can be the other answer, so a group with none above its winner need not be read again.
  const isOpen = new Uint8Array(best.length);
  for (let row = 0; row < ranks.length; row++) {
    const winner = best[groups[0][row]];
    if ((profiles[row] & Trait.Prerelease) === 0 || ranks[row] < 0 || winner < 0 || ranks[row] === ranks[winner])
      continue;
    const mayWin = ranks[row] < ranks[winner] || (profiles[winner] & Trait.Prerelease) !== 0;
    if (mayWin && schemes.of(packages[0][row]) === 'semver') isOpen[groups[0][row]] = 1;
  }
  if (!isOpen.includes(1)) return [];
  const wanted = new Uint8Array(ranks.length);
  for (let row = 0; row < wanted.length; row++) wanted[row] = isOpen[groups[0][row]];
  const asTags = rankRows({ ...list, parsed: parsed.under('tag', wanted, textOf) }, new PackageSchemes(['tag']));

  const shapeOf = (row: number): string => textOf(row).replace(/(?<=[a-z]-?)\d+(?![\d.a-f])/gi, '#');
  const doubts: Doubt[] = [];
  bestRows(asTags, groups).forEach((other, group) => {
    const winner = best[group];
    if (!isOpen[group] || other < 0 || ranks[other] < 0 || asTags.ranks[other] === asTags.ranks[winner]) return;
    const isLikely =
      profiles[winner] & Trait.Prerelease
        ? shapeOf(other) === shapeOf(winner)
        : ranks[other] < ranks[winner] && /^v?[\d.]+-\d\d+$/i.test(textOf(other));
    if (isLikely) doubts.push({ winner, other, reason: 'scheme' });
  });
  return doubts;
}
