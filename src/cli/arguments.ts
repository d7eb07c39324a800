import { tmpdir, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import type { InvalidPolicy } from '../core/question.js';
import type { GroupingPart } from '../core/store.js';
import { FORMATS, type Format } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { STANDARD_INPUT } from '../io/source.js';
import { SCHEMES, type Scheme } from '../schemes/index.js';
import { oneOf, quote } from '../text/error.js';
import { PRERELEASE_POLICIES, type PrereleasePolicy } from '../version/range.js';

const FLAGS = {
  scheme: { type: 'string' },
  column: { type: 'string', short: 'k' },
  format: { type: 'string' },
  delimiter: { type: 'string', short: 't' },
  'no-header': { type: 'boolean' },
  'no-quotes': { type: 'boolean' },
  invalid: { type: 'string' },
  range: { type: 'string' },
  prerelease: { type: 'string' },
  unique: { type: 'boolean', short: 'u' },
  limit: { type: 'string', short: 'n' },
  reverse: { type: 'boolean', short: 'r' },
  by: { type: 'string', multiple: true },
  'by-variant': { type: 'boolean' },
  'by-prefix': { type: 'boolean' },
  output: { type: 'string', short: 'o' },
  memory: { type: 'string', short: 'S' },
  'temp-dir': { type: 'string', short: 'T' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

type Flag = keyof typeof FLAGS;
const CHOOSING: Flag[] = ['range', 'prerelease', 'unique', 'limit'];
const GROUPING: Flag[] = ['by', 'by-variant', 'by-prefix'];

/** What each command would have to ignore. Ignoring it would give an answer to another question. */
const REFUSED_FLAGS = {
  sort: GROUPING,
  latest: ['reverse'],
  check: [...CHOOSING, ...GROUPING, 'reverse', 'invalid'],
  key: [...CHOOSING, ...GROUPING, 'reverse'],
} satisfies Record<string, Flag[]>;

export type Command = keyof typeof REFUSED_FLAGS;

/** Rows and the sort's scratch space share the 4 GiB that the core can address, with room for lists to grow. */
const MOST_MEMORY = 2 ** 30;

export interface Arguments {
  readonly command: Command;
  readonly files: readonly string[];
  readonly scheme?: Scheme;
  readonly column?: string;
  readonly format?: Format;
  readonly delimiter?: string;
  readonly hasHeader: boolean;
  readonly hasQuotes: boolean;
  readonly invalid?: InvalidPolicy;
  readonly range?: string;
  readonly prerelease?: PrereleasePolicy;
  readonly isUnique: boolean;
  readonly limit?: number;
  readonly descending: boolean;
  readonly by: readonly string[];
  readonly part: GroupingPart;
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
    const reason = caught.message.replace(/\. To specify a positional.*/s, '').replaceAll('\n', ' ');
    throw new Failure(`${reason} (see versort --help)`);
  }
}

const parse = (args: string[]) => parseArgs({ args, options: FLAGS, allowPositionals: true });

function interpret({ values, positionals }: ReturnType<typeof parse>): Arguments | 'help' | 'version' {
  if (values.help) return 'help';
  if (values.version) return 'version';
  const command = Object.hasOwn(REFUSED_FLAGS, positionals[0]) ? (positionals.shift() as Command) : 'sort';
  const refused = REFUSED_FLAGS[command].find((flag) => values[flag] !== undefined);
  if (refused) throw new TypeError(`--${refused} does not apply to ${command}`);

  const choice = <Choice extends string>(flag: Flag, choices: readonly Choice[]): Choice | undefined =>
    values[flag] === undefined ? undefined : oneOf(`--${flag}`, values[flag], choices);
  const invalid = choice('invalid', command === 'key' ? ['error', 'skip'] : ['error', 'skip', 'first', 'last']);
  return {
    command,
    files: positionals.length > 0 ? positionals : [STANDARD_INPUT],
    ...schemeAndPart(choice('scheme', SCHEMES), values['by-variant'], values['by-prefix']),
    column: values.column,
    format: choice('format', FORMATS),
    delimiter: values.delimiter === undefined ? undefined : toDelimiter(values.delimiter),
    hasHeader: !values['no-header'],
    hasQuotes: !values['no-quotes'],
    invalid: invalid === 'error' ? 'throw' : invalid,
    range: values.range,
    prerelease: choice('prerelease', PRERELEASE_POLICIES),
    isUnique: values.unique ?? false,
    limit: values.limit === undefined ? undefined : toLimit(values.limit),
    descending: values.reverse ?? false,
    by: values.by ?? [],
    output: values.output,
    memory: Math.min(values.memory === undefined ? defaultMemory() : toBytes(values.memory), MOST_MEMORY),
    temporaryDirectory: values['temp-dir'] ?? tmpdir(),
  };
}

/** Only one scheme has variants, and only one has prefixes. */
function schemeAndPart(
  scheme: Scheme | undefined,
  byVariant = false,
  byPrefix = false,
): Pick<Arguments, 'scheme' | 'part'> {
  if (byVariant && byPrefix) throw new TypeError('--by-variant and --by-prefix do not go together');
  if (!byVariant && !byPrefix) return { scheme, part: 'none' };
  const [part, needed] = byVariant ? (['variant', 'docker'] as const) : (['prefix', 'lenient'] as const);
  if (scheme !== undefined && scheme !== needed) throw new TypeError(`--by-${part} needs --scheme ${needed}`);
  return { scheme: needed, part };
}

function toDelimiter(text: string): string {
  if (text === '\\t' || text === 'tab') return '\t';
  if (/^[\t !#-~]$/.test(text)) return text;
  throw new TypeError(`--delimiter must be one ASCII character, and no quote; found ${quote(text)}`);
}

function toLimit(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new TypeError(`--limit must be a whole number; found ${quote(text)}`);
}

/** As for sort(1), a bare number is in KiB. */
function toBytes(text: string): number {
  const match = /^(\d+(?:\.\d+)?)(?:(b)|([kmgt])(?:i?b)?)?$/i.exec(text);
  if (!match || Number(match[1]) === 0)
    throw new TypeError(`--memory must be a size such as 256M; found ${quote(text)}`);
  return Number(match[1]) * 1024 ** 'bkmgt'.indexOf((match[2] ?? match[3] ?? 'k').toLowerCase());
}

function defaultMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / 4;
}
