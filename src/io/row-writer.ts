import { type Frame, isJson } from './batch.js';
import type { Output } from './output.js';

/** Writes rows back in the frame that they came in. Nothing is written before the first row or `finish`. */
export class RowWriter {
  /** What must follow each row that is given to `write`. */
  readonly separator: string;
  hasRows = false;
  readonly #output: Output;
  readonly #frame: Frame | undefined;
  readonly #lineEnd: Buffer;

  /** With `isBare`, the rows go out with no header and no document around them. */
  constructor(output: Output, frame: Frame | undefined, isBare = false) {
    this.#output = output;
    this.#frame = isBare ? undefined : frame;
    this.#lineEnd = Buffer.from(frame?.isZeroTerminated ? '\0' : '\n');
    this.separator = `${this.#frame?.closing && isJson(frame?.format) ? ',' : ''}${this.#lineEnd}`;
  }

  async write(chunks: Iterable<Uint8Array>): Promise<void> {
    for (const chunk of chunks) {
      if (chunk.length === 0) continue;
      // The last row of a JSON list takes no comma, so there each separator waits for the row after it.
      const heldBack = this.#frame?.closing ? this.separator : '';
      if (!this.hasRows) await this.#open();
      else if (heldBack !== '') await this.#output.write(Buffer.from(heldBack));
      await this.#output.write(chunk.subarray(0, chunk.length - heldBack.length));
      this.hasRows = true;
    }
  }

  async finish(): Promise<void> {
    if (!this.hasRows) await this.#open();
    else if (this.#frame?.closing) await this.#output.write(this.#lineEnd);
    await this.#writeLine(this.#frame?.closing);
  }

  async #open(): Promise<void> {
    await this.#writeLine(this.#frame?.opening);
    await this.#writeLine(this.#frame?.rule);
  }

  async #writeLine(bytes: Uint8Array | undefined): Promise<void> {
    if (bytes) await this.#output.write(Buffer.concat([bytes, this.#lineEnd]));
  }
}
