// Groups the command's rows, by their cells and by the variant of their version.

import { answer, Items, List } from '../memory/arrays';
import { copyBytes, QUOTE } from '../memory/bytes';
import { assignGroups, Groups } from '../order/groups';
import { Depth } from '../table/packed';
import { Table } from '../table/table';
import { HAS_DOUBLED_QUOTES, Record } from './split';

/** Ends each cell of a key but the last. It is the lowest byte, so keys are in the order of their cells. */
const CELL_END: u8 = 0;
/** A byte in a cell that equals this or CELL_END is written as this, followed by that byte plus one. */
const ESCAPE: u8 = 1;
const BATCH_ROWS: u32 = 256;
const STARTS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);
const ENDS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);

/**
 * The group of each record, by its cells in `columns`. Unless `variants` is 0, the records are the last rows of that
 * table, and their variants count too. Without `addsNew`, a record with a new key gets NO_GROUP.
 */
export function groupRecords(
  groups: Groups,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  columns: Items<u32>,
  keyCount: u32,
  variants: Table,
  addsNew: bool,
): Items<u32> {
  const out = Items.scratch<u32>(count);
  const starts = Items.at<u32>(STARTS);
  const ends = Items.at<u32>(ENDS);
  const byVariant = changetype<usize>(variants) !== 0;
  for (let first: u32 = 0; first < count; first += BATCH_ROWS) {
    const size = min(count - first, BATCH_ROWS);
    // The usual key is one cell as it stands, which needs no copy. `writeCell` would leave it as it is too.
    let flags: u32 = keyCount === 1 && !byVariant ? 0 : HAS_DOUBLED_QUOTES;
    for (let i: u32 = 0; flags < HAS_DOUBLED_QUOTES && i < size; i++) {
      const cell = cells.from(2 * (Record.at(records, first + i).firstCell + columns[0]));
      flags = starts[i] = cell[0];
      ends[i] = cell[1];
    }
    const isCopied = flags >= HAS_DOUBLED_QUOTES;

    const keys = groups.buffer;
    keys.length = 0;
    for (let i: u32 = 0; isCopied && i < size; i++) {
      const recordCells = cells.from(2 * Record.at(records, first + i).firstCell);
      starts[i] = keys.length;
      writeGroupKey(keys, text, recordCells, columns, keyCount, !byVariant);
      if (byVariant) writeVariant(keys, variants, variants.rows[variants.rowCount - count + first + i]);
      ends[i] = keys.length;
    }
    assignGroups(groups, isCopied ? keys.items.address : text, starts, ends, size, addsNew, out.from(first));
  }
  return answer(out, count);
}

/** Appends some of a record's `cells`. `isWhole` says that nothing more will be added to the key. */
export function writeGroupKey(
  keys: List<u8>,
  text: usize,
  cells: Items<u32>,
  columns: Items<u32>,
  count: u32,
  isWhole: bool,
): void {
  for (let k: u32 = 0; k < count; k++) writeCell(keys, text, cells.from(2 * columns[k]), k + 1 === count && isWhole);
}

function writeCell(keys: List<u8>, text: usize, cell: Items<u32>, isLast: bool): void {
  const isDoubled = cell[0] >= HAS_DOUBLED_QUOTES;
  const start = cell[0] & ~HAS_DOUBLED_QUOTES;
  keys.makeRoom(2 * (cell[1] - start) + 1);
  const isPlain = !isDoubled && (isLast || !hasLowByte(text + start, text + cell[1]));
  if (isPlain) copyBytes(keys.extend(cell[1] - start), text + start, cell[1] - start);
  for (let at = text + start; !isPlain && at < text + cell[1]; at++) {
    const byte = load<u8>(at);
    const isEscaped = byte <= ESCAPE && !isLast;
    if (isEscaped) keys.put(ESCAPE);
    keys.put(byte + <u8>isEscaped);
    if (isDoubled && byte === QUOTE) at++;
  }
  if (!isLast) keys.put(CELL_END);
}

function hasLowByte(at: usize, end: usize): bool {
  for (; at < end; at += 16) {
    const found = i8x16.bitmask(i8x16.le_u(v128.load(at), i8x16.splat(ESCAPE)));
    if (found !== 0) return at + ctz(found) < end;
  }
  return false;
}

/** Appends an entry's variant to a key. Only the invalid entry's is empty, since "no variant" has a code of its own. */
function writeVariant(keys: List<u8>, table: Table, entry: u32): void {
  const tail = table.tailOf(entry);
  const length = tail.length(Depth.Variant) - tail.length(Depth.Revision);
  copyBytes(keys.extend(length), tail.bytes + tail.length(Depth.Revision), length);
}
