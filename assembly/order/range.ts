// Filters by a range, which arrives as cuts: the keys, in ascending order, at which its intervals start and stop.
// A version is inside if an odd number of cuts are at or below its key.

import { answer, Items } from '../memory/arrays';
import { compareBytes } from '../memory/bytes';
import { headOfKey, LONGEST_KEY, writeKey } from '../table/keys';
import { ESCAPED, headField } from '../table/packed';
import { INVALID, Table } from '../table/table';

const KEY = memory.data(LONGEST_KEY + 16);

/** Cut i is the text from `edges[i]` to `edges[i + 1]`. Those for releases come first, then those for prereleases. */
export function dropOutsideRange(
  table: Table,
  selection: Items<bool>,
  text: usize,
  edges: Items<u32>,
  releaseCuts: u32,
  allCuts: u32,
): void {
  const cutHeads = headsOfCuts(text, edges, allCuts);
  for (let entry: u32 = 1; entry < table.entryCount; entry++) {
    if (!isInRange(table, entry, text, edges, cutHeads, releaseCuts, allCuts)) selection[entry] = false;
  }
}

/** Says of each row from `first` on whether it is in a range, which is given as for `dropOutsideRange`. */
export function rowsInRange(
  table: Table,
  first: u32,
  text: usize,
  edges: Items<u32>,
  releaseCuts: u32,
  allCuts: u32,
): Items<bool> {
  const cutHeads = headsOfCuts(text, edges, allCuts);
  const isInside = Items.scratch<bool>(table.rowCount - first);
  for (let row = first; row < table.rowCount; row++) {
    const entry = table.rows[row];
    isInside[row - first] = entry !== INVALID && isInRange(table, entry, text, edges, cutHeads, releaseCuts, allCuts);
  }
  return answer(isInside, table.rowCount - first);
}

function headsOfCuts(text: usize, edges: Items<u32>, count: u32): Items<u64> {
  const heads = Items.scratch<u64>(count);
  for (let cut: u32 = 0; cut < count; cut++) heads[cut] = headOfKey(text + edges[cut], text + edges[cut + 1]);
  return heads;
}

function isInRange(
  table: Table,
  entry: u32,
  text: usize,
  edges: Items<u32>,
  cutHeads: Items<u64>,
  releaseCuts: u32,
  allCuts: u32,
): bool {
  const head = table.heads[entry];
  const first = table.isPrerelease(entry) ? releaseCuts : 0;
  let low = first;
  let keyEnd = KEY;
  for (let high = table.isPrerelease(entry) ? allCuts : releaseCuts; low < high; ) {
    const cut = (low + high) / 2;
    let isAtOrAbove = head > cutHeads[cut];
    // Heads settle nearly every comparison, so the key is spelled out only where they cannot.
    if (head === cutHeads[cut] || headField(head, 0) === ESCAPED) {
      if (keyEnd === KEY) keyEnd = writeKey(KEY, table, entry);
      isAtOrAbove = compareBytes(KEY, keyEnd - KEY, text + edges[cut], edges[cut + 1] - edges[cut]) >= 0;
    }
    if (isAtOrAbove) low = cut + 1;
    else high = cut;
  }
  return (low - first) % 2 === 1;
}
