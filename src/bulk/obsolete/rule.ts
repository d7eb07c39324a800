// The rule of a clean-up: a row is obsolete only if enough like releases stand above it under every reading.
//
// It walks each group from the top, and remembers only the rows that it keeps. So deleting what it lists cannot change
// what it says of the rest, and a second run lists nothing.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { intoGroups } from '../counting-sort.js';
import type { Ranking } from '../latest/ranking.js';
import { gather } from '../pick.js';
import { NO_NUMBERING, type Numbers, type Releases, type Suffix } from './releases.js';

export enum Verdict {
  Kept,
  Obsolete,
  /** It is obsolete as a tag, and not as SemVer. */
  Disputed,
}

export interface Keeping {
  /** How many releases of each kind are kept. */
  readonly limit: number;
  /** Whether prereleases compete with one another even if the group has a release. */
  readonly countsPrereleases: boolean;
  /** Whether the rows are a SemVer registry's, in which even -patch1 marks a prerelease. */
  readonly isRegistry: boolean;
  /** The text of a row, if it may also be read as SemVer. */
  readonly textOf: ((row: number) => string) | undefined;
}

/** The kinds of row that compete. Within each numbering there are these two, and then two for each form of suffix. */
const [PLAIN, STAGED, FIRST_FORM] = [0, 1, 2];

/** How many releases of one kind have been kept in a group, and the place of the last. */
interface Tally {
  group: number;
  count: number;
  place: number;
}

export function judgeAge(releases: Releases, ranking: Ranking, groups: Grouping, keeping: Keeping): Uint8Array {
  const { rows, starts } = intoGroups(groups, ranking.ranks);
  const walk = new Walk(releases, rows, gather(ranking.profiles, rows), keeping);
  for (let group = 0; group < groups[1] && keeping.limit > 0; group++)
    if (starts[group + 1] - starts[group] > keeping.limit) walk.through(starts[group], starts[group + 1]);
  const verdicts = new Uint8Array(ranking.ranks.length);
  for (let place = 0; place < rows.length; place++) verdicts[rows[place]] = walk.verdicts[place];
  return verdicts;
}

/** A row is given by its place in `rows`, which has them group by group with the highest first. */
class Walk {
  readonly verdicts: Uint8Array;
  readonly #numbers: Int32Array;
  readonly #suffixes: Int32Array;
  readonly #tallies: Tally[] = [];
  /** For each of the Numbers, the last group in which it stood for a kept row, and for a kept prerelease. */
  readonly #movingIn: Uint32Array;
  readonly #stagedIn: Uint32Array;
  /** The rows that showed why another does not count. They are kept, for the next run to see. */
  readonly #evidence = new Set<number>();
  /** The current group goes by where it ends. */
  #end = 0;

  constructor(
    private readonly releases: Releases,
    private readonly rows: Uint32Array,
    private readonly profiles: Int32Array,
    private readonly keeping: Keeping,
  ) {
    this.verdicts = new Uint8Array(rows.length);
    this.#numbers = gather(releases.numbersOfRows, rows);
    this.#suffixes = gather(releases.suffixesOfRows, rows);
    this.#movingIn = new Uint32Array(releases.numbers.length);
    this.#stagedIn = new Uint32Array(releases.numbers.length);
  }

