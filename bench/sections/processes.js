// Whole processes: the command beside its rivals, a yes or no, a first call, and ten times the rows.

import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { latestBy, sort } from '../../dist/index.js';
import { COMMAND, fromRoot, profileCommand } from '../../support/command.js';
import { Random } from '../../support/random.js';
import { distinctVersion, toLines } from '../../support/workloads.js';
import { checkSame, median, raceProcesses, runScript, timeProcessesInTurns } from '../measure.js';
import { atLeast, atMost, figure, printTable } from '../report.js';

const script = (name) => fromRoot(`bench/processes/${name}.js`);
const linesOf = (path) => readFileSync(path, 'utf8').trimEnd().split('\n');

export function command({ workloads, cratesTable, folder, rows }) {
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
    Array.from(latestBy(dump.names, dump.versions, 'auto'), (pair) => pair.join('\t')),
  );

  writeFileSync(lines, toLines(versions.slice(0, 100)));
  const tiny = raceProcesses([...COMMAND, lines], [process.execPath, '-e', '0'], output, 41);

  const random = new Random(1);
  writeFileSync(lines, '');
  for (let block = 0; block < 10; block++)
    appendFileSync(lines, toLines(random.list(rows, () => distinctVersion(random))));
  const large = raceProcesses([...COMMAND, lines], ['sort', '-V', lines], output, 3);
  const { peakMegabytes } = profileCommand([lines], output, folder);
  printTable(
    'The command, milliseconds a process',
    ['job', 'versort', 'rival', ''],
    [
      ['sort shuffled crates lines', ...sorting, '`LC_ALL=C sort -V`'],
      [`sort ${figure(10 * rows)} distinct lines`, ...large, '`LC_ALL=C sort -V`'],
      ['latest of each crate', ...grouping, 'DuckDB from Node'],
      ['sort 100 lines', ...tiny, '`node -e 0`'],
    ],
  );
  atLeast('sort -V ÷ versort, ten times the rows', large[1] / large[0], 15);
  atMost('versort on ten times the rows: peak megabytes', peakMegabytes, 350);
  atLeast('sort -V ÷ versort, crates lines', sorting[1] / sorting[0], 6);
  atLeast('DuckDB ÷ versort latest --by', grouping[1] / grouping[0], 1.5);
  atMost('versort on 100 lines ÷ node -e 0', tiny[0] / tiny[1], 1.3);
}

const YES_OR_NO = [
  'compare 1.10.0 gt 1.9.0',
  'compare 3.14-slim 3.9-slim',
  'compare 1:0.9 gt 2.0 --scheme debian',
  'satisfies 1.4.0 ^1.2',
  'satisfies 3.14 ^3.9',
  'satisfies 1.9 ~=1.4 --scheme pep440',
];

export function yesOrNo({ folder, quick }) {
  const commands = Object.fromEntries(YES_OR_NO.map((words) => [words, [...COMMAND, ...words.split(' ')]]));
  const { node, ...times } = timeProcessesInTurns(
    { node: [process.execPath, '-e', '0'], ...commands },
    join(folder, 'output'),
    quick ? 1 : 101,
  );
  const table = Object.entries(times).map(([words, time]) => [`\`${words}\``, time, node, (time / node).toFixed(2)]);
  printTable('Yes or no, milliseconds a process', ['question', 'versort', '`node -e 0`', 'ratio'], table);
  atMost('the slowest yes or no ÷ node -e 0', Math.max(...Object.values(times)) / node, 1.3);
}

export function firstCall({ workloads, folder }) {
  const file = join(folder, 'lines.txt');
  const table = Object.entries(workloads).map(([name, make]) => {
    writeFileSync(file, toLines(make()));
    const [own, dropIn] = ['versort', 'versort/semver'].map((entry) => {
      const runs = Array.from({ length: 5 }, () =>
        runScript(process.execPath, ['--expose-gc', script('first-call'), file, entry]),
      );
      return ['first', 'warm'].map((field) => median(runs.map((run) => run[field])));
    });
    atMost(`${name}: first call ÷ warm call`, own[0] / own[1], 1.7);
    return [name, ...own, ...dropIn];
  });
  printTable(
    'In a new process, milliseconds',
    ['', 'sortIndices, first', 'warm', 'versort/semver sort, first', 'warm'],
    table,
  );
}

export function growth({ rows }) {
  const [small, large] = [rows, 10 * rows].map((count) => ({
    count,
    ...runScript(process.execPath, ['--expose-gc', script('growth'), count]),
  }));
  const table = [small, large].map(({ count, milliseconds }) => [count, milliseconds]);
  printTable('sortIndices on distinct', ['rows', 'milliseconds'], table);
  atMost('ten times the rows: times as long', large.milliseconds / small.milliseconds, 12);
  atMost('ten times the rows: peak bytes a row beyond the input', large.bytesPerRow, 64);
}
