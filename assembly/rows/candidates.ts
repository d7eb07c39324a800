// Thins out the stored candidates for the one latest of each package, which is far quicker than ranking them.

import { Trait } from '../../src/key/marks.js';
import { isBeaten, Summaries } from '../latest/summaries';
import { answer, Items } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { hashName } from '../memory/hash';
import { Store } from './store';

/** The rows that no later one has beaten by its head, and that repeat no earlier row of their package. */
export function unbeatenRows(store: Store, summaries: Summaries, packages: Items<u32>): Items<u32> {
  const table = store.rows.table;
  const rows = Items.scratch<u32>(table.rowCount);
  let count: u32 = 0;
  store.seen.clear();
  for (let row: u32 = 0; row < table.rowCount; row++) {
    const entry = table.rows[row];
    if (isBeaten(summaries, packages[row], table, entry)) continue;
    // A plain triple that repeats was never a candidate.
    if (table.tailOf(entry).traits & Trait.Plain || isNew(store, packages[row], entry)) rows[count++] = row;
  }
  return answer(rows, count);
}

function isNew(store: Store, owner: u32, entry: u32): bool {
  const versions = store.rows.versions;
  const length = sizeof<u64>() + versions.length(entry - 1);
  store.keys.length = 0;
  const key = store.keys.extend(length);
  Items.at<u64>(key)[0] = ((<u64>owner) << 1) | <u64>store.rows.table.isMarked(entry);
  copyBytes(key + sizeof<u64>(), versions.start(entry - 1), versions.length(entry - 1));
  const count = store.seen.count;
  return store.seen.groupOf(key, length, hashName(key, length), true) === count;
}
