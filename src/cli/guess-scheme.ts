import type { CommandCore } from '../core/command.js';
import { RECORD_WORDS } from '../core/splitter.js';
import { Store } from '../core/store.js';
import { type Batch, cellText, recordCount } from '../io/batch.js';
import type { Scheme } from '../schemes/index.js';
import { tryParse } from '../version/parse.js';

export const SAMPLE_ROWS = 65_536;

/** `semver` if it reads every row of the sample that holds a version at all. It leaves the core empty. */
export function guessScheme(core: CommandCore, sample: readonly Batch[]): Scheme {
  const invalidCount = (scheme: Scheme): number => {
    const store = new Store(core, scheme);
    for (const batch of sample) {
      const records = batch.records.subarray(0, (SAMPLE_ROWS - store.rowCount) * RECORD_WORDS);
      store.append({ ...batch, records }, batch.columns.slice(0, 1));
    }
    const { invalidCount } = store;
    core.reset();
    return invalidCount;
  };
  const wider = sample[0]?.frame.format === 'tags' ? 'docker' : 'lenient';
  const unread = invalidCount('semver');
  // The wider scheme reads all that semver does, so equal counts mean the same rows.
  return unread === 0 || unread === invalidCount(wider) ? 'semver' : wider;
}

export function hasImageVariants(batch: Batch): boolean {
  for (let record = 0; batch.frame.format === 'tags' && record < recordCount(batch); record++) {
    if (tryParse(cellText(batch, record, batch.columns[0]), { scheme: 'docker' })?.variant) return true;
  }
  return false;
}
