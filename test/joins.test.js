// The catalog and the command's joins, against loops over the plain comparator.

import { Utf8, vectorFromArray } from 'apache-arrow';
import fc from 'fast-check';
import semver from 'semver';
import { expect, test, vi } from 'vitest';
import { compare, isValid, latest, parse, Range, satisfies, sortIndices, VersionCatalog } from '../dist/index.js';
import { validRange } from '../fuzz/checks.js';
import { versionText } from '../fuzz/inputs.js';
import { randoms } from './support/arbitraries.js';
import { folderWith, lines, versort } from './support/processes.js';
import { describeSchemes } from './support/schemes.js';
import { dumpPath, groupRows, readDump, sharedTest, toRows } from './support/shared.js';

describeSchemes((scheme) => {
  test('resolve and outdated equal loops, and match misses nothing that a range holds', () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const property = fc.property(
      randoms,
      fc.constantFrom(undefined, undefined, 'include', 'exclude', 'fallback'),
      (random, prerelease) => {
        const pool = random.list(60, () => versionText(random, scheme));
        const versions = random.list(150, () => random.pick(pool));
        const names = versions.map(() => random.below(3));
        const options = { scheme, prerelease, invalid: 'skip' };
        const catalog = VersionCatalog.from(names, versions, options);
        const asked = random.list(12, () => random.below(4));
        const rowsOf = (name) =>
          [...versions.keys()].filter((row) => names[row] === name && isValid(versions[row], scheme));
        const keyed = { scheme, key: (row) => versions[row] };

        const ranges = asked.map(() => validRange({ pure: { Range } }, random, scheme));
        const held = asked.map((name, i) => rowsOf(name).filter((row) => satisfies(versions[row], ranges[i], options)));
        const highest = (rows) => latest(rows, { ...keyed, prerelease: prerelease ?? 'include' }) ?? -1;
        // test/ecosystems.test.js has the rules by which these tools choose among the versions in a range.
        const hasOwnChoice =
          scheme === 'go' ||
          (prerelease === undefined && ['nuget', 'composer', 'rubygems', 'pub', 'hex'].includes(scheme));
        if (!hasOwnChoice) expect([...catalog.resolve(asked, ranges)]).toEqual(held.map(highest));

        const { queries, rows } = catalog.match(asked, ranges.map(String));
        for (const [i, list] of held.entries()) {
          const matched = [...rows].filter((_, pair) => queries[pair] === i);
          const own = rowsOf(asked[i]).filter((row) => matched.includes(row));
          expect(matched).toEqual(Array.from(sortIndices(own, keyed), (place) => own[place]));
          expect(
            list.filter((row) => !matched.includes(row)),
            ranges[i].text,
          ).toEqual([]);
        }

        // Under `tag`, 1.0.0 is above 1.0 and yet no newer, which the next test covers.
        const installed = asked.map(() => random.pick(pool));
        const answers = catalog.outdated(asked, installed);
        for (const [i, name] of asked.entries()) {
          const candidates = isValid(installed[i], scheme) ? rowsOf(name) : [];
          if (scheme === 'go' && versions.some((text) => text.includes('+incompatible'))) continue;
          expect(answers.latest[i]).toBe(latest(candidates, { ...keyed, prerelease }) ?? -1);
          if (scheme === 'tag' || scheme === 'vcs') continue;
          const newer = candidates
            .map((row) => parse(versions[row], scheme))
            .filter(
              (version) => compare(version, installed[i]) > 0 && (prerelease === 'include' || !version.isPrerelease),
            );
          expect(answers.behind[i]).toBe(
            newer.filter((version, at) => newer.findIndex((other) => compare(version, other) === 0) === at).length,
          );
        }
      },
    );
    fc.assert(property, { numRuns: 25 });
  });
});

test.each([
  [['nightly-1.0', 'alpine1.0'], 'nightly-1.0'],
  [['alpine1.0', 'nightly-1.0'], 'alpine1.0'],
])('the tie of %j goes to the first row in the joins, as it does in latest', (versions, expected) => {
  const options = { scheme: 'tag', prerelease: 'include' };
  const catalog = VersionCatalog.from(['a', 'a'], versions, options);
  const rows = [catalog.resolve(['a'], ['*'])[0], catalog.outdated(['a'], ['0.1']).latest[0]];
  expect([latest(versions, options), ...rows.map((row) => versions[row])]).toEqual([expected, expected, expected]);
});

