// `versort/stream` beside the same calls on arrays, and the library's clean-up and groups beside its sort.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { dedupe, latestBy, obsolete, sort, updates } from '../../dist/index.js';
import { timeInTurns } from '../measure.js';
import { atMost, figure, printTable } from '../report.js';
import { shuffledRows } from './packages.js';

const SCRIPT = fileURLToPath(new URL('../processes/stream.js', import.meta.url));
const ROWS_PER_GROUP = 200 / 3;

export function streams({ rows, cratesTable, quick }) {
  const count = quick ? rows : 10 * rows;
  const measure = (call, order) => {
    const args = [SCRIPT, call, order, count, Math.ceil(count / ROWS_PER_GROUP)];
    const runs = Array.from({ length: quick ? 1 : 3 }, () => JSON.parse(execFileSync(process.execPath, args)));
    return runs.sort((a, b) => a.beyond - b.beyond)[runs.length >> 1];
  };
  const results = [
    ['latestBy', 'shuffled'],
    ['latestBy', 'rising'],
    ['latestBy async', 'shuffled'],
    ['latest', 'shuffled'],
    ['dedupe', 'shuffled'],
  ].map(([call, order]) => ({ call, order, ...measure(call, order) }));
  printTable(
    `Streams of ${figure(count)} objects`,
    ['call', 'versions', 'ms beyond iterating', 'ms on an array', 'ratio', 'peak MB'],
    results.map(({ call, order, beyond, array, megabytes }) => [
      `\`${call}\``,
      order,
      beyond,
      array,
      beyond / array,
      megabytes,
    ]),
  );
  const latests = results.filter(({ call }) => call.startsWith('latestBy'));
  atMost("a stream's latestBy ÷ that on arrays", Math.max(...latests.map(({ beyond, array }) => beyond / array)), 2);
  atMost("a stream's latestBy, peak MB", Math.max(...latests.map(({ megabytes }) => megabytes)), 300);

  const { names, versions } = cratesTable();
  const items = Array.from(shuffledRows(names.length, 1), (row) => ({ name: names[row], version: versions[row] }));
  const [key, group] = [({ version }) => version, ({ name }) => name];
  const calls = {
    sort: () => sort(items, { key }),
    'sort, group': () => sort(items, { key, group }),
    'dedupe, group': () => dedupe(items, { key, group }),
    'latestBy, auto': () => latestBy(items.map(group), items, { key, scheme: 'auto' }),
    'latestBy, auto, onNote': () => latestBy(items.map(group), items, { key, scheme: 'auto', onNote() {} }),
    obsolete: () => obsolete(items, { key, group }),
    updates: () => updates('0.1.0', items, { key }),
  };
  printTable(
    `Calls on ${figure(items.length)} objects`,
    ['call', 'milliseconds'],
    Object.entries(timeInTurns(calls, quick ? 1 : 3)),
  );
}
