// Several -k: the groups before the version, and the columns after it that break ties.

import { expect, test } from 'vitest';
import { compare, isValid } from '../dist/index.js';
import { tinySizes, withSizes } from '../fuzz/sizes.js';
import { Random } from '../support/random.js';
import { build, inProcess } from './support/in-process.js';

/** In ascending order. The cells of one list are equal. */
const CELLS = [
  [''],
  ...['1.9.0', '1.10.0', '2030-13-01', 'N/A', 'NULL', 'a"b', 'a"c', 'r9', 'r10', 'r10a'].map((text) => [text]),
  ...[`r${'9'.repeat(254)}`, `r1${'0'.repeat(254)}`, `r1${'0'.repeat(300)}`].map((text) => [text]),
  ['-1e30'],
  ['-10', '-1E1', '-010.0'],
  ['-9.5'],
  ['-9'],
  ['-0.001'],
  ['0', '-0', '+0.00', '.0', '0e5'],
  ['0.001', '1e-3', '.0010'],
  ['0.5'],
  ['9', '9.'],
  ['10', '0.1e+2'],
  ['10.01'],
  ['9007199254740992'],
  ['9007199254740993'],
  ['1e400'],
  ['1969-12-31T23:59:59Z'],
  ['2028-02-29'],
  ['2028-03-01', '2028-03-01T00:00', '2028-02-29 19:00:00-05', '2028-03-01 05:30:00 +0530 IST'],
  ['2028-03-01T00:00:00.000000001Z'],
  ['2028-03-01T00:00:00.25', '2028-03-01 00:00:00,250 UTC'],
  ['2028-03-01T02:00:01+02:00', '20280301T090001+0900', '2028-03-01T01:00:01+01:00[Europe/Paris]'],
  ['2028-02-29T23:00:00-02:00'],
];
const RANKS = new Map(CELLS.flatMap((equal, rank) => equal.map((cell) => [cell, rank])));
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const lineOf = (row) => row.map(quoted).join();
const HEADER = 'name,version,first,second,id';

function rowsOf(random, count) {
  const versions = random.list(random.pick([1, 3, 40]), () => `${random.below(3)}.${random.below(12)}.0`);
  const [firsts, names] = [random.list(4, () => random.pick([...RANKS.keys()])), random.pick([1, 3, 50])];
  const version = () => (random.chance(0.05) ? 'main' : random.pick(versions) + random.pick(['', '', '+b', '-rc.1']));
  const row = () => [`n${random.below(names)}`, version(), random.pick(firsts), random.pick([...RANKS.keys()])];
  return random.list(count, row).map((cells, id) => [...cells, `${id}`]);
}

const byName = ([a], [b]) => (a < b ? -1 : Number(a > b));
const byTies = (a, b) => RANKS.get(a[2]) - RANKS.get(b[2]) || RANKS.get(a[3]) - RANKS.get(b[3]);
const byVersion = (sign) => (a, b) =>
  isValid(a[1]) && isValid(b[1]) ? sign * compare(a[1], b[1]) : isValid(a[1]) - isValid(b[1]);
const isRepeat = (row, before) => before && row[0] === before[0] && isValid(row[1]) && !byVersion(1)(row, before);
const distinct = (rows) => rows.filter((row, i) => !isRepeat(row, rows[i - 1]));
const sorted = (rows, sign, tieSign) =>
  rows.toSorted((a, b) => byName(a, b) || byVersion(sign)(a, b) || tieSign * byTies(a, b));

function latest(rows, limit, thin = (own) => own) {
  return [...new Set(rows.map(([name]) => name))].flatMap((name) => {
    const own = sorted(rows, -1, -1).filter((row) => row[0] === name && isValid(row[1]));
    const releases = own.filter((row) => !row[1].includes('-'));
    return thin(releases.length > 0 ? releases : own).slice(0, limit);
  });
}

const KEYS = '--by name -k version -k first -k second';
const JOBS = {
  [`sort ${KEYS}`]: (rows) => sorted(rows, 1, 1),
  [`sort -r ${KEYS}`]: (rows) => sorted(rows, -1, -1),
  [`sort -u ${KEYS}`]: (rows) => distinct(sorted(rows, 1, -1)),
  [`sort -n 7 ${KEYS}`]: (rows) => sorted(rows, 1, 1).slice(0, 7),
  'sort -k1,1 -k2,2V -k3,3nr -k4,4r': (rows) => sorted(rows, 1, -1),
  'sort -k1,1 -k2,2Vr -k3,3 -k4,4g': (rows) => sorted(rows, -1, 1),
  'sort -k version -k first -k second': (rows) => rows.toSorted((a, b) => byVersion(1)(a, b) || byTies(a, b)),
  [`latest --scheme semver ${KEYS}`]: (rows) => latest(rows, 1),
  [`latest --scheme semver -n 3 ${KEYS}`]: (rows) => latest(rows, 3),
  [`latest --scheme semver -n 3 -u ${KEYS}`]: (rows) => latest(rows, 3, distinct),
};

