// The cells that `resolve` and `outdated` append. Each is spelled once for each distinct version that is an answer.

import { gather } from '../../bulk/pick.js';
import { Dictionary } from '../../core/dictionary.js';
import { CellAppender } from '../../io/append-cells.js';
import { memoized } from '../../text/memoized.js';
import type { Context } from '../job.js';
import type { Join } from './joiner.js';
import type { Registry } from './registry.js';

const CHANGES = ['major', 'minor', 'patch', 'other'];

/** The versions of a registry's rows, as cells of the first new column. */
export class VersionCells {
  /** For each row, a number for its text. For each of those texts, its cell, or 0 until that is needed. */
  readonly numbers: Uint32Array;
  readonly #cells: Uint32Array;
  readonly count: number;

  constructor(
    private readonly registry: Registry,
    private readonly appender: CellAppender,
  ) {
    const texts = new Dictionary(registry.loaded.core);
    this.numbers = texts.number(registry.store);
    this.count = texts.count;
    this.#cells = new Uint32Array(this.count);
  }

  of(row: number, number = this.numbers[row]): number {
    this.#cells[number] ||= this.appender.cell(0, this.registry.store.versionText(row));
    return this.#cells[number];
  }
}

export function resolving({ core, plan }: Context): Join {
  const appender = new CellAppender(core, plan.output);
  const versionsOf = memoized((registry: Registry) => new VersionCells(registry, appender));
  return {
    keepsUnanswered: true,
    appender,
    answer(registry, { queries, records, cells }) {
      const [rows, versions, none] = [registry.releases.resolve(queries), versionsOf(registry), appender.cell(0, null)];
      const numbers = gather(versions.numbers, rows);
      for (let query = 0; query < rows.length; query++) {
        if (queries.packageIndices[query] >= 0)
          cells[records[query]] = rows[query] < 0 ? none : versions.of(rows[query], numbers[query]);
      }
    },
  };
}

export function findingOutdated({ core, plan }: Context): Join {
  const appender = new CellAppender(core, plan.output);
  const changes = CHANGES.map((change) => appender.cell(2, change));
  const countCells: number[] = [];
  const stateOf = memoized((registry: Registry) => {
    const versions = new VersionCells(registry, appender);
    const inDoubt = new Set(registry.releases.doubts.map(({ chosen }) => chosen));
    // For each distinct text of a latest release: the number of its start plus one, and whether some such row is in doubt.
    const [starts, mayBeInDoubt] = [new Uint32Array(versions.count), new Uint8Array(versions.count)];
    for (const row of inDoubt) mayBeInDoubt[versions.numbers[row]] = 1;
    return { versions, inDoubt, starts, mayBeInDoubt };
  });
  return {
    keepsUnanswered: false,
    appender,
    answer(registry, { queries, records, cells, notes }) {
      const [{ versions, inDoubt, starts, mayBeInDoubt }, { texts, store }] = [stateOf(registry), registry];
      const { latest, isBehind, behind } = registry.releases.outdated(queries);
      const [numbers, ownStarts] = [
        gather(versions.numbers, latest),
        gather(texts.startsOf(queries.texts), queries.numbers),
      ];
      if (latest.some((row) => row >= 0)) notes.add('compared');
      for (let query = 0; query < latest.length; query++) {
        const row = latest[query];
        const number = numbers[query];
        if (row >= 0 && mayBeInDoubt[number] && inDoubt.has(row))
          notes.add('offered', { key: `${registry.key} ${row}` });
        if (!isBehind[query]) continue;
        starts[number] ||= texts.starts.numberOf(store.versionText(row)) + 1;
        const at = 3 * records[query];
        cells[at] = versions.of(row, number);
        while (countCells.length <= behind[query]) countCells.push(appender.cell(1, countCells.length));
        cells[at + 1] = countCells[behind[query]];
        cells[at + 2] = changes[texts.starts.sharedCount(ownStarts[query], starts[number] - 1)];
      }
    },
  };
}
