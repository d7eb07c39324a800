// The rule of a clean-up: a row is obsolete only if enough like releases stand above it under every reading.
//
// It walks each group from the top, and remembers only the rows that it keeps. So deleting what it lists cannot change
// what it says of the rest, and a second run lists nothing.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { isValid } from '../../version/parse.js';
import { intoGroups } from '../counting-sort.js';
import type { Ranking } from '../latest/ranking.js';
import { gather } from '../pick.js';
import { NO_NUMBERING, NO_SUFFIX, type Numbers, type ReleaseParts, type Suffix } from './release-parts.js';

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

/**
 * The kinds of row that compete, within each numbering. Releases with no suffix are PLAIN, and each form of suffix has
 * these three kinds after that.
 */
const [PLAIN, RELEASE, STAGED, UNSURE] = [0, 1, 2, 3];
const kindOf = (form: number, role: number): number => 3 * form + role;
const NONE = -1;
const [IS_PRERELEASE, IS_TRIPLE, FLAG_BITS] = [1, 2, 2];

/** How many releases of one kind have been kept in a group, and the place of the last. */
interface Tally {
  group: number;
  count: number;
  place: number;
}

/**
 * Where the rows of one value end; and within one numbering, the last prerelease among them and the first row after.
 */
interface Below {
  readonly sameUntil: number;
  readonly staged: number;
  readonly lower: number;
}

const countDots = (text: string): number => text.split('.').length - 1;

/** The Verdict on each row. One that has no rank is kept. */
export function findVerdicts(releases: ReleaseParts, ranking: Ranking, groups: Grouping, keeping: Keeping): Uint8Array {
  const { rows, starts } = intoGroups(groups, ranking.ranks);
  const walk = new Walk(releases, rows, ranking.profiles, keeping);
  for (let group = 0; group < groups[1] && keeping.limit > 0; group++)
    if (starts[group + 1] - starts[group] > keeping.limit) walk.through(starts[group], starts[group + 1]);
  return walk.verdicts;
}

/** A row is given by its place in `rows`, which has them group by group with the highest first. */
class Walk {
  /** These are by row, and not by place. */
  readonly verdicts: Uint8Array;
  /** For each place, the index of its Numbers above its two flags. Fetching them in one word spares a cache miss. */
  readonly #facts: Int32Array;
  readonly #tallies: Tally[] = [];
  readonly #below: Below[] = [];
  /** The rows that showed why another does not count. They are kept, for the next run to see. */
  readonly #evidence = new Set<number>();
  /** The current group goes by where it ends. */
  #end = 0;

  constructor(
    private readonly releases: ReleaseParts,
    private readonly rows: Uint32Array,
    profiles: Uint32Array,
    private readonly keeping: Keeping,
  ) {
    this.verdicts = new Uint8Array(profiles.length);
    const facts = new Uint32Array(profiles.length);
    for (let row = 0; row < facts.length; row++) {
      const flags =
        (profiles[row] & Trait.Prerelease ? IS_PRERELEASE : 0) | (profiles[row] & Trait.PlainTriple ? IS_TRIPLE : 0);
      facts[row] = (releases.numbersOfRows[row] << FLAG_BITS) | flags;
    }
    this.#facts = gather(facts, rows);
  }

  through(start: number, end: number): void {
    this.#end = end;
    const { countsPrereleases, isRegistry } = this.keeping;
    const release = this.#find(start, this.#isRelease);
    const hasPlain = isRegistry && this.#find(release, this.#isPlain) < end;
    for (let place = start, last = NONE, lastStaged = NONE; place < end; place++) {
      const above = this.#fullTallyAbove(place);
      if (!above) {
        last = place;
        if (this.#stageAt(place)) lastStaged = place;
        // The prereleases that are newer than the kept releases all stay.
        const isNewer = this.#isPrerelease(place) ? release < end : hasPlain && !this.#isPlain(place);
        if (countsPrereleases || !isNewer) this.#count(place);
      } else if (!this.#belongsTo(place, last, lastStaged) && !(this.#evidence.size > 0 && this.#evidence.has(place)))
        this.verdicts[this.rows[place]] = this.#isDisputed(place, above.place) ? Verdict.Disputed : Verdict.Obsolete;
    }
  }

  /** A release with no suffix replaces anything. One with a suffix replaces its own kind, and its own prereleases. */
  #fullTallyAbove(place: number): Tally | undefined {
    const { numbering } = this.#numbersAt(place);
    if (numbering === NO_NUMBERING) return undefined;
    return (
      this.#fullTally(PLAIN, numbering) ??
      this.#fullTally(this.#kindAt(place), numbering) ??
      (this.#stageAt(place)
        ? this.#fullTally(kindOf(this.#suffixAt(place).releaseForm, RELEASE), numbering)
        : undefined)
    );
  }

  #fullTally(kind: number, numbering: number): Tally | undefined {
    const tally = this.#tallies[kind * this.releases.numberingCount + numbering];
    return tally?.group === this.#end && tally.count === this.keeping.limit ? tally : undefined;
  }

