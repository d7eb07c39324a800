// Ecosystems as schemes: their aliases, their ranges, what their tools choose, and their rules for names.

import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { inProcess } from './support/in-process.js';
import { folderWith, lines, versort } from './support/processes.js';

const { parse, Range, VersionCatalog, VersionColumn } = wasm;

test.each([
  ['pep440', 'PyPI', 'pypi', 'PEP440', 'Echo:PyPI'],
  ['cran', 'CRAN', 'Bioconductor'],
  ['pacman', 'alpm', 'Arch'],
  ['pub', 'Pub'],
  ['hex', 'Hex'],
  ['hackage', 'Hackage', 'GHC'],
  ['cargo', 'crates.io', 'Cargo'],
  ['go', 'Go', 'golang'],
  ['debian', 'deb', 'Debian:12', 'Ubuntu:22.04:LTS'],
  ['rubygems', 'gem', 'RubyGems'],
  ['composer', 'Packagist'],
  ['nuget', 'NuGet'],
  ['maven', 'Maven:https://example.com/repository'],
  ['apk', 'Alpine:v3.18', 'Wolfi', 'BellSoft Hardened Containers:23', 'Root:Alpine:3.18'],
  ['rpm', 'Rocky Linux:9', 'Red Hat', 'AlmaLinux:8'],
])('%s goes by the names that OSV and package URLs have for it', (scheme, ...aliases) => {
  for (const alias of aliases) {
    const column = VersionColumn.from(['1.0.0'], alias);
    const made = [parse('1.0.0', alias), new Range('*', { scheme: alias }), column, VersionCatalog.from([], [], alias)];
    expect(made.map((each) => each.scheme)).toEqual(Array(4).fill(scheme));
    expect(column.max({ scheme: alias })).toBe(0);
    expect(pure.sort(['1.0.0'], alias)).toEqual(['1.0.0']);
  }
  expect(versort(['explain', '1.0.0', '--scheme', aliases[0]]).stdout).toContain(`scheme     ${scheme}\n`);
});

