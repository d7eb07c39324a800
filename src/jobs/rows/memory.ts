// Keeps a job's rows within its memory.

import type { Store } from '../../core/store.js';
import { Failure } from '../../io/failure.js';

/** Rows and the sort's scratch space share the 4 GiB that the core can address, with room for lists to grow. */
export const MOST_MEMORY = 2 ** 30;
/** Rows that cannot be in the answer are dropped whenever the store has grown this much, or has tripled. */
const PRUNE_BYTES = 4 << 20;
/** A store that is pruned is given room for this much, or for 8 times its budget if that is less. */
const PRUNED_ROOM = 128 << 20;
const MOST_KEPT_SHARE = 0.75;

/** Fails if the store is too large, for a job that needs all its rows at once. `what` names the rows in the message. */
export function checkFits(store: Store, what: string, rowCount: number): void {
  store.makeRoomFor(MOST_MEMORY, false);
  checkFootprint(store.footprint + store.groupFootprint, what, rowCount);
}

export function checkFootprint(bytes: number, what: string, rowCount: number): void {
  if (bytes <= MOST_MEMORY) return;
  throw new Failure(
    `${what} must fit in ${MOST_MEMORY / 2 ** 30} GiB, and passed that at row ${rowCount}; split it by name`,
  );
}

/**
 * Returns a function to call after each batch. It keeps the store near the size of `rowsToKeep`, and under `memory`.
 */
export function pruner(store: Store, memory: number, rowsToKeep: () => Uint32Array | undefined): () => void {
  const least = Math.min(PRUNE_BYTES, memory);
  let threshold = least;
  return () => {
    store.makeRoomFor(Math.min(PRUNED_ROOM, 8 * memory), true);
    if (store.footprint < threshold) return;
    thinOut(store, rowsToKeep());
    threshold = Math.max(least, 3 * store.footprint);
  };
}

/** Keeps only some rows. That copies them, so it is skipped if few rows would be dropped. */
export function thinOut(store: Store, rowsToKeep: Uint32Array | undefined): void {
  if (rowsToKeep && rowsToKeep.length <= MOST_KEPT_SHARE * store.rowCount) store.keep(rowsToKeep);
}
