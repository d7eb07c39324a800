// Runs the command without starting a process, for tests that run it hundreds of times.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadBuild } from '../../fuzz/checks.js';
import { outcomeOf } from '../../fuzz/threads.js';
import { folderWith, lines } from './processes.js';

export const build = await loadBuild(new URL('../../dist/', import.meta.url));

/** Returns a function that gives the command some lines, and returns its status, its lines and its notes. */
export function inProcess() {
  const folder = folderWith();
  return async (args, rows) => {
    writeFileSync(join(folder, 'input'), lines(...rows));
    const words = Array.isArray(args) ? args : args.split(' ').filter(Boolean);
    const { status, output, messages } = await outcomeOf(build, [...words, join(folder, 'input')], folder);
    return { status, rows: output.split('\n').slice(0, -1), notes: messages };
  };
}
