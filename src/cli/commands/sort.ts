import type { Query } from '../../bulk/query.js';
import type { RowList } from '../../core/store.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import type { Arguments } from '../arguments.js';
import { groupedOrder } from '../grouped-order.js';
import { Input } from '../input.js';
import { Intake } from '../intake.js';
import { clearProgress, countOf, note, showProgress } from '../messages.js';
import { pruner } from '../pruner.js';
import { Spills } from '../spills.js';

/** Pruning keeps a second copy of what survives, and ordering groups takes room outside the store: both spill sooner. */
const SMALLER_MEMORY = 256 << 20;
const FATES = { throw: '', skip: 'left out', first: 'put first', last: 'put last' };

export async function sort(args: Arguments, output: Output): Promise<boolean> {
  const intake = await Intake.open(new Input(args, !args.isBare), args);
  const { store, input } = intake;
  const { isUnique, limit = Number.POSITIVE_INFINITY } = args;
  const memory = args.limit === undefined && args.by.length === 0 ? args.memory : Math.min(args.memory, SMALLER_MEMORY);
  // A row with no version is in no range.
  const invalid = args.invalid ?? (args.range === undefined ? 'first' : 'skip');
  const query = (): Query => intake.query({ invalid });
  const sorted = (question: Query, most: number): RowList => {
    const groups = store.groups();
    return groups
      ? store.toList(groupedOrder(store, groups, question, isUnique).subarray(0, most))
      : store.sorted(question, isUnique, most);
  };
  // A later release may turn out the prereleases that fill the limit, and so let in more of the rows with no version.
  const survivors = (): Uint32Array => {
    const withoutPrereleases =
      args.prerelease === 'fallback' ? store.toArray(sorted({ ...query(), prerelease: 'exclude' }, limit)) : [];
    return Uint32Array.from([...store.toArray(sorted(query(), limit)), ...withoutPrereleases]);
  };

  const prune = args.limit === undefined ? undefined : pruner(intake, memory, survivors);
  let spills: Spills | undefined;
  for await (const _ of intake.batches()) {
    if (prune) prune();
    else store.makeRoomFor(memory, false);
    if (store.footprint + store.groupFootprint <= memory) continue;
    spills ??= new Spills(intake, args.temporaryDirectory, query, () => sorted(query(), Number.POSITIVE_INFINITY));
    spills.add();
  }

  const writer = new RowWriter(output, args.isBare ? undefined : input.frame);
  const { separator } = writer;
  spills?.add();
  const chunks =
    spills?.merged(memory, { isUnique, limit, separator }) ?? store.joined(sorted(query(), limit), separator);
  await writer.write(withProgress(chunks, output));
  await writer.finish();
  note(intake.invalid.summary(FATES[invalid]));
  return writer.hasRows || input.rowCount === 0 || limit === 0;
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
