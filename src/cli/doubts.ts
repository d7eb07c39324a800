// Words for what `auto` is unsure of.

import type { Doubt } from '../bulk/judge.js';
import type { Store } from '../core/store.js';
import { decode } from '../io/batch.js';
import { readParts, type Scheme } from '../schemes/index.js';
import { quote } from '../text/error.js';
import { familyOf } from '../version/family.js';
import { countOf } from './messages.js';

/** The first doubt with the flag that settles it, and a count of the rest; or nothing. */
export function describeDoubts(
  doubts: readonly Doubt[],
  store: Store,
  isGroupedByCells: boolean,
  settle: (chosen: string, rival: string) => string,
): string {
  if (doubts.length === 0) return '';
  const [{ winner, other, isStray }] = doubts;
  const [chosen, rival] = [store.versionText(winner), store.versionText(other)];
  const key = isGroupedByCells ? store.groupKey((store.groups() as Uint32Array)[winner]) : '';
  const where = key && `for ${quote(decode(Buffer.from(key.split('\0')[0], 'latin1')))}, `;
  const what = isStray
    ? `passed over ${quote(rival)} as a stray`
    : `${quote(chosen)} is far above ${quote(rival)}, which came second`;
  const more = doubts.length > 1 ? ` (${countOf(doubts.length - 1, 'more group')} in doubt)` : '';
  return `${where}${what}; ${settle(chosen, rival)}${more}`;
}

export function settleByFlag(chosen: string, rival: string, scheme: Scheme): string {
  if (familyOf(chosen) === familyOf(rival)) {
    return `--like cannot tell them apart, but --range '<${readParts(chosen, scheme).segments[0]}' would choose that`;
  }
  return `--like ${/^[\w.+@/:-]+$/.test(rival) ? rival : `'${rival}'`} would choose that`;
}
