import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import type { Run } from '../core/merger.js';
import { Failure, systemFailure } from './failure.js';
import { temporaryName } from './output.js';

/** Runs of bytes, one after another in a file that has no name: however the process ends, the system removes it. */
export class SpillFile {
  readonly #directory: string;
  readonly #descriptor: number;
  #size = 0;

  constructor(directory: string) {
    this.#directory = directory;
    const path = temporaryName(directory, 'versort');
    this.#descriptor = this.#attempt('create', () => openSync(path, 'wx+', 0o600));
    this.#attempt('create', () => unlinkSync(path));
  }

  addRun(chunks: Iterable<Uint8Array>): Run {
    let position = this.#size;
    for (const chunk of chunks) {
      for (let done = 0; done < chunk.length; ) {
        done += this.#attempt('write', () =>
          writeSync(this.#descriptor, chunk, done, chunk.length - done, this.#size + done),
        );
      }
      this.#size += chunk.length;
    }
    const run = {
      remaining: this.#size - position,
      read: (into: Uint8Array): void => {
        this.#readAt(position, into);
        position += into.length;
        run.remaining -= into.length;
      },
    };
    return run;
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #readAt(position: number, into: Uint8Array): void {
    for (let done = 0; done < into.length; ) {
      const length = this.#attempt('read', () =>
        readSync(this.#descriptor, into, done, into.length - done, position + done),
      );
      if (length === 0) throw new Failure(`a temporary file in ${this.#directory} was cut short`);
      done += length;
    }
  }

  #attempt<Result>(verb: string, act: () => Result): Result {
    try {
      return act();
    } catch (caught) {
      throw systemFailure(`cannot ${verb} a temporary file in ${this.#directory} (-T chooses the folder)`, caught);
    }
  }
}
