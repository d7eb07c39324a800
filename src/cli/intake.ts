// Brings the input's rows into the core, and keeps count of those that hold no version.

import type { NamedSchemes, PackageList } from '../bulk/engine.js';
import { firstSchemeOf, readingOfAuto } from '../bulk/latest/schemes.js';
import { type ListScheme, type Query, queriesOf, toQuery } from '../bulk/query.js';
import type { CommandCore } from '../core/command.js';
import { CopiedRecords } from '../core/copied-records.js';
import type { Grouping } from '../core/question.js';
import { Store } from '../core/store.js';
import { type Batch, RowMark, recordCount } from '../io/batch.js';
import { isLikeSemver, SCHEMES, type Scheme } from '../schemes/index.js';
import { memoized } from '../text/memoized.js';
import type { PrereleasePolicy } from '../version/options.js';
import { rangeTest, schemeOfRange } from './implied-range.js';
import type { Input } from './input.js';
import { InvalidRows } from './invalid-rows.js';
import type { InputArgs, QueryArgs } from './shared-args.js';

/** What rows are read under: the scheme that is named, or else one that a file is known to have, or else `auto`. */
export function readingFor(args: InputArgs & QueryArgs, known: Scheme | undefined, needsTags = false): ListScheme {
  if (args.scheme !== 'auto') return args.scheme;
  return known ?? (needsTags ? 'tag' : readingOfAuto(args));
}

/**
 * Makes each row's ecosystem part of its group, if the input names them, and returns the arguments that then hold.
 * With `needsTags`, a flag has chosen the scheme of all rows.
 */
export function groupByEcosystem<Args extends InputArgs>(
  input: Input,
  args: Args,
  { normalizesNames = false, needsTags = false, isGrouped = args.by.length > 0 } = {},
): Args {
  const namesSchemes = input.hasEcosystems && args.scheme === 'auto' && !needsTags;
  const addsEcosystem = namesSchemes || (input.hasEcosystems && isGrouped);
  const scheme = args.scheme === 'auto' ? input.known?.scheme : args.scheme;
  input.keyBy({ addsEcosystem, namesSchemes, normalizesNames, scheme });
  if (addsEcosystem) return { ...args, by: [...args.by, 'ecosystem'], namesSchemes, keepsNpmRanges: namesSchemes };
  return { ...args, keepsNpmRanges: input.known?.keepsNpmRanges };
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

export interface IntakeArgs extends InputArgs, QueryArgs {
  /** Whether a flag such as --by-variant implied the scheme. Strays are then still passed over. */
  readonly isSchemeImplied?: boolean;
  /** Whether rows that are only words go unreported. */
  readonly passesOverWords?: boolean;
}

export class Intake {
  readonly store: Store;
  readonly invalid: InvalidRows;
  /** For the rows of each implied scheme, whether --range holds a version. */
  readonly #rangeTests = memoized((scheme: Scheme) =>
    rangeTest(this.args.range as string, this.#schemeOfRange(scheme), this.args.prerelease === 'include'),
  );

  constructor(
    readonly core: CommandCore,
    private readonly args: IntakeArgs,
    reading: ListScheme,
  ) {
    this.store = new Store(core, reading);
    this.invalid = new InvalidRows(args.invalid, args.scheme === 'auto', args.passesOverWords);
    // A bad range is reported before the work, not after.
    this.list().query(firstSchemeOf(reading));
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
  appendDecoded(copied: CopiedRecords, isGrouped: boolean): Grouping | undefined {
    this.store.append(copied);
    return isGrouped ? this.#group(copied) : undefined;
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
    const findNamed = (): NamedSchemes | undefined => (this.args.namesSchemes ? this.#named(prerelease) : undefined);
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

  #query(scheme: Scheme, prerelease: PrereleasePolicy | undefined): Query {
    const { store, args } = this;
    const textOf = (row: number): string => store.versionText(row);
    const ofRange = this.#schemeOfRange(scheme);
    // The keys of a range serve every scheme that has the same order.
    if (ofRange !== scheme && !(isLikeSemver(scheme) && isLikeSemver(ofRange))) {
      return { ...toQuery({ ...args, range: undefined }, scheme, prerelease), mask: this.#inRange(() => scheme) };
    }
    const query = { ...queriesOf(args, prerelease, store.rowCount, textOf, true)(ofRange), scheme };
    return args.isSchemeImplied ? { ...query, hasStrays: args.like === undefined } : query;
  }

  #schemeOfRange(scheme: Scheme): Scheme {
    const { range, scheme: named, keepsNpmRanges = false } = this.args;
    return range === undefined || named !== 'auto' ? scheme : schemeOfRange(range, scheme, keepsNpmRanges);
  }

  #named(prerelease: PrereleasePolicy | undefined): NamedSchemes {
    const numbers = this.store.schemeNumbers();
    const { range, ...args } = this.args;
    const query = (): Query => ({
      ...toQuery(args, 'semver', prerelease),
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
