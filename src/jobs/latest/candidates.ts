// Keeps the rows that may be the latest while the input streams. Each batch is counted, and most of its rows are then
// dropped.

import type { PackageList } from '../../bulk/engine.js';
import { type CountedList, possibleLatestRows } from '../../bulk/latest/latest.js';
import { firstSchemeOf } from '../../bulk/latest/schemes.js';
import type { CopiedRecords } from '../../core/copied-records.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import { MergingSummarizer } from '../../core/merging-summarizer.js';
import type { Grouping } from '../../core/question.js';
import { ScannedTable } from '../../core/scanned-table.js';
import { Detail, InRange, type SummaryWords } from '../../core/summarizer.js';
import type { Batch } from '../../io/batch.js';
import type { Context } from '../job.js';
import { copyBatch, keysHaveSchemes, type LoadedRows } from '../rows/loaded-rows.js';
import { pruner, thinOut } from '../rows/memory.js';
import { Declined } from '../threads/declined.js';
import { type LatestOptions, quotaOf } from './answer.js';
import type { Divider, Divisions, Groupings, Versions } from './divider.js';

/**
 * Rows are ranked, to drop more of them, only if there are more than this many for each series, plus some spare rows
 * that grow with -S.
 */
const FEW_ROWS_PER_SERIES = 3;
const BYTES_PER_SPARE_ROW = 1 << 12;
const MOST_SPARE_ROWS = 1 << 14;
/** With its summaries, a group takes about this many times as much memory as its key does. */
const GROUP_COPIES = 3;
const ROWS_PER_SCATTERED_SERIES = 4;

/** The core lists the highest heads of each kind, which is slower than ranking if more than this many are wanted. */
const MOST_TOP_HEADS = 1024;

export interface CandidatesPart {
  /** The store's rows, encoded. */
  readonly rows: readonly Uint8Array[];
  readonly divisions: Divisions;
  readonly summaries: SummaryWords;
}

export class Candidates {
  /** Whether the first batch shows many packages in no order, so that every thread would come to hold them all. */
  isScattered: boolean | undefined;
  /** The versions of the latest batches. Only a candidate's text is copied on to the store. */
  readonly #arrivals: ScannedTable;
  readonly #summarizer: MergingSummarizer;
  readonly #prune: () => void;
  /** Each series keeps a row, so a store that has no more than this has none to drop. */
  #seriesCount = 0;

