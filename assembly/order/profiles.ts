import { LARGEST_MAJOR, mayBeDate, PROFILE_SHIFT, PROFILE_TRAITS, Trait } from '../../src/key/traits.js';
import { answer, Items } from '../memory/arrays';
import { headField } from '../table/packed';
import { Table } from '../table/table';

/** An entry's major number, as far as there is room for it, above its Trait bits. */
export function profileOf(table: Table, entry: u32): u32 {
  const head = table.heads[entry];
  const major = <i32>headField(head, 0);
  const profile = (min<u32>(major, LARGEST_MAJOR) << PROFILE_SHIFT) | traitsOf(table, entry);
  return mayBeDate(major, <i32>headField(head, 1), <i32>headField(head, 2)) ? profile | Trait.MayBeDate : profile;
}

export function traitsOf(table: Table, entry: u32): u32 {
  return (table.tailOf(entry).traits & PROFILE_TRAITS) | (table.isPrerelease(entry) ? Trait.Prerelease : 0);
}

/** The profiles of the rows from `first` on. */
export function profileRows(table: Table, first: u32): Items<u32> {
  const count = table.rowCount - first;
  const profiles = Items.scratch<u32>(count);
  for (let i: u32 = 0; i < count; i++) profiles[i] = profileOf(table, table.rows[first + i]);
  return answer(profiles, count);
}
