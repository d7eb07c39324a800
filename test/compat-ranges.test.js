// The drop-in's Range, Comparator and functions of ranges. Versions are drawn from a few, so that bounds often meet.

import { describe, expect, test } from 'vitest';
import ours from '../dist/compat/index.js';
import { Random } from '../support/random.js';
import { expectSame, Instance } from './support/oracle.js';
import { readDump, sharedTest } from './support/shared.js';

const oneOf = (choices) => (random) => random.pick(choices);
const options = oneOf([
  undefined,
  undefined,
  true,
  { includePrerelease: true },
  { loose: true, includePrerelease: true },
]);
const label = oneOf(['', '', '', '-0', '-a', '-a.0', '-b']);
const version = (random) => `${random.pick('00112')}.${random.pick('0001')}.${random.pick('0001')}${label(random)}`;
const anyVersion = (random) =>
  random.chance(0.8)
    ? version(random)
    : random.pick([new Instance('SemVer', version(random), options(random)), '=1.0.0', 'junk', '', null]);
const versions = (random) => random.list(random.pick([0, 1, 3, 6, 20]), () => version(random));

const partial = (random) => (random.chance(0.8) ? version(random) : random.pick(['*', '0', '1', '0.0', '1.0', '1.1']));
const term = (random) => random.pick(['', '<', '<', '<=', '>', '>=', '>=', '^', '~']) + partial(random);
const alternative = (random) =>
  random.chance(0.1)
    ? `${partial(random)} - ${partial(random)}`
    : random.list(1 + random.below(3), () => term(random)).join(' ');
const rangeText = (random) => random.list(random.pick([1, 1, 1, 2, 3]), () => alternative(random)).join(' || ');
const rangeObject = (random) => new Instance('Range', rangeText(random), options(random));
const range = (random) => (random.chance(0.02) ? 'junk' : random.pick([rangeText, rangeText, rangeObject])(random));

const comparatorText = (random) =>
  random.chance(0.1) ? '' : random.pick(['', '=', '<', '<=', '>', '>=', ' >=  v', '==', '^']) + version(random);
const comparator = (random) => new Instance('Comparator', comparatorText(random), options(random));

const functions = (names, makers) =>
  names.split(' ').map((name) => [name, makers, (library, ...args) => library[name](...args)]);
const method = (className, name, makers) => [`${className}.${name}`, makers, (_, self, ...args) => self[name](...args)];

test.each([
  ...functions('subset intersects', [range, range, options]),
  ...functions('minVersion toComparators validRange', [range, options]),
  ...functions('satisfies gtr ltr', [anyVersion, range, options]),
  ...functions('outside', [anyVersion, range, oneOf(['<', '>', '=']), options]),
  ...functions('maxSatisfying minSatisfying', [versions, range, options]),
  ['simplifyRange', [versions, range, options], (library, ...args) => [library.simplifyRange(...args), args[0]]],
  ['new Range', [range, options], (library, ...args) => new library.Range(...args)],
  ['new Comparator', [comparator, options], (library, ...args) => new library.Comparator(...args)],
  method('Range', 'test', [rangeObject, anyVersion]),
  method('Range', 'intersects', [rangeObject, range, options]),
  method('Range', 'format', [rangeObject]),
  method('Range', 'toString', [rangeObject]),
  method('Range', 'parseRange', [rangeObject, alternative]),
  method('Comparator', 'test', [comparator, anyVersion]),
  method('Comparator', 'intersects', [comparator, comparator, options]),
  method('Comparator', 'toString', [comparator]),
])('%s equals node-semver', { tags: ['slow'] }, (_, makers, call) => {
  const random = new Random(9);
  const draw = () => makers.map((make) => make(random));
  expect(new Set(random.list(3000, () => expectSame(call, draw()))).size).toBeGreaterThan(1);
});

test.each(['>=v1.2.3+b  <2 ||\t=1.0.0', '<v0.0.0-0', `>=v1.0.0-${'a'.repeat(250)}`, '1, 2', '>=1,<2', '[1.0.0,2.0.0)'])(
  'the range %j is read, or refused, as node-semver does it',
  (text) => {
    expectSame((library) => new library.Range(text), []);
    expectSame((library) => library.validRange(text), []);
  },
);

