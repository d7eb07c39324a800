// What the rows of a join ask about, where those are few enough to be read before the releases. The releases of other
// names are then counted, since the notes and `auto` go by the whole input, but they are not kept.

import { indicesWhere } from '../../bulk/pick.js';
import type { ListScheme } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Dictionary } from '../../core/dictionary.js';
import { ScannedTable } from '../../core/scanned-table.js';
import { NO_GROUP } from '../../core/summarizer.js';
import { type Batch, recordCount } from '../../io/batch.js';
import { allNameRules, type Ecosystem } from '../../io/ecosystem.js';
import { memoized } from '../../text/memoized.js';
import type { NameSpeller } from '../rows/packages.js';

export class Asked {
  /** In order of first appearance. */
  readonly ecosystems = new Set<Ecosystem>();
  readonly #keys: Dictionary;
  readonly #tables = memoized((reading: ListScheme) => new ScannedTable(this.core, reading));

  constructor(
    private readonly core: CommandCore,
    private readonly speller: NameSpeller,
    private readonly namePlace: number,
  ) {
    this.#keys = new Dictionary(core);
  }

  /** It is not yet known whose rule for names will hold, so each name is added as every rule spells it. */
  add(batch: Batch): void {
    if (recordCount(batch) > 0)
      for (const ecosystem of batch.ecosystems ?? [batch.selection.joinedAs]) this.ecosystems.add(ecosystem);
    for (const rule of allNameRules())
      this.#keys.number({
        copied: CopiedRecords.of(this.core, this.speller.respelled(batch, this.namePlace, rule)),
        isKey: true,
      });
  }

  /** The records whose names are asked about. */
  among(copied: CopiedRecords): Uint32Array {
    const numbers = this.#keys.number({ copied, isKey: true }, false);
    return indicesWhere(numbers.length, (record) => numbers[record] !== NO_GROUP);
  }

  /** A table in which releases can be read, whether or not they are kept. */
  tableFor(reading: ListScheme): ScannedTable {
    return this.#tables(reading).makeRoom();
  }
}
