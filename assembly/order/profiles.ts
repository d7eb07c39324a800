import { PROFILE_SHIFT, Trait } from '../../src/key/marks.js';
import { answer, Items } from '../memory/arrays';
import { headField } from '../table/packed';
import { Table } from '../table/table';

/** An entry's major number, as far as its head holds it, above its Trait bits. */
export function profileOf(table: Table, entry: u32): u32 {
  return ((<u32>headField(table.heads[entry], 0)) << PROFILE_SHIFT) | traitsOf(table, entry);
}

export function traitsOf(table: Table, entry: u32): u32 {
  return (table.tailOf(entry).traits & (Trait.Row - 1)) | (table.isPrerelease(entry) ? Trait.Prerelease : 0);
}

export function profileRows(table: Table): Items<u32> {
  const profiles = Items.scratch<u32>(table.rowCount);
  for (let row: u32 = 0; row < table.rowCount; row++) profiles[row] = profileOf(table, table.rows[row]);
  return answer(profiles, table.rowCount);
}
