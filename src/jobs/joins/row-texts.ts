// What is known of each distinct range or version that the rows of a join ask one registry about.

import type { QueryText } from '../../bulk/joins/queries.js';
import { Numbering, tabulated } from '../../bulk/labels.js';
import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import type { ListScheme } from '../../bulk/query.js';
import { Aspect, Dictionary, Labels } from '../../core/dictionary.js';
import { fromLatin1 } from '../../io/batch.js';
import { familyOf, numbersOf } from '../../version/family.js';
import type { Context } from '../job.js';
import { needsCheck } from '../rows/unanswered.js';

export interface RowText extends QueryText<never> {
  /** Of a version, a number for its epoch and first three segments, and under --alike one for its family. */
  readonly start: number;
  readonly family: number;
}

export class RowTexts extends Labels<RowText> {
  readonly starts: Starts;
  readonly families: Labels<number> | undefined;
  readonly startsOf = tabulated((added: readonly RowText[]) => added.map(({ start }) => start));
  /** 1 for each range that may need a note. */
  readonly suspectsOf = tabulated((added: readonly RowText[]) => added.map(({ text }) => Number(needsCheck(text))));

  constructor({ core, plan }: Context, reading: ListScheme) {
    const [holdsRanges, starts, known] = [
      plan.rows.holds === 'range',
      new Starts(reading),
      new Numbering<string | undefined>(),
    ];
    const ofStarts = new Labels(new Dictionary(core, Aspect.Numbers, reading), (text) => starts.numberOf(text));
    const families = plan.grouping.byFamily
      ? new Labels(new Dictionary(core, Aspect.Family), (text) => known.add(familyOf(fromLatin1(text))))
      : undefined;
    const read = (text: string, start: number, family: number): RowText => ({
      text: fromLatin1(text),
      first: undefined,
      others: undefined,
      start,
      family,
    });
    super(new Dictionary(core), read, holdsRanges ? [] : [ofStarts, families]);
    [this.starts, this.families] = [starts, families];
  }
}

/** Numbers the starts of versions: the epoch with the first one, two and three segments. */
class Starts {
  readonly #numbers = new Numbering<string>();
  /** For each start, the number of the one that is a segment shorter. */
  readonly #shorter: number[] = [];

  constructor(private readonly reading: ListScheme) {}

  /** The number of a version's longest start. */
  numberOf(text: string): number {
    const [epoch, major = 0, minor = 0, patch = 0] = numbersOf(text, [widestSchemeOf(this.reading), 'tag']) ?? [];
    return this.#add(this.#add(this.#add(-1, `${epoch}:${major}`), minor), patch);
  }

  /** How many of their first three segments two versions share. */
  sharedCount(start: number, other: number): number {
    let count = 3;
    for (; count > 0 && start !== other; count--) {
      start = this.#shorter[start];
      other = this.#shorter[other];
    }
    return count;
  }

  #add(shorter: number, last: unknown): number {
    const start = this.#numbers.add(`${shorter} ${last}`);
    this.#shorter[start] = shorter;
    return start;
  }
}
