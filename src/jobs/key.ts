// `key`: each row with its sort key.

import { toQuery } from '../bulk/query.js';
import { CopiedRecords } from '../core/copied-records.js';
import { Store } from '../core/store.js';
import { CellAppender, plainCellStyle } from '../io/append-cells.js';
import { allRecords, type Batch } from '../io/batch.js';
import { Trait } from '../key/traits.js';
import type { Scheme } from '../schemes/index.js';
import { memoized } from '../text/memoized.js';
import type { Job } from './job.js';
import { rangeKeys } from './range-keys.js';
import { InvalidRows } from './rows/invalid-rows.js';

/**
 * Much of the work is writing, which only one thread does. So a second thread needs six times as much input to pay as
 * in a sort.
 */
const WEIGHT_OF_KEYS = 1 / 6;

export const key: Job<undefined> = (context, notes) =>
  (context.plan.rows.holds === 'range' ? rangeKeys : versionKeys)(context, notes);

const versionKeys: Job<undefined> = ({ core, plan }) => {
  const [scheme, policy] = [plan.reading as Scheme, plan.query.invalid];
  const store = new Store(core, scheme);
  const style = plainCellStyle(plan.output.frame);
  const appender = new CellAppender(core, plan.output);
  return {
    start(notes) {
      const invalid = new InvalidRows(notes, { policy, needsAdvice: scheme === 'semver' });
      return {
        sharing: { weigh: (bytes) => bytes * WEIGHT_OF_KEYS },
        add(batch) {
          store.clear();
          // A key says what the version alone does, so the batch is copied without its marks.
          invalid.watch(batch, store, () => store.append(CopiedRecords.of(core, batch)));
          const rows = policy === 'skip' ? store.selectedRows(toQuery({}, scheme)) : allRecords(batch);
          return style ? store.keyed(store.toList(rows), style) : keyed(store, batch, rows, appender);
        },
        conclude() {
          invalid.report(policy === 'skip' ? 'skip' : 'no key');
          return 'answer';
        },
      };
    },
  };
};

function keyed(store: Store, batch: Batch, rows: Uint32Array, appender: CellAppender): Iterable<Uint8Array> {
  appender.clearIfFull();
  const [keys, profiles, cellOf] = [
    store.sortKeys(),
    store.profiles(),
    memoized((key: string | null) => appender.cell(0, key)),
  ];
  const [none, release, prerelease] = [null, false, true].map((value) => appender.cell(1, value));
  const cells = new Uint32Array(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    cells[2 * i] = cellOf(keys[rows[i]]);
    cells[2 * i + 1] = keys[rows[i]] === null ? none : profiles[rows[i]] & Trait.Prerelease ? prerelease : release;
  }
  return appender.write(batch, rows, cells);
}
