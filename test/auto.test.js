// "Latest" with no flags.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { loadBuild } from '../fuzz/checks.js';
import { autoPool, commandRows } from '../fuzz/command.js';
import { randoms } from './support/arbitraries.js';
import { inProcess } from './support/in-process.js';
import { folderWith, lines, readCases, versort } from './support/processes.js';
import { dumpPath, sharedTest, toRows } from './support/shared.js';

const build = await loadBuild(new URL('../dist/', import.meta.url));
const AUTO = { scheme: 'auto', invalid: 'skip' };

// The tags, the latest, and what standard error must say; or nothing if it must be silent.
// biome-ignore format: one case a line
const CASES = [
  ['3.1.0 3.2.0-0 3.2.0-rc10 3.2.0-rc2', '3.1.0'],
  ['3.2.0-rc10 3.2.0-rc2', '3.2.0-rc2', 'beats "3.2.0-rc10"; --scheme tag would'],
  ['3.2.0-rc.10 3.2.0-rc.2 3.2.0-next.1', '3.2.0-rc.10'],
  ['5.7.44 8.0.36-28 8.0.37-29', '5.7.44', 'beats "8.0.37-29"; --scheme tag would'],
  ['SSLeay_0_9_1b OpenSSL_1_1_1w openssl-3.3.1', 'openssl-3.3.1'],
  ['curl-8_10_1 rc-8_11_0-1', 'curl-8_10_1'],
  ['go1.22.7 go1.23.1 release.r60.3', 'release.r60.3', '--like go1.23.1 would'],
  ['gradle-8.10-bin.zip gradle-8.11-rc-1-bin.zip', 'gradle-8.10-bin.zip'],
  ['1.3.2.3112-1751929 1.41.0.8994-f2c27da23', '1.41.0.8994-f2c27da23'],
  ['3.1 3.2 20040102.233541 20040616', '3.2', 'passed over "20040616"'],
  ['3.2.0-rc10 3.2.0-rc2 3.1-rc1', '3.2.0-rc10'],
  ['3.1.0 3.2.0-musl 3.3.0-a 3.3.0-b 3.3.0-c 3.3.0-d', '3.2.0-musl'],
  ['3.1.0 3.2.0-musl 3.3.0-a 3.3.0-b 3.3.0-c 3.3.0-d 3.3.0-e', '3.1.0'],
  ['3.1.0 3.2.0-p1', '3.2.0-p1'],
  ['3.1.0+9 3.1.0+rke2r10 3.1.0+rke2r9 3.1.0', '3.1.0+rke2r10'],
  ['3.1.0 v3.1.0 V3.1.0', 'v3.1.0'],
  ['3.1 3.1.Final app-3.1', '3.1'],
  ['3.1 ubuntu24.04 slim-alpine3.20 edge-20240105', '3.1'],
  ['ubuntu24.04 edge-20240105', 'ubuntu24.04'],
  ['3.1-rc1 20240105 3.1-rc2', '3.1-rc2', 'passed over "20240105" as a stray; --like 20240105 would'],
  ['3.1 3.2 2024-01-05', '3.2', '"2024-01-05"'],
  ['3.1 20240105 20240106', '20240106', '--like 3.1 would'],
  ['99998 99999 100000', '100000'],
  ['3.1 20240105', '3.1', 'passed over "20240105"'],
  ['9.6 10.1', '10.1'],
  ['2.1 10.0', '10.0'],
  ['3.1 3.2 2023.1 2024.1 2025.1', '2025.1'],
  ['3.1.0 3.2.0 99.0.0', '99.0.0', "--range '<99' would"],
  [`0.1 ${Array.from({ length: 11 }, (_, i) => `go1.${i}`).join(' ')}`, '0.1', '--like go1.10 would'],
  ['3.1 3.2~rc1 main', '3.1', `"3.2~rc1" is a package's version, which --scheme debian or rpm would read`],
  ['main 3.1 1!0.1', '3.1', '--scheme pep440 would read'],
];

test.each(CASES)('the latest of %s is %s', (list, latest, note) => {
  const tags = list.split(' ');
  for (const order of [tags, tags.toReversed()]) {
    const column = wasm.VersionColumn.from(order, AUTO);
    expect([wasm.latest(order, AUTO), pure.latest(order, AUTO), column.at(column.latest())]).toEqual(
      Array(3).fill(latest),
    );
  }
  const stderr = note ? expect.stringMatching(/^[^\n]*\n$/) : '';
  const result = versort('latest', lines(...tags));
  expect(result).toEqual({ status: 0, stdout: lines(latest), stderr });
  expect(result.stderr).toContain(note ?? '');
});

test('the answer depends on neither row order nor -S', { tags: ['slow'] }, () =>
  fc.assert(
    fc.asyncProperty(randoms, async (random) => {
      const rows = autoPool(random, random.pick([6, 1500])).map(
        (tag) => `n${random.below(3)}\t${tag}\t${'.'.repeat(200)}`,
      );
      const args = [
        'latest',
        ...random.pick([[], ['--by', 'name'], ['--by-major']]),
        ...random.pick([[], ['-n', '3'], ['-n', '3', '-u']]),
      ];
      const ask = async (...more) =>
        (await commandRows(build, [...args, ...more], random.shuffle(rows)))
          .map((row) => (args.includes('name') ? row : row.slice(2)))
          .sort();
      const expected = await ask();
      expect([await ask(), await ask('-S', '1K')]).toEqual([expected, expected]);
    }),
    { numRuns: 60 },
  ),
);

