// The releases of one ecosystem, which the rows of a join are looked up in.

import { Releases } from '../../bulk/joins/releases.js';
import { indicesWhere } from '../../bulk/pick.js';
import type { ListScheme } from '../../bulk/query.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import type { Store } from '../../core/store.js';
import { type Batch, RowMark } from '../../io/batch.js';
import type { Ecosystem } from '../../io/ecosystem.js';
import { Trait } from '../../key/traits.js';
import type { Notes } from '../../notes/notes.js';
import { inLowerCase } from '../../schemes/descriptor.js';
import { DESCRIPTORS, type Scheme } from '../../schemes/index.js';
import type { Context } from '../job.js';
import { LoadedRows } from '../rows/loaded-rows.js';
import { type NameRule, nameRuleOf, withNormalNames } from '../rows/packages.js';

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
}

export class Registry {
  readonly loaded: LoadedRows;
  /** It tells this registry's counts from those of the others. */
  readonly key: string;
  readonly #deprecated: number[] = [];
  /** The scheme whose rule for names holds. */
  readonly #namesAs: Scheme | undefined;
  #mayBeLowerCased = false;
  #releases: Releases | undefined;
  #unreadable: Set<number> | undefined;
  #inDoubt: Set<number> | undefined;

  constructor(
    context: Context,
    notes: Notes,
    readonly settings: RegistrySettings,
  ) {
    this.key = `${settings.ecosystem.key} ${settings.reading}`;
    this.loaded = new LoadedRows(context, notes, { reading: settings.reading, key: this.key });
    this.#namesAs = settings.ecosystem.scheme ?? (settings.reading === 'auto' ? undefined : settings.reading);
  }

  static decode(context: Context, notes: Notes, encoded: EncodedRegistry): Registry {
    const { rows, deprecated, mayBeLowerCased, ...settings } = encoded;
    const registry = new Registry(context, notes, settings);
    for (const copied of decodePieces(context.core, rows)) registry.loaded.appendDecoded(copied);
    for (const row of deprecated) registry.#deprecated.push(row);
    registry.#mayBeLowerCased = mayBeLowerCased;
    return registry;
  }

  encode(): EncodedRegistry {
    const rows = copyPieces(this.store.encodedRows());
    return { ...this.settings, rows, deprecated: this.#deprecated, mayBeLowerCased: this.#mayBeLowerCased };
  }

  get store(): Store {
    return this.loaded.store;
  }

  add(batch: Batch, mayBeLowerCased = false): void {
    this.#mayBeLowerCased ||= mayBeLowerCased;
    const { marks } = batch;
    const avoids = DESCRIPTORS[this.#namesAs ?? 'semver'].ecosystem?.avoidsDeprecated;
    const first = this.store.rowCount;
    for (let record = 0; avoids && marks && record < marks.length; record++) {
      if (marks[record] & RowMark.deprecated) this.#deprecated.push(first + record);
    }
    this.loaded.append(this.#respelled(batch, nameRuleOf(this.#namesAs)));
  }

  /** The sorted releases. They are sorted at the first call, and no row may be added after that. */
  get releases(): Releases {
    if (this.#releases) return this.#releases;
    const { loaded } = this;
    const { query, grouping, schemeSource } = loaded.plan;
    this.#releases = new Releases((_, use) => use(loaded.list('fallback')), loaded.reading, {
      prerelease: query.prerelease,
      isAlike: grouping.byFamily,
      isGuessed: schemeSource === 'guess',
      onlyMatches: this.settings.onlyMatches,
      avoided: this.#deprecated,
    });
    return this.#releases;
  }

  /** The package of each record, or -1. */
  find(batch: Batch): Int32Array {
    const findBy = (rule: NameRule | null): Int32Array =>
      this.store.findGroups(CopiedRecords.of(this.loaded.core, this.#respelled(batch, rule)));
    const packageIndices = findBy(nameRuleOf(this.#namesAs));
    if (!this.#mayBeLowerCased || !packageIndices.includes(-1)) return packageIndices;
    const others = findBy(inLowerCase);
    return packageIndices.map((packageIndex, record) => (packageIndex < 0 ? others[record] : packageIndex));
  }

  /** Whether some row of a package holds no version. */
  hasUnreadable(packageIndex: number): boolean {
    this.#unreadable ??= this.#findUnreadable();
    return this.#unreadable.has(packageIndex);
  }

  #findUnreadable(): Set<number> {
    const { store, releases } = this;
    if (store.invalidCount === 0 && !(store.traits & Trait.VcsOnly)) return new Set();
    const [groups, profiles] = [store.groups(), store.profiles()];
    const isRefused = (row: number): boolean =>
      (profiles[row] & Trait.Invalid) !== 0 ||
      ((profiles[row] & Trait.VcsOnly) !== 0 && releases.schemes.of(groups[row]) !== 'vcs');
    return new Set(indicesWhere(groups.length, isRefused).map((row) => groups[row]));
  }

  /** Whether a row is its package's latest only doubtfully. */
  isInDoubt(row: number): boolean {
    this.#inDoubt ??= new Set(this.releases.doubts.map(({ chosen }) => chosen));
    return this.#inDoubt.has(row);
  }

  #respelled(batch: Batch, rule: NameRule | null): Batch {
    const place = this.loaded.plan.rows.namePlace;
    return place > 0 && rule ? withNormalNames(batch, place, rule) : batch;
  }
}
