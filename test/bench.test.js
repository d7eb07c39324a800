// @module-tag slow

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VersionColumn } from '../dist/index.js';
import { cratesLike, distinctVersion, generate, nightlyVersion } from '../support/workloads.js';
import { folderWith, fromRoot, run } from './support/processes.js';

function bench(...args) {
  const { status, stdout, stderr } = run([process.execPath, fromRoot('bench/run.js'), '--rows', '2000', ...args]);
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

test('the benchmark runs on a little data, finds that outputs agree, and draws its chart', () => {
  const chart = join(folderWith(), 'chart.svg');
  const stdout = bench('library', 'questions', 'schemes', 'shapes', 'packages', 'joins', 'sql', '--chart', chart);
  expect(stdout).toContain('| crates: Bun.semver.order ÷ sort |');
  expect(stdout).toContain('| the geometric mean of the questions');
  expect(readFileSync(chart, 'utf8').match(/<rect x=/g)).toHaveLength(3 * 8 + 2 * 16);
});

test('the sections for the drop-in and for whole processes run on a dump that has rows with no version', () => {
  const { names, versions } = cratesLike(2000);
  const rows = names.map((name, row) => `${name}\t${row % 50 === 7 ? '1.0.0-01' : versions[row]}\n`);
  const dump = join(folderWith({ 'dump.tsv': `name\tversion\n${rows.join('')}` }), 'dump.tsv');
  const stdout = bench('drop-in', 'command', 'command-shapes', 'threads', 'growth', '--data', dump);
  expect(stdout).toContain('| DuckDB ÷ versort latest --by |');
});

test('the section for mixed ecosystems finds the same matches in a table and in package URLs', () => {
  expect(bench('ecosystems')).toContain('| match: mixed ÷ one ecosystem |');
});

test('the flags, the pipelines, the memory and a yes or no are each measured', () => {
  const stdout = bench('flags', 'pipelines', 'memory', 'yes-or-no', '--quick');
  for (const target of ['the slowest yes or no', 'key --fields', 'sortIndices with like', 'MB for 1,000 ecosystems'])
    expect(stdout).toContain(`| ${target}`);
});

test.each([
  ['crates-like', () => cratesLike(1_145_000).versions],
  ['distinct', () => generate(200_000, distinctVersion)],
  ['nightly', () => generate(200_000, nightlyVersion)],
])('the %s generator makes only SemVer', (_, make) => {
  const column = VersionColumn.from(make(), { invalid: 'skip' });
  expect(Array.from(column.invalidRows, (row) => column.at(row))).toEqual([]);
});
