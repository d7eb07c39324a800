// Inputs past memory. This needs about 5 GB of disk and, mostly for sort -V, several minutes.

import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { compare } from '../../dist/pure.js';
import { profileCommand, timeProcess } from '../../support/command.js';
import { Random } from '../../support/random.js';
import { distinctVersion, nightlyVersion } from '../../support/workloads.js';
import { checkSame } from '../measure.js';
import { atLeast, atMost, printTable } from '../report.js';

const GROUPS = 150_000;
const BLOCK_ROWS = 10_000;

function writeRows(path, header, isFull, rowOf) {
  const file = openSync(path, 'w');
  let rows = 0;
  for (let bytes = writeSync(file, header); !isFull(rows, bytes); rows += BLOCK_ROWS) {
    let block = '';
    for (let i = 0; i < BLOCK_ROWS; i++) block += `${rowOf()}\n`;
    bytes += writeSync(file, block);
  }
  closeSync(file);
  return rows;
}

async function digest(path) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

export async function large({ folder, rows }) {
  const [input, output] = [join(folder, 'large'), join(folder, 'output')];
  const random = new Random(1);
  const table = [];
  const run = (job, count, args) => {
    const { milliseconds, peakMegabytes } = profileCommand([...args, input], output, folder);
    table.push([job, count, statSync(input).size / 1e6, milliseconds / 1000, peakMegabytes]);
    return { milliseconds, peakMegabytes };
  };

  let watched = '0.0.0';
  const tableRows = writeRows(
    input,
    'name\tversion\n',
    (count) => count >= 50 * rows,
    () => {
      const [group, version] = [random.below(GROUPS), distinctVersion(random)];
      if (group === 0 && !version.includes('-') && compare(version, watched) > 0) watched = version;
      return `package-${group}\t${version}`;
    },
  );
  atMost(
    'latest --by: peak megabytes',
    run('latest --by name', tableRows, ['latest', '--by', 'name']).peakMegabytes,
    300,
  );
  checkSame('latest --by', [/^package-0\t(.*)$/m.exec(readFileSync(output, 'utf8'))?.[1]], [watched]);
  run('sort -n 10', tableRows, ['-n', '10']);
  run('check', tableRows, ['check']);
  run('key', tableRows, ['key']);

  const lineRows = writeRows(
    input,
    '',
    (_, bytes) => bytes >= 1000 * rows,
    () => random.pick([distinctVersion, nightlyVersion])(random),
  );
  const ours = run('sort -S 256M', lineRows, ['-S', '256M', '-T', folder]);
  const spilled = await digest(output);
  run('sort -S 1G', lineRows, ['-S', '1G', '-T', folder]);
  checkSame('a sort under another limit', [await digest(output)], [spilled]);
  const theirs = timeProcess(['sort', '-V', '-S', '256M', '-T', folder, input], output);
  table.push(['`LC_ALL=C sort -V -S 256M`', lineRows, statSync(input).size / 1e6, theirs / 1000, '']);
  for (const path of [input, output]) rmSync(path);

  printTable('Past memory', ['job', 'rows', 'input, MB', 'seconds', 'peak, MB'], table);
  atMost('sort -S 256M: peak megabytes', ours.peakMegabytes, 512);
  atLeast('sort -V -S 256M ÷ versort -S 256M', theirs / ours.milliseconds, 8);
}
