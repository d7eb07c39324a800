import semver from 'semver';
import { expect, test } from 'vitest';
import * as named from '../dist/compat/index.js';
import { sortedRows } from '../dist/core/drop-in.js';
import { mutate, rangeText, semverText, versionText } from '../fuzz/inputs.js';
import { Random } from '../support/random.js';
import { expectSame, Instance } from './support/oracle.js';
import { readDump, sharedTest } from './support/shared.js';

const ours = named.default;
const OPTIONS = [
  undefined,
  undefined,
  null,
  true,
  false,
  { loose: true },
  { includePrerelease: true },
  { loose: true, includePrerelease: true },
];
const RELEASES = [...semver.RELEASE_TYPES, 'release', 'pre', 'other'];
const IDENTIFIERS = [undefined, '', 'a', 'rc', '1', 'a.b', 'a.1', '01', 'a_b', 'a+b'];

/** Draws again while the text has a number that node-semver would round. */
const exactly = (make) => (random) => {
  for (;;) {
    const text = make(random);
    const labels = text.replace(/(^|[ |])[^\d |]{0,4}\d+(\.\d+){0,2}(?![.\d])/g, '');
    if (!/\d{21}/.test(text) && !/\d{16}/.test(labels)) return text;
  }
};
const text = exactly((random) => versionText(random, random.chance(0.85) ? 'semver' : 'lenient'));
const validText = (random) => {
  const candidate = exactly(semverText)(random);
  return semver.valid(candidate) ? candidate : '1.0.0';
};
const options = (random) => random.pick(OPTIONS);
const version = (random) => {
  if (random.chance(0.1)) return new Instance('SemVer', validText(random), options(random));
  return random.chance(0.02) ? random.pick([null, undefined, 1, {}, ` ${'1'.repeat(256)}`]) : text(random);
};
const list = (random) =>
  random.list(random.pick([0, 1, 2, 5, 12, 40]), () => (random.chance(0.99) ? validText(random) : version(random)));
const range = exactly((random) => rangeText(random).replace(/\b0+(?=\d)/g, ''));
const limitingRange = (random) => {
  const candidate = range(random);
  return semver.validRange(candidate, { includePrerelease: true, loose: true }) === '*' ? '>=0.0.1' : candidate;
};
const oneOf = (choices) => (random) => random.pick(choices);
const identifier = (random) => random.pick([0, 7, '7', '007', '10', 'a', 'B', 'a1']);

const ARGUMENTS = [
  ['parse valid clean major minor patch prerelease', [version, options]],
  ['compare rcompare compareLoose compareBuild gt gte lt lte eq neq diff', [version, version, options]],
  ['truncate', [version, oneOf(RELEASES), options]],
  ['compareIdentifiers rcompareIdentifiers', [identifier, identifier]],
  ['cmp', [version, oneOf(['', '=', '==', '===', '!=', '!==', '<', '<=', '>', '>=', '~']), version, options]],
  [
    'coerce',
    [
      version,
      (random) => ({ rtl: random.chance(0.5), includePrerelease: random.chance(0.5), loose: random.chance(0.2) }),
    ],
  ],
  ['inc', [version, oneOf(RELEASES), options, oneOf(IDENTIFIERS), oneOf([undefined, false, '0', '1'])]],
  ['inc', [version, oneOf(RELEASES), oneOf(['a', 'rc']), oneOf([undefined, false, '1'])]],
  ['sort rsort', [list, options]],
  ['validRange toComparators', [range, options]],
  ['minVersion', [range]],
  ['subset intersects', [range, range, (random) => options(random) ?? undefined]],
  ['gtr ltr', [version, range, options]],
  [
    'validRange',
    [(random) => mutate(random, range(random), [...'1.-+vx*a']), oneOf([undefined, { includePrerelease: true }])],
  ],
  ['satisfies', [version, limitingRange, options]],
  ['maxSatisfying minSatisfying', [list, limitingRange, options]],
];