  through(start: number, end: number): void {
    this.#end = end;
    const [hasRelease, hasPlain] = this.#releasesFrom(start);
    const { countsPrereleases, isRegistry } = this.keeping;
    for (let place = start, last = -1; place < end; place++) {
      const above = this.#fullTallyAbove(place);
      if (!above) {
        last = place;
        // A prerelease that is newer than the kept releases stays.
        const isNewer = this.#isPrerelease(place)
          ? hasRelease
          : isRegistry && hasPlain && this.#kindAt(place) !== PLAIN;
        this.#keep(place, countsPrereleases || !isNewer);
      } else if (!this.#belongsTo(place, last) && !this.#evidence.has(place))
        this.verdicts[place] = this.#isDisputed(place, above.place) ? Verdict.Disputed : Verdict.Obsolete;
    }
  }

  #releasesFrom(start: number): [hasRelease: boolean, hasPlain: boolean] {
    let place = start;
    while (place < this.#end && this.#isPrerelease(place)) place++;
    const hasRelease = place < this.#end;
    while (place < this.#end && this.#kindAt(place) !== PLAIN) place++;
    return [hasRelease, place < this.#end];
  }

  /** A release with no suffix replaces anything, and one with a suffix its own kind and its own prereleases. */
  #fullTallyAbove(place: number): Tally | undefined {
    const { numbering } = this.#numbersAt(place);
    if (numbering === NO_NUMBERING) return undefined;
    return (
      this.#fullTally(PLAIN, numbering) ??
      this.#fullTally(this.#kindAt(place), numbering) ??
      (this.#stageAt(place)
        ? this.#fullTally(FIRST_FORM + 2 * this.#suffixAt(place).releaseForm, numbering)
        : undefined)
    );
  }

  #fullTally(kind: number, numbering: number): Tally | undefined {
    const tally = this.#tallies[kind * this.releases.numberingCount + numbering];
    return tally?.group === this.#end && tally.count === this.keeping.limit ? tally : undefined;
  }

  #keep(place: number, mayCount: boolean): void {
    const numbers = this.#numbersAt(place);
    for (const tag of this.releases.movingTagsOf(numbers)) {
      this.#movingIn[tag] = this.#end;
      if (this.#stageAt(place)) this.#stagedIn[tag] = this.#end;
    }
    if (!mayCount || numbers.numbering === NO_NUMBERING || this.#mayStandForPrerelease(place)) return;
    const index = this.#kindAt(place) * this.releases.numberingCount + numbers.numbering;
    this.#tallies[index] ??= { group: 0, count: 0, place };
    const tally = this.#tallies[index];
    if (tally.group !== this.#end) [tally.group, tally.count] = [this.#end, 1];
    else if (this.#isSameRelease(place, tally.place) || this.#isMovingTagOf(place, tally.place)) return;
    else tally.count++;
    tally.place = place;
  }

  #isMovingTagOf(place: number, other: number): boolean {
    return this.releases.movingTagsOf(this.#numbersAt(other)).includes(this.#numbers[place]);
  }

  /** Whether a row is the `last` that was kept in another variant or build, or is a moving tag of any that was. */
  #belongsTo(place: number, last: number): boolean {
    const isStaged = this.#stageAt(place) !== '';
    if ((isStaged ? this.#stagedIn : this.#movingIn)[this.#numbers[place]] === this.#end) return true;
    return isStaged ? this.#isSameRelease(place, last) : this.#hasSameValue(place, last);
  }

  /**
   * Whether a release may be a prerelease's moving tag, as 6.0 is in 6.0, 6.0-alpha1, 5.0.9. A prerelease has the same
   * numbers, and the like release below it has more of them.
   */
  #mayStandForPrerelease(place: number): boolean {
    const { numbering, all } = this.#numbersAt(place);
    const isLike = (other: number): boolean => this.#numbersAt(other).numbering === numbering;
    let [next, staged] = [place + 1, -1];
    for (; next < this.#end && this.#hasSameValue(next, place); next++)
      if (staged < 0 && this.#suffixAt(next).mayBeStaged && isLike(next)) staged = next;
    if (staged < 0) return false;
    while (next < this.#end && !(isLike(next) && this.#kindAt(next) === this.#kindAt(place))) next++;
    if (next === this.#end || this.#numbersAt(next).all.length <= all.length) return false;
    this.#evidence.add(staged).add(next);
    return true;
  }

  /** The readings agree on the order of numbers, but SemVer has rc9 above rc10. */
  #isDisputed(place: number, above: number): boolean {
    const { textOf } = this.keeping;
    if (!textOf || !this.#hasSameValue(place, above)) return false;
    const [own, other] = [place, above].map((each) => tryParts(textOf(this.rows[each]), 'semver'));
    return !(own instanceof Fault || other instanceof Fault) && own.key >= other.key;
  }

  #kindAt(place: number): number {
    const { isEmpty, stage, form, releaseForm } = this.#suffixAt(place);
    if (this.#isPrerelease(place)) return stage ? STAGED : FIRST_FORM + 2 * form + 1;
    return isEmpty ? PLAIN : FIRST_FORM + 2 * releaseForm;
  }

  #isSameRelease(place: number, other: number): boolean {
    return this.#hasSameValue(place, other) && this.#stageAt(place) === this.#stageAt(other);
  }

  #hasSameValue(place: number, other: number): boolean {
    return this.#numbersAt(place).value === this.#numbersAt(other).value;
  }

  #stageAt(place: number): string {
    return this.#isPrerelease(place) ? this.#suffixAt(place).stage : '';
  }

  #isPrerelease(place: number): boolean {
    return (this.profiles[place] & Trait.Prerelease) !== 0;
  }

  #numbersAt(place: number): Numbers {
    return this.releases.numbers[this.#numbers[place]];
  }

  #suffixAt(place: number): Suffix {
    return this.releases.suffixes[this.#suffixes[place]];
  }
}
