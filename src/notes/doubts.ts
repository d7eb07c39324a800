// The sentences about answers that are in doubt. Each names a flag that settles the doubt.

import { type Scheme, tryParts } from '../schemes/index.js';
import { countOf } from '../text/counts.js';
import { Fault, quote } from '../text/error.js';
import { isValid } from '../version/parse.js';
import { isSpreadsheetDate } from '../version/spreadsheet.js';
import type { Code, Fields, Note } from './notes.js';

/**
 * --like can tell a first number below this from one above it, so it is good advice only for a jump across this number.
 */
const FIRST_YEAR = 1000;

/** `explain` is given the quoted versions. */
export function doubt(explain: (chosen: string, other: string) => string): (note: Note<Code>) => string {
  return (note) =>
    (note.isWithheld ? 'listed nothing of a package whose latest is in doubt: ' : '') +
    forPackage(note) +
    `${explain(quote(note.chosen ?? ''), quote(note.other ?? ''))}; ${adviceFor(note)}`;
}

const forPackage = (note: Fields): string => (note.package ? `for ${quote(note.package)}, ` : '');

const andMore = ({ length }: readonly Fields[]): string =>
  length > 1 ? ` (${countOf(length - 1, 'more case')} like it)` : '';

export function spreadsheetDate(note: Fields): string {
  const { chosen = '', other = '' } = note;
  const [date, outcome] = isSpreadsheetDate(chosen) ? [chosen, quote(other)] : [other, 'that'];
  const doubted = `${quote(date)} looks like a version that a spreadsheet made a date`;
  return `${forPackage(note)}${doubted}, so ${outcome} may be the latest; save the column as text`;
}

export function changedLatest(notes: readonly Fields[]): string {
  const [{ chosen = '', other = '' }] = notes;
  const change = `once these rows are deleted, latest will choose ${quote(chosen)} and not ${quote(other)}`;
  return `${forPackage(notes[0])}${change}, though both stay${andMore(notes)}`;
}

export function endedFamily(notes: readonly Fields[]): string {
  const [{ chosen = '', other = '' }] = notes;
  const ending = `the family of ${quote(chosen)} has no later release, but the package has moved on to ${quote(other)}`;
  return forPackage(notes[0]) + ending + andMore(notes);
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
