// An inventory that mixes ecosystems, beside inventories of the same size that have one each.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../../support/command.js';
import { Random } from '../../support/random.js';
import { packageVersion, toLines } from '../../support/workloads.js';
import { checkSame, timeProcessesInTurns } from '../measure.js';
import { atMost, figure, printTable } from '../report.js';

const ROWS_PER_PACKAGE = 20;
const ROWS_PER_ADVISORY = 100;
/** Each has its name in OSV, its type in package URLs, and its scheme. */
const ECOSYSTEMS = [
  ['npm', 'npm', 'npm'],
  ['PyPI', 'pypi', 'pep440'],
  ['Go', 'golang', 'go'],
  ['crates.io', 'cargo', 'cargo'],
  ['Maven', 'maven', 'maven'],
  ['Debian', 'deb/debian', 'debian'],
  ['NuGet', 'nuget', 'nuget'],
  ['Packagist', 'composer', 'composer'],
];

function inventoryOf(ecosystems, count) {
  const random = new Random(1);
  const packages = Array.from({ length: Math.ceil(count / ROWS_PER_PACKAGE) }, (_, i) => {
    const [ecosystem, type, scheme] = ecosystems[i % ecosystems.length];
    const name = `${random.text(4 + random.below(10), 'abcdefghilmnoprstu')}-${i.toString(36)}`;
    return { ecosystem, type, scheme, name: scheme === 'nuget' ? name.replace(/\b./g, (c) => c.toUpperCase()) : name };
  });
  const advisories = random.list(Math.ceil(count / ROWS_PER_ADVISORY), () => {
    const line = `${random.below(10)}.${random.below(10)}`;
    return { ...random.pick(packages), range: `>=${line}.${random.below(3)}, <${line}.${3 + random.below(37)}` };
  });
  const rows = random.list(count, () => {
    const owner = random.pick(packages);
    return { ...owner, version: packageVersion(random, owner.scheme) };
  });
  return { rows, advisories };
}

const table = (rows, ...columns) =>
  toLines([columns.join('\t'), ...rows.map((row) => columns.map((column) => row[column]).join('\t'))]);
const purls = (rows) =>
  toLines(rows.map(({ type, name, version }) => `pkg:${type}/${name}@${encodeURIComponent(version)}`));

/** The commands to time, by job. */
function writeJobs(prefix, { rows, advisories }) {
  const write = (name, bytes) => {
    writeFileSync(`${prefix}-${name}`, bytes);
    return `${prefix}-${name}`;
  };
  const inventory = write('inventory.tsv', table(rows, 'ecosystem', 'name', 'version'));
  const ranges = write('advisories.tsv', table(advisories, 'ecosystem', 'name', 'range'));
  return {
    match: ['match', ranges, '--from', inventory],
    'match, package URLs': ['match', ranges, '--from', write('purls.txt', purls(rows))],
    'latest --by name': ['latest', '--by', 'name', inventory],
    'sort --by name': ['sort', '--by', 'name', inventory],
  };
}

export function ecosystems({ rows, folder }) {
  const output = join(folder, 'output');
  const inventory = inventoryOf(ECOSYSTEMS, rows);
  const singles = ECOSYSTEMS.map((each) => [each[0], writeJobs(join(folder, each[2]), inventoryOf([each], rows))]);
  const mixed = writeJobs(join(folder, 'mixed'), inventory);
  const printed = {};
  const results = Object.keys(mixed).map((job) => {
    const commands = [...singles, ['mixed', mixed]].map(([name, jobs]) => [name, [...COMMAND, ...jobs[job]]]);
    const times = timeProcessesInTurns(Object.fromEntries(commands), output, 3);
    printed[job] = readFileSync(output, 'utf8').split('\n').slice(1, -1);
    // The schemes differ in what a version costs to read, so the mean is what the same rows would take unmixed.
    const mean = singles.reduce((sum, [name]) => sum + times[name], 0) / singles.length;
    atMost(`${job}: mixed ÷ one ecosystem`, times.mixed / mean, 1.5);
    return [job, times.mixed, mean, times.npm];
  });
  const packageCount = new Set(inventory.rows.map(({ name }) => name)).size;
  checkSame('match on package URLs', printed['match, package URLs'], printed.match);
  checkSame('the count of packages', [printed['latest --by name'].length], [packageCount]);
  const header = ['job', 'eight ecosystems', 'one, the mean of the eight', 'npm alone'];
  printTable(`An inventory of ${figure(rows)} rows, milliseconds`, header, results);
}
