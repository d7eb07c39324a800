// Writes the notes about answers that are in doubt. Each names a flag that settles the doubt.

import type { Doubt } from '../bulk/latest/judge.js';
import type { Store } from '../core/store.js';
import { decode } from '../io/batch.js';
import { readParts, type Scheme } from '../schemes/index.js';
import { countOf } from '../text/counts.js';
import { quote } from '../text/error.js';
import { isValid } from '../version/parse.js';

/**
 * --like can tell a first number below this from one above it, so it is good advice only for a jump across this number.
 */
const FIRST_YEAR = 1000;

interface Wording {
  /** Whether the note should name the group. */
  readonly isGrouped: boolean;
  /** Whether a group's key ends in the key of its variant, which cannot be printed. */
  readonly byVariant?: boolean;
  /** Advice to give for any doubt, in place of the flag that would choose the other row. */
  readonly advice?: string;
}

/** The first doubt with the flag that settles it, and a count of the rest; or nothing. */
export function describeDoubts(doubts: readonly Doubt[], store: Store, wording: Wording): string {
  if (doubts.length === 0) return '';
  const [doubt] = doubts;
  const [chosen, other] = [store.versionText(doubt.chosen), store.versionText(doubt.other)];
  const name = wording.isGrouped ? groupName(store, store.groups()[doubt.chosen], wording.byVariant) : '';
  const where = name && `for ${quote(name)}, `;
  const what = {
    stray: `passed over ${quote(other)} as a stray`,
    jump: `the numbering jumps, and ${quote(chosen)} is far above ${quote(other)}`,
    name: `the main product may be that of ${quote(chosen)} or that of ${quote(other)}`,
    suffix: `took ${quote(other)} for a prerelease, though most tags have such a suffix`,
    scheme: `by SemVer's rules ${quote(chosen)} beats ${quote(other)}`,
  }[doubt.reason];
  const advice = (doubt.reason !== 'scheme' && wording.advice) || adviceFor(doubt, chosen, other);
  const more = new Set(doubts.map(({ chosen }) => chosen)).size - 1;
  return `${where}${what}; ${advice}${more > 0 ? ` (${countOf(more, 'more group')} in doubt)` : ''}`;
}

/** The first of the cells that a group's rows share. */
export function groupName(store: Store, group: number, byVariant = false): string {
  const cells = store.groupKey(group).split('\0');
  return byVariant && cells.length === 1 ? '' : decode(Buffer.from(cells[0], 'latin1'));
}

function adviceFor({ reason, major = 0, hasOtherNames }: Doubt, chosen: string, other: string): string {
  if (reason === 'scheme') return '--scheme tag would choose that';
  const like = `--like ${/^[\w.+@/:-]+$/.test(other) ? other : `'${other}'`} would choose that`;
  if (reason === 'stray' || reason === 'suffix') return like;
  if (reason === 'name') return `${like}, and --by-prefix${schemeForPrefixes(chosen, other)} gives the latest of each`;
  const { segments, isPrerelease } = readParts(other, 'vcs');
  if (major >= FIRST_YEAR && segments[0] < FIRST_YEAR) return like;
  // An interval holds prereleases, which a comparator may not.
  const range = `--range '${isPrerelease ? `(,${Number(segments[0]) + 1}.0.0)` : `<${major}`}'`;
  return hasOtherNames ? `${range} ${like}` : `${range} would choose that`;
}

/** --by-prefix implies `lenient`, which reads less than `auto` does. */
function schemeForPrefixes(...texts: string[]): string {
  const reads = (scheme: Scheme): boolean => texts.every((text) => isValid(text, scheme));
  return reads('lenient') ? '' : ` --scheme ${reads('tag') ? 'tag' : 'vcs'}`;
}
