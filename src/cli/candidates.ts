// The rows that may be the latest, as the input streams past. Each batch is counted, and most of its rows go no further.

import type { PackageList } from '../bulk/engine.js';
import { detailFor, possibleWinners } from '../bulk/latest/latest.js';
import type { Quota } from '../bulk/latest/ranking.js';
import { firstSchemeOf } from '../bulk/latest/schemes.js';
import { Summaries } from '../bulk/latest/summaries.js';
import { toQuery } from '../bulk/query.js';
import { Subgroups } from '../bulk/subgroups.js';
import type { Grouping } from '../core/question.js';
import { ScannedTable } from '../core/scanned-table.js';
import { Detail, Summarizer } from '../core/summarizer.js';
import type { Table } from '../core/table.js';
import { type Batch, cellText, pickRecords } from '../io/batch.js';
import { epochOf, type Parts } from '../key/parts.js';
import { readParts } from '../schemes/index.js';
import { nameOf } from '../version/family.js';
import type { LatestArgs } from './commands/latest.js';
import type { Intake } from './intake.js';
import { thinOut } from './memory.js';

/** The table of arriving rows is emptied at this size. That visits every summary, so with many groups it waits longer. */
const ARRIVALS_BYTES = 4 << 20;
const ARRIVALS_BYTES_PER_GROUP = 32;
const FEW_ROWS_PER_GROUP = 3;

/** Rows by package, and by the groups that each get an answer: the packages themselves, or their release lines. */
interface Groupings {
  readonly packages: Grouping;
  readonly groups: Grouping;
}

export class Candidates {
  /** The versions of the latest batches. Only a candidate's text is copied on to the store. */
  readonly #arrivals: ScannedTable;
  readonly #ofPackages: Summarizer;
  /** The same object, unless packages are divided into release lines. */
  readonly #ofGroups: Summarizer;
  readonly #prefixes: Subgroups | undefined;
  readonly #lines: Subgroups | undefined;

  constructor(
    private readonly intake: Intake,
    private readonly args: LatestArgs,
  ) {
    const { core, reading } = intake;
    const by = (labelOf: (parts: Parts) => string): Subgroups =>
      new Subgroups((text) => labelOf(readParts(text, reading === 'auto' ? 'tag' : reading)));
    const lineOf = (parts: Parts): string =>
      `${epochOf(parts)} ${[...parts.segments, 0, 0].slice(0, args.lineSegments)}`;
    if (args.byPrefix) this.#prefixes = by(({ prefix }) => nameOf(prefix));
    if (args.lineSegments > 0) this.#lines = by(lineOf);

    const wantsOne = args.limit === 1 && !args.isInverted;
    const query = toQuery(args, firstSchemeOf(reading), 'fallback');
    this.#arrivals = new ScannedTable(core, reading);
    this.#ofGroups = new Summarizer(core, wantsOne ? detailFor(query) : Detail.Kinds, query);
    this.#ofPackages = this.#lines ? new Summarizer(core, Detail.Kinds) : this.#ofGroups;
  }

  add(batch: Batch): void {
    const { intake, args } = this;
    const { store } = intake;
    const arrivals = this.#arrivals;
    const first = arrivals.rowCount;
    const staged = intake.stage(batch);
    const invalid = intake.invalid.watch(batch, arrivals, () => arrivals.scan(staged));
    const hasKeys = batch.columns.length > 1 || args.byVariant;
    const byCells = hasKeys
      ? store.assignGroups(staged, args.byVariant ? arrivals : undefined)
      : new Uint32Array(arrivals.rowCount - first);
    const { packages, groups } = this.#divide(byCells, versionsOf(batch, invalid));

    if (this.#lines) this.#ofPackages.add(arrivals, first, packages);
    const kept = this.#ofGroups.add(arrivals, first, groups);
    store.append(intake.stage(pickRecords(batch, kept)));
    if (hasKeys) store.appendGroups(kept.map((record) => byCells[record]));
    if (arrivals.bytes > ARRIVALS_BYTES + ARRIVALS_BYTES_PER_GROUP * groups[1])
      arrivals.clear(intake.reading, this.#ofGroups);
  }

  /** The rows of the store that may yet be in the answer. */
  survivors(quota: (list: PackageList) => Quota): Uint32Array {
    const { list, groups } = this.rows();
    const unbeaten = this.#unbeaten(groups);
    // Ranking the rows takes far longer, and is needed only if many tie in their heads.
    if (unbeaten && unbeaten.length <= FEW_ROWS_PER_GROUP * groups[1]) return unbeaten;
    return possibleWinners(list, this.intake.reading, groups, new Summaries(this.#ofGroups.read()), quota(list));
  }

  /** Call when the input has ended, to spare ranking the rows that later ones beat. */
  finish(): void {
    const unbeaten = this.#unbeaten(this.rows().groups);
    if (unbeaten) thinOut(this.intake.store, unbeaten);
  }

  /** Undefined unless only the one latest is wanted. */
  #unbeaten([groups]: Grouping): Uint32Array | undefined {
    return this.#ofGroups.detail === Detail.Kinds ? undefined : this.intake.store.unbeatenRows(this.#ofGroups, groups);
  }

  summaries(): Summaries {
    return new Summaries(this.#ofPackages.read());
  }

  rows(): { list: PackageList<Table>; groups: Grouping } {
    const list = this.intake.list('fallback');
    const { packages, groups } = this.#divide(list.packages[0], list.textOf);
    return { list: { ...list, packages }, groups };
  }

  #divide(byCells: Uint32Array, textOf: (row: number) => string | undefined): Groupings {
    const packages = this.#prefixes?.split(byCells, textOf) ?? [byCells, Math.max(1, this.intake.store.groupCount)];
    return { packages, groups: this.#lines?.split(packages[0], textOf) ?? packages };
  }
}

/** The version of each record of a batch, or undefined for the `invalid` ones. */
function versionsOf(batch: Batch, invalid: Uint32Array): (record: number) => string | undefined {
  let refused: Set<number> | undefined;
  return (record) => {
    refused ??= new Set(invalid);
    return refused.has(record) ? undefined : cellText(batch, record, batch.columns[0]);
  };
}
