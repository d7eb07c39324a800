// Brings the input's rows into a store, and keeps count of those that hold no version.

import { type Core, takeCore } from '../core/core.js';
import { copyRecords, Splitter } from '../core/splitter.js';
import { Store } from '../core/store.js';
import { type Batch, cellText, type Frame, MAX_ROW_BYTES, recordCount } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { readFiles } from '../io/read.js';
import { type Fault, quote } from '../version/error.js';
import { isValid } from '../version/parse.js';
import { type Scheme, tryParts } from '../version/scheme.js';
import type { Arguments } from './arguments.js';
import { guessScheme, hasImageVariants, SAMPLE_ROWS } from './guess-scheme.js';
import { countOf, note, showProgress } from './messages.js';

export class Intake {
  readonly store: Store;
  /** The first file's, which the output takes. Undefined if the input is empty. */
  readonly frame: Frame | undefined;
  rowCount = 0;
  invalidCount = 0;
  #firstInvalid = '';

  private constructor(
    readonly core: Core,
    readonly scheme: Scheme,
    private readonly args: Arguments,
    private readonly sample: Batch[],
    private readonly rest: AsyncGenerator<Batch>,
  ) {
    this.store = new Store(core, scheme);
    this.frame = sample[0]?.frame;
  }

  static async open(args: Arguments): Promise<Intake> {
    const batches = readFiles(args.files, new Splitter(), { ...args, note });
    // A key must not depend on the rows around it.
    const named = args.scheme ?? (args.command === 'key' ? 'semver' : undefined);
    const sample: Batch[] = [];
    for (let rows = 0, bytes = 0; rows < (named ? 1 : SAMPLE_ROWS) && bytes < MAX_ROW_BYTES; ) {
      const { done, value } = await batches.next();
      if (done) break;
      sample.push(copyRecords(value));
      rows += recordCount(value);
      bytes += value.bytes.length;
    }
    const core = takeCore();
    const scheme = named ?? guessScheme(core, sample);
    if (!named && scheme !== 'semver') note(`not every version is SemVer, so reading with --scheme ${scheme}`);
    if (!named && scheme === 'semver' && sample.some(hasImageVariants)) {
      note('every tag is SemVer, so variants count as prereleases; pass --scheme docker to tell them apart');
    }
    return new Intake(core, scheme, args, sample, batches);
  }

  /** Yields each batch once its rows are at the end of the store. */
  async *batches(): AsyncGenerator<Batch> {
    const firstFile = this.sample[0]?.file;
    for (const source of [this.sample.splice(0), this.rest]) {
      for await (const batch of source) {
        if (batch.frame.description !== this.frame?.description && this.args.command !== 'check') {
          const both = `${batch.file} has ${batch.frame.description}, but ${firstFile} has ${this.frame?.description}`;
          throw new Failure(`${both}; their rows cannot go under one header`);
        }
        this.#append(batch);
        yield batch;
        showProgress(() => `read ${countOf(this.rowCount, 'row')}`);
      }
    }
  }

  /** One line about the rows that hold no version, if there are any. `fate` says what became of them. */
  noteInvalid(fate: string): void {
    if (this.invalidCount === 0) return;
    note(`${countOf(this.invalidCount, 'row')} with no version ${fate}; the first is ${this.#firstInvalid}`);
  }

  #append(batch: Batch): void {
    const { rowCount, invalidCount } = this.store;
    this.store.append(batch, batch.columns, this.args.part);
    const added = this.store.invalidCount - invalidCount;
    if (added > 0 && this.invalidCount === 0) this.#noteFirstInvalid(batch, this.store.invalidRows()[0] - rowCount);
    this.invalidCount += added;
    this.rowCount += recordCount(batch);
  }

  #noteFirstInvalid(batch: Batch, record: number): void {
    if (this.args.invalid === 'throw') throw new Failure(explainInvalid(batch, record, this.scheme));
    const text = cellText(batch, record, batch.columns[0]);
    const hint =
      this.args.scheme === undefined && isValid(text, { scheme: 'lenient' }) ? ', which --scheme lenient reads' : '';
    this.#firstInvalid = `${text === '' ? 'empty,' : quote(text)} on line ${batch.placeOf(record).line} of ${batch.file}${hint}`;
  }
}

/** file:line:column, and why the record's version cannot be read. */
export function explainInvalid(batch: Batch, record: number, scheme: Scheme): string {
  const text = cellText(batch, record, batch.columns[0]);
  const { position, reason } = tryParts(text, scheme) as Fault;
  const { line, column } = batch.placeOf(record);
  return `${batch.file}:${line}:${column + position}: ${quote(text)}: ${reason}`;
}

/** Rows that cannot be in the answer are dropped whenever the store has grown this much, or has tripled. */
const PRUNE_BYTES = 16 << 20;

/** Returns a function to call after each batch. It keeps the store near the size of `survivors`. */
export function pruner(store: Store, survivors: () => Uint32Array): () => void {
  let threshold = PRUNE_BYTES;
  return () => {
    store.makeRoomFor(8 * PRUNE_BYTES, true);
    if (store.footprint < threshold) return;
    store.keep(survivors());
    threshold = Math.max(PRUNE_BYTES, 3 * store.footprint);
  };
}
