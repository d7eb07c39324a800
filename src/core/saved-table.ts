import type { Core } from './core.js';
import { type Pointer, TableField } from './generated/boundary.js';
import { libraryPool } from './library.js';
import { type CoreScheme, load, type TableInput } from './load.js';
import type { Question } from './question.js';
import { Table } from './table.js';

const LISTS = [
  { field: TableField.rows, itemBytes: 4 },
  { field: TableField.heads, itemBytes: 8 },
  { field: TableField.tailReferences, itemBytes: 4 },
  { field: TableField.tails, itemBytes: 1 },
];

const NUMBERS = [TableField.tailCount, TableField.invalidCount, TableField.traits];

/** A table of fewer bytes is copied out at once, which costs less than keeping track of it in the core. */
const SMALLEST_KEPT_IN_CORE = 1 << 20;

/**
 * A table that outlasts the call that read it. It cannot have a core of its own, since a wasm memory reserves gigabytes
 * of addresses and never shrinks. So a large table stays in the shared core until another call needs that. From then on
 * it lives in ordinary arrays, which the garbage collector can free, and is copied back for each question.
 */
export class SavedTable {
  readonly rowCount: number;
  readonly invalidCount: number;
  readonly traits: number;
  readonly #numbers: readonly number[];
  #lists: readonly Uint8Array[] = [];
  #inCore: { readonly core: Core; readonly table: Pointer; readonly top: number; isBusy: boolean } | undefined;

  constructor(
    input: TableInput,
    private readonly scheme: CoreScheme,
  ) {
    [this.rowCount, this.#numbers] = libraryPool.withCore((core) => {
      const table = load(core, input, scheme);
      this.#inCore = { core, table, top: core.wasm.scratchTop() >>> 0, isBusy: false };
      const rowCount = core.list(table, TableField.rows)[1];
      if (4 * rowCount + core.list(table, TableField.tails)[1] < SMALLEST_KEPT_IN_CORE) this.copyOut();
      else core.savedTable = this;
      return [rowCount, NUMBERS.map((field) => core.field(table, field))];
    });
    [, this.invalidCount, this.traits] = this.#numbers;
  }

  copyOut(): void {
    if (!this.#inCore) return;
    const { core, table } = this.#inCore;
    this.#lists = LISTS.map(({ field, itemBytes }) => {
      const [items, length] = core.list(table, field);
      return core.bytesAt(items, length * itemBytes).slice();
    });
    this.#inCore = core.savedTable = undefined;
  }

  ask<Answer>(ask: (table: Table) => Answer): Answer {
    const inCore = this.#inCore;
    if (!inCore || inCore.isBusy) return libraryPool.withCore((core) => ask(this.#restore(core)));
    return libraryPool.lend(inCore.core, (core) => {
      inCore.isBusy = true;
      core.wasm.releaseScratch();
      try {
        return ask(new Table(core, inCore.table, this.scheme));
      } finally {
        inCore.isBusy = false;
        core.wasm.releaseScratch();
        // Some questions retain memory, which only emptying the core gives back.
        if (core.wasm.scratchTop() >>> 0 > 2 * inCore.top) this.copyOut();
      }
    });
  }

  /** -1, 0 or 1 for each row against the same row of `other`, or against its only row. */
  compare(other: SavedTable, question: Question): Float32Array {
    return libraryPool.withCore((core) => this.#restore(core).compare(other.#restore(core), question));
  }

  #restore(core: Core): Table {
    this.copyOut();
    const [, heads, , tails] = this.#lists;
    const table = core.wasm.createTable(0);
    core.wasm.sizeTable(table, this.rowCount, heads.length / 8, tails.length);
    for (const [i, field] of NUMBERS.entries()) core.words[(table >>> 2) + field] = this.#numbers[i];
    for (const [i, { field }] of LISTS.entries()) core.bytes.set(this.#lists[i], core.list(table, field)[0]);
    return new Table(core, table, this.scheme);
  }
}
