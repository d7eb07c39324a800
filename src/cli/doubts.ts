// Words for what `auto` is unsure of.

import type { Doubt } from '../bulk/latest/judge.js';
import type { PackageSchemes } from '../bulk/latest/schemes.js';
import type { Store } from '../core/store.js';
import { decode } from '../io/batch.js';
import { readParts } from '../schemes/index.js';
import { quote } from '../text/error.js';
import { familyOf } from '../version/family.js';
import { countOf } from './messages.js';

interface Wording {
  /** Whether a group has a name to give. */
  readonly isGrouped: boolean;
  /** What settles any doubt, in place of the flag that would choose the other row. */
  readonly cure?: string;
}

/** The first doubt with the flag that settles it, and a count of the rest; or nothing. */
export function describeDoubts(
  doubts: readonly Doubt[],
  store: Store,
  schemes: PackageSchemes,
  wording: Wording,
): string {
  if (doubts.length === 0) return '';
  const [{ winner, other, reason }] = doubts;
  const [chosen, rival] = [store.versionText(winner), store.versionText(other)];
  const owner = store.groups()[winner];
  const key = wording.isGrouped ? store.groupKey(owner) : '';
  const where = key && `for ${quote(decode(Buffer.from(key.split('\0')[0], 'latin1')))}, `;
  const what = {
    stray: `passed over ${quote(rival)} as a stray`,
    jump: `${quote(chosen)} is far above ${quote(rival)}, which came second`,
    scheme: `by SemVer's rules ${quote(chosen)} beats ${quote(rival)}`,
  }[reason];

  let cure = `--like ${/^[\w.+@/:-]+$/.test(rival) ? rival : `'${rival}'`} would choose that`;
  if (reason === 'scheme') cure = '--scheme tag would choose that';
  else if (wording.cure) cure = wording.cure;
  else if (familyOf(chosen) === familyOf(rival)) {
    cure = `--like cannot tell them apart, but --range '<${readParts(chosen, schemes.of(owner)).segments[0]}' would choose that`;
  }
  const more = new Set(doubts.map((doubt) => doubt.winner)).size - 1;
  return `${where}${what}; ${cure}${more > 0 ? ` (${countOf(more, 'more group')} in doubt)` : ''}`;
}
