import { toQuery } from '../../bulk/query.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import type { Arguments } from '../arguments.js';
import type { Intake } from '../intake.js';
import { clearProgress, note } from '../messages.js';
import { pruner } from '../pruner.js';

export async function latest(intake: Intake, output: Output, args: Arguments): Promise<boolean> {
  const { store } = intake;
  const { isUnique, limit = 1 } = args;
  const query = toQuery({ ...args, invalid: 'skip', descending: true }, intake.scheme, 'fallback');
  const newest = (): Uint32Array => {
    if (args.by.length > 0 || args.part !== 'none') return store.leaders(query, limit, isUnique);
    if (limit !== 1) return store.toArray(store.sorted(query, isUnique, limit));
    const row = store.extremeRow(query, 1);
    return row === undefined ? new Uint32Array() : Uint32Array.of(row);
  };

  const prune = pruner(store, args.memory, newest);
  for await (const _ of intake.batches()) prune();
  clearProgress();

  const writer = new RowWriter(output, intake.frame);
  await writer.write(store.joined(store.toList(newest()), writer.separator));
  if (writer.hasRows) await writer.finish();
  intake.invalid.report('passed over');
  if (!writer.hasRows) note('no version found');
  return writer.hasRows;
}
