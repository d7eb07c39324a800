// Sorts a store's rows by the keys of their groups, and within a group by ranks that the host supplies.

import { releaseTo, scratchMark } from '../memory/allocator';
import { answer, Items } from '../memory/arrays';
import { loadBigEndian } from '../memory/bytes';
import { Groups } from '../order/groups';
import { prepareSort, sortByKey } from '../order/radix';
import { Placement } from '../order/sort';
import { rankTexts } from '../order/text-ranks';
import { INVALID } from '../table/table';
import { Store } from './store';

/** The keys of groups, as `rankTexts` reads them. A key may hold zeros, so each word ends in how many bytes are left. */
@unmanaged
class GroupKeys {
  groups: Groups;
  places: Items<u32>;

  @inline get step(): u32 {
    return 7;
  }

  @inline wordAt(group: u32, offset: u32): u64 {
    const left = min<u32>(this.groups.keyLength(group) - offset, 8);
    return loadBigEndian(this.groups.keyStart(group) + offset, min(left, this.step)) | left;
  }

  @inline isLast(word: u64): bool {
    return <u8>word < 8;
  }

  @inline setRank(group: u32, rank: u32): void {
    this.places[group] = rank;
  }
}

/**
 * `ranks` has each row's rank within its group, or all ones for a row that is left out or has no version. Rows of one
 * rank keep input order. If `nameCount` is not 0, only the first of them with each of the `names` is kept.
 */
export function sortGroups(
  store: Store,
  ranks: Items<u32>,
  placement: Placement,
  names: Items<u32>,
  nameCount: u32,
): Items<u32> {
  const table = store.rows.table;
  const groups = store.rows.groups;
  const places = placeGroups(store);
  const rows = Items.scratch<u32>(table.rowCount);
  const mark = scratchMark();
  const keys = Items.scratch<u64>(table.rowCount);

  // Ranks move up by one, which leaves a place below them and one above for the rows with no version.
  let invalidRank: u32 = 0;
  for (let row: u32 = 0; row < table.rowCount; row++) invalidRank = max(invalidRank, ranks[row] + 2);
  const rankBits = <u64>(32 - clz(invalidRank));
  if (placement === Placement.First) invalidRank = 0;
  let count: u32 = 0;
  for (let row: u32 = 0; row < table.rowCount; row++) {
    const isInvalid = table.rows[row] === INVALID;
    const place = groups.length === 0 ? 0 : places[groups[row]];
    keys[count] = ((<u64>place) << rankBits) | (isInvalid ? invalidRank : ranks[row] + 1);
    rows[count] = row;
    count += <u32>(isInvalid ? placement !== Placement.Skip : ranks[row] !== u32.MAX_VALUE);
  }
  prepareSort(count);
  sortByKey(keys, rows, count);

  if (nameCount > 0) {
    const lastKeys = Items.filled<u64>(nameCount, 0xff);
    let kept: u32 = 0;
    for (let i: u32 = 0; i < count; i++) {
      const row = rows[i];
      const name = names.address === 0 ? 0 : names[row];
      const isInvalid = <u32>(keys[i] & ((1 << rankBits) - 1)) === invalidRank;
      if (isInvalid || lastKeys[name] !== keys[i]) rows[kept++] = row;
      lastKeys[name] = keys[i];
    }
    count = kept;
  }
  releaseTo(mark);
  return answer(rows, count);
}

/** The place of each group that has a row, in the order of their keys. */
function placeGroups(store: Store): Items<u32> {
  const ofRows = store.rows.groups;
  const keys = changetype<GroupKeys>(memory.data(offsetof<GroupKeys>(), 4));
  keys.groups = store.groups;
  keys.places = Items.filled<u32>(store.groups.count, 0);
  const mark = scratchMark();
  const used = Items.scratch<u32>(store.groups.count);
  let count: u32 = 0;
  for (let row: u32 = 0; row < ofRows.length; row++) keys.places[ofRows[row]] = 1;
  for (let group: u32 = 0; group < store.groups.count; group++) if (keys.places[group] !== 0) used[count++] = group;
  rankTexts(keys, used, count);
  releaseTo(mark);
  return keys.places;
}
