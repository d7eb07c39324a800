// One worker thread, as the main thread sees it.

import type { Worker } from 'node:worker_threads';
import { commandModule } from '../../core/command.js';
import { SIZES } from '../../io/sizes.js';
import type { TaskReply, TaskRequest } from './tasks.js';

/** The command is bundled as CommonJS, which loads sooner. Tests also run it as the modules that it is bundled from. */
const SCRIPT = new URL(import.meta.url.endsWith('.cjs') ? './worker.cjs' : './worker.js', import.meta.url);
/** A thread's garbage is short-lived, and V8 would otherwise let 48 MB of it gather. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 6 };

export interface WorkerData {
  readonly name: string;
  readonly module: WebAssembly.Module;
  readonly sizes: typeof SIZES;
}

/** A helper answers each request with one reply, in order. The first request carries the job's setup. */
export interface HelperRequest extends TaskRequest {
  readonly setup?: unknown;
}

/** Called with a task's reply, or with undefined if the thread could not start and so has not touched the task. */
export type OnReply = (reply: TaskReply | undefined) => void;

export class Helper {
  isAlive = true;
  hasStarted = false;
  #hasSetup = false;
  readonly #worker: Worker;
  readonly #waiting: OnReply[] = [];

  /** `name` is that of the job. */
  constructor(threads: typeof import('node:worker_threads'), name: string) {
    const workerData: WorkerData = { name, module: commandModule() as WebAssembly.Module, sizes: SIZES };
    this.#worker = new threads.Worker(SCRIPT, {
      workerData,
      resourceLimits: RESOURCE_LIMITS,
      // The spill file must outlast the thread that opened it.
      trackUnmanagedFds: false,
      // Piping these to the main thread's would make its descriptors non-blocking.
      stdout: true,
      stderr: true,
    });
    this.#worker.on('message', (reply: TaskReply) => {
      if (this.hasStarted) this.#waiting.shift()?.(reply);
      this.hasStarted = true;
    });
    let cause = 'it was stopped';
    this.#worker.on('error', (error) => {
      cause = error.message;
    });
    this.#worker.on('exit', () => {
      this.isAlive = false;
      const error = `a thread failed (${cause}); --parallel 1 uses none`;
      for (const onReply of this.#waiting.splice(0))
        onReply(this.hasStarted ? { error, buffer: new ArrayBuffer(0), length: 0 } : undefined);
    });
  }

  /** How many tasks it has yet to answer. */
  get load(): number {
    return this.#waiting.length;
  }

  send(setup: unknown, request: TaskRequest, onReply: OnReply): void {
    const message: HelperRequest = this.#hasSetup ? request : { ...request, setup };
    this.#worker.postMessage(message, [request.buffer]);
    this.#hasSetup = true;
    this.#waiting.push(onReply);
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}
