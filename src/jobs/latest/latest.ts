// `latest`, and `latest --invert`.

import { countAll } from '../../bulk/latest/latest.js';
import { noticesKinds, undottedVersionCount } from '../../bulk/latest/schemes.js';
import { indicesWhere } from '../../bulk/pick.js';
import { type CommandCore, createCommandCore } from '../../core/command.js';
import { Dictionary } from '../../core/dictionary.js';
import type { Batch } from '../../io/batch.js';
import { SIZES } from '../../io/sizes.js';
import { Trait } from '../../key/traits.js';
import type { Fields, Notes } from '../../notes/notes.js';
import type { Context, Job, Run, Sharing, Verdict } from '../job.js';
import { LoadedRows } from '../rows/loaded-rows.js';
import { checkFits } from '../rows/memory.js';
import { type Answer, type LatestOptions, newestRows } from './answer.js';
import { Candidates, type CandidatesPart } from './candidates.js';
import { Divider } from './divider.js';
import { describeDoubts, describeGroup } from './doubts.js';
import { Images } from './images.js';
import { obsoleteRows } from './invert.js';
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

/** One way to choose rows. Only one that threads can share has `candidates`. */
interface Chooser extends Pick<Run, 'beforeFilter'> {
  readonly sharing?: Sharing;
  readonly candidates?: Candidates;
  add(batch: Batch): void;
  choose(): Answer;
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

export const obsolete: Job<LatestOptions, LatestPart> = (context) => ({
  start: (notes) => start(context, notes, amongAll),
});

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
      choose: () => newestRows(candidates.finish(), loaded, context.options),
    };
  };
}

/** Keeps every row, since under a scheme such as `maven` the rows must be read again as tags to find the strays. */
const inReply: ChooserOf = ({ options }, loaded, divider) => ({
  add(batch) {
    loaded.append(batch);
    checkFits(loaded.store, "with no --scheme, a registry's reply", loaded.notes.count('rows'));
  },
  choose() {
    const list = loaded.list('fallback');
    const groups = divider.intoLines(list.packages, list.parsed);
    return newestRows({ list, groups, counts: countAll(list, loaded.reading, true) }, loaded, options);
  },
});

const amongAll: ChooserOf = ({ core, plan, options }, loaded, divider) => {
  const images = new Images(new Dictionary(core));
  return {
    beforeFilter: (batch) => images.number(batch),
    add(batch) {
      images.add(batch, loaded.store.rowCount);
      loaded.append(batch, true, plan.grouping.byVariant);
      checkFits(loaded.store, 'with --invert, the input', loaded.notes.count('rows'));
    },
    choose() {
      const answer = obsoleteRows(loaded, divider, options);
      return { ...answer, rows: images.unshared(answer.rows) };
    },
  };
};

function start(context: Context<LatestOptions>, notes: Notes, chooserOf: ChooserOf): Run<LatestPart> {
  const [loaded, divider] = [new LoadedRows(context, notes, { isSelective: true }), new Divider(context)];
  const { add, choose, candidates, ...rest } = chooserOf(context, loaded, divider);
  const withdrawn = new WithdrawnPackages(loaded, divider);
  let answer: Answer;
  return {
    ...rest,
    add(batch) {
      // Under --invert a withdrawn row is not listed, so nothing is missing.
      if (!context.plan.rows.identity) withdrawn.add(batch);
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
      answer = choose();
      return loaded.store.joined(loaded.store.toList(answer.rows), context.plan.output.separator);
    },
    conclude: () => conclude(answer, loaded, withdrawn),
  };
}

function conclude(answer: Answer, loaded: LoadedRows, withdrawn: WithdrawnPackages): Verdict {
  const { hasVersion, isWithheld, doubts, summaries } = answer;
  const { plan, notes, store, invalid } = loaded;
  const { byVariant, byPrefix } = plan.grouping;
  const undottedCount = undottedVersionCount(loaded.reading, summaries);
  const hasInvalid = invalid.count > undottedCount;
  for (const [code, fields] of describeDoubts(doubts, store, plan)) notes.add(code, { ...fields, isWithheld });
  loaded.reportRange();
  if (!hasVersion) {
    const isAllInvalid = hasInvalid && invalid.count - undottedCount === notes.count('rows');
    notes.add('no-answer', likelyCause(answer, loaded, isAllInvalid));
    invalid.report('passed over', undottedCount);
    return isWithheld ? 'findings' : 'nothing';
  }
  invalid.reportLikely('passed over');
  withdrawn.report();
  if (hasInvalid && !plan.rows.identity && !byVariant && !byPrefix) noteEmptyGroups(answer, loaded);
  // The rows of the other packages are still right, and the file of -o must not keep an older list.
  return isWithheld ? 'findings' : 'answer';
}

/** A group in which no row holds a version is missing from the output. */
function noteEmptyGroups({ summaries, schemes }: Answer, { store, notes }: LoadedRows): void {
  const lacksVersion = (packageIndex: number): boolean =>
    (summaries.traits(packageIndex) & Trait.Invalid) !== 0 &&
    schemes.of(packageIndex) !== 'vcs' &&
    summaries.versionCount(packageIndex) === 0;
  for (const group of indicesWhere(summaries.packageCount, lacksVersion))
    notes.add('empty-group', { key: `${group}`, ...describeGroup(store, group) });
}

function likelyCause({ summaries }: Answer, { plan, notes, invalid }: LoadedRows, isAllInvalid: boolean): Fields {
  const withdrawnCount = notes.count('withdrawn-rows');
  if (withdrawnCount > 0) return { cause: 'withdrawn', total: withdrawnCount };
  if (isAllInvalid)
    return { cause: invalid.isUndotted ? 'undotted' : invalid.advice.readers ? undefined : 'other text' };
  const mayHidePrereleases =
    plan.query.range !== undefined &&
    plan.query.prerelease === undefined &&
    Array.from({ length: summaries.packageCount }).some(
      (_, packageIndex) => summaries.traits(packageIndex) & Trait.Prerelease,
    );
  return { cause: mayHidePrereleases ? 'prereleases' : undefined };
}
