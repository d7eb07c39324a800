// The batches of some files, sieved, under the one frame that the output will take.

import { Splitter } from '../core/splitter.js';
import { type Batch, type Frame, type ReadOptions, recordCount } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { InputFiles } from '../io/read.js';
import { STANDARD_INPUT } from '../io/source.js';
import type { Scheme } from '../schemes/index.js';
import { countOf, hintIfWaiting, note, showProgress } from './messages.js';
import type { InputArgs } from './shared-args.js';
import { Sieve, type SieveOptions } from './sieve.js';
import { type Division, divide } from './threads/divide.js';
import type { Consumer } from './threads/range-task.js';

export interface InputOptions extends InputArgs, SieveOptions, Pick<ReadOptions, 'mayLack' | 'findsIdentity'> {
  /** Whether the rows are written back, so that they must all fit under one header. */
  readonly writesRows: boolean;
  /** Whether each file is read under a scheme of its own, so that their schemes may differ. */
  readonly mixesSchemes?: boolean;
}

export class Input {
  /** The first file's. Undefined if the input is empty. */
  frame: Frame | undefined;
  /** Under `auto`, the scheme that any of the files is known to have, and which file that is. */
  known: { readonly scheme: Scheme; readonly file: string } | undefined;
  /** Before the sieve. */
  rowCount = 0;
  readonly sieve: Sieve;
  readonly #files: InputFiles;
  #first: Batch | undefined;
  #lastFrame: Frame | undefined;
  /** The first batch that had a scheme. */
  #withScheme: Batch | undefined;
  #share: number | undefined;

  /** Reads nothing yet. */
  constructor(
    private readonly options: InputOptions,
    readonly splitter: Splitter = new Splitter(),
  ) {
    this.sieve = new Sieve(options);
    const onProgress = (share: number): void => {
      this.#share = share;
    };
    this.#files = new InputFiles(options.files, splitter, { ...options, note, onProgress });
  }

  get mostThreads(): number {
    return this.options.mostThreads;
  }

  get #hasOneScheme(): boolean {
    return this.options.scheme === 'auto' && !this.options.mixesSchemes;
  }

  /** Reads as far as the first rows, and as far into the other files as it takes to find a scheme. */
  async open(): Promise<this> {
    const { files } = this.options;
    if (files.includes(STANDARD_INPUT)) await hintIfWaiting();
    for (let index = 0; index < files.length && (!this.frame || (this.#hasOneScheme && !this.known)); index++) {
      const batches = await this.#files.peek(index);
      // An empty page says nothing of the fields that the rows have.
      this.frame ??= batches[0] && { ...batches[0].frame, names: batches.at(-1)?.frame.names };
      const batch = this.#hasOneScheme ? batches.find(({ frame }) => frame.scheme) : undefined;
      if (batch?.frame.scheme) this.known = { scheme: batch.frame.scheme, file: batch.file };
    }
    return this;
  }

  /** `prepare` sees each batch before the sieve does. */
  async *batches(prepare = (batch: Batch): Batch => batch): AsyncGenerator<Batch> {
    for await (const batch of this.#files.batches()) yield this.#admit(prepare(batch));
  }

  /** Gives all the rows to a consumer, with the help of other threads where a file is large, and writes what it returns. */
  async feed<Findings>(
    consumer: Omit<Consumer<Findings>, 'findings'>,
    division: Division<Findings>,
    write: (chunks: Iterable<Uint8Array>) => Promise<void> = async () => {},
  ): Promise<void> {
    const { mayLack, ...rowOptions } = this.options;
    const reading = { splitter: this.splitter, options: { ...this.options, note }, onRead: this.#files.onRead };
    for (const batches of this.#files.each()) {
      for await (const part of divide(batches, division, reading, rowOptions)) {
        if ('findings' in part) {
          this.sieve.withdrawnCount += part.withdrawnCount;
          this.#count(part.rowCount);
          consumer.merge(part.findings, part.firstLine);
          await write([part.output]);
        } else await write(consumer.add(this.#admit(part)));
      }
    }
  }

  #admit(batch: Batch): Batch {
    this.#first ??= batch;
    if (batch.frame !== this.#lastFrame) this.#checkFits(batch, this.#first);
    this.#lastFrame = batch.frame;
    this.#count(recordCount(batch));
    return this.sieve.apply(batch);
  }

  #count(rows: number): void {
    this.rowCount += rows;
    showProgress(
      () =>
        `read ${countOf(this.rowCount, 'row')}${this.#share === undefined ? '' : ` (${Math.floor(100 * this.#share)}%)`}`,
    );
  }

  #checkFits(batch: Batch, first: Batch): void {
    const { file, frame } = batch;
    const beside = (other: Batch): string =>
      `${file} has ${frame.description}, but ${other.file} has ${other.frame.description}`;
    if (this.options.writesRows && frame.description !== first.frame.description) {
      throw new Failure(`${beside(first)}; their rows cannot go under one header`);
    }
    if (!this.#hasOneScheme || !frame.scheme) return;
    if (!this.known && !this.#withScheme) {
      note(
        `${file}: a ${frame.scheme} reply follows rows of no known scheme; pass --scheme ${frame.scheme} to read it so`,
      );
    }
    this.#withScheme ??= batch;
    if (frame.scheme !== this.#withScheme.frame.scheme) {
      throw new Failure(`${beside(this.#withScheme)}; name one scheme for both with --scheme`);
    }
  }
}
