// Finds the packages that are missing from the answer because all of their rows are withdrawn.

import type { Store } from '../../core/store.js';
import { type Batch, cellBytes, decode, latin1, recordCount } from '../../io/batch.js';
import type { Notes } from '../../notes/notes.js';
import type { Plan } from '../planning/types.js';
import type { Divider } from './divider.js';

/** Counts the withdrawn rows of each package, under the key that its group would have. */
export function countWithdrawn(notes: Notes, { withdrawn }: Batch, divider: Divider): void {
  if (!withdrawn) return;
  const [version, ...keys] = [withdrawn.columns[0], ...new Set(withdrawn.columns.slice(1))];
  const text = latin1(withdrawn.bytes);
  for (let record = 0; record < recordCount(withdrawn); record++) {
    const cells = keys.map((column) => cellBytes(withdrawn, text, record, column));
    const prefix = divider.splitsPrefixes ? divider.prefixOf(cellBytes(withdrawn, text, record, version)) : '';
    // Joining makes a new string, where a slice would keep all of the batch's text alive.
    if (prefix !== undefined) notes.add('withdrawn-package', { key: [...cells, prefix].join('\0') });
  }
}

export function noteWithdrawn(
  notes: Notes,
  store: Store,
  divider: Divider,
  { byCells, byVariant }: Plan['grouping'],
): void {
  const missing = new Map(notes.list(['withdrawn-package']).map(({ key = '', count }) => [key, count]));
  if (missing.size === 0) return;
  const cellsOf = (group: number): string[] => (byCells ? [store.groupCells(group, byVariant)] : []);
  const { groups, texts } = divider.examples.prefixes ?? {};
  for (let i = 0; i < (groups?.length ?? Math.max(1, store.groupCount)); i++)
    missing.delete([...cellsOf(groups?.[i] ?? i), texts ? divider.prefixOf(texts[i]) : ''].join('\0'));
  for (const [key, count] of missing)
    notes.add('withdrawn', { key, package: decode(Buffer.from(key.split('\0')[0], 'latin1')) }, count);
}
