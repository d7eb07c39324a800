import { countAll } from '../../bulk/latest/latest.js';
import { noticesKinds, undottedVersionCount } from '../../bulk/latest/schemes.js';
import type { Summaries } from '../../bulk/latest/summaries.js';
import { indicesWhere } from '../../bulk/pick.js';
import type { ListScheme } from '../../bulk/query.js';
import { type CommandCore, createCommandCore } from '../../core/command.js';
import { RowMark } from '../../io/batch.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import { Trait } from '../../key/traits.js';
import { countOf } from '../../text/counts.js';
import { quote } from '../../text/error.js';
import { describeDoubts, groupName } from '../doubts.js';
import { toLimit } from '../flag-values.js';
import type { Command, Values } from '../flags.js';
import { doubtOfRange } from '../implied-range.js';
import { Input } from '../input.js';
import { groupByEcosystem, Intake, type IntakeArgs, readingFor } from '../intake.js';
import { type Answer, newestRows } from '../latest/answer.js';
import { Candidates } from '../latest/candidates.js';
import { Divider } from '../latest/divider.js';
import { Images } from '../latest/images.js';
import { obsoleteRows } from '../latest/invert.js';
import { checkFits } from '../memory.js';
import { clearProgress, note } from '../messages.js';
import { INPUT_FLAGS, QUERY_FLAGS, readInputArgs, readQueryArgs } from '../shared-args.js';
import { byteRangeJob, byteRangePool } from '../threads/byte-range-task.js';

/**
 * Each thread may meet every group, and merging those takes time. So with --by a second thread needs three times as
 * much input to pay.
 */
const WEIGHT_OF_GROUPS = 1 / 3;
/** Each package that `--invert` leaves out gets a note, up to this many. The last note counts the rest. */
const MOST_WITHHELD_NOTES = 20;

export interface LatestArgs extends IntakeArgs {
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
  help: {
    usage: 'latest [FILE...]',
    summary: 'the newest row, or the newest of each group',
    examples: ['latest --by name releases.csv', 'latest --like 3.9.19-slim python-tags.txt'],
    flags: {
      prerelease: 'include, exclude, or fallback (default): only if there is no release',
      limit: 'the newest N rows of each group; with --invert, keep N releases',
    },
  },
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
      ...readQueryArgs(values, RowMark.withdrawn | RowMark.absent),
      scheme: schemeForGroups(input.scheme, values),
      isSchemeImplied: values.scheme === undefined && Boolean(values['by-variant'] || values['by-prefix']),
      passesOverWords: true,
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
  if ([implied, 'tag', 'vcs', 'auto'].includes(scheme)) return scheme;
  throw new TypeError(
    `--by-${byVariant ? 'variant' : 'prefix'} needs --scheme ${implied === 'tag' ? '' : `${implied} or `}tag`,
  );
}

interface Setup {
  readonly args: LatestArgs;
  readonly reading: ListScheme;
}

export const choosing = byteRangeJob(
  'latest',
  ({ core }, setup: Setup) =>
    () =>
      byteRangeCandidates(core, setup),
);

/** The candidates of one byte range. This empties the core, which may still hold those of an earlier file. */
function byteRangeCandidates(core: CommandCore, { args, reading }: Setup): Candidates {
  core.reset();
  return new Candidates(new Intake(core, args, reading), args, true);
}

async function run(given: LatestArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const needsTags = given.byVariant || given.byPrefix;
  const keepsLinesWhole = given.by.length === 0 && (needsTags || given.isUnique);
  const input = await new Input({
    ...given,
    keepsLinesWhole,
    writesRows: !given.isBare,
    findsIdentity: given.isInverted,
  }).open();
  const isGrouped = given.by.length > 0 || given.isInverted;
  // Names that differ at all stay apart under --invert, so that libc6:i386 makes no libc6:amd64 obsolete.
  const args = groupByEcosystem(input, given, { normalizesNames: !given.isInverted, needsTags, isGrouped });
  const known = needsTags ? undefined : input.known?.scheme;
  const intake = new Intake(core, args, readingFor(args, known, needsTags));
  const { store, invalid } = intake;
  const choose = args.isInverted ? chooseObsolete : known && !noticesKinds(known) ? chooseInReply : chooseInStream;
  const answer = await choose(input, intake, args);
  const { rows, hasVersion, isWithheld, doubts, summaries } = answer;
  clearProgress();

  const writer = new RowWriter(output, input.frame, args.isBare);
  await writer.write(store.joined(store.toList(rows), writer.separator));
  if (hasVersion) await writer.finish();
  // The rows of the other packages are still right, and the file of -o must not keep an older list.
  if (isWithheld) await output.commit();
  invalid.undottedCount = undottedVersionCount(intake.reading, summaries);
  const wording = { isGrouped: args.by.length > 0 || args.isInverted, byVariant: args.byVariant };
  for (let i = 0; isWithheld && i < Math.min(doubts.length, MOST_WITHHELD_NOTES); i++) {
    const some = doubts.slice(i, i + 1 < MOST_WITHHELD_NOTES ? i + 1 : undefined);
    note(`listed nothing of a package whose latest is in doubt: ${describeDoubts(some, store, wording)}`);
  }
  note(
    hasVersion ? '' : `no version found${likelyCause(input, intake, summaries, args)}`,
    isWithheld ? '' : describeDoubts(doubts, store, wording),
    hasVersion && !args.isInverted && !needsTags ? describeEmptyGroups(answer, intake) : '',
    hasVersion ? invalid.likelySummary('passed over') : invalid.summary('passed over'),
    needsTags ? '' : input.unknownEcosystems,
    doubtOfRange(args, intake.reading),
  );
  return hasVersion && !isWithheld;
}

