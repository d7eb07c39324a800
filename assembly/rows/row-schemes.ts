// Reads rows that each have a scheme of their own. The last byte of a row's last key cell is the number of its scheme,
// and 0 means the scanner's scheme.

import { Items } from '../memory/arrays';
import { Reader } from '../read/reader';
import { internKey, readEntry, rowKey, Scanner } from '../read/scan';
import { NO_TAIL } from '../read/tail-cache';
import { HAS_DOUBLED_QUOTES, Record } from './split';

/** One byte of a row's key in the cache is given to its scheme. */
const LONGEST_CACHED_ROW: u32 = 14;

/**
 * As `scanRows`, for records. `readers` has the Reader of each scheme. Without `shares`, no two rows share an entry.
 */
export function scanInRowSchemes(
  scanner: Scanner,
  readers: Items<u32>,
  text: usize,
  records: usize,
  count: u32,
  versions: Items<u32>,
  keys: Items<u32>,
  shares: bool,
): void {
  const reader = scanner.reader;
  const plainTail = scanner.plainTail;
  scanner.table.makeRoom(count);
  const entries = Items.at<u32>(scanner.table.rows.extend(count));
  for (let i: u32 = 0; i < count; i++) {
    const cell = 2 * Record.at(records, i).firstCell;
    const scheme = load<u8>(text + keys[cell + 1] - 1);
    const start = versions[cell] & ~HAS_DOUBLED_QUOTES;
    scanner.reader = scheme === 0 ? reader : changetype<Reader>(<usize>readers[scheme]);
    scanner.plainTail = scheme === 0 ? plainTail : NO_TAIL;
    const length = versions[cell + 1] - start;
    const key = i8x16.replace_lane(rowKey(text + start, length), 14, <i8>scheme);
    const isCached = shares && length <= LONGEST_CACHED_ROW;
    entries[i] = isCached ? internKey(scanner, key, text + start, length) : readEntry(scanner, text + start, length);
  }
  scanner.reader = reader;
  scanner.plainTail = plainTail;
}