const IMAGES = ['15.4-alpine', '15.5-alpine', '16.1-alpine', '16.1', '16.1.0', '16.2', '20240105', '17rc1-alpine'];

test('under auto a stray is no answer unless it is asked for, and alike keeps to a family', () => {
  const catalog = VersionCatalog.from(
    IMAGES.map(() => 'db'),
    IMAGES,
    'auto',
  );
  const texts = (rows) => Array.from(rows, (row) => IMAGES[row]);
  const names = ['db', 'db', 'db'];
  expect(texts(catalog.resolve(names, ['*', '>100', '15']))).toEqual(['16.2', '20240105', '15.5-alpine']);
  const installed = ['15.4-alpine', '16.1', '15.4-bookworm'];
  expect([...catalog.outdated(names, installed).behind]).toEqual([5, 1, 5]);
  const { latest, behind } = catalog.outdated(names, installed, { alike: true });
  expect([texts(latest), [...behind]]).toEqual([
    ['16.1-alpine', '16.2', undefined],
    [2, 1, 0],
  ]);
});

test('under auto a rebuild is newer, and === finds its text beside a local version', () => {
  const { latest, behind } = VersionCatalog.from(['a', 'a'], ['1.0.0+k3s10', '1.0.0+k3s2'], 'auto').outdated(
    ['a', 'a'],
    ['1.0.0+k3s2', '1.0.0+k3s10'],
  );
  expect([[...latest], [...behind]]).toEqual([
    [0, 0],
    [1, 0],
  ]);
  expect([
    ...VersionCatalog.from(['a', 'a', 'a'], ['1.0.0', '1.0', '1.0+x'], 'pep440').resolve(['a'], ['===1.0']),
  ]).toEqual([1]);
});

test('a bad range follows `invalid`, and an unknown name gives -1', () => {
  const vector = (cells) => vectorFromArray(cells, new Utf8());
  const catalog = VersionCatalog.from(vector(['a']), vector(['1.0.0']));
  const ask = (options) => catalog.resolve(vector(['a', 'b', 'a', 'a']), vector(['1', '1', 'latest', null]), options);
  expect(ask).toThrow(expect.objectContaining({ name: 'VersionError', index: 2, input: 'latest' }));
  expect([...ask({ invalid: 'skip' })]).toEqual([0, -1, -1, -1]);
  expect(() => catalog.resolve(['a'], [])).toThrow('one key for each row');
});

test('too many pairs are refused before any is made', () => {
  const catalog = VersionCatalog.from(Array(10_000).fill('a'), Array(10_000).fill('1.0.0'));
  expect(() => catalog.match(Array(10_000).fill('a'), Array(10_000).fill('*'))).toThrow('at most 64000000 pairs');
});

test('the command gives each image the upgrade of its own family, and can stop at a bad row', () => {
  const cwd = folderWith({ tags: lines('image,tag', ...IMAGES.map((tag) => `db,${tag}`)) });
  const ask = (flags) =>
    versort(`outdated --by image --from tags ${flags}`, lines('image,tag', 'db,15.4-alpine', 'db,x'), { cwd });
  expect(ask('--alike').stdout).toBe(lines('image,tag,latest,behind,change', 'db,15.4-alpine,16.1-alpine,2,major'));
  expect(ask('').stderr).toContain('passed over "20240105" as a stray; --alike');
  expect(ask('--invalid error')).toMatchObject({ status: 2, stderr: expect.stringContaining('<stdin>:3:4: "x"') });
});

test('an appended cell is quoted for its format', () => {
  const cwd = folderWith({ releases: lines('name\tversion', 'a\t1,"x"') });
  expect(versort('resolve --scheme maven --from releases', lines('name,range', 'a,*'), { cwd }).stdout).toBe(
    lines('name,range,resolved', 'a,*,"1,""x"""'),
  );
});

const columnsOf = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));

sharedTest("resolve equals node-semver's maxSatisfying on real ranges", () => {
  const [releases, wanted] = [readDump('npm'), readDump('npm-ranges')];
  const versionsOf = new Map(
    Array.from(groupRows(releases), ([name, rows]) => [name, rows.map(([, version]) => version)]),
  );
  const expected = wanted.map(([name, range]) => semver.maxSatisfying(versionsOf.get(name) ?? [], range) ?? '');
  const rows = VersionCatalog.from(...columnsOf(releases), { invalid: 'skip' }).resolve(...columnsOf(wanted));
  expect(Array.from(rows, (row) => releases[row]?.[1] ?? '')).toEqual(expected);
  expect(
    toRows(versort(['resolve', dumpPath('npm-ranges'), '--from', dumpPath('npm')]).stdout).map((row) => row[2]),
  ).toEqual(expected);
});

