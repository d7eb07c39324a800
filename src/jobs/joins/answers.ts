// The cells that `resolve` and `outdated` append. Each is spelled once for each distinct version that is an answer.

import { Numbering } from '../../bulk/labels.js';
import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import { Aspect, Dictionary, Labels } from '../../core/dictionary.js';
import { CellAppender } from '../../io/append-cells.js';
import type { Scheme } from '../../schemes/index.js';
import { memoized } from '../../text/memoized.js';
import { numbersOf } from '../../version/family.js';
import type { Context } from '../job.js';
import type { Join } from './joiner.js';
import type { Registry } from './registry.js';

const CHANGES = ['major', 'minor', 'patch', 'other'];

/** The versions of a registry's rows, as cells of the first new column. */
export class VersionCells {
  /** For each row, a number for its text. */
  readonly #numbers: Uint32Array;
  /** For each of those texts, its cell, or 0 until it is needed. */
  readonly #cells: Uint32Array;

  constructor(
    private readonly registry: Registry,
    private readonly appender: CellAppender,
  ) {
    const texts = new Dictionary(registry.loaded.core);
    this.#numbers = texts.number(registry.store);
    this.#cells = new Uint32Array(texts.count);
  }

  of(row: number): number {
    const number = this.#numbers[row];
    this.#cells[number] ||= this.appender.cell(0, this.registry.store.versionText(row));
    return this.#cells[number];
  }

  /** The cell of each row, and `none` for each -1. */
  ofEach(rows: Int32Array, none: number): Uint32Array {
    const [numbers, cells] = [this.#numbers, new Uint32Array(rows.length)];
    // In a loop that does nothing else, the processor waits for many cache misses at once.
    for (let i = 0; i < rows.length; i++) cells[i] = numbers[Math.max(rows[i], 0)];
    for (let i = 0; i < rows.length; i++) cells[i] = rows[i] < 0 ? none : this.#cells[cells[i]] || this.of(rows[i]);
    return cells;
  }
}

export function resolving({ core, plan }: Context): Join {
  const appender = new CellAppender(core, plan.output);
  const versionsOf = memoized((registry: Registry) => new VersionCells(registry, appender));
  return {
    keepsUnanswered: true,
    appender,
    answer(registry, { queries, records, cells }) {
      const found = versionsOf(registry).ofEach(registry.releases.resolve(queries), appender.cell(0, null));
      for (let query = 0; query < found.length; query++)
        if (queries.packageIndices[query] >= 0) cells[records[query]] = found[query];
    },
  };
}

export function findingOutdated({ core, plan }: Context): Join {
  const appender = new CellAppender(core, plan.output);
  const changes = CHANGES.map((change) => appender.cell(2, change));
  const countCell = memoized((count: number) => appender.cell(1, count));
  const stateOf = memoized((registry: Registry) => {
    const starts = new Starts(registry);
    const isInDoubt = new Uint8Array(registry.store.rowCount);
    for (const { chosen } of registry.releases.doubts) isInDoubt[chosen] = 1;
    return {
      versions: new VersionCells(registry, appender),
      starts,
      ofReleases: starts.labels.ofEach(registry.store),
      isInDoubt,
    };
  });
  return {
    keepsUnanswered: false,
    appender,
    answer(registry, { queries, copied, records, cells, notes }) {
      const { versions, starts, ofReleases, isInDoubt } = stateOf(registry);
      const [families, ofInstalled] = [registry.familiesOf(copied), starts.labels.ofEach({ copied })];
      const { latest, isBehind, behind } = registry.releases.outdated(queries, families);
      const [found, ofLatest] = [versions.ofEach(latest, 0), new Uint32Array(latest.length)];
      for (let query = 0; query < latest.length; query++) ofLatest[query] = ofReleases[Math.max(latest[query], 0)];
      let comparedCount = 0;
      for (let query = 0; query < latest.length; query++) {
        if (latest[query] < 0) continue;
        comparedCount++;
        if (isInDoubt[latest[query]]) notes.add('offered', { key: `${registry.key} ${latest[query]}` });
        if (!isBehind[query]) continue;
        const at = 3 * records[query];
        cells[at] = found[query];
        cells[at + 1] = countCell(behind[query]);
        cells[at + 2] = changes[starts.sharedCount(ofInstalled[query], ofLatest[query])];
      }
      notes.add('compared', {}, comparedCount);
    },
  };
}

/** Numbers the starts of versions: the epoch with the first one, two and three segments. */
class Starts {
  /** For each version, the number of its longest start. */
  readonly labels: Labels<number>;
  readonly #numbers = new Numbering<string>();
  /** For each start, the number of the one that is a segment shorter. */
  readonly #shorter: number[] = [];

  constructor({ loaded: { core, reading } }: Registry) {
    const schemes: Scheme[] = [widestSchemeOf(reading), 'tag'];
    this.labels = new Labels(new Dictionary(core, Aspect.Numbers, reading), (text) => this.#add(text, schemes));
  }

  /** How many of their first three segments two versions share. */
  sharedCount(start: number, other: number): number {
    let count = 3;
    for (; count > 0 && start !== other; count--) {
      start = this.#shorter[start];
      other = this.#shorter[other];
    }
    return count;
  }

  #add(text: string, schemes: readonly Scheme[]): number {
    const numbers = numbersOf(text, schemes) ?? [];
    let start = -1;
    for (let length = 2; length <= 4; length++) {
      const shorter = start;
      start = this.#numbers.add(`${shorter} ${length === 2 ? numbers[0] : ''} ${numbers[length - 1] ?? 0}`);
      this.#shorter[start] = shorter;
    }
    return start;
  }
}
