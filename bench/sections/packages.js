// Questions about each package of a registry whose rows come in no order.

import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { latestBy, sortIndices } from '../../dist/index.js';
import { COMMAND, fromRoot } from '../../support/command.js';
import { Random } from '../../support/random.js';
import { materialize, toLines } from '../../support/workloads.js';
import { checkSame, timeInTurns, timeProcessesInTurns } from '../measure.js';
import { atMost, figure, printTable } from '../report.js';

const COPIES = 9;
const BLOCK_ROWS = 100_000;

/** The row numbers of some copies of a table, shuffled together. */
export function shuffledRows(count, copies) {
  return new Random(1).shuffle(Array.from({ length: count * copies }, (_, i) => i % count));
}

export function writeTable(path, { names, versions }, rows) {
  writeFileSync(path, 'name\tversion\n');
  for (let start = 0; start < rows.length; start += BLOCK_ROWS) {
    const block = rows.slice(start, start + BLOCK_ROWS);
    appendFileSync(path, toLines(block.map((row) => `${names[row]}\t${versions[row]}`)));
  }
}

function timeCommand(dump, folder) {
  const [table, output] = ['table.tsv', 'output'].map((name) => join(folder, name));
  writeTable(table, dump, shuffledRows(dump.names.length, COPIES));
  const versort = (args) => [...COMMAND, ...args.split(' '), table];
  const times = timeProcessesInTurns(
    {
      'sort --by name': versort('sort --by name'),
      sort: versort('sort'),
      DuckDB: [process.execPath, fromRoot('bench/processes/duckdb-latest.js'), table],
      'latest --by name --parallel 1': versort('latest --by name --parallel 1'),
      'latest --by name --scheme semver': versort('latest --by name --scheme semver'),
      'latest --by name -q --notes': versort(`latest --by name -q --notes ${join(folder, 'notes.ndjson')}`),
      'latest --by name': versort('latest --by name'),
    },
    output,
    5,
  );
  const expected = Array.from(latestBy(dump.names, dump.versions, 'auto'), (pair) => pair.join('\t'));
  checkSame('versort latest', readFileSync(output, 'utf8').split('\n').slice(1, -1).sort(), expected.sort());
  return times;
}

function timeLibrary(dump) {
  const rows = shuffledRows(dump.names.length, 1);
  const [names, versions] = [dump.names, dump.versions].map((cells) => materialize(rows.length, (i) => cells[rows[i]]));
  return timeInTurns(
    {
      sortIndices: () => sortIndices(versions),
      latestBy: () => latestBy(names, versions),
      'latestBy under auto': () => latestBy(names, versions, 'auto'),
    },
    9,
  );
}

export function packages({ cratesTable, folder }) {
  const dump = cratesTable();
  const [command, library] = [timeCommand(dump, folder), timeLibrary(dump)];
  const header = ['job', 'milliseconds'];
  printTable(`The command on ${figure(COPIES * dump.names.length)} shuffled rows`, header, Object.entries(command));
  printTable(`The library on ${figure(dump.names.length)} shuffled rows`, header, Object.entries(library));

  const times = { ...command, ...library };
  const ratio = (job, base) => [`${job} ÷ ${base}`, times[job] / times[base]];
  atMost(...ratio('latest --by name', 'DuckDB'), 0.33);
  atMost(...ratio('latest --by name', 'latest --by name --scheme semver'), 1.1);
  atMost(...ratio('latest --by name -q --notes', 'latest --by name'), 1.05);
  atMost(...ratio('sort --by name', 'sort'), 1.5);
  atMost(...ratio('latestBy', 'sortIndices'), 4);
  atMost(...ratio('latestBy under auto', 'sortIndices'), 4);
}
