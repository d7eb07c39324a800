import { type Query, toQuery } from '../../bulk/query.js';
import type { Store } from '../../core/store.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import { SpillFile } from '../../io/spill.js';
import type { Arguments } from '../arguments.js';
import type { Intake } from '../intake.js';
import { clearProgress, countOf, showProgress } from '../messages.js';
import { pruner } from '../pruner.js';

/** Pruning keeps a second copy of what survives, so a limit too large to help spills sooner. */
const MOST_PRUNED_BYTES = 256 << 20;
const SMALLEST_WINDOW = 1 << 12;
const LARGEST_WINDOW = 1 << 20;
const FATES = { throw: '', skip: 'left out', first: 'put first', last: 'put last' };

export async function sort(intake: Intake, output: Output, args: Arguments): Promise<boolean> {
  const { store } = intake;
  const { isUnique, limit = Number.POSITIVE_INFINITY } = args;
  const memory = args.limit === undefined ? args.memory : Math.min(args.memory, MOST_PRUNED_BYTES);
  // A row with no version is in no range.
  const invalid = args.invalid ?? (args.range === undefined ? 'first' : 'skip');
  const query = toQuery({ ...args, invalid }, intake.scheme);
  const prune =
    args.limit === undefined ? undefined : pruner(store, memory, () => survivors(store, query, isUnique, limit));

  let spill: SpillFile | undefined;
  let hasRelease = false;
  const spillStore = (): void => {
    spill ??= new SpillFile(args.temporaryDirectory);
    hasRelease ||= store.hasRelease(query);
    spill.addRun(store.spilled(store.sorted(query, isUnique, Number.POSITIVE_INFINITY), query));
    store.clear();
  };

  for await (const _ of intake.batches()) {
    if (prune) prune();
    else store.makeRoomFor(memory, false);
    if (store.footprint > memory) spillStore();
  }

  const writer = new RowWriter(output, intake.frame);
  const { separator } = writer;
  if (spill) {
    spillStore();
    const windowBytes = Math.ceil(Math.min(Math.max(memory / 4 / spill.runs.length, SMALLEST_WINDOW), LARGEST_WINDOW));
    const dropsPrereleases = query.prerelease === 'fallback' && hasRelease;
    const options = { descending: query.descending, isUnique, dropsPrereleases, limit, separator, windowBytes };
    await writer.write(withProgress(store.merged(spill.runs, options), output));
    spill.close();
  } else {
    const rows = store.sorted(query, isUnique, limit);
    await writer.write(withProgress(store.joined(rows, separator), output));
  }
  await writer.finish();
  intake.invalid.report(FATES[invalid]);
  return writer.hasRows || intake.rowCount === 0 || limit === 0;
}

/** Invalid rows are kept apart, since a later release may turn out the prereleases that filled the limit. */
function survivors(store: Store, query: Query, isUnique: boolean, limit: number): Uint32Array {
  const valid = store.toArray(store.sorted({ ...query, invalid: 'skip' }, isUnique, limit));
  const invalid = store.invalidRows().subarray(0, query.invalid === 'skip' ? 0 : limit);
  const rows = new Uint32Array(valid.length + invalid.length);
  rows.set(valid);
  rows.set(invalid, valid.length);
  return rows;
}

function* withProgress(chunks: Iterable<Uint8Array>, output: Output): Generator<Uint8Array> {
  let written = 0;
  clearProgress();
  for (const chunk of chunks) {
    yield chunk;
    written += chunk.length;
    if (!output.mayBeTerminal) showProgress(() => `wrote ${countOf(Math.floor(written / 1e6), 'megabyte')}`);
  }
}
