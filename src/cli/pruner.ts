import type { Intake } from './intake.js';

/** Rows that cannot be in the answer are dropped whenever the store has grown this much, or has tripled. */
const PRUNE_BYTES = 16 << 20;

/** Returns a function to call after each batch. It keeps the store near the size of `survivors`, and under `memory`. */
export function pruner(
  intake: Intake,
  memory: number,
  survivors: () => Uint32Array,
  afterwards?: () => void,
): () => void {
  const { store } = intake;
  const least = Math.min(PRUNE_BYTES, memory);
  let threshold = least;
  return () => {
    store.makeRoomFor(8 * least, true);
    if (store.footprint < threshold) return;
    intake.prune(survivors);
    afterwards?.();
    threshold = Math.max(least, 3 * store.footprint);
  };
}
