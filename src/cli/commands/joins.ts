// resolve, match and outdated: RELEASES is held in memory, and the other file streams past it.

import { Releases } from '../../bulk/joins/releases.js';
import type { ListScheme } from '../../bulk/query.js';
import { createCommandCore } from '../../core/command.js';
import { copyPieces, decodePieces } from '../../core/encoded-rows.js';
import { Splitter } from '../../core/splitter.js';
import type { Output } from '../../io/output.js';
import { STANDARD_INPUT } from '../../io/source.js';
import { epochOf, type Parts } from '../../key/parts.js';
import { readParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { AppendedRows, type Layout, WEIGHT_OF_APPENDING } from '../appender.js';
import { describeDoubts } from '../doubts.js';
import type { Command, Flag } from '../flags.js';
import { Input } from '../input.js';
import { Intake, readingFor } from '../intake.js';
import { type Join, Joiner } from '../joiner.js';
import { checkFits } from '../memory.js';
import { note } from '../messages.js';
import {
  INPUT_FLAGS,
  type InputArgs,
  QUERY_FLAGS,
  type QueryArgs,
  readInputArgs,
  readQueryArgs,
} from '../shared-args.js';
import { rangeJob, rangePool } from '../threads/range-task.js';

/** What it costs a thread to read and sort the releases, for each byte of their footprint. */
const WEIGHT_OF_RELEASES = 3;
const CHANGES = ['major', 'minor', 'patch'];

interface JoinArgs extends InputArgs, QueryArgs {
  readonly from: readonly string[];
  readonly rangeColumn: string | undefined;
  readonly isAlike: boolean;
}

/** What another thread needs to answer as this one does. */
interface Setup {
  readonly name: string;
  readonly args: JoinArgs;
  readonly reading: ListScheme;
  readonly releases: readonly Uint8Array[];
  readonly layout: Layout;
}

const RESOLVE: Join = {
  name: 'resolve',
  subject: 'range',
  newColumns: ['resolved'],
  dropsWithdrawn: true,
  keepsUnanswered: true,
  answer({ releases, store }, owner, text) {
    const row = releases.resolve(owner, releases.range(text));
    return row instanceof Fault ? row : [[row < 0 ? null : store.versionText(row)]];
  },
};

const MATCH: Join = {
  name: 'match',
  subject: 'range',
  newColumns: ['matched'],
  dropsWithdrawn: false,
  keepsUnanswered: false,
  answer({ releases, store }, owner, text) {
    const rows = releases.match(owner, releases.range(text));
    return rows instanceof Fault ? rows : rows.map((row) => [store.versionText(row)]);
  },
};

const OUTDATED: Join = {
  name: 'outdated',
  subject: 'version',
  newColumns: ['latest', 'behind', 'change'],
  dropsWithdrawn: true,
  keepsUnanswered: false,
  answer({ releases, store, offered }, owner, text) {
    const lag = releases.outdated(owner, releases.version(text));
    if (lag instanceof Fault) return lag;
    offered.add(lag.latest);
    if (!lag.isBehind) return [];
    const latest = store.versionText(lag.latest);
    return [[latest, lag.behind, changeBetween(lag.installed, readParts(latest, lag.scheme))]];
  },
  remark({ releases, store, offered }) {
    const doubts = releases.doubts.filter(({ winner }) => offered.has(winner));
    const cure = '--alike keeps each row to its own family';
    return describeDoubts(doubts, store, { isGrouped: true, cure });
  },
};

export const resolve: Command<JoinArgs> = commandFor('range-column', RESOLVE);
export const match: Command<JoinArgs> = commandFor('range-column', MATCH);
export const outdated: Command<JoinArgs> = commandFor('alike', OUTDATED);

export const joining = rangeJob('join', ({ core }, { name, args, reading, releases, layout }: Setup) => {
  const intake = new Intake(core, args, reading);
  for (const staged of decodePieces(core, releases)) intake.appendDecoded(staged, true);
  return joiners([RESOLVE, MATCH, OUTDATED].find((join) => join.name === name) as Join, intake, args, layout);
});

/** Sorts the releases, which are in the intake's store, once for all the joiners. */
function joiners(join: Join, intake: Intake, args: JoinArgs, layout: Layout): () => Joiner {
  const releases = new Releases((_, use) => use(intake.list('fallback')), intake.reading, args, args.isAlike);
  intake.invalid.undottedCount = releases.undottedCount;
  return () => new Joiner(join, intake, releases, args, layout);
}

function changeBetween(from: Parts, to: Parts): string {
  if (epochOf(from) !== epochOf(to)) return 'major';
  return CHANGES.find((_, i) => (from.segments[i] ?? 0) !== (to.segments[i] ?? 0)) ?? 'other';
}

function commandFor(ownFlag: Flag, join: Join): Command<JoinArgs> {
  return {
    flags: [...INPUT_FLAGS, ...QUERY_FLAGS, 'from', ownFlag],
    readArgs(values, words) {
      const input = readInputArgs(values, words);
      const { from, by = ['name'], alike = false } = values;
      if (!from) throw new TypeError(`${join.name} needs --from RELEASES`);
      if (input.files.includes(STANDARD_INPUT) && from.includes(STANDARD_INPUT))
        throw new TypeError('only one side can be standard input');
      const query = readQueryArgs(values, join.dropsWithdrawn);
      return { ...input, ...query, by, from, rangeColumn: values['range-column'], isAlike: alike };
    },
    run: (args, output) => run(join, args, output),
  };
}

async function run(join: Join, args: JoinArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const { from, queries } = await openSides(join, args);
  if (from.known && queries.known && from.known.scheme !== queries.known.scheme) {
    const { scheme, file } = from.known;
    note(
      `${queries.known.file} has ${queries.known.scheme} versions, but they are read as ${scheme}, like those of ${file}; --scheme names another`,
    );
  }
  const intake = new Intake(core, args, readingFor(args, (from.known ?? queries.known)?.scheme, args.isAlike));
  const { store } = intake;
  for await (const batch of from.batches()) {
    intake.append(batch);
    checkFits(store, 'RELEASES', from.rowCount);
  }

  const rows = new AppendedRows(queries, output, join.newColumns);
  const { layout } = rows;
  const createJoiner = joiners(join, intake, args, layout);
  const joiner = createJoiner();
  // Each thread reads and sorts the releases for itself.
  const copies = Math.floor(args.memory / (2 * (store.footprint + store.groupFootprint)));
  const threads = { splitter: queries.splitter, mostThreads: Math.min(args.mostThreads, copies) };
  const setup = (): Setup => ({
    name: join.name,
    args,
    reading: intake.reading,
    releases: copyPieces(store.encodedRows()),
    layout,
  });
  await rows.write(joiner, {
    pool: rangePool(joining, threads, setup, createJoiner),
    weigh: (bytes) => bytes * WEIGHT_OF_APPENDING - store.footprint * WEIGHT_OF_RELEASES,
  });
  note(...joiner.notes, intake.invalid.summary('passed over among the releases'));
  return true;
}

/** A column that -k or --by names may be in only one of the files, and the other then uses its default. */
async function openSides({ subject }: Join, args: JoinArgs): Promise<{ from: Input; queries: Input }> {
  const lacked = new Set<string>();
  const hasDefault = (column: string): boolean =>
    column === args.column ? args.rangeColumn === undefined : column === args.by[0] && !args.by.includes('name');
  // Only the version of a release is ever printed, so no more of its row is kept.
  const from = new Input({
    ...args,
    files: args.from,
    isBare: true,
    writesRows: false,
    mayLack: (column) => hasDefault(column) && Boolean(lacked.add(column)),
  });
  // Every instance of the core is made before any input is read, so that the command can start again if one cannot be.
  const splitter = new Splitter();
  await from.open();

  // If RELEASES lacks the column of -k, that must be the one that holds the ranges.
  const rangeColumn = args.rangeColumn ?? (args.column && lacked.has(args.column) ? args.column : 'range');
  const mayLack = (column: string): boolean =>
    hasDefault(column) && !lacked.has(column) && (subject === 'version' || column !== rangeColumn);
  // The flags that choose rows are about the releases.
  const unsieved = { ...args, include: [], exclude: [], like: undefined, dropsWithdrawn: false };
  const cells = subject === 'range' ? { column: rangeColumn, extract: undefined } : {};
  const queries = await new Input({ ...unsieved, ...cells, mayLack, writesRows: true }, splitter).open();
  return { from, queries };
}
