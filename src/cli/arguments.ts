// Finds the command in the words of a command line, and lets it read its arguments.

import { existsSync, fstatSync, statSync } from 'node:fs';
import { resolve as resolvePath } from 'node:path';
import { parseArgs } from 'node:util';
import { Failure } from '../io/failure.js';
import { STANDARD_INPUT } from '../io/open-file.js';
import { quote } from '../text/error.js';
import { didYouMean } from '../text/nearest.js';
import { check } from './commands/check.js';
import { compare } from './commands/compare.js';
import { explain } from './commands/explain.js';
import { match, outdated, resolve } from './commands/joins.js';
import { key } from './commands/key.js';
import { latest } from './commands/latest.js';
import { satisfies } from './commands/satisfies.js';
import { sort } from './commands/sort.js';
import { sql } from './commands/sql.js';
import { type Command, FLAGS, type Flag, flagsOf, type Values, type Work } from './flags.js';
import { commandHelp, generalHelp } from './help.js';
import { packageVersion } from './package-version.js';

const COMMANDS: Readonly<Record<string, Command>> = {
  sort,
  latest,
  key,
  resolve,
  outdated,
  match,
  check,
  compare,
  satisfies,
  explain,
  sql,
};
const NAMES = [...Object.keys(COMMANDS), 'help'];
/** These are commands even where a file has the same name. */
const FIRST_COMMANDS = ['sort', 'latest', 'check', 'key'];
const STANDARD_DESCRIPTORS = [0, 1];
/** These are written to, and not replaced. */
const STREAM = /^(?:-|\/dev\/(?:stdout|stderr|null|tty|fd\/\d+))$/;

/** What a command line asks for. */
export interface Invocation {
  readonly work: Work;
  readonly outputPath?: string | undefined;
  readonly notesPath?: string | undefined;
  readonly isQuiet?: boolean | undefined;
}

export function readInvocation(args: string[]): Invocation {
  try {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    return toInvocation(values, positionals);
  } catch (caught) {
    if (!(caught instanceof TypeError)) throw caught;
    const unknown = /^Unknown option '--([^']+)'/.exec(caught.message)?.[1];
    const reason = caught.message.replace(/\. To specify a positional.*/s, '').replaceAll('\n', ' ');
    throw new Failure(
      `${reason}${unknown ? didYouMean(unknown, Object.keys(FLAGS), '--') : ''} (see versort ${helpWords(args)})`,
    );
  }
}

/** The words that ask for the help with the flags of this command line's command. */
function helpWords([word]: readonly string[]): string {
  return Object.hasOwn(COMMANDS, word) ? `help ${word}` : word?.startsWith('-') ? 'help sort' : '--help';
}

function toInvocation(values: Values, words: string[]): Invocation {
  const printing = (text: string): Invocation => ({ work: { text, verdict: 'answer' } });
  if (values.help) return printing(helpOn(words[0]));
  if (values.version) return printing(`${packageVersion()}\n`);
  const name = takeName(words, values);
  if (name === 'help') return printing(helpOn(words[0]));
  const command = COMMANDS[name];
  const refused = (Object.keys(values) as Flag[]).find((flag) => !flagsOf(command).includes(flag));
  if (refused) throw new TypeError(`--${refused} does not apply to ${name}`);
  const { output: outputPath, notes: notesPath, quiet: isQuiet } = values;
  if (notesPath !== undefined) checkNotesPath(notesPath, [outputPath ?? [], words, values.from ?? []].flat());
  return { work: command.read(values, words), outputPath, notesPath, isQuiet };
}

/** The notes replace their file, so it must not be one that the job reads or writes, under any name. */
function checkNotesPath(path: string, others: readonly string[]): void {
  if (STREAM.test(path)) return;
  const own = fileIdentity(path);
  if (path === '' || [...others, ...STANDARD_DESCRIPTORS].some((other) => fileIdentity(other) === own))
    throw new TypeError('--notes needs a file of its own');
}

function fileIdentity(file: string | number): string {
  try {
    const { dev, ino } =
      typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    // A file that cannot be opened gets its own error later.
    return typeof file === 'number' ? '' : resolvePath(file);
  }
}

/** With no command, the words are all files to sort. So a command's name is a file's only if they all exist. */
function takeName(words: string[], { from }: Values): string {
  const [word] = words;
  if (word === undefined || word === STANDARD_INPUT) return 'sort';
  // A folder cannot be sorted, and many projects have one that is called sql.
  const isFile =
    !FIRST_COMMANDS.includes(word) && from === undefined && existsSync(word) && !statSync(word).isDirectory();
  if (isFile && words.every((each) => each === STANDARD_INPUT || existsSync(each))) return 'sort';
  if (NAMES.includes(word)) return words.shift() as string;
  const hint = /^[a-z]+$/i.test(word) && !existsSync(word) ? didYouMean(word, NAMES) : '';
  if (hint !== '') throw new TypeError(`${quote(word)} is no command and no file${hint}`);
  return 'sort';
}

function helpOn(word = ''): string {
  return Object.hasOwn(COMMANDS, word) ? commandHelp(COMMANDS[word]) : generalHelp(COMMANDS);
}
