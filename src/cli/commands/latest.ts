import { doubtsOfScheme } from '../../bulk/latest/judge.js';
import { judgeRows } from '../../bulk/latest/latest.js';
import { topRows } from '../../bulk/latest/ranking.js';
import type { Summaries } from '../../bulk/latest/summaries.js';
import type { ListScheme } from '../../bulk/query.js';
import { type CommandCore, createCommandCore } from '../../core/command.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import { Trait } from '../../key/marks.js';
import { Candidates } from '../candidates.js';
import { describeDoubts } from '../doubts.js';
import type { Command, Values } from '../flags.js';
import { Input } from '../input.js';
import { Intake, readingFor } from '../intake.js';
import { rowsBehind } from '../invert.js';
import { checkFits } from '../memory.js';
import { clearProgress, countOf, note } from '../messages.js';
import {
  INPUT_FLAGS,
  type InputArgs,
  QUERY_FLAGS,
  type QueryArgs,
  readInputArgs,
  readQueryArgs,
} from '../shared-args.js';
import { rangeJob, rangePool } from '../threads/range-task.js';
import { toLimit } from '../values.js';

/** Each thread may meet every group, so another repays its start on a larger input than with none. */
const WEIGHT_OF_GROUPS = 1 / 3;

export interface LatestArgs extends InputArgs, QueryArgs {
  readonly limit: number;
  readonly isUnique: boolean;
  readonly isInverted: boolean;
  readonly byVariant: boolean;
  readonly byPrefix: boolean;
  /** How many segments make a release line: 0, 1 or 2. */
  readonly lineSegments: number;
  readonly isBare: boolean;
}

export const latest: Command<LatestArgs> = {
  flags: [
    ...INPUT_FLAGS,
    ...QUERY_FLAGS,
    ...(['limit', 'unique', 'invert', 'bare', 'zero-terminated'] as const),
    ...(['by-variant', 'by-prefix', 'by-major', 'by-minor'] as const),
  ],
  readArgs(values, words) {
    const input = readInputArgs(values, words, { placesRows: true });
    return {
      ...input,
      ...readQueryArgs(values, true),
      scheme: schemeForGroups(input.scheme, values),
      limit: values.limit === undefined ? 1 : toLimit(values.limit),
      isUnique: values.unique ?? false,
      isInverted: values.invert ?? false,
      byVariant: values['by-variant'] ?? false,
      byPrefix: values['by-prefix'] ?? false,
      lineSegments: values['by-minor'] ? 2 : Number(values['by-major'] ?? 0),
      isBare: values.bare ?? false,
    };
  },
  run,
};

/** Variants and prefixes each need a scheme that has them. `tag` has both. */
function schemeForGroups(scheme: ListScheme, values: Values): ListScheme {
  const [byVariant, byPrefix] = [values['by-variant'], values['by-prefix']];
  if (!byVariant && !byPrefix) return scheme;
  const implied = byVariant && byPrefix ? 'tag' : byVariant ? 'docker' : 'lenient';
  if (values.scheme === undefined) return implied;
  if (scheme === implied || scheme === 'tag' || scheme === 'auto') return scheme;
  throw new TypeError(
    `--by-${byVariant ? 'variant' : 'prefix'} needs --scheme ${implied === 'tag' ? '' : `${implied} or `}tag`,
  );
}

interface Setup {
  readonly args: LatestArgs;
  readonly reading: ListScheme;
}

export const choosing = rangeJob(
  'latest',
  ({ core }, setup: Setup) =>
    () =>
      rangeCandidates(core, setup),
);

/** It empties the core, which may hold the candidates of an earlier file. */
function rangeCandidates(core: CommandCore, { args, reading }: Setup): Candidates {
  core.reset();
  return new Candidates(new Intake(core, args, reading), args, true);
}

async function run(args: LatestArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const input = await new Input({ ...args, writesRows: !args.isBare }).open();
  const needsTags = args.byVariant || args.byPrefix;
  const intake = new Intake(core, args, readingFor(args, needsTags ? undefined : input.known?.scheme, needsTags));
  const { store, reading } = intake;
  const candidates = new Candidates(intake, args);
  if (args.isInverted) {
    // Every row is kept, so another thread would spare this one nothing.
    for await (const batch of input.batches()) {
      candidates.add(batch);
      checkFits(store, 'with --invert, the input', input.rowCount);
    }
  } else {
    const setup = { args, reading };
    const pool = rangePool(
      choosing,
      input,
      () => setup,
      () => rangeCandidates(createCommandCore(), setup),
    );
    await input.feed(candidates, {
      pool,
      isOneRangeEach: true,
      weigh: (bytes) => bytes * (args.by.length > 0 ? WEIGHT_OF_GROUPS : 1),
    });
  }
  clearProgress();
  candidates.finish();

  const { list, groups } = candidates.rows();
  const summaries = candidates.summaries();
  const verdict = judgeRows(list, reading, summaries);
  const { schemes } = verdict;
  const ranking = { ...verdict.ranking, ranks: verdict.judged };
  const winners = topRows(ranking, groups, candidates.quota(list));
  const doubts = [
    // With an answer for each release line, a jump between lines is no doubt.
    ...verdict.doubts.filter(({ reason }) => args.lineSegments === 0 || reason !== 'jump'),
    ...(reading === 'auto' ? doubtsOfScheme(list, schemes, ranking, groups, winners) : []),
  ];

  const [rows, warning] = args.isInverted ? rowsBehind(list, schemes, ranking, groups, winners) : [winners, ''];
  const writer = new RowWriter(output, input.frame, args.isBare);
  await writer.write(store.joined(store.toList(rows), writer.separator));
  if (winners.length > 0) await writer.finish();
  note(
    winners.length > 0 ? warning : `no version found${likelyCause(input, intake, summaries, args)}`,
    describeDoubts(doubts, store, schemes, { isGrouped: args.by.length > 0 }),
    intake.invalid.summary('passed over'),
  );
  return winners.length > 0;
}

function likelyCause(input: Input, { invalid }: Intake, summaries: Summaries, args: LatestArgs): string {
  const { withdrawnCount } = input.sieve;
  if (withdrawnCount > 0) return `, but --yanked would count ${countOf(withdrawnCount, 'withdrawn row')}`;
  if (invalid.count > 0 && invalid.count === input.rowCount)
    return invalid.advice ? '' : ' (--extract finds one inside other text)';
  const mayHidePrereleases =
    args.range !== undefined &&
    args.prerelease === undefined &&
    Array.from({ length: summaries.packageCount }).some((_, owner) => summaries.traits(owner) & Trait.Prerelease);
  return mayHidePrereleases ? ' (--prerelease include lets a range hold prereleases)' : '';
}
