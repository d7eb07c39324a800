// The core's version of src/schemes/portable/reader-api.ts, which documents each function. The build substitutes this
// file.

import { findByte, isDigit, LETTER_A, LOWER_CASE, skipIdentifier as skipIdentifierBytes, ZERO } from '../memory/bytes';
import { Depth, WORD_BIT } from '../table/packed';
import * as packer from './packer';
import { FAILED, finishVersion } from './schemes/grammar';
import { meaningAt } from './vocabulary';

export { addTrait, escapeHead } from './packer';
export { vocabulary } from './vocabulary';

let text: usize = 0;
let length: i32 = 0;

/** Makes the bytes from `start` to `end` the text, and returns the position of the first. */
export function beginStep(start: usize, end: usize): i32 {
  text = start;
  length = <i32>(end - start);
  return 0;
}

/** Turns the position that a portable `readHead` returned into the address that a Reader returns. */
export function finishHead(rest: i32): usize {
  if (rest < 0) return FAILED;
  if (packer.segmentCount > 0) packer.endSegments();
  return text + rest;
}

export function finishTail(stop: i32, hasVariants: bool = false): bool {
  if (!hasVariants) packer.endPrecedence();
  packer.endAt(Depth.Precedence);
  packer.endAt(Depth.Build);
  return stop >= 0;
}

/** For a scheme whose second step stops where build metadata may start, as in SemVer. */
export function finishWithBuild(stop: i32, hasVariants: bool = false): bool {
  return finishTail(stop, hasVariants) && finishVersion(text + stop, text + length);
}

export function at(position: i32): i32 {
  return <u32>position < <u32>length ? load<u8>(text + position) : 0;
}

export function end(): i32 {
  return length;
}

export function skipIdentifier(from: i32, extra: i32): i32 {
  return <i32>(skipIdentifierBytes(text + from, text + length, extra) - text);
}

export function find(from: i32, stop: i32, code: i32): i32 {
  return <i32>(findByte(text + from, text + stop, code) - text);
}

export function expected(_position: i32, _what: string): i32 {
  return -1;
}

export function refuse(_position: i32, _code: string, _reason: string): i32 {
  return -1;
}

export function putSegment(start: i32, stop: i32): bool {
  return packer.putSegmentDigits(text + start, text + stop);
}

export function putHexSegment(start: i32, stop: i32): bool {
  let value: u64 = 0;
  for (; start < stop && value >> 60 === 0; start++) {
    const byte = <u32>at(start);
    value = (value << 4) | (isDigit(byte) ? byte - ZERO : (byte | LOWER_CASE) - LETTER_A + 10);
  }
  packer.putSegment(value);
  return start === stop;
}

export function putOwnSegment(value: i32): void {
  packer.putSegment(value);
}

export function segmentCount(): i32 {
  return packer.segmentCount;
}

export function hasTrait(trait: i32): bool {
  return (packer.traits & trait) !== 0;
}

export function trailingZeros(): i32 {
  return packer.heldZeros;
}

export function put(characters: string, bits: u32 = 0): void {
  for (let i = 0; i < characters.length; i++) packer.putByte(load<u8>(changetype<usize>(characters) + 2 * i) | bits);
}

export function putOwnWord(word: string): void {
  put(word, WORD_BIT);
}

export function putCode(code: i32): void {
  packer.putByte(code);
}

export function putNumber(value: i32): void {
  packer.putValue(value);
}

export function putDigits(start: i32, stop: i32): void {
  if (start === stop) packer.putValue(0);
  else packer.putDigits(text + start, text + stop);
}

export function putWord(start: i32, stop: i32, foldsCase: bool): void {
  packer.putWord(text + start, text + stop, foldsCase);
}

export function endRelease(): void {}

export function endRevision(): void {
  packer.endAt(Depth.Revision);
}

export function endVariant(): void {
  packer.endAt(Depth.Variant);
}

export function annotate(_role: string, _start: i32, _stop: i32): void {}

export function meaning(handle: i32, start: i32, stop: i32): i32 {
  return meaningAt(handle, text + start, text + stop);
}
