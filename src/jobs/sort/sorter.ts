// Puts the store's rows in order, each package's under its own scheme.

import {
  askEachScheme,
  chooseSchemes,
  distinctSchemes,
  PackageSchemes,
  SETTLED_TAGS,
  undottedVersionCount,
} from '../../bulk/latest/schemes.js';
import { Summaries } from '../../bulk/latest/summaries.js';
import { indicesWhere } from '../../bulk/pick.js';
import type { Query } from '../../bulk/query.js';
import type { CopiedRecords } from '../../core/copied-records.js';
import type { Grouping } from '../../core/question.js';
import type { RowList, RowNames } from '../../core/store.js';
import { Detail, Summarizer } from '../../core/summarizer.js';
import type { Batch } from '../../io/batch.js';
import { Trait } from '../../key/traits.js';
import type { Scheme } from '../../schemes/index.js';
import type { Plan } from '../planning/types.js';
import { keysHaveSchemes, type LoadedRows } from '../rows/loaded-rows.js';

export class Sorter {
  /** Counts the rows under `auto`, until their schemes are settled. */
  #summarizer: Summarizer | undefined;
  readonly #plan: Plan;
  /** How many rows that `tag` refuses are read as `vcs`. It is known once the schemes are final. */
  undottedCount = 0;

  constructor(readonly loaded: LoadedRows) {
    this.#plan = loaded.plan;
    if (loaded.reading === 'auto') this.#summarizer = new Summarizer(loaded.core, Detail.Packages);
  }

  /** Whether a later row could still change the order of those before it. */
  get isOpen(): boolean {
    return this.#summarizer !== undefined;
  }

  add(batch: Batch): void {
    this.#count(() => this.loaded.append(batch));
  }

  addDecoded(copied: CopiedRecords): void {
    this.#count(() => this.loaded.appendDecoded(copied));
  }

  /** `append` adds rows to the store, and returns their packages. */
  #count(append: () => Grouping | undefined): void {
    const { store } = this.loaded;
    const first = store.rowCount;
    const packages = append();
    if (!this.#summarizer || store.rowCount === first) return;
    this.#summarizer.add(store, first, packages);
    if (packages) return;
    // Once a long list of one package has a row that is not SemVer, no later row can change its scheme from `tag`.
    const summaries = this.summaries();
    if (summaries.traits(0) & Trait.NotSemver && summaries.versionCount(0) >= SETTLED_TAGS) this.#settleAsTags();
  }

