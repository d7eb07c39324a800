import type { Core } from './core.js';
import { Depth, type Detail, type Pointer, SummariesField } from './generated/boundary.js';
import type { Grouping } from './question.js';
import type { Table } from './table.js';

export {
  Detail,
  KINDSUMMARY_WORDS,
  KindSummaryField,
  NO_GROUP,
  PACKAGESUMMARY_WORDS,
  PackageSummaryField,
} from './generated/boundary.js';

/** The PackageSummary of each package and every KindSummary, as assembly/latest/summaries.ts lays them out. */
export interface SummaryWords {
  readonly packages: Uint32Array;
  readonly kinds: Uint32Array;
}

/** Summaries in a core, which rows are added to. */
export class Summarizer {
  readonly pointer: Pointer;

  /** `build` says whether build metadata breaks ties. */
  constructor(
    private readonly core: Core,
    private readonly detail: Detail,
    private readonly build = false,
  ) {
    this.pointer = core.wasm.createSummaries();
  }

  /** Counts a table's rows from `first` on, and returns the candidates, counted from there. `packages` is of those rows. */
  add(table: Table, first: number, packages: Grouping | undefined): Uint32Array {
    const { core, pointer, detail } = this;
    const [owners, count] = packages ? [core.copyIn(packages[0]), packages[1]] : [0, 1];
    const depth = this.build ? Depth.Build : Depth.Precedence;
    return core.takeAnswer(core.wasm.summarize(pointer, table.pointer, first, owners, count, detail, depth));
  }

  read(): SummaryWords {
    const wordsOf = (field: number): Uint32Array => {
      const [items, bytes] = this.core.list(this.pointer, field);
      return this.core.wordsAt(items, bytes / 4).slice();
    };
    return { packages: wordsOf(SummariesField.packages), kinds: wordsOf(SummariesField.kinds) };
  }
}
