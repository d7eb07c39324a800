import { tmpdir } from 'node:os';
import { createCommandCore } from '../../core/command.js';
import type { InvalidPolicy } from '../../core/question.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import type { Command, Flag } from '../flags.js';
import { Input } from '../input.js';
import { Intake, readingFor } from '../intake.js';
import { pruner, readMemory } from '../memory.js';
import { clearProgress, countOf, note, showProgress } from '../messages.js';
import { checkOrder } from '../order-check.js';
import {
  INPUT_FLAGS,
  type InputArgs,
  QUERY_FLAGS,
  type QueryArgs,
  readInputArgs,
  readQueryArgs,
} from '../shared-args.js';
import { Sorter } from '../sorter.js';
import { Spills } from '../spills.js';
import { toColumn, toLimit } from '../values.js';

/** Pruning keeps a second copy of what survives, so a sort with a limit spills sooner. */
const MOST_PRUNED_MEMORY = 256 << 20;
const FATES = { throw: '', skip: 'left out', first: 'put first', last: 'put last' };
/** These choose or shape the rows that are written, and -c writes none. */
const NOT_WITH_CHECK: readonly Flag[] = ['limit', 'range', 'prerelease', 'bare', 'output'];

export interface SortArgs extends InputArgs, QueryArgs {
  readonly invalid: InvalidPolicy;
  readonly descending: boolean;
  readonly isUnique: boolean;
  readonly limit: number | undefined;
  /** Whether only to check that the rows are in order already. */
  readonly isCheck: boolean;
  readonly isBare: boolean;
  readonly memory: number;
  readonly temporaryDirectory: string;
}

export const sort: Command<SortArgs> = {
  flags: [
    ...INPUT_FLAGS,
    ...QUERY_FLAGS,
    ...(['reverse', 'unique', 'limit', 'bare', 'check', 'zero-terminated'] as const),
    // GNU sort must be asked for version order and for a stable sort, which this always gives.
    ...(['version-sort', 'stable'] as const),
  ],
  readArgs(values, words) {
    const refused = values.check && NOT_WITH_CHECK.find((flag) => values[flag] !== undefined);
    if (refused) throw new TypeError(`--${refused} does not apply to --check`);
    const input = readInputArgs(values, words, { placesRows: true, mayReverse: true });
    const limit = values.limit === undefined ? undefined : toLimit(values.limit);
    return {
      ...input,
      ...readQueryArgs(values, false),
      // A row with no version is in no range.
      invalid: input.invalid ?? (values.range === undefined ? 'first' : 'skip'),
      descending: values.reverse || toColumn(values).isReversed,
      isUnique: values.unique ?? false,
      limit,
      isCheck: values.check ?? false,
      isBare: values.bare ?? false,
      memory: Math.min(readMemory(values), limit === undefined ? Number.POSITIVE_INFINITY : MOST_PRUNED_MEMORY),
      temporaryDirectory: values['temp-dir'] ?? tmpdir(),
    };
  },
  run,
};

async function run(args: SortArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const input = await new Input({ ...args, writesRows: !args.isBare && !args.isCheck }).open();
  const intake = new Intake(core, args, readingFor(args, input.known?.scheme));
  const sorter = new Sorter(intake, args);
  if (args.isCheck) return checkOrder(input, sorter, args);
  const { store } = intake;
  const { limit, memory } = args;

  const prune =
    limit !== undefined && sorter.canPrune ? pruner(store, memory, () => sorter.survivors(limit)) : undefined;
  let spills: Spills | undefined;
  for await (const batch of input.batches()) {
    sorter.add(batch);
    if (prune) prune();
    else store.makeRoomFor(memory, false);
    // While schemes are open the groups must stay, so spilling would not free their memory.
    if (store.footprint + (sorter.isOpen ? 0 : store.groupFootprint) <= memory) continue;
    spills ??= new Spills(sorter, args);
    spills.add(sorter.schemes());
  }

  const schemes = sorter.finalSchemes();
  const writer = new RowWriter(output, input.frame, args.isBare);
  const inMemory = (): Iterable<Uint8Array> => {
    const { pointer, count } = sorter.sorted(schemes, sorter.dropsPrereleases(schemes));
    return store.joined({ pointer, count: Math.min(count, limit ?? count) }, writer.separator);
  };
  spills?.add(schemes);
  await writer.write(withProgress(spills?.merged(schemes, memory, writer.separator) ?? inMemory(), output));
  await writer.finish();
  note(intake.invalid.summary(FATES[args.invalid]));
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
