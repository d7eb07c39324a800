import type { Gzip } from 'node:zlib';

/** Compresses a stream of bytes into one gzip member. Each call returns the output that is ready, which may be none. */
export class Compressor {
  readonly #ready: Buffer[] = [];

  private constructor(private readonly gzip: Gzip) {
    gzip.on('data', (chunk: Buffer) => this.#ready.push(chunk));
  }

  /** Loading zlib takes time, so only a job that needs it does. */
  static async create(): Promise<Compressor> {
    return new Compressor((await import('node:zlib')).createGzip({ chunkSize: 1 << 16 }));
  }

  /** The caller may reuse `bytes` once this is done. */
  async add(bytes: Uint8Array): Promise<Buffer> {
    await new Promise((resolve) => this.gzip.write(bytes, resolve));
    return Buffer.concat(this.#ready.splice(0));
  }

  async finish(): Promise<Buffer> {
    await new Promise((resolve) => this.gzip.on('end', resolve).end());
    return Buffer.concat(this.#ready.splice(0));
  }
}
