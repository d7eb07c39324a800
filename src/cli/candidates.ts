// The rows that may be the latest, as the input streams past. Each batch is counted, and most of its rows go no further.

import type { PackageList } from '../bulk/engine.js';
import { detailFor, possibleWinners } from '../bulk/latest/latest.js';
import type { Quota } from '../bulk/latest/ranking.js';
import { firstSchemeOf } from '../bulk/latest/schemes.js';
import { Summaries } from '../bulk/latest/summaries.js';
import { Prefixes } from '../bulk/prefixes.js';
import { toQuery } from '../bulk/query.js';
import { type PartExamples, Subgroups } from '../bulk/subgroups.js';
import { copyPieces, decodePieces } from '../core/encoded-rows.js';
import { MergingSummarizer } from '../core/merging-summarizer.js';
import type { Grouping } from '../core/question.js';
import { ScannedTable } from '../core/scanned-table.js';
import type { Staged } from '../core/staged.js';
import { Detail, type SummaryWords } from '../core/summarizer.js';
import type { Table } from '../core/table.js';
import type { Batch } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { epochOf, type Parts } from '../key/parts.js';
import { readParts } from '../schemes/index.js';
import { nameOf } from '../version/family.js';
import type { LatestArgs } from './commands/latest.js';
import { type Intake, stage } from './intake.js';
import type { InvalidFindings } from './invalid-rows.js';
import { pruner, thinOut } from './memory.js';
import type { Consumer } from './threads/range-task.js';

/** The table of arriving rows is emptied at this size. That visits every summary, so with many groups it waits longer. */
const ARRIVALS_BYTES = 4 << 20;
const ARRIVALS_BYTES_PER_GROUP = 32;
const FEW_ROWS_PER_GROUP = 3;
/** With its summaries, a group takes about this many times as much memory as its key does. */
const GROUP_COPIES = 3;

/** Rows by package, and by the groups that each get an answer: the packages themselves, or their release lines. */
interface Groupings {
  readonly packages: Grouping;
  readonly groups: Grouping;
}

export interface LatestFindings {
  readonly invalid: InvalidFindings;
  /** The store's groups and rows, encoded. */
  readonly groups: readonly Uint8Array[];
  readonly rows: readonly Uint8Array[];
  readonly prefixes: PartExamples | undefined;
  readonly lines: PartExamples | undefined;
  readonly ofPackages: SummaryWords;
  /** Undefined unless packages are divided into release lines. */
  readonly ofLines: SummaryWords | undefined;
}

export class Candidates implements Consumer<LatestFindings> {
  /** The versions of the latest batches. Only a candidate's text is copied on to the store. */
  readonly #arrivals: ScannedTable;
  readonly #ofPackages: MergingSummarizer;
  /** The same object, unless packages are divided into release lines. */
  readonly #ofGroups: MergingSummarizer;
  readonly #prefixes: Subgroups | undefined;
  readonly #lines: Subgroups | undefined;
  readonly #prune: () => void;

  /** With `isInRange`, its findings will be merged into those of another thread. */
  constructor(
    private readonly intake: Intake,
    private readonly args: LatestArgs,
    private readonly isInRange = false,
  ) {
    const { core, reading } = intake;
    const by = (labelOf: (parts: Parts) => string): Subgroups =>
      new Subgroups(
        (text) => labelOf(readParts(text, reading === 'auto' ? 'tag' : reading)),
        isInRange ? { groups: [], texts: [] } : undefined,
      );
    const lineOf = (parts: Parts): string =>
      `${epochOf(parts)} ${[...parts.segments, 0, 0].slice(0, args.lineSegments)}`;
    if (args.byPrefix) this.#prefixes = by(({ prefix }) => nameOf(prefix));
    if (args.lineSegments > 0) this.#lines = by(lineOf);

    const wantsOne = args.limit === 1 && !args.isInverted;
    const query = toQuery(args, firstSchemeOf(reading), 'fallback');
    this.#arrivals = new ScannedTable(core, reading);
    this.#ofGroups = new MergingSummarizer(core, wantsOne ? detailFor(query) : Detail.Kinds, query);
    this.#ofPackages = this.#lines ? new MergingSummarizer(core, Detail.Kinds) : this.#ofGroups;
    this.#prune = pruner(intake.store, args.memory / args.mostThreads, () => this.#survivors());
  }

