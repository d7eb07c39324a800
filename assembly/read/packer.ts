// Builds the packed form of one version. A scheme's reader calls these functions with each part that it reads, in
// order.

import { KeyCode } from '../../src/key/codes.js';
import { OVERRUN } from '../memory/allocator';
import { LETTER_A, LOWER_CASE, ZERO } from '../memory/bytes';
import { Depth, ESCAPED, MAX_TAIL_BYTES, Tail, WORD_BIT, withField } from '../table/packed';

const TAIL = memory.data(MAX_TAIL_BYTES + OVERRUN, 16);
const DIGITS = memory.data(64);
const LONG_NUMBER: u32 = 0x7a;
const LONGEST_SHORT_NUMBER: u32 = 26;
/** Twenty digits and the letter for their length. */
const LARGEST_SEGMENT_BYTES: u32 = 21;

export let packedHead: u64 = 0;
export let traits: u32 = 0;
export let segmentCount: u32 = 0;
/** Zeros past the third segment, held back until a segment that is not zero shows that they count. */
export let heldZeros: u32 = 0;
/** The largest value that `putSegment` has been given for this version. */
export let largestSegment: u64 = 0;
let isEscaped = false;
let out: usize = 0;

export function packedTail(): Tail {
  return Tail.at(TAIL);
}

export function beginVersion(): void {
  packedHead = largestSegment = 0;
  segmentCount = heldZeros = traits = 0;
  isEscaped = false;
  out = packedTail().bytes;
}

/** Stands for three calls of `putSegment` whose values all fit the head. */
export function putTriple(head: u64): void {
  packedHead = head;
  segmentCount = 3;
}

export function putSegment(value: u64): void {
  const index = segmentCount++;
  largestSegment = max(largestSegment, value);
  if (index < 3) {
    if (!isEscaped) packedHead = withField(packedHead, index, value);
    if (value >= ESCAPED) isEscaped = true;
    if (isEscaped) putValue(value);
  } else if (value === 0) {
    heldZeros++;
  } else {
    for (; heldZeros > 0; heldZeros--) putExtraSegment(0);
    putExtraSegment(value);
  }
}

/** A segment of any size, from its decimal digits. Says whether it fits 64 bits. */
export function putSegmentDigits(start: usize, end: usize): bool {
  let value: u64 = 0;
  let at = start;
  for (; at < end && hasRoomFor(value, load<u8>(at) - ZERO); at++) value = value * 10 + (load<u8>(at) - ZERO);
  if (at === end) {
    putSegment(value);
    return true;
  }
  // Writing the largest u64 escapes the head as a larger number would. Its digits are then replaced by the real ones.
  putSegment(u64.MAX_VALUE);
  out -= LARGEST_SEGMENT_BYTES;
  putDigits(start, end);
  return false;
}

/** Whether a number with one more digit still fits 64 bits. */
export function hasRoomFor(value: u64, digit: u64): bool {
  return value < u64.MAX_VALUE / 10 || (value === u64.MAX_VALUE / 10 && digit <= u64.MAX_VALUE % 10);
}

function putExtraSegment(value: u64): void {
  putByte(KeyCode.Segment);
  putValue(value);
}

/** How much of the tail has been written. */
export function tailLength(): u32 {
  return out - packedTail().bytes;
}

/** Pads a triple that has moved into the tail. In the head, missing segments are zero already. */
export function endSegments(): void {
  if (isEscaped) for (let index = segmentCount; index < 3; index++) putValue(0);
}

export function addTrait(trait: u32): void {
  traits |= trait;
}

/** Puts the version above every triple, with all of its key in the tail. */
export function escapeHead(): void {
  packedHead = withField(0, 0, ESCAPED);
  isEscaped = true;
}

/** Ends the tail here, for comparisons at `depth`. A parser ends each depth, in order. */
export function endAt(depth: Depth): void {
  assert(out - TAIL <= MAX_TAIL_BYTES);
  packedTail().setLength(depth, tailLength());
}

/** Ends the three depths up to precedence at once, for a scheme with no revision or variant. */
export function endPrecedence(): void {
  endAt(Depth.Revision);
  endAt(Depth.Variant);
  endAt(Depth.Precedence);
}

export function putByte(byte: u32): void {
  store<u8>(out++, byte);
}

export function putValue(value: u64): void {
  out = writeValue(out, value);
}

/** A number of any size, from its decimal digits. */
export function putDigits(start: usize, end: usize): void {
  while (end - start > 1 && load<u8>(start) === ZERO) start++;
  out = writeDigits(out, start, end - start);
}

export function putWord(start: usize, end: usize, foldsCase: bool): void {
  out = writeBytes(out, start, end - start, foldsCase ? WORD_BIT | LOWER_CASE : WORD_BIT);
}

/** Writes a number as a sort key has it, and returns where it ends. */
export function writeValue(to: usize, value: u64): usize {
  const end = DIGITS + 24;
  let start = end;
  do {
    store<u8>(--start, ZERO + <u32>(value % 10));
    value /= 10;
  } while (value > 0);
  const length = end - start;
  if (length > 1) store<u8>(to++, LETTER_A + length - 2);
  while (start < end) store<u8>(to++, load<u8>(start++));
  return to;
}

function writeDigits(to: usize, start: usize, length: u32): usize {
  if (length > LONGEST_SHORT_NUMBER) {
    store<u8>(to, LONG_NUMBER);
    to = writeValue(to + 1, length);
  } else {
    store<u8>(to, LETTER_A + length - 2);
    to += <usize>(length > 1);
  }
  return writeBytes(to, start, length, 0);
}

function writeBytes(to: usize, start: usize, length: u32, bits: u32): usize {
  const mask = i8x16.splat(<i8>bits);
  for (let done: u32 = 0; done < length; done += 16) v128.store(to + done, v128.or(v128.load(start + done), mask));
  return to + length;
}
