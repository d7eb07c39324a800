// Turns a cell that breaks ties into bytes whose plain order is that of the cells. No such key is the start of another.

import {
  byteAt,
  COLON,
  COMMA,
  DOT,
  HYPHEN,
  isDigit,
  LETTER_E,
  LOWER_CASE,
  PLUS,
  QUOTE,
  SPACE,
  skipDigits,
  ZERO,
} from '../memory/bytes';

/** The first byte of a key. Text is below numbers and dates, so that a word such as NULL never beats one of those. */
const enum Kind {
  Empty,
  Text,
  Negative,
  Zero,
  Positive,
  Date,
}

const OPEN_BRACKET: u32 = 0x5b;
const LETTER_T: u32 = 0x74;
const LETTER_Z: u32 = 0x7a;
/** The letters of "UTC" and "GMT", as little-endian words. */
const UTC: u32 = 0x435455;
const GMT: u32 = 0x544d47;
const LONGEST_EXPONENT: u32 = 9;
const NOT_READ: usize = 0;

/** What is left of the cell that is being read. */
let at: usize = 0;
let end: usize = 0;

export function longestCellKey(length: u32): u32 {
  return 3 * length + 16;
}

/** Returns where the key ends. With `isDoubled`, each quote in the cell is written twice. */
export function writeCellKey(out: usize, start: usize, stop: usize, isDoubled: bool): usize {
  at = start;
  end = stop;
  let keyEnd = writeNumber(out);
  at = start;
  if (keyEnd === NOT_READ) keyEnd = writeDate(out);
  at = start;
  return keyEnd === NOT_READ ? writeText(out, isDoubled) : keyEnd;
}

/** Reverses the order of keys. */
export function invert(start: usize, stop: usize): void {
  for (; start < stop; start++) store<u8>(start, ~load<u8>(start));
}

function skip(byte: u32): bool {
  if (byteAt(at, end) !== byte) return false;
  at++;
  return true;
}

/** The value of the next `count` digits, or -1 if there are fewer. */
function readDigits(count: u32): i32 {
  if (count === 0 || skipDigits(at, end) < at + count) return -1;
  let value = 0;
  for (; count > 0; count--) value = 10 * value + <i32>(load<u8>(at++) - ZERO);
  return value;
}

/** -1 or 1. */
function readSign(): i32 {
  if (skip(HYPHEN)) return -1;
  skip(PLUS);
  return 1;
}

/** Copies the digits of a fraction, without any dot among them and without the zeros at their end. */
function writeFraction(out: usize, start: usize, stop: usize): usize {
  while (stop > start && (load<u8>(stop - 1) === ZERO || load<u8>(stop - 1) === DOT)) stop--;
  for (; start < stop; start++) if (load<u8>(start) !== DOT) store<u8>(out++, load<u8>(start));
  store<u8>(out, 0);
  return out + 1;
}

/** A decimal number of any size is a power of ten and then its digits, so nothing is rounded. */
function writeNumber(out: usize): usize {
  const sign = readSign();
  let first = at;
  const point = skipDigits(at, end);
  at = point;
  const hasPoint = skip(DOT);
  at = skipDigits(at, end);
  const last = at;
  if (last - first === <usize>hasPoint) return NOT_READ;
  let power = 0;
  if (skip(LETTER_E) || skip(LETTER_E & ~LOWER_CASE)) {
    const powerSign = readSign();
    power = end - at > LONGEST_EXPONENT ? -1 : readDigits(end - at);
    if (power < 0) return NOT_READ;
    power *= powerSign;
  }
  if (at < end) return NOT_READ;

  while (first < last && (load<u8>(first) === ZERO || first === point)) first++;
  store<u8>(out++, first === last ? Kind.Zero : sign < 0 ? Kind.Negative : Kind.Positive);
  if (first === last) return out;
  store<u32>(out, bswap<u32>((power + <i32>(point - first) + <i32>(first > point)) ^ i32.MIN_VALUE));
  const keyEnd = writeFraction(out + sizeof<u32>(), first, last);
  if (sign < 0) invert(out, keyEnd);
  return keyEnd;
}

/** An ISO 8601 calendar date with any time is its seconds in UTC, and then their fraction. */
function writeDate(out: usize): usize {
  const year = readDigits(4);
  const hasHyphens = skip(HYPHEN);
  const month = readDigits(2);
  const day = skip(HYPHEN) === hasHyphens ? readDigits(2) : -1;
  if (year < 0 || month < 1 || month > 12 || day < 1 || day > 31) return NOT_READ;
  const hasTime = skip(SPACE) || skip(LETTER_T) || skip(LETTER_T & ~LOWER_CASE);
  const time = hasTime ? readClock() : 0;
  const fraction = skip(DOT) || skip(COMMA) ? at : end;
  const fractionEnd = skipDigits(fraction, end);
  if (fraction < end) at = fractionEnd;
  skip(SPACE);
  const hasOffset = byteAt(at, end) === PLUS || byteAt(at, end) === HYPHEN;
  const sign = readSign();
  const offset = hasOffset ? readClock() : 0;
  const hasZone = hasOffset || skipUtc();
  // Go and Java write the name of the zone after its offset.
  const isWhole = at === end || (hasZone && (skip(SPACE) || skip(OPEN_BRACKET)));
  if (time < 0 || offset < 0 || !isWhole || (!hasTime && (hasOffset || fraction < end))) return NOT_READ;
  store<u8>(out++, Kind.Date);
  store<u64>(out, bswap<u64>(86_400 * <i64>dayNumber(year, month, day) + time - sign * offset));
  return writeFraction(out + sizeof<u64>(), fraction, fractionEnd);
}

/** Hours, and perhaps minutes and seconds, in seconds; or -1. */
function readClock(): i32 {
  let seconds = 3600 * readDigits(2);
  for (let unit = 60; unit > 0 && seconds >= 0; unit /= 60) {
    if (!skip(COLON) && !isDigit(byteAt(at, end))) break;
    const count = readDigits(2);
    seconds = count < 0 ? -1 : seconds + unit * count;
  }
  return seconds;
}

function skipUtc(): bool {
  const name = end - at < 3 ? 0 : load<u32>(at) & 0xffffff;
  if (name !== UTC && name !== GMT) return skip(LETTER_Z) || skip(LETTER_Z & ~LOWER_CASE);
  at += 3;
  return true;
}

/** Days since long before the year 0. Years start in March here, which puts each leap day last. */
function dayNumber(year: i32, month: i32, day: i32): i32 {
  const years = year + 400 - <i32>(month < 3);
  return 365 * years + years / 4 - years / 100 + years / 400 + (153 * ((month + 9) % 12) + 2) / 5 + day;
}

/** Text is its bytes, but each run of digits has its length first, so that r9 is below r10. */
function writeText(out: usize, isDoubled: bool): usize {
  store<u8>(out++, at === end ? Kind.Empty : Kind.Text);
  while (at < end) {
    const byte = <u32>load<u8>(at);
    const digitsEnd = isDigit(byte) ? skipDigits(at, end) : at;
    if (digitsEnd === at) {
      store<u8>(out++, max<u32>(byte, 1));
      at += isDoubled && byte === QUOTE ? 2 : 1;
      continue;
    }
    while (at < digitsEnd && load<u8>(at) === ZERO) at++;
    store<u8>(out++, ZERO);
    let length = <u32>(digitsEnd - at);
    for (; length >= 0xff; length -= 0xff) store<u8>(out++, 0xff);
    store<u8>(out++, length);
    while (at < digitsEnd) store<u8>(out++, load<u8>(at++));
  }
  store<u8>(out, 0);
  return out + 1;
}
