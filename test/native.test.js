// The packaging ecosystems' schemes. docs/native-schemes.md has more cases, which test/schemes.test.js reads.

import { describe, expect, test } from 'vitest';
import { compare, isValid, parse, Range, sortKey, Version, VersionColumn } from '../dist/index.js';
import { outcome } from '../fuzz/checks.js';
import { groupRows, readDump, sharedTest } from './support/shared.js';

describe.each(['pep440', 'debian', 'rpm', 'apk', 'maven', 'rubygems'])('%s', (scheme) => {
  sharedTest("every rank and refusal is the ecosystem's own", () => {
    const rows = readDump(`native/${scheme}-order`);
    // Maven's ranks hold only within a name.
    for (const group of scheme === 'maven' ? groupRows(rows).values() : [rows]) {
      const versions = group.map(([, version]) => version);
      const column = VersionColumn.from(versions, { scheme, invalid: 'skip' });
      const ranks = column.ranks();
      expect(
        group.filter(([, , rank], row) => rank !== (ranks[row] < 0 ? '-' : String(ranks[row] + 1))).slice(0, 5),
      ).toEqual([]);
      expect(versions.map((text) => (isValid(text, scheme) ? sortKey(text, scheme) : null))).toEqual(column.sortKeys());
    }
  });
});

/** packaging 23 takes 1.5.0rc12 for a prerelease of 1.5.0.post0. */
const OUTSIDE_THE_SPECIFICATION = '>=0.dev0,<1.5.0.post0';

describe.each(['pep440', 'maven', 'rubygems'])('%s', (scheme) => {
  sharedTest("ranges hold what the ecosystem's own do", () => {
    const differing = readDump(`native/${scheme}-ranges`).filter(([text, version, holds]) => {
      const options = { scheme, prerelease: 'include' };
      const range = new Range(text, scheme);
      const ours = range.has(version, options);
      expect(VersionColumn.from([version], scheme).filter(range, options).length === 1).toBe(ours);
      return String(ours) !== holds;
    });
    expect(differing.map(([text]) => text)).toEqual(scheme === 'pep440' ? [OUTSIDE_THE_SPECIFICATION] : []);
  });
});

sharedTest('pep440 admits prereleases as packaging 23 does, and also after < and >', () => {
  const differing = readDump('native/pep440-ranges').filter(
    ([text, version, , holds]) => String(new Range(text, 'pep440').has(version)) !== holds,
  );
  expect(
    differing.filter(([text]) => text !== OUTSIDE_THE_SPECIFICATION && !/[<>] ?[\d.]+[-.]?(a|b|c|rc|dev)/.test(text)),
  ).toEqual([]);
});

// biome-ignore format: one case a line
const RANGES = [
  ['pep440', '>=1.0, !=1.3.*, <2', ['1.0', '1.4.post1', '1.0+a'], ['1.3', '1.3.9', '1.5rc1', '2.0rc1', '1!1.1']],
  ['pep440', '~=1.4.5a4', ['1.4.5a4', '1.4.9rc1'], ['1.5.dev0', '1.4.5a3']],
  ['pep440', '>1.7', ['1.7.1', '1.7.0.1', '1!0'], ['1.7.0.post1', '1.7+local']],
  ['pep440', '>1.7.post2', ['1.7.post3'], ['1.7.post2+a']],
  ['pep440', '>1.0a1', ['1.0a2', '1.0.post1', '1.0+a'], ['1.0a1.post1']],
  ['pep440', '>=0.dev0,<1.0.post1', ['1.0rc1', '1.0.post0'], ['1.0.post1.dev1']],
  ['pep440', '==1.0+a', ['1+A'], ['1.0', '1.0+b']],
  ['pep440', '==1!1.*', ['1!1', '1!1.9'], ['1.5', '1!2']],
  ['pep440', '===1.0', ['1.0'], ['1.0.0', '1.00']],
  ['pep440', '===1.0.Post1', ['1.0.post1', '1.0.POST1'], ['1.0-1']],
  ['pep440', '[1.0,2.0]', ['1', '2.0rc1', '2'], ['1.0rc1', '2.0+a']],
  ['debian', '>> 1.0-1, << 1:0', ['1.0-1+b1', '2~rc1', '1:0~'], ['1.0-1', '1.0-1~bpo1', '1:0']],
  ['debian', '(= 1.0)', ['1.0', '0:1.0-0'], ['1.0-1']],
  ['rpm', '<= 1.2', ['1.2-9.el9', '1.2~rc1-1'], ['1.2^git1-1', '1:1.0-1']],
  ['rpm', '>1.2-3 <1.3', ['1.2-3.el9', '1.2.1-1'], ['1.2-3', '1.3-1']],
  ['apk', '~1.2', ['1.2', '1.2.9-r1', '1.2_rc1'], ['1.20', '1.3']],
  ['apk', '<1.2-r1 || >~2', ['1.2-r0', '2_rc1', '3'], ['1.2-r1']],
  ['maven', '(,1.0],[1.2,)', ['1.0.0', '1.0-SNAPSHOT', '1.2.Final'], ['1.0-sp1', '1.2-rc1']],
  ['maven', '1.0', ['1'], ['1.1']],
  ['rubygems', '~> 2.1, != 2.2', ['2.1', '2.9.beta'], ['2.2.0', '3.a', '2.1.a']],
  ['rubygems', '*', ['0', '1.a'], []],
];

