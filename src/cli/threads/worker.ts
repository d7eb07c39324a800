// The script of every thread but the main one. It does the tasks that it is sent, one at a time.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createCommandCore, useCommandModule } from '../../core/command.js';
import { Splitter } from '../../core/splitter.js';
import { SIZES } from '../../io/sizes.js';
import { checking } from '../commands/check.js';
import { joining } from '../commands/joins.js';
import { keying } from '../commands/key.js';
import { choosing } from '../commands/latest.js';
import { rangeKeying } from '../commands/range-keys.js';
import { sorting } from '../sort/tasks.js';
import type { HelperRequest, WorkerData } from './helper.js';
import { perform, type SharedJob } from './tasks.js';

const JOBS: readonly SharedJob<unknown, object>[] = [sorting, choosing, checking, keying, rangeKeying, joining];

const port = parentPort as MessagePort;
const { name, module, sizes } = workerData as WorkerData;
Object.assign(SIZES, sizes);
useCommandModule(module);
const job = JOBS.find((each) => each.name === name) as SharedJob<unknown, object>;
const cores = { core: createCommandCore(), splitter: new Splitter() };

let setup: unknown;
let tasks: object | undefined;
let previous = Promise.resolve();
port.on('message', (request: HelperRequest) => {
  setup ??= request.setup;
  previous = previous.then(async () => {
    const reply = await perform(() => (tasks ??= job.prepare(cores, setup)), request);
    port.postMessage(reply, [reply.buffer, ...buffersIn(reply.value)]);
  });
});
port.postMessage('started');

/** The arrays in a task's value are its own, so they can be handed over without a copy. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}
