// Whole programs, with node-semver installed as `semver` and with versort-semver in its place.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../support/command.js';
import { checkSame, median, runScript } from '../measure.js';
import { atLeast, printTable } from '../report.js';

/** Copies a package and its dependencies, which the checkout has at its top level. */
function copyPackage(name, project) {
  const source = fromRoot(`node_modules/${name}`);
  cpSync(source, join(project, 'node_modules', name), { recursive: true });
  const { dependencies = {} } = JSON.parse(readFileSync(join(source, 'package.json')));
  for (const dependency of Object.keys(dependencies)) if (dependency !== 'semver') copyPackage(dependency, project);
}

export function installBoth(folder) {
  const [theirs, ours] = [join(folder, 'theirs'), join(folder, 'ours')];
  for (const project of [theirs, ours]) copyPackage('npm-pick-manifest', project);
  copyPackage('semver', theirs);
  const tarball = execFileSync(process.execPath, ['scripts/pack-semver.js', folder], { cwd: fromRoot('') });
  const installed = join(ours, 'node_modules/semver');
  mkdirSync(installed);
  execFileSync('tar', ['-xzf', join(folder, String(tarball).trim()), '-C', installed, '--strip-components=1']);
  return { theirs, ours };
}

/** Runs a script with each list of arguments in turns, and returns the median milliseconds of each. */
function race(script, rounds, ...sides) {
  const run = (args) => runScript(process.execPath, [fromRoot(`bench/processes/${script}.js`), ...args]);
  const runs = Array.from({ length: rounds }, () => sides.map(run));
  for (const { answers } of runs[0]) checkSame(script, answers, runs[0][0].answers);
  return sides.map((_, side) => median(runs.map((round) => round[side].milliseconds)));
}

export function wholePrograms({ theirs, ours }, registry, folder) {
  const loading = race('load', 7, [theirs, 'semver'], [ours, 'semver'], [fromRoot(''), 'versort/semver']);
  const file = join(folder, 'registry.json');
  writeFileSync(file, JSON.stringify(registry));
  const table = [
    ['require versort-semver', loading[0], loading[1]],
    ['require versort/semver', loading[0], loading[2]],
    [`npm-pick-manifest, ${registry.wanted.length} ranges`, ...race('pick-manifest', 3, [theirs, file], [ours, file])],
  ].map(([job, rival, mine]) => [job, rival, mine, rival / mine]);
  for (const [job, , , ratio] of table.slice(0, 2)) atLeast(`node-semver ÷ drop-in: ${job}`, ratio, 1);
  printTable('The drop-in in a new process, milliseconds', ['job', 'node-semver', 'drop-in', 'ratio'], table);
}
