import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import type { PackageList } from '../engine.js';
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
  const { parsed, packages, textOf } = list;
  const best = new Int32Array(groups[1]).fill(-1);
  for (let i = chosenRows.length - 1; i >= 0; i--) best[groups[0][chosenRows[i]]] = chosenRows[i];
  // Only a prerelease can be the other answer, so a group with none above its latest need not be read again.
  const isOpen = new Uint8Array(best.length);
  for (let row = 0; row < ranks.length; row++) {
    if ((profiles[row] & Trait.Prerelease) === 0 || ranks[row] < 0) continue;
    const chosen = best[groups[0][row]];
    if (chosen < 0 || ranks[row] === ranks[chosen]) continue;
    const mayBeChosen = ranks[row] < ranks[chosen] || (profiles[chosen] & Trait.Prerelease) !== 0;
    if (mayBeChosen && !list.named?.numbers[row] && schemes.of(packages[0][row]) === 'semver')
      isOpen[groups[0][row]] = 1;
  }
  if (!isOpen.includes(1)) return [];
  const wanted = new Uint8Array(ranks.length);
  for (let row = 0; row < wanted.length; row++) {
    if (!isOpen[groups[0][row]]) continue;
    // A release that is below a chosen release is below it under any scheme.
    const chosen = best[groups[0][row]];
    wanted[row] = (profiles[row] | profiles[chosen]) & Trait.Prerelease || ranks[row] <= ranks[chosen] ? 1 : 0;
  }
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
