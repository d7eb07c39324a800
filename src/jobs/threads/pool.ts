// Shares a job's tasks between the main thread and its helpers, and gives the results in the order of the tasks.

import { readFileSync } from 'node:fs';
import { Failure } from '../../io/failure.js';
import { letSignalsIn } from '../../io/signals.js';
import { SIZES } from '../../io/sizes.js';
import { Helper } from './helper.js';
import { perform, type StepsOf, type TaskReply, type TaskRequest } from './tasks.js';

/** Each helper is given a second task in advance, since the main thread gives out none while it does one of its own. */
const TASKS_PER_HELPER = 2;
/** This many results for each thread may wait for an earlier one. */
const RESULTS_PER_THREAD = 3;

type TaskOf<Step> = Step extends (task: infer Task, output: never) => unknown ? Task : never;
type ValueOf<Step> = Step extends (task: never, output: never) => infer Value ? Awaited<Value> : never;

export interface Result<Task, Value> {
  readonly task: Task;
  readonly value: Value;
  /** What it wrote, which is good until the next result is asked for. */
  readonly output: Uint8Array;
}

/** Runs the tasks of one step. The steps are the methods of `Steps`. */
export type Mapper<Steps> = <Step extends keyof Steps & string>(
  step: Step,
  tasks: Iterable<TaskOf<Steps[Step]>>,
  isForHelpers?: boolean,
) => AsyncGenerator<Result<TaskOf<Steps[Step]>, ValueOf<Steps[Step]>>>;

export interface PoolOptions {
  /** The most threads to use, counting the main one. */
  readonly mostThreads: number;
  /** Called once, when a helper is first given a task. */
  setup(): unknown;
  /** For the tasks that the main thread does. */
  readonly stepsOf: StepsOf;
}

export class Pool {
  readonly #helpers: Helper[] = [];
  readonly #spareBuffers: ArrayBuffer[] = [];
  #mostThreads: number;
  #setup: unknown;
  /** Ends the main thread's wait for a reply. */
  #wake = (): void => {};

  constructor(
    private readonly jobName: string,
    private readonly options: PoolOptions,
  ) {
    this.#mostThreads = options.mostThreads;
  }

  /**
   * Starts as many threads as there is work for in this much input. Returns how many should share it, with this one.
   */
  async startFor(bytes: number): Promise<number> {
    const wanted = Math.min(this.#mostThreads, Math.floor(bytes / SIZES.inputPerThread));
    try {
      while (this.#helpers.length + 1 < wanted && areThreadsSafe()) {
        this.#helpers.push(new Helper(await import('node:worker_threads'), this.jobName));
      }
    } catch {
      // Threads are missing or forbidden here, so those that there are do the work.
    }
    if (this.#helpers.length + 1 < wanted) this.#mostThreads = this.#helpers.length + 1;
    return Math.max(1, Math.min(wanted, 1 + this.#helpers.filter(({ isAlive }) => isAlive).length));
  }

  /** Call this when the job ends, whether or not it succeeded. */
  async stop(): Promise<void> {
    await Promise.all(this.#helpers.map((helper) => helper.stop()));
  }

  /**
   * The helpers begin at once, and the main thread joins in whenever the next result is not ready. A helper that is
   * still starting would hold up the others, so it gets no task unless `isForHelpers` is set. Whatever a task throws is
   * thrown in its turn.
   */
  mapper<Steps>(): Mapper<Steps> {
    return (step, tasks, isForHelpers = false) => {
      const run: Run = { step, tasks: tasks[Symbol.iterator](), isForHelpers, begun: [] };
      this.#giveOut(run);
      return this.#results(run) as AsyncGenerator<never>;
    };
  }

  async *#results(run: Run): AsyncGenerator<Result<unknown, unknown>> {
    for (const { begun } = run; ; this.#giveOut(run)) {
      if (begun[0]?.reply) {
        const { task, reply } = begun.shift() as Required<Begun>;
        if ('error' in reply) throw typeof reply.error === 'string' ? new Failure(reply.error) : reply.error;
        yield { task, value: reply.value, output: new Uint8Array(reply.buffer, 0, reply.length) };
        this.#spareBuffers.push(reply.buffer);
        continue;
      }
      const own = begun.find(({ isWithHelper, reply }) => !isWithHelper && !reply) ?? this.#begin(run);
      if (own) {
        own.reply = await perform(this.options.stepsOf, this.#request(run, own));
        // Replies arrive only when the event loop turns.
        await (this.#helpers.length > 0 ? new Promise(setImmediate) : letSignalsIn());
      } else if (begun.length === 0) return;
      else await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }

  #giveOut(run: Run): void {
    for (let load = 0; load < TASKS_PER_HELPER; load++) {
      for (const helper of this.#helpers) {
        const isFree = helper.isAlive && helper.load === load && (helper.hasStarted || run.isForHelpers);
        const next = isFree ? this.#begin(run) : undefined;
        if (!next) continue;
        next.isWithHelper = true;
        this.#setup ??= this.options.setup();
        helper.send(this.#setup, this.#request(run, next), (reply) => {
          next.reply = reply;
          next.isWithHelper = false;
          this.#wake();
        });
      }
    }
  }

  /** Takes the next task, unless there is none or too many results are waiting. */
  #begin({ tasks, begun }: Run): Begun | undefined {
    const next = begun.length < RESULTS_PER_THREAD * (1 + this.#helpers.length) ? tasks.next() : undefined;
    if (!next || next.done) return undefined;
    begun.push({ task: next.value, isWithHelper: false });
    return begun.at(-1);
  }

  #request({ step }: Run, { task }: Begun): TaskRequest {
    return { step, task, buffer: this.#spareBuffers.pop() ?? new ArrayBuffer(0) };
  }
}

/** The state of one call to a Mapper. */
interface Run {
  readonly step: string;
  readonly tasks: Iterator<unknown>;
  readonly isForHelpers: boolean;
  /** The tasks that have begun and whose results have not been handed on, in order. */
  readonly begun: Begun[];
}

interface Begun {
  readonly task: unknown;
  isWithHelper: boolean;
  reply?: TaskReply;
}

function areThreadsSafe(): boolean {
  // Deno visits every item of an array that is sent to a thread, and fails on a large one.
  if (process.versions.deno) return false;
  try {
    // Under a cap such as `ulimit -v`, V8 may end the whole process when a thread finds no room for its heap.
    return !/^Max (?:address space|data size) +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return true;
  }
}
