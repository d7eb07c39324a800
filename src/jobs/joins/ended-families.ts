// Under `outdated --alike`, a row whose family has ended looks up to date, or less behind than it is.

import type { Lags } from '../../bulk/joins/lags.js';
import { latestRows } from '../../bulk/latest/latest.js';
import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import type { Fields } from '../../notes/notes.js';
import { memoized } from '../../text/memoized.js';
import { hasMovedOn } from '../../version/family.js';
import { describeGroup } from '../latest/doubts.js';
import type { Lookup } from './joiner.js';
import type { Registry } from './registry.js';

export class EndedFamilies {
  /** The latest row of each package, whatever its family; or -1. */
  readonly #latest: Int32Array;
  /** For the latest row of each family, the fields of its note, or null if it needs none. */
  readonly #ofRows: (Fields | null | undefined)[];
  readonly #ofTexts = memoized((packageIndex: number) => memoized((text: string) => this.#find(packageIndex, text)));

  constructor(private readonly registry: Registry) {
    const list = registry.loaded.list('fallback');
    this.#latest = new Int32Array(list.packages[1]).fill(-1);
    this.#ofRows = new Array(registry.store.rowCount);
    for (const row of latestRows(list, registry.loaded.reading).rows) this.#latest[list.packages[0][row]] = row;
  }

  /** Counts the rows that the answers leave behind their packages. */
  note({ queries: { packageIndices, numbers, texts }, notes }: Lookup, { latest, isBehind }: Lags): void {
    for (let query = 0; query < latest.length; query++) {
      const [packageIndex, row] = [packageIndices[query], latest[query]];
      if (packageIndex < 0 || this.#latest[packageIndex] < 0 || this.#latest[packageIndex] === row) continue;
      if (isBehind[query] && this.#ofRows[row] === undefined)
        this.#ofRows[row] = this.#find(packageIndex, this.registry.store.versionText(row));
      const fields = isBehind[query] ? this.#ofRows[row] : this.#ofTexts(packageIndex)(texts[numbers[query]].text);
      if (fields) notes.add('family-ended', fields);
    }
  }

  #find(packageIndex: number, chosen: string): Fields | null {
    const { store, key, loaded } = this.registry;
    const other = store.versionText(this.#latest[packageIndex]);
    if (!hasMovedOn(chosen, other, [widestSchemeOf(loaded.reading)])) return null;
    return { key: `${key} ${packageIndex} ${chosen}`, ...describeGroup(store, packageIndex), chosen, other };
  }
}