  #count(place: number): void {
    const { numbering } = this.#numbersAt(place);
    if (numbering === NO_NUMBERING || this.#mayStandForPrerelease(place)) return;
    const index = this.#kindAt(place) * this.releases.numberingCount + numbering;
    this.#tallies[index] ??= { group: 0, count: 0, place };
    const tally = this.#tallies[index];
    if (tally.group !== this.#end) tally.count = 0;
    else if (this.#isSameRelease(place, tally.place) || this.#isMovingTagOf(place, tally.place)) return;
    tally.group = this.#end;
    tally.count++;
    tally.place = place;
  }

  /**
   * Whether a row is a kept release in another variant or build, or a moving tag of one. All the rows between 3.14.7
   * and 3.14 start with 3.14, so only the last that was kept need be asked. 3.15-rc stands only for a prerelease.
   */
  #belongsTo(place: number, last: number, lastStaged: number): boolean {
    if (!this.#hasSameValue(place, last) && !this.#isMovingTagOf(place, last)) return false;
    if (!this.#stageAt(place) || this.#isSameRelease(place, last)) return true;
    return lastStaged !== NONE && this.#isMovingTagOf(place, lastStaged);
  }

  /**
   * Whether a row may be a prerelease's moving tag, as 6.0 is in 6.0, 6.0-alpha1, 5.0.9. A prerelease has the same
   * numbers, and the next lower version has more of them.
   */
  #mayStandForPrerelease(place: number): boolean {
    if (place + 1 === this.#end || !this.#hasSameValue(place + 1, place)) return false;
    const { numbering, text } = this.#numbersAt(place);
    // An image may have thousands of rows with the same numbers, so what is below them is found once.
    if (!(place < this.#below[numbering]?.sameUntil)) this.#below[numbering] = this.#lookBelow(place);
    const { staged, lower } = this.#below[numbering];
    if (staged <= place || lower === this.#end || countDots(this.#numbersAt(lower).text) <= countDots(text))
      return false;
    this.#evidence.add(staged).add(lower);
    return true;
  }

  #lookBelow(place: number): Below {
    const isLike = (other: number): boolean => this.#numbersAt(other).numbering === this.#numbersAt(place).numbering;
    const sameUntil = this.#find(place, (other) => !this.#hasSameValue(other, place));
    let staged = sameUntil - 1;
    while (staged > place && !(this.#isPrerelease(staged) && isLike(staged) && this.#suffixAt(staged).mayBeStaged))
      staged--;
    return { sameUntil, staged, lower: staged > place ? this.#find(sameUntil, isLike) : this.#end };
  }

  /** The readings agree on the order of numbers, but SemVer has rc9 above rc10. */
  #isDisputed(place: number, above: number): boolean {
    const { textOf } = this.keeping;
    if (!textOf || !this.#hasSameValue(place, above)) return false;
    const [own, other] = [this.#suffixAt(place).semverKey, this.#suffixAt(above).semverKey];
    if (own === undefined || other === undefined || own < other) return false;
    return isValid(textOf(this.rows[place])) && isValid(textOf(this.rows[above]));
  }

  /** The first place from `start` on that is accepted, or the end of the group. */
  #find(start: number, accepts: (place: number) => boolean): number {
    while (start < this.#end && !accepts(start)) start++;
    return start;
  }

  #kindAt(place: number): number {
    const { isEmpty, stage, form, releaseForm } = this.#suffixAt(place);
    if (this.#isPrerelease(place)) return kindOf(form, stage ? STAGED : UNSURE);
    return isEmpty ? PLAIN : kindOf(releaseForm, RELEASE);
  }

  #isSameRelease(place: number, other: number): boolean {
    return this.#hasSameValue(place, other) && this.#stageAt(place) === this.#stageAt(other);
  }

  #isMovingTagOf(place: number, other: number): boolean {
    const { text } = this.#numbersAt(place);
    return text.length < this.#numbersAt(other).text.length && this.#numbersAt(other).text.startsWith(text);
  }

  #hasSameValue(place: number, other: number): boolean {
    return this.#numbersAt(place).value === this.#numbersAt(other).value;
  }

  #stageAt(place: number): string {
    return this.#isPrerelease(place) ? this.#suffixAt(place).stage : '';
  }

  readonly #isRelease = (place: number): boolean => !this.#isPrerelease(place);

  readonly #isPlain = (place: number): boolean => !this.#isPrerelease(place) && this.#suffixAt(place).isEmpty;

  #isPrerelease(place: number): boolean {
    return (this.#facts[place] & IS_PRERELEASE) !== 0;
  }

  #numbersAt(place: number): Numbers {
    return this.releases.numbers[this.#facts[place] >> FLAG_BITS];
  }

  #suffixAt(place: number): Suffix {
    return this.#facts[place] & IS_TRIPLE ? NO_SUFFIX : this.releases.suffixOf(this.rows[place]);
  }
}