test.each(Object.keys(JOBS))(
  '%s is a plain comparison of rows, in one store or in buckets',
  { tags: ['slow'] },
  async (job) => {
    const [ask, random] = [inProcess(), new Random(job.length)];
    for (let round = 0; round < 6; round++) {
      const rows = rowsOf(random, 500);
      const flags = `${job} ${round % 2 === 0 ? '' : '-S 20K'} --parallel ${round === 5 ? 2 : 1}`;
      const sizes = round % 2 === 0 ? {} : tinySizes(random);
      const result = await withSizes(build, sizes, () => ask(flags, [HEADER, ...rows.map(lineOf)]));
      expect(result.rows).toEqual([HEADER, ...JOBS[job](rows).map(lineOf)]);
    }
  },
);

test('numbers go by value and dates by time, and both are above other text', async () => {
  const cells = new Random(1).shuffle([...RANKS.keys()]);
  const { rows } = await inProcess()('-k version -k cell', [
    'version,cell',
    ...cells.map((cell) => lineOf(['1', cell])),
  ]);
  const expected = cells.toSorted((a, b) => RANKS.get(a) - RANKS.get(b));
  expect(rows.slice(1)).toEqual(expected.map((cell) => lineOf(['1', cell])));
});

// biome-ignore format: one case a line
test.each([
  ['latest -k version -k build', 'version,build v1.0.0,10 1.0.0,9 1.0.0+a,8', 'version,build v1.0.0,10'],
  ['latest -k version -k build --bare', 'version,build 1.0.0+a,9 1.0.0+b,10', '1.0.0+b'],
  ['latest -k version -k build --by-major', 'version,build 1.0,1 2.0,2 1.0,3 2.0,1', 'version,build 1.0,3 2.0,2'],
  ['latest -k v -k a.b.c', '{"v":"1.0","a":{"b":{"c":9}}} {"v":"1.0","a":{"b":{"c":10}}} {"v":"1.0"}', '{"v":"1.0","a":{"b":{"c":10}}}'],
  ['latest -k purl -k n --by name', 'purl,n pkg:npm/a@1.0.0,2 pkg:npm/a@1.0.0,11 pkg:npm/a@1.0.0,3', 'purl,n pkg:npm/a@1.0.0,11'],
  ['sort -k file -k file2 --extract .-(.*)\\.zip', 'file,file2 b-1.0.zip,b a-1.0.zip,a', 'file,file2 a-1.0.zip,a b-1.0.zip,b'],
  ['sort -u -k version -k name', 'b==1.0 a==1.0 b==1.0', 'b==1.0 a==1.0'],
  ['key -k v -k v --fields major', 'v 1.0.0', 'v\tmajor 1.0.0\t1'],
])('%s', async (args, input, expected) => {
  expect(await inProcess()(args, input.split(' '))).toEqual({ status: 0, rows: expected.split(' '), notes: '' });
});

test.each([
  ['1.0,9 1.0,10 1.1,1', 0],
  ['1.0,10 1.0,9 1.1,1', 1],
])('sort -c on %s exits with %d', async (rows, status) => {
  expect(await inProcess()('-c -k version -k build', ['version,build', ...rows.split(' ')])).toMatchObject({ status });
});

test.each([
  ['key -k version -k build', 'key takes only one -k'],
  ['latest --invert -k version -k build', '--invert lists no row for a tie'],
  ['-k version -k biuld', 'did you mean build?'],
  ['-k1,1V -k2,2V', 'only one -k can have a V'],
  ['-V -k1,1 -k2,2', 'mark the version'],
  ['-k1,1n -k2,2V', 'groups ascend by their bytes'],
  ['-k1,1n -k2,2', 'a version is no number'],
  ['latest -k1,1 -k2,2r', 'only sort can reverse'],
])('%s is refused', async (args, message) => {
  const notes = expect.stringContaining(message);
  expect(await inProcess()(args, ['version,build', '1.0,1'])).toEqual({ status: 2, rows: [], notes });
});