  /** `readsByteRange` says that it reads one byte range, and that its part will be merged into another thread's. */
  constructor(
    private readonly context: Context<LatestOptions>,
    private readonly loaded: LoadedRows,
    private readonly divider: Divider,
    private readonly readsByteRange: boolean,
  ) {
    const { core, reading, plan } = loaded;
    const query = loaded.list('fallback').query(firstSchemeOf(reading));
    this.#arrivals = new ScannedTable(core, reading);
    // Where only one row is wanted, the core drops the repeats of a version, but a tie key may prefer one of those.
    const limit = Math.max(loaded.store.hasTieKeys ? 2 : 1, context.options.limit);
    const detail =
      limit > MOST_TOP_HEADS ? Detail.Kinds : limit > 1 || query.isAuto ? Detail.BestHeads : Detail.BestVersions;
    this.#summarizer = new MergingSummarizer(core, detail, query, { limit, isUnique: plan.unique !== undefined });
    this.#prune = pruner(loaded.store, context.memory / context.mostThreads, () =>
      this.loaded.store.rowCount > this.#seriesCount ? this.#rowsToKeep() : undefined,
    );
  }

  get #hasKeys(): boolean {
    const { byCells, byVariant } = this.context.plan.grouping;
    return byCells || byVariant;
  }

  add(batch: Batch): void {
    const { loaded, context } = this;
    const arrivals = this.#arrivals;
    const first = arrivals.rowCount;
    const copied = copyBatch(loaded.core, batch);
    loaded.invalid.watch(batch, arrivals, () => arrivals.scan(copied));
    const byCells = this.#groupsOf(copied, context.plan.grouping.byVariant);
    const { series } = this.#divide(byCells, { copied, table: arrivals });
    const ranges = loaded.rangeTest?.ofArrivals(copied, arrivals, batch.ecosystems);
    this.#store(copied, byCells, this.#summarizer.add(arrivals, first, series, ranges), series);
    this.isScattered ??= series[1] * ROWS_PER_SCATTERED_SERIES >= series[0].length;

    const { footprint, groupFootprint } = loaded.store;
    if (this.readsByteRange && footprint + GROUP_COPIES * groupFootprint > context.memory / context.mostThreads)
      throw new Declined();
  }

  #groupsOf(copied: CopiedRecords, byVariant: boolean): Uint32Array {
    if (!this.#hasKeys) return new Uint32Array(copied.parts.count);
    return this.loaded.store.assignGroups(copied, byVariant ? this.#arrivals : undefined);
  }

  #divide(byCells: Uint32Array, rows: Versions): Groupings {
    return this.divider.divide([byCells, Math.max(1, this.loaded.store.groupCount)], rows);
  }

  /** Stores the `kept` records of a batch, and keeps the store and the table of arrivals small. */
  #store(copied: CopiedRecords, byCells: Uint32Array, kept: Uint32Array, [, seriesCount]: Grouping): void {
    const { store } = this.loaded;
    this.#seriesCount = seriesCount;
    store.append(copied.keep(kept));
    if (this.#hasKeys) store.appendGroups(kept.map((record) => byCells[record]));
    this.#arrivals.makeRoomBeside(this.#summarizer, seriesCount);
    this.#prune();
  }

  part(): CandidatesPart {
    const { store } = this.loaded;
    this.#dropSuperseded();
    return {
      rows: copyPieces(store.encodedRows()),
      divisions: this.divider.divisions(store),
      summaries: this.#summarizer.read(),
    };
  }

  merge(part: CandidatesPart): void {
    const { loaded } = this;
    this.#summarizer.merge(part.summaries, this.divider.adopt(loaded.store, part.divisions));

    const arrivals = this.#arrivals;
    const inRange = loaded.rangeTest ? InRange.Perhaps : InRange.Yes;
    for (const copied of decodePieces(loaded.core, part.rows, keysHaveSchemes(loaded.plan))) {
      const first = arrivals.rowCount;
      arrivals.scan(copied);
      // The key of an encoded row has its variant in it already.
      const byKeys = this.#groupsOf(copied, false);
      const { series } = this.#divide(byKeys, { copied, table: arrivals });
      this.#store(copied, byKeys, this.#summarizer.admitCandidates(arrivals, first, series, inRange), series);
    }
  }

  /** The candidates and their counts, once the input has ended. */
  finish(): CountedList {
    this.#dropSuperseded();
    return this.#counted(this.#stored());
  }

  /** The rows of the store that may yet be in the answer. */
  #rowsToKeep(): Uint32Array {
    const stored = this.#stored();
    const current = this.#current(stored.series);
    // Ranking the rows takes far longer, and is needed only if many tie in their heads.
    const spareRows = Math.min(MOST_SPARE_ROWS, this.context.memory / BYTES_PER_SPARE_ROW);
    const rowsPerSeries = FEW_ROWS_PER_SERIES * Math.max(1, this.context.options.limit);
    if (current && current.length <= rowsPerSeries * stored.series[1] + spareRows) return current;
    return possibleLatestRows(this.#counted(stored), this.loaded.reading, quotaOf(this.loaded, this.context.options));
  }

  /** Drops the candidates that later rows have exceeded, so that they need not be ranked. */
  #dropSuperseded(): void {
    const { store } = this.loaded;
    if (store.rowCount > this.#seriesCount) thinOut(store, this.#current(this.#stored().series));
  }

  /** The candidates that no later row has exceeded. It is undefined if too many are wanted to know that. */
  #current([series]: Grouping): Uint32Array | undefined {
    return this.#summarizer.detail === Detail.Kinds
      ? undefined
      : this.loaded.store.currentCandidates(this.#summarizer, series);
  }

  #stored(): Groupings & { list: PackageList } {
    const list = this.loaded.list('fallback');
    const groupings = this.#divide(list.packages[0], list.parsed);
    return { ...groupings, list: { ...list, packages: groupings.packages } };
  }

  #counted({ list, packages, lines, series }: Groupings & { list: PackageList }): CountedList {
    const numbers = this.divider.packagesOfSeries();
    const packagesOfSeries: Grouping | undefined = numbers && [numbers, packages[1]];
    const counts = {
      words: this.#summarizer.read(),
      series: series[0],
      packagesOfSeries,
      profiles: list.parsed.profiles(),
    };
    return { list, lines, counts };
  }
}
