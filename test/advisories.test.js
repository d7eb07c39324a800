// `match` must not miss: its reading of ranges, and what it says when it cannot judge.

import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { VersionCatalog } from '../dist/index.js';
import { json, match, PSEUDO } from './support/advisories.js';
import { COMMAND, folderWith, lines, posixTest, run, versort } from './support/processes.js';

// biome-ignore format: one case a line
const RANGES = [
  ['semver', '>= 15.0.0, < 16.0.7', ['15.6.0-canary.3', '16.0.7-rc.1'], ['15.0.0-rc.1', '16.0.7']],
  ['semver', '>=1.2', ['1.3.0-a'], ['1.2.0-a']],
  ['semver', '<2', ['2.0.0-rc.1'], ['2.0.0']],
  ['semver', '>1.2 <=1.4', ['1.2.1', '1.4.9'], ['1.2.0', '1.5.0']],
  ['semver', '1.0.0 - 2.0.0 || 3.x', ['1.5.0-a', '3.1.0-a'], ['2.0.1', '4.0.0-a']],
  ['semver', '*', ['1.0.0-a'], []],
  ['semver', '^1.0.0 || ~2.1.0 || >=3.0.0', ['1.5.0', '3.1.0-a'], ['1.5.0-a', '2.1.1-a']],
  ['semver', '^1.0.0 <1.5.0', ['1.4.0'], ['1.4.0-a']],
  ['semver', '1.2.3', ['1.2.3'], ['1.2.3-a']],
  ['cargo', '1.2.3', ['1.9.0'], ['1.9.0-a']],
  ['go', '[0,0.17.0)', [PSEUDO], ['v0.17.0']],
  ['go', '>= 0, < 0.17.0', [PSEUDO], ['v0.17.0']],
  ['go', '> 0', [PSEUDO, 'v1.0.0'], []],
  ['go', '[0.0.0,0.17.0)', ['v0.0.0'], [PSEUDO]],
  ['debian', '[0,1.0-1)', ['0~20200101-1'], ['1.0-1']],
  ['debian', '(>= 0)', ['0~a'], []],
  ['debian', '>= 0, << 1.0', ['0~a', '1.0~b'], ['1.0']],
  ['debian', '>= 0.5', ['0.5'], ['0.4', '0~a']],
  ['pep440', '>=1.0, <2.0', ['1.5b1', '2.0rc1'], ['1.0rc1', '2.0']],
  ['pep440', '>1.0, <=1.1', ['1.0.post1', '1.1+local'], ['1.0', '1.1.post1']],
  ['pep440', '= 1.0', ['1.0.0'], ['1.1']],
  ['pep440', '>=1.0, !=1.5', ['1.4b1', '1.6b1'], ['1.5']],
  ['pep440', '~=1.0', ['1.6'], ['1.6b1']],
  ['rpm', '<= 1.2', ['1.2-9'], ['1.3-1']],
  ['maven', '[0,1.0)', ['0-alpha'], ['1.0']],
  ['composer', '>=1,<1.5|>=2,<2.3', ['1.5-RC1', '2.2'], ['1.5', '2.3']],
  ['nuget', '>= 1.0, < 2.0', ['1.5-beta', '2.0-rc'], ['2.0']],
  ['auto', '[7.1.1-10+deb12u3,7.1.1-10+deb12u8]', ['7.1.1-10+deb12u5'], ['7.1.1-10+deb12u1', '7.1.1-10+deb12u10']],
  ['auto', '<2.0.0+incompatible', ['v1.9.0'], ['v2.0.0']],
];

test.each(RANGES)('under %s the advisory %j', (scheme, range, inside, outside) => {
  const all = [...inside, ...outside];
  const { rows } = VersionCatalog.from(
    all.map(() => 'a'),
    all,
    scheme,
  ).match(['a'], [range]);
  expect(Array.from(rows, (row) => all[row]).sort()).toEqual(inside.toSorted());
});

test('resolve keeps its rule for the same range, and prereleases can still be left out', () => {
  const [names, versions] = [
    ['a', 'a'],
    ['15.1.0', '15.6.0-canary.3'],
  ];
  const catalog = VersionCatalog.from(names, versions);
  expect([catalog.match(['a'], ['>=15']).rows.length, catalog.resolve(['a'], ['>=15'])[0]]).toEqual([2, 0]);
  expect([...VersionCatalog.from(names, versions, { prerelease: 'exclude' }).match(['a'], ['>=15']).rows]).toEqual([0]);
});

