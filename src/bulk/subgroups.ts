import type { Grouping } from '../core/question.js';
import { memoized } from '../text/memoized.js';

/** For each part, its group and a version that it holds. */
export interface PartExamples {
  readonly groups: number[];
  readonly texts: string[];
}

/** Splits groups by a label of their rows' versions, and numbers the parts in order of first appearance. */
export class Subgroups {
  readonly #labelOf: (text: string) => number;
  readonly #numbers = new Map<number, number>();

  /** If `examples` is given, each new part is added to it. */
  constructor(
    labelOf: (text: string) => string | undefined,
    readonly examples?: PartExamples,
  ) {
    const labels = new Map<string | undefined, number>();
    this.#labelOf = memoized((text) => {
      const label = labelOf(text);
      if (!labels.has(label)) labels.set(label, labels.size);
      return labels.get(label) as number;
    });
  }

  /** `textOf` gives undefined for a row that holds no version, which then opens no part. */
  split(groups: Uint32Array, textOf: (row: number) => string | undefined): Grouping {
    const parts = groups.map((group, row) => {
      const text = textOf(row);
      if (text === undefined) return 0;
      const key = this.#keyOf(group, text);
      const known = this.#numbers.get(key);
      if (known !== undefined) return known;
      this.examples?.groups.push(group);
      this.examples?.texts.push(text);
      return this.#numbers.set(key, this.#numbers.size).size - 1;
    });
    return [parts, Math.max(1, this.#numbers.size)];
  }

  /** The part of a group that a version would be in, or -1 if there is none. */
  find(group: number, text: string): number {
    return this.#numbers.get(this.#keyOf(group, text)) ?? -1;
  }

  /** The key is unique because a Map, and so the list of labels, has fewer than 2^24 entries. */
  #keyOf(group: number, text: string): number {
    return group * 2 ** 24 + this.#labelOf(text);
  }
}