  get #hasKeys(): boolean {
    return this.args.by.length > 0 || this.args.byVariant;
  }

  add(batch: Batch): [] {
    const { intake, args } = this;
    const arrivals = this.#arrivals;
    const first = arrivals.rowCount;
    const staged = stage(intake.core, batch);
    const refused = intake.invalid.watch(batch, arrivals, () => arrivals.scan(staged));
    const invalid = new Set(this.#prefixes || this.#lines ? refused : []);
    const byCells = this.#groupsOf(staged, args.byVariant);
    const { packages, groups } = this.#divide(byCells, (record) =>
      invalid.has(record) ? undefined : staged.versionText(record),
    );
    if (this.#lines) this.#ofPackages.add(arrivals, first, packages);
    this.#store(staged, byCells, this.#ofGroups.add(arrivals, first, groups), groups);

    const { footprint, groupFootprint } = intake.store;
    if (this.isInRange && footprint + GROUP_COPIES * groupFootprint > args.memory / args.mostThreads)
      throw new Failure('a range has outgrown its share of memory');
    return [];
  }

  #groupsOf(staged: Staged, byVariant: boolean): Uint32Array {
    if (!this.#hasKeys) return new Uint32Array(staged.parts.count);
    return this.intake.store.assignGroups(staged, byVariant ? this.#arrivals : undefined);
  }

  /** Stores the `kept` records of a batch, and keeps the store and the table of arrivals small. */
  #store(staged: Staged, byCells: Uint32Array, kept: Uint32Array, [, groupCount]: Grouping): void {
    const { store, reading } = this.intake;
    store.append(staged.keep(kept));
    if (this.#hasKeys) store.appendGroups(kept.map((record) => byCells[record]));
    if (this.#arrivals.bytes > ARRIVALS_BYTES + ARRIVALS_BYTES_PER_GROUP * groupCount)
      this.#arrivals.clear(reading, this.#ofGroups);
    if (!this.args.isInverted) this.#prune();
  }

  findings(): LatestFindings {
    const { store, invalid } = this.intake;
    this.finish();
    return {
      invalid: invalid.findings(),
      groups: copyPieces(store.encodedGroups()),
      rows: copyPieces(store.encodedRows()),
      prefixes: this.#prefixes?.examples,
      lines: this.#lines?.examples,
      ofPackages: this.#ofPackages.read(),
      ofLines: this.#lines && this.#ofGroups.read(),
    };
  }

  merge(findings: LatestFindings, lines: number): void {
    const { intake } = this;
    intake.invalid.merge(findings.invalid, lines);
    // The other thread numbered its groups and their parts in its own way.
    const renumber = (wholes: Grouping, parts: Subgroups | undefined, examples: PartExamples | undefined): Grouping =>
      parts && examples
        ? parts.split(
            Uint32Array.from(examples.groups, (group) => wholes[0][group]),
            (part) => examples.texts[part],
          )
        : wholes;
    const byCells = this.#hasKeys ? intake.store.addGroups(findings.groups) : Uint32Array.of(0);
    const packages = renumber([byCells, Math.max(1, intake.store.groupCount)], this.#prefixes, findings.prefixes);
    this.#ofPackages.merge(findings.ofPackages, packages);
    if (findings.ofLines) this.#ofGroups.merge(findings.ofLines, renumber(packages, this.#lines, findings.lines));

    const arrivals = this.#arrivals;
    for (const staged of decodePieces(intake.core, findings.rows)) {
      const first = arrivals.rowCount;
      arrivals.scan(staged);
      // The key of an encoded row has its variant in it already.
      const byKeys = this.#groupsOf(staged, false);
      const { groups } = this.#divide(byKeys, (record) => staged.versionText(record));
      this.#store(staged, byKeys, this.#ofGroups.challenge(arrivals, first, groups), groups);
    }
  }

  /** The rows of the store that may yet be in the answer. */
  #survivors(): Uint32Array {
    const { list, groups } = this.rows();
    const unbeaten = this.#unbeaten(groups);
    // Ranking the rows takes far longer, and is needed only if many tie in their heads.
    if (unbeaten && unbeaten.length <= FEW_ROWS_PER_GROUP * groups[1]) return unbeaten;
    return possibleWinners(list, this.intake.reading, groups, new Summaries(this.#ofGroups.read()), this.quota(list));
  }

  quota({ textOf }: PackageList): Quota {
    const { limit, isUnique, scheme } = this.args;
    if (!isUnique) return { limit };
    return {
      limit,
      unique: ({ profiles }) => (scheme === 'auto' ? new Prefixes().number(profiles, textOf) : undefined),
    };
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
