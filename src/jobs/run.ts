// Runs a job: surveys its files, makes the plan, feeds the job its rows, and writes what it gives back.

import { createCommandCore } from '../core/command.js';
import { Splitter } from '../core/splitter.js';
import type { Batch } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { totalSize } from '../io/open-file.js';
import { ClosedPipe, type Output } from '../io/output.js';
import { Database } from '../io/parquet/database.js';
import { Converter } from '../io/parquet/write.js';
import { InputFiles } from '../io/read.js';
import { RowWriter } from '../io/row-writer.js';
import type { Schema, Selection } from '../io/schema.js';
import { SIZES } from '../io/sizes.js';
import { Notes } from '../notes/notes.js';
import { JOBS } from './index.js';
import type { Operator, Resources, Run, Verdict } from './job.js';
import { plan as makePlan } from './plan.js';
import type { Wanted } from './planning/columns.js';
import type { Request } from './planning/request.js';
import { select } from './planning/select.js';
import type { InputPlan, Plan } from './planning/types.js';
import { hintsOf, settlesScheme, wantedOfReleases, wantedOfRows } from './planning/wanted.js';
import { MOST_MEMORY } from './rows/memory.js';
import { RowFilter } from './rows/row-filter.js';
import { stepsOf } from './threads/byte-range-task.js';
import { divide } from './threads/divide.js';
import { Pool } from './threads/pool.js';

/** So that the rows of a join can be read first, this much of a pipe is waited for. */
const MOST_AWAITED_BYTES = 4 << 20;
/** The rows of a join are read first if they take at most this share of the releases' bytes. */
const FEW_ROWS_SHARE = 1 / 4;
/** If the releases have no known size, the rows may take this much. */
const FEW_ROWS_BYTES = 16 << 20;

export interface Task extends Resources {
  readonly request: Request;
  /** Those of the job that the request names. */
  readonly options: unknown;
}

/** Whoever shows how far a job is. */
export interface Progress {
  read(rows: number, files: Pick<InputFiles, 'share'>): void;
  /** It is called before the bytes are written. */
  write(bytes: number, isInputRead: boolean): void;
}

export interface Result {
  readonly verdict: Verdict;
  /** Whether the reader of the output closed it early. */
  readonly isCutShort: boolean;
}

