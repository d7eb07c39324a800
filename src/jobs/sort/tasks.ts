// The steps of a large sort that any thread can do. Each empties its core first, so the same pages serve them all.

import { countPackages, type PackageCounts } from '../../bulk/latest/schemes.js';
import type { ListScheme } from '../../bulk/query.js';
import { EncodedRows } from '../../core/encoded-rows.js';
import { type BucketSizes, Partitioner, type Partitioning, type PartitionKey } from '../../core/partitioner.js';
import { lengthOf, type SharedSpace, SpillSpace } from '../../io/spill.js';
import { Notes } from '../../notes/notes.js';
import type { Consumer, Context } from '../job.js';
import { invalidRowsOf, keysHaveSchemes, LoadedRows } from '../rows/loaded-rows.js';
import type { TaskOutput } from '../threads/task-output.js';
import { BlockWriter, type Distribution, emptyRows, type ScannedRows } from './block-writer.js';
import type { Block, Piece } from './buckets.js';
import { Sorter } from './sorter.js';

/** With this many sampled rows for each splitter, few buckets are over 1.5 times the mean size. */
const SAMPLES_PER_SPLITTER = 16;

export interface SortOptions {
  readonly limit: number | undefined;
}

export interface SortSetup {
  readonly space: SharedSpace;
  /** It is chosen from the first rows, before any range is read. */
  readonly distribution?: Distribution;
}

export type SortedBlocks = readonly (Block & BucketSizes)[];

/** Rows to load, and what is known of their schemes. */
export interface Load {
  readonly pieces: readonly Piece[];
  readonly reading: ListScheme;
  /** Whether the whole input is a SemVer registry's dump. */
  readonly isRegistry?: boolean;
}

export interface Sampling extends Load {
  readonly key: PartitionKey;
  /** How many splitters are wanted. */
  readonly count: number;
}

export class SortTasks {
  readonly #space: SpillSpace;

  constructor(
    private readonly context: Context,
    private readonly setup: SortSetup,
  ) {
    this.#space = new SpillSpace(setup.space);
  }

  /** Sends the rows of a range to their buckets. */
  startRange(notes: Notes): Consumer<SortedBlocks> {
    const { context, setup } = this;
    const blocks: (Block & BucketSizes)[] = [];
    const invalid = invalidRowsOf(context.plan, notes);
    const writer = new BlockWriter(context, this.#space, setup.distribution as Distribution, (block) =>
      blocks.push(block),
    );
    return {
      add(batch) {
        writer.add(batch, invalid);
        return [];
      },
      part() {
        writer.flush();
        return blocks;
      },
    };
  }

  /** Splitters that divide some rows into buckets of about equal size. */
  chooseSplitters({ pieces, reading, key, count }: Sampling): Partitioning {
    const step = lengthOf(pieces.flat()) / (count * SAMPLES_PER_SPLITTER);
    const sample = pieces.flatMap((piece) => {
      const { rows, versions } = this.#scan(piece, reading, step);
      return new Partitioner(this.context.core, { key, splitters: [] }, this.context.plan.query).keysOf(rows, versions);
    });
    sample.sort();
    const splitters = Array.from(
      { length: count },
      (_, i) => sample[Math.floor(((i + 1) * sample.length) / (count + 1))],
    );
    return { key, splitters: [...new Set(splitters)] };
  }

  /** Puts a piece in order of new buckets, where it lies. */
  partition({ piece, reading, partitioning }: Distribution & { piece: Piece }): Block & BucketSizes {
    const { rows, versions } = this.#scan(piece, reading);
    const sizes = new Partitioner(this.context.core, partitioning, this.context.plan.query).partition(rows, versions);
    this.#space.write(piece, rows.bytes);
    return { ...sizes, extents: piece };
  }

  countPackages(load: Load): PackageCounts {
    return countPackages(this.#sorterOf(load).summaries());
  }

  /** Whether any release takes part. Under `--prerelease fallback`, one release excludes every prerelease. */
  findRelease(load: Load): boolean {
    const sorter = this.#sorterOf(load);
    return sorter.dropsPrereleases(sorter.finalSchemes(load.isRegistry));
  }

  /**
   * Writes at most `limit` of the rows in order, and returns how many. It also says how many rows `auto` read as `vcs`.
   */
  sort(
    task: Load & { dropsPrereleases: boolean; limit: number },
    output: TaskOutput,
  ): { count: number; undottedCount: number } {
    const sorter = this.#sorterOf(task);
    const schemes = sorter.finalSchemes(task.isRegistry);
    const { count, chunks } = sorter.written(schemes, task.dropsPrereleases, task.limit);
    output.add(chunks);
    return { count, undottedCount: sorter.undottedCount };
  }

  /** With `step`, it keeps only about one row in that many bytes. */
  #scan(piece: Piece, reading: ListScheme, step?: number): ScannedRows {
    const { rows, versions } = emptyRows(this.context.core, reading, lengthOf(piece));
    this.#space.read(piece, rows.refill(lengthOf(piece)));
    if (step !== undefined) rows.sample(step);
    for (const copied of rows.batches(keysHaveSchemes(this.context.plan))) versions.scan(copied);
    return { rows, versions };
  }

  /**
   * Loads some pieces into a new Sorter. There are several only under -u on rows that all tie, so repeats are dropped
   * after each.
   */
  #sorterOf({ pieces, reading }: Load): Sorter {
    const { core, plan } = this.context;
    core.reset();
    const rows = new EncodedRows(core, lengthOf(pieces[0]));
    // The rows were counted when they were first read, so these notes stay empty.
    const sorter = new Sorter(new LoadedRows(this.context, new Notes(), { reading }));
    const { store } = sorter.loaded;
    for (const piece of pieces) {
      if (store.rowCount > 0) store.keep(sorter.rowsToKeep(Number.POSITIVE_INFINITY));
      this.#space.read(piece, rows.refill(lengthOf(piece)));
      for (const copied of rows.batches(keysHaveSchemes(plan))) sorter.addDecoded(copied);
    }
    return sorter;
  }
}
