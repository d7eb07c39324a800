// Runs a compression program between two pipes. It gets no shell and no file's name, so no text of the user's reaches
// it.

import { once } from 'node:events';
import { dirname } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { Failure, systemFailure } from '../failure.js';

/** The program may be this far ahead of its reader. */
const BYTES_AHEAD = 1 << 20;

export interface Program {
  readonly input: Writable;
  readonly output: Readable;
  /** What went wrong, or nothing. It is known once the program has ended and its output has been read. */
  readonly complaint: Promise<string>;
  stop(): void;
}

export async function startProgram(name: string, flags: readonly string[], file: string): Promise<Program> {
  const { spawn } = await import('node:child_process');
  // Windows would look for the program in the current folder first, which may be a stranger's download.
  const child = spawn(name, flags, { cwd: process.platform === 'win32' ? dirname(process.execPath) : undefined });
  await once(child, 'spawn').catch((caught) => {
    if (caught.code !== 'ENOENT') throw systemFailure(`${file}: cannot run ${name}`, caught);
    throw new Failure(`${file}: this needs the program ${name}, which is not on the PATH; install it`);
  });
  let said = '';
  child.stderr.on('data', (chunk) => {
    said += chunk;
  });
  // A program that stops reading says why itself.
  child.stdin.on('error', () => {});
  const complaint = once(child, 'close').then(([status, signal]) => {
    // Even a warning counts, since bzip2 gives no more than that when it passes over the rest of a file.
    const text = said.trim().split('\n')[0];
    return text || (status === 0 ? '' : `${name} ended with ${signal ?? `status ${status}`}`);
  });
  const stop = (): void => {
    child.stdout.destroy();
    child.kill();
  };
  return { input: child.stdin, output: child.stdout, complaint, stop };
}

export async function* decompressWith(
  name: string,
  flags: readonly string[],
  chunks: AsyncIterable<Buffer>,
  file: string,
): AsyncGenerator<Buffer> {
  const { input, output, complaint, stop } = await startProgram(name, flags, file);
  let readFailure: unknown;
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) if (await new Promise((resolve) => input.write(chunk, resolve))) return;
  };
  feed()
    .catch((caught) => {
      readFailure = caught;
    })
    .then(() => input.end());
  try {
    const { PassThrough } = await import('node:stream');
    for await (const chunk of output.pipe(new PassThrough({ highWaterMark: BYTES_AHEAD }))) {
      yield chunk;
      // The pipes are filled and emptied only when the event loop turns.
      await new Promise(setImmediate);
    }
    const text = await complaint;
    if (readFailure) throw readFailure;
    if (text) throw new Failure(`${file}: the ${name} data is damaged or cannot be read; ${text}`);
  } finally {
    stop();
  }
}
