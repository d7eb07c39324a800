// Turns notes into sentences. Nothing outside this folder does, and nothing reads a sentence to decide anything.

import { countOf, listOf } from '../text/counts.js';
import { quote } from '../text/error.js';
import { jqPath, shellWord } from '../text/hints.js';
import { changedLatest, doubt, endedFamily, spreadsheetDate } from './doubts.js';
import { type Code, DOUBT_CODES, type Fields, type Note } from './notes.js';
import { otherReaders, rowsWith } from './rows.js';

type Wording = (note: Note<Code>) => string;

/** Each package that `--invert` leaves out gets a line, up to this many. The last line counts the rest. */
const MOST_WITHHELD_LINES = 20;
const MOST_LISTED_ECOSYSTEMS = 3;
const MAY_BE_MISREAD = 'may be misread, unless --scheme names the ecosystem';

const named = ({ scheme }: Fields): string => (scheme ? `${scheme} ` : '');

function noAnswer({ cause, total = 0 }: Fields): string {
  if (cause === 'withdrawn') return `no version found, but --yanked would count ${countOf(total, 'withdrawn row')}`;
  if (cause === 'undotted') return 'no version found (--scheme vcs reads a name and a number)';
  if (cause === 'other text') return 'no version found (--extract finds one inside other text)';
  return `no version found${cause === 'prereleases' ? ' (--prerelease include lets a range hold prereleases)' : ''}`;
}

function withdrawn(notes: readonly Fields[]): string {
  const packages = `${countOf(notes.length, 'package')} with only withdrawn rows passed over`;
  return `${packages}; the first is ${quote(notes[0].package ?? '')}, and --yanked would count those rows`;
}

function emptyGroups(notes: readonly Fields[]): string {
  return `${countOf(notes.length, 'group')} with no version passed over; the first is ${quote(notes[0].package ?? '')}`;
}

function unknownEcosystems(notes: readonly Fields[]): string {
  const names = notes.slice(0, MOST_LISTED_ECOSYSTEMS).map(({ text = '' }) => quote(text));
  const listed = listOf(notes.length > names.length ? [...names, 'others'] : names, 'and');
  const rest = notes[0].isJoined ? ', and do not join those of another ecosystem' : '';
  return `no scheme is known for the ecosystem${notes.length > 1 ? 's' : ''} ${listed}, whose rows were read under auto${rest}`;
}

