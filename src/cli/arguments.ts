import { existsSync } from 'node:fs';
import { tmpdir, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import type { ListScheme } from '../bulk/auto.js';
import { LIST_SCHEMES } from '../bulk/query.js';
import type { InvalidPolicy } from '../core/question.js';
import { FORMATS, type Format } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { STANDARD_INPUT } from '../io/source.js';
import { SCHEMES, type Scheme } from '../schemes/index.js';
import { oneOf, quote } from '../text/error.js';
import { didYouMean } from '../text/nearest.js';
import { PRERELEASE_POLICIES, type PrereleasePolicy } from '../version/range.js';
import { COMMANDS, type Command, FLAGS, type Flag, isJoin } from './flags.js';
import { toBytes, toDelimiter, toLimit, toPattern } from './values.js';

/** Rows and the sort's scratch space share the 4 GiB that the core can address, with room for lists to grow. */
export const MOST_MEMORY = 2 ** 30;
/** These are commands even where a file has the same name. */
const FIRST_COMMANDS: readonly string[] = ['sort', 'latest', 'check', 'key'];

export interface Arguments {
  readonly command: Exclude<Command, 'help'>;
  /** For `explain`, versions. */
  readonly files: readonly string[];
  readonly from: readonly string[];
  readonly scheme: ListScheme;
  readonly column?: string;
  readonly format?: Format;
  readonly delimiter?: string;
  readonly hasHeader: boolean;
  readonly hasQuotes: boolean;
  readonly holdsRanges: boolean;
  readonly extract?: RegExp;
  readonly invalid?: InvalidPolicy;

  readonly include: readonly RegExp[];
  readonly exclude: readonly RegExp[];
  readonly like?: string;
  readonly isAlike: boolean;
  readonly range?: string;
  readonly prerelease?: PrereleasePolicy;
  /** Whether rows that their registry has withdrawn take part. */
  readonly keepsWithdrawn: boolean;
  readonly build: boolean;
  readonly isUnique: boolean;
  readonly limit?: number;
  readonly descending: boolean;
  readonly isInverted: boolean;

  readonly by: readonly string[];
  readonly byVariant: boolean;
  readonly byPrefix: boolean;
  /** How many segments make a release line: 0, 1 or 2. */
  readonly lineSegments: number;

  readonly isBare: boolean;
  readonly output?: string;
  readonly memory: number;
  readonly temporaryDirectory: string;
}

export function readArguments(words: string[]): Arguments | 'help' | 'version' {
  try {
    return interpret(parse(words));
  } catch (caught) {
    // parseArgs and the checks here all report with a TypeError.
    if (!(caught instanceof TypeError)) throw caught;
    const unknown = /^Unknown option '--([^']+)'/.exec(caught.message)?.[1];
    const reason = caught.message.replace(/\. To specify a positional.*/s, '').replaceAll('\n', ' ');
    throw new Failure(`${reason}${unknown ? didYouMean(unknown, Object.keys(FLAGS), '--') : ''} (see versort --help)`);
  }
}

const parse = (args: string[]) => parseArgs({ args, options: FLAGS, allowPositionals: true });
type Values = ReturnType<typeof parse>['values'];

