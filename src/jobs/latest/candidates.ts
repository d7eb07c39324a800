// Keeps the rows that may be the latest while the input streams. Each batch is counted, and most of its rows are then
// dropped.

import type { PackageList } from '../../bulk/engine.js';
import { detailFor, possibleLatestRows } from '../../bulk/latest/latest.js';
import { firstSchemeOf } from '../../bulk/latest/schemes.js';
import type { SeriesList } from '../../bulk/latest/series.js';
import type { CopiedRecords } from '../../core/copied-records.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import { MergingSummarizer } from '../../core/merging-summarizer.js';
import type { Grouping } from '../../core/question.js';
import { ScannedTable } from '../../core/scanned-table.js';
import { Detail, type SummaryWords } from '../../core/summarizer.js';
import type { Batch } from '../../io/batch.js';
import type { Context } from '../job.js';
import { copyBatch, keysHaveSchemes, type LoadedRows } from '../rows/loaded-rows.js';
import { pruner, thinOut } from '../rows/memory.js';
import { Declined } from '../threads/declined.js';
import { type GroupedRows, type LatestOptions, quotaOf } from './answer.js';
import type { Divider, SubgroupExamples } from './divider.js';
import { SeriesFinder } from './series-finder.js';

/**
 * The table of arriving rows is emptied at this size. That visits every summary, so with many series it waits longer.
 */
const ARRIVALS_BYTES = 4 << 20;
const ARRIVALS_BYTES_PER_SERIES = 32;
/**
 * Rows are ranked, to drop more of them, only if there are more than this many for each series, plus some spare rows
 * that grow with -S.
 */
const FEW_ROWS_PER_SERIES = 3;
const BYTES_PER_SPARE_ROW = 1 << 12;
const MOST_SPARE_ROWS = 1 << 14;
/** With its summaries, a group takes about this many times as much memory as its key does. */
const GROUP_COPIES = 3;

/**
 * Three ways to group the rows: by package, by the group that gets one answer, and by the series that has one summary.
 */
interface Groupings {
  readonly packages: Grouping;
  readonly groups: Grouping;
  readonly series: Grouping;
}

export interface CandidatesPart {
  /** The store's groups and rows, encoded. */
  readonly groups: readonly Uint8Array[];
  readonly rows: readonly Uint8Array[];
  readonly examples: SubgroupExamples;
  readonly series: SeriesList | undefined;
  readonly summaries: SummaryWords;
}

export class Candidates {
  /** The versions of the latest batches. Only a candidate's text is copied on to the store. */
  readonly #arrivals: ScannedTable;
  readonly #summarizer: MergingSummarizer;
  readonly #finder: SeriesFinder;
  readonly #prune: () => void;

  /** `readsByteRange` says that it reads one byte range, and that its part will be merged into another thread's. */
  constructor(
    private readonly context: Context<LatestOptions>,
    private readonly loaded: LoadedRows,
    private readonly divider: Divider,
    private readonly readsByteRange: boolean,
  ) {
    const { core, reading, plan } = loaded;
    const query = loaded.list('fallback').query(firstSchemeOf(reading));
    this.#finder = new SeriesFinder(core, loaded.store, query.hasStrays && !plan.grouping.byPrefix);
    this.#arrivals = new ScannedTable(core, reading);
    const detail = context.options.limit === 1 && plan.query.range === undefined ? detailFor(query) : Detail.Kinds;
    this.#summarizer = new MergingSummarizer(core, detail, query);
    this.#prune = pruner(loaded.store, context.memory / context.mostThreads, () => this.#rowsToKeep());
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
    const { refused } = loaded.invalid.watch(batch, arrivals, () => arrivals.scan(copied));
    const invalid = new Set(this.divider.divides ? refused : []);
    const byCells = this.#groupsOf(copied, context.plan.grouping.byVariant);
    const { series } = this.#divide(
      byCells,
      (record) => (invalid.has(record) ? '' : copied.versionText(record)),
      copied,
    );
    this.#store(copied, byCells, this.#summarizer.add(arrivals, first, series), series);

