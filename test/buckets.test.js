// A sort in buckets must equal one in a single store, whatever the shape of the input.
// @module-tag slow

import { describe, expect, test } from 'vitest';
import { sort } from '../dist/index.js';
import { loadBuild } from '../fuzz/checks.js';
import { commandRows } from '../fuzz/command.js';
import { withSizes } from '../fuzz/sizes.js';
import { distinctVersion, generate } from '../support/workloads.js';

const build = await loadBuild(new URL('../dist/', import.meta.url));
const SMALL = { chunk: 1024, range: 4096, sortedAtOnce: 1, bucket: 500 };
const COUNT = 6000;
const distinct = generate(COUNT, distinctVersion);
const among = (...versions) => generate(COUNT, (random) => random.pick(versions));
const rowsOf = (versions, nameOf = () => 'a') => versions.map((version, row) => `${nameOf(row)}\t${version}\t${row}`);

/** The rows are the same from one store, from buckets in memory, and from buckets that are split and on disk. */
async function sortedEveryWay(args, rows) {
  const expected = await commandRows(build, args, rows);
  for (const flags of [[], ['-S', '20K']]) {
    expect(await withSizes(build, SMALL, () => commandRows(build, [...args, ...flags], rows))).toEqual(expected);
  }
  return expected;
}

describe.each([
  ['sorted', sort(distinct)],
  ['reversed', sort(distinct).reverse()],
  ['all equal', among('1.2.3', 'v1.2.3', '1.2.3+b')],
  ['all equal but for their names', among('a-1.2', 'b-1.2', 'c-1.2', '1.2')],
  ['skewed', distinct.map((version, row) => (row % 10 === 0 ? version : '0.0.0'))],
  ['alike in a long prefix', distinct.map((version) => `1.0.0-${'shared.'.repeat(12)}${version}`)],
  ['mostly invalid', among('main', 'main', '', '0.0.0', '0.0.0-0')],
  [
    'tied only once the last row has made them tags',
    [...among('1.0.0-RC1', '1.0.0-rc.1', '1.0.0-rc1', '1.0.0-rc10'), '1.0'],
  ],
])('rows that are %s', (_, versions) => {
  test.each(['', '-r', '-u', '-ru --invalid last', '--build --invalid last', '--prerelease fallback -n 4000'])(
    'sort %s',
    (flags) => sortedEveryWay(flags.split(' ').filter(Boolean), rowsOf(versions)),
  );

  test('keep ties in input order', async () => {
    const rows = rowsOf(versions);
    const expected = sort(rows, { scheme: 'auto', invalid: 'first', key: (row) => row.split('\t')[1] });
    expect(await sortedEveryWay([], rows)).toEqual(expected);
  });

  test('sort --by, with one package that fills many buckets', () =>
    sortedEveryWay(
      ['--by', 'name', '-r'],
      rowsOf(versions, (row) => `github.com/owner/${row % 3 === 0 ? row % 50 : 'large'}`),
    ));
});

test('keys that are empty, quoted, long or of several cells keep their order', () => {
  const names = ['', 'a', 'a\x01', 'ab', '"a""b"', '"a"', 'é', 'x'.repeat(300), `${'x'.repeat(300)}y`];
  const rows = distinct.map((version, row) => `${names[row % names.length]}\t${version}\t${names[row % 4]}`);
  return sortedEveryWay(['--by', 'name'], rows).then(() =>
    sortedEveryWay(['--by', 'name', '--by', 'note', '--bare'], rows),
  );
});

test.each([
  [99, 0, false],
  [100, 0, true],
  [200, 2, true],
  [199, 2, false],
])(
  '%i packages, %i of them not SemVer: whether it is a registry is judged over all buckets',
  async (count, others, isRegistry) => {
    const rows = Array.from({ length: count - 1 }, (_, i) =>
      rowsOf([...distinct.slice(0, 9), i < others ? '1.2' : '1.2.0'], () => `n${i}`),
    );
    // SemVer has -r1 before the release, and a tag has it after.
    const sorted = await sortedEveryWay(['--by', 'name'], [...rows.flat(), 'z\t1.0.0-r1\t', 'z\t1.0.0\t']);
    expect(sorted.at(-1)).toBe(isRegistry ? 'z\t1.0.0\t' : 'z\t1.0.0-r1\t');
  },
);
