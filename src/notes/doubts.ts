// The sentences about answers that are in doubt. Each names a flag that settles the doubt.

import { type Scheme, tryParts } from '../schemes/index.js';
import { Fault, quote } from '../text/error.js';
import { isValid } from '../version/parse.js';
import type { Code, Note } from './notes.js';

/**
 * --like can tell a first number below this from one above it, so it is good advice only for a jump across this number.
 */
const FIRST_YEAR = 1000;

/** `explain` is given the quoted versions. */
export function doubt(explain: (chosen: string, other: string) => string): (note: Note<Code>) => string {
  return (note) =>
    (note.isWithheld ? 'listed nothing of a package whose latest is in doubt: ' : '') +
    (note.package ? `for ${quote(note.package)}, ` : '') +
    `${explain(quote(note.chosen ?? ''), quote(note.other ?? ''))}; ${adviceFor(note)}`;
}

function adviceFor({ code, chosen = '', other = '', major = 0, hasOtherNames, isJoined }: Note<Code>): string {
  if (code === 'semver-order') return '--scheme tag would choose that';
  if (isJoined) return '--alike keeps each row to its own family';
  const like = `--like ${/^[\w.+@/:-]+$/.test(other) ? other : `'${other}'`} would choose that`;
  if (code === 'main-product')
    return `${like}, and --by-prefix${schemeForPrefixes(chosen, other)} gives the latest of each`;
  const parts = tryParts(other, 'vcs');
  if (code !== 'jump' || parts instanceof Fault || (major >= FIRST_YEAR && parts.segments[0] < FIRST_YEAR)) return like;
  // An interval holds prereleases, which a comparator may not.
  const range = `--range '${parts.isPrerelease ? `(,${Number(parts.segments[0]) + 1}.0.0)` : `<${major}`}'`;
  return hasOtherNames ? `${range} ${like}` : `${range} would choose that`;
}

/** --by-prefix implies `lenient`, which reads less than `auto` does. */
function schemeForPrefixes(...texts: string[]): string {
  const reads = (scheme: Scheme): boolean => texts.every((text) => isValid(text, scheme));
  return reads('lenient') ? '' : ` --scheme ${reads('tag') ? 'tag' : 'vcs'}`;
}
