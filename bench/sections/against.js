// This build beside another, to see what a change costs.

import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as ours from '../../dist/index.js';
import { COMMAND, timeProcess } from '../../support/command.js';
import { toLines } from '../../support/workloads.js';
import { commandJobs } from '../command-jobs.js';
import { checkSame, raceProcesses, timeInTurns } from '../measure.js';
import { atMost, printTable } from '../report.js';

export async function against({ workloads, cratesTable, folder, otherBuild }) {
  const theirs = await import(pathToFileURL(resolve(otherBuild, 'dist/index.js')));
  const [input, output] = [join(folder, 'lines.txt'), join(folder, 'output')];
  const commands = [COMMAND, [COMMAND[0], resolve(otherBuild, 'dist/versort.cjs')]];
  const table = Object.entries(workloads).flatMap(([name, make]) => {
    const versions = make();
    checkSame('the other build', theirs.sortIndices(versions), ours.sortIndices(versions));
    const calls = timeInTurns([ours, theirs].map((build) => () => build.sortIndices(versions)));

    writeFileSync(input, toLines(versions));
    const processes = raceProcesses(...commands.map((command) => [...command, input]), output, 15);
    checkSame('the command', [readFileSync(output, 'latin1')], [toLines(ours.sort(versions)).toString()]);
    return [
      [`${name}: sortIndices`, calls[0], calls[1]],
      [`${name}: the command`, ...processes],
    ];
  });
  for (const [name, args] of Object.entries(commandJobs(cratesTable(), folder))) {
    // An older build may not read Parquet, and the outputs could not be compared as lines.
    if (name.includes('.parquet')) continue;
    const [mine, other] = commands.map((command) => [...command, ...args]);
    // Real dumps have packages in doubt, for which --invert exits with 1.
    const statuses = args.includes('--invert') ? [0, 1] : [0];
    const times = raceProcesses(mine, other, output, 5, statuses);
    const answer = readFileSync(output, 'latin1');
    timeProcess(other, output, statuses);
    const [rows, others] = [answer, readFileSync(output, 'latin1')].map((text) => text.split('\n'));
    // A clean-up may come to keep more rows, but never fewer.
    checkSame(name, rows, args.includes('--invert') ? among(rows, others) : others);
    table.push([name, ...times]);
  }
  printTable('Beside another build, milliseconds', ['', 'this build', 'the other'], table);
  for (const [what, mine, other] of table) atMost(`${what} ÷ the other build's`, mine / other, 1.05);
}

function among(rows, others) {
  const wanted = new Set(rows);
  return others.filter((row) => wanted.has(row));
}
