// Drops stored candidates that can no longer be among a package's latest. That is far quicker than ranking them.

import { Trait } from '../../src/key/traits.js';
import { isSuperseded } from '../latest/candidates';
import { Summaries } from '../latest/summaries';
import { answer, Items } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { hashName } from '../memory/hash';
import { Store } from './store';

/** The rows that later rows have not superseded. If one row is wanted, repeats within a package are dropped too. */
export function currentCandidates(store: Store, summaries: Summaries, packages: Items<u32>): Items<u32> {
  const table = store.rows.table;
  const rows = Items.scratch<u32>(table.rowCount);
  let count: u32 = 0;
  store.seen.clear();
  for (let row: u32 = 0; row < table.rowCount; row++) {
    const entry = table.rows[row];
    if (isSuperseded(summaries, packages[row], table, entry)) continue;
    // `summarize` has already dropped nearly all repeats of a plain triple, so those need no lookup.
    const mayRepeat = summaries.limit === 1 && (table.tailOf(entry).traits & Trait.PlainTriple) === 0;
    if (!mayRepeat || isNew(store, packages[row], entry)) rows[count++] = row;
  }
  return answer(rows, count);
}

function isNew(store: Store, packageIndex: u32, entry: u32): bool {
  const versions = store.rows.versions;
  const length = sizeof<u64>() + versions.length(entry - 1);
  store.seen.buffer.length = 0;
  const key = store.seen.buffer.extend(length);
  Items.at<u64>(key)[0] = ((<u64>packageIndex) << 1) | <u64>store.rows.table.isMarked(entry);
  copyBytes(key + sizeof<u64>(), versions.start(entry - 1), versions.length(entry - 1));
  const count = store.seen.count;
  return store.seen.groupOf(key, length, hashName(key, length), true) === count;
}