    const { footprint, groupFootprint } = loaded.store;
    if (this.readsByteRange && footprint + GROUP_COPIES * groupFootprint > context.memory / context.mostThreads)
      throw new Declined();
  }

  #groupsOf(copied: CopiedRecords, byVariant: boolean): Uint32Array {
    if (!this.#hasKeys) return new Uint32Array(copied.parts.count);
    return this.loaded.store.assignGroups(copied, byVariant ? this.#arrivals : undefined);
  }

  /** Groups the rows of the store, or with `copied` the records that have just arrived. */
  #divide(byCells: Uint32Array, textOf: (row: number) => string, copied?: CopiedRecords): Groupings {
    const { packages, groups } = this.divider.divide([byCells, Math.max(1, this.loaded.store.groupCount)], textOf);
    return { packages, groups, series: this.#finder.split(groups, copied && [copied, this.#arrivals]) };
  }

  /** Stores the `kept` records of a batch, and keeps the store and the table of arrivals small. */
  #store(copied: CopiedRecords, byCells: Uint32Array, kept: Uint32Array, [, seriesCount]: Grouping): void {
    const { store, reading } = this.loaded;
    store.append(copied.keep(kept));
    if (this.#hasKeys) store.appendGroups(kept.map((record) => byCells[record]));
    if (this.#arrivals.bytes > ARRIVALS_BYTES + ARRIVALS_BYTES_PER_SERIES * seriesCount)
      this.#arrivals.clear(reading, this.#summarizer);
    this.#prune();
  }

  part(): CandidatesPart {
    const { store } = this.loaded;
    this.#dropSuperseded();
    return {
      groups: copyPieces(store.encodedGroups()),
      rows: copyPieces(store.encodedRows()),
      examples: this.divider.examples,
      series: this.#finder.series.list,
      summaries: this.#summarizer.read(),
    };
  }

  merge(part: CandidatesPart): void {
    const { loaded } = this;
    // The other thread numbered its groups and their parts in its own way.
    const byCells = this.#hasKeys ? loaded.store.addGroups(part.groups) : Uint32Array.of(0);
    const [groups, groupCount] = this.divider.adopt([byCells, Math.max(1, loaded.store.groupCount)], part.examples);
    const ofSeries = part.series ? Uint32Array.from(part.series.groups, (group) => groups[group]) : groups;
    const series = this.#finder.series.splitByNames([ofSeries, groupCount], part.series?.names);
    this.#summarizer.merge(part.summaries, series);

    const arrivals = this.#arrivals;
    for (const copied of decodePieces(loaded.core, part.rows, keysHaveSchemes(loaded.plan))) {
      const first = arrivals.rowCount;
      arrivals.scan(copied);
      // The key of an encoded row has its variant in it already.
      const byKeys = this.#groupsOf(copied, false);
      const { series } = this.#divide(byKeys, (record) => copied.versionText(record), copied);
      this.#store(copied, byKeys, this.#summarizer.admitCandidates(arrivals, first, series), series);
    }
  }

  /** The candidates and their counts, once the input has ended. */
  finish(): GroupedRows {
    this.#dropSuperseded();
    return this.#counted(this.#stored());
  }

  /** The rows of the store that may yet be in the answer. */
  #rowsToKeep(): Uint32Array {
    const stored = this.#stored();
    const current = this.#current(stored.series);
    // Ranking the rows takes far longer, and is needed only if many tie in their heads.
    const spareRows = Math.min(MOST_SPARE_ROWS, this.context.memory / BYTES_PER_SPARE_ROW);
    if (current && current.length <= FEW_ROWS_PER_SERIES * stored.series[1] + spareRows) return current;
    const { list, counts } = this.#counted(stored);
    return possibleLatestRows(list, this.loaded.reading, counts, quotaOf(this.loaded, this.context.options));
  }

  /** Drops the candidates that later rows have exceeded, so that they need not be ranked. */
  #dropSuperseded(): void {
    const current = this.#current(this.#stored().series);
    if (current) thinOut(this.loaded.store, current);
  }

  /** The candidates that no later row has exceeded. It is undefined if more than the one latest row is wanted. */
  #current([series]: Grouping): Uint32Array | undefined {
    return this.#summarizer.detail === Detail.Kinds
      ? undefined
      : this.loaded.store.currentCandidates(this.#summarizer, series);
  }

  #stored(): Groupings & { list: PackageList } {
    const list = this.loaded.list('fallback');
    const groupings = this.#divide(list.packages[0], list.textOf);
    return { ...groupings, list: { ...list, packages: groupings.packages } };
  }

  #counted({ list, packages, groups, series }: Groupings & { list: PackageList }): GroupedRows {
    const [ofSeries, ofGroups] = [this.#finder.series.list?.groups, this.divider.packageOfGroups];
    const numbers = ofSeries && ofGroups ? ofSeries.map((group) => ofGroups[group]) : (ofSeries ?? ofGroups);
    const packagesOfSeries: Grouping | undefined = numbers && [Uint32Array.from(numbers), packages[1]];
    const counts = {
      words: this.#summarizer.read(),
      series: series[0],
      packagesOfSeries,
      profiles: list.parsed.profiles(),
    };
    return { list, groups, counts };
  }
}
