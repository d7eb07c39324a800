// Questions whose cost must follow what is asked: many names, many rows of each group, and a few rows against many.

import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { latest, sort } from '../dist/pure.js';
import { withSizes } from '../fuzz/sizes.js';
import { profileCommand } from '../support/command.js';
import { Random } from '../support/random.js';
import { cratesLike } from '../support/workloads.js';
import { build, inFolder, inProcess } from './support/in-process.js';
import { folderWith, lines, versort } from './support/processes.js';

const numbered = (count, rowOf) => Array.from({ length: count }, (_, i) => rowOf(i));

test('a row with no version opens no release line', async () => {
  const rows = ['ecosystem\tname\tversion', 'PyPI\ta\tmain', 'PyPI\ta\t1.0', 'PyPI\ta\t0.7'];
  expect((await inProcess()('latest --by name --by-major', rows)).rows).toEqual([rows[0], ...rows.slice(2)]);
});

test('nor is its package said to have only withdrawn rows', async () => {
  const rows = ['name,version,yanked', 'a,1.3,true', 'b,2.2,false', 'a,main,false'];
  expect(await inProcess()('latest --by name --by-prefix', rows)).toMatchObject({
    rows: [rows[0], rows[2]],
    notes: '',
  });
});

test.each([
  [
    'a cell that repeats a package URL stands for its name',
    '--by ref',
    'ref,purl',
    ['pkg:npm/a@9.0.0,pkg:npm/a@9.0.0', 'pkg:npm/a@7.0.0,pkg:npm/a@7.0.0'],
    [0],
  ],
  [
    "Maven's own numbers make a release line",
    '--by name --by-minor',
    'ecosystem,name,version',
    ['maven,a,release-2.1.1+', 'maven,a,2.1'],
    [0, 1],
  ],
  [
    'white space is no part of a name',
    '--invert',
    'purl,size',
    ['pkg:docker/a@core-1.1.1%09,1', 'pkg:docker/a@core-0.1.1,1'],
    [1],
  ],
])('%s', async (_, flags, header, rows, expected) => {
  expect((await inProcess()(`latest ${flags}`, [header, ...rows])).rows).toEqual([
    header,
    ...expected.map((row) => rows[row]),
  ]);
});

test('a name that is not UTF-8 keeps its bytes beside a package URL', async () => {
  const [installed, advisories] = [
    'name,version,purl\ncaf\xe9,1.0.0,pkg:npm/caf%C3%A9@1.0.0\n',
    'name,range\ncaf\xe9,^1\n',
  ].map((text) => Buffer.from(text, 'latin1'));
  expect((await inFolder({ installed, advisories })('match advisories --from installed --exit-code')).status).toBe(1);
});

test.each([
  ['{"purl":"pkg:npm/a"}', 'null or missing'],
  ['{"version":"","purl":"pkg:rpm/redhat/a"}', 'empty'],
])('the version of %s is %s', async (row, word) => {
  expect((await inProcess()('latest', [row])).notes).toContain(`the first is ${word}`);
});

test('a doubled quote in a range is one quote', async () => {
  const ask = inFolder({ ranges: 'name,range\na,"^1 ""x"" y"\n', releases: 'name,version\na,1.0.0\n' });
  for (const job of ['resolve --from releases', 'key --ranges'])
    expect((await ask(`${job} --invalid error ranges`)).messages).toContain(String.raw`found "\"x\""`);
});

test.each([2, 300, 1500])('the newest %i rows are found in any order', async (limit) => {
  const random = new Random(limit);
  const versions = numbered(30_000, () => `${random.below(3)}.${random.below(40)}.${random.below(40)}`);
  const newest = sort(versions, { descending: true });
  for (const rows of [versions, newest, [...newest].reverse()]) {
    const ask = (flags) => withSizes(build, { chunk: 4096 }, () => inProcess()(`latest -n ${limit} ${flags}`, rows));
    expect((await ask('')).rows).toEqual(newest.slice(0, limit));
    expect((await ask('-u')).rows).toEqual([...new Set(newest)].slice(0, limit));
  }
});

