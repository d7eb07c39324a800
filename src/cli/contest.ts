// The race for each group's latest rows, among those in a store that is pruned as it fills.

import { Census } from '../bulk/census.js';
import { Subgroups } from '../bulk/joins.js';
import { type Doubt, judge } from '../bulk/judge.js';
import { type Grouping, preferencesOf, standingsOf } from '../bulk/latest.js';
import { leaders, type Preferences, type Standings } from '../bulk/leaders.js';
import type { Query } from '../bulk/query.js';
import { Trait } from '../key/marks.js';
import { epochOf } from '../key/parts.js';
import { readParts } from '../schemes/index.js';
import { nameOf } from '../version/family.js';
import type { Arguments } from './arguments.js';
import type { Intake } from './intake.js';

/** The rows of the store as they stand, with each one's cohort if strays are to be judged. */
interface Field {
  readonly query: Query;
  readonly standings: Standings;
  readonly preferences: Preferences;
  readonly cohorts: Uint32Array | undefined;
}

export class Contest {
  readonly #census = new Census();
  /** The rows before this one have been admitted. */
  #admitted = 0;
  readonly #subgroups: Subgroups | undefined;

  constructor(
    private readonly intake: Intake,
    private readonly args: Arguments,
  ) {
    if (args.byPrefix || args.lineSegments > 0) this.#subgroups = new Subgroups((text) => this.#labelOf(text));
  }

  /** Call after each batch. Counts its rows, and where only one of each group is wanted, drops most at once. */
  admit(): void {
    const { store } = this.intake;
    const { limit = 1, range, isInverted, scheme, like } = this.args;
    const start = this.#admitted;
    let [heats, heatCount] = this.#grouping(start);
    if (scheme === 'auto' && like === undefined) {
      const invalid = store.invalidRows(this.intake.lastInvalidCount).map((row) => row - start);
      heats = this.#census.add(heats, heatCount, store.profiles(start), invalid);
      heatCount = this.#census.cohortCount;
    }
    if (limit === 1 && range === undefined && !isInverted) store.dropOutranked(start, heats, heatCount);
    this.#admitted = store.rowCount;
  }

  /** The rows that may yet be in the answer. Which kinds are strays is not known until the end, so each keeps its own. */
  survivors(): Uint32Array {
    const { standings, preferences, cohorts } = this.#field();
    const apart = cohorts ? { ...standings, groups: cohorts, groupCount: this.#census.cohortCount } : standings;
    // The judge needs the best of each kind, however few rows are asked for.
    return leaders(apart, preferences, Math.max(this.args.limit ?? 1, 1), this.args.isUnique);
  }

  /** Call once the store has been pruned. */
  renumber(): void {
    this.#admitted = this.intake.store.rowCount;
  }

  /** The leaders, or with `--invert` the rows behind them. */
  result(): { rows: Uint32Array; hasLeaders: boolean; doubts: readonly Doubt[] } {
    const { query, standings: all, preferences, cohorts } = this.#field();
    const { ranks, doubts } = cohorts
      ? judge(all, preferences, this.#census, cohorts)
      : { ranks: all.ranks, doubts: [] };
    const standings = { ...all, ranks };
    const rows = leaders(standings, preferences, this.args.limit ?? 1, this.args.isUnique);
    return {
      rows: this.args.isInverted ? this.#behind(rows, standings, query) : rows,
      hasLeaders: rows.length > 0,
      doubts,
    };
  }

  #field(): Field {
    const { store } = this.intake;
    const query = this.intake.query({}, 'fallback');
    const standings = standingsOf(store, query, this.#grouping());
    const { groups, groupCount, profiles } = standings;
    const cohorts = query.hasStrays
      ? this.#census.cohortsOf(groups, groupCount, profiles, store.invalidRows())
      : undefined;
    return { query, standings, preferences: preferencesOf(query, (row) => store.versionText(row)), cohorts };
  }

  #grouping(start = 0): Grouping {
    const { store } = this.intake;
    const groups = store.groups(start) ?? new Uint32Array(store.rowCount - start);
    if (!this.#subgroups) return [groups, Math.max(1, store.groupCount)];
    return this.#subgroups.split(groups, (row) => store.versionText(start + row) || undefined);
  }

  #labelOf(text: string): string {
    const parts = readParts(text, this.intake.scheme);
    const line = Array.from({ length: this.args.lineSegments }, (_, i) => parts.segments[i] ?? 0);
    return `${this.args.byPrefix ? nameOf(parts.prefix) : ''}\n${line.length > 0 ? epochOf(parts) : ''} ${line}`;
  }

  /** In input order, the rows that are older than every leader of their group. Another image of a release is not. */
  #behind(kept: Uint32Array, { ranks, profiles, groups, groupCount }: Standings, query: Query): Uint32Array {
    const releaseRanks = query.build
      ? ranks
      : this.intake.store.releaseRanks({ ...query, descending: true, prerelease: 'include' });
    const oldestKept = new Int32Array(groupCount).fill(-1);
    for (const row of kept) oldestKept[groups[row]] = row;
    const stageOf = (row: number): number => profiles[row] & Trait.Prerelease;
    const rows = new Uint32Array(ranks.length);
    let count = 0;
    for (let row = 0; row < ranks.length; row++) {
      const oldest = oldestKept[groups[row]];
      if (oldest < 0 || ranks[row] <= ranks[oldest]) continue;
      if (releaseRanks[row] > releaseRanks[oldest] || stageOf(row) > stageOf(oldest)) rows[count++] = row;
    }
    return rows.subarray(0, count);
  }
}
