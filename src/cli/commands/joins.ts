// The commands resolve, match and outdated. The file of --from is held in memory, and the other file is streamed.

import { createCommandCore } from '../../core/command.js';
import { Splitter } from '../../core/splitter.js';
import { RowMark } from '../../io/batch.js';
import { Failure } from '../../io/failure.js';
import { STANDARD_INPUT } from '../../io/open-file.js';
import { ClosedPipe, type Output } from '../../io/output.js';
import { epochOf, type Parts } from '../../key/parts.js';
import { isLikeSemver, readParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { AppendedRows, type Layout, WEIGHT_OF_APPENDING } from '../appender.js';
import { describeDoubts } from '../doubts.js';
import type { Command, CommandHelp, Flag } from '../flags.js';
import { doubtOfRange } from '../implied-range.js';
import { Input } from '../input.js';
import { type Join, Joiner } from '../joins/joiner.js';
import { type EncodedRegistries, Registries } from '../joins/registries.js';
import type { RegistryArgs } from '../joins/registry.js';
import { note } from '../messages.js';
import { INPUT_FLAGS, QUERY_FLAGS, readInputArgs, readQueryArgs } from '../shared-args.js';
import { byteRangeJob, byteRangePool } from '../threads/byte-range-task.js';

/** What it costs a thread to read and sort the releases, for each byte of their footprint. */
const WEIGHT_OF_RELEASES = 3;
const CHANGES = ['major', 'minor', 'patch'];

interface JoinArgs extends RegistryArgs {
  readonly from: readonly string[];
  readonly rangeColumn: string | undefined;
  /** Whether the exit status is 1 if any row is printed. */
  readonly failsOnRows: boolean;
}

/** What another thread needs to answer as this one does. */
interface Setup {
  readonly name: string;
  readonly args: JoinArgs;
  readonly registries: EncodedRegistries;
  readonly layout: Layout;
}

const RESOLVE: Join = {
  name: 'resolve',
  subject: 'range',
  newColumns: ['resolved'],
  droppedMarks: RowMark.withdrawn | RowMark.absent,
  keepsUnanswered: true,
  answer({ releases, store }, packageIndex, text) {
    const row = releases.resolve(packageIndex, releases.range(text));
    return row instanceof Fault ? row : [[row < 0 ? null : store.versionText(row)]];
  },
};

const MATCH: Join = {
  name: 'match',
  subject: 'range',
  newColumns: ['matched'],
  droppedMarks: RowMark.absent,
  keepsUnanswered: false,
  hasAdvisories: true,
  answer({ releases, store }, packageIndex, text) {
    const rows = releases.match(packageIndex, releases.advisory(text));
    return rows instanceof Fault ? rows : rows.map((row) => [store.versionText(row)]);
  },
};

const OUTDATED: Join = {
  name: 'outdated',
  subject: 'version',
  newColumns: ['latest', 'behind', 'change'],
  droppedMarks: RowMark.withdrawn | RowMark.absent,
  keepsUnanswered: false,
  answer({ releases, store }, packageIndex, text, offered) {
    const lag = releases.outdated(packageIndex, releases.version(text));
    if (lag instanceof Fault) return lag;
    offered.add(lag.latest);
    if (!lag.isBehind) return [];
    const latest = store.versionText(lag.latest);
    return [[latest, lag.behind, changeBetween(lag.installed, readParts(latest, lag.scheme))]];
  },
  remark({ releases, store }, offered) {
    const doubts = releases.doubts.filter(({ chosen }) => offered.has(chosen));
    const advice = '--alike keeps each row to its own family';
    return describeDoubts(doubts, store, { isGrouped: true, advice });
  },
};

const BY_HELP = 'pair rows by this column; may repeat (default: name)';

export const resolve: Command<JoinArgs> = commandFor(RESOLVE, ['range-column'], {
  usage: 'resolve WANTED --from RELEASES',
  summary: 'each range, with the highest version in it',
  examples: ['resolve wanted.csv --from releases.csv', 'resolve wanted.csv --from releases.csv --prerelease exclude'],
  flags: { by: BY_HELP },
});

export const match: Command<JoinArgs> = commandFor(MATCH, ['range-column', 'exit-code'], {
  usage: 'match ADVISORIES --from INSTALLED',
  summary: 'each advisory, with each version that it affects',
  examples: ['match advisories.csv --from installed.csv', 'match osv.ndjson --from sbom.json --exit-code'],
  flags: {
    by: BY_HELP,
    from: 'what is installed: a table, an SBOM or a list of packages; may repeat',
    yanked: 'no effect, since yanked rows always count here',
  },
});

export const outdated: Command<JoinArgs> = commandFor(OUTDATED, ['alike', 'exit-code'], {
  usage: 'outdated INSTALLED --from RELEASES',
  summary: 'each row that is behind, with the latest version',
  examples: [
    'outdated installed.csv --from releases.csv',
    'outdated installed.csv --from releases.csv --prerelease include',
  ],
  flags: { by: BY_HELP, prerelease: 'include, exclude, or fallback (default): only if there is no release' },
});

export const joining = byteRangeJob('join', ({ core }, { name, args, registries, layout }: Setup) => {
  const join = [RESOLVE, MATCH, OUTDATED].find((each) => each.name === name) as Join;
  const decoded = Registries.decode(core, args, registries);
  return () => new Joiner(join, decoded, args, layout);
});

function changeBetween(from: Parts, to: Parts): string {
  if (epochOf(from) !== epochOf(to)) return 'major';
  return CHANGES.find((_, i) => (from.segments[i] ?? 0) !== (to.segments[i] ?? 0)) ?? 'other';
}

function commandFor(join: Join, ownFlags: readonly Flag[], help: CommandHelp): Command<JoinArgs> {
  return {
    help,
    flags: [...INPUT_FLAGS, ...QUERY_FLAGS, 'from', ...ownFlags],
    readArgs(values, words) {
      const input = readInputArgs(values, words);
      const { from, by = ['name'], alike = false } = values;
      if (!from) throw new TypeError(`${join.name} needs --from RELEASES`);
      if (input.files.includes(STANDARD_INPUT) && from.includes(STANDARD_INPUT))
        throw new TypeError('only one side can be standard input');
      const query = readQueryArgs(values, join.droppedMarks);
      return {
        ...input,
        ...query,
        by,
        from,
        rangeColumn: values['range-column'],
        isAlike: alike,
        onlyMatches: join === MATCH,
        avoidsDeprecated: join === RESOLVE,
        failsOnRows: values['exit-code'] ?? false,
      };
    },
    run: (args, output) => run(join, args, output),
  };
}

async function run(join: Join, given: JoinArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const { from, queries } = await openSides(join, given);
  const args = { ...given, keepsNpmRanges: from.hasEcosystems || from.known?.keepsNpmRanges };
  note(describeClash(from, queries));
  const registries = new Registries(core, args, from.hasEcosystems || queries.hasEcosystems);
  await registries.read(from, queries);

  const rows = new AppendedRows(queries, output, join.newColumns);
  const { layout } = rows;
  const createJoiner = (): Joiner => new Joiner(join, registries, args, layout);
  const joiner = createJoiner();
  // Each thread needs its own copy of the releases. Deferred rows are not copied, so they allow only one thread.
  const { footprint } = registries;
  const copies = registries.hasDeferredRows ? 1 : Math.floor(args.memory / (2 * footprint));
  const threads = { splitter: queries.splitter, mostThreads: Math.min(args.mostThreads, copies) };
  const setup = (): Setup => ({ name: join.name, args, registries: registries.encode(), layout });
  try {
    await rows.write(joiner, {
      pool: byteRangePool(joining, threads, setup, createJoiner),
      weigh: (bytes) => bytes * WEIGHT_OF_APPENDING - footprint * WEIGHT_OF_RELEASES,
    });
  } catch (caught) {
    // A reader that leaves early must not turn findings into a success.
    if (caught instanceof ClosedPipe && args.failsOnRows) return false;
    throw caught;
  }
  const unknown = from.unknownEcosystems || (joiner.isEcosystemUnknown ? queries.unknownEcosystems : '');
  note(
    ...joiner.notes,
    ...registries.describeInvalid(joiner.doubted),
    unknown && `${unknown}, and do not join those of another ecosystem`,
    joiner.lacksDebianName && queries.frame?.isOsv ? from.missingOriginsNote : '',
    registries.all.map(({ settings }) => doubtOfRange(args, settings.reading)).find(Boolean) ?? '',
  );
  if (join.hasAdvisories) checkJudged(joiner, registries, from, queries);
  if (!(args.failsOnRows && rows.hasRows)) return true;
  // The rows are the answer, whatever the exit status.
  await output.commit();
  return false;
}

/** Fails if nothing was compared, since an empty answer would be taken to mean that nothing is affected. */
function checkJudged(joiner: Joiner, registries: Registries, from: Input, queries: Input): void {
  if (!queries.frame) note('there are no advisories, since their file is empty');
  if (joiner.judgedCount > 0 || (queries.rowCount === 0 && !queries.hasUnjudged)) return;
  const hasVersion = registries.all.some(({ store }) => store.invalidCount < store.rowCount);
  const hasOnlyFaults = !hasVersion && registries.all.some(({ store }) => store.rowCount > 0);
  if (from.rowCount === 0) throw new Failure('nothing could be judged, since --from has no rows');
  if (joiner.unjudgedCount > 0 || queries.rowCount === 0 || hasOnlyFaults) throw new Failure('nothing could be judged');
}

/** The note for two files with different schemes, which are both read under that of --from; or nothing. */
function describeClash({ known: releases }: Input, { known: queries }: Input): string {
  if (!releases || !queries || releases.scheme === queries.scheme) return '';
  if (isLikeSemver(releases.scheme) && isLikeSemver(queries.scheme)) return '';
  return `${queries.file} has ${queries.scheme} versions, but they are read as ${releases.scheme}, like those of ${releases.file}; --scheme names another`;
}

/**
 * A column that -k, --by or --scheme-from names may be in only one of the files, and the other then uses its default.
 */
async function openSides({ subject, hasAdvisories }: Join, args: JoinArgs): Promise<{ from: Input; queries: Input }> {
  const lacked = new Set<string>();
  const hasDefault = (column: string): boolean =>
    column === args.column
      ? args.rangeColumn === undefined
      : column === args.schemeFrom || (column === args.by[0] && !args.by.includes('name'));
  // Only the version of a release is ever printed, so no more of its row is kept.
  const from = new Input({
    ...args,
    files: args.from,
    isBare: true,
    writesRows: false,
    isInventory: hasAdvisories,
    mayLack: (column) => hasDefault(column) && Boolean(lacked.add(column)),
  });
  // Every instance of the core is made before any input is read, so that the command can start again if one cannot be.
  const splitter = new Splitter();
  await from.open();

  // If RELEASES lacks the column of -k, that must be the one that holds the ranges.
  const rangeColumn = args.rangeColumn ?? (args.column && lacked.has(args.column) ? args.column : 'range');
  const mayLack = (column: string): boolean =>
    hasDefault(column) && !lacked.has(column) && (subject === 'version' || column !== rangeColumn);
  // The flags that choose rows apply only to the releases.
  const unfiltered = { ...args, include: [], exclude: [], like: undefined, droppedMarks: RowMark.absent };
  const cells = subject === 'range' ? { column: rangeColumn, extract: undefined, holdsRanges: true } : {};
  const queries = new Input({ ...unfiltered, ...cells, mayLack, writesRows: true }, splitter);
  if (from.hasEcosystems) queries.allowSeveralSchemes();
  if ((await queries.open()).hasEcosystems) from.allowSeveralSchemes();
  return { from, queries };
}
