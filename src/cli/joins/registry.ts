// The releases of one ecosystem, which the rows of a join are looked up in.

import { Releases } from '../../bulk/joins/releases.js';
import type { ListScheme } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import type { Store } from '../../core/store.js';
import { type Batch, RowMark } from '../../io/batch.js';
import type { Ecosystem } from '../../io/ecosystem.js';
import { inLowerCase } from '../../schemes/descriptor.js';
import { DESCRIPTORS, type Scheme } from '../../schemes/index.js';
import { Intake, type IntakeArgs } from '../intake.js';
import { joinedNamePlace, type NameRule, nameRuleOf, withNormalNames } from '../packages.js';

export interface RegistryArgs extends IntakeArgs {
  readonly isAlike: boolean;
  readonly onlyMatches: boolean;
  /** Whether a deprecated release is an answer only if no other is. */
  readonly avoidsDeprecated: boolean;
}

/** How a registry's rows are read, as plain data. */
export interface RegistrySettings {
  readonly ecosystem: Ecosystem;
  readonly reading: ListScheme;
  readonly isGuessed?: boolean | undefined;
}

/** What another thread needs to make the same registry. */
export interface EncodedRegistry extends RegistrySettings {
  readonly rows: readonly Uint8Array[];
  readonly deprecated: readonly number[];
  readonly mayBeLowerCased: boolean;
}

export class Registry {
  readonly intake: Intake;
  readonly #deprecated: number[] = [];
  /** The scheme whose rule for names holds. */
  readonly #namesAs: Scheme | undefined;
  #mayBeLowerCased = false;
  #releases: Releases | undefined;
  #unreadable: Set<number> | undefined;

  constructor(
    core: CommandCore,
    private readonly args: RegistryArgs,
    readonly settings: RegistrySettings,
  ) {
    this.intake = new Intake(core, args, settings.reading);
    this.#namesAs = settings.ecosystem.scheme ?? (settings.reading === 'auto' ? undefined : settings.reading);
  }

  static decode(core: CommandCore, args: RegistryArgs, encoded: EncodedRegistry): Registry {
    const { rows, deprecated, mayBeLowerCased, ...settings } = encoded;
    const registry = new Registry(core, args, settings);
    for (const copied of decodePieces(core, rows)) registry.intake.appendDecoded(copied, true);
    for (const row of deprecated) registry.#deprecated.push(row);
    registry.#mayBeLowerCased = mayBeLowerCased;
    return registry;
  }

  encode(): EncodedRegistry {
    const rows = copyPieces(this.store.encodedRows());
    return { ...this.settings, rows, deprecated: this.#deprecated, mayBeLowerCased: this.#mayBeLowerCased };
  }

  get store(): Store {
    return this.intake.store;
  }

  add(batch: Batch, mayBeLowerCased = false): void {
    this.#mayBeLowerCased ||= mayBeLowerCased;
    const { marks } = batch;
    const avoids = this.args.avoidsDeprecated && DESCRIPTORS[this.#namesAs ?? 'semver'].ecosystem?.avoidsDeprecated;
    const first = this.store.rowCount;
    for (let record = 0; avoids && marks && record < marks.length; record++) {
      if (marks[record] & RowMark.deprecated) this.#deprecated.push(first + record);
    }
    this.intake.append(this.#respelled(batch, nameRuleOf(this.#namesAs)));
  }

  /** The sorted releases. They are sorted at the first call, and no row may be added after that. */
  get releases(): Releases {
    if (this.#releases) return this.#releases;
    const { intake, args, settings } = this;
    const options = { ...args, isGuessed: settings.isGuessed, avoided: this.#deprecated };
    this.#releases = new Releases((_, use) => use(intake.list('fallback')), intake.reading, options);
    intake.invalid.undottedCount = this.#releases.undottedCount;
    return this.#releases;
  }

  /** The package of each record, or -1. */
  find(batch: Batch): Int32Array {
    const findBy = (rule: NameRule | null): Int32Array =>
      this.store.findGroups(CopiedRecords.of(this.intake.core, this.#respelled(batch, rule)));
    const packageIndices = findBy(nameRuleOf(this.#namesAs));
    if (!this.#mayBeLowerCased || !packageIndices.includes(-1)) return packageIndices;
    const others = findBy(inLowerCase);
    return packageIndices.map((packageIndex, record) => (packageIndex < 0 ? others[record] : packageIndex));
  }

  /** Whether some row of a package holds no version. */
  hasUnreadable(packageIndex: number): boolean {
    if (this.store.invalidCount === 0) return false;
    if (!this.#unreadable) {
      const groups = this.store.groups();
      this.#unreadable = new Set(this.store.invalidRows().map((row) => groups[row]));
    }
    return this.#unreadable.has(packageIndex);
  }

  #respelled(batch: Batch, rule: NameRule | null): Batch {
    const place = joinedNamePlace(this.args.by);
    return place > 0 && rule ? withNormalNames(batch, place, rule) : batch;
  }
}
