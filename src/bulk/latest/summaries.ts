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
  readonly #kinds: Uint32Array;

  constructor({ packages, kinds }: SummaryWords) {
    this.packageCount = packages.length / PACKAGESUMMARY_WORDS;
    this.#packages = packages;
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
    return this.#next(this.#first(owner)) !== 0;
  }

  kinds(owner: number): KindSummary[] {
    const kinds: KindSummary[] = [];
    for (let id = this.#first(owner); id !== 0; id = this.#next(id)) {
      const field = (index: number): number => this.#kinds[id * KINDSUMMARY_WORDS + index];
      const count = field(Kind.count);
      kinds.push({
        id,
        kind: field(Kind.kind),
        count,
        dottedCount: count - field(Kind.loneCount),
        namelessCount: count - field(Kind.namedCount),
        lowestMajor: field(Kind.lowestMajor),
      });
    }
    return kinds;
  }

  /** Groups rows that were counted by the `id` of their KindSummary. */
  byKind(packages: Uint32Array, profiles: Uint32Array): Grouping {
    const ids = new Uint32Array(profiles.length);
    for (let row = 0; row < ids.length; row++) {
      const kind = kindOf(profiles[row]);
      let id = this.#first(packages[row]);
      while (id !== 0 && this.#kinds[id * KINDSUMMARY_WORDS + Kind.kind] !== kind) id = this.#next(id);
      ids[row] = id;
    }
    return [ids, this.#kinds.length / KINDSUMMARY_WORDS];
  }

  #first(owner: number): number {
    return this.#packages[owner * PACKAGESUMMARY_WORDS + Package.firstKind];
  }

  #next(id: number): number {
    return this.#kinds[id * KINDSUMMARY_WORDS + Kind.next];
  }
}

/** Counts rows in plain TypeScript. It drops none: every row with a version is a candidate. */
export function summarize(profiles: Uint32Array, grouping: Grouping | undefined): [SummaryWords, Uint32Array] {
  const packages = new Uint32Array((grouping?.[1] ?? 1) * PACKAGESUMMARY_WORDS);
  const kinds = new Array<number>(KINDSUMMARY_WORDS).fill(0);
  const candidates = new Uint32Array(profiles.length);
  let candidateCount = 0;
  for (let row = 0; row < profiles.length; row++) {
    if (grouping?.[0][row] === NO_GROUP) continue;
    const profile = profiles[row];
    const owner = (grouping?.[0][row] ?? 0) * PACKAGESUMMARY_WORDS;
    packages[owner + Package.traits] |= (profile & (Trait.Row - 1)) | Trait.Row;
    if (profile & Trait.Prerelease) packages[owner + Package.suffixCount]++;
    if (profile & Trait.TagSuffix) packages[owner + Package.tagSuffixCount]++;
    if (profile & Trait.Invalid) continue;

    let at = packages[owner + Package.firstKind] * KINDSUMMARY_WORDS;
    while (at !== 0 && kinds[at + Kind.kind] !== kindOf(profile)) at = kinds[at + Kind.next] * KINDSUMMARY_WORDS;
    if (at === 0) {
      at = kinds.length;
      for (let word = 0; word < KINDSUMMARY_WORDS; word++) kinds.push(0);
      kinds[at + Kind.kind] = kindOf(profile);
      kinds[at + Kind.next] = packages[owner + Package.firstKind];
      kinds[at + Kind.lowestMajor] = majorOf(profile);
      packages[owner + Package.firstKind] = at / KINDSUMMARY_WORDS;
    }
    kinds[at + Kind.count]++;
    if (profile & Trait.Lone) kinds[at + Kind.loneCount]++;
    if (profile & Trait.Named) kinds[at + Kind.namedCount]++;
    kinds[at + Kind.lowestMajor] = Math.min(kinds[at + Kind.lowestMajor], majorOf(profile));
    candidates[candidateCount++] = row;
  }
  return [{ packages, kinds: new Uint32Array(kinds) }, candidates.subarray(0, candidateCount)];
}
