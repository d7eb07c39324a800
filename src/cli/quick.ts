// Answers `compare` and `satisfies` without the rest of the command, whose loading would add half to the time
// that Node takes to start. Scripts call them in loops.

import { existsSync, writeSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { compare } from './commands/compare.js';
import { satisfies } from './commands/satisfies.js';
import { FLAGS } from './flags.js';

const STANDARD_OUTPUT = 1;

/**
 * The exit status. It is undefined if there is more to do than to answer, as with an error, a note or `--help`. The
 * whole command must then start again, so only that has to know how.
 */
export function answerQuickly([name, ...args]: readonly string[]): number | undefined {
  const command = name === 'compare' ? compare : satisfies;
  const options = Object.fromEntries((['scheme', ...command.flags] as const).map((flag) => [flag, FLAGS[flag]]));
  try {
    // Even loading `parseArgs` counts here.
    const { values, positionals } = args.some((word) => word.startsWith('-'))
      ? parseArgs({ args, options, allowPositionals: true })
      : { values: {}, positionals: args };
    const work = command.read(values, positionals);
    // The words may all be the names of files to sort.
    if (!('text' in work) || work.notes?.length || [name, ...positionals].every((word) => existsSync(word)))
      return undefined;
    if (work.text !== '') writeSync(STANDARD_OUTPUT, work.text);
    return work.verdict === 'answer' ? 0 : 1;
  } catch {
    return undefined;
  }
}
