// `key` on a column of ranges: each row once for each of its intervals of sort keys.

import type { Cell } from '../../io/append-cells.js';
import type { Batch } from '../../io/batch.js';
import type { Output } from '../../io/output.js';
import { toKeyBounds } from '../../range/cuts.js';
import { type Scheme, tryRange } from '../../schemes/index.js';
import { asFault, Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { AppendedRows, appendCells, type Layout, RangeCells, Unanswered, WEIGHT_OF_APPENDING } from '../appender.js';
import type { Input } from '../input.js';
import type { Counted, Tally } from '../invalid-rows.js';
import { note } from '../messages.js';
import { ecosystemOf } from '../packages.js';
import { byteRangeJob, byteRangePool, type Consumer } from '../threads/byte-range-task.js';
import type { KeyArgs } from './key.js';

const NAMES = ['low_key', 'high_key', 'is_prerelease'];

interface Setup {
  readonly args: KeyArgs;
  readonly layout: Layout;
}

export const rangeKeying = byteRangeJob('range keys', (_, setup: Setup) => rangeKeyers(setup));

export async function rangeKeys(input: Input, args: KeyArgs, output: Output): Promise<void> {
  const rows = new AppendedRows(input, output, NAMES);
  const setup = { args, layout: rows.layout };
  const createKeyer = rangeKeyers(setup);
  const keyer = createKeyer();
  const pool = byteRangePool(rangeKeying, input, () => setup, createKeyer);
  await rows.write(keyer, { pool, weigh: (bytes) => bytes * WEIGHT_OF_APPENDING });
  note(keyer.unread.summary, ...keyer.ranges.summaries);
}

function rangeKeyers(setup: Setup): () => RangeKeyer {
  const rowsOf = memoized((scheme: Scheme) => memoized((text) => intervalsOf(text, scheme)));
  return () => new RangeKeyer(setup, rowsOf);
}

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

class RangeKeyer implements Consumer<Counted[]> {
  readonly unread: Unanswered;
  readonly ranges = new RangeCells();

  constructor(
    private readonly setup: Setup,
    private readonly rowsOf: (scheme: Scheme) => (text: string) => Cell[][] | Fault,
  ) {
    this.unread = new Unanswered('no range', setup.args.invalid, NAMES.length);
  }

  add(batch: Batch): Iterable<Uint8Array> {
    const { args, layout } = this.setup;
    return appendCells(batch, layout, (text, record) => {
      const own = args.namesSchemes ? ecosystemOf(batch, record).scheme : undefined;
      if (!own && !args.isSchemeNamed) this.ranges.checkMeaning(batch, record, text);
      const rows = this.ranges.check(batch, record, text) ?? this.rowsOf(own ?? args.scheme)(text);
      return rows instanceof Fault ? this.unread.add(batch, record, rows) : rows;
    });
  }

  findings(): Counted[] {
    return this.#tallies.map(({ counted }) => counted);
  }

  merge(counted: Counted[], lines: number): void {
    for (const [i, tally] of this.#tallies.entries()) tally.merge(counted[i], lines);
  }

  get #tallies(): Tally[] {
    return [this.unread.tally, ...this.ranges.tallies];
  }
}
