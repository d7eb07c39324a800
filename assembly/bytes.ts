// Byte classes and short runs of bytes. Everything here may read up to 16 bytes past the end it is given.

export const TAB: u32 = 0x09;
export const LINE_FEED: u32 = 0x0a;
export const CARRIAGE_RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const PLUS: u32 = 0x2b;
export const HYPHEN: u32 = 0x2d;
export const DOT: u32 = 0x2e;
export const SLASH: u32 = 0x2f;
export const ZERO: u32 = 0x30;
export const COLON: u32 = 0x3a;
export const EQUALS: u32 = 0x3d;
export const AT: u32 = 0x40;
export const UNDERSCORE: u32 = 0x5f;
export const LOWER_CASE: u32 = 0x20;

@unmanaged
export class Byte {
  /** The byte at `at`, or 0 from `end` on. No grammar has a use for 0. */
  @inline static at(at: usize, end: usize): u32 {
    return at < end ? load<u8>(at) : 0;
  }

  @inline static isDigit(byte: u32): bool {
    return byte - ZERO < 10;
  }

  @inline static isLetter(byte: u32): bool {
    return (byte | LOWER_CASE) - 0x61 < 26;
  }

  @inline static isHexDigit(byte: u32): bool {
    return Byte.isDigit(byte) || (byte | LOWER_CASE) - 0x61 < 6;
  }

  @inline static isV(byte: u32): bool {
    return (byte | LOWER_CASE) === 0x76;
  }

  @inline static isSpace(byte: u32): bool {
    return byte === SPACE || byte - TAB < 5;
  }
}

/** Classes of 16 bytes at once. A mask has one bit for each lane. */
@unmanaged
export class Lanes {
  @inline static within(block: v128, first: u8, count: u8): v128 {
    // Shifted so that the range starts at -128, one signed comparison tests both ends.
    return i8x16.lt_s(i8x16.add(block, i8x16.splat(<i8>(128 - first))), i8x16.splat(<i8>(128 + count)));
  }

  @inline static digits(block: v128): v128 {
    return Lanes.within(block, <u8>ZERO, 10);
  }

  @inline static letters(block: v128): v128 {
    return Lanes.within(v128.or(block, i8x16.splat(<i8>LOWER_CASE)), 0x61, 26);
  }

  @inline static equal(block: v128, byte: u32): v128 {
    return i8x16.eq(block, i8x16.splat(<i8>byte));
  }

  /** How many lanes are set before the first that is not. */
  @inline static leading(lanes: v128): u32 {
    return ctz(~i8x16.bitmask(lanes));
  }
}

export function skipDigits(at: usize, end: usize): usize {
  for (let run: u32 = 16; run === 16 && at < end; at += run) run = Lanes.leading(Lanes.digits(v128.load(at)));
  return min(at, end);
}

export function skipLetters(at: usize, end: usize): usize {
  for (let run: u32 = 16; run === 16 && at < end; at += run) run = Lanes.leading(Lanes.letters(v128.load(at)));
  return min(at, end);
}

/** Skips letters, digits, hyphens and `extra`. */
export function skipIdentifier(at: usize, end: usize, extra: u32 = HYPHEN): usize {
  for (let run: u32 = 16; run === 16 && at < end; at += run) {
    const block = v128.load(at);
    const alphanumeric = v128.or(Lanes.digits(block), Lanes.letters(block));
    run = Lanes.leading(v128.or(alphanumeric, v128.or(Lanes.equal(block, HYPHEN), Lanes.equal(block, extra))));
  }
  return min(at, end);
}

export function skipHexDigits(at: usize, end: usize): usize {
  while (Byte.isHexDigit(Byte.at(at, end))) at++;
  return at;
}

export function skipSpace(at: usize, end: usize): usize {
  while (Byte.isSpace(Byte.at(at, end))) at++;
  return at;
}

export function skipSpaceBackward(start: usize, end: usize): usize {
  while (end > start && Byte.isSpace(load<u8>(end - 1))) end--;
  return end;
}

/** The first `byte` from `at` on, or `end`. */
export function findByte(at: usize, end: usize, byte: u32): usize {
  for (let run: u32 = 16; run === 16 && at < end; at += run) {
    run = ctz(i8x16.bitmask(Lanes.equal(v128.load(at), byte)) | 0x10000);
  }
  return min(at, end);
}

/** For short runs this beats `memory.copy`, which calls out of wasm. It may write up to 16 bytes too many. */
export function copyBytes(to: usize, from: usize, length: u32): void {
  v128.store(to, v128.load(from));
  for (let done: u32 = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}

/** Negative, zero or positive, in dictionary order. */
export function compareBytes(a: usize, aLength: u32, b: usize, bLength: u32): i32 {
  const shared = min(aLength, bLength);
  let same: u32 = 0;
  for (let run: u32 = 16; run === 16 && same < shared; same += run) {
    run = Lanes.leading(i8x16.eq(v128.load(a + same), v128.load(b + same)));
  }
  return same < shared ? <i32>load<u8>(a + same) - <i32>load<u8>(b + same) : <i32>(aLength - bLength);
}

/** Up to 8 bytes, little-endian, with zeros in place of the rest. */
export function loadUpTo8(at: usize, length: u32): u64 {
  const word = load<u64>(at);
  return select<u64>(word, word & (((<u64>1) << (length * 8)) - 1), length >= 8);
}
