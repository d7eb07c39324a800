// Standard output, or a file that is replaced only once all of it is written.

import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure, systemFailure } from './failure.js';
import { letSignalsIn, onFatalSignal } from './signals.js';

const STANDARD_OUTPUT = 1;

/** Whoever was reading has all that they want. */
export class ClosedPipe extends Error {}

export function temporaryName(directory: string, stem: string): string {
  return join(directory, `.${stem.slice(0, 64)}.${process.pid}.${Math.random().toString(36).slice(2)}.tmp`);
}

export class Output {
  readonly #name: string;
  #descriptor = STANDARD_OUTPUT;
  /** While a file is being replaced. */
  #replacing: { temporary: string; target: string } | undefined;

  /** Opens at once, so that a bad path is reported before the work and not after. */
  constructor(path: string | undefined) {
    this.#name = path ?? 'standard output';
    if (path === undefined || path === '-' || path === '/dev/stdout') return;
    try {
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new Failure(`${path}: is a directory`);
      // A device or a pipe cannot be replaced.
      if (existing && !existing.isFile()) this.#descriptor = fs.openSync(path, 'w');
      else this.#openBeside(existing ? fs.realpathSync(path) : path, existing?.mode);
    } catch (caught) {
      throw systemFailure(path, caught);
    }
  }

  #openBeside(target: string, mode: number | undefined): void {
    if (mode !== undefined) fs.accessSync(target, fs.constants.W_OK);
    onFatalSignal(() => this.discard());
    const temporary = temporaryName(dirname(target), basename(target));
    this.#descriptor = fs.openSync(temporary, 'wx', mode);
    this.#replacing = { temporary, target };
    if (mode !== undefined) fs.fchmodSync(this.#descriptor, mode);
  }

  /** Whether what is written may show on the screen, directly or through a pager. */
  get mayBeTerminal(): boolean {
    return !fs.fstatSync(this.#descriptor).isFile();
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      try {
        done += fs.writeSync(this.#descriptor, bytes, done);
      } catch (caught) {
        const { code } = caught as NodeJS.ErrnoException;
        if (code === 'EPIPE' || code === 'ECONNRESET') throw new ClosedPipe();
        if (code !== 'EAGAIN') throw systemFailure(`cannot write ${this.#name}`, caught);
        await new Promise((resolve) => setTimeout(resolve, 1));
      }
    }
    await letSignalsIn();
  }

  async commit(): Promise<void> {
    if (!this.#replacing) return;
    await letSignalsIn();
    try {
      // Some file systems report a full disk only here, and the target may be the only copy of the input.
      fs.fsyncSync(this.#descriptor);
      fs.closeSync(this.#descriptor);
      fs.renameSync(this.#replacing.temporary, this.#replacing.target);
    } catch (caught) {
      throw systemFailure(`cannot write ${this.#name}`, caught);
    }
    this.#replacing = undefined;
  }

  /** Leaves the target as it was. After `commit` it does nothing. */
  discard(): void {
    if (!this.#replacing) return;
    fs.rmSync(this.#replacing.temporary, { force: true });
    this.#replacing = undefined;
    // The file is gone, so how it closes does not matter.
    fs.close(this.#descriptor, () => {});
  }
}
