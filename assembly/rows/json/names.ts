// Lists the names of the fields that rows have and that nobody asked for, so that one which first appears late in a
// file is not missed.

import { Items, List } from '../../memory/arrays';
import { hashName } from '../../memory/hash';

const SLOTS: u32 = 512;
/** The hashes of the names that are listed already. An empty slot has 0. */
const LISTED = memory.data(SLOTS * sizeof<u32>(), 4);

let listedCount: u32 = 0;

export function forgetNames(): void {
  if (listedCount > 0) memory.fill(LISTED, 0, SLOTS * sizeof<u32>());
  listedCount = 0;
}

/** Adds a name's start and end to `names`, as offsets into the text, unless it is there already. */
export function listName(names: List<u32>, text: usize, start: usize, end: usize): void {
  const listed = Items.at<u32>(LISTED);
  const hash = hashName(start, end - start) | 1;
  let slot = (hash >> 16) % SLOTS;
  for (; listed[slot] !== 0; slot = (slot + 1) % SLOTS) if (listed[slot] === hash) return;
  listed[slot] = hash;
  names.push(start - text);
  names.push(end - text);
  // To list a name twice does no harm, so the table need not grow.
  if (++listedCount === SLOTS / 2) forgetNames();
}
