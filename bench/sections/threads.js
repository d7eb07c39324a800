// What a second thread gains in each of the command's jobs.

import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../../support/command.js';
import { distinctVersion, generate, toLines } from '../../support/workloads.js';
import { timeProcessesInTurns } from '../measure.js';
import { atLeast, printTable } from '../report.js';
import { shuffledRows, writeTable } from './packages.js';

function writeCopies(path, header, bytes, copies) {
  writeFileSync(path, header);
  for (let copy = 0; copy < copies; copy++) appendFileSync(path, bytes);
}

export function threads({ cratesTable, folder, rows }) {
  const [releases, installed, table, lines, output] = [
    'releases.tsv',
    'installed.tsv',
    'table.tsv',
    'lines',
    'output',
  ].map((name) => join(folder, name));
  const dump = cratesTable();
  writeTable(releases, dump, shuffledRows(dump.names.length, 1));
  const text = readFileSync(releases);
  const [header, body] = [text.subarray(0, text.indexOf('\n') + 1), text.subarray(text.indexOf('\n') + 1)];
  writeCopies(installed, header, body, 3);
  writeCopies(table, header, body, 36);
  writeCopies(lines, '', toLines(generate(4 * rows, distinctVersion)), 10);

  const jobs = [
    ['sort', lines, []],
    ['latest --by name', table, []],
    ['check', table, []],
    ['key', table, []],
    ['outdated', installed, ['--from', releases]],
  ];
  const results = jobs.map(([job, input, more]) => {
    const command = (count) => [...COMMAND, ...job.split(' '), input, ...more, '--parallel', count];
    const { one, two } = timeProcessesInTurns({ one: command('1'), two: command('2') }, output, 3);
    atLeast(`${job}: one thread ÷ two`, one / two, 1.4);
    return [job, statSync(input).size / 1e6, one, two, one / two];
  });
  printTable('Threads, milliseconds a process', ['job', 'input, MB', 'one', 'two', 'gain'], results);
}
