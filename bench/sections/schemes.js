// Each scheme by time per input byte, and beside its ecosystem's own library where that is installed.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isValid, sort, sortIndices } from '../../dist/index.js';
import { fromRoot } from '../../support/command.js';
import { byteCount, dockerTag, generate, packageVersion, toLines } from '../../support/workloads.js';
import { checkSame, runScript, timeInTurns } from '../measure.js';
import { atLeast, atMost, printTable } from '../report.js';

const PYTHON = '/usr/bin/python3';
const MODULES = { pep440: 'packaging', debian: 'apt_pkg' };
const PACKAGE_SCHEMES = [
  'pep440',
  'debian',
  'rpm',
  'apk',
  'maven',
  'rubygems',
  'nuget',
  'composer',
  'cran',
  'pacman',
  'pub',
  'hex',
  'hackage',
];

export function schemes({ workloads, dump, rows, folder, quick }) {
  const crates = workloads.crates();
  const listOf = (scheme, name, make) => {
    const real = dump(name)?.versions.filter((text) => isValid(text, scheme));
    return generate(rows, real ? (random) => random.pick(real) : make);
  };
  const cases = [
    ['lenient', 1.5, () => crates],
    ['docker', 3, () => listOf('docker', 'docker', dockerTag)],
    ['tag', 3, () => listOf('tag', 'docker', dockerTag)],
    ...PACKAGE_SCHEMES.map((scheme) => [
      scheme,
      4,
      () => listOf(scheme, `native/${scheme}-order`, (random) => packageVersion(random, scheme)),
    ]),
  ];
  const table = cases.map(([scheme, bound, make]) => {
    const versions = make();
    const times = timeInTurns({ base: () => sortIndices(crates), own: () => sortIndices(versions, scheme) }, 7);
    const ratio = times.own / byteCount(versions) / (times.base / byteCount(crates));
    atMost(`${scheme} ÷ semver, per byte`, ratio, bound);
    const native = quick ? undefined : timeNative(scheme, versions, folder);
    if (native) atLeast(`Python's ${MODULES[scheme]} ÷ ${scheme}`, native / times.own, 20);
    return [scheme, times.own, ratio, native];
  });
  printTable(
    'sortIndices by scheme',
    ['scheme', 'milliseconds', "per byte, over semver's on crates", "the ecosystem's library"],
    table,
  );
}

function timeNative(scheme, versions, folder) {
  if (!MODULES[scheme] || spawnSync(PYTHON, ['-c', `import ${MODULES[scheme]}`]).status !== 0) return undefined;
  const [input, output] = [join(folder, 'native-input'), join(folder, 'native-output')];
  writeFileSync(input, toLines(versions));
  const milliseconds = runScript(PYTHON, [fromRoot('bench/processes/native-sort.py'), scheme, input, output]);
  checkSame(MODULES[scheme], readFileSync(output, 'latin1').split('\n'), sort(versions, scheme));
  return milliseconds;
}
