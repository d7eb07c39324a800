// Reads a command's files as one filtered stream of batches, and checks that their rows can go under one header.

import { Splitter } from '../core/splitter.js';
import { type Batch, type Frame, type ReadOptions, recordCount } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { STANDARD_INPUT } from '../io/open-file.js';
import { InputFiles } from '../io/read.js';
import { isLikeSemver, type Scheme } from '../schemes/index.js';
import { countOf, listOf } from '../text/counts.js';
import { quote } from '../text/error.js';
import { hintIfWaiting, note, showProgress } from './messages.js';
import { type FilterOptions, type Keying, RowFilter } from './row-filter.js';
import type { InputArgs } from './shared-args.js';
import type { Consumer } from './threads/byte-range-task.js';
import { type Division, divide } from './threads/divide.js';

export interface InputOptions
  extends InputArgs,
    FilterOptions,
    Pick<ReadOptions, 'mayLack' | 'findsIdentity' | 'keepsLinesWhole' | 'avoidsDeprecated'> {
  /** Whether the rows are written back, so that they must all fit under one header. */
  readonly writesRows: boolean;
  /** Whether each file is read under a scheme of its own, so that their schemes may differ. */
  readonly mixesSchemes?: boolean;
}

interface KnownScheme extends Pick<Frame, 'isSchemeGuessed' | 'keepsNpmRanges'> {
  readonly scheme: Scheme;
  readonly file: string;
}

const MOST_LISTED = 3;

/** Whether the flags find the version in a line, or choose among lines that are not grouped, by a line's own text. */
function looksIntoLines({ extract, include, exclude, like, by }: InputOptions): boolean {
  return extract !== undefined || (by.length === 0 && (include.length + exclude.length > 0 || like !== undefined));
}

export class Input {
  /** The frame of the first file, or undefined if the input is empty. */
  frame: Frame | undefined;
  /** Under `auto`, the scheme that any of the files is known to have, and which file that is. */
  known: KnownScheme | undefined;
  /** The note from the first file that does not name its source packages, or nothing. */
  missingOriginsNote = '';
  /** Whether rows name their ecosystems. */
  hasEcosystems = false;
  /** How many rows have been read, counting those that were filtered out. */
  rowCount = 0;
  #filter: RowFilter;
  readonly #files: InputFiles;
  #first: Batch | undefined;
  #lastFrame: Frame | undefined;
  /** The first batch that had a scheme. */
  #withScheme: Batch | undefined;
  #share: number | undefined;

  /** The files are not read until `open` is called. */
  constructor(
    private options: InputOptions,
    readonly splitter: Splitter = new Splitter(),
  ) {
    this.#filter = new RowFilter(options);
    const onProgress = (share: number): void => {
      this.#share = share;
    };
    const keepsLinesWhole = options.keepsLinesWhole || looksIntoLines(options);
    this.#files = new InputFiles(options.files, splitter, { ...options, keepsLinesWhole, note, onProgress });
  }

  get mostThreads(): number {
    return this.options.mostThreads;
  }

  get withdrawnCount(): number {
    return this.#filter.findings.withdrawnCount;
  }

  /** Whether some advisory gave no row, since it has no versions to judge by. */
  get hasUnjudged(): boolean {
    return this.#files.omissions.hasRecords;
  }

  /** Sets how rows are grouped. Call this after `open`, and before the rows are read. */
  keyBy(keying: Keying): void {
    this.options = { ...this.options, keying };
    this.#filter = new RowFilter(this.options);
  }

  /**
   * Lets the files have different schemes. A join allows that if its other file names ecosystems, which tell the
   * packages apart.
   */
  allowSeveralSchemes(): void {
    this.options = { ...this.options, mixesSchemes: true };
  }

  /** The note about ecosystems that versort does not know, or nothing. */
  get unknownEcosystems(): string {
    const names = [...this.#filter.findings.unknownEcosystems].map(quote);
    if (names.length === 0 || this.options.scheme !== 'auto') return '';
    const listed = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), 'others'] : names;
    return `no scheme is known for the ecosystem${names.length > 1 ? 's' : ''} ${listOf(listed, 'and')}, whose rows were read under auto`;
  }

  get #hasOneScheme(): boolean {
    return this.options.scheme === 'auto' && !this.options.mixesSchemes && !this.hasEcosystems;
  }

  /** Reads as far as the first rows, and as far into the other files as it takes to find a scheme. */
  async open(): Promise<this> {
    const { files } = this.options;
    if (files.includes(STANDARD_INPUT)) await hintIfWaiting();
    for (let index = 0; index < files.length && (!this.frame || (this.#hasOneScheme && !this.known)); index++) {
      const batches = await this.#files.peek(index);
      // An empty page says nothing of the fields that the rows have.
      this.frame ??= batches[0] && { ...batches[0].frame, names: batches.at(-1)?.frame.names };
      this.hasEcosystems ||= batches.some(({ ecosystemColumns }) => ecosystemColumns);
      const batch = this.#hasOneScheme
        ? batches.find(({ frame }) => frame.scheme && (!frame.isSchemeGuessed || files.length === 1))
        : undefined;
      if (batch?.frame.scheme) this.known = { ...batch.frame, scheme: batch.frame.scheme, file: batch.file };
    }
    return this;
  }

  /** The filtered batches. `prepare` is given each batch before it is filtered. */
  async *batches(prepare = (batch: Batch): Batch => batch): AsyncGenerator<Batch> {
    for await (const batch of this.#files.batches()) yield this.#admit(prepare(batch));
  }

  /**
   * Gives all the rows to a consumer, with the help of other threads where a file is large, and writes what it returns.
   */
  async feed<Findings>(
    consumer: Omit<Consumer<Findings>, 'findings'>,
    division: Division<Findings>,
    write: (chunks: Iterable<Uint8Array>) => Promise<void> = async () => {},
  ): Promise<void> {
    const { mayLack, ...rowOptions } = this.options;
    const context = { splitter: this.splitter, options: { ...this.options, note }, onRead: this.#files.onRead };
    for (const batches of this.#files.each()) {
      for await (const part of divide(batches, division, context, rowOptions)) {
        if ('findings' in part) {
          this.#filter.merge(part.filtered);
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
    if (batch.frame.missingOriginsNote) this.missingOriginsNote ||= `${batch.file}: ${batch.frame.missingOriginsNote}`;
    this.#count(recordCount(batch));
    return this.#filter.apply(batch);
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
    if (this.options.keying?.addsEcosystem === false && batch.ecosystemColumns && this.#hasOneScheme) {
      note(`${file}: its rows name their ecosystems, but are read as those of ${first.file} are; give it first`);
    }
    if (!this.#hasOneScheme || !frame.scheme || frame.isSchemeGuessed) return;
    if (!this.known && !this.#withScheme) {
      note(
        `${file}: a ${frame.scheme} reply follows rows of no known scheme; pass --scheme ${frame.scheme} to read it so`,
      );
    }
    this.#withScheme ??= batch;
    const schemes = [frame.scheme, this.#withScheme.frame.scheme as Scheme];
    if (schemes[0] !== schemes[1] && !schemes.every(isLikeSemver)) {
      throw new Failure(`${beside(this.#withScheme)}; name one scheme for both with --scheme`);
    }
  }
}
