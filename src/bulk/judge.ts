// Which rows `auto` passes over when it is asked for the latest, and which of its answers are in doubt.
// docs/schemes.md gives each rule with its reason.

import { Trait } from '../key/marks.js';
import { type Census, type Cohort, isPlain, Kind, majorOf } from './census.js';
import { type Preferences, type Standings, winners } from './leaders.js';

/** Named rows must outnumber the others this many times before passing over them is worth a note. */
const NOTABLE_MAJORITY = 10;

/** A group's answer, and the row that a reader might have wanted instead. */
export interface Doubt {
  readonly winner: number;
  readonly other: number;
  /** Whether `other` is a stray that would have won. If not, it came second. */
  readonly isStray: boolean;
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
    const passedOver = running.slice(0, running.indexOf(winner)).find((cohort) => isNotable(cohort, kept));
    if (passedOver) return [{ winner: rowOf(winner), other: rowOf(passedOver), isStray: true }];
    const isSuspect = second && isJump(winner, kept, majorOf(profiles[rowOf(second)]));
    return isSuspect ? [{ winner: rowOf(winner), other: rowOf(second), isStray: false }] : [];
  });
  return { ranks: isStray.includes(1) ? ranks.map((rank, row) => (isStray[cohorts[row]] ? -1 : rank)) : ranks, doubts };
}

const total = (cohorts: readonly Cohort[], field: 'count' | 'dottedCount'): number =>
  cohorts.reduce((sum, cohort) => sum + cohort[field], 0);

function straysAmong({ kind, count }: Cohort, cohorts: readonly Cohort[]): boolean {
  if (kind === Kind.stamp)
    return (
      total(
        cohorts.filter((other) => isPlain(other.kind)),
        'dottedCount',
      ) >= count
    );
  return !isPlain(kind) && cohorts.some((other) => other.kind < kind);
}

function isNotable({ kind, count }: Cohort, kept: readonly Cohort[]): boolean {
  return kind === Kind.stamp || count > NOTABLE_MAJORITY * total(kept, 'count');
}

function isJump(winner: Cohort, kept: readonly Cohort[], secondMajor: number): boolean {
  // The constant keeps a step such as 2.x to 10 from being one.
  const isFar = winner.lowestMajor > 3 * secondMajor + 6;
  const others = kept.filter((cohort) => cohort !== winner);
  return (
    isFar && (winner.kind === Kind.stamp ? total(others, 'dottedCount') > 0 : winner.count <= total(others, 'count'))
  );
}
