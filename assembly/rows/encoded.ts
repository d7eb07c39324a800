// Encodes rows as plain bytes, end to end. Rows wait in buckets, and pass between threads, in this form.
//
// A row holds its text and no sort key. Reading its version again costs less than touching the fresh pages that a key
// would fill, and it lets the row be encoded before its scheme is known.
//
//   a short line that is only a version   its length, which is below LAID_OUT | the text
//   any other row                         LAID_OUT and flags | a Layout of u8, or if WIDE of u32 | the text | extras
//
// The extras are the version and the key of the row's group, where those are not part of the text.

import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { INVALID } from '../table/table';
import { writeGroupKey } from './grouping';
import { HAS_DOUBLED_QUOTES, Record } from './split';
import { Store } from './store';

const LAID_OUT: u32 = 0x80;
const WIDE: u32 = 1;
/** The row's registry calls it a prerelease. */
const MARKED: u32 = 2;
const DECODED_ROWS: u32 = 2048;

/** Offsets from the start of a row's text. */
const enum Layout {
  TextEnd,
  VersionStart,
  VersionEnd,
  KeyStart,
  KeyEnd,
  Count,
}

@unmanaged
export class EncodedRow {
  /** The row's first byte: the length of a short line, or else LAID_OUT and flags. */
  first: u8;

  @inline static at(address: usize): EncodedRow {
    return changetype<EncodedRow>(address);
  }

  @inline get text(): usize {
    if (this.first < LAID_OUT) return changetype<usize>(this) + 1;
    return changetype<usize>(this) + 1 + (this.first & WIDE ? Layout.Count * sizeof<u32>() : Layout.Count);
  }

  @inline offset(field: Layout): u32 {
    if (this.first < LAID_OUT) return field === Layout.TextEnd || field === Layout.VersionEnd ? this.first : 0;
    const layout = changetype<usize>(this) + 1;
    return this.first & WIDE ? Items.at<u32>(layout)[field] : Items.at<u8>(layout)[field];
  }

  @inline get key(): usize {
    return this.text + this.offset(Layout.KeyStart);
  }

  @inline get keyLength(): u32 {
    return this.offset(Layout.KeyEnd) - this.offset(Layout.KeyStart);
  }

  /** Where the next row starts. */
  @inline get end(): usize {
    if (this.first < LAID_OUT) return this.text + this.first;
    return (
      this.text + max(this.offset(Layout.TextEnd), max(this.offset(Layout.VersionEnd), this.offset(Layout.KeyEnd)))
    );
  }
}

@unmanaged
export class EncodedRows {
  bytes: List<u8>;
  /** What `decodeRows` last gave, as the splitter would: the version is cell 0, and the key is cell 1. */
  records: usize;
  cells: Items<u32>;
  marks: Items<bool>;
  decodedCount: u32;
  hasMarks: u32;
  /** Where a key of several cells is put together. */
  key: List<u8>;
}

export function createEncodedRows(expectedBytes: u32): EncodedRows {
  const rows = changetype<EncodedRows>(retain(offsetof<EncodedRows>()));
  rows.records = retain(DECODED_ROWS * offsetof<Record>());
  rows.cells = Items.at<u32>(retain(DECODED_ROWS * 4 * sizeof<u32>()));
  rows.marks = Items.at<bool>(retain(DECODED_ROWS));
  rows.key = List.create<u8>();
  rows.bytes = List.create<u8>();
  rows.bytes.reserve(expectedBytes + 1);
  return rows;
}

/** Drops the rows, and returns the address of room for the host to put `length` bytes of others. */
export function refillRows(rows: EncodedRows, length: u32): usize {
  rows.bytes.length = 0;
  return rows.bytes.extend(length);
}

