// Groups the command's rows, by their cells and by the variant of their version.

import { releaseTo, scratchMark } from '../memory/allocator';
import { answer, Items } from '../memory/arrays';
import { copyBytes, QUOTE } from '../memory/bytes';
import { Depth, MAX_TAIL_BYTES } from '../table/packed';
import { Table } from '../table/table';
import { HAS_DOUBLED_QUOTES, Record } from './split';
import { Store } from './store';

/** Ends each cell of a key but the last. It is the lowest byte, so keys are in the order of their cells. */
const CELL_END: u8 = 0;
/** Stands before one more than a byte of a cell that would pass for this or for CELL_END. */
const ESCAPE: u8 = 1;

/**
 * The group of each record, by its cells in `columns`. If the records were just appended, their groups are stored, and
 * `byVariant` may count too. If not, they are only looked up, and one with a new key gets all ones.
 */
export function groupRecords(
  store: Store,
  text: usize,
  textLength: u32,
  records: usize,
  count: u32,
  cells: Items<u32>,
  columns: Items<u32>,
  keyCount: u32,
  byVariant: bool,
  wereAppended: bool,
): Items<u32> {
  const table = store.rows.table;
  const out = wereAppended ? Items.at<u32>(store.rows.groups.extend(count)) : Items.scratch<u32>(count);
  const mark = scratchMark();
  const key = Items.scratch<u8>(2 * textLength + keyCount + MAX_TAIL_BYTES).address;
  for (let i: u32 = 0; i < count; i++) {
    const recordCells = cells.from(2 * Record.at(records, i).firstCell);
    const first = recordCells.from(keyCount === 0 ? 0 : 2 * columns[0]);
    if (keyCount === 1 && !byVariant && first[0] < HAS_DOUBLED_QUOTES) {
      // The usual case needs no copy. `writeCell` leaves the last cell of a key as it is, so the two agree.
      out[i] = store.groups.groupOf(text + first[0], first[1] - first[0], wereAppended);
      continue;
    }
    let end = key;
    for (let k: u32 = 0; k < keyCount; k++) {
      end = writeCell(end, text, recordCells.from(2 * columns[k]), k + 1 === keyCount && !byVariant);
    }
    if (byVariant) end = writeVariant(end, table, table.rows[table.rowCount - count + i]);
    out[i] = store.groups.groupOf(key, end - key, wereAppended);
  }
  releaseTo(mark);
  return answer(out, count);
}

function writeCell(out: usize, text: usize, cell: Items<u32>, isLast: bool): usize {
  const isDoubled = cell[0] >= HAS_DOUBLED_QUOTES;
  for (let at = text + (cell[0] & ~HAS_DOUBLED_QUOTES); at < text + cell[1]; at++) {
    const byte = load<u8>(at);
    const isEscaped = byte <= ESCAPE && !isLast;
    if (isEscaped) store<u8>(out++, ESCAPE);
    store<u8>(out++, byte + <u8>isEscaped);
    if (isDoubled && byte === QUOTE) at++;
  }
  if (!isLast) store<u8>(out++, CELL_END);
  return out;
}

/** The invalid entry has an empty one, which no version has. */
function writeVariant(out: usize, table: Table, entry: u32): usize {
  const tail = table.tailOf(entry);
  const length = tail.length(Depth.Variant) - tail.length(Depth.Revision);
  copyBytes(out, tail.bytes + tail.length(Depth.Revision), length);
  return out + length;
}