test.each(['garbage', '>=1.0.0 |', '<1.0.0 || what'])('%j is no range', (range) => {
  expect(() => VersionCatalog.from(['a'], ['1.0.0']).match(['a'], [range])).toThrow('expected');
});

describe('an epoch on one side only', () => {
  test.each([
    ['[1:3.0,1:3.1-1)', '3.0-1', true],
    ['<3.1-1', '1:3.0-1', true],
    ['[0,1:3.1-1)', '1:3.0-1', false],
    ['<0:3.1-1', '3.0-1', false],
    ['<3.1-1', '3.0-1', false],
  ])('for %s and %s a note is %s', (range, version, isNoted) => {
    const { stderr } = match(json({ name: 'a', range }), lines('name,version', `a,${version}`), '--scheme rpm');
    expect(stderr.includes('epoch')).toBe(isNoted);
  });

  test('is said where no scheme is known, and by the catalog', () => {
    expect(match(lines('name,range', 'a,<1:3.1-1'), lines('name,version', 'a,3.0-1')).stderr).toMatch(
      /epoch.*--scheme/,
    );
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    VersionCatalog.from(['a'], ['3.0-1'], 'rpm').match(['a'], ['<1:3.1-1']);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('epoch'));
  });
});

// biome-ignore format: one case a line
test.each([
  ['a finding', ['a,<2'], ['a,1.0.0'], '', 0, /^$/],
  ['a finding under --exit-code', ['a,<2'], ['a,1.0.0'], '--exit-code', 1, /^$/],
  ['no finding under --exit-code', ['a,<1', 'b,<1'], ['a,1.0.0'], '--exit-code', 0, /^$/],
  ['only advisories for other packages', ['b,<2', 'c,what'], ['a,1.0.0'], '', 0, /^$/],
  ['no advisories', [], ['a,1.0.0'], '', 0, /^$/],
  ['one bad range of two', ['a,what', 'a,<1'], ['a,1.0.0'], '', 0, /"what" on line 2/],
  ['one bad version of two', ['a,<1'], ['a,main', 'a,1.0.0'], '', 0, /"main" on line 2/],
  ['only bad ranges', ['a,what'], ['a,1.0.0'], '', 2, /"what".*\n.*nothing could be judged/],
  ['only bad versions', ['b,<2'], ['a,main'], '', 2, /"main".*\n.*nothing could be judged/],
  ['a bad version of the one package that is asked about', ['a,<2'], ['a,main', 'b,1.0.0'], '', 2, /nothing could/],
  ['nothing installed', ['a,<2'], [], '', 2, /--from has no rows/],
])('with %s', (_, advisories, installed, flags, status, stderr) => {
  expect(match(lines('name,range', ...advisories), lines('name,version', ...installed), flags)).toMatchObject({
    status,
    stderr: expect.stringMatching(stderr),
  });
});

test('the alternatives that can be read count beside one that cannot', () => {
  const { stdout, stderr } = match(lines('name,range', 'a,what || <2'), lines('name,version', 'a,1.0.0'));
  expect([stdout, stderr]).toEqual([expect.stringContaining('<2,1.0.0'), expect.stringContaining('no semver range')]);
});

posixTest('--exit-code still writes its file, holds for outdated, and outlasts a closed pipe', () => {
  const cwd = folderWith({
    from: lines('name,version', 'a,2.0.0'),
    many: lines('name,range', ...Array(50_000).fill('a,*')),
  });
  const outdated = (version) =>
    versort('outdated --from from --exit-code -o out', lines('name,version', `a,${version}`), { cwd });
  expect([outdated('2.0.0').status, outdated('1.0.0').status]).toEqual([0, 1]);
  expect(readFileSync(`${cwd}/out`, 'utf8')).toContain('a,1.0.0,2.0.0');
  const script = `'${COMMAND.join("' '")}' match many --from from --exit-code | true; echo \${PIPESTATUS[0]}`;
  expect(run(['bash', '-c', script], { cwd }).stdout).toBe('1\n');
});
