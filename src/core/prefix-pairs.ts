import type { CommandCore } from './command.js';
import type { CopiedRecords } from './copied-records.js';
import type { Pointer } from './generated/boundary.js';
import type { Store } from './store.js';
import type { Table } from './table.js';

/** Numbers the distinct pairs of a row's group and its prefix, from 0. A row with no prefix gets NO_GROUP. */
export class PrefixPairs {
  readonly #pairs: Pointer;

  constructor(
    private readonly core: CommandCore,
    private readonly store: Store,
  ) {
    this.#pairs = core.wasm.createGroups();
  }

  /** Numbers the pairs of the store's rows. */
  numberStored(groups: Uint32Array): Uint32Array {
    const { core, store } = this;
    return core.takeAnswer(core.wasm.numberStoredPrefixes(store.storePointer, this.#pairs, core.copyIn(groups)));
  }

  /** Numbers the pairs of some records, which must be the last rows of `table`. */
  numberRecords(groups: Uint32Array, copied: CopiedRecords, table: Table): Uint32Array {
    const { core, store } = this;
    const { text, records, count, cells, column } = copied.parts;
    const pointers = [store.storePointer, this.#pairs, core.copyIn(groups), table.pointer] as const;
    return core.takeAnswer(core.wasm.numberRecordPrefixes(...pointers, text, records, count, cells, column));
  }

  clear(): void {
    this.core.wasm.clearGroups(this.#pairs);
  }
}
