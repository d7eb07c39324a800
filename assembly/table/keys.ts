// Sort keys, from the packed form. docs/sort-keys.md is the specification.

import { answer, Items } from '../memory/arrays';
import { HYPHEN, isDigit, LETTER_A, LINE_FEED, LOWER_CASE, ZERO } from '../memory/bytes';
import { writeValue } from '../read/packer';
import { Depth, ESCAPED, headField, MAX_TAIL_BYTES, WORD_BIT, withField } from './packed';
import { INVALID, Table } from './table';

const FORMAT: u8 = 0x61;
const HYPHEN_CODE: u8 = 0x33;
const DIGIT_ESCAPE: u8 = 0x34;
const CAPITAL_ESCAPE: u8 = 0x35;
/** The most digits that a field of a head can have. */
const LONGEST_FIELD: u32 = 7;
/** The format letter, and three fields with their lengths. */
const LONGEST_HEAD: u32 = 1 + 3 * (1 + LONGEST_FIELD);
export const LONGEST_KEY: u32 = LONGEST_HEAD + 2 * MAX_TAIL_BYTES;

export function longestKey(table: Table, entry: u32): u32 {
  return LONGEST_HEAD + 2 * table.tailOf(entry).length(Depth.Precedence);
}

/** Returns where the key ends. The invalid entry's key is empty. */
export function writeKey(out: usize, table: Table, entry: u32): usize {
  if (entry === INVALID) return out;
  store<u8>(out++, FORMAT);
  const head = table.heads[entry];
  for (let index: u32 = 0; index < 3 && headField(head, index) !== ESCAPED; index++) {
    out = writeValue(out, headField(head, index));
  }

  const tail = table.tailOf(entry);
  for (let at = tail.bytes, end = at + tail.length(Depth.Precedence); at < end; at++) {
    const byte = <u32>load<u8>(at);
    let character = byte & ~WORD_BIT;
    if (byte & WORD_BIT) {
      if (character === HYPHEN) character = HYPHEN_CODE;
      else if (character < LETTER_A) store<u8>(out++, isDigit(character) ? DIGIT_ESCAPE : CAPITAL_ESCAPE);
    }
    store<u8>(out++, character | LOWER_CASE);
  }
  return out;
}

/** The head that a version would have if its key started with these bytes, which need not be a whole key. */
export function headOfKey(at: usize, end: usize): u64 {
  if (load<u8>(at++) > FORMAT) return u64.MAX_VALUE;
  let head: u64 = 0;
  for (let index: u32 = 0; index < 3 && at < end; index++) {
    const digits: u32 = isDigit(load<u8>(at)) ? 1 : <u32>load<u8>(at++) - LETTER_A + 2;
    let value: u64 = digits > LONGEST_FIELD ? ESCAPED : 0;
    for (const stop = at + digits; at < stop && value < ESCAPED; at++) value = value * 10 + (load<u8>(at) - ZERO);
    head = withField(head, index, value);
    if (value >= ESCAPED) break;
  }
  return head;
}

/** The keys of the rows, or of the entries, from `start` to `end`, each with a line feed after it. */
export function keyLines(table: Table, start: u32, end: u32, areRows: bool): Items<u8> {
  let room: u32 = 0;
  for (let i = start; i < end; i++) room += longestKey(table, areRows ? table.rows[i] : i) + 1;
  const text = Items.scratch<u8>(room);
  let out = text.address;
  for (let i = start; i < end; i++) {
    out = writeKey(out, table, areRows ? table.rows[i] : i);
    store<u8>(out++, LINE_FEED);
  }
  return answer(text, out - text.address);
}
