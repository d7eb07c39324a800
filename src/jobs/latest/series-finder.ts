// Finds the series of the command's rows. The core tells which rows have the same group and prefix, which is far
// quicker than making a string of each, and only the first such row is asked for its name.

import { Series } from '../../bulk/latest/series.js';
import type { CommandCore } from '../../core/command.js';
import type { CopiedRecords } from '../../core/copied-records.js';
import { PrefixPairs } from '../../core/prefix-pairs.js';
import type { Grouping } from '../../core/question.js';
import type { Store } from '../../core/store.js';
import { NO_GROUP } from '../../core/summarizer.js';
import type { Table } from '../../core/table.js';
import { Trait } from '../../key/traits.js';
import { nameOf, prefixOf } from '../../version/family.js';

/** This bounds the memory, however long the input is. */
const MOST_NAMED_SERIES = 1 << 20;

export class SeriesFinder {
  readonly series = new Series(MOST_NAMED_SERIES);
  /** The pairs of a group and a prefix that the core has met, and the series of each. */
  readonly #pairs: PrefixPairs;
  #ofPairs: number[] = [];

  /** Without `countsNames`, each group is one series. */
  constructor(
    core: CommandCore,
    private readonly store: Store,
    private readonly countsNames: boolean,
  ) {
    this.#pairs = new PrefixPairs(core, store);
  }

  /** The series of the store's rows, or with `arrivals` of some records that are the last rows of a table. */
  split(grouping: Grouping, arrivals?: [CopiedRecords, Table]): Grouping {
    const { store, series } = this;
    const hasNames = this.countsNames && (arrivals?.[1] ?? store).traits & Trait.Prefixed;
    if (!hasNames) return series.split(grouping, undefined);
    if (this.#ofPairs.length > MOST_NAMED_SERIES) {
      this.#pairs.clear();
      this.#ofPairs = [];
    }
    const [[groups], ofPairs, texts] = [grouping, this.#ofPairs, arrivals?.[0] ?? store];
    const pairs = arrivals ? this.#pairs.numberRecords(groups, ...arrivals) : this.#pairs.numberStored(groups);
    return series.split(grouping, (row) => {
      if (pairs[row] === NO_GROUP) return undefined;
      ofPairs[pairs[row]] ??= series.find(groups[row], nameOf(prefixOf(texts.versionText(row))));
      return ofPairs[pairs[row]];
    });
  }
}
