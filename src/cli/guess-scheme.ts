import { withCore } from '../core/core.js';
import { loadSlices, type Slices } from '../core/load.js';
import { Table } from '../core/table.js';
import { type Batch, cellEnd, cellStart, recordCount } from '../io/batch.js';
import type { Scheme } from '../version/scheme.js';

export const SAMPLE_ROWS = 65_536;

/** `semver` if it reads every row of the sample that holds a version at all. */
export function guessScheme(sample: readonly Batch[]): Scheme {
  const slices: Slices[] = [];
  let rows = 0;
  for (const batch of sample) {
    const count = Math.min(recordCount(batch), SAMPLE_ROWS - rows);
    const starts = new Uint32Array(count);
    const ends = new Uint32Array(count);
    for (let record = 0; record < count; record++) {
      starts[record] = cellStart(batch, record, batch.columns[0]);
      ends[record] = cellEnd(batch, record, batch.columns[0]);
    }
    slices.push({ bytes: batch.bytes, starts, ends });
    rows += count;
  }

  const invalidCount = (scheme: Scheme): number =>
    withCore((core) => new Table(core, loadSlices(core, slices, rows, scheme)).invalidCount);
  const wider = sample[0]?.frame.format === 'tags' ? 'docker' : 'lenient';
  const unread = invalidCount('semver');
  // The wider scheme reads all that semver does, so equal counts mean the same rows.
  return unread === 0 || unread === invalidCount(wider) ? 'semver' : wider;
}
