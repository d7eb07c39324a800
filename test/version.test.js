import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import {
  compare,
  compareIdentifiers,
  eq,
  gt,
  gte,
  isValid,
  lt,
  lte,
  parse,
  sort,
  tryParse,
  Version,
} from '../dist/pure.js';

const MAX = 2n ** 64n - 1n;
const [lenient, docker, dotted] = ['lenient', 'docker', 'dotted'].map((scheme) => (text) => parse(text, { scheme }));
const shown = (value) => (Array.isArray(value) ? value.map(shown) : value instanceof Version ? String(value) : value);

const CASES = [
  [
    'prefix is what stands before the segments',
    () => [parse('v1.0.22').prefix, lenient('log4j-2.17').prefix],
    ['v', 'log4j-'],
  ],
  [
    'tryParse and isValid never throw',
    () => [tryParse('1.0'), isValid(null), isValid('v1.0.0', { scheme: 'strict' })],
    [undefined, false, false],
  ],
  [
    'prerelease keeps numbers of any size exact',
    () => parse('1.0.0-a.99999999999999999999.0a').prerelease,
    ['a', 99999999999999999999n, '0a'],
  ],
  [
    'compareIdentifiers puts numbers by value below words',
    () =>
      [
        ['015', '15'],
        [9, '10'],
        [10n ** 30n, 'a'],
        ['b', 'B'],
      ].map((pair) => compareIdentifiers(...pair)),
    [0, -1, -1, 1],
  ],
  [
    'Version.of builds from fields',
    () => Version.of({ major: 1, minor: 2, prerelease: ['rc', 1], build: 'x' }),
    '1.2.0-rc.1+x',
  ],
  [
    'Version.of builds from segments',
    () => [Version.of([1]), Version.of([1, 2, 3, MAX]), Version.of([1, 2], { scheme: 'dotted' })],
    ['1.0.0', `1.2.3.${MAX}`, '1.2'],
  ],
  [
    'format adds or removes a v',
    () => [parse('1.2.3').format({ prefix: 'v' }), parse('v1.2.3+b').format({ prefix: '' })],
    ['v1.2.3', '1.2.3+b'],
  ],
  ['build keeps input order', () => sort(['1.0.0+200', '1.0.0+100'], { descending: true }), ['1.0.0+200', '1.0.0+100']],
  [
    'gt, gte, lt, lte and eq follow the order',
    () => [gt, gte, lt, lte, eq].map((holds) => [holds('1.0.0', '1.0.0'), holds('1.0.1', '1.0.0')]),
    [
      [false, true],
      [true, true],
      [false, false],
      [true, false],
      [true, false],
    ],
  ],
  [
    'compare takes any object with the fields',
    () => compare({ major: 1, minor: 0, patch: 0, prerelease: 'rc.1' }, '1.0.0'),
    -1,
  ],
  [
    'compare takes arrays of segments',
    () => [compare(lenient('tmux 3.2a'), [3, 2, 0]), compare('1.2.3', [1, 2, 3, 4]), compare('3.2.0', [3, 2])],
    [1, -1, 0],
  ],
  [
    'compare takes versions of two schemes',
    () => [compare(lenient('1.2'), parse('v1.2.0')), compare(dotted('1.10'), lenient('go1.9'))],
    [0, 1],
  ],
  [
    'toSemver makes a fourth segment the patch or the build',
    () => [dotted('1.2.3.4').toSemver({ revision: 'patch' }), dotted('1.2.3.4').toSemver()],
    ['1.2.4', '1.2.3+4'],
  ],
  [
    'toSemver keeps stages, post-releases and variants',
    () => [lenient('v2.0rc01').toSemver(), lenient('1.0.post2').toSemver(), docker('3.1-rc-slim').toSemver()],
    ['2.0.0-rc.1', '1.0.0+post.2', '3.1.0-rc+slim'],
  ],
  [
    'with replaces the parts that it is given',
    () => [parse('v1.2.3+b').with({ minor: 9, prerelease: 'rc.1' }), dotted('1.2').with({ 3: 7 })],
    ['v1.9.3-rc.1+b', '1.2.0.7'],
  ],
  [
    'with leaves the rest as written',
    () => [
      lenient('22.04').with({ major: 24 }),
      lenient('8u292').with({ prerelease: null }),
      docker('32bit').with({ major: 2 }),
    ],
    ['24.04', '8u292', '2-32bit'],
  ],
  ['a commit hash stays whole', () => lenient('v3.4.1-8-g1b2c3d4').prerelease, [8n, 'g1b2c3d4']],
  [
    'compare widens the scheme for operands that need it',
    () => [compare(parse('1.2.3'), [1, 2, 3, 4]), compare(parse('0.0.0').normalized(), parse('1.0.0'))],
    [-1, -1],
  ],
  [
    'add changes one segment, up or down',
    () => [parse('1.0.0').add('major', 2), parse('1.5.7-a').add('minor', -5)],
    ['3.0.0', '1.0.7-a'],
  ],
  ['headroom is what can still be added', () => parse('1.0.5').headroom('patch'), MAX - 5n],
  [
    'bump zeroes the later segments and drops the labels',
    () => [0, 1, 2, 3, 4, 5].map((index) => lenient('1.2.3.4.5-pre+build').bump(index)),
    ['2.0.0.0.0', '1.3.0.0.0', '1.2.4.0.0', '1.2.3.5.0', '1.2.3.4.6', '1.2.3.4.5'],
  ],
  ['bumping keeps a variant', () => docker('3.12-rc-slim').bump('patch'), '3.12.1-slim'],
  [
    'lenient finds the numbers in the output of a tool',
    () => [
      lenient('tmux 3.2a').major,
      lenient('tmux 3.2a').minor,
      lenient('tmux 3.2a').patch,
      lenient('1-1.0').prerelease,
    ],
    [3, 2, 0, [1n, 0n]],
  ],
  [
    'variant has the variant of a docker tag',
    () => ['1.25', '17.03-ce-rc1-dind', '21-ea-5-jdk', '32bit'].map((tag) => docker(tag).variant),
    ['', 'ce-dind', 'jdk', '32bit'],
  ],
  [
    'isPrefixOf compares leading segments',
    () => [
      dotted('5.3').isPrefixOf('5.3.1'),
      dotted('5.0').isPrefixOf('5.0.0.123'),
      dotted('5.0.0.123').isPrefixOf('5.0'),
      dotted('5.0').isPrefixOf('5'),
    ],
    [true, true, false, false],
  ],
  [
    'commonPrefix gives the segments that both start with',
    () => [
      dotted('5.3.1').commonPrefix('5.3.2'),
      dotted('5.3').commonPrefix('5.3.0'),
      dotted('1').commonPrefix('2').isEmpty,
    ],
    ['5.3', '5.3', true],
  ],
  [
    'parsePrefix stops at the suffix',
    () => ['5.4.0-alpha', '1.2.', 'x'].map((text) => Object.values(Version.parsePrefix(text))),
    [
      ['5.4.0', 5],
      ['1.2', 3],
      ['', 0],
    ],
  ],
  ['the empty version is lowest', () => compare(Version.of([], { scheme: 'dotted' }), '0'), -1],
  ['a missing segment reads 0', () => [dotted('1.2').segmentAt(3), dotted('1.2.3.4').segmentAt(3)], [0n, 4n]],
  [
    'normalized drops trailing zeros down to a minimum',
    () => [
      dotted('3.0.0.0').normalized(2),
      dotted('10.1.0').normalized(8),
      dotted('1.0').normalized(),
      dotted('1.0').isNormalized,
      dotted('1.1').isNormalized,
    ],
    ['3.0', '10.1.0', '1', false, true],
  ],
  [
    'first cuts, and resize also pads',
    () => [dotted('1.2.3').first(2), dotted('1').first(2), dotted('1').resize(3)],
    ['1.2', '1', '1.0.0'],
  ],
  [
    'dotted reads hex, and scrub drops other characters',
    () => [
      dotted('0xab12.0x1c2d'),
      parse('10_000.(%2/1)', { scheme: 'dotted', scrub: true }),
      parse('"1.2.3",', { scrub: true }),
    ],
    ['43794.7213', '10000.21', '1.2.3'],
  ],
  [
    'precision compares only that many segments',
    () => [2, 3].map((precision) => compare('3.0.0.0', '3.0.123.123', { scheme: 'dotted', precision })),
    [0, -1],
  ],
  [
    'fits checks the count and the size of segments',
    () => ['1.256', '1.255', '1.2.3'].map((text) => dotted(text).fits({ segments: 2, bits: 8 })),
    [false, true, false],
  ],
  ['segments are exact up to 2^64-1', () => parse(`${MAX}.0.9007199254740993`).segments, [MAX, 0n, 9007199254740993n]],
  [
    'inspect and JSON show the text',
    () => [inspect(parse(' v1.2.3 ')), JSON.stringify([parse('1.2.3-a')])],
    ["Version { scheme: 'semver', text: 'v1.2.3' }", '["1.2.3-a"]'],
  ],
];

