// Each function fills the store's output with a chunk of the rows in `order`, and returns how many that was.

import { Items, touch } from '../memory/arrays';
import { copyBytes, LINE_FEED } from '../memory/bytes';
import { Placement } from '../order/sort';
import { longestKey, writeKey } from '../table/keys';
import { Depth } from '../table/packed';
import { INVALID, Table } from '../table/table';
import { Rows } from './rows';
import { Kind, Spilled } from './spilled';
import { CHUNK_BYTES, Store } from './store';

/** The letters of "true" and "false", as little-endian words. */
const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
/** Two delimiters, "false" and a line feed. */
const LONGEST_EXTRA: u32 = 8;
const PREFETCH_ROWS: u32 = 64;

/**
 * Sorted rows lie all over memory, and each takes a chain of loads to reach. In loops that do nothing else,
 * the processor follows many chains at once.
 */
function prefetch(rows: Rows, order: Items<u32>, count: u32): void {
  let touched: u32 = 0;
  count = min(count, PREFETCH_ROWS);
  for (let i: u32 = 0; i < count; i++) touched |= rows.length(order[i]);
  for (let i: u32 = 0; i < count; i++) touched |= load<u8>(rows.start(order[i]));
  touch(touched);
}

function prefetchVersions(table: Table, order: Items<u32>, count: u32): void {
  let touched: u32 = 0;
  count = min(count, PREFETCH_ROWS);
  for (let i: u32 = 0; i < count; i++) {
    const entry = table.rows[order[i]];
    touched |= <u32>table.heads[entry] | table.tailOf(entry).rank;
  }
  touch(touched);
}

/** A short text, with its length in the last byte; or with LONG there, the address and length of any other. */
@unmanaged
class Slot {
  start: u32;
  length: u32;
}

const SLOT_BYTES: u32 = 16;
const LONG: u8 = 0xff;
/** Fewer texts than this stay in cache, where a chain of loads costs little. */
const FEWEST_INDEXED: u32 = 1 << 18;

/**
 * A slot for each row, or 0 if they would not pay for `count` rows. A bare row's text is three loads away, and each
 * misses the cache once rows are sorted. Its slot is one, and takes memory that the sort has just finished with.
 */
export function indexTexts(source: Store, count: u32): usize {
  const rows = source.rows;
  const rowCount = rows.table.rowCount;
  if (!rows.isBare || rows.texts.count < FEWEST_INDEXED || count < rowCount / 2) return 0;
  const slots = Items.scratch<v128>(rowCount);
  for (let row: u32 = 0; row < rowCount; row++) {
    const start = rows.start(row);
    const length = rows.length(row);
    const isShort = length < SLOT_BYTES;
    const content = select<v128>(v128.load(start), i32x4.replace_lane(i32x4.splat(<i32>start), 1, length), isShort);
    slots[row] = i8x16.replace_lane(content, 15, <i8>(isShort ? length : LONG));
  }
  return slots.address;
}

/** Each row's text, followed by the bytes of `separator`. `slots` is what `indexTexts` returned. */
export function joinRows(
  source: Store,
  slots: usize,
  order: Items<u32>,
  count: u32,
  separator: u32,
  separatorLength: u32,
): u32 {
  const rows = source.rows;
  const output = source.output;
  let done: u32 = 0;
  for (output.length = 0; done < count && output.length < CHUNK_BYTES; done++) {
    if (done % PREFETCH_ROWS === 0 && slots !== 0) prefetchSlots(slots, order.from(done), count - done);
    else if (done % PREFETCH_ROWS === 0) prefetch(rows, order.from(done), count - done);
    const start = slots === 0 ? rows.start(order[done]) : startOf(slots + order[done] * SLOT_BYTES);
    const length = slots === 0 ? rows.length(order[done]) : lengthOf(slots + order[done] * SLOT_BYTES);
    const out = output.extend(length + separatorLength);
    copyBytes(out, start, length);
    store<u32>(out + length, separator);
  }
  return done;
}

