import type { CommandCore } from './command.js';
import type { EncodedRows } from './encoded-rows.js';
import {
  PACKAGESUMMARY_WORDS,
  PartitionerField,
  type PartitionKey,
  type Pointer,
  TextsField,
} from './generated/boundary.js';
import type { Question } from './question.js';
import { depthOf, type Table } from './table.js';

export { MOST_SPLITTERS, PartitionKey } from './generated/boundary.js';

/** How to divide rows among buckets: see assembly/rows/partition.ts. */
export interface Partitioning {
  readonly key: PartitionKey;
  /** In ascending order, each as `keysOf` gave it. */
  readonly splitters: readonly string[];
}

/** What came of dividing some rows. */
export interface BucketSizes {
  /** Where each bucket ends among the rows' bytes. */
  readonly ends: Uint32Array;
  /** A PackageSummary for each bucket, as if its rows were one package. */
  readonly summaries: Uint32Array;
}

export class Partitioner {
  readonly #pointer: Pointer;
  readonly #bucketCount: number;

  constructor(
    private readonly core: CommandCore,
    { key, splitters }: Partitioning,
    order: Pick<Question, 'build' | 'descending'> & Partial<Pick<Question, 'invalid'>>,
  ) {
    core.wasm.releaseScratch();
    this.#pointer = core.wasm.createPartitioner(key, depthOf(order), (order.invalid === 'first') === order.descending);
    this.#bucketCount = 2 * splitters.length + 1;
    const edges = new Uint32Array(splitters.length + 1);
    for (const [i, splitter] of splitters.entries()) edges[i + 1] = edges[i] + splitter.length;
    const [text, edgesAt] = core.copyToWindow(Buffer.from(splitters.join(''), 'latin1'), edges);
    core.wasm.setSplitters(this.#pointer, text, edgesAt, splitters.length);
  }

  /** For each row, a string that compares as the row does. `versions` has the rows' versions. */
  keysOf(rows: EncodedRows, versions: Table): string[] {
    const { core } = this;
    const keys = core.wasm.listKeys(this.#pointer, rows.pointer, versions.pointer);
    const [items, length] = core.list(keys, TextsField.bytes);
    const text = Buffer.from(core.bytes.buffer, items, length);
    const edges = core.wordsAt(...core.list(keys, TextsField.edges));
    return Array.from(edges.subarray(1), (end, i) => text.toString('latin1', edges[i], end));
  }

  /** Puts the rows in order of their buckets. */
  partition(rows: EncodedRows, versions: Table): BucketSizes {
    const { core } = this;
    core.wasm.partitionRows(this.#pointer, rows.pointer, versions.pointer);
    core.wasm.releaseScratch();
    const copy = (field: number, words: number): Uint32Array =>
      core.wordsAt(core.field(this.#pointer, field), words * this.#bucketCount).slice();
    return { ends: copy(PartitionerField.ends, 1), summaries: copy(PartitionerField.summaries, PACKAGESUMMARY_WORDS) };
  }
}
