// Sorts more rows than fit in the cache. Each row goes to a bucket as it arrives, and then each bucket is sorted alone.
//
// The splitters come from the first rows, and later rows may be nothing like those. So when the input has ended, any
// bucket that is too large is divided again, by splitters from all of its own rows.

import {
  chooseSchemes,
  countPackages,
  isSemverRegistry,
  type PackageCounts,
  undottedVersionCount,
} from '../../bulk/latest/schemes.js';
import type { ListScheme } from '../../bulk/query.js';
import { MOST_SPLITTERS, type Partitioning, PartitionKey } from '../../core/partitioner.js';
import { PackageSummaryField } from '../../core/summarizer.js';
import type { Batch } from '../../io/batch.js';
import { SIZES } from '../../io/sizes.js';
import { canSpillTo, SpillSpace } from '../../io/spill.js';
import { Trait } from '../../key/traits.js';
import type { Context } from '../job.js';
import type { InvalidRows } from '../rows/invalid-rows.js';
import { hasTieKeys, keysHaveSchemes } from '../rows/loaded-rows.js';
import type { Mapper, Pool } from '../threads/pool.js';
import { BlockWriter, blockBytes, type Distribution } from './block-writer.js';
import { type Bucket, joinBuckets, Partition, type Piece, piecesOf, summaryOf } from './buckets.js';
import { type Load, type Sampling, type SortedBlocks, type SortOptions, type SortSetup, SortTasks } from './tasks.js';

/** A thread's rows take up to this much while it works on them, or half of its share of -S if that is less. */
const WORKING_BYTES = 64 << 20;
/** Sorting short rows takes about this many times their own size. */
const SORT_EXPANSION = 12;
const MOST_SAMPLED_PIECES = 64;

export class LargeSort {
  readonly mostThreads: number;
  /** How many rows that `tag` refuses have been read as `vcs`. */
  undottedCount = 0;
  readonly #spaceBytes: number;
  #createdSpace: SpillSpace | undefined;
  /** A bucket of more bytes than this is divided. */
  readonly #largestBucket: number;
  #arriving: { distribution: Distribution; partition: Partition; writer: BlockWriter } | undefined;
  #isRegistry = false;
  /** It is set once the input has ended. */
  #map!: Mapper<SortTasks>;

  constructor(private readonly context: Context<SortOptions>) {
    const { memory, mostThreads, options } = context;
    // A limit is counted from bucket to bucket, so they must be sorted one after another.
    this.mostThreads = options.limit === undefined ? mostThreads : 1;
    const workingBytes = Math.min(WORKING_BYTES, memory / this.mostThreads / 2);
    this.#largestBucket = Math.max(SIZES.bucket, workingBytes / SORT_EXPANSION);
    this.#spaceBytes = memory - this.mostThreads * workingBytes;
  }

  get hasBegun(): boolean {
    return this.#arriving !== undefined;
  }

