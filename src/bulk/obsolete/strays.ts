// Whether `latest` takes a row for a stray depends on counts, which deleting changes. So a clean-up leaves alone every
// row that some counts would make one.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { prefixOf } from '../../version/family.js';
import type { PackageList } from '../engine.js';
import { majorOf, numberingOf, RowKind } from '../latest/kinds.js';
import { endsInV, isNameless } from '../latest/numbering.js';
import type { Ranking } from '../latest/ranking.js';
import { indicesWhere } from '../pick.js';

const NAMED_SUSPECT = Trait.FlavourNumber | Trait.NamedDate;
const SUSPECT = NAMED_SUSPECT | Trait.OneSegment | Trait.VcsOnly;
/** Every scheme would order 31-01-2030 and 01-2030 by their first numbers. */
const YEAR_LAST = /(?<![\d.])\d\d?-(?:\d\d?-)?(?:19|20)\d\d(?!\d)/;
/** `vcs` reads the number of x86 or app-i686 as a counter, as it does that of r104. */
const PROCESSOR = /(?<![a-z])(?:x(?:32|64|86)|i[3-6]86)$/i;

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
  const suspects = indicesWhere(
    ranks.length,
    (row) => ranks[row] >= 0 && ((profiles[row] & SUSPECT) !== 0 || isDate(profiles[row]) || isAvoided(row)),
  );
  const [hasSuspect, hasTag, hasNameless] = [0, 1, 2].map(() => new Uint8Array(packageCount));
  for (let i = 0; i < suspects.length; i++) hasSuspect[packages[suspects[i]]] = 1;
  const needsNames = judgesNames && (parsed.traits & NAMED_SUSPECT) !== 0;
  // The highest major of the dotted versions of each series and of each package, or -1.
  const [highestDotted, ofPackages] = [seriesCount, packageCount].map((count) => new Int32Array(count).fill(-1));
  const hasUsual = new Uint8Array(seriesCount);
  for (let row = 0; row < ranks.length; row++) {
    const profile = profiles[row];
    if (!hasSuspect[packages[row]] || ranks[row] < 0 || profile & Trait.VcsOnly) continue;
    hasTag[packages[row]] = 1;
    if (!isAvoided(row)) hasUsual[series[row]] = 1;
    if (!(profile & Trait.OneSegment) && !isDate(profile)) {
      highestDotted[series[row]] = Math.max(highestDotted[series[row]], majorOf(profile));
      if (!(profile & NAMED_SUSPECT)) ofPackages[packages[row]] = Math.max(ofPackages[packages[row]], majorOf(profile));
    }
    if (hasNameless[packages[row]] || profile & NAMED_SUSPECT || !needsNames) continue;
    hasNameless[packages[row]] = Number(!(profile & Trait.Prefixed) || isNameless(prefixOf(textOf(row))));
  }

  const hasStrayName = (row: number): boolean =>
    profiles[row] & Trait.VcsOnly
      ? hasTag[packages[row]] === 1
      : (profiles[row] & NAMED_SUSPECT) !== 0 && hasNameless[packages[row]] === 1 && !endsInV(prefixOf(textOf(row)));
  const hasStrayNumber = (row: number): boolean => {
    const [profile, own] = [profiles[row], highestDotted[series[row]]];
    const highest = own < 0 && judgesNames && !(profile & Trait.Prefixed) ? ofPackages[packages[row]] : own;
    const isAbove = (profile & Trait.OneSegment) !== 0 && majorOf(profile) > highest;
    return (highest >= 0 && (isAbove || isDate(profile))) || (isAvoided(row) && hasUsual[series[row]] === 1);
  };
  const hasNoOrder = (row: number): boolean => {
    const major = majorOf(profiles[row]);
    if (major <= 31) return YEAR_LAST.test(textOf(row));
    return major < 1000 && (profiles[row] & Trait.VcsOnly) !== 0 && PROCESSOR.test(prefixOf(textOf(row)) + major);
  };
  const left = ranks.slice();
  for (const row of suspects)
    if (hasStrayNumber(row) || (judgesNames && hasStrayName(row)) || hasNoOrder(row)) left[row] = -1;
  return left;
}
