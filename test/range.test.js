import semver from 'semver';
import { expect, test } from 'vitest';
import ours from '../dist/compat/index.js';
import { parse, Range, satisfies, VersionColumn } from '../dist/index.js';
import { outcome } from '../fuzz/checks.js';
import { readDump, sharedTest } from './support/shared.js';

const MAX = 2n ** 64n - 1n;

const CASES = [
  ['semver', '^0.2.3', ['0.2.3', '0.2.9'], ['0.3.0', '0.3.0-0', '0.2.4-a']],
  ['semver', '1.2.3 - 2.3', ['1.2.3', '2.3.99'], ['2.4.0', '1.2.2']],
  ['semver', '1.2.3', ['v1.2.3+b'], ['1.2.3-alpha']],
  ['semver', '>=1.2.3-rc.1 || 0.x', ['1.2.3-rc.2', '0.1.0', '9.0.0'], ['1.3.0-rc.1', '1.2.3-rc.0']],
  ['semver', '', ['0.0.0'], ['1.0.0-a']],
  ['semver', '>2 <1', [], ['1.5.0']],
  ['semver', `~1.${MAX}`, [`1.${MAX}.7`], ['2.0.0']],
  ['semver', `^${MAX}`, [`${MAX}.${MAX}.0`], ['2.0.0']],
  ['semver', '>=1, <2', ['1.5.0'], ['2.0.0', '0.9.0']],
  ['semver', '[1.2,2) || (3.0.0,]', ['1.2.0', '2.0.0-rc.1', '3.0.1-0'], ['1.2.0-rc.1', '2.0.0', '3.0.0']],
  ['dotted', '(1.2,1.3]', ['1.2.0', '1.3'], ['1.2', '1.3.0']],
  ['tag', '>=9.2-1100 <10', ['9.2-1200-slim', '9.2', '9.3'], ['9.2-205', '9.3-spike']],
  ['tag', '[1.0.0,2.0.0)', ['2.0.0-next.1', '2.0-rc1', '1.0-slim'], ['1.0.0-next.1', '2.0-slim']],
  ['tag', '>=2.0.0-next.1 <2.0.0', ['2.0.0-next.2'], ['2.0.0', '2.0.0-next.0']],
  ['tag', '[1.2,1.3-slim]', ['1.2-alpine', '1.3-alpine'], ['1.3']],
  ['lenient', '~1.2.3.4', ['1.2.3.4', 'go1.2.3.9'], ['1.2.3', '1.2.4']],
  ['lenient', '>=2.0rc1 <3', ['2.0.0-RC2', '2.0.post1', '2.9'], ['2.0b1', '2.1rc1', '3']],
  ['docker', '>=1.25.3 <1.26', ['1.25.3-alpine', '1.25.3-1'], ['1.26-alpine', '1.25.4-rc1-alpine']],
  ['lenient', '>=1.0-rc1 >=1.0.0', ['1.0.post1.dev2', '1.0'], ['1.0-rc2', '1.1.dev2']],
  ['docker', '>2024-01-05-0', ['2024-01-05', '2024.1.5-rc1', '2024.1.5-1', '2024.1.6'], ['2024.1.5--', '2024.1.6-rc1']],
  [
    'semver',
    '>=2097151.0.1 <2097152.0.0 || 1.2097152.x',
    ['2097151.0.1', '1.2097152.9'],
    ['2097151.0.0', '1.2097151.9'],
  ],
  ['docker', '1.25.3', ['1.25.3-alpine', '1.25.3'], ['1.25.3.1']],
  ['dotted', '1.2', ['1.2', '1.2.0', '1.2.9.9'], ['1', '1.3']],
  ['dotted', '^1.2.3', ['1.9'], ['2', '2.0', '2.0.0']],
];

test.each(CASES)('under %s, %j holds %j and not %j', (scheme, text, inside, outside) => {
  const all = [...inside, ...outside];
  const range = new Range(text, { scheme });
  expect(all.filter((version) => range.has(version))).toEqual(inside);
  expect(all.filter((version) => satisfies(parse(version, { scheme }), text))).toEqual(inside);
  expect(Array.from(VersionColumn.from(all, { scheme }).filter(text), (row) => all[row])).toEqual(inside);
});

