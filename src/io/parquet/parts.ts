// The Parquet files of one input, which DuckDB opens by name: once to read some columns, and once more to copy rows.

import { appendFileSync, statSync } from 'node:fs';
import type { ByteQueue } from '../byte-queue.js';
import { Failure } from '../failure.js';
import { canName, type Database } from './database.js';
import type { Part } from './read.js';

export class Parts {
  readonly #known = new Map<number, Part & { readonly file: string; readonly stamp: string }>();

  constructor(private readonly database: Database) {}

  /** `path` is undefined if only `queue` has the bytes, as for a pipe. Those are then saved in a temporary file. */
  async add(index: number, file: string, path: string | undefined, queue: ByteQueue): Promise<Part> {
    if (!this.#known.has(index)) {
      const own = path !== undefined && canName(path) ? path : await this.#save(queue);
      this.#known.set(index, {
        index,
        file,
        path: own,
        size: own === path ? statSync(own).size : 0,
        stamp: stampOf(own),
      });
    }
    return this.#known.get(index) as Part;
  }

  async #save(queue: ByteQueue): Promise<string> {
    const path = this.database.temporaryFile();
    for await (const chunk of queue.drain()) {
      try {
        appendFileSync(path, chunk);
      } catch (caught) {
        throw this.database.temporaryFailure(caught);
      }
    }
    return path;
  }

  /** In the order of the input. */
  list(): Part[] {
    return [...this.#known.values()].sort((a, b) => a.index - b.index);
  }

  /** In a file that has changed, a row's number may be that of another row. */
  checkUnchanged(): void {
    const changed = [...this.#known.values()].find(({ path, stamp }) => stampOf(path) !== stamp);
    if (changed) throw new Failure(`${changed.file}: the file changed while it was being read`);
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeNs}`;
}
