// The commands resolve, outdated and match, on small files.

import { describe, expect, test } from 'vitest';
import { folderWith, lines, versort } from './support/processes.js';

const RELEASES = lines(
  'name,version',
  'a,1.0.0',
  '"b""",2.0.0',
  'a,1.1.0',
  'a,2.0.0-rc.1',
  'a,1.1.1',
  'c,0.1.0-a.2',
  'a,main',
);
const COMMANDS = [
  [
    'resolve gives every row back, and counts those that it cannot answer',
    'resolve',
    lines('name;range', 'a;^1 || 3', 'z;*', 'a;latest', 'b";>=1, <3', 'a;9'),
    ['name;range;resolved', 'a;^1 || 3;1.1.1', 'z;*;', 'a;latest;', 'b";>=1, <3;2.0.0', 'a;9;'],
    /1 row with no semver range left unanswered.*\n.*1 row with an unknown name.*"z" on line 3.*\n.*1 row with no version/,
  ],
  [
    'resolve can leave out the rows that it cannot answer',
    'resolve --invalid skip',
    '[{"name":"a","range":"~1.0"},{"name":"z","range":"1"}]',
    ['[', '{"name":"a","range":"~1.0","resolved":"1.0.0"}', ']'],
    /unknown name left out/,
  ],
  [
    'match gives a row for each version in the range',
    'match',
    lines('id,name,range', '7,a,"[1.1.0,2.0.0)"', '8,a,5'),
    ['id,name,range,matched', ...['1.1.0', '1.1.1', '2.0.0-rc.1'].map((version) => `7,a,"[1.1.0,2.0.0)",${version}`)],
    /"main"/,
  ],
  [
    'outdated says how far behind each row is',
    'outdated',
    lines('name\tversion', 'a\t0.9.0', 'a\t1.0.0', 'a\t1.1.0', 'a\t1.1.1-a', 'a\t1.1.1', 'a\t3.0.0', 'c\t0.1.0-a.1'),
    [
      'name\tversion\tlatest\tbehind\tchange',
      'a\t0.9.0\t1.1.1\t3\tmajor',
      'a\t1.0.0\t1.1.1\t2\tminor',
      'a\t1.1.0\t1.1.1\t1\tpatch',
      'a\t1.1.1-a\t1.1.1\t1\tother',
      'c\t0.1.0-a.1\t0.1.0-a.2\t0\tother',
    ],
    /"main"/,
  ],
  [
    'outdated counts only the releases in --range',
    'outdated --range ~1.0',
    lines('{"name":"a","version":"0.9.0"}'),
    ['{"name":"a","version":"0.9.0","latest":"1.0.0","behind":1,"change":"major"}'],
    /"main"/,
  ],
];

test.each(COMMANDS)('%s', (_, args, input, rows, stderr) => {
  expect(versort(`${args} --from releases`, input, { cwd: folderWith({ releases: RELEASES }) })).toEqual({
    status: 0,
    stdout: lines(...rows),
    stderr: expect.stringMatching(stderr),
  });
});

/** Runs a join on rows of CSV, and returns the rows below the header. */
function join(args, rows, releases) {
  const cwd = folderWith({ releases: lines(...releases) });
  const { status, stdout, stderr } = versort(`${args} --from releases`, lines(...rows), { cwd });
  expect(status, stderr).toBe(0);
  return stdout.split('\n').slice(1, -1);
}

describe('a withdrawn release', () => {
  const releases = ['name,version,yanked', 'a,1.0.0,false', 'a,1.1.0,true'];

  test('is not resolved to, unless --yanked is given', () => {
    expect(join('resolve', ['name,range', 'a,^1'], releases)).toEqual(['a,^1,1.0.0']);
    expect(join('resolve --yanked', ['name,range', 'a,^1'], releases)).toEqual(['a,^1,1.1.0']);
  });

  test('makes nothing outdated, unless --yanked is given', () => {
    expect(join('outdated', ['name,version', 'a,1.0.0'], releases)).toEqual([]);
    expect(join('outdated --yanked', ['name,version', 'a,1.0.0'], releases)).toEqual(['a,1.0.0,1.1.0,1,minor']);
  });

  test('is still matched by an advisory', () => {
    expect(join('match', ['name,range', 'a,>1.0.0'], releases)).toEqual(['a,>1.0.0,1.1.0']);
  });

  test('is still outdated if it is what is installed', () => {
    expect(join('outdated', ['name,version,yanked', 'a,0.9.0,true'], releases)).toEqual(['a,0.9.0,true,1.0.0,1,major']);
  });
});

describe('--extract', () => {
  const releases = ['name,version', 'a,7-jdk-1.2.0', 'a,6-jdk-1.3.0', 'a,5-jdk-2.0.0'];

  test.each([
    ['resolve', ['a,^1,1.3.0']],
    ['match', ['a,^1,1.2.0', 'a,^1,1.3.0']],
  ])('is not applied to the ranges of %s', (command, expected) => {
    expect(join(`${command} --extract jdk-(.*)`, ['name,range', 'a,^1'], releases)).toEqual(expected);
  });

  test('is applied to both files of outdated', () => {
    const rows = join('outdated --extract jdk-(.*)', ['name,version', 'a,9-jdk-1.2.0'], releases);
    expect(rows).toEqual(['a,9-jdk-1.2.0,2.0.0,2,major']);
  });
});

test('outdated calls a new epoch a major change, whatever the segments are', () => {
  const rows = join('outdated --scheme debian', ['name,version', 'a,1.2.3-1'], ['name,version', 'a,1:1.2.3-1']);
  expect(rows).toEqual(['a,1.2.3-1,1:1.2.3-1,1,major']);
});

test('outdated counts prereleases only under --prerelease include', () => {
  const [rows, releases] = [
    ['name,version', 'a,1.0.0'],
    ['name,version', 'a,1.1.0-rc.1', 'a,1.1.0', 'a,2.0.0-rc.1'],
  ];
  expect(join('outdated', rows, releases)).toEqual(['a,1.0.0,1.1.0,1,minor']);
  expect(join('outdated --prerelease include', rows, releases)).toEqual(['a,1.0.0,2.0.0-rc.1,3,major']);
});

test('two replies with different schemes are refused, unless --scheme names one for both', () => {
  const cwd = folderWith({
    npm: '{"name":"a","dist-tags":{},"versions":["1.0.0"]}',
    pypi: '{"info":{"name":"a"},"releases":{"1.1":[]}}',
  });
  const resolve = (flags) => versort(`resolve --from npm --from pypi ${flags}`, lines('name,range', 'a,>=1'), { cwd });
  expect(resolve('')).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('name one scheme for both') });
  expect(resolve('--scheme pep440')).toEqual({
    status: 0,
    stdout: lines('name,range,resolved', 'a,>=1,1.1'),
    stderr: '',
  });
});