test.each(['lenient', 'docker'])(
  '%s: a partial version starts at its lowest prerelease and ends before the next',
  (scheme) => {
    const all = ['0.9', '1.0--', '1.0-0.dev', '1.0rc1', '1.9', '2.0--', '2.0-0.dev', '2.0rc1', '2.0'];
    const column = VersionColumn.from(all, { scheme });
    for (const [prerelease, expected] of [
      ['include', all.slice(1, 5)],
      [undefined, ['1.9']],
    ]) {
      expect(all.filter((text) => satisfies(text, '1.x', { scheme, prerelease }))).toEqual(expected);
      expect(Array.from(column.filter('1.x', { prerelease }), (row) => all[row])).toEqual(expected);
    }
  },
);

test('a bound that is too long in decimal is refused', () => {
  expect(() => new Range(`>=1.1.1${'.0xffffffffffffffff'.repeat(53)}`, { scheme: 'dotted' })).toThrow('1024 bytes');
});

test('a range is held as intervals', () => {
  const ends = new Range('^0.2.3 || >3.0.0 >=2 || <1 >2').intervals.map(({ lower, upper }) =>
    [lower, upper].map((end) => end && [String(end.version), end.inclusive]),
  );
  expect(ends).toEqual([
    [
      ['0.2.3', true],
      ['0.3.0-0', false],
    ],
    [['3.0.0', false], undefined],
  ]);
});

test.each([
  ['latest', 0],
  ['>=1.0.0 <', 9],
  ['^1 || >=  1.2.3.4', 15],
  ['1.x.3', 4],
  ['1.02', 2],
  ['1.2.3 -', 6],
  ['>=1.0.0+b <1.y', 13],
])('%j is refused at position %i', (text, position) => {
  expect(outcome(() => new Range(text))).toMatchObject({ code: 'invalid-range', position, input: text });
});

test('a range has a limit on its length', () => {
  expect(new Range('1||'.repeat(5461).concat('2')).has('2.1.0')).toBe(true);
  expect(outcome(() => new Range(' '.repeat(16_385)))).toMatchObject({ code: 'too-long' });
});

sharedTest('every real npm range matches the versions that node-semver says it does', () => {
  const versionsOf = new Map();
  for (const [name, version] of readDump('npm')) versionsOf.set(name, [...(versionsOf.get(name) ?? []), version]);
  const invalid = new Set();
  for (const [name, text] of readDump('npm-ranges')) {
    const range = outcome(() => new Range(text));
    expect([text, range instanceof Range, ours.validRange(text)]).toEqual([
      text,
      semver.validRange(text) !== null,
      semver.validRange(text),
    ]);
    if (!(range instanceof Range)) {
      invalid.add(text);
      continue;
    }
    const versions = versionsOf.get(name) ?? [];
    const column = VersionColumn.from(versions);
    for (const includePrerelease of [false, true]) {
      const oracle = new semver.Range(text, { includePrerelease });
      const options = includePrerelease ? { prerelease: 'include' } : {};
      const expected = `${text}: ${versions.filter((version) => oracle.test(version))}`;
      expect(`${text}: ${versions.filter((version) => range.has(version, options))}`).toBe(expected);
      expect(`${text}: ${Array.from(column.filter(range, options), (row) => versions[row])}`).toBe(expected);
      expect(ours.maxSatisfying(versions, text, { includePrerelease })).toBe(
        semver.maxSatisfying(versions, oracle, { includePrerelease }),
      );
    }
  }
  expect(invalid.size).toBe(7);
});

test.each([
  ['>=21+35', ['21+35', '21+36', '21.0.1']],
  ['> 21+35', ['21+36', '21.0.1']],
  ['<21+35', ['21+9']],
  ['21+35', ['21+35']],
  ['^21+35', ['21+35', '21+36', '21.0.1']],
  ['21+35 - 21+36', ['21+35', '21+36']],
  ['21.x+35', ['21+9', '21+35', '21+36', '21.0.1']],
])('under tag, %s is held to the build metadata of its bounds', (range, held) => {
  for (const prerelease of [undefined, 'include']) {
    const isHeld = (version) => satisfies(version, range, { scheme: 'tag', prerelease });
    expect(['21+9', '21+35', '21+36', '21.0.1'].filter(isHeld)).toEqual(held);
  }
});
