// OSV's records, and the inventories that they are set against.

import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import semver from 'semver';
import { describe, expect, test } from 'vitest';
import { Random } from '../support/random.js';
import { json, match, PSEUDO, parsed } from './support/advisories.js';
import { randoms } from './support/arbitraries.js';
import { inProcess } from './support/in-process.js';
import { folderWith, fromRoot, lines, versort } from './support/processes.js';
import { sharedPath, sharedTest } from './support/shared.js';

const record = (id, affected, more) => ({ id, modified: '2024-01-01T00:00:00Z', affected, ...more });
const entry = (ecosystem, name, events, more) => ({
  package: { ecosystem, name },
  ranges: [{ type: 'ECOSYSTEM', events }],
  ...more,
});
const ONE = record('A-1', [entry('npm', 'a', [{ introduced: '0' }, { fixed: '2.0.0' }])]);
const FOUND = { id: 'A-1', ecosystem: 'npm', name: 'a', range: '(,2.0.0)', matched: '1.0.0' };
const INSTALLED = lines('pkg:npm/a@1.0.0', 'pkg:pypi/a@1.0');

/** The evaluation that the OSV schema gives, for versions in SemVer. */
function isAffected(version, { versions = [], ranges = [] }) {
  const order = (a, b) => (a === '0' || b === '0' ? Number(a !== '0') - Number(b !== '0') : semver.compare(a, b));
  const inRange = ({ events }) => {
    const limits = events.flatMap(({ limit }) => limit ?? []);
    if (limits.length > 0 && !limits.some((limit) => limit === '*' || order(version, limit) < 0)) return false;
    const timeline = events.filter(({ limit }) => !limit).map((event) => Object.entries(event)[0]);
    const passed = timeline
      .sort((a, b) => order(a[1], b[1]))
      .filter(([kind, at]) => order(version, at) >= Number(kind === 'last_affected'));
    return passed.at(-1)?.[0] === 'introduced';
  };
  return versions.includes(version) || ranges.some(inRange);
}