test('subset equals node-semver for every pair of bounds around one version', () => {
  const bounds = ['1.0.0-a', '1.0.0'].flatMap((text) => ['', '<', '<=', '>', '>='].map((operator) => operator + text));
  const ranges = bounds.flatMap((a) => bounds.map((b) => `${a} ${b}`));
  for (const flags of [{}, { includePrerelease: true }])
    for (const a of ranges)
      for (const b of ranges) expectSame((library, ...args) => library.subset(...args), [a, b, flags]);
});

test.each([
  ['>=1 latest || 2', false],
  ['latest', true],
  ['>=9007199254740992.0.0', false],
])("the range %j gets node-semver's message", (text, loose) => {
  expectSame((library) => {
    try {
      return new library.Range(text, loose);
    } catch ({ message }) {
      return message;
    }
  }, []);
});

describe('a Range', () => {
  test('is used as it is under the options that it was made with', () => {
    const made = new ours.Range('^1', true);
    expect(new ours.Range(made, { loose: true })).toBe(made);
    expect(new ours.Range(made)).not.toBe(made);
  });

  test('follows changes to its own `set`, which other ranges do not see', () => {
    const changed = new ours.Range('1 || 2');
    changed.set.pop();
    expect([changed, '1 || 2'].map((each) => ours.satisfies('2.0.0', each))).toEqual([false, true]);
  });

  test('can be made from a Comparator, and marks `*` with Comparator.ANY', () => {
    expect(new ours.Range(new ours.Comparator('>1.0.0')).range).toBe('>1.0.0');
    expect(new ours.Range('*').set[0][0].semver).toBe(ours.Comparator.ANY);
  });
});

sharedTest('each function of ranges equals node-semver on real npm ranges', () => {
  const released = groupByName(readDump('npm'));
  const random = new Random(10);
  for (const [name, all] of groupByName(readDump('npm-ranges'))) {
    const [ranges, list] = [[...new Set(all)], (released.get(name) ?? ['1.0.0']).slice(-20)];
    for (const text of ranges) {
      const [other, picked, flags] = [random.pick(ranges), random.pick(list), options(random)];
      expectSame((library) => new library.Range(text, flags), [text]);
      const calls = [
        ...functions('subset intersects', [text, other]),
        ...functions('minVersion toComparators', [text]),
        ...functions('gtr ltr', [picked, text]),
        ...functions('simplifyRange', [list, text]),
      ];
      for (const [, args, call] of calls) expectSame(call, [...args, flags]);
    }
  }
});

function groupByName(rows) {
  const groups = new Map();
  for (const [name, value] of rows) (groups.get(name) ?? groups.set(name, []).get(name)).push(value);
  return groups;
}

// Both libraries share a range's comparators with every later range of that text, so each case has numbers of its own.
test('an edit of the kind that Yarn makes has the same effects as in node-semver', () => {
  const shapes = ['^N.2.0', '>=N.2.0-rc.1 <N.3.0-rc.1', 'N.2.0-rc.1', '~N.2.0-rc.2', '>N.2.0-rc.1', 'N.x'];
  let major = 9000;
  for (const shape of shapes) {
    for (const options of [{ includePrerelease: true }, { includePrerelease: true, loose: true }, {}]) {
      major += 2;
      const text = shape.replaceAll('N', major);
      const versions = [major, major + 1].flatMap((number) =>
        ['0.0', '2.0', '3.0'].flatMap((rest) => ['', '-rc.1', '-rc.2'].map((suffix) => `${number}.${rest}${suffix}`)),
      );
      expectSame((library) => {
        const range = new library.Range(text, options);
        for (const comparator of range.set.flat()) comparator.semver.prerelease = [];
        const edited = (version, madeUnder) =>
          Object.assign(new library.SemVer(version, madeUnder), { prerelease: [] });
        return [
          library.maxSatisfying(versions, text, options),
          library.minSatisfying(versions, text, options),
          ...versions.map((version) => [
            library.satisfies(version, text, options),
            ...[edited(version, options), edited(version, {})].flatMap((object) => [
              range.test(object),
              range.set.flat().map((comparator) => comparator.test(object)),
              object.compare(version),
            ]),
            ...(options.includePrerelease ? [library.gtr(version, text, options)] : []),
            ...(options.includePrerelease ? [library.subset(`>=${version}`, text, options)] : []),
          ]),
        ];
      }, []);
    }
  }
});
