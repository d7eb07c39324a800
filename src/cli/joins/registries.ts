// Holds the releases of a join, divided by ecosystem, since `a` on PyPI is not `a` on npm.

import { intoBuckets } from '../../bulk/counting-sort.js';
import type { ListScheme } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import { copyRecords } from '../../core/splitter.js';
import { type Batch, pickRecords, recordCount } from '../../io/batch.js';
import { type Ecosystem, ecosystemOfScheme, mayBeSame, NO_ECOSYSTEM } from '../../io/ecosystem.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import type { Input } from '../input.js';
import { readingFor } from '../intake.js';
import { checkFits, checkFootprint } from '../memory.js';
import { type EncodedRegistry, Registry, type RegistryArgs } from './registry.js';

/** The records of a batch that have one ecosystem: their numbers, or undefined for all, and a batch of them. */
export interface EcosystemRows {
  readonly ecosystem: Ecosystem;
  readonly records: Uint32Array | undefined;
  readonly batch: Batch;
}

export class Registries {
  readonly #byKey = new Map<string, Registry>();
  /**
   * The releases that name no ecosystem, if the other file's rows do. They are read later, once under the scheme of
   * each ecosystem that asks for them.
   */
  readonly #deferred: Batch[] = [];
  readonly #byScheme = new Map<ListScheme, Registry>();

  /** `comparesEcosystems` says that one file or the other names ecosystems. Without it, rows join by name alone. */
  constructor(
    private readonly core: CommandCore,
    private readonly args: RegistryArgs,
    readonly comparesEcosystems: boolean,
  ) {}

  static decode(
    core: CommandCore,
    args: RegistryArgs,
    { registries, comparesEcosystems }: EncodedRegistries,
  ): Registries {
    const all = new Registries(core, args, comparesEcosystems);
    for (const each of registries) all.#byKey.set(each.ecosystem.key, Registry.decode(core, args, each));
    return all;
  }

  encode(): EncodedRegistries {
    const registries = Array.from(this.#byKey.values(), (registry) => registry.encode());
    return { registries, comparesEcosystems: this.comparesEcosystems };
  }

  /** Reads all of RELEASES. `queries` is the other file, which is open. */
  async read(from: Input, queries: Input): Promise<void> {
    const { args } = this;
    const known = from.known ?? queries.known;
    const mayTakeTheirSchemes = args.scheme === 'auto' && queries.hasEcosystems;
    // Where no row names an ecosystem, a plain file is of the same one as the replies beside it.
    const ofPlain = this.comparesEcosystems ? NO_ECOSYSTEM : ecosystemOfScheme(known?.scheme);
    for await (const whole of from.batches()) {
      for (const { ecosystem, batch } of this.divide(whole, true)) {
        const own = ecosystem.key === '' ? ofPlain : ecosystem;
        if (own.key === '' && mayTakeTheirSchemes) this.#deferred.push(copyRecords(batch));
        else this.#registryOf(own, known).add(batch, own.mayBeLowerCased);
      }
      this.#checkFits(from.rowCount);
    }
    if (this.#byKey.size === 0 && !this.hasDeferredRows) this.#registryOf(ofPlain, known);
  }

  #registryOf(ecosystem: Ecosystem, known: Input['known']): Registry {
    const { core, args } = this;
    const reading = readingFor(args, ecosystem.key === '' ? known?.scheme : ecosystem.scheme, args.isAlike);
    const settings = {
      ecosystem,
      reading,
      isGuessed: known?.isSchemeGuessed && reading === known.scheme && !this.comparesEcosystems,
    };
    const registry = this.#byKey.get(ecosystem.key) ?? new Registry(core, args, settings);
    this.#byKey.set(ecosystem.key, registry);
    return registry;
  }

  #checkFits(rowCount: number): void {
    const { all } = this;
    // Room is made in advance only for one, since the core has too few addresses for several to have it.
    if (all.length === 1 && !this.comparesEcosystems) checkFits(all[0].store, 'RELEASES', rowCount);
    else checkFootprint(this.footprint, 'RELEASES', rowCount);
  }

  get all(): Registry[] {
    return [...this.#byKey.values(), ...this.#byScheme.values()];
  }

  get footprint(): number {
    return this.all.reduce((sum, { store }) => sum + store.footprint + store.groupFootprint, 0);
  }

  get hasDeferredRows(): boolean {
    return this.#deferred.length > 0;
  }

  /**
   * Divides a batch by ecosystem. Among releases, a reply's scheme counts as its ecosystem even if no row names one.
   */
  divide(batch: Batch, isReleases = false): EcosystemRows[] {
    const { ecosystems, frame } = batch;
    if (!ecosystems) {
      const isOfReply = this.args.scheme === 'auto' && (this.comparesEcosystems || isReleases);
      const isNamed = isOfReply && frame.scheme && !frame.isSchemeGuessed && DESCRIPTORS[frame.scheme].ecosystem;
      const ecosystem = isNamed ? ecosystemOfScheme(frame.scheme) : NO_ECOSYSTEM;
      return recordCount(batch) > 0 ? [{ ecosystem, records: undefined, batch }] : [];
    }
    const numbers = new Map<Ecosystem, number>();
    const numberOfRecord = new Uint32Array(ecosystems.length);
    for (let record = 0; record < ecosystems.length; record++) {
      const ecosystem = ecosystems[record];
      numberOfRecord[record] = numbers.get(ecosystem) ?? numbers.set(ecosystem, numbers.size).size - 1;
    }
    if (numbers.size === 1) return [{ ecosystem: ecosystems[0], records: undefined, batch }];
    const { rows, starts } = intoBuckets(numberOfRecord, numbers.size);
    return Array.from(numbers, ([ecosystem, number]) => {
      const records = rows.subarray(starts[number], starts[number + 1]);
      return { ecosystem, records, batch: pickRecords({ ...batch, ecosystems: undefined }, records) };
    });
  }

  /** The registries that may have the packages of an ecosystem. */
  holding(ecosystem: Ecosystem): Registry[] {
    const own = [...this.#byKey.values()].filter(({ settings }) => mayBeSame(settings.ecosystem, ecosystem));
    return this.hasDeferredRows
      ? [...own, this.#readUnder(readingFor(this.args, ecosystem.scheme, this.args.isAlike))]
      : own;
  }

  #readUnder(reading: ListScheme): Registry {
    const known = this.#byScheme.get(reading);
    if (known) return known;
    const registry = new Registry(this.core, this.args, { ecosystem: NO_ECOSYSTEM, reading });
    this.#byScheme.set(reading, registry);
    for (const batch of this.#deferred) {
      registry.add(batch);
      checkFootprint(this.footprint, 'RELEASES', registry.store.rowCount);
    }
    return registry;
  }

  /**
   * The notes about releases with no version. If releases were read under several schemes, only the `doubted`
   * registries get a note.
   */
  describeInvalid(doubted: ReadonlySet<Registry>): string[] {
    const byScheme = [...this.#byScheme.values()].filter(
      (registry) => this.#byScheme.size === 1 || doubted.has(registry),
    );
    return [...this.#byKey.values(), ...byScheme].map(({ intake }) =>
      intake.invalid.summary('passed over among the releases'),
    );
  }
}

export interface EncodedRegistries {
  readonly registries: readonly EncodedRegistry[];
  readonly comparesEcosystems: boolean;
}
