// What passes between the main thread and the others.

import { Failure } from '../../io/failure.js';
import { TaskOutput } from './task-output.js';

/** Gives the object that has a step as a method. Such a method takes plain data and a TaskOutput, and returns plain data. */
export type StepsOf = (step: string) => object;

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
export async function perform(stepsOf: StepsOf, { step, task, buffer }: TaskRequest): Promise<TaskReply> {
  const output = new TaskOutput(buffer);
  try {
    const steps = stepsOf(step) as Record<string, (task: unknown, output: TaskOutput) => unknown>;
    const value = await steps[step](task, output);
    return { value, buffer: output.buffer, length: output.length };
  } catch (error) {
    return { error: error instanceof Failure ? error.message : error, buffer: output.buffer, length: 0 };
  }
}
