// Decides which rows belong to a release, for `latest --invert`. Order cannot, since 1.2.0-arm64 and 1.2 are both below
// 1.2.0.

import { Numbering } from '../../bulk/distinct.js';
import type { PackageList } from '../../bulk/engine.js';
import { Aspect, Dictionary, type Labelled, Labels } from '../../core/dictionary.js';
import { epochOf, type Integer, significantLength } from '../../key/parts.js';
import { Trait } from '../../key/traits.js';
import { readParts, type Scheme, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { numbersOf } from '../../version/family.js';
import type { LoadedRows } from '../rows/loaded-rows.js';

/** The part of a version that tells one release from another. Each of its texts is given by a number. */
export interface Release {
  /** The epoch, and then the segments as they are written. */
  readonly numbers: readonly Integer[];
  /** Whether it has a known prerelease stage such as rc1. No other suffix counts. */
  readonly hasStage: boolean;
  /** `value` is the numbers without trailing zeros, and `stagedValue` is that with the stage. */
  readonly value: number;
  readonly stagedValue: number;
  /** The numbers as they are written, with a hyphen if there is a stage. */
  readonly spelling: number;
  /** The shorter spellings that may stand for it, such as 3 and 3.14 for 3.14.7. Only a kept release has them. */
  movingTags: readonly number[] | undefined;
}

/** The release of each row, and which releases are kept of one group at a time. */
export class KeptReleases {
  readonly #texts = new Numbering<string>();
  /** For each of those texts, the last group in which it was a kept release's value, and a moving tag of one. */
  readonly #asValue: number[] = [];
  readonly #asMovingTag: number[] = [];
  #group = 0;
  /** For each row, a number for its version's text. */
  readonly #whole: Uint32Array;
  /** The release that each row would be with nothing but its numbers, unless its text is unusual. */
  readonly #abridged: Labelled<Release | undefined>;
  /** Two fields of each of those releases, or -1. Most rows need no more, and these fit in the cache. */
  readonly #values: Int32Array;
  readonly #spellings: Int32Array;
  /** The release of each distinct text that has been needed, and the scheme that it was read under. */
  readonly #known: ({ readonly scheme: Scheme; readonly release: Release } | undefined)[];

  /** `profiles` are those that the rows were counted by. */
  constructor(
    { core, store, reading }: LoadedRows,
    private readonly list: PackageList,
    private readonly profiles: Uint32Array,
    private readonly schemeOf: (row: number) => Scheme,
  ) {
    const texts = new Dictionary(core);
    this.#whole = texts.number(store);
    this.#known = new Array(texts.count).fill(undefined);
    // An ecosystem's scheme may find other numbers in a text that has a name. Under `semver` such a text stays whole.
    this.#abridged = new Labels(new Dictionary(core, Aspect.Numbers, list.named ? 'semver' : reading), (text) => {
      const numbers = numbersOf(text, []);
      return numbers && this.#releaseOf(numbers, '');
    }).of(store);
    this.#values = Int32Array.from(this.#abridged.labels, (release) => release?.value ?? -1);
    this.#spellings = Int32Array.from(this.#abridged.labels, (release) => release?.spelling ?? -1);
  }

  of(row: number): Release {
    if (this.profiles[row] & Trait.PlainTriple) return this.#abridged.labels[this.#abridged.numbers[row]] as Release;
    const [scheme, known] = [this.schemeOf(row), this.#known[this.#whole[row]]];
    if (known?.scheme === scheme) return known.release;
    const parts = readParts(this.list.textOf(row), scheme);
    const release = this.#releaseOf(
      [epochOf(parts), ...parts.segments],
      parts.isPrerelease ? knownStage(parts.suffix) : '',
    );
    this.#known[this.#whole[row]] = { scheme, release };
    return release;
  }

  /** Starts on another group, of which nothing is kept yet. */
  clear(): void {
    this.#group++;
  }

  add(row: number): void {
    const release = this.of(row);
    release.movingTags ??= movingTagsOf(release).map((tag) => this.#number(tag));
    const { value, stagedValue, movingTags } = release;
    this.#asValue[value] = this.#asValue[stagedValue] = this.#group;
    for (let i = 0; i < movingTags.length; i++) this.#asMovingTag[movingTags[i]] = this.#group;
  }

  /** Whether a row is one of the releases in any variant or build, or a moving tag of one. */
  has(row: number): boolean {
    // Its numbers rule out most rows.
    const number = this.#abridged.numbers[row];
    if (this.#values[number] >= 0 && !this.#holds(this.#values[number], this.#spellings[number])) return false;
    const { stagedValue, spelling } = this.of(row);
    return this.#holds(stagedValue, spelling);
  }

  #holds(stagedValue: number, spelling: number): boolean {
    return this.#asValue[stagedValue] === this.#group || this.#asMovingTag[spelling] === this.#group;
  }

  #releaseOf(numbers: readonly Integer[], stage: string): Release {
    const [spelling, length] = [numbers.join('.'), Math.max(1, significantLength(numbers))];
    const text = length === numbers.length ? spelling : numbers.slice(0, length).join('.');
    const value = this.#number(text);
    return {
      numbers,
      hasStage: stage !== '',
      value,
      stagedValue: stage ? this.#number(`${text} ${stage}`) : value,
      spelling: stage || text !== spelling ? this.#number(spelling + (stage && '-')) : value,
      movingTags: undefined,
    };
  }

  #number(text: string): number {
    const number = this.#texts.add(text);
    if (number === this.#asValue.length) this.#asValue[number] = this.#asMovingTag[number] = 0;
    return number;
  }
}

function movingTagsOf({ numbers, hasStage }: Release): string[] {
  const starts = numbers.slice(1).map((_, last) => numbers.slice(0, last + 1).join('.'));
  // 3.15-rc stands for 3.15.0rc2, but not for 3.15.0.
  return hasStage ? [...starts, ...starts.map((start) => `${start}-`)] : starts;
}

const knownStage = memoized((suffix) => {
  const parts = tryParts(`0.0${suffix.replaceAll('~', '-')}`, 'tag');
  return parts instanceof Fault || parts.releaseKey >= readParts('0.0', 'tag').releaseKey ? '' : parts.releaseKey;
});
