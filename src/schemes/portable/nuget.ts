// NuGetVersion: one to four numbers, and then SemVer's labels, in which case does not count.

import { isDigit, PLUS } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { LabelRule, readLabels, readPrerelease } from './labels.js';
import { at, end, expected, segmentCount } from './reader-api.js';
import { FAILED, readDottedSegments } from './text.js';

export function readHead(from: Int): Int {
  if (!isDigit(at(from))) return expected(from, 'a number');
  const stop = readDottedSegments(from);
  return segmentCount() > 4 ? expected(from, 'four numbers at most') : stop;
}

export function readTail(from: Int): Int {
  from = readPrerelease(from, LabelRule.FoldsCase | LabelRule.RefusesLeadingZeros);
  if (from !== FAILED && at(from) === PLUS) from = readLabels(from, LabelRule.Unwritten);
  return from === FAILED || from === end() ? from : expected(from, '"-", "+" or the end');
}
