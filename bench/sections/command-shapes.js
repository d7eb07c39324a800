// The command on inputs that could make its buckets uneven.

import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sort } from '../../dist/index.js';
import { COMMAND } from '../../support/command.js';
import { distinctVersion, generate, toLines } from '../../support/workloads.js';
import { timeProcessesInTurns } from '../measure.js';
import { atMost, printTable } from '../report.js';

export function commandShapes({ folder, rows }) {
  const shuffled = generate(10 * rows, distinctVersion);
  const sorted = sort(shuffled);
  const shapes = {
    shuffled: () => shuffled,
    'a tenth as many': () => shuffled.slice(0, rows),
    sorted: () => sorted,
    reversed: () => sorted.toReversed(),
    'all equal': () => shuffled.map(() => '1.20.300-nightly.4000'),
    'nine in ten alike': () => shuffled.map((version, row) => (row % 10 === 0 ? version : `1.2.3-rc.${row % 7}`)),
    'a 46-byte shared prefix': () =>
      shuffled.slice(0, 2 * rows).map((version) => `1.0.0-${'nightly.'.repeat(5)}${version}`),
  };
  const inputs = Object.entries(shapes).map(([name, make], i) => {
    writeFileSync(join(folder, `shape-${i}`), toLines(make()));
    return [name, join(folder, `shape-${i}`)];
  });
  const commands = Object.fromEntries(inputs.map(([name, input]) => [name, [...COMMAND, input]]));
  const times = timeProcessesInTurns(commands, join(folder, 'output'), 3);
  const table = inputs.map(([name, input]) => [name, times[name], (times[name] * 1e6) / statSync(input).size]);
  printTable('The command by shape', ['rows', 'milliseconds', 'nanoseconds a byte'], table);
  atMost('the command on ten times the rows: times as long', times.shuffled / times['a tenth as many'], 12);
  const slowest = Math.max(...table.slice(2).map(([, , perByte]) => perByte));
  atMost('the command: the slowest shape ÷ shuffled rows, per byte', slowest / table[0][2], 2);
}
