// Finds where versions fall among others that are in order.

import { answer, Items } from '../memory/arrays';
import { compareBytes, LETTER_A } from '../memory/bytes';
import { Depth, Tail } from '../table/packed';
import { INVALID, Table } from '../table/table';

/**
 * For each row of `others`, how many rows of `table` are not above it, or -1 if it holds no version. The rows of
 * `table` must ascend. With `ignoresCount`, 1.2.0 is not above 1.2, in a scheme whose keys end in the count of
 * segments.
 */
export function countUpTo(table: Table, others: Table, depth: Depth, ignoresCount: bool): Items<i32> {
  const counts = Items.scratch<i32>(others.rowCount);
  for (let row: u32 = 0; row < others.rowCount; row++) {
    const head = others.heads[others.rows[row]];
    const tail = others.tailOf(others.rows[row]);
    const length = tail.length(depth) - (ignoresCount ? lengthOfCount(tail, depth) : 0);
    let low: u32 = 0;
    for (let high: u32 = others.rows[row] === INVALID ? 0 : table.rowCount; low < high; ) {
      const middle = (low + high) / 2;
      const entry = table.rows[middle];
      let isAbove = table.heads[entry] > head;
      if (table.heads[entry] === head) {
        const own = table.tailOf(entry);
        const compared = ignoresCount ? min(own.length(depth), length) : own.length(depth);
        isAbove = compareBytes(own.bytes, compared, tail.bytes, length) > 0;
      }
      if (isAbove) high = middle;
      else low = middle + 1;
    }
    counts[row] = others.rows[row] === INVALID ? -1 : low;
  }
  return answer(counts, others.rowCount);
}

/** The number that ends a tail has one digit, or else a letter and then two or three. */
function lengthOfCount(tail: Tail, depth: Depth): u32 {
  const end = tail.bytes + tail.length(depth);
  return load<u8>(end - 3) === LETTER_A ? 3 : load<u8>(end - 4) === LETTER_A + 1 ? 4 : 1;
}
