// The race for each group's latest rows, among those in a store that is pruned as it fills.

import { Census } from '../bulk/census.js';
import { Subgroups } from '../bulk/joins.js';
import { type Doubt, doubtsOfScheme, judge } from '../bulk/judge.js';
import { type Grouping, preferencesOf, standingsOf } from '../bulk/latest.js';
import { leaders, type Preferences, type Standings } from '../bulk/leaders.js';
import type { Query } from '../bulk/query.js';
import { epochOf, type Parts } from '../key/parts.js';
import { readParts } from '../schemes/index.js';
import { nameOf } from '../version/family.js';
import type { Arguments } from './arguments.js';
import type { Intake } from './intake.js';

/** The ways in which some rows are grouped. */
interface Draw {
  /** Those among which a row may be a stray. */
  readonly packages: Grouping;
  /** Those that each have leaders: the packages, or their release lines. */
  readonly groups: Grouping;
}

export interface Result {
  readonly query: Query;
  /** Strays take no part in them. */
  readonly standings: Standings;
  readonly leaders: Uint32Array;
  readonly doubts: readonly Doubt[];
}

export class Contest {
  /** Of the packages, where strays are to be judged. */
  readonly #census: Census | undefined;
  /** Which kinds of row are strays is not known until the end, so until then each kind in a group has its own heat. */
  readonly #heats: Census | undefined;
  readonly #prefixes: Subgroups | undefined;
  readonly #lines: Subgroups | undefined;
  /** The rows before this one have been admitted. */
  #admitted = 0;

  constructor(
    private readonly intake: Intake,
    private readonly args: Arguments,
  ) {
    const by = (labelOf: (parts: Parts) => string): Subgroups =>
      new Subgroups((text) => labelOf(readParts(text, intake.scheme)));
    const lineOf = (parts: Parts): string =>
      `${epochOf(parts)} ${[...parts.segments, 0, 0].slice(0, args.lineSegments)}`;
    if (args.byPrefix) this.#prefixes = by(({ prefix }) => nameOf(prefix));
    if (args.lineSegments > 0) this.#lines = by(lineOf);
    if (intake.query().hasStrays) this.#census = new Census();
    this.#heats = this.#census && this.#lines ? new Census() : this.#census;
  }

  /** Call after each batch. Counts its rows, and where only one of each group is wanted, drops most at once. */
  admit(): void {
    const { store, lastInvalidCount } = this.intake;
    const { limit = 1, range, isInverted } = this.args;
    const start = this.#admitted;
    const { packages, groups } = this.#draw(start);
    let heats = groups;
    if (this.#census && this.#heats) {
      const rows = [store.profiles(start), store.invalidRows(lastInvalidCount).map((row) => row - start)] as const;
      const cohorts = this.#census.add(...packages, ...rows);
      heats = [this.#lines ? this.#heats.cohortsOf(...groups, ...rows) : cohorts, this.#heats.cohortCount];
    }
    if (limit === 1 && range === undefined && !isInverted) store.dropOutranked(start, ...heats);
    this.#admitted = store.rowCount;
  }

  /** The rows that may yet be in the answer. */
  survivors(): Uint32Array {
    const { standings, preferences } = this.#field();
    const apart = this.#heats ? inCohorts(standings, this.#heats, this.intake.store.invalidRows()) : standings;
    // The judge needs the best of each kind, however few rows are asked for.
    return leaders(apart, preferences, Math.max(this.args.limit ?? 1, 1), this.args.isUnique);
  }

  /** Call once the store has been pruned. */
  renumber(): void {
    this.#admitted = this.intake.store.rowCount;
  }

  result(): Result {
    const { store, hasChosenSemver } = this.intake;
    const { query, packages, preferences, standings: all } = this.#field();
    let [standings, doubts] = [all, [] as readonly Doubt[]];
    if (this.#census) {
      const judged = { ...all, groups: packages[0], groupCount: packages[1] };
      const verdict = judge(
        judged,
        preferences,
        this.#census,
        inCohorts(judged, this.#census, store.invalidRows()).groups,
      );
      standings = { ...all, ranks: verdict.ranks };
      // With an answer for each release line, a jump between lines is no doubt.
      doubts = verdict.doubts.filter(({ reason }) => !this.#lines || reason !== 'jump');
    }
    if (hasChosenSemver)
      doubts = [...doubts, ...doubtsOfScheme(standings, preferences, (row) => store.versionText(row))];
    return {
      query,
      standings,
      doubts,
      leaders: leaders(standings, preferences, this.args.limit ?? 1, this.args.isUnique),
    };
  }

  #field(): { query: Query; packages: Grouping; standings: Standings; preferences: Preferences } {
    const { store } = this.intake;
    const query = this.intake.query({}, 'fallback');
    const { packages, groups } = this.#draw(0);
    return {
      query,
      packages,
      standings: standingsOf(store, query, groups),
      preferences: preferencesOf(query, (row) => store.versionText(row)),
    };
  }

  #draw(start: number): Draw {
    const { store } = this.intake;
    const textOf = (row: number): string | undefined => store.versionText(start + row) || undefined;
    const byCells = store.groups(start) ?? new Uint32Array(store.rowCount - start);
    const packages = this.#prefixes?.split(byCells, textOf) ?? [byCells, Math.max(1, store.groupCount)];
    return { packages, groups: this.#lines?.split(packages[0], textOf) ?? packages };
  }
}

function inCohorts(standings: Standings, census: Census, invalid: Uint32Array): Standings {
  const groups = census.cohortsOf(standings.groups, standings.groupCount, standings.profiles, invalid);
  return { ...standings, groups, groupCount: census.cohortCount };
}
