// `latest`.

import { countAll } from '../../bulk/latest/counts.js';
import { type CountedList, chooseLatest, emptyPackages, type Latest } from '../../bulk/latest/latest.js';
import { noticesKinds, undottedVersionCount } from '../../bulk/latest/schemes.js';
import { type CommandCore, createCommandCore } from '../../core/command.js';
import type { Batch } from '../../io/batch.js';
import { SIZES } from '../../io/sizes.js';
import type { Notes } from '../../notes/notes.js';
import type { Context, Job, Run, Sharing, Verdict } from '../job.js';
import { LoadedRows } from '../rows/loaded-rows.js';
import { checkFits } from '../rows/memory.js';
import { type LatestOptions, noteNoAnswer, quotaOf } from './answer.js';
import { Candidates, type CandidatesPart } from './candidates.js';
import { Divider } from './divider.js';
import { describeDoubts, describeGroup } from './doubts.js';
import { WithdrawnPackages } from './withdrawn.js';

/**
 * Each thread may meet every group, and merging those takes time. So with --by a second thread needs three times as
 * much input to pay.
 */
const WEIGHT_OF_GROUPS = 1 / 3;

export interface LatestPart {
  readonly candidates: CandidatesPart;
  readonly withdrawn: readonly Uint8Array[];
}

/** One way to gather the rows that may be the latest. Only one that threads can share has `candidates`. */
interface Chooser {
  readonly sharing?: Sharing;
  readonly candidates?: Candidates;
  add(batch: Batch): void;
  finish(): CountedList;
}

type ChooserOf = (context: Context<LatestOptions>, loaded: LoadedRows, divider: Divider) => Chooser;

export const latest: Job<LatestOptions, LatestPart> = (context) => {
  const { query, reading } = context.plan;
  let core: CommandCore | undefined;
  return {
    start: (notes) =>
      start(context, notes, query.scheme === 'auto' && !noticesKinds(reading) ? inReply : inStream(false)),
    startRange(notes) {
      // The main thread's core holds its own candidates, and this one may still hold those of an earlier file.
      core ??= createCommandCore();
      core.reset();
      return start({ ...context, core }, notes, inStream(true));
    },
  };
};

/** Keeps only the rows that may be the latest, and shares a large file among threads. */
function inStream(isByteRange: boolean): ChooserOf {
  return (context, loaded, divider) => {
    const candidates = new Candidates(context, loaded, divider, isByteRange);
    const { byCells, byPrefix } = context.plan.grouping;
    const weight = byCells || byPrefix ? WEIGHT_OF_GROUPS : 1;
    return {
      sharing: {
        isOneRangeEach: true,
        isReady: () => candidates.isScattered !== undefined,
        // Memory must not grow with the number of threads times the number of packages.
        weigh: (bytes) => Math.min(bytes * weight, candidates.isScattered ? 2 * SIZES.inputPerThread : bytes),
      },
      candidates,
      add: (batch) => candidates.add(batch),
      finish: () => candidates.finish(),
    };
  };
}

/** Keeps every row, since under a scheme such as `maven` the rows must be read again as tags to find the strays. */
const inReply: ChooserOf = (_, loaded, divider) => ({
  add(batch) {
    loaded.append(batch);
    checkFits(loaded.store, "with no --scheme, a registry's reply", loaded.notes.count('rows'));
  },
  finish() {
    const list = loaded.list('fallback');
    return { list, lines: divider.divide(list.packages, list.parsed).lines, counts: countAll(list, loaded.reading) };
  },
});

function start(context: Context<LatestOptions>, notes: Notes, chooserOf: ChooserOf): Run<LatestPart> {
  const [loaded, divider] = [new LoadedRows(context, notes, { isSelective: true }), new Divider(context)];
  const { add, finish, candidates, sharing } = chooserOf(context, loaded, divider);
  const withdrawn = new WithdrawnPackages(loaded, divider);
  let answer: Latest;
  return {
    sharing,
    add(batch) {
      withdrawn.add(batch);
      add(batch);
      return [];
    },
    part: () => ({ candidates: candidates?.part() as CandidatesPart, withdrawn: withdrawn.part() }),
    merge(part) {
      candidates?.merge(part.candidates);
      withdrawn.merge(part.withdrawn);
      return [];
    },
    finish() {
      answer = chooseLatest(finish(), loaded.reading, quotaOf(loaded, context.options));
      for (const [code, fields] of describeDoubts(answer.doubts(), loaded.store, context.plan)) notes.add(code, fields);
      return loaded.store.joined(loaded.store.toList(answer.rows), context.plan.output.separator);
    },
    conclude: () => conclude(answer, loaded, withdrawn),
  };
}

function conclude(answer: Latest, loaded: LoadedRows, withdrawn: WithdrawnPackages): Verdict {
  const { plan, notes, store, invalid } = loaded;
  const { byVariant, byPrefix } = plan.grouping;
  loaded.reportRange();
  if (answer.rows.length === 0) return noteNoAnswer(answer.summaries, loaded);
  invalid.reportLikely('passed over');
  withdrawn.report();
  if (invalid.count > undottedVersionCount(loaded.reading, answer.summaries) && !byVariant && !byPrefix) {
    for (const group of emptyPackages(answer))
      notes.add('empty-group', { key: `${group}`, ...describeGroup(store, group) });
  }
  return 'answer';
}