  /** The counts so far. Call this only while `isOpen` is true. */
  summaries(): Summaries {
    return new Summaries((this.#summarizer as Summarizer).read());
  }

  /** The schemes that the rows so far choose. `isRegistry` must be given if they are only part of the input. */
  schemes(isRegistry?: boolean): PackageSchemes {
    if (keysHaveSchemes(this.#plan)) isRegistry = false;
    return this.isOpen ? chooseSchemes('auto', this.summaries(), isRegistry) : new PackageSchemes([this.#scheme]);
  }

  /** The schemes, once the input has ended. If all are tags, reading the store again in place spares a second table. */
  finalSchemes(isRegistry?: boolean): PackageSchemes {
    const schemes = this.schemes(isRegistry);
    if (this.isOpen && schemes.used.includes('vcs'))
      this.undottedCount = undottedVersionCount('auto', this.summaries());
    if (this.isOpen && !keysHaveSchemes(this.#plan) && schemes.used.every((scheme) => scheme === 'tag'))
      this.#settleAsTags();
    return schemes;
  }

  get #scheme(): Scheme {
    return this.loaded.reading as Scheme;
  }

  #settleAsTags(): void {
    this.loaded.store.switchToTags();
    this.#summarizer = undefined;
  }

  /**
   * Whether `rowsToKeep` is sure to hold the answer. With groups, a package's scheme may decide how many of its rows
   * take part, and so which of a later package's rows are within the limit.
   */
  get canPrune(): boolean {
    const { grouping, query, unique } = this.#plan;
    const takesAll = query.range === undefined && (query.prerelease ?? 'include') === 'include' && !unique;
    return !this.isOpen || !grouping.byCells || takesAll;
  }

  /**
   * Whether prereleases are left out under `--prerelease fallback`, which they are if any row that takes part is a
   * release.
   */
  dropsPrereleases(schemes: PackageSchemes): boolean {
    if (this.#plan.query.prerelease !== 'fallback') return false;
    const list = this.loaded.list();
    const [ranks] = askEachScheme(list, schemes, (table, query) => [table.ranks(this.#query(query, true))]);
    return ranks.some((rank) => rank >= 0);
  }

  /** The first `limit` rows in order, each followed by the separator, and how many that is. */
  written(
    schemes: PackageSchemes,
    dropsPrereleases: boolean,
    limit: number | undefined,
  ): { count: number; chunks: Iterable<Uint8Array> } {
    const rows = this.#sorted(schemes, dropsPrereleases);
    const count = Math.min(rows.count, limit ?? rows.count);
    return { count, chunks: this.loaded.store.joined({ ...rows, count }, this.#plan.output.separator) };
  }

  /** All of the store's rows that take part, in order. */
  #sorted(schemes: PackageSchemes, dropsPrereleases: boolean): RowList {
    const list = this.loaded.list();
    const queryOf = (scheme: Scheme): Query => this.#query(list.query(scheme), dropsPrereleases);
    const { store } = this.loaded;
    const [scheme] = schemes.used;
    const names = this.names();
    const isPlain = !this.#plan.grouping.byCells && !names?.numbers && !store.hasTieKeys;
    if (!isPlain && (list.named || schemes.used.length > 1 || store.traits & Trait.VcsOnly)) {
      const [ranks] = askEachScheme(list, schemes, (table, query) => [
        store.ranksToSort(table, this.#query(query, dropsPrereleases)),
      ]);
      return store.sortedInGroups(ranks, queryOf(scheme), names);
    }
    const table = store.under(scheme, undefined, list.textOf);
    return isPlain
      ? store.sorted(table, queryOf(scheme), names !== undefined)
      : store.sortedInGroups(table, queryOf(scheme), names);
  }

  /** The rows that may yet be among the first `limit`, whatever the later rows are. */
  rowsToKeep(limit: number): Uint32Array {
    const { store, reading } = this.loaded;
    const isKept = new Uint8Array(store.rowCount);
    // A later release may exclude the prereleases that now fill the limit, so the rows are chosen both with and without
    // them.
    const policies = this.#plan.query.prerelease === 'fallback' ? [false, true] : [false];
    for (const scheme of distinctSchemes(reading, store)) {
      for (const dropsPrereleases of policies) {
        const { pointer, count } = this.#sorted(new PackageSchemes([scheme]), dropsPrereleases);
        for (const row of store.toArray({ pointer, count: Math.min(count, limit) })) isKept[row] = 1;
      }
    }
    for (const row of this.#firstUndotted(limit)) isKept[row] = 1;
    return indicesWhere(isKept.length, (row) => isKept[row] === 1);
  }

  /**
   * The first rows of each package that only `vcs` reads. If rows with no version are skipped, any of these may move up
   * into the limit, as an earlier package turns out not to be `vcs`.
   */
  #firstUndotted(limit: number): Uint32Array {
    const { store } = this.loaded;
    const mayMove = this.isOpen && this.#plan.grouping.byCells && this.#plan.query.invalid === 'skip';
    if (!mayMove || !(store.traits & Trait.VcsOnly)) return new Uint32Array();
    const rows = store.toArray(this.#sorted(new PackageSchemes(['vcs']), false));
    const [profiles, groups, counts] = [store.profiles(), store.groups(), new Uint32Array(store.groupCount)];
    return rows.filter((row) => counts[groups[row]]++ < limit && profiles[row] & Trait.VcsOnly);
  }

  #query(query: Query, dropsPrereleases: boolean): Query {
    return { ...query, prerelease: dropsPrereleases || query.prerelease === 'exclude' ? 'exclude' : 'include' };
  }

  /** The numbers of the rows' names, for -u, which keeps one row of each version and name. */
  names(): RowNames | undefined {
    return this.#plan.unique && this.loaded.uniqueNames();
  }
}
