// What the parts of `latest` share, with or without --invert.

import type { Quota } from '../../bulk/latest/ranking.js';
import { undottedVersionCount } from '../../bulk/latest/schemes.js';
import type { Summaries } from '../../bulk/latest/summaries.js';
import { Trait } from '../../key/traits.js';
import type { Fields } from '../../notes/notes.js';
import type { Verdict } from '../job.js';
import type { LoadedRows } from '../rows/loaded-rows.js';

export interface LatestOptions {
  readonly limit: number;
  /** How many segments make a release line: 0, 1 or 2. */
  readonly lineSegments: number;
}

export function quotaOf(loaded: LoadedRows, { limit }: LatestOptions): Quota {
  if (!loaded.plan.unique) return { limit };
  return { limit, unique: { names: loaded.uniqueNames().numbers } };
}

/** Says that no version was found, and what the cause is likely to be. */
export function noteNoAnswer(summaries: Summaries, loaded: LoadedRows): Verdict {
  const { notes, invalid } = loaded;
  const undottedCount = undottedVersionCount(loaded.reading, summaries);
  const isAllInvalid = invalid.count > undottedCount && invalid.count - undottedCount === notes.count('rows');
  notes.add('no-answer', likelyCause(summaries, loaded, isAllInvalid));
  invalid.report('passed over', undottedCount);
  return 'nothing';
}

function likelyCause(summaries: Summaries, { plan, notes, invalid }: LoadedRows, isAllInvalid: boolean): Fields {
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
