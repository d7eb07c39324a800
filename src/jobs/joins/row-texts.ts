// What is known of each distinct range or version that the rows of a join ask one registry about.

import type { QueryText } from '../../bulk/joins/queries.js';
import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import type { ListScheme } from '../../bulk/query.js';
import type { CopiedRecords } from '../../core/copied-records.js';
import { Aspect, Dictionary, type Labelled, Labels } from '../../core/dictionary.js';
import { fromLatin1 } from '../../io/batch.js';
import type { Integer } from '../../key/parts.js';
import { numbersOf } from '../../version/family.js';
import type { Context } from '../job.js';
import { needsCheck } from '../rows/unanswered.js';

/** A version's epoch and first three segments, which say what kind of change an update is. */
export interface FirstNumbers {
  readonly epoch: Integer | undefined;
  readonly major: Integer;
  readonly minor: Integer;
  readonly patch: Integer;
}

export interface RowText extends QueryText<never> {
  /** Whether it is a range that may need a note. */
  readonly isSuspect: boolean;
  /** Only a version has them. */
  numbers: FirstNumbers | undefined;
}

export function firstNumbersOf(text: string, reading: ListScheme): FirstNumbers {
  const [epoch, major = 0, minor = 0, patch = 0] = numbersOf(text, [widestSchemeOf(reading), 'tag']) ?? [];
  return { epoch, major, minor, patch };
}

export class RowTexts {
  readonly #dictionary: Dictionary;
  readonly #texts: Labels<RowText>;
  readonly #numbers: Labels<FirstNumbers>;
  /** The versions that are new in this batch. */
  readonly #added: RowText[] = [];

  /** Under --alike, `families` numbers the family of a version. */
  constructor(
    { core, plan }: Context,
    reading: ListScheme,
    private readonly families: Labels<number> | undefined,
  ) {
    const holdsRanges = plan.rows.holds === 'range';
    this.#dictionary = new Dictionary(core);
    this.#numbers = new Labels(new Dictionary(core, Aspect.Numbers, reading), (text) => firstNumbersOf(text, reading));
    this.#texts = new Labels(this.#dictionary, (text) => {
      const isSuspect = holdsRanges && needsCheck(text);
      const label: RowText = {
        text: fromLatin1(text),
        first: undefined,
        others: undefined,
        family: 0,
        isSuspect,
        numbers: undefined,
      };
      if (!holdsRanges) this.#added.push(label);
      return label;
    });
  }

  of(copied: CopiedRecords): Labelled<RowText> {
    const labelled = this.#texts.of({ copied, isUnquoted: true });
    const added = this.#added.splice(0);
    if (added.length === 0) return labelled;
    // Many versions share each of these aspects, so few are read.
    const texts = this.#dictionary.pack(labelled.labels.length - added.length);
    const [{ numbers, labels }, families] = [this.#numbers.of(texts), this.families?.ofEach(texts)];
    for (const [i, version] of added.entries()) [version.numbers, version.family] = [labels[numbers[i]], families?.[i]];
    return labelled;
  }
}
