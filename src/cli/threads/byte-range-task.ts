// Reads one byte range of a file, in any thread.

import type { Splitter } from '../../core/splitter.js';
import { type Batch, type Bookmark, recordCount } from '../../io/batch.js';
import { createBuffers, readFrom } from '../../io/byte-ranges.js';
import { Failure } from '../../io/failure.js';
import { SIZES } from '../../io/sizes.js';
import { type FilterFindings, type FilterOptions, RowFilter } from '../row-filter.js';
import type { InputArgs } from '../shared-args.js';
import { Pool } from './pool.js';
import type { TaskOutput } from './task-output.js';
import type { Cores, SharedJob } from './tasks.js';

/** A row can become thousands, so output that waits its turn may be at most this many times the size of its range. */
const MOST_OUTPUT_RATIO = 16;

/** A thread reads one byte range at a time, so all of its byte ranges can share these buffers. */
let buffers: ReturnType<typeof createBuffers> | undefined;

/** What a command does with its input. The main thread has one consumer for all of it, and each range has its own. */
export interface Consumer<Findings> {
  /** Returns what is to be written for the batch. */
  add(batch: Batch): Iterable<Uint8Array>;
  /** All that it has learned, as plain data. */
  findings(): Findings;
  /**
   * Takes in the findings of the rows that come next, as if it had been given those. `lines` is to be added to their
   * lines.
   */
  merge(findings: Findings, lines: number): void;
}

/** How rows are read, as plain data. */
export type RowOptions = InputArgs & FilterOptions;

export interface ByteRangeTask {
  /** Where the byte range starts. Its line is 0, since the lines before it have not been counted yet. */
  readonly start: Bookmark;
  readonly end: number;
  readonly options: RowOptions;
}

export interface ByteRangeResult<Findings> {
  readonly findings: Findings;
  readonly lineCount: number;
  readonly rowCount: number;
  readonly filtered: FilterFindings;
}

export interface ByteRangeTasks<Findings> {
  readByteRange(task: ByteRangeTask, output: TaskOutput): Promise<ByteRangeResult<Findings>>;
}

/**
 * A job whose only tasks are ranges. `prepare` is called once in each thread, and what it returns once for each range.
 */
export function byteRangeJob<Setup, Findings>(
  name: string,
  prepare: (cores: Cores, setup: Setup) => () => Consumer<Findings>,
): SharedJob<Setup, ByteRangeTasks<Findings>> {
  return { name, prepare: (cores, setup) => byteRangeTasks(cores.splitter, prepare(cores, setup)) };
}

/** A pool for such a job, in which the main thread reads its share of ranges into consumers of `createConsumer`. */
export function byteRangePool<Setup, Findings>(
  job: SharedJob<Setup, ByteRangeTasks<Findings>>,
  { splitter, mostThreads }: { readonly splitter: Splitter; readonly mostThreads: number },
  setup: () => Setup,
  createConsumer: () => Consumer<Findings>,
): Pool<Setup, ByteRangeTasks<Findings>> {
  return new Pool(job, { mostThreads, setup, local: () => byteRangeTasks(splitter, createConsumer) });
}

function byteRangeTasks<Findings>(
  splitter: Splitter,
  createConsumer: () => Consumer<Findings>,
): ByteRangeTasks<Findings> {
  return { readByteRange: (task, output) => readByteRange(task, output, splitter, createConsumer()) };
}

/**
 * Reads a byte range. Anything that needs a message makes it fail, so that the main thread, which knows the line
 * numbers, reads it again.
 */
export async function readByteRange<Findings>(
  { start, end, options }: ByteRangeTask,
  output: TaskOutput,
  splitter: Splitter,
  consumer: Pick<Consumer<Findings>, 'add' | 'findings'>,
): Promise<ByteRangeResult<Findings>> {
  const note = (message: string): never => {
    throw new Failure(message);
  };
  if (buffers?.chunk.length !== SIZES.chunk) buffers = createBuffers();
  const filter = new RowFilter(options);
  let [reached, rowCount] = [start, 0];
  output.limit = MOST_OUTPUT_RATIO * (end - start.offset);
  for await (const batch of readFrom(start, end, { splitter, options: { ...options, note }, buffers })) {
    reached = batch.bookmark as Bookmark;
    rowCount += recordCount(batch);
    output.add(consumer.add(filter.apply(batch)));
  }
  if (reached.offset !== end) note('the range ends inside a row');
  return { findings: consumer.findings(), lineCount: reached.line, rowCount, filtered: filter.findings };
}
