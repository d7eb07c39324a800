// The cells that `resolve` and `outdated` append. Each is spelled once for each distinct version that is an answer.

import { gather, pick } from '../../bulk/pick.js';
import { Dictionary } from '../../core/dictionary.js';
import { CellAppender } from '../../io/append-cells.js';
import { memoized } from '../../text/memoized.js';
import type { Context } from '../job.js';
import { EndedFamilies } from './ended-families.js';
import type { Join, JoinOptions } from './joiner.js';
import type { Registry } from './registry.js';
import { type FirstNumbers, firstNumbersOf } from './row-texts.js';

const CHANGES = ['major', 'minor', 'patch', 'other'];

/** The versions of a registry's rows, as cells of the first new column. */
class VersionCells {
  /** For each row, a number for its text. */
  readonly numbers: Uint32Array;
  /** For each of those texts, its cell, or 0 until that is needed. */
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

export interface AnswerCells {
  readonly appender: CellAppender;
  versionsOf(registry: Registry): VersionCells;
}

export function answerCells({ core, plan }: Context): AnswerCells {
  const appender = new CellAppender(core, plan.output);
  return { appender, versionsOf: memoized((registry: Registry) => new VersionCells(registry, appender)) };
}

export function resolving(context: Context): Join {
  const { appender, versionsOf } = answerCells(context);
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

export function findingOutdated(context: Context<JoinOptions>): Join {
  const { writesAll } = context.options;
  const { appender, versionsOf } = answerCells(context);
  const changes = CHANGES.map((change) => appender.cell(2, change));
  const countCells = [appender.cell(1, 0)];
  const [noLatest, noCount, noChange] = [0, 1, 2].map((column) => appender.cell(column, null));
  const stateOf = memoized((registry: Registry) => {
    const versions = versionsOf(registry);
    const inDoubt = new Set(registry.releases.doubts.map(({ chosen }) => chosen));
    // These are by distinct text, which spares most rows a look at the Set.
    const mayBeInDoubt = new Uint8Array(versions.count);
    for (const row of inDoubt) mayBeInDoubt[versions.numbers[row]] = 1;
    const ended = context.plan.grouping.byFamily ? new EndedFamilies(registry) : undefined;
    return {
      versions,
      inDoubt,
      mayBeInDoubt,
      ended,
      firstNumbers: new Array<FirstNumbers | undefined>(versions.count),
    };
  });
  return {
    keepsUnanswered: writesAll,
    appender,
    answer(registry, lookup) {
      const { queries, records, cells, notes } = lookup;
      const { versions, inDoubt, mayBeInDoubt, ended, firstNumbers } = stateOf(registry);
      const lags = registry.releases.outdated(queries);
      const { latest, isBehind, behind } = lags;
      ended?.note(lookup, lags);
      const numbers = gather(versions.numbers, latest);
      const installed = pick(queries.texts, queries.numbers).map((text) => text.numbers as FirstNumbers);
      if (latest.some((row) => row >= 0)) notes.add('compared');
      if (isBehind.includes(1)) notes.add('behind');
      for (let query = 0; query < latest.length; query++) {
        const row = latest[query];
        const number = numbers[query];
        if (row >= 0 && mayBeInDoubt[number] && inDoubt.has(row))
          notes.add('offered', { key: `${registry.key} ${row}` });
        const at = 3 * records[query];
        if (!isBehind[query]) {
          if (!writesAll || queries.packageIndices[query] < 0) continue;
          cells[at] = row < 0 ? noLatest : versions.of(row, number);
          cells[at + 1] = row < 0 ? noCount : countCells[0];
          cells[at + 2] = noChange;
          continue;
        }
        firstNumbers[number] ??= firstNumbersOf(registry.store.versionText(row), registry.settings.reading);
        while (countCells.length <= behind[query]) countCells.push(appender.cell(1, countCells.length));
        cells[at] = versions.of(row, number);
        cells[at + 1] = countCells[behind[query]];
        cells[at + 2] = changes[changeBetween(installed[query], firstNumbers[number])];
      }
    },
  };
}

/** A place in CHANGES. */
function changeBetween(a: FirstNumbers, b: FirstNumbers): number {
  return a.epoch !== b.epoch || a.major !== b.major ? 0 : a.minor !== b.minor ? 1 : a.patch !== b.patch ? 2 : 3;
}
