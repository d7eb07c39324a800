// The sorted runs of a sort that outgrew memory.

import type { PackageSchemes } from '../bulk/latest/schemes.js';
import type { Run } from '../core/merger.js';
import type { SavedShape } from '../core/store.js';
import { SpillFile } from '../io/spill.js';
import type { SortArgs } from './commands/sort.js';
import type { Sorter } from './sorter.js';

const SMALLEST_WINDOW = 1 << 12;
const LARGEST_WINDOW = 1 << 20;

interface Spill {
  readonly runs: readonly Run[];
  readonly hasRelease: boolean;
  /** The same rows as they came, in case a package turns out to have another scheme than it was sorted under. */
  readonly unsorted?: { readonly shape: SavedShape; readonly run: Run };
}

export class Spills {
  readonly #file: SpillFile;
  readonly #spills: Spill[] = [];
  /** The schemes of the last spill, and how many packages there were then. */
  #last: { readonly schemes: PackageSchemes; readonly packageCount: number } | undefined;
  /** This many of the first spills were sorted before some package's scheme changed. */
  #staleCount = 0;

  constructor(
    private readonly sorter: Sorter,
    private readonly args: SortArgs,
  ) {
    this.#file = new SpillFile(args.temporaryDirectory);
  }

  /** Moves the store's rows to disk. */
  add(schemes: PackageSchemes): void {
    const { isOpen, intake } = this.sorter;
    const { store } = intake;
    for (let owner = 0, last = this.#last; last && owner < last.packageCount; owner++) {
      if (last.schemes.of(owner) !== schemes.of(owner)) this.#staleCount = this.#spills.length;
    }
    this.#last = isOpen ? { schemes, packageCount: Math.max(1, store.groupCount) } : undefined;

    const saved = isOpen ? store.saved() : undefined;
    const unsorted = saved && { shape: saved.shape, run: this.#file.addRun(saved.chunks) };
    this.#spills.push({ ...this.#writeRuns(schemes), unsorted });
    store.clear(isOpen || this.#staleCount > 0);
  }

  /** All rows in order, once the input has ended and the last of them have been added under the final schemes. */
  *merged(schemes: PackageSchemes, memory: number, separator: string): Generator<Uint8Array> {
    const { store } = this.sorter.intake;
    const spills = this.#spills.map((spill, i) => {
      if (i >= this.#staleCount || !spill.unsorted) return spill;
      store.restore(spill.unsorted.shape, spill.unsorted.run);
      return this.#writeRuns(schemes);
    });
    const runs = spills.flatMap((spill) => spill.runs);
    const { descending, isUnique, limit = Number.POSITIVE_INFINITY } = this.args;
    yield* store.merged(runs, {
      descending,
      isUnique,
      limit,
      separator,
      nameCount: this.sorter.prefixes.count,
      dropsPrereleases: spills.some(({ hasRelease }) => hasRelease),
      windowBytes: Math.ceil(Math.min(Math.max(memory / 4 / runs.length, SMALLEST_WINDOW), LARGEST_WINDOW)),
    });
    this.#file.close();
  }

  #writeRuns(schemes: PackageSchemes): Spill {
    const hasRelease = this.sorter.dropsPrereleases(schemes);
    return { hasRelease, runs: Array.from(this.sorter.runs(schemes, hasRelease), (run) => this.#file.addRun(run)) };
  }
}
