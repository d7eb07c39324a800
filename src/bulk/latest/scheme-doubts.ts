import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import type { PackageList } from '../engine.js';
import { firstOfGroups } from '../grouping.js';
import type { Doubt } from './judge.js';
import { bestRows, type Ranking, rankRows } from './ranking.js';
import { PackageSchemes } from './schemes.js';

/**
 * Finds the packages that `auto` read as SemVer where `tag` would give another answer that is as likely to be meant.
 * SemVer puts rc10 below rc9, and it takes 8.0.37-29 for a prerelease, though so high a number may be a packager's
 * revision. It also chooses 1.2.0-rc1 over 1.1.0-alpine.
 */
export function doubtsOfScheme(
  list: PackageList,
  schemes: PackageSchemes,
  ranking: Ranking,
  groups: Grouping,
  chosenRows: Uint32Array,
): Doubt[] {
  const { ranks, profiles } = ranking;
  const { parsed, textOf } = list;
  const best = firstOfGroups(chosenRows, groups);
  const isOpen = openGroups(list, schemes, ranking, groups[0], best);
  if (!isOpen.includes(1)) return [];
  const wanted = rivalRows(ranking, groups[0], best, isOpen);
  const asTags = rankRows({ ...list, parsed: parsed.under('tag', wanted, textOf) }, new PackageSchemes(['tag']));

  const shapeOf = (row: number): string => textOf(row).replace(/(?<=[a-z]-?)\d+(?![\d.a-f])/gi, '#');
  const doubts: Doubt[] = [];
  const others = bestRows(asTags, groups);
  for (let group = isOpen.indexOf(1); group >= 0; group = isOpen.indexOf(1, group + 1)) {
    const [chosen, other] = [best[group], others[group]];
    if (other < 0 || ranks[other] < 0 || asTags.ranks[other] === asTags.ranks[chosen]) continue;
    const isLikely =
      profiles[chosen] & Trait.Prerelease
        ? shapeOf(other) === shapeOf(chosen)
        : ranks[other] < ranks[chosen] && /^v?[\d.]+-\d\d+$/i.test(textOf(other));
    if (isLikely) doubts.push({ chosen, other, reason: 'semver-order' });
    else if (!schemes.isRegistry && asTags.profiles[chosen] & ~asTags.profiles[other] & Trait.Prerelease)
      doubts.push({ chosen, other, reason: 'unknown-suffix' });
  }
  return doubts;
}

/** Only a prerelease can be the other answer, so a group with none above its `best` row need not be read again. */
function openGroups(
  { named, packages: [packages] }: PackageList,
  schemes: PackageSchemes,
  { ranks, profiles }: Ranking,
  groups: Uint32Array,
  best: Int32Array,
): Uint8Array {
  const isOpen = new Uint8Array(best.length);
  for (let row = 0; row < ranks.length; row++) {
    if ((profiles[row] & Trait.Prerelease) === 0 || ranks[row] < 0) continue;
    const chosen = best[groups[row]];
    if (chosen < 0 || ranks[row] === ranks[chosen]) continue;
    const mayBeChosen = ranks[row] < ranks[chosen] || (profiles[chosen] & Trait.Prerelease) !== 0;
    if (mayBeChosen && !named?.numbers[row] && schemes.of(packages[row]) === 'semver') isOpen[groups[row]] = 1;
  }
  return isOpen;
}

/** 1 for each row of an open group that `tag` might choose. */
function rivalRows(
  { ranks, profiles }: Ranking,
  groups: Uint32Array,
  best: Int32Array,
  isOpen: Uint8Array,
): Uint8Array {
  const isRival = new Uint8Array(ranks.length);
  for (let row = 0; row < isRival.length; row++) {
    if (!isOpen[groups[row]]) continue;
    // A release that is below a chosen release is below it under any scheme.
    const chosen = best[groups[row]];
    isRival[row] = (profiles[row] | profiles[chosen]) & Trait.Prerelease || ranks[row] <= ranks[chosen] ? 1 : 0;
  }
  return isRival;
}
