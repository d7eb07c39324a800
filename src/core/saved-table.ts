import type { Core } from './core.js';
import { TableField } from './generated/boundary.js';
import { type CoreScheme, load, type Source } from './load.js';
import { withCore } from './pool.js';
import type { Question } from './question.js';
import { Table } from './table.js';

const LISTS = [
  { field: TableField.rows, itemBytes: 4 },
  { field: TableField.heads, itemBytes: 8 },
  { field: TableField.tailReferences, itemBytes: 4 },
  { field: TableField.tails, itemBytes: 1 },
];

/** A table copied out of the core, so that the garbage collector can free it. It is copied back for each question. */
export class SavedTable {
  readonly rowCount: number;
  readonly invalidCount: number;
  readonly #tailCount: number;
  readonly #lists: readonly Uint8Array[];

  constructor(source: Source, scheme: CoreScheme) {
    [this.#lists, this.#tailCount, this.invalidCount] = withCore((core) => {
      const table = load(core, source, scheme);
      const lists = LISTS.map(({ field, itemBytes }) => {
        const [items, length] = core.list(table, field);
        return core.bytesAt(items, length * itemBytes).slice();
      });
      return [lists, core.field(table, TableField.tailCount), core.field(table, TableField.invalidCount)] as const;
    });
    this.rowCount = this.#lists[0].length / 4;
  }

  ask<Answer>(ask: (table: Table) => Answer): Answer {
    return withCore((core) => ask(this.#restore(core)));
  }

  /** -1, 0 or 1 for each row against the same row of `other`, or against its only row. */
  compare(other: SavedTable, question: Question): Float32Array {
    return withCore((core) => this.#restore(core).compare(other.#restore(core), question));
  }

  #restore(core: Core): Table {
    const [, heads, , tails] = this.#lists;
    const table = core.wasm.createTable(0);
    core.wasm.sizeTable(table, this.rowCount, heads.length / 8, tails.length, this.#tailCount, this.invalidCount);
    for (const [i, { field }] of LISTS.entries()) core.bytes.set(this.#lists[i], core.list(table, field)[0]);
    return new Table(core, table);
  }
}
