import { answer, Run } from '../arrays';
import { copyBytes, LINE_FEED } from '../bytes';
import { longestKey, writeKey } from '../keys';
import { INVALID } from '../table';
import { Store } from './store';

const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
/** Two delimiters, "false" and a line feed. */
const LONGEST_EXTRA: u32 = 8;

/** Each row as a line with two more cells: its sort key, and whether it is a prerelease. Both are empty without a version. */
export function keyedLines(source: Store, order: Run<u32>, count: u32, delimiter: u8): Run<u8> {
  const rows = source.rows;
  const table = rows.table;
  let room: u32 = 0;
  for (let i: u32 = 0; i < count; i++)
    room += rows.length(order[i]) + longestKey(table, table.rows[order[i]]) + LONGEST_EXTRA;
  const text = Run.scratch<u8>(room);

  let out = text.address;
  for (let i: u32 = 0; i < count; i++) {
    const row = order[i];
    const entry = table.rows[row];
    copyBytes(out, rows.start(row), rows.length(row));
    out += rows.length(row);
    store<u8>(out++, delimiter);
    out = writeKey(out, table, entry);
    store<u8>(out++, delimiter);
    if (entry !== INVALID) {
      store<u64>(out, table.isPrerelease(entry) ? TRUE : FALSE);
      out += table.isPrerelease(entry) ? 4 : 5;
    }
    store<u8>(out++, LINE_FEED);
  }
  return answer(text, out - text.address);
}
