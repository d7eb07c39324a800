import { type CommandCore, packSeparator } from './command.js';
import { MergerField } from './generated/boundary.js';

const LARGEST_U32 = 2 ** 32 - 1;

/** Rows that a Store wrote to disk. Those that are merged are sorted. */
export interface Run {
  readonly remaining: number;
  /** Fills `into` with the run's next bytes. */
  read(into: Uint8Array): void;
}

export interface MergeOptions {
  readonly descending: boolean;
  readonly isUnique: boolean;
  /** One more than the highest number of a name that the rows were spilled with. */
  readonly nameCount: number;
  readonly dropsPrereleases: boolean;
  readonly limit: number;
  readonly separator: string;
  /** How much of each run is read at a time. */
  readonly windowBytes: number;
}

/** The rows of all runs in order. It empties the core. Each chunk is good until the next is asked for. */
export function* mergeRuns(core: CommandCore, runs: readonly Run[], options: MergeOptions): Generator<Uint8Array> {
  const { wasm } = core;
  core.reset();
  const { descending, isUnique, nameCount, dropsPrereleases } = options;
  const merger = wasm.createMerger(runs.length, descending, isUnique, nameCount, dropsPrereleases);
  let activeRuns = 0;
  const refill = (run: number): void => {
    while (runs[run].remaining > 0) {
      const size = Math.min(runs[run].remaining, options.windowBytes);
      runs[run].read(core.bytesAt(wasm.extendRunWindow(merger, run, size), size));
      if (wasm.admitRun(merger, run)) {
        activeRuns++;
        return;
      }
    }
  };
  for (const run of runs.keys()) refill(run);

  const separator = packSeparator(options.separator);
  for (let wanted = options.limit; wanted > 0 && activeRuns > 0; ) {
    const drained = wasm.mergeRows(merger, Math.min(wanted, LARGEST_U32), ...separator);
    wanted -= core.field(merger, MergerField.outputRows);
    yield core.bytesAt(...core.list(merger, MergerField.output));
    if (drained < 0) continue;
    activeRuns--;
    refill(drained);
  }
}