export async function run(task: Task, output: Output, notes: Notes, progress?: Progress): Promise<Result> {
  const { request, ...rest } = task;
  // The cores that it cannot do without are made before any input is read, so that it can start again if one fails.
  const [core, splitter] = [createCommandCore(), new Splitter()];
  const database = new Database({ ...rest, memory: task.memory < MOST_MEMORY ? task.memory : undefined });
  const cleanUps: (() => unknown)[] = [() => database.close()];
  const survey = async (
    paths: readonly string[],
    wanted: Wanted,
    areReleases: boolean,
    awaitedBytes = 0,
  ): Promise<[InputFiles, Schema[]]> => {
    const files = new InputFiles(
      paths,
      { splitter, hints: hintsOf(request, wanted, areReleases), notes },
      database,
      awaitedBytes,
    );
    cleanUps.push(() => files.close());
    return [files, await files.survey((schemas) => settlesScheme(request, schemas))];
  };
  try {
    const [from, releases] = await survey(request.from ?? [], wantedOfReleases(request), true);
    const fromSize = totalSize(request.from ?? []);
    const awaitedBytes = (fromSize ?? 0) > SIZES.range ? MOST_AWAITED_BYTES : 0;
    const [files, schemas] = await survey(request.files, wantedOfRows(request, releases), false, awaitedBytes);
    const plan = makePlan(request, schemas, releases);
    notes.merge(plan.notes);
    if (plan.output.conversion) await database.open(output.name);
    const showProgress = (reading: InputFiles): void =>
      progress?.read(notes.count('releases') + notes.count('rows'), reading);

    const operator = JOBS[request.job]({ ...rest, plan, core }, notes);
    if (plan.releases) {
      if (areFew(files.rereadableSize(), fromSize)) await preview(operator, files, plan);
      const filter = new RowFilter(plan.releases, splitter.core);
      for await (const section of from.sections()) {
        for await (const batch of section.batches(selector(plan, plan.releases, notes))) {
          operator.addReleases?.(filter.apply(batch, notes));
          showProgress(from);
        }
      }
    }
    const job = operator.start(notes);
    const setup = { ...rest, plan, hints: files.context.hints };
    const pool = new Pool(request.job, {
      mostThreads: job.sharing ? Math.min(task.mostThreads, job.sharing.mostThreads ?? task.mostThreads) : 1,
      setup: () => ({ ...setup, shared: job.sharing?.share?.() }),
      stepsOf: stepsOf(operator, setup, splitter),
    });
    // No thread may be about to use a descriptor that is closed, since another file could be given its number.
    cleanUps.unshift(
      () => pool.stop(),
      () => job.close?.(),
    );

    const { frame, separator, conversion } = plan.output;
    const converter = conversion && new Converter(database, conversion, files.parts, output);
    cleanUps.unshift(() => converter?.close());
    const writer = new RowWriter(converter ?? output, frame, separator);
    const write = async (chunks: Iterable<Uint8Array>, isInputRead: boolean): Promise<void> => {
      for (const chunk of chunks) {
        if (chunk.length > 0) progress?.write(chunk.length, isInputRead);
        await writer.write(chunk);
      }
    };
    let verdict: Verdict | undefined;
    try {
      for await (const chunks of feed(job, files, plan, pool)) {
        showProgress(files);
        await write(chunks, false);
      }
      for await (const chunk of job.finish?.(pool) ?? []) await write([chunk], true);
      verdict = job.conclude(writer.hasRows);
      progress?.write(0, false);
      if (verdict !== 'nothing') await (converter ?? writer).finish();
      return { verdict, isCutShort: false };
    } catch (caught) {
      if (!(caught instanceof ClosedPipe)) throw caught;
      return { verdict: verdict ?? job.conclude(writer.hasRows), isCutShort: true };
    }
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

function areFew(rowBytes: number | undefined, releaseBytes: number | undefined): boolean {
  if (releaseBytes === undefined) return (rowBytes ?? Number.POSITIVE_INFINITY) <= FEW_ROWS_BYTES;
  return releaseBytes > SIZES.range && (rowBytes ?? releaseBytes) <= releaseBytes * FEW_ROWS_SHARE;
}

async function preview(operator: Operator, files: InputFiles, { rows }: Plan): Promise<void> {
  const [filter, notes] = [new RowFilter(rows, files.context.splitter.core), new Notes()];
  async function* batches(): AsyncGenerator<Batch> {
    for await (const section of files.preview()) {
      for await (const batch of section.batches((schema) => select(rows, schema))) yield filter.apply(batch, notes);
    }
  }
  try {
    await operator.preview?.(batches());
  } catch (caught) {
    // The fault will be met again, and reported in its turn.
    if (!(caught instanceof Failure)) throw caught;
  }
}

/** Gives a job all its rows, with the help of other threads where a file is large, and yields what it would write. */
async function* feed(job: Run, files: InputFiles, plan: Plan, pool: Pool): AsyncGenerator<Iterable<Uint8Array>> {
  const { notes, splitter } = files.context;
  const context = { ...files.context, onRead: files.onRead, select: selector(plan, plan.rows, notes) };
  const filter = new RowFilter(plan.rows, splitter.core);
  const admit = (batch: Batch): Batch => filter.apply(job.beforeFilter?.(batch) ?? batch, notes);
  for await (const section of files.sections()) {
    for await (const next of divide(section.batches(context.select), pool, job.sharing ?? {}, context)) {
      if ('notes' in next) {
        notes.merge(next.notes, next.firstLine);
        yield job.merge?.(next.part, next.firstLine) ?? [];
        yield [next.output];
      } else yield job.add(admit(next));
      if (job.isDone) return;
    }
  }
}

/** As `select`, with a note if a schema that the plan did not see has a scheme that the plan would have used. */
function selector(plan: Plan, input: InputPlan, notes: Notes): (schema: Schema) => Selection {
  return (schema) => {
    const selection = select(input, schema);
    const { scheme } = selection;
    if (
      scheme &&
      schema.kind !== 'lookalike' &&
      plan.schemeSource === 'default' &&
      input.assumesNoEcosystems &&
      !notes.first('late-scheme')
    )
      notes.add('late-scheme', { file: schema.file, readers: [scheme] });
    return selection;
  };
}
