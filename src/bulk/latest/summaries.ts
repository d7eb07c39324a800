// What is known of each package once its rows have been counted. Counts do not depend on the order of the rows, and
// they outlast the rows that are dropped. The core counts in assembly/latest/summaries.ts, and `summarize` here does
// the same.

import type { Grouping } from '../../core/question.js';
import {
  KINDSUMMARY_WORDS,
  KindSummaryField,
  NO_GROUP,
  PACKAGESUMMARY_WORDS,
  PackageSummaryField as Package,
  type SummaryWords,
} from '../../core/summarizer.js';
import { PROFILE_TRAITS, Trait } from '../../key/traits.js';
import { isVcsOnlyWord, KIND_SHIFT, kindWord, RowKind } from './kinds.js';

const LARGEST_COUNT = 2 ** 32 - 1;

export class Summaries {
  readonly packageCount: number;
  readonly #packages: Uint32Array;
  readonly #kinds: Uint32Array;
  /** Where the list of kinds starts, for each series and for each package. */
  readonly #ofSeries: Uint32Array;
  readonly #ofPackages: Uint32Array;

  /** `packagesOfSeries` has the package of each series that was counted. Without it, each series is a package. */
  constructor({ packages, firstKinds, kinds }: SummaryWords, packagesOfSeries?: Grouping) {
    this.packageCount = packagesOfSeries?.[1] ?? packages.length / PACKAGESUMMARY_WORDS;
    this.#packages = packagesOfSeries ? new Uint32Array(this.packageCount * PACKAGESUMMARY_WORDS) : packages;
    this.#kinds = packagesOfSeries ? kinds.slice() : kinds;
    this.#ofSeries = firstKinds;
    this.#ofPackages = packagesOfSeries ? new Uint32Array(this.packageCount) : firstKinds;
    for (let series = 0; packagesOfSeries && series < firstKinds.length; series++) {
      const packageIndex = packagesOfSeries[0][series];
      addSummary(this.#packages, packageIndex, packages, series);
      // Link the series' list of kinds in front of the package's list.
      let last = firstKinds[series];
      if (last === 0) continue;
      while (this.#next(last) !== 0) last = this.#next(last);
      this.#kinds[last * KINDSUMMARY_WORDS + KindSummaryField.next] = this.#ofPackages[packageIndex];
      this.#ofPackages[packageIndex] = firstKinds[series];
    }
  }

  /** Each Trait that any of a package's rows has. */
  traits(packageIndex: number): number {
    return this.#packages[packageIndex * PACKAGESUMMARY_WORDS + Package.traits];
  }

  /** One of the counts of a PackageSummary, which assembly/latest/summaries.ts describes. */
  count(packageIndex: number, field: number): number {
    return this.#packages[packageIndex * PACKAGESUMMARY_WORDS + field];
  }

  /** How many of a package's rows `tag` can read. */
  versionCount(packageIndex: number): number {
    if (this.#ofSeries.length === 0) return this.count(packageIndex, Package.versionCount);
    return this.kinds(packageIndex).reduce(
      (sum, id) => sum + (isVcsOnlyWord(this.lowestWord(id)) ? 0 : this.rowCount(id)),
      0,
    );
  }

  /**
   * Whether a package has rows that `auto` could tell apart, by more than the `ignored` bits of their kinds. Release
   * lines of one ordinary kind are not.
   */
  hasSeveralKinds(packageIndex: number, ignored = 0): boolean {
    const first = this.#ofPackages[packageIndex];
    if (this.#next(first) === 0) return false;
    const kind = (this.lowestWord(first) >>> KIND_SHIFT) & ~ignored;
    if (kind >= RowKind.DateStamp || this.traits(packageIndex) & Trait.Prefixed) return true;
    for (let id = first; id !== 0; id = this.#next(id))
      if (((this.lowestWord(id) >>> KIND_SHIFT) & ~ignored) !== kind) return true;
    return false;
  }

  /** The number of each of a package's KindSummaries, which each count the rows of one kind in one series. */
  kinds(packageIndex: number): number[] {
    const kinds: number[] = [];
    for (let id = this.#ofPackages[packageIndex]; id !== 0; id = this.#next(id)) kinds.push(id);
    return kinds;
  }

  rowCount(id: number): number {
    return this.#kinds[id * KINDSUMMARY_WORDS + KindSummaryField.count];
  }

  get kindCount(): number {
    return this.#kinds.length / KINDSUMMARY_WORDS;
  }

  /** The `id` of the KindSummary that a row was counted in, or 0 if it was not counted. */
  idOf(series: number, profile: number): number {
    return profile & Trait.Invalid ? 0 : findKind(this.#kinds, this.#ofSeries[series], kindWord(profile, 0));
  }

  /** Groups the rows that have a rank by `idOf`. */
  byKind(series: Uint32Array, profiles: Uint32Array, ranks: Int32Array): Grouping {
    const ids = new Uint32Array(profiles.length);
    for (let row = 0; row < ids.length; row++) if (ranks[row] >= 0) ids[row] = this.idOf(series[row], profiles[row]);
    return [ids, this.kindCount];
  }

  lowestWord(id: number): number {
    return this.#kinds[id * KINDSUMMARY_WORDS + KindSummaryField.lowestWord];
  }

  #next(id: number): number {
    return this.#kinds[id * KINDSUMMARY_WORDS + KindSummaryField.next];
  }
}

/** The KindSummary for a `kindWord` in the list that starts at `id`, or 0. */
function findKind(kinds: ArrayLike<number>, id: number, word: number): number {
  while (id !== 0 && (kinds[id * KINDSUMMARY_WORDS + KindSummaryField.lowestWord] ^ word) >>> KIND_SHIFT !== 0)
    id = kinds[id * KINDSUMMARY_WORDS + KindSummaryField.next];
  return id;
}

/** Adds PackageSummary number `from` of `others` to number `to` of `summaries`. */
export function addSummary(summaries: Uint32Array, to: number, others: Uint32Array, from: number): void {
  for (let field = 0; field < PACKAGESUMMARY_WORDS; field++) {
    const [at, other] = [to * PACKAGESUMMARY_WORDS + field, others[from * PACKAGESUMMARY_WORDS + field]];
    summaries[at] = field === Package.traits ? summaries[at] | other : Math.min(summaries[at] + other, LARGEST_COUNT);
  }
}

/** Counts rows in plain TypeScript. It drops none: every row with a version is a candidate. */
export class PureSummarizer {
  #packages = new Uint32Array();
  #firstKinds = new Uint32Array();
  #packageCount = 0;
  readonly #kinds = new Array<number>(KINDSUMMARY_WORDS).fill(0);

  add(profiles: Uint32Array, minors: readonly number[], grouping: Grouping | undefined): Uint32Array {
    this.#makeRoom(grouping?.[1] ?? 1);
    const [packages, firstKinds, kinds] = [this.#packages, this.#firstKinds, this.#kinds];
    const candidates = new Uint32Array(profiles.length);
    let candidateCount = 0;
    for (let row = 0; row < profiles.length; row++) {
      if (grouping?.[0][row] === NO_GROUP) continue;
      const packageIndex = grouping?.[0][row] ?? 0;
      countRow(packages, packageIndex * PACKAGESUMMARY_WORDS, profiles[row] & PROFILE_TRAITS);
      if (profiles[row] & Trait.Invalid) continue;

      const word = kindWord(profiles[row], minors[row]);
      let at = findKind(kinds, firstKinds[packageIndex], word) * KINDSUMMARY_WORDS;
      if (at === 0) {
        at = kinds.length;
        for (let field = 0; field < KINDSUMMARY_WORDS; field++) kinds.push(0);
        kinds[at + KindSummaryField.next] = firstKinds[packageIndex];
        kinds[at + KindSummaryField.lowestWord] = word;
        firstKinds[packageIndex] = at / KINDSUMMARY_WORDS;
      }
      kinds[at + KindSummaryField.count]++;
      kinds[at + KindSummaryField.lowestWord] = Math.min(kinds[at + KindSummaryField.lowestWord], word);
      candidates[candidateCount++] = row;
    }
    return candidates.subarray(0, candidateCount);
  }

  read(): SummaryWords {
    const packages = this.#packages.subarray(0, this.#packageCount * PACKAGESUMMARY_WORDS);
    return {
      packages,
      firstKinds: this.#firstKinds.subarray(0, this.#packageCount),
      kinds: new Uint32Array(this.#kinds),
    };
  }

  #makeRoom(packageCount: number): void {
    this.#packageCount = packageCount;
    if (packageCount <= this.#firstKinds.length) return;
    const [packages, firstKinds] = [this.#packages, this.#firstKinds];
    this.#firstKinds = new Uint32Array(packageCount + firstKinds.length);
    this.#packages = new Uint32Array(this.#firstKinds.length * PACKAGESUMMARY_WORDS);
    this.#firstKinds.set(firstKinds);
    this.#packages.set(packages);
  }
}

function countRow(packages: Uint32Array, at: number, traits: number): void {
  if (traits & Trait.VcsOnly) {
    packages[at + Package.vcsOnlyCount]++;
    traits = Trait.Invalid;
  }
  packages[at + Package.traits] |= traits | Trait.HasRow;
  if (traits & Trait.Prerelease) packages[at + Package.suffixCount]++;
  if (traits & Trait.TagSuffix) packages[at + Package.tagSuffixCount]++;
  if (traits & Trait.NumericSuffix) packages[at + Package.numericSuffixCount]++;
}
