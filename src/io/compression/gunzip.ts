import type { Gunzip } from 'node:zlib';
import { Failure } from '../failure.js';

/** zlib is given this much at a time, which makes about one batch of rows. */
const INPUT_BYTES = 1 << 16;
const OUTPUT_BYTES = 1 << 20;
const MOST_CHUNKS_AHEAD = 4;
/** What zlib says when the bytes after a member are not another. */
const NOT_A_MEMBER = 'incorrect header check';

/**
 * Inflates one member after another. Only zeros may follow the last, as tar pads its output. zlib works in a thread of
 * its own, so it inflates the next chunk while the caller reads this one. If `mayWait`, as on a pipe, nothing is read
 * ahead, since waiting for an idle writer would keep the command from answering.
 */
export async function* gunzip(chunks: AsyncIterator<Buffer>, name: string, mayWait: boolean): AsyncGenerator<Buffer> {
  const inflater = new Inflater((await import('node:zlib')).createGunzip({ chunkSize: OUTPUT_BYTES }));
  const { inflated } = inflater;
  let input: Buffer | undefined = Buffer.alloc(0);
  while (inflated.length > 0 || inflater.isBusy || (input && !inflater.error)) {
    const mostAhead = input?.length === 0 && mayWait ? 0 : MOST_CHUNKS_AHEAD;
    if (input && !inflater.isBusy && !inflater.error && inflated.length <= mostAhead) {
      if (input.length === 0) input = (await chunks.next()).value as Buffer | undefined;
      inflater.give(input?.subarray(0, INPUT_BYTES));
      input = input?.subarray(INPUT_BYTES);
    } else if (inflated.length > 0) {
      yield inflated.shift() as Buffer;
      // zlib's callbacks run only when the event loop turns.
      await new Promise(setImmediate);
    } else await inflater.progress();
  }
  if (inflater.error) throw failureOf(inflater.error, name, inflater.consumed);
}

/** Inflates one piece of input at a time. Unlike a stream, it keeps the output that came before a fault. */
class Inflater {
  readonly inflated: Buffer[] = [];
  isBusy = false;
  error: NodeJS.ErrnoException | undefined;
  #given = 0;
  #wake = (): void => {};

  constructor(private readonly stream: Gunzip) {
    stream.on('data', (chunk: Buffer) => {
      this.inflated.push(chunk);
      this.#wake();
    });
    stream.on('error', (error) => this.#finish(error));
  }

  get consumed(): number {
    return this.stream.bytesWritten;
  }

  /** Starts inflating some bytes, which must not change while `isBusy` is set. Passing no bytes ends the input. */
  give(bytes: Buffer | undefined): void {
    // Node stops at a zero after a member, and would pass over whatever comes after it.
    const checkUnused = (from: number): void =>
      this.#finish(bytes?.subarray(from).some((byte) => byte !== 0) ? new Error(NOT_A_MEMBER) : undefined);
    const start = this.#given;
    this.#given += bytes?.length ?? 0;
    this.isBusy = true;
    if (this.consumed < start) checkUnused(0);
    else if (bytes) this.stream.write(bytes, (error) => (error ? undefined : checkUnused(this.consumed - start)));
    else this.stream.end().once('end', () => this.#finish(undefined));
  }

  progress(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  #finish(error: Error | undefined): void {
    this.error ??= error;
    this.isBusy = false;
    this.#wake();
  }
}

function failureOf(error: NodeJS.ErrnoException, name: string, consumed: number): Error {
  const { code, message } = error;
  if (message === NOT_A_MEMBER)
    return new Failure(`${name}: other bytes follow the end of the gzip data; was something appended?`);
  if (!code?.startsWith('Z_')) return error;
  const place = `after byte ${consumed}`;
  // One byte is too little for zlib to tell from the start of another member.
  const cause =
    code === 'Z_BUF_ERROR' ? `is truncated ${place}, or one stray byte follows it` : `is corrupt (${message}) ${place}`;
  return new Failure(`${name}: the gzip data ${cause}`);
}