// biome-ignore format: one case a line
const RANGES = [
  ['cargo', '1.2.3', ['1.2.3', '1.9.0'], ['1.2.2', '2.0.0', '1.3.0-a']],
  ['cargo', '0.2', ['0.2.9'], ['0.3.0']],
  ['cargo', '1.2.*', ['1.2.9'], ['1.3.0']],
  ['cargo', '=1.2.3', ['1.2.3'], ['1.2.4']],
  ['cargo', '1.2, <1.5', ['1.4.0'], ['1.5.0']],
  ['cargo', '^1.2, >=1.2.0-a', ['1.2.0-b', '1.3.0'], ['1.3.0-a']],
  ['cargo', '~1.2, >=1.2.3-a', ['1.2.3'], ['1.2.3-b']],
  ['cargo', '1.0.0 - 1.2.0 || >=3.0.0 <4', ['1.2.0', '3.1.0'], ['1.2.1', '4.0.0']],
  ['cargo', '[1.0, 1.2]', ['1.2.0', '1.1.0-a'], ['1.2.1']],
  ['composer', '~4.2', ['4.2.0-beta1', '4.8.3'], ['4.1.9', '5.0.0-dev']],
  ['composer', '~4.2.1', ['4.2.9'], ['4.3.0']],
  ['composer', '^0.3 | ^1.0@beta', ['0.3.9', '1.9', '1.x-dev'], ['0.4', '2.0-alpha']],
  ['composer', '1.2', ['1.2.0.0'], ['1.2.1', '1.2-p1']],
  ['composer', '1.0 - 2.1', ['1.0', '2.1.9'], ['2.2']],
  ['composer', '>=1.0,<1.5 !=1.2', ['1.0-dev', '1.4.9'], ['1.2', '1.5-RC1']],
  ['composer', '~> 1.2', ['1.2.9'], ['1.3']],
  ['composer', '>=1.x', ['1.0', '3'], ['0.9']],
  ['nuget', '1.0', ['1.0.0.0', '9', '2.0-beta'], ['0.9', '1.0-rc']],
  ['nuget', '6.*', ['6.0', '6.9.1.1'], ['7.0', '6.1-a']],
  ['nuget', '1.1.*-*', ['1.1.0-a', '1.1.3'], ['1.2-a']],
  ['nuget', '*-*', ['0-0', '3'], []],
  ['nuget', '1.2.0-*', ['1.2.0-0', '1.2.0-z', '1.2.0'], ['1.2.1-a', '1.2.0.1']],
  ['nuget', '1.2.0-rc.*', ['1.2.0-RC.2', '1.2.0-rc.x', '1.2.0'], ['1.2.0-rc', '1.2.0-rc2', '1.2.0-s']],
  ['nuget', '1.2.0-rc*', ['1.2.0-rc', '1.2.0-rc2', '1.2.0-rc.1'], ['1.2.0-rb', '1.2.0-rd']],
  ['nuget', '[1.*, 2.0)', ['1.0', '1.9'], ['2.0']],
  ['nuget', '^1.2 || >=3.0.0.1 <4', ['1.9', '3.0.0.1'], ['2.0', '3.0']],
  ['go', 'v1.2', ['v1.2.9'], ['v1.3.0']],
  ['npm', '1.2.3', ['1.2.3'], ['1.2.4']],
  ['cran', '(>= 7.3-50)', ['7.3.50', '7.4'], ['7.3-9']],
  ['cran', '^1.2', ['1.2', '1.9-1'], ['2.0', '1.1-9']],
  ['pacman', '>=1.2, <1:0', ['1.2-1', '1.2.a-1', '9-1'], ['1.2rc1-1', '1:0-1']],
  ['pacman', '=1.2', ['1.2-1', '1.2-9'], ['1.2.0-1']],
  ['pub', '^1.2.3', ['1.2.3+1', '1.9.0-a'], ['1.2.3-a', '2.0.0-a']],
  ['pub', '^0.0.3', ['0.0.9'], ['0.1.0']],
  ['pub', '>=1.0.0 <2.0.0', ['1.0.0', '1.5.0-a'], ['2.0.0-a', '2.0.0']],
  ['pub', '>= 2.0.0-a <2.0.0', ['2.0.0-b'], ['2.0.0']],
  ['pub', '>=12.0.0-a <2.0.0 || <2.0.0+1', ['2.0.0-b', '2.0.0'], ['2.0.0+1']],
  ['pub', '>=1.0.0<2.0.0', ['1.5.0'], ['2.0.0-a']],
  ['pub', '<=1.0.0', ['1.0.0'], ['1.0.0+1']],
  ['pub', 'any', ['0.0.0-0', '3.0.0'], []],
  ['pub', '[1,2)', ['1.0.0', '2.0.0-a'], ['2.0.0']],
  ['pub', '~1.2', ['1.2.9+1'], ['1.3.0']],
  ['hex', '~> 2.1', ['2.1.0', '2.9.0-dev'], ['2.0.9', '3.0.0-a']],
  ['hex', '~> 2.1.3-dev', ['2.1.3-dev', '2.1.9'], ['2.2.0']],
  ['hex', '> 5.0.0 and != 5.1.0 or == 3.0.0', ['3.0.0', '5.2.0'], ['5.0.0', '5.1.0']],
  ['hex', '^1.2', ['1.9.0'], ['2.0.0']],
  ['hackage', '^>= 1.2.3', ['1.2.3', '1.2.9.1'], ['1.2', '1.3']],
  ['hackage', '== 1.2.* || == { 2, 3.0 }', ['1.2', '1.2.0.1', '2', '3.0'], ['1.3', '2.0', '3']],
  ['hackage', '>=1 && (<2 || >3) && <4', ['1', '3.0'], ['2', '3', '4']],
  ['hackage', '(1.0,2.0)', ['1.0.0', '2'], ['1.0', '2.0']],
];

test.each(RANGES)('under %s, %j holds %j and not %j', (scheme, text, inside, outside) => {
  const all = [...inside, ...outside];
  expect(all.filter((version) => new Range(text, scheme).has(version))).toEqual(inside);
  expect(Array.from(VersionColumn.from(all, scheme).filter(text), (row) => all[row])).toEqual(inside);
});

function resolve(scheme, versions, range, options) {
  const names = versions.map(() => 'a');
  return versions[VersionCatalog.from(names, versions, { scheme, ...options }).resolve(['a'], [range])[0]];
}

const STAGED = ['1.0.0', '1.1.0-alpha1', '1.0.5-beta1', '1.x-dev'];

