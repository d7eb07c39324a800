// `versort compare` and `versort satisfies`. cases/command.json has their first examples.

import { cpSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { schemeOfFew } from '../dist/bulk/latest/schemes.js';
import { VersionColumn } from '../dist/index.js';
import { forAll, nearVersions } from './support/arbitraries.js';
import { COMMAND, folderWith, fromRoot, lines, run, versort } from './support/processes.js';

const silently = (status) => ({ status, stdout: '', stderr: '' });

test.each([
  ['lt', [0, 1, 1]],
  ['le', [0, 0, 1]],
  ['eq', [1, 0, 1]],
  ['ne', [0, 1, 0]],
  ['ge', [1, 0, 0]],
  ['gt', [1, 1, 0]],
])('%s answers for a lower, an equal and a higher version', (operator, statuses) => {
  const results = ['1.9.0', 'v1.10.0+a', '1.10.1-rc.1'].map((a) => versort(['compare', a, operator, '1.10.0']));
  expect(results).toEqual(statuses.map(silently));
});

test.each([
  ['1.10.0 1.9.0', 1],
  ['v1.0.0 1.0.0+2', 0],
  ['1.0.0+1 1.0.0+2 --build', -1],
  ['1.0.0-rc10 1.0.0-rc9 --scheme semver', -1],
  ['1.0.0-rc2 1.0.0-rc1', 1],
  ['1.0-rc10 1.0-rc9', 1],
  ['1.2 1.2.0 --scheme tag', -1],
  ['1.2 v1.2', 0],
  ['--scheme lenient 1.2 1.2.0', 0],
  ['--scheme=PyPI 1.0.post1 1.0', 1],
  ['r104 r99', 1],
])('compare %s prints %i', (args, order) => {
  expect(versort(`compare ${args}`)).toEqual({ status: 0, stdout: `${order}\n`, stderr: '' });
});

test.each([
  ['3.14 ^3.9', 0],
  ['3.14.7-slim ^3.9', 0],
  ['1.2.3 >=1.2.3.4', 1],
  ['1.4.0-rc.1 ^1.2', 1],
  ['1.4.0-rc.1 ^1.2 --prerelease include', 0],
  ['1.4.0-rc.1 [1,2)', 0],
  ['1.4.0-rc.1 [1,2) --prerelease exclude', 1],
  ['1.9 ~>1.2 --scheme rubygems', 0],
  ['1.0 ===1.0.0 --scheme pep440', 1],
])('satisfies %s exits with %i, as --range would choose', (args, status) => {
  expect(versort(`satisfies ${args}`)).toEqual(silently(status));
  const [version, range, ...flags] = args.split(' ');
  expect(versort(['sort', '--range', range, ...flags], version).status).toBe(status);
});

test.each([
  [['compare', '', 'lt', '1.0.0'], 'a version is empty'],
  [['compare', '1.0.0', ' '], 'a version is empty'],
  [['compare', 'gt', '1.0.0'], 'compare takes two versions'],
  [['compare', '1.0.0'], 'compare takes two versions'],
  [['compare', '1.0.0', '', '2.0.0'], 'the operator must be one of lt, le, eq, ne, ge, gt'],
  [['compare', '1.0.0', 'gte', '2.0.0'], 'found "gte"; did you mean g'],
  [['compare', '1.0.0', '-gt', '2.0.0'], 'see versort help compare'],
  [['compare', '1:0.9', 'gt', '2.0'], '--scheme debian or rpm would read it'],
  [['compare', '1.2', 'gt', '1.0.0', '--scheme', 'semver'], '"1.2" is no version'],
  [['compare', '1.0.0', '2.0.0', '--prerelease', 'include'], '--prerelease does not apply to compare'],
  [['satisfies', '1.0.0', ''], 'is empty'],
  [['satisfies', '1.0.0', '^2 || '], 'is empty'],
  [['satisfies', '', '*'], 'a version is empty'],
  [['satisfies', '1.0.0'], 'a version and a range'],
  [['satisfies', '1.0.0', '>=1', '<2'], 'needs quotes'],
  [['satisfies', 'main', '*'], '"main" is no version'],
])('%j is neither yes nor no', (args, text) => {
  expect(versort(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
});

test.each([
  ['satisfies 1.9.0 ~>1.2', 1, 'as npm does'],
  ['satisfies 1.9.0 ~=1.2', 1, 'as npm does'],
  ['satisfies 8.0.37-29 >=8', 1, 'under semver, and tag would'],
  ['compare 1.0.0-rc10 gt 1.0.0-rc9', 1, 'under semver, and tag would'],
  ['compare 20 lt 20.0.0', 0, 'under tag, and lenient would'],
])('%s is in doubt, and says so unless -q is given', (args, status, text) => {
  expect(versort(args)).toEqual({ ...silently(status), stderr: expect.stringContaining(text) });
  expect(versort(`${args} -q`)).toEqual(silently(status));
});

test.each([
  'compare 20 le 20.0.0',
  'compare 1.0.0-rc10 ne 1.0.0-rc9',
  'satisfies 20 >=20.0.0',
  'satisfies 1.2.0-slim >=1.2.0',
])('%s holds under either reading, and gets no note', (args) => expect(versort(args)).toEqual(silently(0)));

test('a file called compare is sorted only if the other words are files too', () => {
  const cwd = folderWith({ compare: lines('3.0.0'), '1.0': lines('2.0.0'), '2.0': lines('1.0.0') });
  expect(versort('compare 1.0 2.0', '', { cwd }).stdout).toBe(lines('1.0.0', '2.0.0', '3.0.0'));
  expect(versort('compare 1.0 lt 2.0', '', { cwd })).toEqual(silently(0));
  expect(versort('compare 1.0 lt 2.0 -q', '', { cwd })).toEqual(silently(0));
});

test.each([
  ['compare 1.9 gt 1.10', 'quick-auto.cjs', 1],
  ['compare r104 gt r99', 'quick-auto.cjs', 0],
  ['compare 1.0.0+2 gt 1.0.0+1 --build', 'quick-auto.cjs', 0],
  ['satisfies 1.9 ^1 --scheme tag', 'quick.cjs', 0],
  ['compare --scheme deb 1:0.9 lt 2.0', 'quick.cjs', 1],
  ['satisfies 1.9 --scheme PyPI ~=1.4', 'quick.cjs', 0],
  ['satisfies 1.9 ~=1.4 --scheme=pep440', 'quick.cjs', 0],
  ['satisfies 1.9rc1 ~=1.4 --scheme pep440 --prerelease exclude', 'quick.cjs', 1],
])('%s needs no WebAssembly, and only %s', (args, bundle, status) => {
  const cwd = folderWith();
  for (const name of ['versort.cjs', bundle]) cpSync(fromRoot(`dist/${name}`), join(cwd, name));
  const ended = run([COMMAND[0], '--no-expose-wasm', 'versort.cjs', ...args.split(' ')], { cwd });
  expect(ended).toMatchObject({ status, stdout: '' });
  // Node also exits with 1 when a script is missing.
  expect(ended.stderr).not.toContain('Error');
});

test('an answer from the whole command needs no WebAssembly either', () => {
  expect(run([COMMAND[0], '--no-expose-wasm', COMMAND[1], 'satisfies', '1.9', '^1', '-q']).status).toBe(0);
});

test.each(['compare 1.0 lt 2.0 --scheme', 'compare 1.0 lt --scheme 2.0', 'compare 1.0 lt 2.0 --scheme --build'])(
  '%s names no scheme, and is an error',
  (args) => expect(versort(args)).toMatchObject({ status: 2, stdout: '' }),
);

test('one or two versions get the scheme that auto gives a list of them', () => {
  const suffixed = ['1.0.0-alpine', '1.0.0-54', '1.0.0-r1', '1.0.0-3-gabcdef1', '1.0.0+slim', 'r104', 'main'];
  const text = fc.oneof(...['semver', 'tag', 'vcs'].map(nearVersions), fc.constantFrom(...suffixed));
  for (const length of [1, 2])
    forAll(fc.array(text, { minLength: length, maxLength: length }), (texts) => {
      const { scheme, invalidRows } = VersionColumn.from(texts, { scheme: 'auto', invalid: 'skip' });
      expect(schemeOfFew(texts)).toBe(invalidRows.length === length ? 'tag' : scheme);
    });
});
