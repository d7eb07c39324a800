// Under `outdated --alike`, a row whose family has ended looks up to date, or less behind than it is.

import { firstOfGroups } from '../../bulk/grouping.js';
import type { Lags } from '../../bulk/joins/lags.js';
import { latestRows } from '../../bulk/latest/latest.js';
import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import type { Fields } from '../../notes/notes.js';
import { hasMovedOn } from '../../version/family.js';
import { describeGroup } from '../latest/doubts.js';
import type { Lookup } from './joiner.js';
import type { Registry } from './registry.js';

/** The latest version of a family, and the fields of its note if it needs one. */
interface Family {
  readonly text: string;
  readonly fields: Fields | undefined;
}

export class EndedFamilies {
  /** The latest row of each package, whatever its family; or -1. */
  readonly #latest: Int32Array;
  /** Each family that has been met, by its latest row. */
  readonly #families = new Map<number, Family>();

  constructor(private readonly registry: Registry) {
    const list = registry.loaded.list('fallback');
    this.#latest = firstOfGroups(latestRows(list, registry.loaded.reading).rows, list.packages);
  }

  /** Counts the rows that the answers leave behind their packages. */
  note({ queries: { packageIndices, numbers, texts }, notes }: Lookup, { latest, isBehind }: Lags): void {
    for (let query = 0; query < latest.length; query++) {
      const [packageIndex, row] = [packageIndices[query], latest[query]];
      if (packageIndex < 0 || this.#latest[packageIndex] < 0 || this.#latest[packageIndex] === row) continue;
      const family = row < 0 ? undefined : this.#ofRow(packageIndex, row);
      // A version that is newer than all of its family's releases speaks for itself.
      const text = isBehind[query] ? family?.text : texts[numbers[query]].text;
      const fields = family && text === family.text ? family.fields : this.#find(packageIndex, text as string);
      if (fields) notes.add('family-ended', fields);
    }
  }

  #ofRow(packageIndex: number, row: number): Family {
    let family = this.#families.get(row);
    if (!family) {
      const text = this.registry.store.versionText(row);
      family = { text, fields: this.#find(packageIndex, text) };
      this.#families.set(row, family);
    }
    return family;
  }

  #find(packageIndex: number, chosen: string): Fields | undefined {
    const { store, key, loaded } = this.registry;
    const other = store.versionText(this.#latest[packageIndex]);
    if (!hasMovedOn(chosen, other, widestSchemeOf(loaded.reading))) return undefined;
    return { key: `${key} ${packageIndex} ${chosen}`, ...describeGroup(store, packageIndex), chosen, other };
  }
}
