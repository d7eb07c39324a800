// `sort`. The rows stay in one store if they are few, or if a limit lets most of them be dropped. Otherwise they go to
// buckets.

import type { Batch, Bookmark } from '../../io/batch.js';
import { bytesAfter } from '../../io/byte-ranges.js';
import { SIZES } from '../../io/sizes.js';
import type { Notes } from '../../notes/notes.js';
import type { Context, Job, Run, Sharing, Verdict } from '../job.js';
import { LoadedRows } from '../rows/loaded-rows.js';
import { pruner } from '../rows/memory.js';
import type { Pool } from '../threads/pool.js';
import { LargeSort } from './large-sort.js';
import { Sorter } from './sorter.js';
import { type SortedBlocks, type SortOptions, type SortSetup, SortTasks } from './tasks.js';

/** Pruning keeps a second copy of what survives, and lets the store triple first. */
const PRUNING_EXPANSION = 6;
const MOST_PRUNED_MEMORY = 512 << 20;
/** Once this share of `SIZES.sortedAtOnce` is stored, there are enough rows to choose splitters from. */
const SAMPLE_SHARE = 1 / 16;
const LATE_MOVE_RATIO = 2.5;

export const sort: Job<SortOptions, SortedBlocks, SortSetup> = (context, _, shared) => {
  const large = new LargeSort(context);
  const steps = (): SortTasks => (shared ? new SortTasks(context, shared) : large.localTasks());
  return { start: (notes) => new Sort(context, notes, large), startRange: (notes) => steps().startRange(notes), steps };
};

class Sort implements Run<SortedBlocks, SortSetup> {
  readonly sharing: Sharing<SortSetup>;
  readonly #sorter: Sorter;
  /**
   * Drops the rows that are past the limit. It is undefined until the first rows arrive, and null if none can be
   * dropped.
   */
  #prune: (() => void) | null | undefined;

  constructor(
    private readonly context: Context<SortOptions>,
    private readonly notes: Notes,
    private readonly large: LargeSort,
  ) {
    this.#sorter = new Sorter(new LoadedRows(context, notes));
    this.sharing = { mostThreads: large.mostThreads, isReady: () => large.hasBegun, share: () => large.setup() };
  }

  add(batch: Batch): [] {
    const [sorter, { large }] = [this.#sorter, this];
    if (large.hasBegun) large.add(batch, sorter.loaded.invalid);
    else {
      sorter.add(batch);
      if (sorter.loaded.store.rowCount > 0) this.#keepWithinMemory(batch);
    }
    return [];
  }

  merge(blocks: SortedBlocks): [] {
    this.large.addBlocks(blocks);
    return [];
  }

  finish(pool: Pool): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
    if (this.large.hasBegun) return this.large.sorted(pool);
    const schemes = this.#sorter.finalSchemes();
    return this.#sorter.written(schemes, this.#sorter.dropsPrereleases(schemes), this.context.options.limit).chunks;
  }

  conclude(hasRows: boolean): Verdict {
    const { plan, options } = this.context;
    const { invalid = 'first', range } = plan.query;
    const { loaded, undottedCount } = this.#sorter;
    if (invalid !== 'throw') loaded.invalid.report(invalid, undottedCount + this.large.undottedCount);
    loaded.reportRange();
    // To sort nothing is no fault, but a range is a question that no row has answered.
    const isEmpty = this.notes.count('rows') === 0 && range === undefined;
    return hasRows || isEmpty || options.limit === 0 ? 'answer' : 'no rows';
  }

  close(): void {
    this.large.close();
  }

  #keepWithinMemory({ bookmark }: Batch): void {
    const [sorter, { memory }] = [this.#sorter, this.context];
    const { store } = sorter.loaded;
    if (this.#prune === undefined) this.#prune = this.#pruner();
    this.#prune?.();
    // While `auto` has not settled the schemes, rows must stay with the sorter, which alone has the counts of the
    // pruned rows.
    if (this.#prune && sorter.isOpen) return;
    const isPastMemory = store.footprint + store.groupFootprint > memory;
    if (isPastMemory || (!this.#prune && isPastCache(store.scatteredBytes, bookmark))) {
      this.large.begin(store.encodedRows(SIZES.range), sorter.loaded.reading);
    } else if (!this.#prune) store.makeRoomFor(memory, false);
  }

  #pruner(): (() => void) | null {
    const [sorter, { memory, options }] = [this.#sorter, this.context];
    const [{ store }, { limit }] = [sorter.loaded, options];
    if (limit === undefined || !sorter.canPrune) return null;
    const needed = PRUNING_EXPANSION * limit * (store.footprint / store.rowCount);
    return needed > Math.min(memory, MOST_PRUNED_MEMORY) ? null : pruner(store, memory, () => sorter.rowsToKeep(limit));
  }
}

/** Whether buckets will be quicker, for rows that take this much so far and that end at the bookmark. */
function isPastCache(bytes: number, bookmark: Bookmark | undefined): boolean {
  // The rows so far must be read again, so a late move pays only if there is much more to come.
  if (bytes > LATE_MOVE_RATIO * SIZES.sortedAtOnce) return true;
  if (!bookmark || bytes < SIZES.sortedAtOnce * SAMPLE_SHARE) return false;
  return (bytes * bytesAfter(bookmark)) / bookmark.offset > SIZES.sortedAtOnce;
}
