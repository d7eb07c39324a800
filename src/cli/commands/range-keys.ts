// `key` on a column of ranges: each row once for each of its intervals of sort keys.

import type { Output } from '../../io/output.js';
import { toKeyBounds } from '../../range/cuts.js';
import { type Scheme, tryRange } from '../../schemes/index.js';
import { asFault, Fault } from '../../text/error.js';
import { remembered } from '../../text/remembered.js';
import { appendCells, RangeCells, Unanswered } from '../appender.js';
import { Input } from '../input.js';
import { note } from '../messages.js';
import type { InputArgs } from '../shared-args.js';

const NAMES = ['low_key', 'high_key', 'is_prerelease'];

export async function rangeKeys(args: InputArgs, scheme: Scheme, output: Output): Promise<boolean> {
  const input = await new Input({ ...args, writesRows: true }).open();
  const unread = new Unanswered('no range', args.invalid, NAMES.length);
  const ranges = new RangeCells();
  const rowsOf = remembered((text) => {
    const keys = tryRange(text, scheme, false);
    if (keys instanceof Fault) return keys;
    try {
      const rows = toKeyBounds(keys).map(({ low, high, isPrerelease }) => [low, high, isPrerelease]);
      return rows.length > 0 ? rows : [[null, null, null]];
    } catch (caught) {
      return asFault(caught);
    }
  });
  await appendCells(input, output, NAMES, (batch) => (text, record) => {
    const rows = ranges.check(batch, record, text) ?? rowsOf(text);
    return rows instanceof Fault ? unread.add(batch, record, rows) : rows;
  });
  note(unread.summary, ranges.summary);
  return true;
}
