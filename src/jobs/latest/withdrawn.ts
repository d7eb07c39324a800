// Finds the packages that are missing from the answer because all of their rows are withdrawn.

import { toQuery } from '../../bulk/query.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Aspect, Dictionary, Labels, NO_VERSION, unpack } from '../../core/dictionary.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import { ScannedTable } from '../../core/scanned-table.js';
import { Store } from '../../core/store.js';
import { type Batch, pickRecords } from '../../io/batch.js';
import { EditedCells } from '../../io/edited-cells.js';
import type { LoadedRows } from '../rows/loaded-rows.js';
import type { Divider } from './divider.js';
import { describeGroup } from './doubts.js';

export class WithdrawnPackages {
  /** It has a group for each package with a withdrawn row, and no rows. */
  #keys: Store | undefined;
  #versions: ScannedTable | undefined;
  #names: Labels<string> | undefined;

  constructor(
    private readonly loaded: LoadedRows,
    private readonly divider: Divider,
  ) {}

  get #store(): Store {
    this.#keys ??= new Store(this.loaded.core, 'semver');
    return this.#keys;
  }

  add({ withdrawn }: Batch): void {
    const { byCells, byPrefix } = this.loaded.plan.grouping;
    if (!withdrawn || !(byCells || byPrefix)) return;
    const copied = CopiedRecords.of(this.loaded.core, byPrefix ? this.#withPrefixes(withdrawn) : withdrawn);
    this.#store.assignGroups(copied);
  }

  /** The rows that hold a version, each with one more cell, for the name before that version. */
  #withPrefixes(all: Batch): Batch {
    const { core, reading } = this.loaded;
    this.#versions ??= new ScannedTable(core, reading);
    this.#names ??= new Labels(new Dictionary(core, Aspect.Name, reading), (name) => name);
    const [copied, table] = [CopiedRecords.of(core, all), this.#versions];
    table.clear();
    table.scan(copied);
    const { numbers, labels } = this.#names.of({ copied });
    const records = table.selectedRows(toQuery({}, 'semver'));
    const edited = new EditedCells(pickRecords(all, records), 1);
    for (let i = 0; i < records.length; i++) edited.setText(i, all.columns.length, labels[numbers[records[i]]]);
    return edited.finish();
  }

  part(): Uint8Array[] {
    return copyPieces(this.#keys?.encodedGroups() ?? []);
  }

  merge(part: readonly Uint8Array[]): void {
    if (part.length > 0) this.#store.addGroups(part);
  }

  /** Adds a note for each package that has no other row. */
  report(): void {
    if (!this.#keys) return;
    const { core, store, notes } = this.loaded;
    const divided = this.#dividedPackages();
    let group = 0;
    for (const copied of decodePieces(core, this.part())) {
      for (const found of store.findGroups(copied)) {
        const isLeft = divided ? divided.has(this.#keys.groupCells(group, false)) : found >= 0;
        if (!isLeft) notes.add('withdrawn', { key: `${group}`, ...describeGroup(this.#keys, group) });
        group++;
      }
    }
  }

  /** The cells of each package that is left, if those are not just the keys of the store's groups. */
  #dividedPackages(): Set<string> | undefined {
    const { store, plan } = this.loaded;
    const { byCells, byVariant } = plan.grouping;
    const cellsOf = (group: number): string[] => (byCells ? [store.groupCells(group, byVariant)] : []);
    if (this.divider.packages) {
      const [{ groups, labels }, names] = [this.divider.packages.list(), unpack(this.divider.names.pack())];
      // A row with no version may be of the package that has no name.
      const nameOf = (i: number): string => (names[labels[i]] === NO_VERSION ? '' : names[labels[i]]);
      return new Set(Array.from(groups, (group, i) => [...cellsOf(group), nameOf(i)].join('\0')));
    }
    return byVariant ? new Set(Array.from({ length: store.groupCount }, (_, group) => cellsOf(group)[0])) : undefined;
  }
}
