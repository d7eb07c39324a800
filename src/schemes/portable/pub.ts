// Dart's pub_semver: SemVer in which build metadata counts, and numbers may have leading zeros.

import { KeyCode } from '../../key/codes.js';
import { isDigit, PLUS } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { readLabels, readPrerelease } from './labels.js';
import { at, end, expected, putCode, segmentCount } from './reader-api.js';
import { FAILED, readDottedSegments } from './text.js';

export function readHead(from: Int): Int {
  if (!isDigit(at(from))) return expected(from, 'a number');
  const stop = readDottedSegments(from);
  return segmentCount() === 3 ? stop : expected(from, 'three numbers');
}

export function readTail(from: Int): Int {
  from = readPrerelease(from, 0);
  if (from !== FAILED && at(from) === PLUS) from = readLabels(from, 0);
  putCode(KeyCode.Close);
  return from === FAILED || from === end() ? from : expected(from, '"-", "+" or the end');
}
