import type { Output } from './output.js';
import type { Frame } from './schema.js';

/** Writes rows back in the frame that they came in. Nothing is written before the first row or `finish`. */
export class RowWriter {
  /** Whether it has been given a row, even if the output was closed before that could be written. */
  hasRows = false;
  readonly #lineEnd: Buffer;

  /** `separator` follows each row that is given to `write`. With no frame, the rows go out with nothing around them. */
  constructor(
    private readonly output: Pick<Output, 'write'>,
    private readonly frame: Frame | undefined,
    private readonly separator: string,
  ) {
    this.#lineEnd = Buffer.from(separator.slice(-1));
  }

  async write(chunk: Uint8Array): Promise<void> {
    if (chunk.length === 0) return;
    // The last row of a JSON list takes no comma, so there each separator waits for the row after it.
    const heldBack = this.frame?.closing ? this.separator : '';
    const isFirst = !this.hasRows;
    this.hasRows = true;
    if (isFirst) await this.#open();
    else if (heldBack !== '') await this.output.write(Buffer.from(heldBack));
    await this.output.write(chunk.subarray(0, chunk.length - heldBack.length));
  }

  async finish(): Promise<void> {
    if (!this.hasRows) await this.#open();
    else if (this.frame?.closing) await this.output.write(this.#lineEnd);
    await this.#writeLine(this.frame?.closing);
  }

  async #open(): Promise<void> {
    await this.#writeLine(this.frame?.opening);
    await this.#writeLine(this.frame?.rule);
  }

  async #writeLine(bytes: Uint8Array | undefined): Promise<void> {
    if (bytes) await this.output.write(Buffer.concat([bytes, this.#lineEnd]));
  }
}
