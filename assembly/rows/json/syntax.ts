// Skips JSON values, accepting exactly what JSON.parse does. A zero byte must follow the text. No JSON holds one, so
// no loop here looks out for the end, and a fault at that byte means that the text stops too soon.

import {
  CARRIAGE_RETURN,
  COLON,
  DOT,
  equalLanes,
  HYPHEN,
  isDigit,
  isHexDigit,
  LINE_FEED,
  LOWER_CASE,
  PLUS,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from '../../memory/bytes';
import { BACKSLASH, escapedByte, LETTER_U } from './escapes';

export const COMMA: u32 = 0x2c;
export const CLOSE_ARRAY: u32 = 0x5d;
export const OPEN_OBJECT: u32 = 0x7b;
export const CLOSE_OBJECT: u32 = 0x7d;
const OPEN_ARRAY: u32 = 0x5b;
const LETTER_E: u32 = 0x65;
/** The three literals, as little-endian words. */
export const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const FALSE: u64 = 0x65736c6166;

/** What should have been there. */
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
  for (let byte: u32 = load<u8>(at); byte <= SPACE; byte = load<u8>(++at)) {
    if (byte !== SPACE && byte !== LINE_FEED && byte !== CARRIAGE_RETURN && byte !== TAB) break;
  }
  return at;
}

/** `closers` has room for a byte for each bracket that the value opens. */
export function skipValue(at: usize, closers: usize): usize {
  let top = closers;
  let closer: u32 = 0;
  while (true) {
    const first: u32 = load<u8>(at);
    if (first === QUOTE) at = skipString(at);
    else if (first === OPEN_OBJECT || first === OPEN_ARRAY) {
      at = skipBlanks(at + 1);
      // In ASCII, each closing bracket is two after its opening one.
      if (load<u8>(at) === first + 2) at++;
      else {
        store<u8>(top++, closer);
        closer = first + 2;
        if (closer === CLOSE_OBJECT) at = skipToMemberValue(at);
        if (at === FAILED) return FAILED;
        continue;
      }
    } else at = skipScalar(at);
    if (at === FAILED) return FAILED;

    while (true) {
      if (top === closers) return at;
      at = skipBlanks(at);
      if (load<u8>(at) === COMMA) break;
      if (load<u8>(at) !== closer) return failAfterItem(closer, at);
      at++;
      closer = load<u8>(--top);
    }
    at = skipBlanks(at + 1);
    if (closer === CLOSE_OBJECT) at = skipToMemberValue(at);
    if (at === FAILED) return FAILED;
  }
}

export function failAfterItem(closer: u32, at: usize): usize {
  return fail(closer === CLOSE_OBJECT ? JsonFault.MemberEnd : JsonFault.ElementEnd, at);
}

function skipToMemberValue(at: usize): usize {
  return skipColon(skipName(at));
}

export function skipName(at: usize): usize {
  return load<u8>(at) === QUOTE ? skipString(at) : fail(JsonFault.Name, at);
}

/** Takes what `skipName` returned. */
export function skipColon(at: usize): usize {
  if (at === FAILED) return FAILED;
  at = skipBlanks(at);
  return load<u8>(at) === COLON ? skipBlanks(at + 1) : fail(JsonFault.Colon, at);
}

function skipString(opening: usize): usize {
  let at = opening + 1;
  while (true) {
    const block = v128.load(at);
    const controls = i8x16.lt_u(block, i8x16.splat(<i8>SPACE));
    const stops = i8x16.bitmask(v128.or(v128.or(equalLanes(block, QUOTE), equalLanes(block, BACKSLASH)), controls));
    if (stops === 0) {
      at += 16;
      continue;
    }
    at += ctz(stops);
    if (load<u8>(at) === QUOTE) return at + 1;
    at = skipEscape(at);
    if (at === FAILED) return FAILED;
  }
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
  if (isDigit(word & 0xff) || (word & 0xff) === HYPHEN) return skipNumber(at);
  // The fault is where the text parts from every literal, since that may be its end.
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
