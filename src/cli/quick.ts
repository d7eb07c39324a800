// Answers `compare` and `satisfies` without the rest of the command, whose loading would add half to the time
// that Node takes to start. Scripts call them in loops.

import { existsSync, writeSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { compare } from './commands/compare.js';
import { satisfies } from './commands/satisfies.js';
import { FLAGS, type Flag, type Values } from './flags.js';

const STANDARD_OUTPUT = 1;

/**
 * The exit status. It is undefined if there is more to do than to answer, as with an error, a note or `--help`. The
 * whole command must then start again, so only that has to know how.
 */
export function answerQuickly([name, ...args]: readonly string[]): number | undefined {
  const command = name === 'compare' ? compare : satisfies;
  try {
    const { values, positionals } = readArguments(args, command.flags);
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

/** Even loading `parseArgs` counts here, so it is left for flags other than a lone `--scheme NAME`. */
function readArguments(args: string[], flags: readonly Flag[]): { values: Values; positionals: string[] } {
  const [flag, ...others] = args.filter((word) => word.startsWith('-'));
  if (flag === undefined) return { values: {}, positionals: args };
  const at = args.indexOf(flag);
  if (flag === '--scheme' && others.length === 0 && at + 1 < args.length)
    return { values: { scheme: args[at + 1] }, positionals: [...args.slice(0, at), ...args.slice(at + 2)] };
  const options = Object.fromEntries((['scheme', ...flags] as const).map((name) => [name, FLAGS[name]]));
  return parseArgs({ args, options, allowPositionals: true });
}
