// The batches of some files, sieved, under the one frame that the output will take.

import { Splitter } from '../core/splitter.js';
import { type Batch, type Frame, recordCount } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { readFiles } from '../io/read.js';
import { STANDARD_INPUT } from '../io/source.js';
import type { Arguments } from './arguments.js';
import { countOf, hintIfWaiting, note, showProgress } from './messages.js';
import { Sieve } from './sieve.js';

export class Input {
  /** The first file's. Undefined if the input is empty. */
  frame: Frame | undefined;
  /** Before the sieve. */
  rowCount = 0;
  readonly sieve: Sieve;
  readonly #batches: AsyncGenerator<Batch>;
  #first: Batch | undefined;
  #share: number | undefined;

  /** Reads nothing yet. `writesRows` says whether the rows must all fit under one header. */
  constructor(
    private readonly args: Arguments,
    private readonly writesRows: boolean,
  ) {
    this.sieve = new Sieve(args);
    const onProgress = (share: number): void => {
      this.#share = share;
    };
    this.#batches = readFiles(args.files, new Splitter(), { ...args, note, onProgress });
  }

  /** Reads as far as the first batch. */
  async open(): Promise<this> {
    if (this.args.files.includes(STANDARD_INPUT)) await hintIfWaiting();
    this.#first = (await this.#batches.next()).value;
    this.frame = this.#first?.frame;
    return this;
  }

  async *batches(): AsyncGenerator<Batch> {
    const first = this.#first;
    for (let batch = first; first && batch; batch = (await this.#batches.next()).value) {
      if (batch.frame !== first.frame) this.#checkFits(batch, first);
      this.rowCount += recordCount(batch);
      yield this.sieve.apply(batch);
      showProgress(
        () =>
          `read ${countOf(this.rowCount, 'row')}${this.#share === undefined ? '' : ` (${Math.floor(100 * this.#share)}%)`}`,
      );
    }
  }

  #checkFits({ file, frame }: Batch, first: Batch): void {
    const both = `${file} has ${frame.description}, but ${first.file} has ${first.frame.description}`;
    if (this.writesRows && frame.description !== first.frame.description) {
      throw new Failure(`${both}; their rows cannot go under one header`);
    }
    const differs = frame.scheme && first.frame.scheme && frame.scheme !== first.frame.scheme;
    if (differs && this.args.scheme === 'auto' && this.args.command !== 'check') {
      throw new Failure(`${both}; name one scheme for both with --scheme`);
    }
  }
}
