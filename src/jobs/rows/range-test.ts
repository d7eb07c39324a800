// Says which rows --range holds, where the core's own test of a table is not enough: for a range that is written in
// another scheme's grammar, and for rows that arrive before their schemes are known.

import { firstSchemeOf, widestSchemeOf } from '../../bulk/latest/schemes.js';
import type { ListScheme } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import type { CopiedRecords } from '../../core/copied-records.js';
import { Dictionary, Labels, type TextColumn } from '../../core/dictionary.js';
import { ScannedTable } from '../../core/scanned-table.js';
import { InRange } from '../../core/summarizer.js';
import type { Batch } from '../../io/batch.js';
import { holdsSpelling, type KeyRange, rangeHolds } from '../../range/cuts.js';
import { DESCRIPTORS, type Scheme, tryParts, tryRange } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { keysOf } from '../../version/parsed-range.js';
import { haveOneOrder } from '../planning/select.js';
import type { Plan } from '../planning/types.js';

export class RangeTest {
  readonly #texts: Labels<string>;
  #asTags: ScannedTable | undefined;
  /** For the rows of each scheme, whether the range holds a version. */
  readonly #tests = memoized((scheme: Scheme) => {
    const ofRange = this.plan.rangeSchemes[scheme] ?? scheme;
    const keys = keysOf(this.range, ofRange, this.plan.query.prerelease === 'include');
    return memoized((version) => holds(keys, version, ofRange));
  });
  /** The keys of the range, if the core can compare them with a scheme's rows. */
  readonly #keys = memoized((scheme: Scheme) => {
    const ofRange = this.plan.rangeSchemes[scheme] ?? scheme;
    const keys = tryRange(this.range, ofRange, this.plan.query.prerelease === 'include');
    return keys instanceof Fault || keys.spelling !== undefined || !haveOneOrder(scheme, ofRange) ? undefined : keys;
  });

  constructor(
    private readonly core: CommandCore,
    private readonly plan: Plan,
    private readonly range: string,
  ) {
    this.#texts = new Labels(new Dictionary(core), (text) => text);
  }

  /** Writes to `mask` whether the range holds each row that has a scheme, as 0 or `yes`. */
  byText(rows: TextColumn, schemeOf: (row: number) => Scheme | undefined, mask: Uint8Array, yes = 1): Uint8Array {
    const { numbers, labels } = this.#texts.of(rows);
    for (let row = 0; row < numbers.length; row++) {
      const scheme = schemeOf(row);
      if (scheme) mask[row] = this.#tests(scheme)(labels[numbers[row]]) ? yes : 0;
    }
    return mask;
  }

  /** An InRange for each record. They must be the last rows of `table`. */
  ofArrivals(copied: CopiedRecords, table: ScannedTable, ecosystems: Batch['ecosystems']): Uint8Array {
    const [reading, { count, schemeColumn }] = [table.reading as ListScheme, copied.parts];
    const [first, widest] = [this.#keys(firstSchemeOf(reading)), this.#keys(widestSchemeOf(reading))];
    if (first && widest && schemeColumn === undefined) {
      const mask = table.lastInRange(first, count);
      const other = reading === 'auto' ? this.#scanAsTags(copied).lastInRange(widest, count) : mask;
      // An InRange is the number of these two readings that put the row in the range.
      for (let record = 0; record < count; record++) mask[record] += other[record];
      return mask;
    }
    const known = reading === 'auto' ? undefined : reading;
    const schemeOf = (record: number) => (schemeColumn === undefined ? known : ecosystems?.[record].scheme);
    return this.byText({ copied, table }, schemeOf, new Uint8Array(count).fill(InRange.Perhaps), InRange.Yes);
  }

  #scanAsTags(copied: CopiedRecords): ScannedTable {
    this.#asTags ??= new ScannedTable(this.core, 'vcs');
    this.#asTags.makeRoom().scan(copied);
    return this.#asTags;
  }
}

function holds(keys: KeyRange, version: string, scheme: Scheme): boolean {
  // A general scheme has no epochs, and writes a prerelease with a hyphen.
  const text = DESCRIPTORS[scheme].ecosystem ? version : version.replace(/^\d+[:!]/, '').replace(/[~^]+/g, '-');
  const parts = tryParts(text, scheme);
  return !(parts instanceof Fault) && rangeHolds(keys, parts) && holdsSpelling(keys, text);
}
