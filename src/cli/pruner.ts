import type { Store } from '../core/store.js';

/** Rows that cannot be in the answer are dropped whenever the store has grown this much, or has tripled. */
const PRUNE_BYTES = 16 << 20;

/** Returns a function to call after each batch. It keeps the store near the size of `survivors`, and under `memory`. */
export function pruner(store: Store, memory: number, survivors: () => Uint32Array): () => void {
  const least = Math.min(PRUNE_BYTES, memory);
  let threshold = least;
  return () => {
    store.makeRoomFor(8 * least, true);
    if (store.footprint < threshold) return;
    store.keep(survivors());
    threshold = Math.max(least, 3 * store.footprint);
  };
}
