import type { Core } from './core.js';
import { Depth, type Detail, type LibraryExports, type Pointer, SummariesField } from './generated/boundary.js';
import type { Grouping, Question } from './question.js';

export {
  Detail,
  InRange,
  KINDSUMMARY_WORDS,
  KindSummaryField,
  NO_GROUP,
  PACKAGESUMMARY_WORDS,
  PackageSummaryField,
} from './generated/boundary.js';

/** The lists of a Summaries, as assembly/latest/summaries.ts lays them out. */
export interface SummaryWords {
  readonly packages: Uint32Array;
  readonly firstKinds: Uint32Array;
  readonly kinds: Uint32Array;
}

/** Summaries in a core, which rows are added to. */
export class Summarizer<Exports extends LibraryExports = LibraryExports> {
  readonly pointer: Pointer;

  /**
   * For the levels of detail that drop rows, `question` says how candidates compare, and `limit` how many are wanted.
   */
  constructor(
    protected readonly core: Core<Exports>,
    readonly detail: Detail,
    question?: Question,
    { limit, isUnique } = { limit: 1, isUnique: false },
  ) {
    const depth = question?.build ? Depth.Build : Depth.Precedence;
    this.pointer = core.wasm.createSummaries(detail, depth, question?.prerelease !== 'include', limit, isUnique);
  }

  /**
   * Counts a table's rows from `first` on, and returns the candidates, counted from there. `packages` is of those rows,
   * and `ranges` has an InRange for each.
   */
  add(
    table: { readonly pointer: Pointer },
    first: number,
    packages: Grouping | undefined,
    ranges?: Uint8Array,
  ): Uint32Array {
    const { core, pointer } = this;
    const [packageIndices, count] = packages ? [core.copyIn(packages[0]), packages[1]] : [0, 1];
    const rangesAt = ranges ? core.copyIn(ranges) : 0;
    return core.takeAnswer(core.wasm.summarize(pointer, table.pointer, first, packageIndices, count, rangesAt));
  }

  read(): SummaryWords {
    const wordsOf = (field: number, itemsPerWord: number): Uint32Array => {
      const [items, length] = this.core.list(this.pointer, field);
      return this.core.wordsAt(items, length / itemsPerWord).slice();
    };
    const { packages, firstKinds, kinds } = SummariesField;
    return { packages: wordsOf(packages, 4), firstKinds: wordsOf(firstKinds, 1), kinds: wordsOf(kinds, 4) };
  }
}