sharedTest('match equals brute force over the ranks on real advisories', () => {
  const [releases, advisories] = [readDump('native/pep440-order'), readDump('native/pypi-advisories')];
  const [byName, rankOf] = [groupRows(releases), new Map(releases.map(([, version, rank]) => [version, Number(rank)]))];
  const order = (version, end) =>
    rankOf.has(end) ? rankOf.get(version) - rankOf.get(end) : compare(version, end, 'pep440');
  const expected = advisories.flatMap(([id, name, range]) => {
    const [low, high] = range.slice(1, -1).split(',');
    return (byName.get(name) ?? [])
      .filter(([, version, rank]) => rank !== '-' && (low === '' || order(version, low) >= 0))
      .filter(([, version]) => high === '' || order(version, high) < Number(range.endsWith(']')))
      .sort((a, b) => a[2] - b[2])
      .map(([, version]) => `${id} ${version}`);
  });
  const { stdout } = versort([
    'match',
    dumpPath('native/pypi-advisories'),
    '--scheme',
    'pep440',
    '--from',
    dumpPath('native/pep440-order'),
  ]);
  expect(expected.length).toBeGreaterThan(100_000);
  expect(
    toRows(stdout)
      .map(([id, , , version]) => `${id} ${version}`)
      .join(),
  ).toBe(expected.join());
});

test('a catalog gives its rows back, and says its scheme', () => {
  const catalog = VersionCatalog.from(['a', 'b'], ['v1.0.0', parse('2.0.0')]);
  expect([0, 1, 2, -1].map((row) => catalog.at(row))).toEqual([
    { name: 'a', version: 'v1.0.0' },
    { name: 'b', version: '2.0.0' },
    undefined,
    undefined,
  ]);
  const schemes = [undefined, 'auto', 'pep440'].map((scheme) => VersionCatalog.from([], [], { scheme }).scheme);
  expect(schemes).toEqual(['semver', 'auto', 'pep440']);
});

test('ranges of one term, asked by the hundred, hold what node-semver says', { tags: ['slow'] }, () => {
  const property = fc.property(randoms, (random) => {
    const number = () => random.pick([0, 0, 0, 1, 1, 2, 99_999, 100_000, 131_071, 200_000]);
    const triple = () => random.list(3, number).join('.');
    const suffix = () => random.pick(['', '', '', '-0', '-a', '-a.1', '-b', '+x', '-a+x']);
    const versions = random.list(300, () => triple() + suffix());
    const names = versions.map(() => `n${random.below(6)}`);
    const partial = () =>
      random.list(1 + random.below(2), number).join('.') + random.pick(['', '', '.x', '.*', '.x.x']);
    const term = () => (random.chance(0.3) ? partial() : triple() + random.pick([suffix(), suffix(), '-01', '-a..b']));
    const ranges = random.list(600, () => random.pick(['^', '~', '>=', '>= ', '']) + term());
    const asked = ranges.map(() => `n${random.below(7)}`);

    const held = ranges.map((range, i) =>
      [...versions.keys()]
        .filter((row) => names[row] === asked[i] && semver.satisfies(versions[row], range))
        .sort((a, b) => semver.compare(versions[a], versions[b])),
    );
    const catalog = VersionCatalog.from(names, versions, { invalid: 'skip' });
    const hasNpmsRule = (_, i) => /^[~^]/.test(ranges[i]);
    expect([...catalog.match(asked.filter(hasNpmsRule), ranges.filter(hasNpmsRule)).rows]).toEqual(
      held.filter(hasNpmsRule).flat(),
    );
    const highest = (rows) => rows.find((row) => semver.eq(versions[row], versions[rows.at(-1)])) ?? -1;
    expect([...catalog.resolve(asked, ranges)]).toEqual(held.map(highest));
  });
  fc.assert(property, { numRuns: 15 });
});

test('a catalog takes the option key', () => {
  const catalog = VersionCatalog.from(['a', 'a'], [{ v: '1.0.0' }, { v: '1.2.0' }], { key: ({ v }) => v });
  expect([...catalog.resolve(['a'], ['^1'])]).toEqual([1]);
});
