// What is known of each package once its rows have been counted. Counts do not depend on the order of the rows, and they
// outlast the rows that are dropped. The core counts in assembly/latest/summaries.ts, and `summarize` here does the same.

import type { Grouping } from '../../core/question.js';
import {
  KINDSUMMARY_WORDS,
  KindSummaryField as Kind,
  NO_GROUP,
  PACKAGESUMMARY_WORDS,
  PackageSummaryField as Package,
  type SummaryWords,
} from '../../core/summarizer.js';
import { Trait } from '../../key/marks.js';
import { kindOf, majorOf } from './kinds.js';
import type { Ranking } from './ranking.js';

/** The rows of one kind in one package. */
export interface KindSummary {
  /** Its number among those of all packages. */
  readonly id: number;
  readonly kind: number;
  readonly count: number;
  readonly dottedCount: number;
  readonly namelessCount: number;
  readonly lowestMajor: number;
}

export class Summaries {
  readonly packageCount: number;
  readonly #packages: Uint32Array;
  readonly #firstKinds: Uint32Array;
  readonly #kinds: Uint32Array;

  constructor({ packages, firstKinds, kinds }: SummaryWords) {
    this.packageCount = packages.length / PACKAGESUMMARY_WORDS;
    this.#packages = packages;
    this.#firstKinds = firstKinds;
    this.#kinds = kinds;
  }

  /** Each Trait that any of a package's rows has. */
  traits(owner: number): number {
    return this.#packages[owner * PACKAGESUMMARY_WORDS + Package.traits];
  }

  /** How many of a package's rows have a prerelease's suffix. */
  suffixCount(owner: number): number {
    return this.#packages[owner * PACKAGESUMMARY_WORDS + Package.suffixCount];
  }

  /** How many of those suffixes make sense only in a tag. */
  tagSuffixCount(owner: number): number {
    return this.#packages[owner * PACKAGESUMMARY_WORDS + Package.tagSuffixCount];
  }

  hasSeveralKinds(owner: number): boolean {
    return this.#next(this.#firstKinds[owner]) !== 0;
  }

  kinds(owner: number): KindSummary[] {
    const kinds: KindSummary[] = [];
    for (let id = this.#firstKinds[owner]; id !== 0; id = this.#next(id)) {
      const field = (index: number): number => this.#kinds[id * KINDSUMMARY_WORDS + index];
      const count = field(Kind.count);
      kinds.push({
        id,
        kind: kindOf(field(Kind.lowestProfile)),
        count,
        dottedCount: count - field(Kind.loneCount),
        namelessCount: count - field(Kind.namedCount),
        lowestMajor: majorOf(field(Kind.lowestProfile)),
      });
    }
    return kinds;
  }

  /** Groups the rows that have a rank by the `id` of their KindSummary. */
  byKind(packages: Uint32Array, { ranks, profiles }: Ranking): Grouping {
    const ids = new Uint32Array(profiles.length);
    for (let row = 0; row < ids.length; row++) {
      if (ranks[row] < 0) continue;
      const kind = kindOf(profiles[row]);
      let id = this.#firstKinds[packages[row]];
      while (id !== 0 && kindOf(this.#kinds[id * KINDSUMMARY_WORDS + Kind.lowestProfile]) !== kind) id = this.#next(id);
      ids[row] = id;
    }
    return [ids, this.#kinds.length / KINDSUMMARY_WORDS];
  }

  #next(id: number): number {
    return this.#kinds[id * KINDSUMMARY_WORDS + Kind.next];
  }
}

/** Counts rows in plain TypeScript. It drops none: every row with a version is a candidate. */
export function summarize(profiles: Uint32Array, grouping: Grouping | undefined): [SummaryWords, Uint32Array] {
  const packages = new Uint32Array((grouping?.[1] ?? 1) * PACKAGESUMMARY_WORDS);
  const firstKinds = new Uint32Array(grouping?.[1] ?? 1);
  const kinds = new Array<number>(KINDSUMMARY_WORDS).fill(0);
  const candidates = new Uint32Array(profiles.length);
  let candidateCount = 0;
  for (let row = 0; row < profiles.length; row++) {
    if (grouping?.[0][row] === NO_GROUP) continue;
    const profile = profiles[row];
    const owner = grouping?.[0][row] ?? 0;
    const summary = owner * PACKAGESUMMARY_WORDS;
    packages[summary + Package.traits] |= (profile & (Trait.Row - 1)) | Trait.Row;
    if (profile & Trait.Prerelease) packages[summary + Package.suffixCount]++;
    if (profile & Trait.TagSuffix) packages[summary + Package.tagSuffixCount]++;
    if (profile & Trait.Invalid) continue;

    let at = firstKinds[owner] * KINDSUMMARY_WORDS;
    while (at !== 0 && kindOf(kinds[at + Kind.lowestProfile]) !== kindOf(profile))
      at = kinds[at + Kind.next] * KINDSUMMARY_WORDS;
    if (at === 0) {
      at = kinds.length;
      for (let word = 0; word < KINDSUMMARY_WORDS; word++) kinds.push(0);
      kinds[at + Kind.next] = firstKinds[owner];
      kinds[at + Kind.lowestProfile] = profile;
      firstKinds[owner] = at / KINDSUMMARY_WORDS;
    }
    kinds[at + Kind.count]++;
    if (profile & Trait.Lone) kinds[at + Kind.loneCount]++;
    if (profile & Trait.Named) kinds[at + Kind.namedCount]++;
    kinds[at + Kind.lowestProfile] = Math.min(kinds[at + Kind.lowestProfile], profile);
    candidates[candidateCount++] = row;
  }
  return [{ packages, firstKinds, kinds: new Uint32Array(kinds) }, candidates.subarray(0, candidateCount)];
}
