// The command on NDJSON that is shaped like a Cargo registry's index, about 450 bytes a row.

import { closeSync, openSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { latestBy } from '../../dist/index.js';
import { COMMAND, fromRoot, profileCommand } from '../../support/command.js';
import { Random } from '../../support/random.js';
import { checkSame, raceProcesses } from '../measure.js';
import { atMost, printTable } from '../report.js';

function indexRecord(random, name, vers, names) {
  const deps = random.list(random.pick([0, 0, 1, 1, 2, 3, 4, 7]), () => ({
    name: random.pick(names),
    req: `^${random.below(3)}.${random.below(30)}`,
    features: random.chance(0.2) ? ['derive', 'std'] : [],
    optional: random.chance(0.15),
    default_features: random.chance(0.85),
    target: random.chance(0.05) ? 'cfg(target_os = "linux")' : null,
    kind: random.chance(0.25) ? 'dev' : 'normal',
  }));
  const features = random.chance(0.4) ? { default: ['std'], std: [], full: deps.map((dep) => `dep:${dep.name}`) } : {};
  return { name, vers, deps, cksum: random.hex(64), features, yanked: random.chance(0.05) };
}

/** Returns the latest version of each name that is not yanked. */
function writeIndex(path, { names, versions }) {
  const random = new Random(1);
  const file = openSync(path, 'w');
  const kept = [];
  let block = '';
  for (const [row, name] of names.entries()) {
    const record = indexRecord(random, name, versions[row], names);
    if (!record.yanked) kept.push(row);
    block += `${JSON.stringify(record)}\n`;
    if (block.length < 1 << 20 && row < names.length - 1) continue;
    writeSync(file, block);
    block = '';
  }
  closeSync(file);
  return latestBy(
    kept.map((row) => names[row]),
    kept.map((row) => versions[row]),
  );
}

export function json({ cratesTable, folder }) {
  const [index, output] = [join(folder, 'index.ndjson'), join(folder, 'output')];
  const expected = writeIndex(index, cratesTable());
  const args = ['latest', '--by', 'name', index];
  const rival = [process.execPath, fromRoot('bench/processes/duckdb-json.js'), index];
  const races = ['records', 'versions'].map((answer) => [
    answer,
    ...raceProcesses([...COMMAND, ...args], [...rival, answer], output, 5),
  ]);
  const rows = readFileSync(output, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  checkSame(
    'versort latest',
    rows.map(({ name, vers }) => `${name} ${vers}`).sort(),
    Array.from(expected, (pair) => pair.join(' ')).sort(),
  );

  const { peakMegabytes } = profileCommand(args, output, folder);
  printTable(
    'The latest of each crate, from NDJSON',
    ['DuckDB prints', 'versort, ms', 'DuckDB from Node, ms', 'input, MB', 'versort at its peak, MB'],
    races.map((race) => [...race, statSync(index).size / 1e6, peakMegabytes]),
  );
  rmSync(index);
  for (const [answer, ours, theirs] of races) atMost(`NDJSON: versort ÷ DuckDB printing ${answer}`, ours / theirs, 0.8);
}
