import { Byte, DOT, LOWER_CASE, ZERO } from '../bytes';
import { Mark } from '../marks';
import { Depth } from '../packed';
import { endAt, endPrecedence, endSegments, heldZeros, putMark, putSegment, putValue, segmentCount } from '../packer';
import { FAILED, readSegment } from './grammar';

export function parseDotted(at: usize, end: usize): bool {
  while (true) {
    at = startsHex(at, end) ? readHexSegment(at + 2, end) : readSegment(at, end);
    if (at === FAILED) return false;
    if (at === end) break;
    if (load<u8>(at++) !== DOT) return false;
  }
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

function startsHex(at: usize, end: usize): bool {
  return Byte.isHexDigit(Byte.at(at + 2, end)) && load<u8>(at) === ZERO && (load<u8>(at + 1) | LOWER_CASE) === 0x78;
}

function readHexSegment(at: usize, end: usize): usize {
  let value: u64 = 0;
  for (; Byte.isHexDigit(Byte.at(at, end)); at++) {
    if (value >> 60 !== 0) return FAILED;
    const byte = <u32>load<u8>(at);
    value = (value << 4) | (Byte.isDigit(byte) ? byte - ZERO : (byte | LOWER_CASE) - 0x61 + 10);
  }
  putSegment(value);
  return at;
}
