// Words for what `auto` is unsure of.

import type { Doubt } from '../bulk/judge.js';
import { decode } from '../io/batch.js';
import { readParts } from '../schemes/index.js';
import { quote } from '../text/error.js';
import { familyOf } from '../version/family.js';
import type { Arguments } from './arguments.js';
import type { Intake } from './intake.js';
import { countOf } from './messages.js';

/** The first doubt with the flag that settles it, and a count of the rest; or nothing. */
export function describeDoubts(doubts: readonly Doubt[], { store, scheme }: Intake, args: Arguments): string {
  if (doubts.length === 0) return '';
  const [{ winner, other, reason }] = doubts;
  const [chosen, rival] = [store.versionText(winner), store.versionText(other)];
  const key = args.by.length > 0 ? store.groupKey((store.groups() as Uint32Array)[winner]) : '';
  const where = key && `for ${quote(decode(Buffer.from(key.split('\0')[0], 'latin1')))}, `;
  const what = {
    stray: `passed over ${quote(rival)} as a stray`,
    jump: `${quote(chosen)} is far above ${quote(rival)}, which came second`,
    scheme: `by SemVer's rules ${quote(chosen)} beats ${quote(rival)}`,
  }[reason];

  let cure = `--like ${/^[\w.+@/:-]+$/.test(rival) ? rival : `'${rival}'`} would choose that`;
  if (reason === 'scheme') cure = '--scheme tag would choose that';
  else if (args.command === 'outdated') cure = '--alike keeps each row to its own family';
  else if (familyOf(chosen) === familyOf(rival)) {
    cure = `--like cannot tell them apart, but --range '<${readParts(chosen, scheme).segments[0]}' would choose that`;
  }
  const more = new Set(doubts.map((doubt) => doubt.winner)).size - 1;
  return `${where}${what}; ${cure}${more > 0 ? ` (${countOf(more, 'more group')} in doubt)` : ''}`;
}
