// `key`: each row with its sort key, or with other fields of its version.

import { toQuery } from '../../bulk/query.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Store } from '../../core/store.js';
import { allRecords } from '../../io/batch.js';
import type { Scheme } from '../../schemes/index.js';
import type { FieldName } from '../../version/field-values.js';
import type { Job } from '../job.js';
import { InvalidRows } from '../rows/invalid-rows.js';
import { FieldWriter } from './field-writer.js';
import { rangeKeys } from './range-keys.js';

/**
 * Much of the work is writing, which only one thread does. So a second thread needs six times as much input to pay as
 * in a sort.
 */
const WEIGHT_OF_KEYS = 1 / 6;

export interface KeyOptions {
  readonly fields: readonly FieldName[];
}

export const key: Job<KeyOptions> = (context, notes) =>
  (context.plan.rows.holds === 'range' ? rangeKeys : versionKeys)(context, notes);

const versionKeys: Job<KeyOptions> = ({ core, plan, options }) => {
  const [scheme, policy] = [plan.reading as Scheme, plan.query.invalid];
  const store = new Store(core, scheme);
  const writer = new FieldWriter(core, plan, store, options.fields);
  return {
    start(notes) {
      const invalid = new InvalidRows(notes, { policy, needsAdvice: scheme === 'semver' });
      return {
        sharing: { weigh: (bytes) => bytes * WEIGHT_OF_KEYS },
        add(batch) {
          store.clear();
          // A key says what the version alone does, so the batch is copied without its marks.
          const { refused } = invalid.watch(batch, store, () => store.append(CopiedRecords.of(core, batch)));
          const rows = policy === 'skip' ? store.selectedRows(toQuery({}, scheme)) : allRecords(batch);
          return writer.write(batch, rows, refused);
        },
        conclude() {
          invalid.report(policy === 'skip' ? 'skip' : 'no key');
          return 'answer';
        },
      };
    },
  };
};