test.each(ARGUMENTS.flatMap(([names, makers]) => names.split(' ').map((name) => [name, makers])))(
  '%s equals node-semver',
  { tags: ['slow'] },
  (name, makers) => {
    const random = new Random(7);
    const results = random.list(2500, () =>
      expectSame(
        (library, ...args) => library[name](...args),
        makers.map((make) => make(random)),
      ),
    );
    expect(new Set(results).size).toBeGreaterThan(1);
  },
);

test.each([
  ...['compare', 'compareMain', 'comparePre', 'compareBuild'].map((method) => [method, [version]]),
  ['inc', [oneOf(RELEASES), oneOf(IDENTIFIERS), oneOf([undefined, false, '1'])]],
  ['toString', []],
])('SemVer.%s equals node-semver', { tags: ['slow'] }, (method, makers) => {
  const random = new Random(8);
  const results = random.list(2500, () => {
    const args = [new Instance('SemVer', validText(random), options(random)), ...makers.map((make) => make(random))];
    return expectSame((_, instance, ...rest) => instance[method](...rest), args);
  });
  expect(new Set(results).size).toBeGreaterThan(1);
});

test('sort works in place, at every size', () => {
  for (const length of [2, 12, 100]) {
    const versions = Array.from({ length }, (_, i) => `1.${length - i}.0`);
    expect(ours.sort(versions)).toBe(versions);
    expect(versions[0]).toBe('1.1.0');
  }
});

test.each([
  ['a capital V', 'V1.0.0'],
  ['a major above 2^53-1', '9007199254740992.0.0'],
  ['257 characters', `1.0.0-${'a'.repeat(251)}`],
])('the core refuses %s, as node-semver does', (_, beyond) => {
  const versions = [...Array(40).fill('0.1.0'), beyond];
  expect(() => ours.sort(versions)).toThrow(TypeError);
  expect(ours.maxSatisfying(versions, '*')).toBe('0.1.0');
});

test("an outlier within node-semver's limits does not turn a list away from the core", () => {
  const largest = Array(3).fill(Number.MAX_SAFE_INTEGER).join('.');
  const rows = [largest, '0.0.7999999999999999', `v1.0.0-${'a'.repeat(249)}`];
  expect(sortedRows(rows, false)).toEqual(Uint32Array.of(1, 2, 0));
});

test.each([2, 15, 16, 40])('a bound with a padded identifier gives the same answer for %i rows', (length) => {
  const versions = ['1.5.0-9007199254740994', '1.5.0-9007199254740992', '1.0.0', ...Array(length).fill('2.0.0')];
  expect(ours.minSatisfying(versions, '>=1.5.0-09007199254740993', true)).toBe('1.5.0-9007199254740994');
});

test('it differs from node-semver where the manual says that it does', () => {
  expect(ours.compareBuild('1.0.0+01', '1.0.0+1.0')).toBe(-1);
  expect(ours.subset('~1.2', '1', null)).toBe(true);
  expect(ours.compare('1.0.0-9007199254740992', '1.0.0-9007199254740993')).toBe(-1);
  expect(ours.satisfies(new semver.SemVer('1.2.3'), new semver.Range('^1'))).toBe(true);
});

test('every export of node-semver is there, and the safeRe of its internal/re', () => {
  expect(Object.keys(ours).sort()).toEqual([...Object.keys(semver), 'safeRe'].sort());
  expect(Object.keys(named).sort()).toEqual([...Object.keys(ours), 'default'].sort());
  for (const name of ['RELEASE_TYPES', 'SEMVER_SPEC_VERSION']) expect(ours[name]).toEqual(semver[name]);
});

sharedTest('each function of versions equals node-semver on real npm versions', () => {
  const versions = readDump('npm').map(([, text]) => text);
  for (const name of ['sort', 'rsort'])
    expect(ours[name]([...versions]).join()).toBe(semver[name]([...versions]).join());
  const [ofOne, ofTwo] = [`${ARGUMENTS[0][0]} coerce`, ARGUMENTS[1][0]].map((names) => names.split(' '));
  for (const [row, text] of versions.entries()) {
    for (const name of ofOne) expectSame((library) => library[name](text), []);
    for (const name of ofTwo) expectSame((library) => library[name](text, versions.at(row - 1)), []);
    expectSame((library) => library.inc(text, RELEASES[row % RELEASES.length]), []);
  }
});
