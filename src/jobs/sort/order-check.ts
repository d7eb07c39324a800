// `sort -c`: finds the first row that is out of order, and keeps only a row or two from each batch to the next.

import { askEachScheme, PackageSchemes, possibleSchemes } from '../../bulk/latest/schemes.js';
import { type Batch, cellText } from '../../io/batch.js';
import type { Fields } from '../../notes/notes.js';
import type { Scheme } from '../../schemes/index.js';
import type { Job, Run, Verdict } from '../job.js';
import { LoadedRows } from '../rows/loaded-rows.js';
import { Sorter } from './sorter.js';

/** The first row of a package that is out of order under one scheme. */
interface Disorder {
  readonly packageIndex: number;
  readonly scheme: Scheme;
  readonly row: Fields;
}

/** What the check under one scheme has seen so far. */
interface State {
  /** The packages that have a row out of order. */
  readonly failed: Set<number>;
  /** The names among the latest stretch of equal versions. */
  readonly names: Set<number>;
  /** The last row that took part, or -1. Under `--invalid skip` the schemes may differ on that. */
  previous: number;
}

export const order: Job<undefined> = (context) => ({
  start: (notes) => new OrderChecker(new Sorter(new LoadedRows(context, notes))),
});

/** A later row may change a package's scheme, so the rows are checked under each that it could have. */
class OrderChecker implements Run {
  /** In input order. */
  readonly disorders: Disorder[] = [];
  /** Whether the first disorder stands whatever the later rows are. */
  isDone = false;
  readonly #states = new Map<Scheme, State>();

  constructor(private readonly sorter: Sorter) {}

  conclude(): Verdict {
    const schemes = this.sorter.schemes();
    const first = this.disorders.find(({ packageIndex, scheme }) => schemes.of(packageIndex) === scheme);
    if (first) this.sorter.loaded.notes.add('out-of-order', first.row);
    return first ? 'nothing' : 'answer';
  }

  add(batch: Batch): [] {
    const { sorter } = this;
    const { query, unique } = sorter.loaded.plan;
    const { store } = sorter.loaded;
    const carried = store.rowCount;
    sorter.add(batch);
    const list = sorter.loaded.list();
    const [packageIndices] = list.packages;
    const [names, ties] = [sorter.names()?.numbers, store.tieRanks()];
    const checks = possibleSchemes(sorter.loaded.reading).map((scheme) => {
      const state = this.#states.get(scheme) ?? { failed: new Set(), names: new Set(), previous: -1 };
      this.#states.set(scheme, state);
      const [ranks] = askEachScheme(list, new PackageSchemes([scheme]), (table, query) => [table.ranks(query)]);
      return { scheme, state, ranks };
    });
    const placeOf = (rank: number): number => (rank < 0 && query.invalid === 'last' ? Number.MAX_VALUE : rank);

    for (let row = carried; row < packageIndices.length && !this.isDone; row++) {
      const packageIndex = packageIndices[row];
      const known = this.disorders.length;
      for (const { scheme, state, ranks } of checks) {
        if (query.invalid === 'skip' && ranks[row] < 0) continue;
        const { previous, failed, names: seen } = state;
        state.previous = row;
        const isFirstOfGroup = previous < 0 || packageIndex !== packageIndices[previous];
        const isGroupEarly =
          isFirstOfGroup && previous >= 0 && store.groupKey(packageIndex) < store.groupKey(packageIndices[previous]);
        const step = isFirstOfGroup ? 1 : placeOf(ranks[row]) - placeOf(ranks[previous]);
        if (unique && step !== 0) seen.clear();
        const isRepeat = unique && ranks[row] >= 0 && seen.size === seen.add(names?.[row] ?? 0).size;
        const isTieEarly = ties && step === 0 && ties[row] < ties[previous];
        if (!(isGroupEarly || step < 0 || isTieEarly || isRepeat) || failed.has(packageIndex)) continue;
        failed.add(packageIndex);
        this.disorders.push({ packageIndex, scheme, row: describe(batch, row - carried) });
      }
      this.isDone = known === 0 && this.disorders.length === checks.length;
    }
    const kept = Uint32Array.from(
      new Set(checks.flatMap(({ state }) => (state.previous < 0 ? [] : state.previous))),
    ).sort();
    for (const { state } of checks) state.previous = kept.indexOf(state.previous);
    store.keep(kept);
    return [];
  }
}

function describe(batch: Batch, record: number): Fields {
  return { file: batch.schema.file, line: batch.placeOf(record).line, text: cellText(batch, record, batch.columns[0]) };
}
