// Sort keys, from the packed form. docs/sort-keys.md is the specification.

import { answer, Run } from './arrays';
import { HYPHEN, isDigit, LETTER_A, LINE_FEED, LOWER_CASE } from './bytes';
import { WORD_BIT } from './marks';
import { Depth, ESCAPED, headField } from './packed';
import { writeValue } from './packer';
import { INVALID, Table } from './table';

const FORMAT: u8 = 0x61;
const HYPHEN_CODE: u8 = 0x33;
const DIGIT_ESCAPE: u8 = 0x34;
const CAPITAL_ESCAPE: u8 = 0x35;
/** The format letter, and three fields of up to seven digits with their lengths. */
const LONGEST_HEAD: u32 = 25;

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

/** The keys of the rows from `start` to `end`, each with a line feed after it. */
export function keyLines(table: Table, start: u32, end: u32): Run<u8> {
  let room: u32 = 0;
  for (let row = start; row < end; row++) room += longestKey(table, table.rows[row]) + 1;
  const text = Run.scratch<u8>(room);
  let out = text.address;
  for (let row = start; row < end; row++) {
    out = writeKey(out, table, table.rows[row]);
    store<u8>(out++, LINE_FEED);
  }
  return answer(text, out - text.address);
}
