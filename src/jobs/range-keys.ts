// `key` on a column of ranges: each row once for each of its intervals of sort keys.

import type { Cell } from '../io/append-cells.js';
import { toKeyBounds } from '../range/cuts.js';
import { type Scheme, tryRange } from '../schemes/index.js';
import { asFault, Fault } from '../text/error.js';
import { memoized } from '../text/memoized.js';
import type { Job } from './job.js';
import { appendCells, checkMeaning, checkPresent, Unanswered, WEIGHT_OF_APPENDING } from './rows/appender.js';
import { ecosystemOf } from './rows/packages.js';

export const rangeKeys: Job<undefined> = ({ plan }) => {
  const rowsOf = memoized((scheme: Scheme) => memoized((text) => intervalsOf(text, scheme)));
  return {
    start(notes) {
      const unanswered = new Unanswered(notes, plan, true);
      return {
        sharing: { weigh: (bytes) => bytes * WEIGHT_OF_APPENDING },
        add: (batch) =>
          appendCells(batch, plan.output, (text, record) => {
            const own = plan.schemeSource === 'row' ? ecosystemOf(batch, record).scheme : undefined;
            if (!own && plan.schemeSource !== 'flag') checkMeaning(notes, batch, record, text);
            const rows = checkPresent(notes, batch, record, text) ?? rowsOf(own ?? (plan.reading as Scheme))(text);
            return rows instanceof Fault ? unanswered.add('no-range', batch, record, rows) : rows;
          }),
        conclude: () => 'answer',
      };
    },
  };
};

function intervalsOf(text: string, scheme: Scheme): Cell[][] | Fault {
  const keys = tryRange(text, scheme, false);
  if (keys instanceof Fault) return keys;
  try {
    const rows = toKeyBounds(keys).map(({ low, high, isPrerelease }) => [low, high, isPrerelease]);
    return rows.length > 0 ? rows : [[null, null, null]];
  } catch (caught) {
    return asFault(caught);
  }
}