describe('OSV records', () => {
  test.each([
    ['alone', JSON.stringify(ONE, null, 2)],
    ['one to a line', json(record('A-0', undefined, { withdrawn: '2024-01-02T00:00:00Z' }), ONE)],
    ['in an array', JSON.stringify([ONE, { ...ONE, withdrawn: '2024-01-02T00:00:00Z' }])],
    ["in the API's replies", json({ vulns: [ONE] }, {})],
  ])('are read %s', (_, text) => {
    expect(match(text, INSTALLED)).toEqual({ status: 0, stdout: json(FOUND), stderr: '' });
  });

  test('are evaluated as the schema says, whatever the order of their events', { tags: ['slow'] }, () => {
    const ask = inProcess();
    const VERSIONS = ['0.0.0-a', '0.0.0', '1.0.0-a', '1.0.0', '1.1.0', '2.0.0', '10.0.0'];
    const from = `${folderWith({ from: lines('name,version', ...VERSIONS.map((version) => `a,${version}`)) })}/from`;
    const property = fc.asyncProperty(randoms, async (random) => {
      const range = () => {
        const end = random.pick(['fixed', 'last_affected']);
        const events = random.list(random.below(5), () => ({
          [random.pick(['introduced', end, end, 'limit'])]: random.pick(VERSIONS),
        }));
        const more = [{ introduced: random.pick(['0', ...VERSIONS]) }, ...(random.chance(0.1) ? [{ limit: '*' }] : [])];
        return { type: random.pick(['SEMVER', 'ECOSYSTEM']), events: random.shuffle([...events, ...more]) };
      };
      const affected = random.list(30, () => ({
        package: { ecosystem: 'npm', name: 'a' },
        ranges: random.list(random.below(3), range),
        versions: VERSIONS.filter(() => random.chance(0.1)),
      }));
      const { rows } = await ask(
        `match --from ${from}`,
        affected.map((one, i) => JSON.stringify(record(`${i}`, [one]))),
      );
      const hasTie = ({ events }) => {
        const versions = events.filter(({ limit }) => !limit).flatMap(Object.values);
        return new Set(versions).size < versions.length;
      };
      for (const [i, one] of affected.entries()) {
        const found = rows.map((row) => JSON.parse(row)).flatMap(({ id, matched }) => (id === `${i}` ? matched : []));
        const expected = VERSIONS.filter((version) => isAffected(version, one));
        // The schema does not say how events of one version are ordered, and there versort may hold more.
        expect(found).toEqual(one.ranges.some(hasTie) ? expect.arrayContaining(expected) : expected);
      }
    });
    return fc.assert(property, { numRuns: 40 });
  });

  test("put their events in the ecosystem's order", () => {
    const events = [{ fixed: '1!0.5' }, { introduced: '2.0rc1' }, { introduced: '0' }, { last_affected: '1.0.post1' }];
    const [{ range }] = parsed(match(json(record('A', [entry('PyPI', 'a', events)])), INSTALLED).stdout);
    expect(range).toBe('(,1.0.post1] || [2.0rc1,1!0.5)');
  });

  test('may list more versions than a range has room for, and some that cannot be read', () => {
    const versions = ['0.1-foo bar', ...Array.from({ length: 5000 }, (_, i) => `1.${i}`)];
    const { stdout, stderr } = match(
      json(record('A', [{ package: { ecosystem: 'PyPI', name: 'A' }, versions }])),
      INSTALLED,
    );
    expect([parsed(stdout).map(({ matched }) => matched), stderr]).toEqual([['1.0'], '']);
  });

  test('with only git ranges are counted in one note, over all files', () => {
    const ranges = [{ type: 'GIT', repo: 'https://example.com/a', events: [{ introduced: '0' }] }];
    const git = (id) => json(record(id, [{ package: { ecosystem: 'npm', name: 'a' }, ranges }]));
    const cwd = folderWith({ from: INSTALLED, one: git('G-1'), two: git('G-2'), three: json(ONE) });
    expect(versort('match one two three --from from', '', { cwd })).toEqual({
      status: 0,
      stdout: json(FOUND),
      stderr: 'versort: 2 records with only git ranges cannot be judged; the first is "G-1" in one\n',
    });
    expect(versort('match one two --from from', '', { cwd }).status).toBe(2);
  });

  test('say on which line a fault is', () => {
    const bad = record('B', [entry('npm', 'a', [{ introduced: 'what' }])]);
    expect(match(json(ONE, bad), INSTALLED).stderr).toContain('"[what,)" on line 2');
    expect(match(json(ONE, { name: 'a' }), INSTALLED)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('<stdin>:2: expected an OSV record'),
    });
  });

  test('of an ecosystem with no scheme get a note only if such a package is installed', () => {
    const opam = json(ONE, record('H', [entry('opam', 'a', [{ introduced: '0' }])]));
    expect(match(opam, INSTALLED).stderr).toBe('');
    const { stdout, stderr } = match(opam, lines('pkg:opam/a@1.0.0'));
    expect([parsed(stdout).map(({ id }) => id), stderr.match(/no scheme is known/g)]).toEqual([
      ['H'],
      ['no scheme is known'],
    ]);
  });
});

describe("a distribution's advisory", () => {
  const ADVISORIES = json(
    ...['Debian:11', 'Debian:12', 'Ubuntu:22.04:LTS'].map((ecosystem) =>
      record(ecosystem, [entry(ecosystem, 'right', [{ introduced: '0' }, { fixed: '1:1.2-4' }])]),
    ),
  );
  const found = (from) => parsed(match(ADVISORIES, from).stdout).map(({ id, matched }) => `${id} ${matched}`);
  const ALL = ['Debian:11 1:1.2-3', 'Debian:12 1:1.2-3', 'Ubuntu:22.04:LTS 1:1.2-3'];

  test.each([
    ['pkg:deb/debian/right@1:1.2-3?distro=debian-12.5', [ALL[1]]],
    ['pkg:deb/debian/right@1:1.2-3?distro=bullseye', [ALL[0]]],
    ['pkg:deb/debian/right@1:1.2-3', ALL.slice(0, 2)],
    ['pkg:deb/ubuntu/right@1:1.2-3?distro=ubuntu-22.04', [ALL[2]]],
    ['pkg:deb/raspbian/right@1:1.2-3?distro=raspbian-12', ['Debian:12 1:1.2-3']],
    ['pkg:deb/acme/right@1:1.2-3?distro=debian-12', ['Debian:12 1:1.2-3']],
    ['pkg:deb/acme/right@1:1.2-3?distro=acme-12', ALL],
  ])('is set against %s unless that names another release', (purl, expected) => expect(found(purl)).toEqual(expected));

  test('finds a package by the one that it was built from, once', () => {
    expect(found(readFileSync(fromRoot('test/samples/debian-packages.txt')))).toEqual(ALL);
    const purls = ['libright1', 'libright2'].map(
      (name) => `pkg:deb/debian/${name}@1:1.2-3%2Bb1?distro=debian-12&upstream=right%401:1.2-3`,
    );
    expect(found(JSON.stringify({ bomFormat: 'CycloneDX', components: purls.map((purl) => ({ purl })) }))).toEqual([
      ALL[1],
    ]);
  });
});