// biome-ignore format: one case a line
test.each([
  ['composer', STAGED, '^1.0', '1.0.0'],
  ['composer', STAGED, '^1.0@beta', '1.0.5-beta1'],
  ['composer', STAGED, '>=1.0.0-alpha1', '1.1.0-alpha1'],
  ['composer', STAGED, '^1.0@dev', '1.x-dev'],
  ['composer', STAGED, '^1.0.1', undefined],
  ['composer', ['1.0.0-beta1', '1.0.0-p1'], '^1.0@beta', '1.0.0-p1'],
  ['nuget', ['1.0', '1.5', '2.0-rc'], '1.0', '1.5'],
  ['nuget', ['1.0', '1.5', '2.0-rc'], '[1.0,3.0)', '1.5'],
  ['nuget', ['1.0', '1.5', '2.0-rc'], '1.0-a', '2.0-rc'],
  ['rubygems', ['5.1.3', '5.2.0.beta1'], '>= 5.1', '5.1.3'],
  ['rubygems', ['5.1.3', '5.2.0.beta1'], '> 5.1.3', undefined],
  ['rubygems', ['5.1.3', '5.2.0.beta1'], '>= 5.1.a', '5.2.0.beta1'],
  ['hex', ['1.0.0', '1.1.0-rc.1'], '~> 1.0 and < 2.0.0', '1.0.0'],
  ['hex', ['1.0.0', '1.1.0-rc.1'], '~> 1.0-rc', '1.1.0-rc.1'],
  ['pub', ['1.0.0', '1.0.0+2', '1.1.0-dev'], '^1.0.0-dev', '1.0.0+2'],
  ['pub', ['1.0.0', '1.1.0-dev'], '^1.0.1', '1.1.0-dev'],
  ['go', ['v1.5.0', 'v2.0.0+incompatible'], '*', 'v1.5.0'],
  ['go', ['v1.5.0', 'v2.0.0+incompatible'], '>=v2', 'v2.0.0+incompatible'],
])('%s resolves among %j the range %s as its tool would', (scheme, versions, range, expected) => {
  expect(resolve(scheme, versions, range)).toBe(expected);
});

test('naming a policy for prereleases lifts the stability that a tool asks for', () => {
  expect(resolve('composer', STAGED, '^1.0', { prerelease: 'include' })).toBe('1.x-dev');
});

describe('Go passes over +incompatible', () => {
  const VERSIONS = ['v1.5.0', 'v20.1.0+incompatible', 'v2.0.0+incompatible', 'v1.6.0-rc.1'];

  test.each([wasm, pure])('for the latest, unless there is no other release', (engine) => {
    expect([engine.latest(VERSIONS, 'go'), engine.latest(VERSIONS.slice(1), 'go')]).toEqual(VERSIONS.slice(0, 2));
    expect([...engine.latestBy(['a', 'a', 'b', 'b'], VERSIONS, 'go').values()]).toEqual([VERSIONS[0], VERSIONS[2]]);
    expect(engine.latest(VERSIONS, 'semver')).toBe(VERSIONS[1]);
  });

  test('but upgrades a module that is at such a version', () => {
    const catalog = VersionCatalog.from(Array(4).fill('a'), VERSIONS, 'go');
    const { latest, behind } = catalog.outdated(['a', 'a'], ['v1.0.0', 'v2.0.0+incompatible']);
    expect([...latest, ...behind]).toEqual([0, 1, 1, 1]);
  });

  test('in the command, which gives each major line its own and lists none for deletion', async () => {
    const [ask, reply] = [inProcess(), [`example.com/a v1.0.0 ${VERSIONS.join(' ')}`]];
    expect(await ask('latest --bare', reply)).toEqual({ status: 0, rows: ['v1.5.0'], notes: '' });
    expect((await ask('latest --bare --by-major', reply)).rows).toEqual(VERSIONS.slice(0, 3));
    expect((await ask('latest --bare --invert', reply)).rows).toEqual(['v1.0.0']);
  });
});

test('only npm avoids a deprecated release, and only in resolve', () => {
  const rows = ['name,version,deprecated', 'a,1.1.0,false', 'a,1.2.0,fixed in 2', 'a,2.0.0,true'];
  const cwd = folderWith({ from: lines(...rows) });
  const ask = (flags) => versort(`resolve --from from ${flags}`, lines('name,range', 'a,^1', 'a,^2'), { cwd }).stdout;
  expect(ask('--scheme npm')).toBe(lines('name,range,resolved', 'a,^1,1.1.0', 'a,^2,2.0.0'));
  expect(ask('--scheme semver')).toContain('a,^1,1.2.0');
  expect(versort('outdated --from from --scheme npm', lines('name,version', 'a,1.1.0'), { cwd }).stdout).toContain(
    ',2.0.0,2',
  );
});