test.each(['latest', 'sort -r -n 1', 'sort -r -S 200K'])(
  'one late row that is no SemVer counts in %s, piped or not',
  (args) => {
    const input = lines(...Array(35_000).fill('1.0.0-rc10\n1.0.0-rc2'), '1.0-rc3');
    const outputs = [versort(args, input), versort(`${args} in`, '', { cwd: folderWith({ in: input }) })];
    expect(outputs.map(({ stdout, stderr }) => [stdout.slice(0, 11), stderr])).toEqual(
      Array(2).fill(['1.0.0-rc10\n', '']),
    );
  },
);

test.each(['--by-major', '--by-minor'])('a jump in the numbering gets no note under %s', (flag) => {
  const input = lines('1.0.0', '1.0.1', '1.0.2', '99.0.0');
  expect(versort('latest', input).stderr).toContain('the numbering jumps');
  expect(versort(`latest ${flag}`, input)).toEqual({ status: 0, stdout: lines('1.0.2', '99.0.0'), stderr: '' });
});

test('doubts about many groups make one line', () => {
  const rows = ['a', 'b', 'c'].flatMap((name) =>
    ['1.0', '1.1', '20240105', '1.2 (old)'].map((tag) => `${name},${tag}`),
  );
  expect(versort('latest --by name', lines('name,tag', ...rows)).stderr).toMatch(
    /^versort: for "a", passed over "20240105".*\(2 more groups in doubt\)\nversort: 3 rows with no version passed over.*\n$/,
  );
});

test('an example with a revision makes a list one of tags, and a range that SemVer reads is never refused', () => {
  const tags = ['5.7.44', '8.0.36-28', '8.0.37-29'];
  expect([
    wasm.latest(tags, { ...AUTO, like: tags[1] }),
    versort(['latest', '--like', tags[1]], lines(...tags)).stdout,
  ]).toEqual([tags[2], lines(tags[2])]);
  expect(versort('latest --range >=1.0.0-alpine', lines('1.0.0-alpine', '1.0.0-jre', '1.1.0')).stdout).toBe('1.1.0\n');
});

test('a scheme that is named passes over nothing, and keeps the first of a tie', () => {
  expect(versort('latest --scheme tag', lines('1.0', '1.1', '20240105'))).toEqual({
    status: 0,
    stdout: '20240105\n',
    stderr: '',
  });
  expect(versort('latest --scheme semver', lines('1.0.0+1', '1.0.0+2')).stdout).toBe('1.0.0+1\n');
  expect(versort('latest --scheme semver --build', lines('1.0.0+1', '1.0.0+2')).stdout).toBe('1.0.0+2\n');
});

describe.each([
  [
    '1.2-alpine3.18',
    ['v1.9-alpine3.18', '1.9-rc1-alpine3.18-2'],
    ['1.9-alpine3.19', '1.9-alpine', '1.9.0-alpine3.18', '1.9'],
  ],
  ['2.46.1.windows.1', ['2.46.2.windows.2'], ['2.46.2']],
  ['1.2-ls9', ['1.3-ls131'], ['1.3', '1.3-alpine']],
  ['1.2-abc1234-jammy-20240101', ['1.3-9f9f9f9f-jammy-20250101'], ['1.3-jammy-20250101']],
  ['app/v1.2', ['refs/tags/app-1.3', 'app@1.4-r1'], ['lib/v1.3', '1.3', 'app/v2024.1']],
  ['20240105', ['20250105', '4417320'], ['2024', '2024.1.5']],
])('the family of %s', (like, inside, outside) => {
  const all = [...inside, ...outside, 'latest'];
  test('is all that like keeps in the library', () => {
    for (const engine of [wasm, pure]) expect(engine.dedupe(all, { scheme: 'auto', like, by: 'text' })).toEqual(inside);
  });
  test('is all that --like keeps in the command', () =>
    expect(
      versort(['--like', like], lines(...all))
        .stdout.split('\n')
        .sort(),
    ).toEqual(['', ...inside].sort()));
});

test('the cases of latest.json', async () => {
  const ask = inProcess();
  for (const { rule, flags = [], tags, latest, warns } of readCases('latest').cases) {
    const { rows, notes } = await ask(['latest', '--bare', ...flags], tags);
    expect([rule, rows, /--like (\S+)/.exec(notes)?.[1]]).toEqual([rule, [latest], warns]);
  }
});

sharedTest("each image's latest is docker's in value, except for alpine's date", () => {
  const [auto, docker] = [[], ['--scheme', 'docker']].map(
    (flags) => new Map(toRows(versort(['latest', '--by', 'name', ...flags, dumpPath('docker')]).stdout)),
  );
  const differing = [...docker].filter(
    ([name, tag]) => !pure.isValid(auto.get(name), 'docker') || !pure.eq(tag, auto.get(name), 'docker'),
  );
  expect(differing.map(([name]) => [name, auto.get(name)])).toEqual([['alpine', '3.24.1']]);
  expect([...auto].filter(([, tag]) => !pure.isValid(tag, 'tag'))).toEqual([
    ['gazebo', 'libgazebo11'],
    ['alt', 'p11'],
  ]);
});
