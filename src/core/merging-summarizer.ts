import type { CommandCore } from './command.js';
import type { Grouping, Question } from './question.js';
import { type Detail, Summarizer, type SummaryWords } from './summarizer.js';
import type { Table } from './table.js';

/** Summaries that can also take in those of another thread. Only the command's core has the code for that. */
export class MergingSummarizer extends Summarizer {
  readonly #core: CommandCore;

  constructor(core: CommandCore, detail: Detail, question?: Question) {
    super(core, detail, question);
    this.#core = core;
  }

  /** Adds the other's counts. `owners` has the number here of each of its packages. */
  merge({ packages, firstKinds, kinds }: SummaryWords, [owners, count]: Grouping): void {
    const core = this.#core;
    const [packagesAt, firstKindsAt, kindsAt, ownersAt] = [packages, firstKinds, kinds, owners].map((words) =>
      core.copyIn(words),
    );
    core.wasm.mergeSummaries(this.pointer, packagesAt, firstKindsAt, kindsAt, ownersAt, firstKinds.length, count);
    core.wasm.releaseScratch();
  }

  /** As `add`, for the other's candidates, which are among the rows that it counted. */
  challenge(table: Table, first: number, [owners]: Grouping): Uint32Array {
    const core = this.#core;
    return core.takeAnswer(core.wasm.challengeRows(this.pointer, table.pointer, first, core.copyIn(owners)));
  }
}
