// `resolve`, `match` and `outdated`. The releases are held in memory, and the other rows are streamed.

import { Failure } from '../../io/failure.js';
import { epochOf, type Parts } from '../../key/parts.js';
import type { Notes } from '../../notes/notes.js';
import { firstRow } from '../../notes/wording.js';
import { readParts } from '../../schemes/index.js';
import { countOf } from '../../text/counts.js';
import { Fault } from '../../text/error.js';
import type { Context, Job, Verdict } from '../job.js';
import { describeDoubts } from '../latest/doubts.js';
import { WEIGHT_OF_APPENDING } from '../rows/appender.js';
import { type Join, Joiner } from './joiner.js';
import { type EncodedRegistries, Registries } from './registries.js';

/** What it costs a thread to read and sort the releases, for each byte of their footprint. */
const WEIGHT_OF_RELEASES = 3;
const CHANGES = ['major', 'minor', 'patch'];

export interface JoinOptions {
  /** Whether the exit status must say that there are no findings, and that this is because there are none. */
  readonly isGate: boolean;
}

type JoinJob = Job<JoinOptions, undefined, EncodedRegistries>;

/** Says why the answer cannot be trusted, if it cannot. */
type Audit = (context: Context<JoinOptions>, notes: Notes, registries: Registries) => Failure | undefined;

export const resolve: JoinJob = joinJob({
  keepsUnanswered: true,
  answer({ releases, store }, packageIndex, text) {
    const row = releases.resolve(packageIndex, releases.range(text));
    return row instanceof Fault ? row : [[row < 0 ? null : store.versionText(row)]];
  },
});

export const match: JoinJob = joinJob(
  {
    hasAdvisories: true,
    answer({ releases, store }, packageIndex, text) {
      const rows = releases.match(packageIndex, releases.advisory(text));
      return rows instanceof Fault ? rows : rows.map((row) => [store.versionText(row)]);
    },
  },
  auditMatch,
);

export const outdated: JoinJob = joinJob(
  {
    answer(registry, packageIndex, text, notes) {
      const { releases, store } = registry;
      const lag = releases.outdated(packageIndex, releases.version(text));
      if (lag instanceof Fault) return lag;
      if (lag.latest >= 0) notes.add('compared');
      if (registry.isInDoubt(lag.latest)) notes.add('offered', { key: `${registry.key} ${lag.latest}` });
      if (!lag.isBehind) return [];
      const latest = store.versionText(lag.latest);
      return [[latest, lag.behind, changeBetween(lag.installed, readParts(latest, lag.scheme))]];
    },
  },
  ({ options }, notes) =>
    options.isGate && notes.count('compared') === 0
      ? new Failure(`no row could be compared with a release, of ${countOf(notes.count('rows'), 'row')}`)
      : undefined,
);

function changeBetween(from: Parts, to: Parts): string {
  if (epochOf(from) !== epochOf(to)) return 'major';
  return CHANGES.find((_, i) => (from.segments[i] ?? 0) !== (to.segments[i] ?? 0)) ?? 'other';
}

/** An empty answer would be taken to mean that nothing is affected. */
function auditMatch({ plan, options }: Context<JoinOptions>, notes: Notes, { all }: Registries): Failure | undefined {
  const acceptsUnjudged = plan.query.invalid === 'skip';
  const hasAdvisories = notes.count('rows') > 0 || notes.list(['unjudged-record']).length > 0;
  if (!hasAdvisories && options.isGate) return new Failure('nothing could be judged, since there are no advisories');
  if (!plan.rows.header) notes.add('no-advisories');
  if (hasAdvisories && notes.count('compared') === 0) {
    if (notes.count('releases') === 0) return new Failure('nothing could be judged, since --from has no rows');
    const hasOnlyFaults =
      all.every(({ store }) => store.invalidCount === store.rowCount) && all.some(({ store }) => store.rowCount > 0);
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

function joinJob(join: Join, audit?: Audit): JoinJob {
  return (context, releaseNotes, shared) => {
    const { plan, options, memory } = context;
    const registries = new Registries(context, releaseNotes, join.hasAdvisories === true, shared);
    return {
      addReleases: (batch) => registries.add(batch),
      start(notes) {
        registries.finish();
        const joiner = new Joiner(join, registries, plan, notes);
        const { footprint } = registries;
        return {
          sharing: {
            // Each thread needs its own copy of the releases. Deferred rows are not copied, so they allow only one.
            mostThreads: registries.hasDeferredRows ? 1 : Math.floor(memory / (2 * footprint)),
            weigh: (bytes) => bytes * WEIGHT_OF_APPENDING - footprint * WEIGHT_OF_RELEASES,
            share: () => registries.encode(),
          },
          add: (batch) => joiner.add(batch),
          conclude(hasRows): Verdict {
            noteDoubts(context, notes, registries);
            registries.report();
            return audit?.(context, notes, registries) ?? (options.isGate && hasRows ? 'findings' : 'answer');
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
