// Every flag, as `parseArgs` takes them. Each command lists its own and refuses the rest, since ignoring one would
// answer another question.

import type { parseArgs } from 'node:util';
import type { Verdict } from '../jobs/job.js';
import type { Task } from '../jobs/run.js';
import type { Code, Fields } from '../notes/notes.js';

export const FLAGS = {
  scheme: { type: 'string' },
  'scheme-from': { type: 'string' },
  column: { type: 'string', short: 'k', multiple: true },
  'range-column': { type: 'string' },
  'date-column': { type: 'string', multiple: true },
  format: { type: 'string' },
  delimiter: { type: 'string', short: 't' },
  'no-header': { type: 'boolean' },
  'no-quotes': { type: 'boolean' },
  'zero-terminated': { type: 'boolean', short: 'z' },
  extract: { type: 'string' },
  invalid: { type: 'string' },
  from: { type: 'string', multiple: true },
  ranges: { type: 'boolean' },

  include: { type: 'string', multiple: true },
  exclude: { type: 'string', multiple: true },
  like: { type: 'string' },
  alike: { type: 'boolean' },
  range: { type: 'string' },
  prerelease: { type: 'string' },
  yanked: { type: 'boolean' },
  build: { type: 'boolean' },
  unique: { type: 'boolean', short: 'u' },
  limit: { type: 'string', short: 'n' },
  reverse: { type: 'boolean', short: 'r' },
  all: { type: 'boolean' },
  invert: { type: 'boolean' },
  'keep-since': { type: 'string' },
  check: { type: 'boolean', short: 'c' },
  'version-sort': { type: 'boolean', short: 'V' },
  stable: { type: 'boolean', short: 's' },

  by: { type: 'string', multiple: true },
  'by-variant': { type: 'boolean' },
  'by-prefix': { type: 'boolean' },
  'by-major': { type: 'boolean' },
  'by-minor': { type: 'boolean' },

  'exit-code': { type: 'boolean' },
  fields: { type: 'string', multiple: true },
  bare: { type: 'boolean' },
  output: { type: 'string', short: 'o' },
  notes: { type: 'string' },
  quiet: { type: 'boolean', short: 'q' },
  memory: { type: 'string', short: 'S' },
  'temp-dir': { type: 'string', short: 'T' },
  parallel: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export type Flag = keyof typeof FLAGS;
export type Values = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

/** What `versort help COMMAND` says. */
export interface CommandHelp {
  readonly usage: string;
  /** It completes "Prints". */
  readonly summary: string;
  /** What its own help says in place of that sentence. */
  readonly details?: string;
  /** Each follows "versort", and runs on the files in examples/. */
  readonly examples: readonly [string, string];
  /** Descriptions for the flags that mean something of their own to this command. */
  readonly flags?: Partial<Record<Flag, string>>;
}

/** All that there is to say, where no input need be read. */
export interface Answer {
  readonly text: string;
  readonly verdict: Verdict;
  readonly notes?: readonly (readonly [Code, Fields?])[];
}

export type Work = Task | Answer;

export interface Command {
  readonly help: CommandHelp;
  /** Beside those that `flagsOf` gives to every command. */
  readonly flags: readonly Flag[];
  /** What is wrong is reported with a TypeError, as `parseArgs` does. */
  read(values: Values, words: readonly string[]): Work;
}

export function flagsOf({ flags }: Command): Flag[] {
  return ['scheme', 'output', 'notes', 'quiet', ...flags];
}
