// Keeps track of where the rows of each bucket are.

import { addSummary, Summaries } from '../../bulk/latest/summaries.js';
import type { ListScheme } from '../../bulk/query.js';
import { type BucketSizes, PartitionKey } from '../../core/partitioner.js';
import { PACKAGESUMMARY_WORDS } from '../../core/summarizer.js';
import { type Extent, lengthOf } from '../../io/spill.js';

/** Some rows that followed one another in the input, and are now in order of their buckets. */
export interface Block {
  readonly extents: readonly Extent[];
  /** Where each bucket ends among its bytes. */
  readonly ends: Uint32Array;
}

/** Whole rows, in an order that keeps ties as they came, and few enough to load at once. */
export type Piece = readonly Extent[];

/** Rows that are neighbours in the output. They lie in one stretch of each block. */
export interface Bucket {
  readonly blocks: readonly Block[];
  /** It covers the blocks' buckets from `first` up to `end`, since small neighbours are joined into one. */
  readonly first: number;
  readonly end: number;
  readonly byteCount: number;
  /** What its rows can differ in. If they can differ in nothing, they keep the order that they came in. */
  readonly differsBy: Exclude<PartitionKey, typeof PartitionKey.Head> | undefined;
  readonly reading: ListScheme;
  /** Its rows, counted as one package. */
  readonly summary: Uint32Array;
}

/** What rows can still differ in once they agree in a key. */
const NEXT_KEYS: Readonly<Record<PartitionKey, Bucket['differsBy']>> = {
  [PartitionKey.Group]: PartitionKey.Version,
  [PartitionKey.Head]: PartitionKey.Version,
  [PartitionKey.Version]: PartitionKey.Tie,
  [PartitionKey.Tie]: undefined,
};

/** Rows that have been divided by one list of splitters. */
export class Partition {
  readonly #blocks: Block[] = [];
  #summaries: Uint32Array = new Uint32Array();

  constructor(
    private readonly key: PartitionKey,
    private readonly reading: ListScheme,
  ) {}

  /** Blocks must come in the order of their rows. */
  add({ extents, ends, summaries }: Block & BucketSizes): void {
    this.#summaries = this.#blocks.length === 0 ? summaries : addSummaries(this.#summaries, summaries);
    this.#blocks.push({ extents, ends });
  }

  /** In the order of the output. Neighbours are joined for as long as they have at most `joinedBytes` together. */
  buckets(joinedBytes: number, isDescending: boolean): Bucket[] {
    const { key, reading } = this;
    const blocks = this.#blocks;
    const [between, onSplitter] = [key === PartitionKey.Head ? PartitionKey.Version : key, NEXT_KEYS[key]];
    const buckets: Bucket[] = [];
    for (let i = 0; i < blocks[0].ends.length; i++) {
      const byteCount = blocks.reduce((total, { ends }) => total + ends[i] - startOf(ends, i), 0);
      if (byteCount === 0) continue;
      const summary = this.#summaries.slice(i * PACKAGESUMMARY_WORDS, (i + 1) * PACKAGESUMMARY_WORDS);
      const differsBy = i % 2 === 0 ? between : onSplitter;
      const bucket: Bucket = { blocks, first: i, end: i + 1, byteCount, differsBy, reading, summary };
      const last = buckets.at(-1);
      if (!last || last.byteCount + byteCount > joinedBytes) buckets.push(bucket);
      else {
        const joined = {
          first: last.first,
          byteCount: last.byteCount + byteCount,
          summary: addSummaries(summary, last.summary),
        };
        buckets[buckets.length - 1] = { ...bucket, ...joined, differsBy: between };
      }
    }
    // Groups ascend whatever the direction of the versions within them, and a tie key has its direction in it.
    return isDescending && between === PartitionKey.Version ? buckets.reverse() : buckets;
  }
}

function startOf(ends: Uint32Array, bucket: number): number {
  return bucket === 0 ? 0 : ends[bucket - 1];
}

/** Adds each summary to the one at the same place in `into`, and returns that. */
function addSummaries(into: Uint32Array, summaries: Uint32Array): Uint32Array {
  for (let i = 0; i < into.length / PACKAGESUMMARY_WORDS; i++) addSummary(into, i, summaries, i);
  return into;
}

/** The rows of some buckets, counted as one package. */
export function summaryOf(buckets: readonly Bucket[]): Summaries {
  return new Summaries({ packages: sumOf(buckets), firstKinds: new Uint32Array(), kinds: new Uint32Array() });
}

function sumOf(buckets: readonly Bucket[]): Uint32Array {
  return buckets.reduce<Uint32Array>(
    (sum, { summary }) => addSummaries(sum, summary),
    new Uint32Array(PACKAGESUMMARY_WORDS),
  );
}

/** All the buckets of one Partition as one, to be divided again under another reading. */
export function joinBuckets(buckets: readonly Bucket[], reading: ListScheme): Bucket {
  const [{ blocks }] = buckets;
  const byteCount = buckets.reduce((total, bucket) => total + bucket.byteCount, 0);
  const end = blocks[0].ends.length;
  return { blocks, first: 0, end, byteCount, differsBy: PartitionKey.Version, reading, summary: sumOf(buckets) };
}

/** A bucket's rows, in pieces of at most `mostBytes`, unless those from one block are more than that. */
export function piecesOf({ blocks, first, end }: Bucket, mostBytes: number): Piece[] {
  const pieces: Extent[][] = [];
  let room = 0;
  for (const { extents, ends } of blocks) {
    const stretch = cut(extents, startOf(ends, first), ends[end - 1]);
    const length = lengthOf(stretch);
    if (length === 0) continue;
    if (length > room) {
      pieces.push([]);
      room = mostBytes;
    }
    for (const extent of stretch) pieces[pieces.length - 1].push(extent);
    room -= length;
  }
  return pieces;
}

/** Where the bytes from `from` to `to` are, of those that are spread over some extents. */
function cut(extents: readonly Extent[], from: number, to: number): Extent[] {
  const stretch: Extent[] = [];
  for (let i = 0, at = 0; at < to; at += extents[i++].length) {
    const [start, end] = [Math.max(from, at), Math.min(to, at + extents[i].length)];
    if (start < end) stretch.push({ start: extents[i].start + start - at, length: end - start });
  }
  return stretch;
}
