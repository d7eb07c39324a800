// Whether the command's memory follows the question, and not the size of the input or the number of threads.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { profileCommand } from '../../support/command.js';
import { toLines } from '../../support/workloads.js';
import { atMost, printTable } from '../report.js';
import { shuffledRows, writeTable } from './packages.js';

const COPIES = 8;
const ECOSYSTEMS = 1000;

export function memory({ cratesTable, rows, folder }) {
  const dump = cratesTable();
  writeTable(join(folder, 'registry.tsv'), dump, shuffledRows(dump.names.length, COPIES));
  writeTable(join(folder, 'one.tsv'), dump, [0]);
  const numbered = (count, lineOf) => Array.from({ length: count }, (_, i) => lineOf(i));
  const files = {
    'ecosystems.tsv': ['ecosystem\tname\tversion', ...numbered(ECOSYSTEMS, (i) => `e${i}\ta\t1.0.${i}`)],
    'names.tsv': ['name\tversion', ...numbered(rows, (i) => `p${i}x\t1.${i % 50}.0`)],
    'names.txt': numbered(rows, (i) => `p${i}x@1.${i % 50}.0`),
  };
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), toLines(lines));

  const inFolder = (word) => (/\.t(sv|xt)$/.test(word) ? join(folder, word) : word);
  const table = [];
  const profile = (job) => {
    const { milliseconds, peakMegabytes } = profileCommand(
      job.split(' ').map(inFolder),
      join(folder, 'output'),
      folder,
    );
    table.push([`\`${job}\``, milliseconds, peakMegabytes]);
    return { milliseconds, peakMegabytes };
  };
  atMost('MB for one row against a registry', profile('outdated one.tsv --from registry.tsv').peakMegabytes, 300);
  atMost('MB for 1,000 ecosystems', profile('outdated ecosystems.tsv --from ecosystems.tsv').peakMegabytes, 200);
  const byCell = profile('latest --by name names.tsv');
  for (const job of ['latest --by-prefix names.txt', 'latest names.txt']) {
    const { milliseconds, peakMegabytes } = profile(job);
    atMost(`${job} ÷ --by, in time`, milliseconds / byCell.milliseconds, 1.5);
    atMost(`${job} ÷ --by, in memory`, peakMegabytes / byCell.peakMegabytes, 1.5);
  }
  for (const threads of [1, 2, 4]) profile(`latest --by name --parallel ${threads} registry.tsv`);
  printTable('Memory', ['job', 'milliseconds', 'peak MB'], table);
}
