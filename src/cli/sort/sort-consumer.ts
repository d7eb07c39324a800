// Takes in the rows of a sort. They stay in one store if they are few, or if a limit lets most of them be dropped.

import type { Batch, Bookmark } from '../../io/batch.js';
import { bytesAfter } from '../../io/byte-ranges.js';
import { SIZES } from '../../io/sizes.js';
import type { SortArgs } from '../commands/sort.js';
import { pruner } from '../memory.js';
import type { LargeSort } from './large-sort.js';
import type { Sorter } from './sorter.js';
import type { SortFindings } from './tasks.js';

/** Pruning keeps a second copy of what survives, and lets the store triple first. */
const PRUNING_EXPANSION = 6;
const MOST_PRUNED_MEMORY = 512 << 20;
/** Once this share of `SIZES.sortedAtOnce` is stored, there are enough rows to choose splitters from. */
const SAMPLE_SHARE = 1 / 16;
const LATE_MOVE_RATIO = 2.5;

export class SortConsumer {
  /**
   * Drops the rows that are past the limit. It is undefined until the first rows arrive, and null if none can be
   * dropped.
   */
  #prune: (() => void) | null | undefined;

  constructor(
    private readonly sorter: Sorter,
    private readonly large: LargeSort,
    private readonly args: SortArgs,
  ) {}

  add(batch: Batch): [] {
    const { sorter, large } = this;
    if (large.hasBegun) large.add(batch, sorter.intake.invalid);
    else {
      sorter.add(batch);
      if (sorter.intake.store.rowCount > 0) this.#keepWithinMemory(batch);
    }
    return [];
  }

  merge({ invalid, blocks }: SortFindings, lines: number): void {
    this.sorter.intake.invalid.merge(invalid, lines);
    this.large.addBlocks(blocks);
  }

  #keepWithinMemory({ bookmark }: Batch): void {
    const { sorter, args } = this;
    const { store } = sorter.intake;
    if (this.#prune === undefined) this.#prune = this.#pruner();
    this.#prune?.();
    // While `auto` has not settled the schemes, rows must stay with the sorter, which alone has the counts of the
    // pruned rows.
    if (this.#prune && sorter.isOpen) return;
    const isPastMemory = store.footprint + store.groupFootprint > args.memory;
    if (isPastMemory || (!this.#prune && isPastCache(store.scatteredBytes, bookmark))) {
      this.large.begin(store.encodedRows(SIZES.range), sorter.intake.reading);
    } else if (!this.#prune) store.makeRoomFor(args.memory, false);
  }

  #pruner(): (() => void) | null {
    const { sorter } = this;
    const { store } = sorter.intake;
    const { limit, memory } = this.args;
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