describe('among thousands of names', () => {
  const crowd = numbered(5000, (i) => `p${i}x@${3 + (i % 5)}.${i % 7}.0`);
  const extensions = ['kit-a', 'KIT_b', 'kit/c'].map((name) => `${name}@9.0.0`);

  test.each([
    ['the longest of the highest is chosen', [], 'p4969x@7.6.0'],
    ['a name that three extend is the main product', ['kit@1.0.0', ...extensions], 'kit@1.0.0'],
    ['two such names are none', ['kit@1.0.0', ...extensions, 'p1x-a@1.0', 'p1x-b@1.0', 'p1x-c@1.0'], 'kit/c@9.0.0'],
    ['a tie goes to the tag with no suffix', ['long-name@7.6.0-final', 'z@7.6.0'], 'p4969x@7.6.0'],
    ['and before that to the higher build', ['a@7.6.0+2', 'long-name@7.6.0+1'], 'a@7.6.0+2'],
  ])('%s', async (_, others, expected) => {
    const rows = new Random(1).shuffle([...crowd, ...others]);
    expect((await inProcess()('latest', rows)).rows).toEqual([expected]);
    expect(latest(rows, 'auto')).toBe(expected);
  });
});

test('an image is the same in any case, and in any batch', async () => {
  const filler = numbered(300, (i) => `0.0.${i}\tsha256:f${i}`);
  const older = ['1.0.0\tSHA256:AB', '1.1.0\tab', '1.1.1\tÉtiquette', '1.2.0\t<none>'];
  const rows = ['version\tdigest', ...older, ...filler, '2.0.0\tsha256:ab', '2.0.0\tétiquette'];
  const { rows: listed } = await withSizes(build, { chunk: 1000 }, () => inProcess()('latest --invert', rows));
  expect(listed).toEqual([rows[0], '1.2.0\t<none>', ...filler]);
});

describe('a join that keeps only the releases which are asked about', () => {
  const { names, versions } = cratesLike(20_000);
  const all = names.map((name, row) => [row % 3 ? name : name.toUpperCase(), row % 97 ? versions[row] : 'main']);
  const asked = [...all.filter((_, row) => row % 400 === 1), ['no-such-name', '1.0.0']];
  const table = (header, rows) => lines(header, ...rows.map((cells) => cells.join('\t')));
  const files = {
    releases: table(
      'name\tversion\tyanked',
      all.map((cells, row) => [...cells, row % 11 === 0]),
    ),
    installed: table('name\tversion', asked),
    mixed: table(
      'ecosystem\tname\tversion',
      asked.map((cells, i) => [['npm', 'PyPI', 'odd'][i % 3], ...cells]),
    ),
    ranges: table(
      'name\trange',
      asked.map(([name, version]) => [name, `^${version}`]),
    ),
  };

  test.each(['outdated installed', 'outdated --alike installed', 'outdated mixed', 'resolve ranges', 'match ranges'])(
    'says what it would with all of them: %s',
    async (job) => {
      const ask = () => inFolder(files)(`${job} --from releases --parallel 1`);
      // Releases that take no more than one range are always kept whole.
      const whole = await ask();
      expect(whole.output.split('\n').length).toBeGreaterThan(10);
      expect(await withSizes(build, { chunk: 4096, range: 4096 }, ask)).toEqual(whole);
    },
  );

  test('may read its rows from a pipe', () => {
    const folder = folderWith({ ...files, large: files.releases + 'filler\t1.0.0\tfalse\n'.repeat(150_000) });
    const ask = (from) => versort(['outdated', '--from', join(folder, from)], files.installed).stdout;
    expect(ask('large')).toBe(ask('releases'));
    expect(ask('large').split('\n').length).toBeGreaterThan(10);
  });
});

describe('memory', { tags: ['slow'] }, () => {
  const peakOf = (files, job) => {
    const folder = folderWith(files);
    const args = job.split(' ').map((word) => (word in files ? join(folder, word) : word));
    return profileCommand(args, join(folder, 'output'), folder).peakMegabytes;
  };

  test('of a join does not grow with the releases that are not asked about', () => {
    const block = numbered(100_000, (i) => `p${i % 1000}\t1.${i % 97}.${i % 89}\n`).join('');
    const files = { one: 'name\tversion\np1\t1.0.0\n', all: `name\tversion\n${block.repeat(90)}` };
    expect(peakOf(files, 'outdated one --from all')).toBeLessThan(300);
  });

  test.each(['outdated', 'outdated --alike'])(
    'of %s does not grow with the distinct versions that stream by',
    (job) => {
      const rows = `name\tversion\n${numbered(3_000_000, (i) => `a\t${i}.1.1-w${i.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}\n`).join('')}`;
      const peak = peakOf({ rows, releases: 'name\tversion\na\t1.0.0\n' }, `${job} rows --from releases --parallel 1`);
      expect(peak).toBeLessThan(1000);
    },
  );

  test.each(['1.0.', '1.', 'r'])('of a join is small for 1,000 ecosystems with versions such as %s7', (start) => {
    const rows = lines('ecosystem\tname\tversion', ...numbered(1000, (i) => `e${i}\ta\t${start}${i}`));
    expect(peakOf({ rows }, 'outdated rows --from rows')).toBeLessThan(200);
  });
});
