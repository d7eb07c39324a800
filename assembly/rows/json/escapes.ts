// The escapes of JSON strings, and the UTF-8 that they stand for.

import { CARRIAGE_RETURN, isDigit, LETTER_A, LINE_FEED, LOWER_CASE, QUOTE, SLASH, TAB, ZERO } from '../../memory/bytes';

export const BACKSLASH: u32 = 0x5c;
export const LETTER_U: u32 = 0x75;
const HIGH_SURROGATE: u32 = 0xd800;
const LOW_SURROGATE: u32 = 0xdc00;
const REPLACEMENT_CHARACTER: u32 = 0xfffd;

/** What a backslash and this one character stand for, or 0. */
export function escapedByte(byte: u32): u32 {
  if (byte === QUOTE || byte === BACKSLASH || byte === SLASH) return byte;
  if (byte === 0x6e /* n */) return LINE_FEED;
  if (byte === 0x72 /* r */) return CARRIAGE_RETURN;
  if (byte === 0x74 /* t */) return TAB;
  if (byte === 0x62 /* b */) return 0x08;
  return byte === 0x66 /* f */ ? 0x0c : 0;
}

/** Writes out the inside of a valid string, which makes it no longer, and returns where that ends. */
export function writeUnescaped(out: usize, at: usize, end: usize): usize {
  while (at < end) {
    if (load<u8>(at) !== BACKSLASH) store<u8>(out++, load<u8>(at++));
    else if (load<u8>(at + 1) !== LETTER_U) {
      store<u8>(out++, escapedByte(load<u8>(at + 1)));
      at += 2;
    } else {
      let point = codeUnitAt(at);
      at += 6;
      if (point - HIGH_SURROGATE < 0x400 && codeUnitAt(at) - LOW_SURROGATE < 0x400) {
        point = 0x10000 + ((point - HIGH_SURROGATE) << 10) + codeUnitAt(at) - LOW_SURROGATE;
        at += 6;
      }
      out = writeUtf8(out, point - HIGH_SURROGATE < 0x800 ? REPLACEMENT_CHARACTER : point);
    }
  }
  return out;
}

/** The value of a \u escape, or 0 if there is none here. */
function codeUnitAt(at: usize): u32 {
  if (load<u16>(at) !== (BACKSLASH | (LETTER_U << 8))) return 0;
  let unit: u32 = 0;
  for (let i: u32 = 2; i < 6; i++) {
    const digit: u32 = load<u8>(at + i);
    unit = (unit << 4) | (isDigit(digit) ? digit - ZERO : (digit | LOWER_CASE) - LETTER_A + 10);
  }
  return unit;
}

function writeUtf8(out: usize, point: u32): usize {
  const extra = <u32>(point >= 0x80) + <u32>(point >= 0x800) + <u32>(point >= 0x10000);
  store<u8>(out++, extra === 0 ? point : (0xff80 >> extra) | (point >> (6 * extra)));
  for (let left = extra; left > 0; left--) store<u8>(out++, 0x80 | ((point >> (6 * (left - 1))) & 0x3f));
  return out;
}
