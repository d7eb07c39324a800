// Sorts a store's rows by the keys of their groups, and within a group by ranks that the host supplies.

import { releaseTo, scratchTop } from '../memory/allocator';
import { answer, Items } from '../memory/arrays';
import { Groups } from '../order/groups';
import { prepareSort, sortByKey } from '../order/radix';
import { Placement } from '../order/sort';
import { COUNTED_STEP, countedWord, isLastCountedWord, rankTexts } from '../order/text-ranks';
import { INVALID } from '../table/table';
import { Store } from './store';
import { orderByTieKeys } from './tie-keys';

const LEFT_OUT = u32.MAX_VALUE;
/** The rank of a row that has a version in the store, but none under its package's scheme. */
export const REFUSED_RANK: u32 = LEFT_OUT - 1;

/** The keys of groups, as `rankTexts` reads them. */
@unmanaged
class GroupKeys {
  groups: Groups;

  @inline get step(): u32 {
    return COUNTED_STEP;
  }

  @inline wordAt(group: u32, offset: u32): u64 {
    return countedWord(this.groups.keyStart(group), this.groups.keyLength(group), offset);
  }

  @inline isLast(word: u64): bool {
    return isLastCountedWord(word);
  }

  /** No two groups have the same key, so their sorted order is enough and no rank is kept. */
  @inline setRank(_group: u32, _rank: u32): void {}
}

/**
 * Returns the rows in order of group and then of rank, with ties in order of any tie keys and then of input. `ranks`
 * has each row's rank within its group, or all ones for a row that is left out or has no version. If `nameCount` is not
 * 0, repeats are dropped: of the rows with one rank and one entry in `names`, only the first is kept.
 */
export function sortGroups(
  store: Store,
  ranks: Items<u32>,
  placement: Placement,
  names: Items<u32>,
  nameCount: u32,
): Items<u32> {
  const scratchStart = scratchTop();
  const groupCount = max(store.groups.count, 1);
  const ends = Items.filled<u32>(groupCount, 0);
  for (let row: u32 = 0; row < store.rows.table.rowCount; row++) ends[groupOf(store, row)] += 1;
  const order = Items.scratch<u32>(groupCount);
  let usedCount: u32 = 0;
  for (let group: u32 = 0; group < groupCount; group++) if (ends[group] !== 0) order[usedCount++] = group;
  sortByName(store.groups, order, usedCount);

  // Each size becomes a start, and then an end as the group fills.
  let largest: u32 = 0;
  for (let i: u32 = 0, start: u32 = 0; i < usedCount; i++) {
    const size = ends[order[i]];
    ends[order[i]] = start;
    start += size;
    largest = max(largest, size);
  }
  const invalidKey: u32 = placement === Placement.First ? 0 : placement === Placement.Last ? LEFT_OUT - 1 : LEFT_OUT;
  const pairs = intoGroups(store, ranks, invalidKey, ends);

  // Now that the ranks are in the pairs, the answer can take their place. Each group is sorted within the cache.
  const rows = ranks;
  const keys = Items.scratch<u64>(largest);
  const lastSeen = Items.filled<u64>(nameCount, 0xff);
  prepareSort(largest);
  let count: u32 = 0;
  for (let place: u32 = 0, next: u32 = 0; place < usedCount; place++) {
    const members = rows.from(count);
    let size: u32 = 0;
    for (; next < ends[order[place]]; next++) {
      keys[size] = pairs[next] >> 32;
      members[size] = <u32>pairs[next];
      size += <u32>(keys[size] !== LEFT_OUT);
    }
    sortByKey(keys, members, size);
    if (nameCount === 0) count += size;
    for (let i: u32 = 0; nameCount > 0 && i < size; i++) {
      const name = names.address === 0 ? 0 : names[members[i]];
      const seen = ((<u64>place) << 32) | keys[i];
      if (keys[i] === invalidKey || lastSeen[name] !== seen) rows[count++] = members[i];
      lastSeen[name] = seen;
    }
  }
  releaseTo(scratchStart);
  return answer(rows, count);
}

function groupOf(store: Store, row: u32): u32 {
  return store.rows.groups.length === 0 ? 0 : store.rows.groups[row];
}

function sortByName(groups: Groups, ids: Items<u32>, count: u32): void {
  const keys = changetype<GroupKeys>(memory.data(offsetof<GroupKeys>(), 4));
  keys.groups = groups;
  if (count > 1) rankTexts(keys, ids, count);
}

/**
 * Lists the rows group by group, each as a u64 with its sort key above its number. A key is the row's rank plus one,
 * which leaves key 0 free for the rows with no version.
 */
function intoGroups(store: Store, ranks: Items<u32>, invalidKey: u32, next: Items<u32>): Items<u64> {
  const table = store.rows.table;
  const pairs = Items.scratch<u64>(table.rowCount);
  // Every later step keeps the order of ties.
  const order = Items.scratch<u32>(store.hasTieKeys ? table.rowCount : 0);
  if (store.hasTieKeys) orderByTieKeys(store, order);
  for (let i: u32 = 0; i < table.rowCount; i++) {
    const row = store.hasTieKeys ? order[i] : i;
    const isInvalid = table.rows[row] === INVALID || ranks[row] === REFUSED_RANK;
    const key = isInvalid ? invalidKey : ranks[row] + <u32>(ranks[row] !== LEFT_OUT);
    const group = groupOf(store, row);
    const place = next[group];
    next[group] = place + 1;
    pairs[place] = ((<u64>key) << 32) | row;
  }
  return pairs;
}
