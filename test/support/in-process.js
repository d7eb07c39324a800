// Runs the command without starting a process, for tests that run it hundreds of times.

import { readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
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

/** Returns a function that runs the command among some files. Its result also has the records of --notes. */
export function inFolder(files) {
  const folder = folderWith(files);
  const relative = (text) =>
    text.replaceAll(JSON.stringify(folder + sep).slice(1, -1), '').replaceAll(folder + sep, '');
  return async (command) => {
    const args = command.split(' ').flatMap((word) => (Object.hasOwn(files, word) ? join(folder, word) : word || []));
    const { status, output, messages } = await outcomeOf(build, [...args, '--notes', join(folder, 'notes')], folder);
    const records = relative(readFileSync(join(folder, 'notes'), 'utf8'))
      .split('\n')
      .slice(0, -1)
      .map(JSON.parse);
    return { status, output: relative(output), messages: relative(messages), records };
  };
}
