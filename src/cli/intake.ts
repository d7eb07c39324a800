// Brings the input's rows into the core, and keeps count of those that hold no version.

import type { PackageList } from '../bulk/engine.js';
import { firstSchemeOf, readingOfAuto } from '../bulk/latest/schemes.js';
import { type ListOptions, type ListScheme, queriesOf, toQuery } from '../bulk/query.js';
import type { CommandCore } from '../core/command.js';
import type { Grouping } from '../core/question.js';
import { Staged } from '../core/scanned-table.js';
import { Store } from '../core/store.js';
import type { Table } from '../core/table.js';
import { type Batch, RowMark, recordCount } from '../io/batch.js';
import type { Scheme } from '../schemes/index.js';
import type { PrereleasePolicy } from '../version/range.js';
import { InvalidRows } from './invalid-rows.js';
import type { InputArgs, QueryArgs } from './shared-args.js';

/** What rows are read under: the scheme that is named, or else one that a file is known to have, or else `auto`. */
export function readingFor(args: InputArgs & QueryArgs, known: Scheme | undefined, needsTags = false): ListScheme {
  if (args.scheme !== 'auto') return args.scheme;
  return known ?? (needsTags ? 'tag' : readingOfAuto(args));
}

export class Intake {
  readonly store: Store;
  readonly invalid: InvalidRows;

  constructor(
    readonly core: CommandCore,
    private readonly args: InputArgs & QueryArgs,
    reading: ListScheme,
  ) {
    this.store = new Store(core, reading);
    this.invalid = new InvalidRows(args.invalid, args.scheme === 'auto');
    // A bad range is reported before the work, not after.
    toQuery(args, firstSchemeOf(reading));
  }

  get reading(): ListScheme {
    return this.store.reading as ListScheme;
  }

  stage(batch: Batch): Staged {
    return new Staged(
      this.core,
      batch,
      batch.marks?.map((marks) => Number((marks & RowMark.prerelease) !== 0)),
    );
  }

  /** Adds a batch to the store, and returns its groups if it has any. */
  append(batch: Batch): Grouping | undefined {
    const { store } = this;
    const staged = this.stage(batch);
    this.invalid.watch(batch, store, () => store.append(staged));
    if (batch.columns.length === 1 || recordCount(batch) === 0) return undefined;
    const groups = store.assignGroups(staged);
    store.appendGroups(groups);
    return [groups, store.groupCount];
  }

  /** The rows that are in the store now. `prerelease` is the policy where the flags name none. */
  list(prerelease?: PrereleasePolicy, overrides: ListOptions = {}): PackageList<Table> {
    const { store } = this;
    const textOf = (row: number): string => store.versionText(row);
    let packages: Grouping | undefined;
    return {
      parsed: store,
      // A sort with no groups never asks for these.
      get packages() {
        packages ??= [store.groups(), Math.max(1, store.groupCount)];
        return packages;
      },
      textOf,
      query: queriesOf({ ...this.args, ...overrides }, prerelease, store.rowCount, textOf, true),
    };
  }
}
