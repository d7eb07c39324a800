// The script of every thread but the main one. It does the tasks that it is sent, one at a time.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createCommandCore, useCommandModule } from '../../core/command.js';
import { Splitter } from '../../core/splitter.js';
import { SIZES } from '../../io/sizes.js';
import { Notes } from '../../notes/notes.js';
import { JOBS } from '../index.js';
import type { JobName } from '../planning/rules.js';
import { type Setup, stepsOf } from './byte-range-task.js';
import type { HelperRequest, WorkerData } from './helper.js';
import { perform, type StepsOf } from './tasks.js';

const port = parentPort as MessagePort;
const { name, module, sizes } = workerData as WorkerData;
Object.assign(SIZES, sizes);
useCommandModule(module);
const [core, splitter] = [createCommandCore(), new Splitter()];

let setup: Setup;
let steps: StepsOf | undefined;

/** The job starts within its first task, so that a fault in starting it is that task's. */
const ownSteps: StepsOf = (step) => {
  // The main thread has the notes about whatever it has shared.
  steps ??= stepsOf(JOBS[name as JobName]({ ...setup, core }, new Notes(), setup.shared), setup, splitter);
  return steps(step);
};

let previous = Promise.resolve();
port.on('message', (request: HelperRequest) => {
  setup ??= request.setup as Setup;
  previous = previous.then(async () => {
    const reply = await perform(ownSteps, request);
    port.postMessage(reply, [reply.buffer, ...new Set(buffersIn(reply.value))]);
  });
});
port.postMessage('started');

/** The arrays in a task's value are its own, so they can be handed over without a copy. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}
