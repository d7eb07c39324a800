// Gathers arriving rows into blocks, and puts each block away in order of its buckets.

import type { ListScheme } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import { EncodedRows } from '../../core/encoded-rows.js';
import { type BucketSizes, Partitioner, type Partitioning } from '../../core/partitioner.js';
import { ScannedTable } from '../../core/scanned-table.js';
import type { Batch } from '../../io/batch.js';
import { SIZES } from '../../io/sizes.js';
import type { SpillSpace } from '../../io/spill.js';
import type { Context } from '../job.js';
import type { InvalidRows } from '../rows/invalid-rows.js';
import { copyBatch } from '../rows/loaded-rows.js';
import type { Block } from './buckets.js';

/** How the rows of the input are read and divided. */
export interface Distribution {
  readonly reading: ListScheme;
  readonly partitioning: Partitioning;
}

/** Rows in a core, with their versions. */
export interface ScannedRows {
  readonly rows: EncodedRows;
  readonly versions: ScannedTable;
}

/** Empties the core, and makes room in it for about this many bytes of rows. */
export function emptyRows(core: CommandCore, reading: ListScheme, bytes: number): ScannedRows {
  core.reset();
  // Few rows are shorter than 4 bytes, and room that is never written costs nothing.
  return { rows: new EncodedRows(core, bytes), versions: new ScannedTable(core, reading, bytes / 4) };
}

export class BlockWriter {
  #open: ScannedRows | undefined;

  /** `onBlock` is given each block in turn. From `add` until `flush`, the writer must have the core to itself. */
  constructor(
    private readonly context: Context,
    private readonly space: SpillSpace,
    private readonly distribution: Distribution,
    private readonly onBlock: (block: Block & BucketSizes) => void,
  ) {}

  add(batch: Batch, invalid: InvalidRows): void {
    if (this.#open && this.#open.rows.bytes.length + batch.bytes.length > blockBytes()) this.flush();
    this.#open ??= emptyRows(this.context.core, this.distribution.reading, 2 * blockBytes());
    const { rows, versions } = this.#open;
    const copied = copyBatch(this.context.core, batch);
    invalid.watch(batch, versions, () => versions.scan(copied));
    rows.add(copied);
  }

  flush(): void {
    if (!this.#open) return;
    const { rows, versions } = this.#open;
    this.#open = undefined;
    const sizes = new Partitioner(this.context.core, this.distribution.partitioning, this.context.plan.query).partition(
      rows,
      versions,
    );
    this.onBlock({ ...sizes, extents: [this.space.add(rows.bytes)] });
  }
}

/** A range of a file usually makes one block, although its rows grow as they are encoded. */
export function blockBytes(): number {
  return 1.5 * SIZES.range;
}
