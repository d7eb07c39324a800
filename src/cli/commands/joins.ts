// resolve, match and outdated: RELEASES is held in memory, and the other file streams past it.

import { Subgroups, tryKeyRange } from '../../bulk/joins.js';
import type { Grouping } from '../../bulk/latest.js';
import { type RankRange, Releases } from '../../bulk/releases.js';
import type { Cell } from '../../io/appended.js';
import type { Output } from '../../io/output.js';
import { epochOf, type Parts } from '../../key/parts.js';
import { readParts, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { remembered } from '../../text/remembered.js';
import { appendCells, Unanswered } from '../appender.js';
import type { Arguments } from '../arguments.js';
import { describeDoubts } from '../doubts.js';
import { Input } from '../input.js';
import { Intake } from '../intake.js';
import { note } from '../messages.js';

const UNKNOWN_NAME = { position: 0, reason: 'there is no release of this name' };
const CHANGES = ['major', 'minor', 'patch'];

interface Sides {
  readonly intake: Intake;
  readonly releases: Releases;
  readonly families: Subgroups | undefined;
  readonly queries: Input;
}

/** How one join reads the rows that stream, and what it appends to them. */
interface Join<Read> {
  readonly subject: 'range' | 'version';
  readonly names: readonly string[];
  /** Whether a row with no answer is written all the same, with empty cells. */
  readonly keepsUnanswered: boolean;
  read(text: string): Read | Fault;
  answer(group: number, read: Read, text: string): Iterable<readonly Cell[]>;
  remark?(): string;
}

export async function resolve(args: Arguments, output: Output): Promise<boolean> {
  const sides = await openSides(args, 'range');
  const { intake, releases } = sides;
  await stream(sides, args, output, {
    subject: 'range',
    names: ['resolved'],
    keepsUnanswered: true,
    read: rangeReader(sides, args),
    answer(group, range) {
      const row = releases.resolve(group, range, args.prerelease === 'fallback');
      return [[row < 0 ? null : intake.store.versionText(row)]];
    },
  });
  return true;
}

export async function match(args: Arguments, output: Output): Promise<boolean> {
  const sides = await openSides(args, 'range');
  await stream(sides, args, output, {
    subject: 'range',
    names: ['matched'],
    keepsUnanswered: false,
    read: rangeReader(sides, args),
    answer: (group, range) => sides.releases.match(group, range).map((row) => [sides.intake.store.versionText(row)]),
  });
  return true;
}

export async function outdated(args: Arguments, output: Output): Promise<boolean> {
  const sides = await openSides(args, 'version');
  const {
    intake: { store, scheme },
    releases,
    families,
  } = sides;
  const offered = new Set<number>();
  await stream(sides, args, output, {
    subject: 'version',
    names: ['latest', 'behind', 'change'],
    keepsUnanswered: false,
    read: (text) => tryParts(text, scheme),
    answer(group, installed, text) {
      const part = families ? families.find(group, text) : group;
      const answer = part < 0 ? undefined : releases.outdated(part, installed);
      if (answer) offered.add(answer.latest);
      if (!answer?.isBehind) return [];
      const latest = store.versionText(answer.latest);
      return [[latest, answer.behind, changeBetween(installed, readParts(latest, scheme))]];
    },
    remark() {
      const doubts = releases.doubts.filter(({ winner }) => offered.has(winner));
      return describeDoubts(doubts, sides.intake, args);
    },
  });
  return true;
}

function changeBetween(from: Parts, to: Parts): string {
  if (epochOf(from) !== epochOf(to)) return 'major';
  return CHANGES.find((_, i) => (from.segments[i] ?? 0) !== (to.segments[i] ?? 0)) ?? 'other';
}

function rangeReader({ intake, releases }: Sides, args: Arguments): (text: string) => RankRange | Fault {
  return (text) => {
    const keys = tryKeyRange(text, intake.scheme, args.prerelease === 'include');
    return keys instanceof Fault ? keys : releases.toRanks(keys);
  };
}

async function openSides(args: Arguments, subject: Join<unknown>['subject']): Promise<Sides> {
  // The flags that choose rows are about the releases.
  const unsieved = { ...args, include: [], exclude: [], like: undefined, keepsWithdrawn: true };
  const queries = new Input(
    subject === 'range' ? { ...unsieved, column: 'range', extract: undefined } : unsieved,
    true,
  );
  // Only the version of a release is ever printed, so no more of its row is kept.
  const intake = await Intake.open(new Input({ ...args, files: args.from, isBare: true }, false), args);
  await queries.open();
  await intake.readAll('RELEASES');

  const { store } = intake;
  const textOf = (row: number): string => store.versionText(row);
  const families = args.isAlike ? Subgroups.byFamily() : undefined;
  const groups = store.groups() ?? new Uint32Array();
  const grouping: Grouping = families?.split(groups, (row) => textOf(row) || undefined) ?? [groups, store.groupCount];
  const query = intake.query({}, 'fallback');
  const releases = new Releases(store, { ...query, hasStrays: query.hasStrays && !families }, grouping, textOf);
  return { intake, releases, families, queries };
}

async function stream<Read>(
  { intake, queries }: Sides,
  args: Arguments,
  output: Output,
  join: Join<Read>,
): Promise<void> {
  const emptyCells = join.keepsUnanswered ? join.names.length : 0;
  const unread = new Unanswered(`no ${intake.scheme} ${join.subject}`, args, emptyCells);
  const unknown = new Unanswered('an unknown name', args, emptyCells);
  const read = remembered(join.read);
  await appendCells(queries, output, join.names, (batch) => {
    const groups = intake.store.findGroups(batch);
    return (text, record) => {
      const result = read(text);
      if (result instanceof Fault) return unread.add(batch, record, result);
      if (groups[record] < 0) return unknown.add(batch, record, UNKNOWN_NAME, batch.columns[1]);
      return join.answer(groups[record], result, text);
    };
  });
  note(
    join.remark?.() ?? '',
    unread.summary,
    unknown.summary,
    intake.invalid.summary('passed over among the releases'),
  );
}