/** Appends records, given as for `scanRecords`. The cells in `columns` make their keys. */
export function encodeRecords(
  rows: EncodedRows,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  column: u32,
  marked: Items<bool>,
  columns: Items<u32>,
  keyCount: u32,
): void {
  const mayBeLines = keyCount === 0 && marked.address === 0;
  for (let i = mayBeLines ? encodeLines(rows.bytes, text, records, count, cells.from(2 * column)) : 0; i < count; i++) {
    const record = Record.at(records, i);
    const own = cells.from(2 * record.firstCell);
    let key: usize = 0;
    let keyEnd: usize = 0;
    if (keyCount === 1 && own[2 * columns[0]] < HAS_DOUBLED_QUOTES) {
      key = text + own[2 * columns[0]];
      keyEnd = text + own[2 * columns[0] + 1];
    } else if (keyCount > 0) {
      rows.key.length = 0;
      writeGroupKey(rows.key, text, own, columns, keyCount, true);
      key = rows.key.items.address;
      keyEnd = rows.key.end;
    }
    const start = text + record.start;
    const version = text + (own[2 * column] & ~HAS_DOUBLED_QUOTES);
    const isMarked = marked.address !== 0 && marked[i];
    encode(rows.bytes, start, text + record.end, version, text + own[2 * column + 1], key, keyEnd, isMarked);
  }
}

/**
 * Encodes records for as long as each is a short line that is only a version, and there is room. Returns how many that
 * was.
 */
function encodeLines(out: List<u8>, text: usize, records: usize, count: u32, versions: Items<u32>): u32 {
  const lastRoom = out.items.address + out.capacity - min(out.capacity, LAID_OUT);
  let row = out.end;
  let i: u32 = 0;
  for (; i < count && row < lastRoom; i++) {
    const record = Record.at(records, i);
    const version = versions.from(2 * record.firstCell);
    const length = record.end - record.start;
    if (version[0] !== record.start || version[1] !== record.end || length >= LAID_OUT) break;
    store<u8>(row, length);
    copyBytes(row + 1, text + record.start, length);
    row += 1 + length;
  }
  out.length = row - out.items.address;
  return i;
}

/** Replaces the rows with those of a store from `row` on, until they pass `bytes`. Returns the store's next row. */
export function encodeStore(rows: EncodedRows, store: Store, row: u32, bytes: u32): u32 {
  const from = store.rows;
  const versions = from.versions;
  for (rows.bytes.length = 0; row < from.table.rowCount && rows.bytes.length <= bytes; row++) {
    const entry = from.table.rows[row];
    const start = from.start(row);
    const version = entry === INVALID ? 0 : versions.start(entry - 1);
    const versionEnd = entry === INVALID ? 0 : versions.start(entry);
    const key = from.groups.length === 0 ? 0 : store.groups.keyStart(from.groups[row]);
    const keyEnd = from.groups.length === 0 ? 0 : key + store.groups.keyLength(from.groups[row]);
    encode(rows.bytes, start, start + from.length(row), version, versionEnd, key, keyEnd, from.table.isMarked(entry));
  }
  return row;
}

/** As `encodeStore`, for a store's groups. Each becomes a row that holds only the group's key. */
export function encodeGroups(rows: EncodedRows, store: Store, group: u32, bytes: u32): u32 {
  const groups = store.groups;
  for (rows.bytes.length = 0; group < groups.count && rows.bytes.length <= bytes; group++) {
    encode(rows.bytes, 0, 0, 0, 0, groups.keyStart(group), groups.keyStart(group + 1), false);
  }
  return group;
}

function encode(
  out: List<u8>,
  text: usize,
  textEnd: usize,
  version: usize,
  versionEnd: usize,
  key: usize,
  keyEnd: usize,
  isMarked: bool,
): void {
  const length = textEnd - text;
  if (version === text && versionEnd === textEnd && key === keyEnd && length < LAID_OUT && !isMarked) {
    const row = out.extend(1 + length);
    store<u8>(row, length);
    copyBytes(row + 1, text, length);
  } else layOut(out, text, length, version, versionEnd - version, key, keyEnd - key, isMarked);
}

