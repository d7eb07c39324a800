// Whether `latest` takes a row for a stray depends on counts, which deleting changes. So a clean-up leaves alone every
// row that some counts would make one.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { prefixOf } from '../../version/family.js';
import type { PackageList } from '../engine.js';
import { majorOf, numberingOf, RowKind } from '../latest/kinds.js';
import { endsInV, isNameless } from '../latest/numbering.js';
import type { Ranking } from '../latest/ranking.js';

const NAMED_SUSPECT = Trait.FlavourNumber | Trait.NamedDate;

const isDate = (profile: number): boolean =>
  (profile & Trait.DateStamp) !== 0 || numberingOf(majorOf(profile)) === RowKind.DateStamp;

/** The ranks, with -1 for each row that may be a stray. The list must have been read as `auto` or `tag` would. */
export function withoutPossibleStrays(
  { parsed, packages: [packages, packageCount], textOf }: PackageList,
  [series, seriesCount]: Grouping,
  { ranks, profiles: own }: Ranking,
  judgesNames: boolean,
): Int32Array {
  const profiles = parsed.profiles();
  // Only Go's reader knows +incompatible.
  const isAvoided = (row: number): boolean => ((profiles[row] | own[row]) & Trait.AvoidedBuild) !== 0;
  const [hasTag, hasNameless] = [new Uint8Array(packageCount), new Uint8Array(packageCount)];
  const highestDotted = new Int32Array(seriesCount).fill(-1);
  for (let row = 0; row < ranks.length; row++) {
    const profile = profiles[row];
    if (ranks[row] < 0 || profile & Trait.VcsOnly) continue;
    hasTag[packages[row]] = 1;
    if (!(profile & Trait.OneSegment) && !isDate(profile) && !isAvoided(row))
      highestDotted[series[row]] = Math.max(highestDotted[series[row]], majorOf(profile));
    if (hasNameless[packages[row]] || profile & NAMED_SUSPECT) continue;
    hasNameless[packages[row]] = Number(!(profile & Trait.Prefixed) || isNameless(prefixOf(textOf(row))));
  }

  const hasStrayName = (row: number): boolean =>
    profiles[row] & Trait.VcsOnly
      ? hasTag[packages[row]] === 1
      : (profiles[row] & NAMED_SUSPECT) !== 0 && hasNameless[packages[row]] === 1 && !endsInV(prefixOf(textOf(row)));
  const hasStrayNumber = (row: number): boolean => {
    const [profile, highest] = [profiles[row], highestDotted[series[row]]];
    const isAbove = (profile & Trait.OneSegment) !== 0 && majorOf(profile) > highest;
    return highest >= 0 && (isAbove || isDate(profile) || isAvoided(row));
  };
  return ranks.map((rank, row) => (hasStrayNumber(row) || (judgesNames && hasStrayName(row)) ? -1 : rank));
}