const WORDINGS: Record<Code, Wording> = {
  title: ({ file, line }) => `${file}: the header is on line ${line}; skipped the title above it`,
  'no-header': ({ file }) => `${file}: found no header, so the first row is read as data`,
  'assumed-header': ({ file }) => `${file}: took the first row for a header; pass --no-header if it is data`,
  'quoted-rows': ({ file, line }) =>
    `${file}:${line}: a quoted cell spans lines that look like whole rows; pass --no-quotes if a quote is only a character`,
  'hidden-list': ({ file, text = '', path = [] }) =>
    `${file}: read this document as a single row, but its ${quote(text)} holds a list of rows with versions; to read those, pipe it through jq ${shellWord(`${jqPath(path)}[]`)}`,
  'mixed-schemes': ({ file, readers, scheme, name }) =>
    `${file} has ${readers} versions, but they are read as ${scheme}, like those of ${name}; --scheme names another`,
  'unlike-keys': ({ file, text = '' }) =>
    `${file}: a column's number holds for both files, so rows are paired by its ${quote(text)}; --by name pairs them by their packages`,
  'late-scheme': ({ file, readers }) =>
    `${file}: a ${readers} reply follows rows of no known scheme; pass --scheme ${readers} to read it so`,
  'renamed-column': ({ text, name }) => `the new "${text}" is called "${name}", since the input has that name already`,
  'ignored-ecosystems': () =>
    "these keys are semver's whatever a row's ecosystem; --scheme-from, with its column, gives each row its own",
  'unjudged-record': ({ count, cause, text = '', file }) =>
    `${countOf(count, 'record')} with ${cause ? 'only git ranges' : 'no package or no versions'} cannot be judged; the first is ${quote(text)} in ${file}`,
  'missing-pages': ({ file, found, total }) =>
    `${file}: this reply ${total === undefined ? 'looks like one page of several' : `is one page of several, with ${found} of ${total} rows`}; give all the pages, or the answer may be wrong`,
  'partial-list': () => 'listed nothing, since pages are missing',
  'no-answer': noAnswer,
  'out-of-order': ({ file, line, text = '' }) => `${file}:${line}: ${quote(text)} is out of order`,
  'failed-check': (note) =>
    `no ${named(note)}version in ${note.count} of ${countOf(note.total ?? 0, 'row')}` +
    (note.found === note.count ? otherReaders(note) : `, of which ${note.found} are listed; --scheme tag lists all`),
  stray: doubt((_, other) => `passed over ${other} as a stray`),
  jump: doubt((chosen, other) => `the numbering jumps, and ${chosen} is far above ${other}`),
  'main-product': doubt((chosen, other) => `the main product may be that of ${chosen} or that of ${other}`),
  'unknown-suffix': doubt((_, other) => `took ${other} for a prerelease, though it may be a release`),
  'hash-suffix': doubt((_, other) => `took ${other} for a prerelease for its hash, though it may be a new numbering`),
  'spreadsheet-date': spreadsheetDate,
  'semver-order': doubt((chosen, other) => `by SemVer's rules ${chosen} beats ${other}`),
  'latest-changes': (note) => changedLatest([note]),
  'single-rows': ({ count }) =>
    `listed nothing, since each of the ${countOf(count, 'row')} is a package of its own; rows are of one package only if they have the same name and the same text before the version`,
  'family-ended': (note) => endedFamily([note]),
  withdrawn: (note) => withdrawn([note]),
  'empty-group': (note) => emptyGroups([note]),
  'no-range': (note) => rowsWith(`no ${named(note)}range`, note),
  'unknown-name': (note) => rowsWith('an unknown name', note),
  'shared-name': (note) => rowsWith('a name that several ecosystems have', note),
  'one-sided-epoch': (note) =>
    rowsWith(
      'an epoch on one side only, in a bound or in the installed version,',
      note,
      'judged with 0 for the missing one',
    ),
  'empty-range': (note) => rowsWith('an empty range', note, 'read as "*"'),
  'ambiguous-range': (note) => rowsWith('an operator whose meaning differs between tools', note, MAY_BE_MISREAD),
  'epoch-in-range': (note) => rowsWith('an epoch in a bound', note, MAY_BE_MISREAD),
  'no-version': (note) => rowsWith(`no ${named(note)}version`, note),
  'blank-rows': ({ count, line, file }) =>
    `${countOf(count, 'blank row')} left out, though in a table of one column that is a null; the first is on line ${line} of ${file}`,
  'unknown-ecosystem': (note) => unknownEcosystems([note]),
  'unknown-release': ({ text = '' }) =>
    `the release in ${quote(text)} is not known, so its rows did not join those of the same name in other releases`,
  'no-sources': ({ file }) =>
    `${file}: these advisories name source packages, and this list does not, so some may be missed; use an SBOM from syft or Trivy, /var/lib/dpkg/status, or a table with --by source`,
  'ambiguous-flag': () => 'read the ~> or ~= of the range as npm does; --scheme names another ecosystem',
  'other-scheme': ({ scheme, readers }) =>
    `this is the answer under ${scheme}, and ${readers} would give another; --scheme says which you mean`,
  'no-advisories': () => 'there are no advisories, since their file is empty',
  'output-format': ({ file, text }) =>
    `${file} is written as ${text === 'lines' ? 'plain lines' : text}, though its name promises another format`,
  'output-unchanged': ({ file, isNew }) => `${file} is ${isNew ? 'not made' : 'left as it was'}`,
};

/** The codes that have a note for each package or ecosystem, and one line for all of those. */
const SUMMARIES: Partial<Record<Code, (notes: readonly Note<Code>[]) => string>> = {
  'latest-changes': changedLatest,
  'family-ended': endedFamily,
  withdrawn,
  'empty-group': emptyGroups,
  'unknown-ecosystem': unknownEcosystems,
};

export const messageOf: Wording = (note) => WORDINGS[note.code](note);

const isDoubt = ({ code }: Note<Code>): boolean => (DOUBT_CODES as readonly Code[]).includes(code);

/** The lines to show a person. The doubts share a line, unless their packages were left out. */
export function linesOf(notes: readonly Note<Code>[]): string[] {
  const alike = new Map<Code, Note<Code>[]>();
  for (const note of notes) {
    const code = isDoubt(note) ? DOUBT_CODES[0] : note.code;
    alike.get(code)?.push(note) ?? alike.set(code, [note]);
  }
  return [...alike].flatMap(([code, own]) =>
    isDoubt(own[0])
      ? doubtLines(own.sort((a, b) => (a.place ?? 0) - (b.place ?? 0)))
      : (SUMMARIES[code]?.(own) ?? own.map(messageOf)),
  );
}

function doubtLines(doubts: readonly Note<Code>[]): string[] {
  const lines = doubts.slice(0, doubts[0].isWithheld ? MOST_WITHHELD_LINES : 1).map(messageOf);
  // An answer may be in doubt for two reasons, whose notes have the same key.
  const more = new Set(doubts.slice(lines.length - 1).map(({ key }) => key)).size - 1;
  return more > 0 ? lines.with(-1, `${lines.at(-1)} (${countOf(more, 'more group')} in doubt)`) : lines;
}