test('several kinds of inventory can be given at once', () => {
  const advisories = json(
    ONE,
    record('P', [entry('PyPI', 'b', [{ introduced: '0' }])]),
    record('R', [entry('Red Hat', 'c', [{ introduced: '0' }])]),
  );
  const lock = {
    lockfileVersion: 3,
    packages: { 'node_modules/a': { version: '1.0.0' }, 'node_modules/b': { version: '9.0.0' } },
  };
  const cwd = folderWith({ pip: 'B==1.0', rpm: 'c-1.0-1.noarch', lock: JSON.stringify(lock) });
  const { stdout, stderr } = versort('match --from pip --from rpm --from lock', advisories, { cwd });
  expect([parsed(stdout).map(({ matched }) => matched), stderr]).toEqual([['1.0.0', '1.0', '1.0-1'], '']);
});

test.each([
  ['npm ls', { name: 'app', version: '1.0.0', dependencies: { a: { version: '2.0.0' } } }, '"dependencies"'],
  ['a nested array', { version: 3, data: { items: [{ name: 'a', version: '2.0.0' }] } }, '"data.items"'],
  ['a manifest', { name: 'app', version: '1.0.0', dependencies: { a: '^2' }, authors: [{ name: 'x' }] }, undefined],
])('%s, read as one row, names the list that it holds', (_, document, list) => {
  const { stderr } = versort('latest', JSON.stringify(document));
  expect(stderr).toEqual(list ? expect.stringContaining(`its ${list} holds a list of rows with versions`) : '');
});

test('a list of names and versions is taken for pip only on some sign of Python', () => {
  const latest = (text) => versort('latest --bare', text).stdout;
  expect(latest('[{"name":"a","version":"1.0"},{"name":"pip","version":"1.1b"}]')).toBe('1.0\n');
  expect(latest('[{"name":"a","version":"1.0"},{"name":"b","version":"1.1b"}]')).toBe('1.1b\n');
  // What passes for pip's may be another program's, whose ranges and advisories must still find it.
  const lookalike = '[{"name": "a", "version": "1.0.0"}]';
  expect(match(lines('name,range', 'a,^1'), lookalike).stdout).toContain('a,^1,1.0.0');
  expect(match(json(ONE), lookalike).stdout).toBe(json(FOUND));
});

sharedTest("an SBOM's findings in the Go database are those of the schema's evaluation", () => {
  const path = sharedPath('data/go-advisories.ndjson.gz');
  const records = parsed(gunzipSync(readFileSync(path)).toString());
  const random = new Random(1);
  const installed = new Map();
  for (const {
    package: { name },
    ranges,
  } of records.flatMap(({ affected }) => affected)) {
    const bound = Object.values(random.pick(random.pick(ranges).events))[0];
    const near =
      bound === '0'
        ? PSEUDO.slice(1)
        : random.pick([bound, `${bound.replace(/[-+].*/, '')}-0.20200101000000-abcdef123456`]);
    installed.set(name, new Set([...(installed.get(name) ?? []), `v${near}`]));
  }
  const components = [...installed].flatMap(([name, versions]) =>
    Array.from(versions, (version) => ({
      type: 'library',
      name,
      version,
      purl: `pkg:golang/${name.toLowerCase()}@${encodeURIComponent(version)}`,
    })),
  );
  const expected = records
    .filter(({ withdrawn }) => !withdrawn)
    .flatMap(({ id, affected }) =>
      affected.flatMap((one) =>
        [...installed.get(one.package.name)]
          .filter((version) => isAffected(version, one))
          .map((version) => `${id} ${one.package.name} ${version}`),
      ),
    );
  const cwd = folderWith({ 'sbom.json': JSON.stringify({ bomFormat: 'CycloneDX', version: 1, components }) });
  const { stdout, stderr, status } = versort(['match', path, '--from', 'sbom.json'], '', { cwd });
  expect(expected.length).toBeGreaterThan(10_000);
  expect([status, stderr]).toEqual([0, '']);
  expect(
    parsed(stdout)
      .map(({ id, name, matched }) => `${id} ${name} ${matched}`)
      .sort()
      .join(),
  ).toBe(expected.sort().join());
});
