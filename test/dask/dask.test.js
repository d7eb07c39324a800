import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cratesLike, toLines } from '../../support/workloads.js';
import { folderWith, fromRoot, run, versort, withVersortOnPath } from '../support/processes.js';

// Debian's packages are for Debian's Python, which may not be the first on the PATH.
const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const HEADER = 'name\tversion';

test('the Dask recipe on two worker processes gives the answers of one process', () => {
  const { names, versions } = cratesLike(80_000);
  const rows = [...names.map((name, row) => `${name}\t${versions[row]}`), 'stray\tmain'];
  // Dealt out in turn, so that each name's rows and each tie are spread over the parts.
  const parts = Object.fromEntries(
    [0, 1, 2, 3, 4].map((part) => [`part${part}.tsv`, toLines([HEADER, ...rows.filter((_, row) => row % 5 === part)])]),
  );
  const cwd = folderWith(parts);
  const files = Object.keys(parts);

  const result = run([PYTHON, fromRoot('examples/dask_versions.py'), 'out', ...files], {
    cwd,
    env: withVersortOnPath(),
  });
  expect(result, result.stderr).toMatchObject({ status: 0, stdout: '5 parts on 2 workers\n' });

  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  const sorted = readdirSync(join(cwd, 'out'))
    .filter((name) => name.startsWith('sorted-'))
    .sort();
  expect(sorted.length).toBeGreaterThan(1);
  expect(read('latest.tsv')).toBe(versort(['latest', '--by', 'name', ...files], '', { cwd }).stdout);
  expect(`${HEADER}\n${sorted.map(read).join('')}`).toBe(versort(files, '', { cwd }).stdout);
});
