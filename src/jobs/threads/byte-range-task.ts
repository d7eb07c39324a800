// Reads one byte range of a file, in any thread.

import type { Splitter } from '../../core/splitter.js';
import type { Bookmark } from '../../io/batch.js';
import { createBuffers, readFrom } from '../../io/byte-ranges.js';
import { BadRow } from '../../io/failure.js';
import type { Schema, Selection } from '../../io/schema.js';
import { SIZES } from '../../io/sizes.js';
import type { Hints } from '../../io/source.js';
import { type Note, Notes } from '../../notes/notes.js';
import type { Context, Operator } from '../job.js';
import { select } from '../planning/select.js';
import { RowFilter } from '../rows/row-filter.js';
import { Declined } from './declined.js';
import type { TaskOutput } from './task-output.js';
import type { StepsOf } from './tasks.js';

/** A row can become thousands, so output that waits its turn may be at most this many times the size of its range. */
const MOST_OUTPUT_RATIO = 16;

/** A thread reads one byte range at a time, so all of its byte ranges can share these buffers. */
let buffers: ReturnType<typeof createBuffers> | undefined;

/** What a thread is told of its job, as plain data. */
export interface Setup extends Omit<Context, 'core'> {
  readonly hints: Hints;
  readonly shared?: unknown;
}

export interface ByteRangeTask {
  /** Where the byte range starts. Its line is 0, since the lines before it have not been counted yet. */
  readonly start: Bookmark;
  readonly end: number;
}

export interface ByteRangeResult {
  readonly part: unknown;
  readonly notes: readonly Note[];
  readonly lineCount: number;
}

/** The step that every job has. */
export interface ByteRangeSteps {
  /** It gives undefined if the range is declined. */
  readByteRange(task: ByteRangeTask, output: TaskOutput): Promise<ByteRangeResult | undefined>;
}

export function stepsOf(operator: Operator, setup: Setup, splitter: Splitter): StepsOf {
  const filter = new RowFilter(setup.plan.rows, splitter.core);
  const common: ByteRangeSteps = {
    readByteRange: (task, output) =>
      readByteRange(task, output, operator, filter, setup, splitter).catch((caught) => {
        // Only the main thread knows whether a bad row is one, and on which line it stands.
        if (caught instanceof Declined || caught instanceof BadRow) return undefined;
        throw caught;
      }),
  };
  return (step) => (step in common ? common : (operator.steps?.() as object));
}

async function readByteRange(
  { start, end }: ByteRangeTask,
  output: TaskOutput,
  operator: Operator,
  filter: RowFilter,
  { plan, hints }: Setup,
  splitter: Splitter,
): Promise<ByteRangeResult> {
  if (buffers?.chunk.length !== SIZES.chunk) buffers = createBuffers();
  const notes = new Notes();
  const consumer = operator.startRange?.(notes) ?? operator.start(notes);
  const context = { splitter, hints, notes, buffers, select: (schema: Schema): Selection => select(plan.rows, schema) };
  let reached = start;
  output.limit = MOST_OUTPUT_RATIO * (end - start.offset);
  for await (const batch of readFrom(start, end, context)) {
    reached = batch.bookmark as Bookmark;
    output.add(consumer.add(filter.apply(batch, notes)));
  }
  if (reached.offset !== end) throw new Declined();
  return { part: consumer.part?.(), notes: notes.list(), lineCount: reached.line };
}