function interpret({ values, positionals }: ReturnType<typeof parse>): Arguments | 'help' | 'version' {
  if (values.help) return 'help';
  if (values.version) return 'version';
  const command = takeCommand(positionals, values);
  if (command === 'help') return 'help';
  const refused = (Object.keys(values) as Flag[]).find(
    (flag) => !(FLAGS[flag].commands as readonly Command[]).includes(command),
  );
  if (refused) throw new TypeError(`--${refused} does not apply to ${command}`);

  const choice = <Choice extends string>(flag: Flag, choices: readonly Choice[]): Choice | undefined =>
    values[flag] === undefined ? undefined : oneOf(`--${flag}`, values[flag], choices);
  const placesRows = command === 'sort' || command === 'latest';
  const invalid = choice('invalid', placesRows ? ['error', 'skip', 'first', 'last'] : ['error', 'skip']);
  // A key must not depend on the rows around it.
  const scheme = command === 'key' ? (choice<Scheme>('scheme', SCHEMES) ?? 'semver') : choice('scheme', LIST_SCHEMES);
  return {
    command,
    ...filesOf(command, positionals, values.from),
    scheme: schemeForGroups(scheme, values),
    column: values.column,
    format: choice('format', FORMATS),
    delimiter: values.delimiter === undefined ? undefined : toDelimiter(values.delimiter),
    hasHeader: !values['no-header'],
    hasQuotes: !values['no-quotes'],
    holdsRanges: values.ranges ?? values.column?.toLowerCase() === 'range',
    extract: values.extract === undefined ? undefined : toPattern('extract', values.extract, 'd'),
    invalid: invalid === 'error' ? 'throw' : invalid,
    include: (values.include ?? []).map((source) => toPattern('include', source)),
    exclude: (values.exclude ?? []).map((source) => toPattern('exclude', source)),
    like: values.like,
    isAlike: values.alike ?? false,
    range: values.range,
    prerelease: choice('prerelease', PRERELEASE_POLICIES),
    keepsWithdrawn: values.yanked ?? !['latest', 'resolve', 'outdated'].includes(command),
    build: values.build ?? false,
    isUnique: values.unique ?? false,
    limit: values.limit === undefined ? undefined : toLimit(values.limit),
    descending: values.reverse ?? false,
    isInverted: values.invert ?? false,
    by: values.by ?? (isJoin(command) ? ['name'] : []),
    byVariant: values['by-variant'] ?? false,
    byPrefix: values['by-prefix'] ?? false,
    lineSegments: values['by-minor'] ? 2 : Number(values['by-major'] ?? 0),
    isBare: values.bare ?? false,
    output: values.output,
    memory: Math.min(values.memory === undefined ? defaultMemory() : toBytes(values.memory), MOST_MEMORY),
    temporaryDirectory: values['temp-dir'] ?? tmpdir(),
  };
}

/** With no command, the words are all files to sort. */
function takeCommand(words: string[], { from }: Values): Command {
  const [word] = words;
  if (word === undefined || word === STANDARD_INPUT) return 'sort';
  const isFile = !FIRST_COMMANDS.includes(word) && from === undefined && existsSync(word);
  if (isFile) return 'sort';
  if (COMMANDS.includes(word as Command)) return words.shift() as Command;
  const hint = /^[a-z]+$/i.test(word) && !existsSync(word) ? didYouMean(word, COMMANDS) : '';
  if (hint !== '') throw new TypeError(`${quote(word)} is no command and no file${hint}`);
  return 'sort';
}

function filesOf(command: Command, words: string[], from: string[] = []): Pick<Arguments, 'files' | 'from'> {
  if (command === 'explain' && (words.length < 1 || words.length > 2))
    throw new TypeError('explain takes one version or two');
  if (isJoin(command) && from.length === 0) throw new TypeError(`${command} needs --from RELEASES`);
  const files = words.length > 0 ? words : [STANDARD_INPUT];
  if (files.includes(STANDARD_INPUT) && from.includes(STANDARD_INPUT))
    throw new TypeError('only one side can be standard input');
  return { files, from };
}

/** Variants and prefixes each need a scheme that has them. `tag` has both. */
function schemeForGroups(scheme: ListScheme | undefined, values: Values): ListScheme {
  const needs = [
    ...(values['by-variant'] ? (['docker'] as const) : []),
    ...(values['by-prefix'] ? (['lenient'] as const) : []),
  ];
  if (needs.length === 0) return scheme ?? 'auto';
  const implied = needs.length === 1 ? needs[0] : 'tag';
  if (scheme === undefined) return implied;
  if (scheme === implied || scheme === 'tag' || scheme === 'auto') return scheme;
  throw new TypeError(
    `--by-${values['by-variant'] ? 'variant' : 'prefix'} needs --scheme ${implied === 'tag' ? '' : `${implied} or `}tag`,
  );
}

function defaultMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / 4;
}
