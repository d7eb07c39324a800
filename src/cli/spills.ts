// The sorted runs of a sort that outgrew memory.

import type { Query } from '../bulk/query.js';
import type { MergeOptions, Run } from '../core/merger.js';
import type { RowList, SavedShape } from '../core/store.js';
import { SpillFile } from '../io/spill.js';
import type { Intake } from './intake.js';

const SMALLEST_WINDOW = 1 << 12;
const LARGEST_WINDOW = 1 << 20;

interface Spill {
  readonly run: Run;
  readonly hasRelease: boolean;
  /** The same rows as they came, in case they were sorted under a scheme that the input turns out not to have. */
  readonly unsorted?: { readonly shape: SavedShape; readonly run: Run };
}

export class Spills {
  readonly #file: SpillFile;
  readonly #spills: Spill[] = [];

  /** `query` and `sorted` are of the rows that are in the store when they are called. */
  constructor(
    private readonly intake: Intake,
    directory: string,
    private readonly query: () => Query,
    private readonly sorted: () => RowList,
  ) {
    this.#file = new SpillFile(directory);
  }

  /** Moves the store's rows to disk. */
  add(): void {
    const { store, isSettled } = this.intake;
    const saved = isSettled ? undefined : store.saved();
    const unsorted = saved && { shape: saved.shape, run: this.#file.addRun(saved.chunks) };
    this.#spills.push({ ...this.#writeRun(), unsorted });
    store.clear();
  }

  /** All rows in order, once the input has ended and the last of them have been added. */
  *merged(memory: number, options: Pick<MergeOptions, 'isUnique' | 'limit' | 'separator'>): Generator<Uint8Array> {
    const { store, scheme } = this.intake;
    const spills = this.#spills.map((spill) => {
      if (!spill.unsorted || scheme === 'semver') return spill;
      store.restore(spill.unsorted.shape, spill.unsorted.run, scheme);
      return this.#writeRun();
    });
    const { descending, prerelease } = this.query();
    const dropsPrereleases = prerelease === 'fallback' && spills.some(({ hasRelease }) => hasRelease);
    const windowBytes = Math.ceil(Math.min(Math.max(memory / 4 / spills.length, SMALLEST_WINDOW), LARGEST_WINDOW));
    yield* store.merged(
      spills.map(({ run }) => run),
      { ...options, descending, dropsPrereleases, windowBytes },
    );
    this.#file.close();
  }

  #writeRun(): Spill {
    const [{ store }, query] = [this.intake, this.query()];
    const hasRelease = store.hasRelease(query);
    return { hasRelease, run: this.#file.addRun(store.spilled(this.sorted(), query)) };
  }
}
