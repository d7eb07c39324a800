// The rows that a job has loaded into the core, and the count of those that hold no version.

import { ListTexts, Numbering } from '../../bulk/distinct.js';
import type { NamedSchemes, PackageList } from '../../bulk/engine.js';
import { prefixesOf } from '../../bulk/latest/counts.js';
import { firstSchemeOf } from '../../bulk/latest/schemes.js';
import { type ListScheme, type Query, queriesOf, toQuery } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Aspect, Dictionary } from '../../core/dictionary.js';
import type { Grouping } from '../../core/question.js';
import { type RowNames, Store } from '../../core/store.js';
import { type Batch, RowMark, recordCount } from '../../io/batch.js';
import type { Notes } from '../../notes/notes.js';
import { DESCRIPTORS, SCHEMES, type Scheme } from '../../schemes/index.js';
import { memoized } from '../../text/memoized.js';
import type { PrereleasePolicy } from '../../version/options.js';
import type { Context } from '../job.js';
import { haveOneOrder } from '../planning/select.js';
import type { Plan } from '../planning/types.js';
import { type InvalidOptions, InvalidRows } from './invalid-rows.js';
import { RangeTest } from './range-test.js';

/** Whether the key of each row's group ends in the scheme that the row is read under. */
export const keysHaveSchemes = ({ rows }: Plan): boolean => rows.ecosystemCell === 'group and scheme';

/** Whether further columns of -k break the ties between equal versions. */
export const hasTieKeys = ({ rows }: Plan): boolean => rows.areTiesDescending.length > 0;

/** Whether the latest passes over strays, as it does wherever the user has named neither a scheme nor a family. */
export const hasStrays = ({ query, schemeSource }: Plan): boolean =>
  (query.scheme === 'auto' || schemeSource === 'grouping') && query.like === undefined;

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
  /** It is undefined if there is no --range. */
  readonly rangeTest: RangeTest | undefined;
  #prefixes: Dictionary | undefined;
  readonly #rests = new Numbering<string | number>();

  constructor(
    { core, plan }: Context,
    readonly notes: Notes,
    options: LoadOptions = {},
  ) {
    [this.core, this.plan] = [core, plan];
    this.store = new Store(core, options.reading ?? plan.reading, hasTieKeys(plan));
    this.invalid = invalidRowsOf(plan, notes, options);
    if (plan.query.range !== undefined) this.rangeTest = new RangeTest(core, plan, plan.query.range);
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
      tieRanks: () => store.tieRanks(),
      numberPrefixes: () => this.#names.number(store),
      groupBy: (aspect) => {
        // An ecosystem's scheme may find other numbers in a text that has a name. Under `semver` such a text stays
        // whole.
        const reading = keysHaveSchemes(this.plan) ? 'semver' : this.reading;
        const texts = new Dictionary(this.core, aspect === 'text' ? Aspect.Whole : Aspect.Numbers, reading);
        return [texts.number(store), texts.count];
      },
      query,
    };
  }

  get #names(): Dictionary {
    this.#prefixes ??= new Dictionary(this.core, Aspect.Name);
    return this.#prefixes;
  }

  /** Under -u, a number for what else each row of the store must share with an equal version to repeat it. */
  uniqueNames(): RowNames {
    const { store, plan } = this;
    const names = plan.unique === 'nothing' ? undefined : prefixesOf(this.list());
    if (plan.unique !== 'rest of line') return { numbers: names, count: names ? this.#names.count : 1 };
    const restOf = (row: number): string => store.rowText(row).replace(store.versionText(row), '').trim();
    const numbers = new Uint32Array(store.rowCount).map((_, row) =>
      this.#rests.add(restOf(row) || (names?.[row] ?? 0)),
    );
    return { numbers, count: Math.max(1, this.#rests.values.length) };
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
    return {
      ...queriesOf(plan.query, prerelease, new ListTexts(store.rowCount, textOf), true)(ofRange),
      scheme,
      hasStrays: hasStrays(plan),
    };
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
    const { store, rangeTest } = this;
    return (rangeTest as RangeTest).byText(store, schemeOf, new Uint8Array(store.rowCount));
  }
}
