// What passes between the main thread and the others.

import type { CommandCore } from '../../core/command.js';
import type { Splitter } from '../../core/splitter.js';
import { Failure } from '../../io/failure.js';
import { TaskOutput } from './task-output.js';

/** The instances of the core that each thread has. */
export interface Cores {
  readonly core: CommandCore;
  readonly splitter: Splitter;
}

/** An object with one method for each step of a job. Each method takes plain data, and returns plain data. */
export type Tasks<Steps> = { readonly [Step in keyof Steps]: (task: never, output: TaskOutput) => unknown };

/** Work that threads can share. worker.ts lists every job. */
export interface SharedJob<Setup, Steps extends Tasks<Steps>> {
  readonly name: string;
  /** Called once in each thread. `setup` is plain data. */
  prepare(cores: Cores, setup: Setup): Steps;
}

export interface TaskRequest {
  readonly step: string;
  readonly task: unknown;
  /** A buffer for the task's output. */
  readonly buffer: ArrayBuffer;
}

export interface TaskReply {
  readonly value?: unknown;
  /** What the task threw. An object loses its class between threads, so a Failure is sent as its message. */
  readonly error?: unknown;
  readonly buffer: ArrayBuffer;
  readonly length: number;
}

/** Does a task in this thread. It never throws. */
export async function perform(tasks: () => unknown, { step, task, buffer }: TaskRequest): Promise<TaskReply> {
  const output = new TaskOutput(buffer);
  try {
    const steps = tasks() as Record<string, (task: unknown, output: TaskOutput) => unknown>;
    const value = await steps[step](task, output);
    return { value, buffer: output.buffer, length: output.length };
  } catch (error) {
    return { error: error instanceof Failure ? error.message : error, buffer: output.buffer, length: 0 };
  }
}
