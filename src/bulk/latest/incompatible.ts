import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import type { PackageList } from '../engine.js';
import type { Ranking } from './ranking.js';
import { type PackageSchemes, schemeOfRow } from './schemes.js';

/** The ranks, with -1 for each of Go's +incompatible versions whose group has a compatible version to give instead. */
export function withoutIncompatible(
  list: PackageList,
  schemes: PackageSchemes,
  { ranks, profiles, prefersReleases }: Ranking,
  [groups, groupCount]: Grouping,
): Int32Array {
  const mayAvoid = list.named || schemes.used.some((scheme) => DESCRIPTORS[scheme].ecosystem?.avoidsIncompatible);
  if (!mayAvoid || !(list.parsed.traits & Trait.AvoidedBuild)) return ranks;
  const lesser = Trait.AvoidedBuild | (prefersReleases ? Trait.Prerelease : 0);
  const hasOther = new Uint8Array(groupCount);
  let current = ranks;
  for (let row = 0; row < ranks.length; row++)
    if (ranks[row] >= 0 && !(profiles[row] & lesser)) hasOther[groups[row]] = 1;
  for (let row = 0; row < ranks.length; row++) {
    if (!(profiles[row] & Trait.AvoidedBuild && hasOther[groups[row]])) continue;
    if (!DESCRIPTORS[schemeOfRow(list, schemes, row)].ecosystem?.avoidsIncompatible) continue;
    if (current === ranks) current = ranks.slice();
    current[row] = -1;
  }
  return current;
}
