// R's numeric_version: numbers joined by dots or hyphens, which mean the same. A missing number counts as 0.

import { KeyCode } from '../../key/codes.js';
import { DOT, HYPHEN } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { at, end, expected, putCode, putSegment } from './reader-api.js';
import { skipDigits } from './text.js';

export function readHead(from: Int): Int {
  while (true) {
    const stop = skipDigits(from);
    if (stop === from) return expected(from, 'a number');
    putSegment(from, stop);
    if (at(stop) !== DOT && at(stop) !== HYPHEN) return stop;
    from = stop + 1;
  }
}

export function readTail(from: Int): Int {
  putCode(KeyCode.Release);
  return from === end() ? from : expected(from, '".", "-" or the end');
}
