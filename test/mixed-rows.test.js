// Files in which each row names its ecosystem.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare, isValid, latest, sort, sortKey } from '../dist/index.js';
import { versionText } from '../fuzz/inputs.js';
import { withSizes } from '../fuzz/sizes.js';
import { randoms } from './support/arbitraries.js';
import { build, inProcess } from './support/in-process.js';
import { folderWith, lines, versort } from './support/processes.js';

const SCHEME_OF = {
  npm: 'npm',
  PyPI: 'pep440',
  Go: 'go',
  'Debian:12': 'debian',
  Maven: 'maven',
  NuGet: 'nuget',
  Packagist: 'composer',
  Snakes: 'auto',
};
const HEADER = 'ecosystem\tname\tversion\tnumber';

/** Rows whose texts are shared among the ecosystems, so that one text is read in several ways. */
function mixedRows(random) {
  const schemes = Object.values(SCHEME_OF).filter((scheme) => scheme !== 'auto');
  const pool = random.list(120, () => versionText(random, random.pick(schemes)).replace(/[^!#-~]/g, '') || '0');
  return random.list(1 + random.below(1500), () => ({
    ecosystem: random.pick(Object.keys(SCHEME_OF)),
    name: `n${random.below(4)}`,
    version: random.pick(pool),
    number: `${random.below(1e6)}`.padEnd(300, '.'),
  }));
}

const textOf = (row) => Object.values(row).join('\t');
const optionsOf = ([{ ecosystem }], more) => ({ scheme: SCHEME_OF[ecosystem], key: (row) => row.version, ...more });

function packagesOf(rows) {
  const packages = new Map();
  for (const row of rows)
    packages.set(`${row.name} ${row.ecosystem}`, [...(packages.get(`${row.name} ${row.ecosystem}`) ?? []), row]);
  return [...packages.values()];
}

test('sort and latest give each package what its own scheme does, in memory and in buckets', { tags: ['slow'] }, () => {
  const ask = inProcess();
  const property = fc.asyncProperty(randoms, async (random) => {
    const rows = mixedRows(random);
    const packages = packagesOf(rows);
    const sizes = random.chance(0.5) ? { sortedAtOnce: 1, bucket: random.pick([1000, 20_000]), range: 1 << 16 } : {};
    const run = async (args) => {
      const {
        rows: printed,
        notes,
        status,
      } = await withSizes(build, sizes, () =>
        ask(`${args} --by name -S ${random.pick(['1K', '1G'])}`, [HEADER, ...rows.map(textOf)]),
      );
      expect(status, notes).not.toBe(2);
      return { printed: printed.slice(1), status };
    };

    const { printed } = await run('sort');
    for (const own of packages) {
      const start = printed.indexOf(textOf(sort(own, optionsOf(own, { invalid: 'first' }))[0]));
      expect(printed.slice(start, start + own.length)).toEqual(
        sort(own, optionsOf(own, { invalid: 'first' })).map(textOf),
      );
    }
    expect([printed.length, versort('sort -c --by name', lines(HEADER, ...printed)).status]).toEqual([rows.length, 0]);
    expect((await run('sort -n 7')).printed).toEqual(printed.slice(0, 7));

    const winners = (await run('latest')).printed.map((row) => row.split('\t'));
    const expected = packages.flatMap((own) => latest(own, optionsOf(own, { invalid: 'skip' })) ?? []);
    expect(winners.map((cells) => cells.slice(0, 2))).toEqual(expected.map(({ ecosystem, name }) => [ecosystem, name]));
    for (const [i, { ecosystem, version }] of expected.entries()) {
      if (SCHEME_OF[ecosystem] === 'auto') expect(winners[i][2]).toBe(version);
      else expect(compare(winners[i][2], version, ecosystem)).toBe(0);
    }
  });
  return fc.assert(property, { numRuns: 25 });
});

test('check, key and outdated read each row under its own scheme', { tags: ['slow'] }, () => {
  const ask = inProcess();
  const property = fc.asyncProperty(randoms, async (random) => {
    const rows = mixedRows(random).filter(({ ecosystem }) => ecosystem !== 'Snakes');
    const input = [HEADER, ...rows.map(textOf)];
    const isRead = ({ version, ecosystem }) => isValid(version, ecosystem);
    const reported = (await ask('check', input)).rows.map((line) => Number(/:(\d+):\d+: /.exec(line)[1]) - 2);
    expect(reported).toEqual([...rows.keys()].filter((i) => !isRead(rows[i])));
    const keys = (await ask('key --scheme-from ecosystem', input)).rows.slice(1).map((line) => line.split('\t')[4]);
    expect(keys).toEqual(rows.map((row) => (isRead(row) ? sortKey(row.version, row.ecosystem) : '')));

    const outdated = async (some, flags) => {
      const file = [HEADER, ...some.map(textOf)];
      return (await ask(`outdated ${flags} --from ${folderWith({ from: lines(...file) })}/from`, file)).rows.slice(1);
    };
    const together = await outdated(rows, '');
    const ecosystem = random.pick(Object.keys(SCHEME_OF));
    const own = rows.filter((row) => row.ecosystem === ecosystem);
    expect(together.filter((line) => line.startsWith(ecosystem))).toEqual(await outdated(own, ''));
  });
  return fc.assert(property, { numRuns: 10 });
});

describe('the ecosystem', () => {
  const ROWS = ['1.0', '1.1b'].map((version) => `a,${version}`);

  test.each([
    ['a column of that name', '', ['Ecosystem,name,version', ...ROWS.map((row) => `pypi,${row}`)]],
    ['the column of --scheme-from', '--scheme-from kind', ['kind,name,version', ...ROWS.map((row) => `pep440,${row}`)]],
    ['a column of package URLs', '', ['purl,name,version', ...ROWS.map((row) => `pkg:pypi/a@0,${row}`)]],
    ['such a column alone', '', ['host,purl', 'x,pkg:pypi/A@1.0', 'y,pkg:pypi/a@1.1b']],
    [
      'a field of JSON',
      '',
      ['1.0', '1.1b'].map((version) => JSON.stringify({ ecosystem: 'PyPI', name: 'a', version })),
    ],
    [
      'a nested field',
      '--scheme-from of.kind',
      ['1.0', '1.1b'].map((version) => JSON.stringify({ of: { kind: 'PyPI' }, name: 'a', version })),
    ],
    ['an aligned table', '', ['ECOSYSTEM  NAME  VERSION', 'PyPI       a     1.0', 'PyPI       a     1.1b']],
  ])('is found in %s', async (_, flags, rows) => {
    expect(await inProcess()(`latest --by name --bare ${flags}`, rows)).toEqual({
      status: 0,
      rows: ['1.0'],
      notes: '',
    });
  });

  test('is one under all its spellings, and each release of a distribution is another', async () => {
    const rows = ['ecosystem,name,version', 'PyPI,a,1', 'pypi,a,2', 'Debian:11,a,3', 'Debian:12,a,4', 'Ubuntu:12,a,5'];
    expect((await inProcess()('latest --by name --bare', rows)).rows).toEqual(['2', '3', '4', '5']);
  });

  test('parts the packages even under --scheme, and with no --by', async () => {
    const [ask, rows] = [inProcess(), ['ecosystem,name,version', 'PyPI,a,1.0.0', 'npm,a,2.0.0']];
    expect((await ask('latest --by name --scheme semver', rows)).rows).toEqual(rows);
    expect((await ask('latest', rows)).rows).toEqual(rows);
    expect((await ask('latest --scheme semver --bare', rows)).rows).toEqual(['2.0.0']);
  });

  test('gets one note if it is unknown, and none if the cell is empty', async () => {
    const ask = inProcess();
    const { rows, notes } = await ask('latest --by name --bare', [
      'ecosystem,name,version',
      'Snakes,a,1.9',
      'Snakes,a,1.10',
      'opam,b,2',
    ]);
    expect([rows, notes]).toEqual([
      ['1.10', '2'],
      'versort: no scheme is known for the ecosystems "Snakes" and "opam", whose rows were read under auto\n',
    ]);
    expect((await ask('latest --by name', ['ecosystem,name,version', ',a,1.9'])).notes).toBe('');
  });

  test.each([
    ['--scheme-from kind', 'there is no column "kind"'],
    ['--scheme-from name --scheme npm', 'not both'],
  ])('%s is refused', async (flags, message) => {
    expect(await inProcess()(`latest ${flags}`, ['name,version', 'a,1'])).toMatchObject({
      status: 2,
      notes: expect.stringContaining(message),
    });
  });

  test('does not change the keys that a file had, unless it is asked to', async () => {
    const { rows, notes } = await inProcess()('key', ['ecosystem,version', 'PyPI,1.0.0']);
    expect([rows[1], notes]).toEqual(['PyPI,1.0.0,a100r,false', expect.stringContaining('--scheme-from')]);
  });

  test('divides release lines, with their epochs', async () => {
    const rows = ['ecosystem,version', 'deb,1:1.0-1', 'deb,1:1.2~a-1', 'deb,1.5-1', 'npm,1.0.0'];
    expect((await inProcess()('latest --by-major --bare', rows)).rows).toEqual(['1:1.0-1', '1.5-1', '1.0.0']);
  });
});

describe('--invert', () => {
  test('never lists a package because of another, even with nothing but their URLs', async () => {
    const urls = ['pkg:maven/g/a@1.0', 'pkg:maven/h/a@2.0', 'pkg:npm/a@3.0.0', 'pkg:maven/g/a@1.1'];
    const ask = inProcess();
    expect((await ask('latest --invert', urls)).rows).toEqual([urls[0]]);
    expect((await ask('latest --invert', ['host,purl', ...urls.map((url) => `x,${url}`)])).rows).toEqual([
      'host,purl',
      `x,${urls[0]}`,
    ]);
    expect((await ask('latest --invert --bare', ['name,purl', ...urls.map((url) => `a,${url}`)])).rows).toEqual([
      '1.0',
    ]);
  });

  test('does not take a date for the latest', async () => {
    const rows = ['ecosystem,name,version', ...['3.1', '20040616', '3.2'].map((version) => `Maven,a,${version}`)];
    expect((await inProcess()('latest --invert --bare', rows)).rows).toEqual(['3.1']);
  });

  test('keeps to a --range', async () => {
    const rows = ['ecosystem,name,version', ...['1.0', '1.1', '2.0'].map((version) => `PyPI,a,${version}`)];
    expect((await inProcess()('latest --invert --bare --range ^1', rows)).rows).toEqual(['1.0']);
  });
});

describe('a join', () => {
  const FROM = ['ecosystem,name,version', 'PyPI,a,1.0', 'npm,a,2.0.0', 'npm,b,3.0.0'];
  const ask = (command, from, rows) =>
    versort(`${command} --from from`, lines(...rows), { cwd: folderWith({ from: lines(...from) }) });

  test('keeps to the ecosystem that both files name', () => {
    const { stdout, stderr } = ask('resolve', FROM, ['ecosystem,name,range', 'pypi,A,*', 'npm,a,*', 'Go,a,*']);
    expect(stdout).toBe(lines('ecosystem,name,range,resolved', 'pypi,A,*,1.0', 'npm,a,*,2.0.0', 'Go,a,*,'));
    expect(stderr).toContain('1 row with an unknown name');
  });

  test('does not choose among ecosystems for a row that names none', () => {
    const { stdout, stderr } = ask('resolve', FROM, ['name,range', 'a,*', 'b,*']);
    expect(stdout).toBe(lines('name,range,resolved', 'a,*,', 'b,*,3.0.0'));
    expect(stderr).toContain('1 row with a name that several ecosystems have');
  });

  test("prefers the releases of a row's own ecosystem to those of a wider one", () => {
    const from = ['ecosystem,name,version', 'Debian,a,2.0-1', 'Debian:12,a,1.0-1'];
    expect(ask('resolve', from, ['ecosystem,name,range', 'Debian:12,a,*'])).toEqual({
      status: 0,
      stdout: lines('ecosystem,name,range,resolved', 'Debian:12,a,*,1.0-1'),
      stderr: '',
    });
  });

  test('takes release 3.1 of a distribution for 3.1.4, but not for 3.18', () => {
    const from = ['ecosystem,name,version', 'Alpine:v3.1.4,a,1.0-r0', 'Alpine:v3.18,a,2.0-r0'];
    const { stdout } = ask('match', from, ['ecosystem,name,range', 'Alpine:v3.1,a,*']);
    expect(stdout).toBe(lines('ecosystem,name,range,matched', 'Alpine:v3.1,a,*,1.0-r0'));
  });

  test('reads releases that name no ecosystem under that of each row that asks', () => {
    const from = ['name,version', 'My_A,1.1b', 'My_A,1.0', 'b,1:1.0-1', 'b,2.0-1'];
    expect(ask('resolve', from, ['ecosystem,name,range', 'PyPI,my-a,>=1', 'deb,b,*'])).toEqual({
      status: 0,
      stdout: lines('ecosystem,name,range,resolved', 'PyPI,my-a,>=1,1.0', 'deb,b,*,1:1.0-1'),
      stderr: '',
    });
  });

  test('takes a reply for rows of its ecosystem', () => {
    expect(ask('outdated', FROM, ['a==0.9']).stdout).toBe(lines('a==0.9\t1.0\t1\tmajor'));
  });

  test('gives each of two replies its own grammar', () => {
    const cwd = folderWith({
      npm: JSON.stringify({ name: 'a', 'dist-tags': {}, versions: ['1.0.0', '1.1.0'] }),
      crates: lines(...['1.0.0', '1.1.0'].map((vers) => JSON.stringify({ name: 'b', vers, cksum: '0' }))),
    });
    expect(versort('resolve --from crates --from npm', lines('name,range', 'a,1.0.0', 'b,1.0.0'), { cwd })).toEqual({
      status: 0,
      stdout: lines('name,range,resolved', 'a,1.0.0,1.0.0', 'b,1.0.0,1.1.0'),
      stderr: '',
    });
  });
});

describe('a line with a name and a version stays whole for the flags that look into it', () => {
  const FROZEN = ['a==1.0', 'b==1.0', 'a==1.1'];

  test.each([
    ['sort -u', FROZEN],
    ['latest --by-prefix', ['a==1.1', 'b==1.0']],
    ['sort --include ^a', ['a==1.0', 'a==1.1']],
    ['latest --extract b==(.*)', ['b==1.0']],
  ])('%s gives %j', async (args, expected) => expect((await inProcess()(args, FROZEN)).rows).toEqual(expected));
});
