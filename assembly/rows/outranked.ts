// For "the one latest of each": drops new rows that cannot win, before they take up memory or have to be ranked.

import { Items } from '../memory/arrays';
import { INVALID } from '../table/table';
import { Store } from './store';

/**
 * Of the rows from `first` on, drops those with no version, and those whose head is below that of a release in the
 * same heat. Heads are segments alone, so this holds under every scheme that the rows may come to be read as.
 */
export function dropOutranked(store: Store, first: u32, heats: Items<u32>, heatCount: u32): void {
  const rows = store.rows;
  const table = rows.table;
  const count = table.rowCount;
  const newHeats = heatCount - store.bars.length;
  memory.fill(store.bars.extend(newHeats), 0, newHeats * sizeof<u64>());
  const bars = store.bars.items;
  // Registries list versions in ascending order, so the bars are raised by all of the new rows before any is judged.
  for (let row = first; row < count; row++) {
    const entry = table.rows[row];
    if (!table.isPrerelease(entry)) bars[heats[row - first]] = max(bars[heats[row - first]], table.heads[entry]);
  }

  const edges = rows.texts.edges.items;
  const text = rows.texts.bytes.items.address;
  let kept = first;
  for (let row = first, start = rows.isBare ? 0 : edges[first]; row < count; row++) {
    const entry = table.rows[row];
    const end = rows.isBare ? 0 : edges[row + 1];
    if (entry === INVALID) table.invalidCount--;
    else if (table.heads[entry] >= bars[heats[row - first]]) {
      table.rows.items[kept] = entry;
      if (rows.groups.length > 0) rows.groups.items[kept] = rows.groups[row];
      if (!rows.isBare) {
        memory.copy(text + edges[kept], text + start, end - start);
        edges[kept + 1] = edges[kept] + end - start;
      }
      kept++;
    }
    start = end;
  }
  table.rows.length = kept;
  rows.groups.length = min(rows.groups.length, kept);
  if (!rows.isBare) rows.texts.truncate(kept);
}