function layOut(
  out: List<u8>,
  text: usize,
  length: u32,
  version: usize,
  versionLength: u32,
  key: usize,
  keyLength: u32,
  isMarked: bool,
): void {
  const holdsVersion = version >= text && version + versionLength <= text + length;
  const holdsKey = key >= text && key + keyLength <= text + length;
  const versionStart = holdsVersion ? version - text : length;
  const keyStart = holdsKey ? key - text : length + (holdsVersion ? 0 : versionLength);
  const size = max(length, max<u32>(versionStart + versionLength, keyStart + keyLength));
  const isWide = size > u8.MAX_VALUE;

  const row = out.extend(1 + Layout.Count * (isWide ? sizeof<u32>() : 1) + size);
  store<u8>(row, LAID_OUT | (isWide ? WIDE : 0) | (isMarked ? MARKED : 0));
  if (isWide) writeLayout(Items.at<u32>(row + 1), length, versionStart, versionLength, keyStart, keyLength);
  else writeLayout(Items.at<u8>(row + 1), length, versionStart, versionLength, keyStart, keyLength);
  const body = out.end - size;
  copyBytes(body, text, length);
  if (!holdsVersion) copyBytes(body + versionStart, version, versionLength);
  if (!holdsKey) copyBytes(body + keyStart, key, keyLength);
}

function writeLayout<T>(
  layout: Items<T>,
  length: u32,
  version: u32,
  versionLength: u32,
  key: u32,
  keyLength: u32,
): void {
  layout[Layout.TextEnd] = <T>length;
  layout[Layout.VersionStart] = <T>version;
  layout[Layout.VersionEnd] = <T>(version + versionLength);
  layout[Layout.KeyStart] = <T>key;
  layout[Layout.KeyEnd] = <T>(key + keyLength);
}

/** Decodes a batch of the rows from `offset` on, and returns the offset of the rest. */
export function decodeRows(rows: EncodedRows, offset: u32): u32 {
  const base = rows.bytes.items.address;
  const end = rows.bytes.end;
  const records = rows.records;
  const cells = rows.cells;
  const marks = rows.marks;
  let at = base + offset;
  let count: u32 = 0;
  let hasMarks: u32 = 0;
  for (; at < end && count < DECODED_ROWS; count++) {
    const row = EncodedRow.at(at);
    const first = row.first;
    const start = <u32>(row.text - base);
    let textEnd = <u32>first;
    let spans = i32x4.replace_lane(i32x4.splat(0), 1, first);
    if (first >= LAID_OUT) {
      textEnd = row.offset(Layout.TextEnd);
      // The four offsets after the first are the two cells.
      if (first & WIDE) spans = v128.load(at + 1 + sizeof<u32>());
      else spans = i32x4.extend_low_i16x8_u(v128.load8x8_u(at + 2));
    }
    at = row.end;
    const record = Record.at(records, count);
    record.start = start;
    record.end = start + textEnd;
    record.firstCell = 2 * count;
    v128.store(cells.from(4 * count).address, i32x4.add(spans, i32x4.splat(start)));
    const isMarked = (first & (LAID_OUT | MARKED)) === (LAID_OUT | MARKED);
    marks[count] = isMarked;
    hasMarks |= <u32>isMarked;
  }
  rows.decodedCount = count;
  rows.hasMarks = hasMarks;
  return at - base;
}

/** Keeps only the rows that hold every `step`th byte, so that a sample weighs rows by their size. */
export function sampleRows(rows: EncodedRows, step: u32): void {
  const base = rows.bytes.items.address;
  let out = base;
  for (let at = base, next = base, end = base; at < rows.bytes.end; at = end) {
    end = EncodedRow.at(at).end;
    if (end <= next) continue;
    memory.copy(out, at, end - at);
    out += end - at;
    next = max(next + step, end);
  }
  rows.bytes.length = out - base;
}
