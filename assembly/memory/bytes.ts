// Byte classes and short stretches of bytes. Everything here may read up to 32 bytes past the end it is given.

export const TAB: u32 = 0x09;
export const LINE_FEED: u32 = 0x0a;
export const CARRIAGE_RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const HASH: u32 = 0x23;
export const QUOTE: u32 = 0x22;
export const PLUS: u32 = 0x2b;
export const COMMA: u32 = 0x2c;
export const HYPHEN: u32 = 0x2d;
export const DOT: u32 = 0x2e;
export const SLASH: u32 = 0x2f;
export const ZERO: u32 = 0x30;
export const COLON: u32 = 0x3a;
export const LETTER_A: u32 = 0x61;
export const LETTER_E: u32 = 0x65;
export const LETTER_V: u32 = 0x76;
export const LOWER_CASE: u32 = 0x20;

const ONES_THEN_ZEROS = memory.data<i64>([-1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0]);

/** The byte at `at`, or 0 from `end` on. No grammar accepts 0, so parsers stop there with no check of their own. */
export function byteAt(at: usize, end: usize): u32 {
  return at < end ? load<u8>(at) : 0;
}

export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

export function isLetter(byte: u32): bool {
  return (byte | LOWER_CASE) - LETTER_A < 26;
}

export function isHexDigit(byte: u32): bool {
  return isDigit(byte) || (byte | LOWER_CASE) - LETTER_A < 6;
}

export function isV(byte: u32): bool {
  return (byte | LOWER_CASE) === LETTER_V;
}

function isSpace(byte: u32): bool {
  return byte === SPACE || byte - TAB < 5;
}

function lanesWithin(block: v128, first: u32, count: u32): v128 {
  // The addition moves `first` to -128, so that one signed comparison tests both ends of the range.
  return i8x16.lt_s(i8x16.add(block, i8x16.splat(<i8>(128 - first))), i8x16.splat(<i8>(128 + count)));
}

export function digitLanes(block: v128): v128 {
  return lanesWithin(block, ZERO, 10);
}

function letterLanes(block: v128): v128 {
  return lanesWithin(v128.or(block, i8x16.splat(<i8>LOWER_CASE)), LETTER_A, 26);
}

export function equalLanes(block: v128, byte: u32): v128 {
  return i8x16.eq(block, i8x16.splat(<i8>byte));
}

/** A bit for each lane that is not set. */
function unsetLanes(lanes: v128): u32 {
  return i8x16.bitmask(lanes) ^ 0xffff;
}

/** Up to 16 bytes, with zeros in place of the rest. `length` may be anything from -32 to 48. */
export function loadUpTo16(at: usize, length: i32): v128 {
  return v128.and(v128.load(at), v128.load(ONES_THEN_ZEROS + 48 - length));
}

export function skipDigits(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const stops = unsetLanes(digitLanes(v128.load(at)));
    if (stops !== 0) return min(at + ctz(stops), end);
  }
  return end;
}

/** Skips letters, digits, hyphens and `extra`. */
export function skipIdentifier(at: usize, end: usize, extra: u32 = HYPHEN): usize {
  for (; at < end; at += 16) {
    const block = v128.load(at);
    const alphanumeric = v128.or(digitLanes(block), letterLanes(block));
    const stops = unsetLanes(v128.or(alphanumeric, v128.or(equalLanes(block, HYPHEN), equalLanes(block, extra))));
    if (stops !== 0) return min(at + ctz(stops), end);
  }
  return end;
}

export function skipSpace(at: usize, end: usize): usize {
  while (isSpace(byteAt(at, end))) at++;
  return at;
}

export function skipSpaceBackward(start: usize, end: usize): usize {
  while (end > start && isSpace(load<u8>(end - 1))) end--;
  return end;
}

/** The first `byte` from `at` on, or `end`. */
export function findByte(at: usize, end: usize, byte: u32): usize {
  for (; at < end; at += 16) {
    const found = i8x16.bitmask(equalLanes(v128.load(at), byte));
    if (found !== 0) return min(at + ctz(found), end);
  }
  return end;
}

/** For a few bytes this beats `memory.copy`, which calls out of wasm. It may write up to 16 bytes too many. */
export function copyBytes(to: usize, from: usize, length: u32): void {
  v128.store(to, v128.load(from));
  for (let done: u32 = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}

/** Compares two byte strings in dictionary order, and returns a negative number, zero or a positive number. */
export function compareBytes(a: usize, aLength: u32, b: usize, bLength: u32): i32 {
  const shared = min(aLength, bLength);
  for (let done: u32 = 0; done < shared; done += 16) {
    const differences = unsetLanes(i8x16.eq(v128.load(a + done), v128.load(b + done)));
    if (differences === 0) continue;
    const at = done + ctz(differences);
    if (at < shared) return <i32>load<u8>(a + at) - <i32>load<u8>(b + at);
  }
  return aLength - bLength;
}

/** Up to 8 bytes, little-endian, with zeros in place of the rest. */
export function loadUpTo8(at: usize, length: u32): u64 {
  const word = load<u64>(at);
  return select<u64>(word, word & (((<u64>1) << (length * 8)) - 1), length >= 8);
}

/** Up to 8 bytes as a number that orders as they do, with zeros in place of the rest. */
export function loadBigEndian(at: usize, length: u32): u64 {
  const bytes = v128.load64_zero(at);
  const word = <u64>(
    i64x2.extract_lane(i8x16.shuffle(bytes, bytes, 7, 6, 5, 4, 3, 2, 1, 0, 8, 9, 10, 11, 12, 13, 14, 15), 0)
  );
  return select<u64>(word, word & ~(u64.MAX_VALUE >> (length * 8)), length >= 8);
}

/** Nearly every name is at most this long, so the code for names has no branch on any shorter length. */
export const SHORT_NAME: u32 = 32;

export function equalBytes(a: usize, b: usize, length: u32): bool {
  if (length > SHORT_NAME) return compareBytes(a, length, b, length) === 0;
  const low = unsetLanes(i8x16.eq(v128.load(a), v128.load(b)));
  const high = unsetLanes(i8x16.eq(v128.load(a, 16), v128.load(b, 16)));
  return ctz(low | (high << 16)) >= length;
}
