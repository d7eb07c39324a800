// Holds the releases of a join, divided by ecosystem, since `a` on PyPI is not `a` on npm.

import { intoBuckets } from '../../bulk/counting-sort.js';
import { numberKeys } from '../../bulk/grouping.js';
import type { ListScheme } from '../../bulk/query.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Dictionary, type Labelled, Labels } from '../../core/dictionary.js';
import { type Batch, fromLatin1, pickRecords, recordCount } from '../../io/batch.js';
import { simplified } from '../../io/columns.js';
import { type Ecosystem, mayBeSame, NO_ECOSYSTEM, nameRuleOf } from '../../io/ecosystem.js';
import type { Notes } from '../../notes/notes.js';
import type { Context } from '../job.js';
import { checkFits, checkFootprint } from '../rows/memory.js';
import { ecosystemOf, NameSpeller } from '../rows/packages.js';
import { Asked } from './asked.js';
import { type EncodedRegistry, Registry, type RegistryContext } from './registry.js';

export interface EncodedRegistries {
  readonly registries: readonly EncodedRegistry[];
  readonly withdrawn: ReadonlyMap<string, Ecosystem>;
}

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
  readonly #byScheme = new Map<string, Registry>();
  /** The names that have a withdrawn release, each with its ecosystem. */
  readonly #withdrawn: Map<string, Ecosystem>;
  readonly #looseNames: Labels<string>;
  readonly #context: RegistryContext;
  #hasDeferredRows = false;

  constructor(
    context: Context,
    private readonly notes: Notes,
    private readonly onlyMatches: boolean,
    encoded: EncodedRegistries | undefined,
  ) {
    this.#context = { ...context, notes, speller: new NameSpeller(context.core), asked: undefined };
    // What any ecosystem ignores in a name is left out.
    this.#looseNames = new Labels(new Dictionary(context.core), (key) =>
      simplified(fromLatin1(key)).replaceAll('.', ''),
    );
    this.#withdrawn = new Map(encoded?.withdrawn);
    for (const each of encoded?.registries ?? [])
      this.#byKey.set(each.ecosystem.key, Registry.decode(this.#context, each));
  }

  /** Reads the rows that will ask, so that only the releases which they ask about are kept. Call this before `add`. */
  async preview(batches: AsyncIterable<Batch>): Promise<void> {
    const { core, speller, plan } = this.#context;
    const asked = new Asked(core, speller, plan.rows.namePlace);
    for await (const batch of batches) asked.add(batch);
    this.#context.asked = asked;
  }

  encode(): EncodedRegistries {
    return {
      registries: Array.from(this.#byKey.values(), (registry) => registry.encode()),
      withdrawn: this.#withdrawn,
    };
  }

  add(whole: Batch): void {
    const { plan } = this.#context;
    for (const { ecosystem, batch } of this.divide(whole)) {
      if (ecosystem.key === '' && plan.releases?.defersPlainRows) this.#defer(batch);
      else this.#registryOf(ecosystem).add(batch, ecosystem.mayBeLowerCased);
    }
    if (whole.withdrawn) {
      const { numbers, labels } = this.#looseNamesOf(whole.withdrawn);
      for (let record = 0; record < numbers.length; record++)
        this.#withdrawn.set(labels[numbers[record]], ecosystemOf(whole.withdrawn, record));
    }

    const [{ all }, rowCount] = [this, this.notes.count('releases')];
    // Room is made in advance only for one, since the core has too few addresses for several to have it.
    const isOnlyOne = all.length === 1 && !plan.rows.hasEcosystems && !plan.releases?.hasEcosystems;
    if (isOnlyOne) checkFits(all[0].store, 'RELEASES', rowCount);
    else checkFootprint(this.footprint, 'RELEASES', rowCount);
  }

  /** If the ecosystems that ask are known already, the rows need not wait. */
  #defer(batch: Batch): void {
    const { asked } = this.#context;
    this.#hasDeferredRows = true;
    if (!asked) this.#deferred.push(batch);
    for (const registry of new Set(Array.from(asked?.ecosystems ?? [], (each) => this.#readFor(each))))
      registry.add(batch);
  }

  /**
   * Call this once all are added. With no releases at all, a row's range or version must still be read under some
   * scheme.
   */
  finish(): void {
    if (this.#byKey.size === 0 && !this.hasDeferredRows) this.#registryOf(NO_ECOSYSTEM);
  }

  #registryOf(ecosystem: Ecosystem): Registry {
    const reading = ecosystem.key === '' ? this.#context.plan.reading : this.#readingOf(ecosystem);
    const registry = this.#byKey.get(ecosystem.key) ?? this.#create(ecosystem, reading);
    this.#byKey.set(ecosystem.key, registry);
    return registry;
  }

  #create(ecosystem: Ecosystem, reading: ListScheme): Registry {
    return new Registry(this.#context, { ecosystem, reading, onlyMatches: this.onlyMatches });
  }

  #readingOf({ scheme }: Ecosystem): ListScheme {
    const { query, readingOfUnknown } = this.#context.plan;
    return (query.scheme === 'auto' && scheme) || readingOfUnknown;
  }

  #looseNamesOf(batch: Batch): Labelled<string> {
    return this.#looseNames.of({ copied: CopiedRecords.of(this.#context.core, batch), isKey: true });
  }

  /** For a batch, says whether the name that a record asks for, and that no registry has, was left out as withdrawn. */
  withdrawnIn(batch: Batch): (record: number) => boolean {
    let names: Labelled<string> | undefined;
    return (record) => {
      if (this.#withdrawn.size === 0) return false;
      names ??= this.#looseNamesOf(batch);
      const ecosystem = this.#withdrawn.get(names.labels[names.numbers[record]]);
      return ecosystem !== undefined && mayBeSame(ecosystem, ecosystemOf(batch, record));
    };
  }

  get all(): Registry[] {
    return [...this.#byKey.values(), ...this.#byScheme.values()];
  }

  get footprint(): number {
    return this.all.reduce((sum, { store }) => sum + store.footprint + store.groupFootprint, 0);
  }

  get hasDeferredRows(): boolean {
    return this.#hasDeferredRows;
  }

  /** Whether `encode` gives all that another thread would need. */
  get canBeShared(): boolean {
    return !this.#hasDeferredRows && !this.#context.asked;
  }

  /** Divides a batch by ecosystem. */
  divide(batch: Batch): EcosystemRows[] {
    const { ecosystems, selection } = batch;
    if (!ecosystems)
      return recordCount(batch) > 0 ? [{ ecosystem: selection.joinedAs, records: undefined, batch }] : [];
    const [numbers, count] = numberKeys(ecosystems);
    if (count === 1) return [{ ecosystem: ecosystems[0], records: undefined, batch }];
    const { rows, starts } = intoBuckets(new Int32Array(numbers.buffer), count);
    return Array.from({ length: count }, (_, number) => {
      const records = rows.subarray(starts[number], starts[number + 1]);
      return {
        ecosystem: ecosystems[records[0]],
        records,
        batch: pickRecords({ ...batch, ecosystems: undefined }, records),
      };
    });
  }

  /** The registries that may have the packages of an ecosystem. */
  holding(ecosystem: Ecosystem): Registry[] {
    const own = [...this.#byKey.values()].filter(({ settings }) => mayBeSame(settings.ecosystem, ecosystem));
    return this.hasDeferredRows ? [...own, this.#readFor(ecosystem)] : own;
  }

  /** The releases that name no ecosystem, under the scheme and the rule for names of one that asks. */
  #readFor(asking: Ecosystem): Registry {
    const reading = this.#readingOf(asking);
    const namesAs = asking.namesAs ?? this.#context.plan.releases?.plainEcosystem.namesAs;
    const key = `${reading} ${nameRuleOf(namesAs) && namesAs}`;
    const known = this.#byScheme.get(key);
    if (known) return known;
    const registry = this.#create({ ...NO_ECOSYSTEM, namesAs }, reading);
    this.#byScheme.set(key, registry);
    for (const batch of this.#deferred) {
      registry.add(batch);
      checkFootprint(this.footprint, 'RELEASES', registry.store.rowCount);
    }
    return registry;
  }

  /**
   * Adds the notes about the releases. Those that were read under several schemes get one about their versions only
   * where a package that was asked about has such a row.
   */
  report(): void {
    for (const { key, loaded, undottedCount, settings } of this.all) {
      const isOneOfSeveral = this.#byScheme.size > 1 && settings.ecosystem.key === '';
      if (!isOneOfSeveral || this.notes.count('doubted', key) > 0)
        loaded.invalid.report('among releases', undottedCount);
      loaded.reportRange();
    }
  }
}
