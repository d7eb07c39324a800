// Which rows `auto` passes over when it is asked for the latest, and which of its answers are in doubt.
// docs/schemes.md gives each rule with its reason.

import { Trait } from '../key/marks.js';
import { readParts } from '../schemes/index.js';
import { type Census, type Cohort, isPlain, Kind, majorOf } from './census.js';
import { type Preferences, type Standings, winners } from './leaders.js';

/** Strays of each kind must outnumber the other rows this many times before passing over them is worth a note. */
const NOTABLE_MAJORITY: Readonly<Record<number, number>> = {
  [Kind.stamp]: 0,
  [Kind.flavourLed]: 3,
  [Kind.namedDate]: 10,
};

/** A group's answer, and the row that a reader might have wanted instead. */
export interface Doubt {
  readonly winner: number;
  readonly other: number;
  /** `other` is a stray that would have won; or came second, far behind; or would win if the list were one of tags. */
  readonly reason: 'stray' | 'jump' | 'scheme';
}

export interface Verdict {
  /** The ranks, with -1 for each stray. */
  readonly ranks: Int32Array;
  readonly doubts: readonly Doubt[];
}

/** `cohorts` has the cohort of each row, as the census gave it. */
export function judge(standings: Standings, preferences: Preferences, census: Census, cohorts: Uint32Array): Verdict {
  const { ranks, profiles } = standings;
  const mixed: Cohort[][] = [];
  for (let group = 0; group < standings.groupCount; group++) {
    const all = census.mixedCohorts(group);
    if (all) mixed.push(all);
  }
  if (mixed.length === 0) return { ranks, doubts: [] };

  const bestRows = winners({ ...standings, groups: cohorts, groupCount: census.cohortCount }, preferences);
  const rowOf = ({ id }: Cohort): number => bestRows[id];
  const stage = (row: number): number => (preferences.prefersReleases ? profiles[row] & Trait.Prerelease : 0);
  const isStray = new Uint8Array(census.cohortCount);
  const doubts = mixed.flatMap((all): Doubt[] => {
    const running = all
      .filter((cohort) => rowOf(cohort) >= 0)
      .sort((a, b) => stage(rowOf(a)) - stage(rowOf(b)) || ranks[rowOf(a)] - ranks[rowOf(b)] || a.kind - b.kind);
    for (const cohort of running) isStray[cohort.id] = Number(straysAmong(cohort, running));
    const kept = running.filter(({ id }) => !isStray[id]);

    const [winner, second] = kept;
    if (second && isJump(winner, kept, majorOf(profiles[rowOf(second)]))) {
      return [{ winner: rowOf(winner), other: rowOf(second), reason: 'jump' }];
    }
    const passedOver = running.slice(0, running.indexOf(winner)).find((cohort) => isNotable(cohort, kept));
    return passedOver ? [{ winner: rowOf(winner), other: rowOf(passedOver), reason: 'stray' }] : [];
  });
  return { ranks: isStray.includes(1) ? ranks.map((rank, row) => (isStray[cohorts[row]] ? -1 : rank)) : ranks, doubts };
}

const total = (cohorts: readonly Cohort[], field: 'count' | 'dottedCount' | 'namelessCount'): number =>
  cohorts.reduce((sum, cohort) => sum + cohort[field], 0);

function straysAmong({ kind, count }: Cohort, cohorts: readonly Cohort[]): boolean {
  if (kind === Kind.stamp)
    return (
      total(
        cohorts.filter((other) => isPlain(other.kind)),
        'dottedCount',
      ) >= count
    );
  // Among named versions, openssl-3.3.1 is a project's release like any other.
  if (kind === Kind.flavourLed) return total(cohorts, 'namelessCount') > 0;
  return kind === Kind.namedDate && cohorts.length > 1;
}

function isNotable({ kind, count }: Cohort, kept: readonly Cohort[]): boolean {
  return count > NOTABLE_MAJORITY[kind] * total(kept, 'count');
}

function isJump(winner: Cohort, kept: readonly Cohort[], secondMajor: number): boolean {
  // The constant keeps a step such as 2.x to 10 from being one.
  const isFar = winner.lowestMajor > 3 * secondMajor + 6;
  const others = kept.filter((cohort) => cohort !== winner);
  return (
    isFar && (winner.kind === Kind.stamp ? total(others, 'dottedCount') > 0 : winner.count <= total(others, 'count'))
  );
}

/**
 * For a list that was read as SemVer: the winners that a reader of tags would dispute. SemVer puts rc10 below rc9, and
 * takes the 29 of 8.0.37-29 for a prerelease, though a counter that has gone so far is as likely to be a packager's.
 */
export function doubtsOfScheme(
  standings: Standings,
  preferences: Preferences,
  textOf: (row: number) => string,
): Doubt[] {
  const { ranks, profiles, groups } = standings;
  const best = winners(standings, preferences);
  const rivals = new Map<number, number>();
  const isAboveAsTag = (row: number, other: number): boolean =>
    readParts(textOf(row), 'tag').key > readParts(textOf(other), 'tag').key;
  const shapeOf = (row: number): string => textOf(row).replace(/(?<=[a-z]-?)\d+(?![\d.a-f])/gi, '#');
  for (let row = 0; row < ranks.length; row++) {
    const winner = best[groups[row]];
    if (ranks[row] < 0 || row === winner || (profiles[row] & Trait.Prerelease) === 0) continue;
    const isDisputed =
      profiles[winner] & Trait.Prerelease
        ? shapeOf(row) === shapeOf(winner)
        : ranks[row] < ranks[winner] && /^v?[\d.]+-\d\d+$/i.test(textOf(row));
    if (isDisputed && isAboveAsTag(row, rivals.get(winner) ?? winner)) rivals.set(winner, row);
  }
  return Array.from(rivals, ([winner, other]) => ({ winner, other, reason: 'scheme' }));
}
