// Whole processes: the command beside its rivals, a first call, and ten times the rows.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { latestBy, sort } from '../../dist/index.js';
import { COMMAND, fromRoot } from '../../support/command.js';
import { toLines } from '../../support/workloads.js';
import { checkSame, median, raceProcesses, runScript } from '../measure.js';
import { atLeast, atMost, printTable } from '../report.js';

const script = (name) => fromRoot(`bench/processes/${name}.js`);
const linesOf = (path) => readFileSync(path, 'utf8').trimEnd().split('\n');

export function command({ workloads, cratesTable, folder }) {
  const [lines, table, output] = ['lines.txt', 'table.tsv', 'output'].map((name) => join(folder, name));
  const versions = workloads.crates();
  writeFileSync(lines, toLines(versions));
  const sorting = raceProcesses([...COMMAND, lines], ['sort', '-V', lines], output);
  checkSame('versort', linesOf(output), sort(versions));

  const dump = cratesTable();
  writeFileSync(table, toLines(['name\tversion', ...dump.names.map((name, row) => `${name}\t${dump.versions[row]}`)]));
  const grouping = raceProcesses(
    [...COMMAND, 'latest', '--by', 'name', table],
    [process.execPath, script('duckdb-latest'), table],
    output,
  );
  checkSame(
    'versort latest',
    linesOf(output).slice(1),
    Array.from(latestBy(dump.names, dump.versions), (pair) => pair.join('\t')),
  );

  writeFileSync(lines, toLines(versions.slice(0, 100)));
  const tiny = raceProcesses([...COMMAND, lines], ['sort', '-V', lines], output);
  printTable(
    'The command, milliseconds a process',
    ['job', 'versort', 'rival', ''],
    [
      ['sort shuffled crates lines', ...sorting, '`LC_ALL=C sort -V`'],
      ['latest of each crate', ...grouping, 'DuckDB from Node'],
      ['sort 100 lines', ...tiny, '`LC_ALL=C sort -V`'],
    ],
  );
  atLeast('sort -V ÷ versort', sorting[1] / sorting[0], 5);
  atLeast('DuckDB ÷ versort latest --by', grouping[1] / grouping[0], 1.5);
}

export function firstCall({ workloads, folder }) {
  const file = join(folder, 'lines.txt');
  const table = Object.entries(workloads).map(([name, make]) => {
    writeFileSync(file, toLines(make()));
    const runs = Array.from({ length: 5 }, () =>
      runScript(process.execPath, ['--expose-gc', script('first-call'), file]),
    );
    const [first, warm] = ['first', 'warm'].map((field) => median(runs.map((run) => run[field])));
    atMost(`${name}: first call ÷ warm call`, first / warm, 2);
    return [name, first, warm];
  });
  printTable('sortIndices in a new process, milliseconds', ['', 'first call', 'warm call'], table);
}

export function growth({ rows }) {
  const [small, large] = [rows, 10 * rows].map((count) => ({
    count,
    ...runScript(process.execPath, ['--expose-gc', script('growth'), count]),
  }));
  const table = [small, large].map(({ count, milliseconds }) => [count, milliseconds]);
  printTable('sortIndices on distinct', ['rows', 'milliseconds'], table);
  atMost('ten times the rows: times as long', large.milliseconds / small.milliseconds, 13);
  atMost('ten times the rows: peak bytes a row beyond the input', large.bytesPerRow, 64);
}
