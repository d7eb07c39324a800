// The drop-in beside node-semver, call by call. stand-in.js times it in whole programs.

import { createRequire } from 'node:module';
import semver from 'semver';
import { checkSame, time, timeInTurns, timeOnce } from '../measure.js';
import { registryOf } from '../registry.js';
import { atLeast, printTable } from '../report.js';
import { installBoth, wholePrograms } from './stand-in.js';

const SIZES = [2, 3, 8, 9, 15, 16, 100, 1000, 10_000];
const POOL_ROWS = 20_000;
const CALLS = 4000;
/** Both libraries remember up to 1,000 ranges. */
const FEW_RANGES = 200;
const TARGETS = { compare: 3, 'maxSatisfying of 1,000': 5 };

const chunks = (list, size) =>
  Array.from({ length: Math.floor(list.length / size) }, (_, i) => list.slice(i * size, (i + 1) * size));
const each = (names, label, argumentsFor) =>
  names.split(' ').map((name) => [name + label, argumentsFor, (library, args) => library[name](...args)]);

/** Each race is a name, the lists of arguments for a library, and the call. */
function racesOf(pool, ranges) {
  const few = pool.slice(0, CALLS);
  const labelled = few.map((version, i) => version.replace(/([-+].*)?$/, `-rc.${i % 12}`));
  const objects = (library) => few.map((version) => library.parse(version));
  const [ofOne, ofTwo] = [
    'valid parse clean coerce major minor patch prerelease',
    'compare rcompare compareLoose compareBuild gt gte lt lte eq neq diff',
  ];
  const withRanges = (label, distinct) => {
    const range = (i) => distinct[i % distinct.length];
    const argumentsOf = (make) => () => few.map(make);
    return [
      ...each(
        'validRange toComparators minVersion',
        label,
        argumentsOf((_, i) => [range(i)]),
      ),
      ...each(
        'satisfies gtr ltr',
        label,
        argumentsOf((version, i) => [version, range(i)]),
      ),
      ...each(
        'subset intersects',
        label,
        argumentsOf((_, i) => [range(i), range(i * 7 + 1)]),
      ),
      [`new Range${label}`, argumentsOf((_, i) => range(i)), (library, text) => new library.Range(text)],
    ];
  };
  const withRange = (library) =>
    objects(library).map((version, i) => [new library.Range(ranges[(i % FEW_RANGES) % ranges.length]), version]);
  return [
    ...each(ofOne, '', () => chunks(few, 1)),
    ...each(ofTwo, '', () => chunks(few, 2)),
    ...each('valid parse coerce', ', prereleases', () => chunks(labelled, 1)),
    ...each('compare', ', prereleases', () => chunks(labelled, 2)),
    ...each('compare diff', ', objects', (library) => chunks(objects(library), 2)),
    ...each('inc truncate', '', () => few.map((version) => [version, 'minor'])),
    ...each('cmp', '', () => chunks(few, 2).map(([a, b]) => [a, '>=', b])),
    ...each('compareIdentifiers rcompareIdentifiers', '', () => few.map((version) => version.split(/[.-]/).slice(-2))),
    ...withRanges('', ranges.slice(0, FEW_RANGES)),
    ...withRanges(', new ranges', ranges),
    ['new Comparator', () => few, (library, version) => new library.Comparator(`>=${version}`)],
    ['Range.test', withRange, (_, [range, version]) => range.test(version)],
    [
      'simplifyRange of 20',
      () => chunks(few, 20),
      (library, list) => library.simplifyRange(list.slice(), '^0.2 || ^0.4'),
    ],
    ...each('maxSatisfying minSatisfying', ' of 1,000', () => chunks(pool, 1000).map((list) => [list, '^0.2.1'])),
    ...SIZES.filter((size) => size <= pool.length).map((size) => [
      `sort of ${size}`,
      () => chunks(pool, size),
      (library, list) => library.sort(list.slice()),
    ]),
  ];
}

export function dropIn({ workloads, dump, quick, rows, folder }) {
  const projects = installBoth(folder);
  const ours = createRequire(`${projects.ours}/`)('semver');
  const registry = registryOf(dump, rows);
  const ranges = [...new Set(registry.wanted.map(([, range]) => range))].filter((range) => semver.validRange(range));
  const versions = workloads.crates();

  const table = racesOf(versions.slice(0, POOL_ROWS), ranges).map(([what, argumentsFor, call]) => {
    const [theirs, mine] = [semver, ours].map((library) => {
      const inputs = argumentsFor(library).slice(0, rows / 10);
      return () => inputs.map((input) => call(library, input));
    });
    const expected = theirs().map(String);
    checkSame(what, mine().map(String), expected);
    const times = timeInTurns({ theirs, mine });
    const ratio = times.theirs / times.mine;
    if (what in TARGETS) atLeast(`node-semver ÷ drop-in: ${what}`, ratio, TARGETS[what]);
    return [what, (times.theirs * 1000) / expected.length, (times.mine * 1000) / expected.length, ratio];
  });
  const [worst, , , ratio] = table.reduce((a, b) => (a[3] < b[3] ? a : b));
  atLeast(`node-semver ÷ drop-in, at its worst: ${worst}`, ratio, 1);

  if (!quick) {
    const theirs = timeOnce(() => semver.sort(versions.slice()));
    checkSame('sort', ours.sort(versions.slice()), theirs.result);
    const mine = time(() => ours.sort(versions.slice()));
    table.push(['sort of crates', theirs.milliseconds * 1000, mine * 1000, theirs.milliseconds / mine]);
    atLeast('node-semver ÷ drop-in: sort of crates', theirs.milliseconds / mine, 60);
  }
  printTable('The drop-in, microseconds a call', ['call', 'node-semver', 'drop-in', 'ratio'], table);
  wholePrograms(projects, registry, folder);
}
