// `resolve`, `match` and `outdated`. The releases are held in memory, and the other rows are streamed.

import { Failure } from '../../io/failure.js';
import type { Notes } from '../../notes/notes.js';
import { firstRow } from '../../notes/rows.js';
import { countOf } from '../../text/counts.js';
import type { Consumer, Context, Job, Verdict } from '../job.js';
import { describeDoubts } from '../latest/doubts.js';
import { answerCells, findingOutdated, resolving } from './answers.js';
import { type Join, Joiner, type JoinOptions } from './joiner.js';
import { Matcher } from './matcher.js';
import { type EncodedRegistries, Registries } from './registries.js';

/** What it costs a thread to read and sort the releases, for each byte of their footprint. */
const WEIGHT_OF_RELEASES = 3;
/** A row that streams takes about this many times as long as one that is sorted. */
const WEIGHT_OF_ROWS = 2;

type JoinJob = Job<JoinOptions, undefined, EncodedRegistries>;

/** Says why the answer cannot be trusted, if it cannot. */
type Audit = (context: Context<JoinOptions>, notes: Notes, registries: Registries) => Failure | undefined;

/** It is called once in each thread, and gives a function that starts on some rows. */
type Answerer = (context: Context<JoinOptions>) => (notes: Notes, registries: Registries) => Consumer;

const byLookup =
  (joinOf: (context: Context<JoinOptions>) => Join): Answerer =>
  (context) => {
    const join = joinOf(context);
    return (notes, registries) => new Joiner(context, notes, registries, join);
  };

const byMatching: Answerer = (context) => {
  const cells = answerCells(context);
  return (notes, registries) => new Matcher(context, notes, registries, cells);
};

export const resolve: JoinJob = joinJob(byLookup(resolving));
export const match: JoinJob = joinJob(byMatching, auditMatch);
export const outdated: JoinJob = joinJob(byLookup(findingOutdated), ({ options }, notes) =>
  options.isGate && notes.count('compared') === 0
    ? new Failure(`no row could be compared with a release, of ${countOf(notes.count('rows'), 'row')}`)
    : undefined,
);

/** An empty answer would be taken to mean that nothing is affected. */
function auditMatch({ plan, options }: Context<JoinOptions>, notes: Notes, { all }: Registries): Failure | undefined {
  const acceptsUnjudged = plan.query.invalid === 'skip';
  const hasAdvisories = notes.count('rows') > 0 || notes.list(['unjudged-record']).length > 0;
  if (!hasAdvisories && options.isGate) return new Failure('nothing could be judged, since there are no advisories');
  if (!plan.rows.header) notes.add('no-advisories');
  if (hasAdvisories && notes.count('compared') === 0) {
    if (notes.count('releases') === 0) return new Failure('nothing could be judged, since --from has no rows');
    const hasOnlyFaults =
      all.every(({ versionCount }) => versionCount === 0) && all.some(({ rowCount }) => rowCount > 0);
    if ((notes.count('not-compared') > 0 && !acceptsUnjudged) || notes.count('rows') === 0 || hasOnlyFaults)
      return new Failure('nothing could be judged');
  }
  const first = options.isGate && !acceptsUnjudged ? notes.first('not-judged') : undefined;
  const count = countOf(notes.count('not-judged'), 'advisory row');
  return (
    first &&
    new Failure(`an installed package could not be judged for ${count}${firstRow(first)}; --invalid skip accepts that`)
  );
}

function joinJob(answerer: Answerer, audit?: Audit): JoinJob {
  return (context, releaseNotes, shared) => {
    const { options, memory } = context;
    const registries = new Registries(context, releaseNotes, answerer === byMatching, shared);
    const startRows = answerer(context);
    return {
      preview: (batches) => registries.preview(batches),
      addReleases: (batch) => registries.add(batch),
      start(notes) {
        registries.finish();
        const joiner = startRows(notes, registries);
        const { footprint } = registries;
        return {
          sharing: {
            // Each thread needs its own copy of the releases.
            mostThreads: registries.canBeShared ? Math.floor(memory / (2 * footprint)) : 1,
            weigh: (bytes) => bytes * WEIGHT_OF_ROWS - footprint * WEIGHT_OF_RELEASES,
            share: () => registries.encode(),
          },
          add: (batch) => joiner.add(batch),
          conclude(hasRows): Verdict {
            noteDoubts(context, notes, registries);
            registries.report();
            const hasFindings = options.writesAll ? notes.count('behind') > 0 : hasRows;
            return audit?.(context, notes, registries) ?? (options.isGate && hasFindings ? 'findings' : 'answer');
          },
        };
      },
    };
  };
}

/** Only a doubt about a release that was offered as the latest is worth a note. */
function noteDoubts({ plan }: Context, notes: Notes, { all }: Registries): void {
  for (const { key, releases, store } of all) {
    const doubts = releases.doubts.filter(({ chosen }) => notes.count('offered', `${key} ${chosen}`) > 0);
    for (const [code, fields] of describeDoubts(doubts, store, plan)) notes.add(code, { ...fields, isJoined: true });
  }
}
