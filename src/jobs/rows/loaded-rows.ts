// The rows that a job has loaded into the core, and the count of those that hold no version.

import type { NamedSchemes, PackageList } from '../../bulk/engine.js';
import { firstSchemeOf } from '../../bulk/latest/schemes.js';
import { namesOf, type Prefixes } from '../../bulk/prefixes.js';
import { type ListScheme, type Query, queriesOf, toQuery } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import type { Grouping } from '../../core/question.js';
import { Store } from '../../core/store.js';
import { type Batch, RowMark, recordCount } from '../../io/batch.js';
import { Trait } from '../../key/traits.js';
import type { Notes } from '../../notes/notes.js';
import { DESCRIPTORS, SCHEMES, type Scheme } from '../../schemes/index.js';
import { memoized } from '../../text/memoized.js';
import type { PrereleasePolicy } from '../../version/options.js';
import type { Context } from '../job.js';
import { rangeTest } from '../planning/range-grammar.js';
import { haveOneOrder } from '../planning/select.js';
import type { Plan } from '../planning/types.js';
import { type InvalidOptions, InvalidRows } from './invalid-rows.js';

/** Whether the key of each row's group ends in the scheme that the row is read under. */
export const keysHaveSchemes = ({ rows }: Plan): boolean => rows.ecosystemCell === 'group and scheme';

export function invalidRowsOf({ query }: Plan, notes: Notes, options?: LoadOptions): InvalidRows {
  return new InvalidRows(notes, { ...options, policy: query.invalid, needsAdvice: query.scheme === 'auto' });
}

/** A batch in the core, with the rows that their registry calls prereleases marked. */
export function copyBatch(core: CommandCore, batch: Batch): CopiedRecords {
  const { marks } = batch;
  // The core cannot cache rows that are marked, so it is given marks only if some row is marked as a prerelease.
  const marked = marks?.some((mark) => mark & RowMark.prerelease);
  return CopiedRecords.of(
    core,
    batch,
    marked ? marks?.map((mark) => Number((mark & RowMark.prerelease) !== 0)) : undefined,
  );
}

export interface LoadOptions extends Pick<InvalidOptions, 'isSelective' | 'key'> {
  /** What these rows are read under, if the plan's own reading has been narrowed for them. */
  readonly reading?: ListScheme;
}

export class LoadedRows {
  readonly core: CommandCore;
  readonly plan: Plan;
  readonly store: Store;
  readonly invalid: InvalidRows;
  /** For the rows of each implied scheme, whether --range holds a version. */
  readonly #rangeTests = memoized((scheme: Scheme) => {
    const { query, rangeSchemes } = this.plan;
    return rangeTest(query.range as string, rangeSchemes[scheme] ?? scheme, query.prerelease === 'include');
  });

  constructor(
    { core, plan }: Context,
    readonly notes: Notes,
    options: LoadOptions = {},
  ) {
    [this.core, this.plan] = [core, plan];
    this.store = new Store(core, options.reading ?? plan.reading);
    this.invalid = invalidRowsOf(plan, notes, options);
    // A bad range is reported before the work, not after.
    this.list().query(firstSchemeOf(this.reading));
  }

  get reading(): ListScheme {
    return this.store.reading as ListScheme;
  }

  /** Adds a batch to the store, and returns its groups if it has any. With `byVariant`, each variant has its own. */
  append(batch: Batch, isGrouped = batch.columns.length > 1, byVariant = false): Grouping | undefined {
    const { store } = this;
    const copied = copyBatch(this.core, batch);
    this.invalid.watch(batch, store, () => store.append(copied));
    return isGrouped && recordCount(batch) > 0 ? this.#group(copied, byVariant) : undefined;
  }

  /** As `append`, for rows that were decoded. They were checked before they were encoded. */
  appendDecoded(copied: CopiedRecords): Grouping | undefined {
    this.store.append(copied);
    return this.plan.grouping.byCells ? this.#group(copied) : undefined;
  }

  #group(copied: CopiedRecords, byVariant = false): Grouping {
    const { store } = this;
    const groups = store.assignGroups(copied, byVariant ? store : undefined);
    store.appendGroups(groups);
    return [groups, store.groupCount];
  }

  /** The rows that are in the store now. `prerelease` is the policy where the flags name none. */
  list(prerelease?: PrereleasePolicy): PackageList<Store> {
    const { store } = this;
    const textOf = (row: number): string => store.versionText(row);
    let packages: Grouping | undefined;
    let named: NamedSchemes | undefined;
    const query = memoized((scheme: Scheme) => this.#query(scheme, prerelease));
    const findNamed = (): NamedSchemes | undefined =>
      keysHaveSchemes(this.plan) ? this.#named(prerelease) : undefined;
    return {
      parsed: store,
      // These two are lazy, since a sort with no groups never needs them.
      get packages() {
        packages ??= [store.groups(), Math.max(1, store.groupCount)];
        return packages;
      },
      get named() {
        named ??= findNamed();
        return named;
      },
      textOf,
      query,
    };
  }

  /** Under -u, a number for what else each row of the store must share with an equal version to repeat it. */
  numberNames(prefixes: Prefixes, profiles = (): Uint32Array => this.store.profiles()): Uint32Array | undefined {
    const { store, plan } = this;
    const hasPrefixes = plan.unique !== 'nothing' && (store.traits & Trait.Prefixed) !== 0;
    const names = hasPrefixes ? namesOf(profiles(), (row) => store.versionText(row)) : undefined;
    if (plan.unique !== 'rest of line') return prefixes.numberNames(names);
    const restOf = (row: number): string => store.rowText(row).replace(store.versionText(row), '').trim();
    return prefixes.numberNames(Array.from({ length: store.rowCount }, (_, row) => restOf(row) || names?.[row]));
  }

  /** Adds the note about a --range that other tools would read otherwise, if these rows have no known scheme. */
  reportRange(): void {
    const { reading, plan, notes } = this;
    const isKnown = reading !== 'auto' && DESCRIPTORS[reading].ecosystem;
    if (plan.isRangeAmbiguous && !isKnown && !notes.first('ambiguous-flag')) notes.add('ambiguous-flag');
  }

  #query(scheme: Scheme, prerelease: PrereleasePolicy | undefined): Query {
    const { store, plan } = this;
    const textOf = (row: number): string => store.versionText(row);
    const ofRange = plan.rangeSchemes[scheme] ?? scheme;
    // The keys of a range serve every scheme that has the same order.
    if (!haveOneOrder(scheme, ofRange))
      return { ...toQuery({ ...plan.query, range: undefined }, scheme, prerelease), mask: this.#inRange(() => scheme) };
    const query = { ...queriesOf(plan.query, prerelease, store.rowCount, textOf, true)(ofRange), scheme };
    return plan.schemeSource === 'grouping' ? { ...query, hasStrays: plan.query.like === undefined } : query;
  }

  #named(prerelease: PrereleasePolicy | undefined): NamedSchemes {
    const numbers = this.store.schemeNumbers();
    const { range, ...options } = this.plan.query;
    const query = (): Query => ({
      ...toQuery(options, 'semver', prerelease),
      mask: range === undefined ? undefined : this.#inRange((row) => SCHEMES[numbers[row] - 1]),
    });
    return { numbers, query };
  }

  /** 1 for each row that has a scheme and that --range holds. */
  #inRange(schemeOf: (row: number) => Scheme | undefined): Uint8Array {
    return new Uint8Array(this.store.rowCount).map((_, row) => {
      const scheme = schemeOf(row);
      return Number(scheme !== undefined && this.#rangeTests(scheme)(this.store.versionText(row)));
    });
  }
}
