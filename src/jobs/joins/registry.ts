// The releases of one ecosystem, which the rows of a join are looked up in.

import { Numbering, tabulated } from '../../bulk/distinct.js';
import { withoutPlatform } from '../../bulk/joins/platforms.js';
import { Releases } from '../../bulk/joins/releases.js';
import { chooseSchemes, undottedVersionCount } from '../../bulk/latest/schemes.js';
import { Summaries } from '../../bulk/latest/summaries.js';
import { indicesWhere } from '../../bulk/pick.js';
import type { ListScheme } from '../../bulk/query.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Aspect, Dictionary, type Labelled, Labels } from '../../core/dictionary.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import type { ScannedTable } from '../../core/scanned-table.js';
import type { Store } from '../../core/store.js';
import { Detail, Summarizer } from '../../core/summarizer.js';
import { type Batch, fromLatin1, RowMark, recordCount } from '../../io/batch.js';
import { type Ecosystem, type NameRule, nameRuleOf } from '../../io/ecosystem.js';
import { Trait } from '../../key/traits.js';
import type { Notes } from '../../notes/notes.js';
import { type EcosystemRules, inLowerCase } from '../../schemes/descriptor.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import { familyOf } from '../../version/family.js';
import type { Context } from '../job.js';
import { copyBatch, LoadedRows } from '../rows/loaded-rows.js';
import type { NameSpeller } from '../rows/packages.js';
import type { Asked } from './asked.js';
import { type RowText, RowTexts } from './row-texts.js';

/** How a registry's rows are read, as plain data. */
export interface RegistrySettings {
  readonly ecosystem: Ecosystem;
  readonly reading: ListScheme;
  /** Whether only `match` will be asked. */
  readonly onlyMatches: boolean;
}

/** What another thread needs to make the same registry. */
export interface EncodedRegistry extends RegistrySettings {
  readonly rows: readonly Uint8Array[];
  readonly deprecated: readonly number[];
  readonly mayBeLowerCased: boolean;
  readonly namesSources: ReadonlyMap<string, boolean>;
}

/** What all the registries of one thread share. */
export interface RegistryContext extends Context {
  readonly notes: Notes;
  readonly speller: NameSpeller;
  /** It is set if only some releases are kept. */
  asked: Asked | undefined;
}

export class Registry {
  readonly loaded: LoadedRows;
  /** It tells this registry's counts from those of the others. */
  readonly key: string;
  /** 1 for each range that may need a note. */
  readonly suspectsOf = tabulated((added: readonly RowText[]) => added.map(({ isSuspect }) => Number(isSuspect)));
  /** How many releases it has been given, and how many of those hold a version. */
  rowCount = 0;
  versionCount = 0;
  readonly #deprecated: number[] = [];
  readonly #nameRule: NameRule | null;
  readonly #rules: EcosystemRules | undefined;
  /** For each file that might name source packages, whether it has named any. */
  readonly #namesSources = new Map<string, boolean>();
  /** Under `auto`, it counts the releases if only some are kept. */
  #summarizer: Summarizer | undefined;
  #mayBeLowerCased = false;
  #releases: Releases | undefined;
  #texts: RowTexts | undefined;
  readonly #families = new Numbering<string | undefined>();
  #unreadable: Map<number, number[]> | undefined;
  /** How many rows that `tag` refuses were read as `vcs`, of those that were not kept. */
  #undottedCount: number | undefined;

  constructor(
    private readonly context: RegistryContext,
    readonly settings: RegistrySettings,
  ) {
    const { ecosystem, reading } = settings;
    this.key = `${ecosystem.key} ${reading} ${ecosystem.namesAs}`;
    this.loaded = new LoadedRows(context, context.notes, { reading, key: this.key });
    this.#nameRule = nameRuleOf(ecosystem.namesAs ?? reading);
    this.#rules = DESCRIPTORS[ecosystem.scheme ?? (reading === 'auto' ? 'semver' : reading)].ecosystem;
  }

  static decode(context: RegistryContext, encoded: EncodedRegistry): Registry {
    const { rows, deprecated, mayBeLowerCased, namesSources, ...settings } = encoded;
    const registry = new Registry(context, settings);
    for (const copied of decodePieces(context.core, rows)) registry.loaded.appendDecoded(copied);
    for (const row of deprecated) registry.#deprecated.push(row);
    registry.#mayBeLowerCased = mayBeLowerCased;
    for (const entry of namesSources) registry.#namesSources.set(...entry);
    return registry;
  }

  encode(): EncodedRegistry {
    const rows = copyPieces(this.store.encodedRows());
    return {
      ...this.settings,
      rows,
      deprecated: this.#deprecated,
      mayBeLowerCased: this.#mayBeLowerCased,
      namesSources: this.#namesSources,
    };
  }

  get store(): Store {
    return this.loaded.store;
  }

