// Skips JSON values, accepting exactly what JSON.parse does. A zero byte must follow the text. No JSON holds one, so
// no loop here looks out for the end, and a fault at that byte means that the text stops too soon.

import {
  CARRIAGE_RETURN,
  COLON,
  COMMA,
  DOT,
  HYPHEN,
  isDigit,
  isHexDigit,
  LETTER_E,
  LINE_FEED,
  LOWER_CASE,
  PLUS,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from '../../memory/bytes';
import { BACKSLASH, escapedByte, LETTER_U } from './escapes';

export const CLOSE_ARRAY: u32 = 0x5d;
export const OPEN_OBJECT: u32 = 0x7b;
export const CLOSE_OBJECT: u32 = 0x7d;
/** The three literals, as little-endian words. */
export const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const FALSE: u64 = 0x65736c6166;

/**
 * Flipping bits 1 and 7 puts the quote just after the control characters, and those at the bottom of the signed bytes.
 * The vectors are for that flip, the bound, and the backslash. V8 would build a constant again at each use.
 */
const STOP_LANES = memory.data<u32>(
  [
    0x82828282, 0x82828282, 0x82828282, 0x82828282, 0xa1a1a1a1, 0xa1a1a1a1, 0xa1a1a1a1, 0xa1a1a1a1, 0x5c5c5c5c,
    0x5c5c5c5c, 0x5c5c5c5c, 0x5c5c5c5c,
  ],
  16,
);

/** What the JSON should have had at the place of a fault. */
export const enum JsonFault {
  Value,
  Name,
  Colon,
  ElementEnd,
  MemberEnd,
  StringEnd,
  Escape,
  Digit,
  Space,
}

/** Each function here returns the address after what it skipped, or this. */
export const FAILED: usize = 0;
export let fault = JsonFault.Value;
export let faultAt: usize = 0;
/** The furthest backslash so far, which spares searching most strings for one. */
export let lastEscape: usize = 0;

export function fail(expected: JsonFault, at: usize): usize {
  fault = expected;
  faultAt = at;
  return FAILED;
}

export function forgetLastText(): void {
  faultAt = lastEscape = 0;
}

export function skipBlanks(at: usize): usize {
  // V8 checks the stack at the top of every loop, so the usual case stays out of this one.
  if (load<u8>(at) > SPACE) return at;
  let byte: u32 = load<u8>(at);
  while (byte === SPACE || byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === TAB) byte = load<u8>(++at);
  return at;
}

/** `closers` has room for a byte for each bracket that the value opens. */
export function skipValue(at: usize, closers: usize): usize {
  const first: u32 = load<u8>(at);
  if (first === QUOTE) return inline.always(skipString(at));
  return isOpener(first) ? skipContainer(at, closers) : inline.always(skipScalar(at));
}

function isOpener(byte: u32): bool {
  return (byte | LOWER_CASE) === OPEN_OBJECT;
}

/** Most of a large input passes through here, so it makes no call for a usual token. */
function skipContainer(at: usize, closers: usize): usize {
  let top = closers;
  let closer: u32 = 0;
  while (true) {
    const first: u32 = load<u8>(at);
    let isItemDue = false;
    if (first === QUOTE) at = inline.always(skipString(at));
    else if (isOpener(first)) {
      at = skipBlanks(at + 1);
      // In ASCII, each closing bracket is two after its opening one.
      isItemDue = load<u8>(at) !== first + 2;
      if (isItemDue) {
        store<u8>(top++, closer);
        closer = first + 2;
      } else at++;
    } else at = inline.always(skipScalar(at));
    if (at === FAILED) return FAILED;

    if (!isItemDue) {
      while (load<u8>(at) !== COMMA || top === closers) {
        if (top === closers) return at;
        if (load<u8>(at) === closer) {
          at++;
          closer = load<u8>(--top);
        } else if (skipBlanks(at) > at) at = skipBlanks(at);
        else return failAfterItem(closer, at);
      }
      at = skipBlanks(at + 1);
    }
    if (closer === CLOSE_OBJECT) {
      at = inline.always(skipName(at));
      at = inline.always(skipColon(at));
      if (at === FAILED) return FAILED;
    }
  }
}

export function failAfterItem(closer: u32, at: usize): usize {
  return fail(closer === CLOSE_OBJECT ? JsonFault.MemberEnd : JsonFault.ElementEnd, at);
}

export function skipName(at: usize): usize {
  return load<u8>(at) === QUOTE ? inline.always(skipString(at)) : fail(JsonFault.Name, at);
}

/** Skips the colon after a name. `at` is what `skipName` returned, and so may be FAILED. */
export function skipColon(at: usize): usize {
  if (at === FAILED) return FAILED;
  if (load<u8>(at) !== COLON) {
    at = skipBlanks(at);
    if (load<u8>(at) !== COLON) return fail(JsonFault.Colon, at);
  }
  return skipBlanks(at + 1);
}

function skipString(opening: usize): usize {
  const stop = inline.always(findStringStop(opening + 1));
  return load<u8>(stop) === QUOTE ? stop + 1 : skipEscapedString(stop);
}

/** The first quote, backslash or control character. */
function findStringStop(at: usize): usize {
  let stops = stringStops(at);
  while (stops === 0) {
    at += 16;
    stops = stringStops(at);
  }
  return at + ctz(stops);
}

function stringStops(at: usize): u32 {
  const block = v128.load(at);
  const quotesAndControls = i8x16.lt_s(v128.xor(block, v128.load(STOP_LANES)), v128.load(STOP_LANES, 16));
  return i8x16.bitmask(v128.or(quotesAndControls, i8x16.eq(block, v128.load(STOP_LANES, 32))));
}

function skipEscapedString(at: usize): usize {
  while (load<u8>(at) !== QUOTE) {
    at = skipEscape(at);
    if (at === FAILED) return FAILED;
    at = findStringStop(at);
  }
  return at + 1;
}

function skipEscape(at: usize): usize {
  if (load<u8>(at) !== BACKSLASH) return fail(JsonFault.StringEnd, at);
  lastEscape = max(lastEscape, at);
  if (escapedByte(load<u8>(at + 1)) !== 0) return at + 2;
  if (load<u8>(at + 1) !== LETTER_U) return fail(JsonFault.Escape, at + 1);
  for (let digit = at + 2; digit < at + 6; digit++) {
    if (!isHexDigit(load<u8>(digit))) return fail(JsonFault.Escape, digit);
  }
  return at + 6;
}

function skipScalar(at: usize): usize {
  const word = load<u32>(at);
  if (word === TRUE || word === NULL) return at + 4;
  if ((load<u64>(at) & 0xffffffffff) === FALSE) return at + 5;
  return isDigit(word & 0xff) || (word & 0xff) === HYPHEN ? skipNumber(at) : failInLiteral(at);
}

function failInLiteral(at: usize): usize {
  const word = load<u32>(at);
  // The fault is put at the first byte that fits no literal, so that a literal cut off by the end counts as truncation.
  const sharedBits = max(max(ctz(word ^ TRUE), ctz(word ^ NULL)), <u32>ctz(load<u64>(at) ^ FALSE));
  return fail(JsonFault.Value, at + sharedBits / 8);
}

function skipNumber(at: usize): usize {
  if (load<u8>(at) === HYPHEN) at++;
  at = load<u8>(at) === ZERO ? at + 1 : skipSomeDigits(at);
  if (at !== FAILED && load<u8>(at) === DOT) at = skipSomeDigits(at + 1);
  if (at === FAILED || (load<u8>(at) | LOWER_CASE) !== LETTER_E) return at;
  const sign = load<u8>(at + 1);
  return skipSomeDigits(at + 1 + <usize>(sign === PLUS || sign === HYPHEN));
}

function skipSomeDigits(at: usize): usize {
  if (!isDigit(load<u8>(at))) return fail(JsonFault.Digit, at);
  while (isDigit(load<u8>(at))) at++;
  return at;
}
