// `key` on a column of ranges: each row once for each of its intervals of sort keys.

import { CopiedRecords } from '../../core/copied-records.js';
import { Dictionary, Labels } from '../../core/dictionary.js';
import { type Cell, CellAppender } from '../../io/append-cells.js';
import { fromLatin1 } from '../../io/batch.js';
import { toKeyBounds } from '../../range/cuts.js';
import { type Scheme, tryRange } from '../../schemes/index.js';
import { asFault, Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import type { Job } from '../job.js';
import { ecosystemOf } from '../rows/packages.js';
import { checkMeaning, checkPresent, needsCheck, Unanswered } from '../rows/unanswered.js';

const NO_INTERVAL: Cell[] = [null, null, null];

export const rangeKeys: Job = ({ plan, core }) => {
  const appender = new CellAppender(core, plan.output);
  const ranges = new Labels(new Dictionary(core), (text) => ({ text: fromLatin1(text), isSuspect: needsCheck(text) }));
  const spell = (cells: Cell[] | Fault): number[] | Fault =>
    cells instanceof Fault ? cells : cells.map((cell, i) => appender.cell(i % NO_INTERVAL.length, cell));
  const createReader = () => memoized((scheme: Scheme) => memoized((text) => spell(intervalsOf(text, scheme))));
  let cellsOf = createReader();
  return {
    start(notes) {
      const unanswered = new Unanswered(notes, plan, true);
      return {
        sharing: {},
        add(batch) {
          if (appender.clearIfFull()) cellsOf = createReader();
          const { numbers, labels } = ranges.of({ copied: CopiedRecords.of(core, batch), isUnquoted: true });
          const [records, cells, empty] = [
            [] as number[],
            [] as number[],
            spell(unanswered.isKept ? NO_INTERVAL : []) as number[],
          ];
          for (let record = 0; record < numbers.length; record++) {
            const { text, isSuspect } = labels[numbers[record]];
            const own = plan.schemeSource === 'row' ? ecosystemOf(batch, record).scheme : undefined;
            if (isSuspect && !own && plan.schemeSource !== 'flag') checkMeaning(notes, batch, record, text);
            const read = checkPresent(notes, batch, record, text) ?? cellsOf(own ?? (plan.reading as Scheme))(text);
            if (read instanceof Fault) unanswered.add('no-range', batch, record, read);
            const written = read instanceof Fault ? empty : read;
            for (let i = 0; i < written.length; i++) {
              if (i % NO_INTERVAL.length === 0) records.push(record);
              cells.push(written[i]);
            }
          }
          return appender.write(batch, records, cells);
        },
        conclude: () => 'answer',
      };
    },
  };
};

/** The three cells of each interval in turn. */
function intervalsOf(text: string, scheme: Scheme): Cell[] | Fault {
  const keys = tryRange(text, scheme, false);
  if (keys instanceof Fault) return keys;
  try {
    const cells = toKeyBounds(keys).flatMap(({ low, high, isPrerelease }) => [low, high, isPrerelease]);
    return cells.length > 0 ? cells : NO_INTERVAL;
  } catch (caught) {
    return asFault(caught);
  }
}
