/** So that a long row is scanned a few times rather than once for each chunk of it. */
const LARGEST_STEP = 8 << 20;

/**
 * The bytes of a stream that have arrived and are not yet used. One buffer serves throughout, as fresh memory is slow
 * to touch: a view of `bytes` is good only until more is read. The stream may reuse its chunks in the same way.
 */
export class ByteQueue {
  bytes: Buffer = Buffer.alloc(0);
  /** Whether `bytes` reaches the end of the stream. */
  isFinal = false;
  #buffer: Buffer;
  readonly #chunks: AsyncIterator<Buffer> | Iterator<Buffer>;

  /** `offset` is where `bytes` starts in the stream. `buffer` is room for it that is at hand. */
  constructor(
    chunks: AsyncIterator<Buffer> | Iterator<Buffer>,
    public offset = 0,
    buffer: Buffer = Buffer.alloc(0),
  ) {
    this.#buffer = buffer;
    this.#chunks = chunks;
  }

  /** A stream that has all arrived. */
  static of(bytes: Buffer): ByteQueue {
    return Object.assign(new ByteQueue([].values()), { bytes, isFinal: true });
  }

  async fillTo(length: number): Promise<void> {
    while (this.bytes.length < length && !this.isFinal) {
      const { done, value } = await this.#chunks.next();
      if (done) this.isFinal = true;
      else this.#append(value);
    }
  }

  readMore(): Promise<void> {
    return this.fillTo(this.bytes.length + Math.min(this.bytes.length + 1, LARGEST_STEP));
  }

  drop(length: number): void {
    this.bytes = this.bytes.subarray(length);
    this.offset += length;
  }

  async *drain(): AsyncGenerator<Buffer> {
    for (; this.bytes.length > 0; await this.readMore()) {
      yield this.bytes;
      this.drop(this.bytes.length);
    }
  }

  #append(chunk: Buffer): void {
    const length = this.bytes.length + chunk.length;
    const isTooSmall = length > this.#buffer.length;
    if (isTooSmall) this.#buffer = Buffer.allocUnsafeSlow(2 * length);
    if (isTooSmall || this.bytes.byteOffset > 0) this.bytes.copy(this.#buffer);
    chunk.copy(this.#buffer, this.bytes.length);
    this.bytes = this.#buffer.subarray(0, length);
  }
}
