import { folderWith, lines, versort } from './processes.js';

export const PSEUDO = 'v0.0.0-20200101000000-abcdef123456';
export const json = (...values) => lines(...values.map((value) => JSON.stringify(value)));
export const parsed = (stdout) =>
  stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
export const match = (advisories, from, flags = '') =>
  versort(`match --from from ${flags}`, advisories, { cwd: folderWith({ from }) });
