// Finds the packages that are missing from the answer because all of their rows are withdrawn.

import { CopiedRecords } from '../../core/copied-records.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import { Store } from '../../core/store.js';
import { allRecords, type Batch, cellText, pickRecords, recordCount } from '../../io/batch.js';
import { EditedCells } from '../../io/edited-cells.js';
import type { LoadedRows } from '../rows/loaded-rows.js';
import type { Divider } from './divider.js';
import { describeGroup } from './doubts.js';

export class WithdrawnPackages {
  /** It has a group for each package with a withdrawn row, and no rows. */
  #keys: Store | undefined;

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
    const prefixOf = (batch: Batch, record: number) => this.divider.prefixOf(cellText(batch, record, batch.columns[0]));
    const batch = pickRecords(
      all,
      allRecords(all).filter((record) => prefixOf(all, record) !== undefined),
    );
    const edited = new EditedCells(batch, 1);
    for (let record = 0; record < recordCount(batch); record++)
      edited.setText(record, batch.columns.length, prefixOf(batch, record) as string);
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
    const { prefixes } = this.divider.examples;
    if (prefixes)
      return new Set(
        prefixes.groups.map((group, i) => [...cellsOf(group), this.divider.prefixOf(prefixes.texts[i])].join('\0')),
      );
    return byVariant ? new Set(Array.from({ length: store.groupCount }, (_, group) => cellsOf(group)[0])) : undefined;
  }
}
