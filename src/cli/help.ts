// The text of `versort help`, and of `versort help COMMAND`.

import { SCHEMES } from '../schemes/index.js';
import { listOf } from '../text/counts.js';
import { FIELD_NAMES } from '../version/field-values.js';
import { type Command, FLAGS, type Flag, flagsOf } from './flags.js';

const WIDTH = 100;
/** Where each flag's description starts on its line. */
const MARGIN = 29;

type FlagHelp = readonly [value: string, text: string];

const SECTIONS = {
  Reading: {
    from: ['FILE', 'the releases to look rows up in; may repeat'],
    scheme: ['NAME', `auto (default), ${listOf(SCHEMES, 'or')}`],
    'scheme-from': ['NAME|N', "the column that names each row's ecosystem (default: ecosystem, purl)"],
    column: ['NAME|N', "the version's column or field (default: version, tag and others)"],
    'range-column': ['NAME|N', "the range's column or field (default: range)"],
    'date-column': ['NAME|N', "a column of dates; may be repeated (default: a reply's own field)"],
    ranges: ['', 'the column holds ranges; give their intervals of keys'],
    extract: ['RE', "read the version from this expression's first group"],
    format: ['NAME', 'lines, csv, tsv, ndjson, json, tags, npm or git'],
    delimiter: ['CHAR', 'the character between cells; \\t or tab for a tab'],
    'no-header': ['', 'the first row is data'],
    'no-quotes': ['', 'a quote in a cell is only a character'],
    'zero-terminated': ['', 'rows end in a zero byte, not a line break'],
    invalid: ['WHAT', 'error or skip: what to do with rows that cannot be read'],
  },
  Choosing: {
    like: ['VERSION', 'only versions with the same variant and count of numbers'],
    alike: ['', 'compare each row only with the releases that are like it'],
    include: ['RE', 'only versions whose text matches; may repeat'],
    exclude: ['RE', 'no versions whose text matches; may repeat'],
    range: ['RANGE', "only versions in a range, such as '^2' or '[1.0,2.0)'"],
    prerelease: ['WHAT', 'include, exclude, or fallback: only if there is no release'],
    yanked: ['', 'count rows that their registry marks as yanked or draft'],
    build: ['', 'break ties by build metadata'],
    unique: ['', 'only one row of each version'],
    limit: ['N', 'at most N rows'],
    reverse: ['', 'newest first'],
    check: ['', 'write nothing, and exit with 1 if a row is out of order'],
    'version-sort': ['', 'accepted from GNU sort, as is -k1,1 -k2,2V'],
    stable: ['', 'accepted from GNU sort; ties always keep their order'],
    all: ['', 'every row, behind or not'],
    invert: ['', 'list the rows that are surely obsolete'],
    'keep-since': ['WHEN', 'with --invert, keep the rows since a date, or younger than 12h, 90d or 8w'],
  },
  Grouping: {
    by: ['NAME|N', 'for each value of this column; may repeat'],
    'by-major': ['', 'for each major version'],
    'by-minor': ['', 'for each minor version'],
    'by-variant': ['', 'for each variant of an image, such as -alpine'],
    'by-prefix': ['', "for each package among a monorepo's tags"],
  },
  Writing: {
    fields: ['LIST', `the columns to append, with commas between: ${FIELD_NAMES.join(', ')}`],
    bare: ['', 'print only the version, as written'],
    'exit-code': ['', 'exit with 1 if any row is a finding, and with 2 if too little could be compared'],
    output: [
      'FILE',
      'replace FILE, on success only; it may be an input, and may end in .parquet, .gz, .zst, .xz or .bz2',
    ],
    notes: ['FILE', 'write every note to FILE as NDJSON, with one for each package in doubt'],
    quiet: ['', 'print errors, but no notes'],
  },
  Resources: {
    memory: ['SIZE', 'the memory for all threads, in KiB or as in 256M (at most 1G)'],
    'temp-dir': ['DIR', 'where rows wait that do not fit in memory, or are to be written through DuckDB'],
    parallel: ['N', 'use at most N threads (default: one for each core, up to 8)'],
  },
} satisfies Record<string, Partial<Record<Flag, FlagHelp>>>;

/** Each follows "versort", and runs on the files in examples/. */
const EXAMPLES = [
  '-r -n 3 versions.txt',
  'latest --by name releases.csv',
  'outdated installed.csv --from releases.csv',
  'compare 1.10.0 gt 1.9.0',
];

const listExamples = (examples: readonly string[]): string =>
  `Examples:\n${examples.map((example) => `  versort ${example}\n`).join('')}`;

export function commandHelp(command: Command): string {
  const { usage, summary, details, examples } = command.help;
  return `Usage: versort ${usage}

${details ?? `Prints ${summary}.`}

${listExamples(examples)}
${listFlags(command)}`;
}

export function generalHelp(commands: Readonly<Record<string, Command>>): string {
  const usages = Object.values(commands).map(({ help }) => `  versort ${help.usage.padEnd(36)}${help.summary}\n`);
  return `Sort version strings, and find the latest.

Usage:
${usages.join('')}  versort help COMMAND                        one command's flags, and examples
  versort --version

${listExamples(EXAMPLES)}
With no FILE, or with -, it reads standard input. Lines, tables, Parquet, JSON, git refs, the
replies of registries, SBOMs, package lists and OSV records are recognised, compressed or not.

Exit status: 0 for an answer, or yes; 1 for none, no, or a finding that should stop a script;
2 for bad usage, unreadable input, or a join that compared too little.
`;
}

function listFlags(command: Command): string {
  const sections = Object.entries(SECTIONS).flatMap(([title, flags]) => {
    const lines = (Object.entries(flags) as [Flag, FlagHelp][])
      .filter(([flag]) => flagsOf(command).includes(flag))
      .map(([flag, [value, usual]]) => formatFlag(flag, value, command.help.flags?.[flag] ?? usual));
    return lines.length === 0 ? [] : `${title}:\n${lines.join('')}`;
  });
  return sections.join('\n');
}

function formatFlag(flag: Flag, value: string, text: string): string {
  const option = FLAGS[flag];
  const names = `  ${'short' in option ? `-${option.short},` : '   '} --${flag} ${value}`;
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - MARGIN - 1}}(?= |$)`, 'g')) as string[];
  return `${names.padEnd(MARGIN)}${lines.join(`\n${' '.repeat(MARGIN)}`)}\n`;
}
