import { Mark } from '../../../src/key/marks.js';
import { byteAt, DOT, isDigit, isHexDigit, LETTER_A, LETTER_X, LOWER_CASE, ZERO } from '../../memory/bytes';
import { Depth } from '../../table/packed';
import { endAt, endPrecedence, endSegments, heldZeros, putMark, putSegment, putValue, segmentCount } from '../packer';
import { Habit, Reader } from '../reader';
import { FAILED, readSegment } from './grammar';

export function dottedReader(): Reader {
  return Reader.create(readDottedHead, readDottedTail, Habit.ReadsPlainTriples);
}

function readDottedHead(start: usize, end: usize): usize {
  return readLaterSegments(readAnySegment(start, end), end, 3);
}

function readDottedTail(start: usize, end: usize): bool {
  if (readLaterSegments(start, end, u32.MAX_VALUE) !== end) return false;
  endSegments();
  if (segmentCount < 3) putMark(ZERO + segmentCount);
  else if (heldZeros === 0) putMark(Mark.Release);
  else {
    putMark(Mark.Count);
    putValue(heldZeros);
  }
  endPrecedence();
  endAt(Depth.Build);
  return true;
}

function readLaterSegments(at: usize, end: usize, mostSegments: u32): usize {
  while (at !== FAILED && segmentCount < mostSegments && byteAt(at, end) === DOT) at = readAnySegment(at + 1, end);
  return at;
}

function readAnySegment(at: usize, end: usize): usize {
  const isHex =
    isHexDigit(byteAt(at + 2, end)) && load<u8>(at) === ZERO && (load<u8>(at + 1) | LOWER_CASE) === LETTER_X;
  return isHex ? readHexSegment(at + 2, end) : readSegment(at, end);
}

function readHexSegment(at: usize, end: usize): usize {
  let value: u64 = 0;
  for (; isHexDigit(byteAt(at, end)); at++) {
    if (value >> 60 !== 0) return FAILED;
    const byte = <u32>load<u8>(at);
    value = (value << 4) | (isDigit(byte) ? byte - ZERO : (byte | LOWER_CASE) - LETTER_A + 10);
  }
  putSegment(value);
  return at;
}
