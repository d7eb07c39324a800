import { once } from 'node:events';
import type { Readable, Transform, Writable } from 'node:stream';
import { Failure } from '../failure.js';
import type { Program } from './program.js';

/** Compresses a stream of bytes. Each call returns the output that is ready, which may be none. */
export class Compressor {
  readonly #ready: Buffer[] = [];

  /** `end` is called once the input has ended, and waits for the last of the output. */
  private constructor(
    private readonly input: Writable,
    output: Readable,
    private readonly end: () => Promise<unknown>,
    readonly stop: () => void,
  ) {
    output.on('data', (chunk: Buffer) => this.#ready.push(chunk));
  }

  static ofStream(stream: Transform): Compressor {
    const end = (): Promise<unknown> => once(stream, 'end');
    return new Compressor(stream, stream, end, () => stream.destroy());
  }

  static ofProgram({ input, output, complaint, stop }: Program, file: string): Compressor {
    const end = async (): Promise<void> => {
      if (await complaint) throw new Failure(`cannot write ${file}: ${await complaint}`);
    };
    return new Compressor(input, output, end, stop);
  }

  /** The caller may reuse `bytes` once this is done. */
  async add(bytes: Uint8Array): Promise<Buffer> {
    const error = await new Promise((resolve) => this.input.write(bytes, resolve));
    if (!error) return Buffer.concat(this.#ready.splice(0));
    await this.finish();
    throw error;
  }

  async finish(): Promise<Buffer> {
    this.input.end();
    await this.end();
    return Buffer.concat(this.#ready.splice(0));
  }
}
