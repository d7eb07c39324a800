// Brings the input's rows into a store, under the scheme that suits them.

import { isLikeATag, type ListScheme, SuffixTally } from '../bulk/auto.js';
import { tryKeyRange } from '../bulk/joins.js';
import { indicesWhere } from '../bulk/pick.js';
import { type ListOptions, maskOf, type Query, toQuery } from '../bulk/query.js';
import { type CommandCore, createCommandCore } from '../core/command.js';
import { Store } from '../core/store.js';
import { type Batch, RowMark } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import type { Scheme } from '../schemes/index.js';
import { Fault } from '../text/error.js';
import type { PrereleasePolicy } from '../version/range.js';
import { type Arguments, MOST_MEMORY } from './arguments.js';
import type { Input } from './input.js';
import { InvalidRows } from './invalid-rows.js';

export class Intake {
  readonly store: Store;
  readonly invalid: InvalidRows;
  /** How many rows of the last batch hold no version. */
  lastInvalidCount = 0;
  /** Whether `auto` found the whole input to be SemVer. */
  hasChosenSemver = false;
  /** It stays `auto` while every version is SemVer, until the input ends. */
  #reading: ListScheme;
  readonly #tally = new SuffixTally();
  /** Tries rows that SemVer refuses as tags. */
  #probe: Store | undefined;

  private constructor(
    private readonly core: CommandCore,
    readonly input: Input,
    private readonly args: Arguments,
  ) {
    this.#reading = this.#firstReading();
    this.store = new Store(core, this.#reading);
    this.invalid = new InvalidRows(args);
    // A bad range is reported before the work, not after.
    this.query();
  }

  static async open(input: Input, args: Arguments): Promise<Intake> {
    // Every instance is made before any input is read, so that the command can start again if one cannot be.
    const core = createCommandCore();
    return new Intake(core, await input.open(), args);
  }

  #firstReading(): ListScheme {
    const { scheme, command, byVariant, byPrefix, isAlike, like, range } = this.args;
    if (scheme !== 'auto') return scheme;
    if (byVariant || byPrefix) return 'tag';
    const readsRange = range === undefined || !(tryKeyRange(range, 'semver', false) instanceof Fault);
    // `check` reports as it reads, and refuses what no reading would take.
    const needsTags = command === 'check' || isAlike || !readsRange || isLikeATag(like);
    return this.input.frame?.scheme ?? (needsTags ? 'tag' : 'auto');
  }

  /** What the store's rows are read as now. */
  get scheme(): Scheme {
    return this.#reading === 'auto' ? 'semver' : this.#reading;
  }

  get isSettled(): boolean {
    return this.#reading !== 'auto';
  }

  /** What the flags ask of the rows that are in the store now. */
  query(overrides: ListOptions = {}, prerelease?: PrereleasePolicy): Query {
    const query = toQuery({ ...this.args, ...overrides }, this.scheme, prerelease);
    return { ...query, mask: maskOf({}, query, this.store.rowCount, (row) => this.store.versionText(row)) };
  }

  /** Yields each batch once its rows are at the end of the store. After the last, the scheme is settled. */
  async *batches(): AsyncGenerator<Batch> {
    for await (const batch of this.input.batches()) {
      this.#append(batch);
      yield batch;
    }
    if (this.isSettled) return;
    this.#reading = this.#tally.scheme;
    this.hasChosenSemver = this.#reading === 'semver';
    if (!this.hasChosenSemver) this.store.reread(this.#reading);
  }

  /** Brings in all rows, for a question that needs them at once. `what` is how a refusal names them. */
  async readAll(what: string, afterBatch?: () => void): Promise<void> {
    for await (const _ of this.batches()) {
      afterBatch?.();
      this.store.makeRoomFor(MOST_MEMORY, false);
      if (this.store.footprint + this.store.groupFootprint <= MOST_MEMORY) continue;
      throw new Failure(
        `${what} must fit in ${MOST_MEMORY / 2 ** 30} GiB, and passed that at row ${this.input.rowCount}; split it by name`,
      );
    }
  }

  /** Drops the rows that are not among `survivors` under any scheme that the input may yet turn out to have. */
  prune(survivors: () => Uint32Array): void {
    const { store } = this;
    const isKept = new Uint8Array(store.rowCount);
    const mayBeTags = !this.isSettled;
    for (const row of survivors()) isKept[row] = 1;
    if (mayBeTags) {
      this.#readAs('tag');
      for (const row of survivors()) isKept[row] = 1;
    }
    store.keep(indicesWhere(isKept.length, (row) => isKept[row] === 1));
    if (mayBeTags) this.#readAs('auto');
  }

  #readAs(reading: ListScheme, rowCount?: number): void {
    this.#reading = reading;
    this.store.reread(reading, rowCount);
  }

  #append(batch: Batch): void {
    const { store, args } = this;
    // `check` keeps no rows, so each file can have its own scheme.
    const own = args.command === 'check' && args.scheme === 'auto' ? (batch.frame.scheme ?? 'tag') : this.#reading;
    if (own !== this.#reading) this.#readAs(own);
    const { rowCount, invalidCount } = store;
    // A key says what the version alone does.
    const marked =
      args.command === 'key' ? undefined : batch.marks?.map((marks) => Number((marks & RowMark.prerelease) !== 0));
    store.append(batch, args.byVariant, marked);
    if (!this.isSettled && this.#holdsTags(batch, store.invalidCount - invalidCount)) {
      this.#readAs('tag', rowCount);
      store.append(batch, args.byVariant, marked);
    }
    if (!this.isSettled) this.#tally.add((trait) => store.countSuffixes(trait, rowCount));
    this.lastInvalidCount = store.invalidCount - invalidCount;
    const refused = store.invalidRows(this.lastInvalidCount).map((row) => row - rowCount);
    // Under `auto`, what is wrong with a row is what the wider scheme says, whichever came to be used.
    this.invalid.add(batch, refused, this.isSettled ? this.scheme : 'tag');
  }

  #holdsTags(batch: Batch, refusedCount: number): boolean {
    if (refusedCount === 0) return false;
    this.#probe ??= new Store(this.core, 'tag');
    this.#probe.clear();
    this.#probe.append({ ...batch, columns: batch.columns.slice(0, 1) });
    // `tag` reads all that SemVer does, so with as many refused they are the same rows.
    return this.#probe.invalidCount < refusedCount;
  }
}
