// Reads one byte range of a file, in any thread.

import type { Splitter } from '../../core/splitter.js';
import { type Batch, type Bookmark, recordCount } from '../../io/batch.js';
import { Failure } from '../../io/failure.js';
import { createBuffers, readFrom } from '../../io/ranges.js';
import { SIZES } from '../../io/sizes.js';
import type { InputArgs } from '../shared-args.js';
import { Sieve, type SieveFindings, type SieveOptions } from '../sieve.js';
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
  /** Takes in the findings of the rows that come next, as if it had been given those. `lines` is to be added to their lines. */
  merge(findings: Findings, lines: number): void;
}

/** How rows are read, as plain data. */
export type RowOptions = InputArgs & SieveOptions;

export interface RangeTask {
  /** Where the byte range starts. Its line is 0, since the lines before it have not been counted yet. */
  readonly start: Bookmark;
  readonly end: number;
  readonly options: RowOptions;
}

export interface RangeResult<Findings> {
  readonly findings: Findings;
  readonly lineCount: number;
  readonly rowCount: number;
  readonly sieved: SieveFindings;
}

export interface RangeTasks<Findings> {
  readRange(task: RangeTask, output: TaskOutput): Promise<RangeResult<Findings>>;
}

/** A job whose only tasks are ranges. `prepare` is called once in each thread, and what it returns once for each range. */
export function rangeJob<Setup, Findings>(
  name: string,
  prepare: (cores: Cores, setup: Setup) => () => Consumer<Findings>,
): SharedJob<Setup, RangeTasks<Findings>> {
  return { name, prepare: (cores, setup) => rangeTasks(cores.splitter, prepare(cores, setup)) };
}

/** A pool for such a job, in which the main thread reads its share of ranges into consumers of `createConsumer`. */
export function rangePool<Setup, Findings>(
  job: SharedJob<Setup, RangeTasks<Findings>>,
  { splitter, mostThreads }: { readonly splitter: Splitter; readonly mostThreads: number },
  setup: () => Setup,
  createConsumer: () => Consumer<Findings>,
): Pool<Setup, RangeTasks<Findings>> {
  return new Pool(job, { mostThreads, setup, local: () => rangeTasks(splitter, createConsumer) });
}

function rangeTasks<Findings>(splitter: Splitter, createConsumer: () => Consumer<Findings>): RangeTasks<Findings> {
  return { readRange: (task, output) => readRange(task, output, splitter, createConsumer()) };
}

/**
 * Reads a byte range. Anything that needs a message makes it fail, so that the main thread, which knows the line
 * numbers, reads it again.
 */
export async function readRange<Findings>(
  { start, end, options }: RangeTask,
  output: TaskOutput,
  splitter: Splitter,
  consumer: Pick<Consumer<Findings>, 'add' | 'findings'>,
): Promise<RangeResult<Findings>> {
  const note = (message: string): never => {
    throw new Failure(message);
  };
  if (buffers?.chunk.length !== SIZES.chunk) buffers = createBuffers();
  const sieve = new Sieve(options);
  let [reached, rowCount] = [start, 0];
  output.limit = MOST_OUTPUT_RATIO * (end - start.offset);
  for await (const batch of readFrom(start, end, { splitter, options: { ...options, note }, buffers })) {
    reached = batch.bookmark as Bookmark;
    rowCount += recordCount(batch);
    output.add(consumer.add(sieve.apply(batch)));
  }
  if (reached.offset !== end) note('the range ends inside a row');
  return { findings: consumer.findings(), lineCount: reached.line, rowCount, sieved: sieve.findings };
}