  /** Starts the sort with the first rows, which are encoded. From then on nothing else may use the core. */
  begin(rows: Iterable<Uint8Array>, reading: ListScheme): void {
    const { byCells } = this.context.plan.grouping;
    const key = byCells ? PartitionKey.Group : reading === 'auto' ? PartitionKey.Head : PartitionKey.Version;
    const pieces = Array.from(rows, (bytes) => [this.#space.add(bytes)]);
    const tasks = this.localTasks();
    const distribution = { reading, partitioning: tasks.chooseSplitters(samplingOf(pieces, reading, key)) };
    const partition = new Partition(key, reading);
    for (const piece of pieces) partition.add(tasks.partition({ ...distribution, piece }));
    const writer = new BlockWriter(this.context, this.#space, distribution, (block) => partition.add(block));
    this.#arriving = { distribution, partition, writer };
  }

  add(batch: Batch, invalid: InvalidRows): void {
    this.#arriving?.writer.add(batch, invalid);
  }

  addBlocks(blocks: SortedBlocks): void {
    this.#arriving?.writer.flush();
    for (const block of blocks) this.#arriving?.partition.add(block);
  }

  /** Call when the input has ended. Each chunk of the output is good until the next is asked for. */
  async *sorted(pool: Pool): AsyncGenerator<Uint8Array> {
    this.#map = pool.mapper();
    this.addBlocks([]);
    let buckets = (this.#arriving as { partition: Partition }).partition.buckets(
      SIZES.bucket,
      this.context.plan.query.descending,
    );
    await pool.startFor(buckets.reduce((total, { byteCount }) => total + byteCount, 0));
    buckets = await this.#divide(buckets, PartitionKey.Group);
    buckets = await this.#chooseSchemes(buckets);
    buckets = await this.#divide(buckets, PartitionKey.Version);
    if (hasTieKeys(this.context.plan)) buckets = await this.#divide(buckets, PartitionKey.Tie);

    const dropsPrereleases = this.context.plan.query.prerelease === 'fallback' && (await this.#hasRelease(buckets));
    let limit = this.context.options.limit ?? Number.POSITIVE_INFINITY;
    function* tasks(loads: Iterable<Load>): Generator<Load & { dropsPrereleases: boolean; limit: number }> {
      for (const load of loads) if (limit > 0) yield { ...load, dropsPrereleases, limit };
    }
    for await (const result of this.#map('sort', tasks(this.#loads(buckets)))) {
      limit -= result.value.count;
      this.undottedCount += result.value.undottedCount;
      yield result.output;
    }
  }

  close(): void {
    this.#createdSpace?.close();
  }

  /** Divides each bucket that is too large and whose rows differ by `key`, until there is none. */
  async #divide(buckets: Bucket[], key: PartitionKey): Promise<Bucket[]> {
    const large = buckets.filter(
      (bucket) =>
        bucket.differsBy === key &&
        bucket.byteCount > this.#largestBucket &&
        !(key === PartitionKey.Tie && this.#dropsRepeats(bucket)),
    );
    if (large.length === 0) return buckets;
    const pieces = large.map((bucket) => piecesOf(bucket, blockBytes()));
    const samplings = large.map(({ reading, byteCount }, i) =>
      samplingOf(pieces[i], reading, key, byteCount / SIZES.bucket),
    );
    const partitionings: Partitioning[] = [];
    for await (const { value } of this.#map('chooseSplitters', samplings)) partitionings.push(value);

    const partitions = large.map(({ reading }) => new Partition(key, reading));
    const tasks = large.flatMap(({ reading }, index) =>
      pieces[index].map((piece) => ({ index, piece, reading, partitioning: partitionings[index] })),
    );
    let done = 0;
    for await (const { value } of this.#map('partition', tasks)) partitions[tasks[done++].index].add(value);

    const parts = new Map(
      large.map((bucket, i) => [bucket, partitions[i].buckets(SIZES.bucket, this.context.plan.query.descending)]),
    );
    const divided = buckets.flatMap((bucket) => parts.get(bucket) ?? bucket);
    return this.#divide(divided, key);
  }

  /** Gives a scheme to each bucket that is all of one package. The other buckets hold their packages whole. */
  async #chooseSchemes(buckets: Bucket[]): Promise<Bucket[]> {
    if (buckets[0].reading !== 'auto') return buckets;
    const schemeOf = (ofPackage: Bucket[]): ListScheme => {
      this.undottedCount += undottedVersionCount('auto', summaryOf(ofPackage));
      return chooseSchemes('auto', summaryOf(ofPackage), this.#isRegistry).of(0);
    };
    if (!this.context.plan.grouping.byCells) {
      const reading = schemeOf(buckets);
      // The rows that only `vcs` reads have been put with those that hold no version.
      return reading === 'vcs' ? [joinBuckets(buckets, reading)] : buckets.map((bucket) => ({ ...bucket, reading }));
    }
    // Finding out whether the input is a registry's dump takes a pass, and matters only if some row has a tag's suffix
    // or a numeric one.
    const { tagSuffixCount, numericSuffixCount } = PackageSummaryField;
    const matters = [tagSuffixCount, numericSuffixCount].some((field) => summaryOf(buckets).count(0, field) > 0);
    this.#isRegistry = matters && !keysHaveSchemes(this.context.plan) && (await this.#isRegistryDump(buckets));
    return buckets.map((bucket) =>
      bucket.differsBy === PartitionKey.Group ? bucket : { ...bucket, reading: schemeOf([bucket]) },
    );
  }

  /**
   * Counts the buckets with rows that are not SemVer first. The count of the rest can then stop as soon as it is high
   * enough.
   */
  async #isRegistryDump(buckets: Bucket[]): Promise<boolean> {
    let counts: PackageCounts = [0, 0];
    const add = ([all, others]: PackageCounts): void => {
      counts = [counts[0] + all, counts[1] + others];
    };
    const mixed = buckets.filter(({ differsBy }) => differsBy === PartitionKey.Group);
    for (const bucket of buckets) if (bucket.differsBy !== PartitionKey.Group) add(countPackages(summaryOf([bucket])));
    const isPure = (bucket: Bucket): boolean => countPackages(summaryOf([bucket]))[1] === 0;
    const [pure, impure] = [mixed.filter(isPure), mixed.filter((bucket) => !isPure(bucket))];
    for await (const { value } of this.#map('countPackages', this.#loads(impure))) add(value);
    for await (const { value } of this.#map('countPackages', this.#loads(pure))) {
      add(value);
      if (isSemverRegistry(counts)) break;
    }
    return isSemverRegistry(counts);
  }

  async #hasRelease(buckets: Bucket[]): Promise<boolean> {
    for await (const { value } of this.#map('findRelease', this.#loads(buckets))) if (value) return true;
    return false;
  }

  /**
   * A bucket that is still too large holds only ties, so each of its pieces can be loaded alone. Only -u needs them
   * together.
   */
  *#loads(buckets: readonly Bucket[]): Generator<Load> {
    for (const bucket of buckets) {
      const pieces = piecesOf(bucket, this.#largestBucket);
      const load = { reading: bucket.reading, isRegistry: this.#isRegistry };
      if (this.#dropsRepeats(bucket)) yield { ...load, pieces };
      else for (const piece of pieces) yield { ...load, pieces: [piece] };
    }
  }

  #dropsRepeats(bucket: Bucket): boolean {
    return this.context.plan.unique !== undefined && !(summaryOf([bucket]).traits(0) & Trait.Invalid);
  }

  get #space(): SpillSpace {
    const { memory, temporaryDirectory: directory } = this.context;
    // With nowhere to spill, rows may fill all of -S, and the room to sort them comes on top.
    this.#createdSpace ??= SpillSpace.create(canSpillTo(directory) ? this.#spaceBytes : memory, directory);
    return this.#createdSpace;
  }

  setup(): SortSetup {
    return { space: this.#space.shared, distribution: this.#arriving?.distribution };
  }

  localTasks(): SortTasks {
    // A task empties the core.
    this.#arriving?.writer.flush();
    return new SortTasks(this.context, this.setup());
  }
}

/** What `chooseSplitters` takes, to divide some rows into about `bucketCount` buckets. */
function samplingOf(
  pieces: readonly Piece[],
  reading: ListScheme,
  key: PartitionKey,
  bucketCount: number = MOST_SPLITTERS,
): Sampling {
  const step = Math.ceil(pieces.length / MOST_SAMPLED_PIECES);
  const count = Math.min(Math.ceil(bucketCount), MOST_SPLITTERS);
  return { pieces: pieces.filter((_, i) => i % step === 0), reading, key, count };
}
