import { Declined } from './declined.js';

const FIRST_BYTES = 1 << 20;

/**
 * The bytes that a task writes, kept until its turn. The buffer passes from task to task, as fresh memory is slow to
 * touch.
 */
export class TaskOutput {
  length = 0;
  /** A task that writes more than this is declined. */
  limit = Number.POSITIVE_INFINITY;

  constructor(public buffer: ArrayBuffer = new ArrayBuffer(0)) {}

  add(chunks: Iterable<Uint8Array>): void {
    for (const chunk of chunks) {
      const end = this.length + chunk.length;
      if (end > this.limit) throw new Declined();
      if (end > this.buffer.byteLength) {
        const larger = new ArrayBuffer(Math.max(FIRST_BYTES, 4 * end));
        new Uint8Array(larger).set(new Uint8Array(this.buffer, 0, this.length));
        this.buffer = larger;
      }
      new Uint8Array(this.buffer).set(chunk, this.length);
      this.length = end;
    }
  }
}
