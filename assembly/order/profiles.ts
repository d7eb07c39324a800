// What `auto` judges a list by.

import { Trait } from '../../src/key/marks.js';
import { answer, Items } from '../memory/arrays';
import { headField } from '../table/packed';
import { Table } from '../table/table';

/** For each row from `start` on, its major number as far as the head holds it, above a byte of its Trait bits. */
export function profileRows(table: Table, start: u32): Items<u32> {
  const profiles = Items.scratch<u32>(table.rowCount - start);
  for (let row = start; row < table.rowCount; row++) {
    const entry = table.rows[row];
    const traits = table.tailOf(entry).traits | (table.isPrerelease(entry) ? Trait.Prerelease : 0);
    profiles[row - start] = ((<u32>headField(table.heads[entry], 0)) << 8) | traits;
  }
  return answer(profiles, table.rowCount - start);
}

/** How many rows from `start` on have a trait that only a prerelease's text can have. */
export function countSuffixes(table: Table, start: u32, trait: u32): u32 {
  let count: u32 = 0;
  for (let row = start; row < table.rowCount; row++) {
    const entry = table.rows[row];
    if (table.isPrerelease(entry)) count += <u32>((table.tailOf(entry).traits & trait) !== 0);
  }
  return count;
}
