// `key` on a column of ranges: each row once for each of its intervals of sort keys.

import { tryKeyRange } from '../../bulk/joins.js';
import type { Output } from '../../io/output.js';
import { toKeyBounds } from '../../range/cuts.js';
import type { Scheme } from '../../schemes/index.js';
import { asFault, Fault } from '../../text/error.js';
import { remembered } from '../../text/remembered.js';
import { appendCells, Unanswered } from '../appender.js';
import type { Arguments } from '../arguments.js';
import { Input } from '../input.js';
import { note } from '../messages.js';

const NAMES = ['low_key', 'high_key', 'is_prerelease'];

export async function rangeKeys(args: Arguments, output: Output): Promise<boolean> {
  const input = await new Input({ ...args, column: args.column ?? 'range' }, true).open();
  const unread = new Unanswered('no range', args, NAMES.length);
  const rowsOf = remembered((text) => {
    const keys = tryKeyRange(text, args.scheme as Scheme, false);
    if (keys instanceof Fault) return keys;
    try {
      const rows = toKeyBounds(keys).map(({ low, high, isPrerelease }) => [low, high, isPrerelease]);
      return rows.length > 0 ? rows : [[null, null, null]];
    } catch (caught) {
      return asFault(caught);
    }
  });
  await appendCells(input, output, NAMES, (batch) => (text, record) => {
    const rows = rowsOf(text);
    return rows instanceof Fault ? unread.add(batch, record, rows) : rows;
  });
  note(unread.summary);
  return true;
}