test.each(RANGES)('under %s, %j holds %j and not %j', (scheme, text, inside, outside) => {
  const all = [...inside, ...outside];
  expect(all.filter((version) => new Range(text, scheme).has(version))).toEqual(inside);
  expect(Array.from(VersionColumn.from(all, scheme).filter(text), (row) => all[row])).toEqual(inside);
});

test.each([
  ['pep440', '>=1, ^2', 5],
  ['pep440', '>=1.0+a', 5],
  ['pep440', '~=1', 2],
  ['pep440', '>=1,', 4],
  ['pep440', '===1 || 2', 5],
  ['debian', '>= 1 || << x', 11],
  ['maven', '[1.0,2.0', 0],
  ['maven', '(1.0)', 0],
  ['maven', '1.x', 2],
  ['rubygems', '[1, a)', 4],
  ['hex', '~> 1.0 and > x', 13],
  ['hackage', '>=1 && (<2', 10],
  ['hackage', '>=1 && <2 ||', 12],
  ['hackage', '(>=1) <2', 6],
  ['hackage', '>=1 && <2a', 9],
])('%s refuses the range %j at position %i', (scheme, text, position) => {
  expect(outcome(() => new Range(text, scheme))).toMatchObject({ code: 'invalid-range', position });
});

test('a Version has its epoch and segments, and edits keep to the grammar', () => {
  const [deb, python] = [parse('2:1.04~rc1-3', 'debian'), parse('1!2.0rc1+local.1', 'pep440')];
  expect([deb.epoch, deb.segments, deb.prerelease, python.epoch, python.build, parse('1.0.0').epoch]).toEqual([
    2,
    [1n, 4n],
    ['rc', 1n],
    1,
    ['local', '1'],
    0,
  ]);
  const edits = [
    deb.with({ major: 3 }),
    deb.with({ prerelease: null, epoch: 0 }),
    deb.bump('minor'),
    python.with({ prerelease: 'b2', build: null }),
    parse('1.2-r3', 'apk').with({ prerelease: 'rc1' }),
    Version.of({ epoch: 1, major: 2, prerelease: 'rc1' }, 'rpm'),
    Version.of({ major: 2, prerelease: 'beta.1' }, 'rubygems'),
  ];
  expect(edits.join(' ')).toBe('2:3.04~rc1-3 1.04-3 2:1.5-3 1!2.0b2 1.2_rc1-r3 1:2.0.0~rc1 2.0.0.beta.1');
  expect(compare('1:1.0', '2.0', { scheme: 'debian', precision: 1 })).toBe(1);
});

test.each([
  ['no build metadata', () => parse('1.0', 'debian').with({ build: 'x' })],
  ['cannot express the prerelease "jre"', () => parse('1.0', 'maven').with({ prerelease: 'jre' })],
  ['cannot express', () => parse('1.0', 'pep440').with({ prerelease: 'next' })],
  ['no epoch', () => parse('1.0', 'apk').with({ epoch: 1 })],
  ['marks no prerelease', () => parse('1.0', 'tag').with({ prerelease: 'alpine' })],
  ['cannot express the epoch', () => parse('1:1.0', 'rpm').toSemver()],
  ['name a scheme', () => compare(parse('1.0', 'rpm'), parse('1.0', 'debian'))],
])('a change that its scheme cannot express throws %j', (message, call) => expect(call).toThrow(message));