/** Keeps only the rows that may be the latest, and shares a large file among threads. */
async function chooseInStream(input: Input, intake: Intake, args: LatestArgs): Promise<Answer> {
  const candidates = new Candidates(intake, args);
  const setup = { args, reading: intake.reading };
  const pool = byteRangePool(
    choosing,
    input,
    () => setup,
    () => byteRangeCandidates(createCommandCore(), setup),
  );
  await input.feed(candidates, {
    pool,
    isOneRangeEach: true,
    weigh: (bytes) => bytes * (args.by.length > 0 ? WEIGHT_OF_GROUPS : 1),
  });
  return newestRows(candidates.finish(), intake.reading, args);
}

/** Keeps every row, since under a scheme such as `maven` the rows must be read again as tags to find the strays. */
async function chooseInReply(input: Input, intake: Intake, args: LatestArgs): Promise<Answer> {
  for await (const batch of input.batches()) {
    intake.append(batch);
    checkFits(intake.store, "with no --scheme, a registry's reply", input.rowCount);
  }
  const list = intake.list('fallback');
  const groups = new Divider(args, intake.reading).intoLines(list.packages, list.textOf);
  return newestRows({ list, groups, counts: countAll(list, intake.reading, true) }, intake.reading, args);
}

async function chooseObsolete(input: Input, intake: Intake, args: LatestArgs): Promise<Answer> {
  const images = new Images();
  for await (const batch of input.batches(images.number)) {
    intake.append(batch, true, args.byVariant);
    images.add(batch);
    checkFits(intake.store, 'with --invert, the input', input.rowCount);
  }
  const answer = obsoleteRows(intake.list('fallback'), intake.reading, new Divider(args, intake.reading), args);
  return { ...answer, rows: images.unshared(answer.rows) };
}

/** The note for groups in which no row holds a version, since those are missing from the output. */
function describeEmptyGroups({ summaries, schemes }: Answer, { store, invalid }: Intake): string {
  if (invalid.count === 0) return '';
  const lacksVersion = (packageIndex: number): boolean =>
    (summaries.traits(packageIndex) & Trait.Invalid) !== 0 &&
    schemes.of(packageIndex) !== 'vcs' &&
    summaries.versionCount(packageIndex) === 0;
  const empty = indicesWhere(summaries.packageCount, lacksVersion);
  if (empty.length === 0) return '';
  return `${countOf(empty.length, 'group')} with no version passed over; the first is ${quote(groupName(store, empty[0]))}`;
}

function likelyCause(input: Input, { invalid }: Intake, summaries: Summaries, args: LatestArgs): string {
  const { withdrawnCount } = input;
  if (withdrawnCount > 0) return `, but --yanked would count ${countOf(withdrawnCount, 'withdrawn row')}`;
  if (invalid.count > 0 && invalid.count === input.rowCount) {
    if (invalid.isUndotted) return ' (--scheme vcs reads a name and a number)';
    return invalid.advice ? '' : ' (--extract finds one inside other text)';
  }
  const mayHidePrereleases =
    args.range !== undefined &&
    args.prerelease === undefined &&
    Array.from({ length: summaries.packageCount }).some(
      (_, packageIndex) => summaries.traits(packageIndex) & Trait.Prerelease,
    );
  return mayHidePrereleases ? ' (--prerelease include lets a range hold prereleases)' : '';
}
