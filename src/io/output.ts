// Standard output, or a file that is replaced only once all of it is written. Its name says how it is compressed.

import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { codecOf } from './compression/codecs.js';
import type { Compressor } from './compression/compressor.js';
import { Failure, systemFailure } from './failure.js';
import { letSignalsIn, onFatalSignal } from './signals.js';

const STANDARD_OUTPUT = 1;
/** A larger write costs the system more for each byte. */
const WRITE_BYTES = 1 << 18;
const COPY_BYTES = 1 << 20;

/** The reader of the output has closed it, as `head` does. That is not an error. */
export class ClosedPipe extends Error {}

export function temporaryName(directory: string, stem: string): string {
  return join(directory, `.${stem.slice(0, 64)}.${process.pid}.${Math.random().toString(36).slice(2)}.tmp`);
}

export class Output {
  readonly name: string;
  #descriptor: number;
  readonly #compressor: Compressor | undefined;
  /**
   * Set while a file is being replaced. With `mustCopy`, a rename would lose its links or its owner, so it is written
   * over.
   */
  #replacing: { temporary: string; target: string; mustCopy: boolean } | undefined;
  #stopListening: (() => void) | undefined;

  /** Opens at once, so that a bad path is reported before the work and not after. */
  static async open(path: string | undefined, standardOutput = STANDARD_OUTPUT): Promise<Output> {
    const compressor = path === undefined ? undefined : await codecOf(path)?.compress(path);
    try {
      return new Output(path, standardOutput, compressor);
    } catch (caught) {
      compressor?.stop();
      throw caught;
    }
  }

  private constructor(path: string | undefined, standardOutput: number, compressor: Compressor | undefined) {
    this.#descriptor = standardOutput;
    this.name = path ?? 'standard output';
    this.#compressor = compressor;
    if (path === undefined || path === '-' || path === '/dev/stdout') return;
    try {
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new Failure(`${path}: is a directory`);
      // A device or a pipe cannot be replaced.
      const target = existing && !existing.isFile() && !existing.isSocket() ? undefined : followLinks(path);
      if (typeof target === 'string') this.#openBeside(target, existing);
      else this.#descriptor = target ?? fs.openSync(path, 'w');
    } catch (caught) {
      throw systemFailure(path, caught);
    }
  }

  #openBeside(target: string, existing: fs.Stats | undefined): void {
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    this.#stopListening = onFatalSignal(() => this.discard());
    const folder = dirname(target);
    const temporary = temporaryName(folder, basename(target));
    try {
      this.#descriptor = fs.openSync(temporary, 'wx+', existing?.mode);
    } catch (caught) {
      throw systemFailure(`${this.name}: cannot make a new file in the folder ${folder}`, caught);
    }
    this.#replacing = { temporary, target, mustCopy: false };
    if (existing) this.#replacing.mustCopy = existing.nlink > 1 || !takeAfter(this.#descriptor, existing);
  }

  /** The path that is being replaced, until that is done or given up. */
  get pending(): string | undefined {
    return this.#replacing && this.name;
  }

  /** Whether what is written may show on the screen, directly or through a pager. */
  get mayBeTerminal(): boolean {
    return !fs.fstatSync(this.#descriptor).isFile();
  }

  async write(bytes: Uint8Array): Promise<void> {
    await this.#writeAll(this.#compressor ? await this.#compressor.add(bytes) : bytes);
  }

  async #writeAll(bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      try {
        done += fs.writeSync(this.#descriptor, bytes, done, Math.min(bytes.length - done, WRITE_BYTES));
      } catch (caught) {
        const { code } = caught as NodeJS.ErrnoException;
        if (code === 'EPIPE' || code === 'ECONNRESET') throw new ClosedPipe();
        if (code !== 'EAGAIN') throw systemFailure(`cannot write ${this.name}`, caught);
        await new Promise((resolve) => setTimeout(resolve, 1));
      }
    }
    await letSignalsIn();
  }

  async commit(): Promise<void> {
    if (this.#compressor) await this.#writeAll(await this.#compressor.finish());
    if (!this.#replacing) return;
    await letSignalsIn();
    const { temporary, target, mustCopy } = this.#replacing;
    try {
      // Some file systems report a full disk only here, and the target may be the only copy of the input.
      fs.fsyncSync(this.#descriptor);
      if (mustCopy) return this.#copyOver(temporary, target);
      fs.closeSync(this.#descriptor);
      fs.renameSync(temporary, target);
    } catch (caught) {
      throw systemFailure(`cannot write ${this.name}`, caught);
    }
    this.#replacing = undefined;
  }

  #copyOver(temporary: string, target: string): void {
    const file = fs.openSync(target, fs.constants.O_WRONLY);
    const buffer = Buffer.allocUnsafeSlow(COPY_BYTES);
    try {
      const { size } = fs.fstatSync(this.#descriptor);
      for (let done = 0; done < size; ) {
        done += fs.writeSync(file, buffer, 0, fs.readSync(this.#descriptor, buffer, 0, COPY_BYTES, done), done);
      }
      fs.ftruncateSync(file, size);
      fs.fsyncSync(file);
    } catch (caught) {
      this.#replacing = undefined;
      throw systemFailure(`cannot write ${this.name}, so its whole text is left in ${temporary}`, caught);
    } finally {
      fs.closeSync(file);
    }
    this.discard();
  }

  /** Leaves the target as it was. After `commit` it does nothing. */
  discard(): void {
    this.#stopListening?.();
    this.#compressor?.stop();
    if (!this.#replacing) return;
    fs.rmSync(this.#replacing.temporary, { force: true });
    this.#replacing = undefined;
    // The file is gone, so how it closes does not matter.
    fs.close(this.#descriptor, () => {});
  }
}

/**
 * The file that a path leads to, which need not exist, or the descriptor if it is one that the caller opened.
 * `statSync` has refused any loop of links by now.
 */
function followLinks(path: string): string | number {
  for (;;) {
    const folder = fs.realpathSync.native(dirname(path));
    const file = join(folder, basename(path));
    const entry = fs.lstatSync(path, { throwIfNoEntry: false });
    if (entry && (folder === '/dev/fd' || folder === `/proc/${process.pid}/fd`)) return Number(basename(path));
    if (!entry?.isSymbolicLink()) return path.endsWith('/') ? path : file;
    path = resolve(folder, fs.readlinkSync(file));
  }
}

/** Gives a file another's owner and permissions, and says whether that was allowed. */
function takeAfter(descriptor: number, { uid, gid, mode }: fs.Stats): boolean {
  try {
    const own = fs.fstatSync(descriptor);
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode);
    return true;
  } catch {
    return false;
  }
}
