import { tmpdir } from 'node:os';
import { createCommandCore } from '../../core/command.js';
import type { InvalidPolicy } from '../../core/question.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import { countOf } from '../../text/counts.js';
import { toColumn, toLimit } from '../flag-values.js';
import type { Command, Flag } from '../flags.js';
import { doubtOfRange } from '../implied-range.js';
import { Input } from '../input.js';
import { groupByEcosystem, Intake, readingFor } from '../intake.js';
import { clearProgress, note, showProgress } from '../messages.js';
import {
  INPUT_FLAGS,
  type InputArgs,
  QUERY_FLAGS,
  type QueryArgs,
  readInputArgs,
  readQueryArgs,
} from '../shared-args.js';
import { LargeSort } from '../sort/large-sort.js';
import { checkOrder } from '../sort/order-check.js';
import { SortConsumer } from '../sort/sort-consumer.js';
import { Sorter } from '../sort/sorter.js';

const OUTCOMES = { throw: '', skip: 'left out', first: 'put first', last: 'put last' };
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
  readonly temporaryDirectory: string;
}

export const sort: Command<SortArgs> = {
  help: {
    usage: '[sort] [FILE...]',
    summary: 'the rows in version order',
    examples: ['sort -r -n 3 versions.txt', 'sort --by name -u releases.csv'],
    flags: {
      invalid: 'first (default), last, skip or error: what to do with rows that hold no version',
      by: 'sort by this column first; may repeat',
      yanked: 'no effect, since yanked rows always count here',
    },
  },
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
      ...readQueryArgs(values, 0),
      // A row with no version is in no range.
      invalid: input.invalid ?? (values.range === undefined ? 'first' : 'skip'),
      descending: values.reverse || toColumn(values).isReversed,
      isUnique: values.unique ?? false,
      limit,
      isCheck: values.check ?? false,
      isBare: values.bare ?? false,
      temporaryDirectory: values['temp-dir'] ?? tmpdir(),
    };
  },
  run,
};

async function run(given: SortArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  // With no --by, -u tells the lines a==1.0 and b==1.0 apart by the names that are in them.
  const keepsLinesWhole = given.isUnique && given.by.length === 0;
  const input = await new Input({ ...given, keepsLinesWhole, writesRows: !given.isBare && !given.isCheck }).open();
  const args = groupByEcosystem(input, given);
  const intake = new Intake(core, args, readingFor(args, input.known?.scheme));
  const sorter = new Sorter(intake, args);
  if (args.isCheck) return checkOrder(input, sorter, args);
  const writer = new RowWriter(output, input.frame, args.isBare);
  const large = new LargeSort({ core, splitter: input.splitter }, args, writer.separator);
  try {
    await input.feed(new SortConsumer(sorter, large, args), { pool: large.pool, isReady: () => large.hasBegun });
    clearProgress();
    let written = 0;
    for await (const chunk of large.hasBegun ? large.sorted() : sortedAtOnce(sorter, args, writer.separator)) {
      await writer.write([chunk]);
      written += chunk.length;
      if (!output.mayBeTerminal) showProgress(() => `wrote ${countOf(Math.floor(written / 1e6), 'megabyte')}`);
    }
  } finally {
    await large.close();
  }
  await writer.finish();
  intake.invalid.undottedCount += large.undottedCount;
  note(intake.invalid.summary(OUTCOMES[args.invalid]), input.unknownEcosystems, doubtOfRange(args, intake.reading));
  return writer.hasRows || input.rowCount === 0 || args.limit === 0;
}

function sortedAtOnce(sorter: Sorter, { limit }: SortArgs, separator: string): Iterable<Uint8Array> {
  const schemes = sorter.finalSchemes();
  return sorter.written(schemes, sorter.dropsPrereleases(schemes), limit, separator).chunks;
}
