// The notes of the library's `latest`, `obsolete` and `updates`, which are those that the command would print.

import { Trait } from '../../key/traits.js';
import type { Code, Fields } from '../../notes/notes.js';
import { recordOf } from '../../notes/record.js';
import { messageOf } from '../../notes/wording.js';
import type { Scheme } from '../../schemes/index.js';
import { isSpreadsheetDate } from '../../version/spreadsheet.js';
import type { PackageList, TextReader } from '../engine.js';
import type { CallOptions, ListScheme } from '../query.js';
import { NONE_REFUSED, noteRefused, withRefused } from '../read-list.js';
import type { Doubt } from './judge.js';
import { emptyPackages, type Latest } from './latest.js';
import { undottedVersionCount } from './schemes.js';
import type { Summaries } from './summaries.js';

/** A number with a dot or an epoch, or a number alone. `latest` and `main` are only words. */
const LIKE_A_VERSION = /\d\.\d|^\s*v?\d+(?:[:!]|\s*$)/i;

/** Whether a text that a scheme has refused was probably meant to be a version. */
export function isLikeAVersion(text: string, refuser: Scheme): boolean {
  // A stricter scheme refuses many true versions, but what `tag` refuses is mostly a word such as jre8.
  if (refuser !== 'tag' && refuser !== 'vcs') return /\d/.test(text);
  return LIKE_A_VERSION.test(text) || isSpreadsheetDate(text);
}

export class LatestNotes {
  #refused = NONE_REFUSED;
  #likely = NONE_REFUSED;

  /** `keyOf` gives what the caller calls a package. */
  constructor(
    private readonly options: CallOptions,
    private readonly reading: ListScheme,
    private readonly keyOf: (packageIndex: number) => unknown,
  ) {}

  /** Counts the rows that hold no version, unless a mask leaves them out. They are items from number `first` on. */
  countRefused(profiles: Uint32Array, textOf: TextReader, mask: Uint8Array | undefined, first = 0): this {
    const isAuto = this.reading === 'auto';
    const [refusal, refuser] = isAuto ? [Trait.Invalid | Trait.VcsOnly, 'tag' as const] : [Trait.Invalid, this.reading];
    for (let row = 0; row < profiles.length; row++) {
      if (!(profiles[row] & refusal) || mask?.[row] === 0) continue;
      const value = textOf(row);
      this.#refused = withRefused(this.#refused, first + row, value);
      if (typeof value !== 'string' || value === '' || isLikeAVersion(value, refuser as Scheme))
        this.#likely = withRefused(this.#likely, first + row, value);
    }
    return this;
  }

  add(code: Code, fields: Fields = {}, count = 1): void {
    const note = { ...fields, code, count };
    this.options.onNote?.(recordOf(note, messageOf(note)));
  }

  addDoubts(doubts: readonly Doubt[], { packages, textOf }: PackageList, isWithheld = false): void {
    for (const { reason, chosen, other, ...rest } of doubts) {
      const rows = { package: this.#nameOf(packages[0][chosen]), chosen: textOf(chosen), other: textOf(other) };
      this.add(reason, { ...rest, ...rows, isWithheld });
    }
  }

  addLatest(latest: Latest, list: PackageList): void {
    this.addDoubts(latest.doubts(), list);
    if (latest.rows.length > 0)
      for (const group of emptyPackages(latest)) this.add('empty-group', { package: this.#nameOf(group) });
    this.addRefused(latest.rows.length > 0, latest.summaries);
  }

  /** Words such as `main` are worth a note only if there is no answer. */
  addRefused(hasAnswer: boolean, summaries: Summaries): void {
    if (!hasAnswer) this.add('no-answer');
    const count = this.#refused.count - undottedVersionCount(this.reading, summaries);
    noteRefused(this.options, hasAnswer ? this.#likely : { ...this.#refused, count }, 'passed over');
  }

  #nameOf(packageIndex: number): string | undefined {
    const key = this.keyOf(packageIndex);
    return key instanceof Object || key === null || key === undefined ? undefined : String(key) || undefined;
  }
}