function startOf(slot: usize): usize {
  return select<usize>(changetype<Slot>(slot).start, slot, load<u8>(slot, 15) === LONG);
}

function lengthOf(slot: usize): u32 {
  return select<u32>(changetype<Slot>(slot).length, load<u8>(slot, 15), load<u8>(slot, 15) === LONG);
}

function prefetchSlots(slots: usize, order: Items<u32>, count: u32): void {
  let touched: u32 = 0;
  count = min(count, PREFETCH_ROWS);
  for (let i: u32 = 0; i < count; i++) touched |= load<u8>(slots + order[i] * SLOT_BYTES);
  for (let i: u32 = 0; i < count; i++) touched |= load<u8>(startOf(slots + order[i] * SLOT_BYTES));
  touch(touched);
}

/** Lines with two more cells: the sort key, and whether it is a prerelease. Without a version, both hold `blank`. */
export function keyRows(
  source: Store,
  order: Items<u32>,
  count: u32,
  delimiter: u8,
  blank: u32,
  blankLength: u32,
): u32 {
  const rows = source.rows;
  const table = rows.table;
  const output = source.output;
  let done: u32 = 0;
  for (output.length = 0; done < count && output.length < CHUNK_BYTES; done++) {
    const row = order[done];
    const entry = table.rows[row];
    output.makeRoom(rows.length(row) + longestKey(table, entry) + LONGEST_EXTRA);
    copyBytes(output.end, rows.start(row), rows.length(row));
    let out = output.end + rows.length(row);
    store<u8>(out++, delimiter);
    store<u32>(out, blank);
    out = entry === INVALID ? out + blankLength : writeKey(out, table, entry);
    store<u8>(out++, delimiter);
    if (entry === INVALID) {
      store<u32>(out, blank);
      out += blankLength;
    } else {
      store<u64>(out, table.isPrerelease(entry) ? TRUE : FALSE);
      out += table.isPrerelease(entry) ? 4 : 5;
    }
    store<u8>(out++, LINE_FEED);
    output.length = out - output.items.address;
  }
  return done;
}

/** Rows as a run on disk has them. `table` has their versions, and `names`, unless it is 0, the names before those. */
export function spillRows(
  source: Store,
  table: Table,
  names: Items<u32>,
  order: Items<u32>,
  count: u32,
  depth: Depth,
  isDescending: bool,
  placement: Placement,
): u32 {
  const rows = source.rows;
  const output = source.output;
  // With an empty tail, these heads are below and above every version.
  const invalidHead = (placement === Placement.First) === isDescending ? u64.MAX_VALUE : 0;
  let done: u32 = 0;
  for (output.length = 0; done < count && output.length < CHUNK_BYTES; done++) {
    if (done % PREFETCH_ROWS === 0) {
      prefetch(rows, order.from(done), count - done);
      prefetchVersions(table, order.from(done), count - done);
    }
    const row = order[done];
    const entry = table.rows[row];
    const tailLength = table.tailOf(entry).length(depth);
    const group = rows.groups.length > 0 ? rows.groups[row] : 0;
    const groupLength = rows.groups.length > 0 ? source.groups.keyLength(group) : 0;
    const spilled = changetype<Spilled>(
      output.extend(offsetof<Spilled>() + groupLength + tailLength + rows.length(row)),
    );
    spilled.head = entry === INVALID ? invalidHead : table.heads[entry];
    spilled.kind = <u8>(entry === INVALID ? Kind.Invalid : table.isPrerelease(entry) ? Kind.Prerelease : Kind.Release);
    spilled.tailLength = <u16>tailLength;
    spilled.textLength = rows.length(row);
    spilled.groupLength = groupLength;
    spilled.name = names.address === 0 ? 0 : names[row];
    copyBytes(spilled.group, source.groups.keyStart(group), groupLength);
    copyBytes(spilled.tail, table.tailOf(entry).bytes, tailLength);
    copyBytes(spilled.text, rows.start(row), spilled.textLength);
  }
  return done;
}