test.each(CASES)('%s', (_, make, expected) => expect(shown(make())).toEqual(expected));

test.each([
  ['below 0', () => parse('1.0.0').add('minor', -1), RangeError, 'from 0 to'],
  ['past the limit', () => parse(`${MAX}.0.0`).bump('major'), RangeError, 'from 0 to'],
  ['a number that would round', () => parse('9007199254740992.0.0').major, RangeError, 'segments[0]'],
  ['a number that may have been rounded', () => Version.of([2 ** 53]), RangeError, 'safe integer'],
  ['too many segments', () => dotted('1').resize(1e9), RangeError, 'at most 512'],
  ['an unknown part', () => parse('1.0.0').with({ micro: 1 }), TypeError, 'major, minor, patch'],
  ['parts that run together', () => parse('1.2.3').with({ prefix: '7' }), RangeError, 'reads as another version'],
  ['the constructor', () => new Version('1.2.3'), TypeError, 'parse or Version.of'],
  ['a label that is not one', () => parse('1.0.0').with({ prerelease: 'a+b' }), RangeError, '"+"'],
])('it refuses %s', (_, call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test('a version cannot be changed', () => {
  const version = parse('1.2.3-a+b');
  for (const list of [version.segments, version.prerelease, version.build]) list.pop();
  expect(() => Object.assign(version, { text: '' })).toThrow(TypeError);
  expect([version.segments, version.prerelease, version.build]).toEqual([[1n, 2n, 3n], ['a'], ['b']]);
});
