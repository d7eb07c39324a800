// `key`: each row with its sort key.

import { toQuery } from '../bulk/query.js';
import { CopiedRecords } from '../core/copied-records.js';
import { Store } from '../core/store.js';
import { plainCellStyle, withCells } from '../io/append-cells.js';
import { allRecords, type Batch } from '../io/batch.js';
import type { Scheme } from '../schemes/index.js';
import type { Job } from './job.js';
import type { OutputPlan } from './planning/types.js';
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
          return style ? store.keyed(store.toList(rows), style) : [keyed(store, batch, rows, plan.output)];
        },
        conclude() {
          invalid.report(policy === 'skip' ? 'skip' : 'no key');
          return 'answer';
        },
      };
    },
  };
};

function keyed(store: Store, batch: Batch, rows: Uint32Array, { newColumns, separator }: OutputPlan): Uint8Array {
  const keys = store.sortKeys();
  const releases = new Set(store.selectedRows(toQuery({ prerelease: 'exclude' }, 'semver')));
  const cellsOf = (row: number) => (keys[row] === null ? [null, null] : [keys[row], !releases.has(row)]);
  return Buffer.from(
    Array.from(rows, (row) => withCells(batch, row, newColumns, cellsOf(row)) + separator).join(''),
    'latin1',
  );
}