test.each([
  ['pep440', 'My__Pkg.x', 'my-pkg-X', true],
  ['nuget', 'Left.Pad', 'left.pad', true],
  ['nuget', 'Left.Pad', 'Left-Pad', false],
  ['composer', 'Acme/Log', 'acme/log', true],
  ['debian', 'libx:amd64', 'libx', true],
  ['npm', 'JSONStream', 'jsonstream', false],
  ['go', 'example.com/A', 'example.com/a', false],
])('under %s, %s and %s being one package is %s', async (scheme, name, other, isSame) => {
  const catalog = VersionCatalog.from([name], ['1.0.0'], scheme);
  expect([catalog.resolve([other], ['*'])[0], catalog.at(0).name]).toEqual([isSame ? 0 : -1, name]);
  const { rows } = await inProcess()(`latest --by name --scheme ${scheme}`, [
    'name,version',
    `${name},1.0.0`,
    `${other},2.0.0`,
  ]);
  expect(rows.length).toBe(isSame ? 2 : 3);
});

test('only the name is normalised, and sort leaves even that as it is', async () => {
  const [ask, rows] = [inProcess(), ['host,name,version', 'B_1,a,1', 'b-1,a,2', 'b-1,Z,1']];
  expect((await ask('latest --by host --by name --scheme pep440', rows)).rows).toEqual(rows);
  expect((await ask('sort --by name --scheme pep440', rows)).rows[1]).toBe('b-1,Z,1');
});

describe('--range changes its meaning only when --scheme names the ecosystem', () => {
  const crates = ['1.2.3', '1.9.0'].map((vers) => JSON.stringify({ name: 'a', vers, cksum: '00' }));
  const nuget = [
    JSON.stringify({ items: ['1.2.3', '1.9.0'].map((version) => ({ catalogEntry: { id: 'a', version } })) }),
  ];
  const table = (ecosystem) => ['ecosystem,version', `${ecosystem},1.2.3`, `${ecosystem},1.9.0`];

  test.each([
    ['a Cargo index', crates, '1.2.3', 'cargo'],
    ["NuGet's reply", nuget, '1.2', 'nuget'],
    ['a column of ecosystems', table('Packagist'), '~1.2', 'composer'],
  ])('in %s', async (_, rows, range, scheme) => {
    const ask = inProcess();
    expect((await ask(['latest', '--bare', '--range', range], rows)).rows).toEqual(['1.2.3']);
    expect((await ask(['latest', '--bare', '--range', range, '--scheme', scheme], rows)).rows).toEqual(['1.9.0']);
  });

  test.each(['^1 <1.5', '1.2', '1.2.x', '<=1.2', '<1.5', '[1.0,1.5)'])(
    "so %s is npm's for rows of PyPI and Debian",
    async (range) => {
      const rows = [...table('PyPI'), 'Debian:12,1.2.4-1', 'Debian:12,1.9.0-1', 'Hex,1.2.5', 'Hex,1.9.0'];
      for (const command of ['latest', 'sort'])
        expect((await inProcess()([command, '--bare', '--range', range], rows)).rows.sort()).toEqual([
          '1.2.3',
          '1.2.4-1',
          '1.2.5',
        ]);
    },
  );
});

test.each([
  ['a,~> 1.0', '', true],
  ['a,~=1.0', '', true],
  ['acme/log,~1.0', '', true],
  ['a,~1.0', '', false],
  ['a,~> 1.0', '--scheme npm', false],
  ['a,~> 1.0', '--scheme rubygems', false],
])('for the range of %j with %j, a note that names --scheme is %s', (row, flags, isNoted) => {
  const cwd = folderWith({ from: lines('name,version', 'a,1.0.1', 'acme/log,1.0.1') });
  const { stderr } = versort(`resolve --from from ${flags}`, lines('name,range', row, row), { cwd });
  expect(stderr.match(/--scheme/g) ?? []).toHaveLength(Number(isNoted));
});

test('so does one for such a --range', () => {
  expect(versort(['latest', '--range', '~> 1.0'], '1.0.1').stderr).toContain('--scheme');
});
