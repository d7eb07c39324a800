import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, fromRoot, run } from './support/processes.js';

test('the benchmark runs on a little data, finds that outputs agree, and draws its chart', () => {
  const chart = join(folderWith(), 'chart.svg');
  const { status, stdout, stderr } = run([
    process.execPath,
    fromRoot('bench/run.js'),
    'library',
    'shapes',
    '--rows',
    '2000',
    '--chart',
    chart,
  ]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('| crates: Bun.semver.order ÷ sortIndices |');
  expect(readFileSync(chart, 'utf8').match(/<rect x=/g)).toHaveLength(21);
});
