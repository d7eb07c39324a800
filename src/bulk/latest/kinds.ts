// The kinds of row that the rules of `auto` tell apart. Both compilers read this file.

import { PROFILE_SHIFT, Trait } from '../../key/marks.js';
import type { Int } from '../../text/int.js';

/** The kinds 0 to 4 are ordinary versions, by the digits of their major number: one to four, or more. */
export enum RowKind {
  Stamp = 5,
  FlavourLed = 6,
  NamedDate = 7,
}

export function majorOf(profile: Int): Int {
  return profile >>> PROFILE_SHIFT;
}

export function kindOf(profile: Int): Int {
  if (profile & Trait.NamedDate) return RowKind.NamedDate;
  if (profile & Trait.FlavourLed) return RowKind.FlavourLed;
  if (profile & Trait.Stamp) return RowKind.Stamp;
  const major = majorOf(profile);
  return major < 10 ? 0 : major < 100 ? 1 : major < 1000 ? 2 : major < 10_000 ? 3 : 4;
}
