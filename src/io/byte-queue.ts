/** So that a long row is scanned a few times rather than once for each chunk of it. */
const LARGEST_STEP = 8 << 20;

/** The bytes of a stream that have arrived and are not yet used. What was handed out is never overwritten. */
export class ByteQueue {
  bytes: Buffer = Buffer.alloc(0);
  /** Whether `bytes` reaches the end of the stream. */
  isFinal = false;
  readonly #chunks: AsyncIterator<Buffer>;

  constructor(chunks: AsyncIterator<Buffer>) {
    this.#chunks = chunks;
  }

  async fillTo(length: number): Promise<void> {
    const parts = this.bytes.length > 0 ? [this.bytes] : [];
    for (let total = this.bytes.length; total < length && !this.isFinal; ) {
      const { done, value } = await this.#chunks.next();
      this.isFinal = done === true;
      if (done) break;
      parts.push(value);
      total += value.length;
    }
    this.bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
  }

  readMore(): Promise<void> {
    return this.fillTo(this.bytes.length + Math.min(this.bytes.length + 1, LARGEST_STEP));
  }

  drop(length: number): void {
    this.bytes = this.bytes.subarray(length);
  }

  async *drain(): AsyncGenerator<Buffer> {
    for (; this.bytes.length > 0; await this.readMore()) {
      yield this.bytes;
      this.drop(this.bytes.length);
    }
  }
}
