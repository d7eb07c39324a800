// Brings the input's rows into a store.

import { type CommandCore, createCommandCore } from '../core/command.js';
import { copyRecords, Splitter } from '../core/splitter.js';
import { Store } from '../core/store.js';
import { type Batch, type Frame, MAX_ROW_BYTES, recordCount } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { readFiles } from '../io/read.js';
import type { Scheme } from '../schemes/index.js';
import type { Arguments } from './arguments.js';
import { guessScheme, hasImageVariants, SAMPLE_ROWS } from './guess-scheme.js';
import { InvalidRows } from './invalid-rows.js';
import { countOf, note, showProgress } from './messages.js';

export class Intake {
  readonly store: Store;
  /** The first file's, which the output takes. Undefined if the input is empty. */
  readonly frame: Frame | undefined;
  rowCount = 0;
  readonly invalid: InvalidRows;

  private constructor(
    core: CommandCore,
    readonly scheme: Scheme,
    private readonly args: Arguments,
    private readonly sample: Batch[],
    private readonly rest: AsyncGenerator<Batch>,
  ) {
    this.store = new Store(core, scheme);
    this.invalid = new InvalidRows(scheme, args);
    this.frame = sample[0]?.frame;
  }

  static async open(args: Arguments): Promise<Intake> {
    // Both instances are made before any input is read, so that the command can start again if they cannot be.
    const core = createCommandCore();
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

  #append(batch: Batch): void {
    const { rowCount, invalidCount } = this.store;
    this.store.append(batch, batch.columns, this.args.part);
    const firstInvalid = (): number => this.store.invalidRows()[0] - rowCount;
    this.invalid.add(batch, this.store.invalidCount - invalidCount, firstInvalid);
    this.rowCount += recordCount(batch);
  }
}
