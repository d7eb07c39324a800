// Brings the input's rows into the core, and keeps count of those that hold no version.

import type { PackageList } from '../bulk/engine.js';
import { firstSchemeOf, readingOfAuto } from '../bulk/latest/schemes.js';
import { type ListScheme, queriesOf, toQuery } from '../bulk/query.js';
import type { CommandCore } from '../core/command.js';
import type { Grouping } from '../core/question.js';
import { Staged } from '../core/staged.js';
import { Store } from '../core/store.js';
import type { Table } from '../core/table.js';
import { type Batch, RowMark, recordCount } from '../io/batch.js';
import type { Scheme } from '../schemes/index.js';
import type { PrereleasePolicy } from '../version/options.js';
import { InvalidRows } from './invalid-rows.js';
import type { InputArgs, QueryArgs } from './shared-args.js';

/** What rows are read under: the scheme that is named, or else one that a file is known to have, or else `auto`. */
export function readingFor(args: InputArgs & QueryArgs, known: Scheme | undefined, needsTags = false): ListScheme {
  if (args.scheme !== 'auto') return args.scheme;
  return known ?? (needsTags ? 'tag' : readingOfAuto(args));
}

/** A batch in the core, with the rows that their registry calls prereleases marked. */
export function stage(core: CommandCore, batch: Batch): Staged {
  const { marks } = batch;
  // Marks cost the core its cache of rows, so it gets none unless one says this.
  const marked = marks?.includes(RowMark.prerelease) || marks?.includes(RowMark.prerelease | RowMark.withdrawn);
  return Staged.of(core, batch, marked ? marks?.map((mark) => Number((mark & RowMark.prerelease) !== 0)) : undefined);
}

export interface IntakeArgs extends InputArgs, QueryArgs {
  /** Whether a flag chose the scheme, and not the user, who then has not asked for strays to count. */
  readonly isSchemeImplied?: boolean;
  /** Whether rows that are only words go unreported. */
  readonly passesOverWords?: boolean;
}

export class Intake {
  readonly store: Store;
  readonly invalid: InvalidRows;

  constructor(
    readonly core: CommandCore,
    private readonly args: IntakeArgs,
    reading: ListScheme,
  ) {
    this.store = new Store(core, reading);
    this.invalid = new InvalidRows(args.invalid, args.scheme === 'auto', args.passesOverWords);
    // A bad range is reported before the work, not after.
    toQuery(args, firstSchemeOf(reading));
  }

  get reading(): ListScheme {
    return this.store.reading as ListScheme;
  }

  /** Adds a batch to the store, and returns its groups if it has any. With `byVariant`, each variant has its own. */
  append(batch: Batch, isGrouped = batch.columns.length > 1, byVariant = false): Grouping | undefined {
    const { store } = this;
    const staged = stage(this.core, batch);
    this.invalid.watch(batch, store, () => store.append(staged));
    return isGrouped && recordCount(batch) > 0 ? this.#group(staged, byVariant) : undefined;
  }

  /** The same for a batch of encoded rows, which were checked before they were encoded. */
  appendDecoded(staged: Staged, isGrouped: boolean): Grouping | undefined {
    this.store.append(staged);
    return isGrouped ? this.#group(staged) : undefined;
  }

  #group(staged: Staged, byVariant = false): Grouping {
    const { store } = this;
    const groups = store.assignGroups(staged, byVariant ? store : undefined);
    store.appendGroups(groups);
    return [groups, store.groupCount];
  }

  /** The rows that are in the store now. `prerelease` is the policy where the flags name none. */
  list(prerelease?: PrereleasePolicy): PackageList<Table> {
    const { store } = this;
    const textOf = (row: number): string => store.versionText(row);
    let packages: Grouping | undefined;
    const query = queriesOf(this.args, prerelease, store.rowCount, textOf, true);
    const hasStrays = this.args.like === undefined;
    return {
      parsed: store,
      // A sort with no groups never asks for these.
      get packages() {
        packages ??= [store.groups(), Math.max(1, store.groupCount)];
        return packages;
      },
      textOf,
      query: this.args.isSchemeImplied ? (scheme) => ({ ...query(scheme), hasStrays }) : query,
    };
  }
}
