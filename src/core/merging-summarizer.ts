import type { CommandExports, InRange } from './generated/boundary.js';
import type { Grouping } from './question.js';
import { Summarizer, type SummaryWords } from './summarizer.js';
import type { Table } from './table.js';

/** Summaries that can also take in those of another thread. Only the command's core has the code for that. */
export class MergingSummarizer extends Summarizer<CommandExports> {
  /**
   * Adds another thread's counts. `packageIndices` maps each of its packages to this thread's number for that package.
   */
  merge({ packages, firstKinds, kinds }: SummaryWords, [packageIndices, count]: Grouping): void {
    const { core } = this;
    const [packagesAt, firstKindsAt, kindsAt, packageIndicesAt] = [packages, firstKinds, kinds, packageIndices].map(
      (words) => core.copyIn(words),
    );
    core.wasm.mergeSummaries(
      this.pointer,
      packagesAt,
      firstKindsAt,
      kindsAt,
      packageIndicesAt,
      firstKinds.length,
      count,
    );
    core.wasm.releaseScratch();
  }

  /**
   * Returns which of another thread's candidates are still candidates here. It counts nothing, since `merge` has done
   * so.
   */
  admitCandidates(table: Table, first: number, [packageIndices]: Grouping, inRange: InRange): Uint32Array {
    const { core } = this;
    return core.takeAnswer(
      core.wasm.admitCandidates(this.pointer, table.pointer, first, core.copyIn(packageIndices), inRange),
    );
  }
}