  add(written: Batch, mayBeLowerCased = false): void {
    const { store, context } = this;
    const named = this.#respelled(written, this.#nameRule);
    const batch = this.#rules?.hasPlatforms ? context.speller.withVersions(named, withoutPlatform) : named;
    const [first, { file }] = [store.rowCount, batch.schema];
    if (batch.namesSources !== undefined)
      this.#namesSources.set(file, this.#namesSources.get(file) || batch.namesSources);
    const table = context.asked?.tableFor(this.settings.reading) ?? store;
    const { invalidCount } = table;
    const kept = context.asked && this.#addAsked(batch, context.asked, table as ScannedTable);
    if (!kept) this.loaded.append(batch);
    this.rowCount += recordCount(batch);
    this.versionCount += recordCount(batch) - (table.invalidCount - invalidCount);
    this.#mayBeLowerCased ||= mayBeLowerCased;
    const marks = this.#rules?.avoidsDeprecated ? batch.marks : undefined;
    for (let row = first; marks && row < store.rowCount; row++) {
      if (marks[kept ? kept[row - first] : row - first] & RowMark.deprecated) this.#deprecated.push(row);
    }
  }

  /** Counts all of a batch's releases, and returns the records that it has kept. */
  #addAsked(batch: Batch, asked: Asked, table: ScannedTable): Uint32Array {
    const { core, store, invalid, reading } = this.loaded;
    if (reading === 'auto') this.#summarizer ??= new Summarizer(core, Detail.Packages);
    const [copied, first] = [copyBatch(core, batch), table.rowCount];
    invalid.watch(batch, table, () => table.scan(copied));
    const [kept, groups] = [asked.among(copied), store.assignGroups(copied)];
    this.#summarizer?.add(table, first, [groups, store.groupCount]);
    store.append(copied.keep(kept));
    store.appendGroups(kept.map((record) => groups[record]));
    return kept;
  }

  /** The sorted releases. They are sorted at the first call, and no row may be added after that. */
  get releases(): Releases {
    this.#releases ??= this.#sort();
    return this.#releases;
  }

  #sort(): Releases {
    const { loaded } = this;
    const { query, schemeSource } = loaded.plan;
    const summaries = this.#summarizer && new Summaries(this.#summarizer.read());
    this.#undottedCount = summaries && undottedVersionCount('auto', summaries);
    return new Releases((_, use) => use(loaded.list('fallback')), loaded.reading, {
      prerelease: query.prerelease,
      families: this.#byFamily((family) => this.#families.add(family))?.ofEach(this.store),
      schemes: summaries && chooseSchemes('auto', summaries),
      isGuessed: schemeSource === 'guess',
      onlyMatches: this.settings.onlyMatches,
      avoided: this.#deprecated,
    });
  }

  /** The range or version of each record. */
  textsOf(batch: Batch): Labelled<RowText> {
    // A row's family is only looked for among those of the releases, which are numbered as they are sorted.
    this.#releases ??= this.#sort();
    this.#texts ??= new RowTexts(
      this.context,
      this.settings.reading,
      this.#byFamily((family) => this.#families.find(family) ?? -1),
    );
    return this.#texts.of(CopiedRecords.of(this.context.core, batch));
  }

  #byFamily(numberOf: (family: string | undefined) => number): Labels<number> | undefined {
    const { core, plan } = this.context;
    if (!plan.grouping.byFamily) return undefined;
    return new Labels(new Dictionary(core, Aspect.Family), (text) => numberOf(familyOf(fromLatin1(text))));
  }

  get undottedCount(): number {
    const { undottedCount } = this.releases;
    return this.#undottedCount ?? undottedCount;
  }

  /** The package of each record, or -1. */
  find(batch: Batch): Int32Array {
    const findBy = (rule: NameRule | null): Int32Array =>
      this.store.findGroups(CopiedRecords.of(this.loaded.core, this.#respelled(batch, rule)));
    const packageIndices = findBy(this.#nameRule);
    if (!this.#mayBeLowerCased || !packageIndices.includes(-1)) return packageIndices;
    const others = findBy(inLowerCase);
    return packageIndices.map((packageIndex, record) => (packageIndex < 0 ? others[record] : packageIndex));
  }

  /** The first file that lists a distribution's packages, and names the source package of none. */
  get fileWithoutSources(): string | undefined {
    return [...this.#namesSources].find(([, namesSources]) => !namesSources)?.[0];
  }

  /** The rows with no version, of each package that has any. */
  get unreadable(): ReadonlyMap<number, readonly number[]> {
    this.#unreadable ??= this.#findUnreadable();
    return this.#unreadable;
  }

  #findUnreadable(): Map<number, number[]> {
    const { store, releases } = this;
    const rows = new Map<number, number[]>();
    if (store.invalidCount === 0 && !(store.traits & Trait.VcsOnly)) return rows;
    const [groups, profiles] = [store.groups(), store.profiles()];
    const isRefused = (row: number): boolean =>
      (profiles[row] & Trait.Invalid) !== 0 ||
      ((profiles[row] & Trait.VcsOnly) !== 0 && releases.schemes.of(groups[row]) !== 'vcs');
    for (const row of indicesWhere(groups.length, isRefused))
      rows.get(groups[row])?.push(row) ?? rows.set(groups[row], [row]);
    return rows;
  }

  /** Whether no scheme is known for its ranges, so that a range which tools read differently is worth a note. */
  get hasUnknownGrammar(): boolean {
    const { reading } = this.settings;
    return this.context.plan.query.scheme === 'auto' && (reading === 'auto' || !DESCRIPTORS[reading].ecosystem);
  }

  #respelled(batch: Batch, rule: NameRule | null): Batch {
    return this.context.speller.respelled(batch, this.context.plan.rows.namePlace, rule);
  }
}
