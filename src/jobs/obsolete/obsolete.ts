// `latest --invert`.

import { type Cleanup, cleanUp } from '../../bulk/obsolete/obsolete.js';
import type { Job, Verdict } from '../job.js';
import { type LatestOptions, noteNoAnswer } from '../latest/answer.js';
import { describeDoubts } from '../latest/doubts.js';
import { LoadedRows } from '../rows/loaded-rows.js';
import { checkFits } from '../rows/memory.js';
import { RowImages } from './row-images.js';

export interface ObsoleteOptions extends LatestOptions {
  /** Rows from this time on are kept. It is in Unix milliseconds. */
  readonly keepSince: number | undefined;
}

export const obsolete: Job<ObsoleteOptions> = (context) => ({
  start(notes) {
    const { core, plan, options } = context;
    const [loaded, images] = [
      new LoadedRows(context, notes, { isSelective: true }),
      new RowImages(core, options.keepSince, plan.rows.leavesOut),
    ];
    const { store } = loaded;
    let cleanup: Cleanup;
    return {
      beforeFilter: (batch) => images.number(batch),
      add(batch) {
        images.add(batch, store.rowCount);
        loaded.append(batch, true, plan.grouping.byVariant);
        checkFits(store, 'with --invert, the input', notes.count('rows'));
        return [];
      },
      finish() {
        // A row on a missing page may share an image with any of these.
        const isPartial = lacksPages(loaded);
        const unshared = (rows: Uint32Array): Uint32Array => (isPartial ? new Uint32Array() : images.unshared(rows));
        cleanup = cleanUp(loaded.list('fallback'), loaded.reading, {
          ...options,
          byPrefix: plan.grouping.byPrefix,
          unshared,
        });
        return store.joined(store.toList(cleanup.rows), plan.output.separator);
      },
      conclude: () => conclude(cleanup, loaded, options),
    };
  },
});

/** A page that is merely full does not say that there are more. */
const lacksPages = ({ notes }: LoadedRows): boolean => notes.list(['missing-pages']).some(({ isGuess }) => !isGuess);

function conclude(cleanup: Cleanup, loaded: LoadedRows, { limit }: ObsoleteOptions): Verdict {
  const { withheld, doubts, hasVersion, aloneCount } = cleanup;
  const { plan, notes, store } = loaded;
  for (const [code, fields] of describeDoubts(withheld, store, plan)) notes.add(code, { ...fields, isWithheld: true });
  for (const [code, fields] of describeDoubts(doubts, store, plan)) notes.add(code, fields);
  loaded.reportRange();
  if (!hasVersion || limit === 0) return noteNoAnswer(cleanup.summaries, loaded);
  notes.add('single-rows', {}, aloneCount);
  if (lacksPages(loaded)) notes.add('partial-list');
  loaded.invalid.reportLikely('passed over');
  // The rows of the other packages are still right, and the file of -o must not keep an older list.
  return withheld.length > 0 || lacksPages(loaded) ? 'findings' : 'answer';
}
