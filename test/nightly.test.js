// A clean-up runs every night on what the last one left.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latest, obsolete } from '../dist/index.js';
import { randoms } from './support/arbitraries.js';
import { BY_NAME, generateHistory, generateRegistry, HISTORY_COUNT } from './support/histories.js';
import { inProcess } from './support/in-process.js';
import { lines, versort } from './support/processes.js';
import { groupRows, readDump, sharedTest, toRows } from './support/shared.js';

const AUTO = { scheme: 'auto', invalid: 'skip' };

function without(rows, listed) {
  const gone = new Set(listed);
  return rows.filter((row) => !gone.has(row));
}

/** Cleans up after each batch of new tags. For each step, the latest of all so far, and what was listed and is left. */
function replay(steps) {
  let [history, kept] = [[], []];
  return steps.map((tags) => {
    [history, kept] = [
      [...history, ...tags],
      [...kept, ...tags],
    ];
    const listed = obsolete(kept);
    kept = without(kept, listed);
    return { newest: latest(history, AUTO), listed, kept };
  });
}

test('a second run lists nothing', () => {
  let listedCount = 0;
  fc.assert(
    fc.property(randoms, (random) => {
      const rows = generateRegistry(random);
      const options = {
        ...BY_NAME,
        digest: ({ digest }) => digest,
        protect: random.pick([undefined, ({ isYoung }) => isYoung]),
        keep: random.pick([1, 1, 2, 3]),
        per: random.pick([undefined, undefined, 'major', 'minor', 'variant']),
        prerelease: random.pick([undefined, undefined, 'include', 'exclude']),
      };
      const listed = obsolete(rows, options);
      expect(obsolete(without(rows, listed), options)).toEqual([]);
      listedCount += listed.length;
    }),
    { numRuns: HISTORY_COUNT },
  );
  expect(listedCount).toBeGreaterThan(HISTORY_COUNT);
});

test('whatever order the tags come in, the latest of the whole history is never listed', () => {
  fc.assert(
    fc.property(randoms, (random) => {
      const steps = replay(generateHistory(random).map((tag) => [tag]));
      expect(steps.filter(({ newest, listed }) => listed.includes(newest))).toEqual([]);
    }),
    { numRuns: Math.ceil(HISTORY_COUNT / 3) },
  );
});

test('a note says when the clean-up changes what latest chooses, and only then', () => {
  let changeCount = 0;
  fc.assert(
    fc.property(randoms, (random) => {
      const [tags, notes] = [generateHistory(random), []];
      const listed = obsolete(tags, { onNote: (note) => notes.push(note), per: random.pick([undefined, 'major']) });
      const [other, chosen] = [tags, without(tags, listed)].map((each) => latest(each, AUTO));
      const changes = notes.filter(({ code }) => code === 'latest-changes');
      expect(changes).toMatchObject(chosen === other ? [] : [{ chosen, other }]);
      changeCount += changes.length;
    }),
    { numRuns: HISTORY_COUNT },
  );
  expect(changeCount).toBeGreaterThan(0);
});

test('the newest release with no suffix is never listed, and the order of the rows does not matter', () => {
  fc.assert(
    fc.property(randoms, (random) => {
      const tags = generateHistory(random);
      const listed = obsolete(tags);
      for (const shape of [/^v?\d\d?(?:\.\d){1,2}$/, /^v?\d{1,3}$/, /^v?203\d\.\d\.0$/, /^v?2030\d{4}$/])
        expect(listed).not.toContain(
          latest(
            tags.filter((tag) => shape.test(tag)),
            'tag',
          ),
        );
      expect(obsolete(random.shuffle([...tags])).sort()).toEqual(listed.sort());
    }),
    { numRuns: HISTORY_COUNT },
  );
});

// The rows, any options, and those that are listed.
test.each([
  ['numeric suffixes may be prereleases', '1.1.0 1.2.0 1.3.0-0 1.3.0-1 2.0.0-0', {}, '1.1.0 1.3.0-0 1.3.0-1'],
  ['a variant replaces only its own kind', '1.0 1.1-slim 1.2-alpine 1.3-alpine', {}, '1.2-alpine'],
  ['a nightly with metadata is not like a release with some', '2.3.3+b7 3.2.1-20300102030405+0000', {}, ''],
  ['prereleases of two variants are not alike', '1.0-rc1-slim 1.1-rc1-alpine 1.1-rc2-alpine', {}, '1.1-rc1-alpine'],
  [
    'nor are the numbers of unknown variants',
    '1.0-sm80 1.1-sm90 1.0-us-east-1 1.1-us-east-2 1.0-k8s1.28 1.1-k8s1.30',
    {},
    '',
  ],
  [
    'their counters and hashes are',
    '1.0-ci.7 1.1-ci.8 0.8-ci-120-ab12cd3 0.9-ci-121-3c17de9',
    {},
    '1.0-ci.7 0.8-ci-120-ab12cd3',
  ],
  ['an image with no plain tag is cleaned', '1.0-alpine 1.1-rc1-alpine 1.1-alpine', {}, '1.0-alpine 1.1-rc1-alpine'],
  [
    'a release takes its variants with it',
    '1.0 1.0-dev 1.0-tp3 1.0-m1 1.1 1.1-dev 1.1-m1 1.1-rc1',
    {},
    '1.0 1.0-dev 1.0-tp3 1.0-m1 1.1-rc1',
  ],
  ['a prerelease replaces only prereleases', '1.0 1.1-beta 1.1-next 1.2-rc1', { prerelease: 'include' }, '1.1-beta'],
  ['each numbering keeps its own newest', '3.1 3.2 1 2 2028.1 2029.1 2030.1', {}, '3.1 1 2028.1 2029.1'],
  ['dates of two lengths do not compete', '202912310000 202912312359 20300101 20300102', {}, '202912310000 20300101'],
  ['Unix times do', '1900000100 1900000200', {}, '1900000100'],
  ['a long last number does not replace a short one', '3.4.2 3.5.250101 3.6.830164', {}, '3.5.250101'],
  ['hashes do not', '2045817 8830164 1.2.2045817 1.2.8830164', {}, ''],
  ['nor do dates with the day first', '05.11.2029 01.12.2030 31-01-2030 25-12-2030 12-2029 01-2030', {}, ''],
  ['nor do processors', 'x86 x64 i386 i686 s3/app-x86 s3/app-x64 x86_64 x86_32', {}, ''],
  ['though a counter may look like one', 'box64 box86 r103-x86 r104-x86', {}, 'box64 r103-x86'],
  ['a nightly with its date in the numbers', '3.4.1 3.4.2 3.5.0.20300101 3.5.0.20300102', {}, '3.4.1 3.5.0.20300101'],
  ['what may be a stray stays', '3.1 3.2 101 102 20300101 20300102 alpine3.20 alpine3.21 r7 r8', {}, '3.1'],
  ['unless a family is named', '3.1 3.2 101 102', { like: '101' }, '101'],
  ['a moving tag does not count as a release', '3.13.4 3.13.5 3.14 3.14.7', { keep: 2 }, '3.13.4'],
  [
    "a package manager's releases are all alike",
    '1.0-1 1.1~rc1-1 1.1-1ubuntu2',
    { scheme: 'debian' },
    '1.0-1 1.1~rc1-1',
  ],
  ['+incompatible stays', 'v1.0.0 v1.1.0 v2.0.0+incompatible v3.0.0+incompatible', { scheme: 'go' }, 'v1.0.0'],
])('%s', (_, tags, options, listed) => {
  expect(obsolete(tags.split(' '), options).join(' ')).toBe(listed);
});

test('a clean-up that leaves a dump wholly SemVer lists no more the next time, and says what that changes', () => {
  const others = Array.from({ length: 100 }, (_, i) => `p${i},1.0.0`);
  const rows = [
    ...others,
    ...'x,0.9 x,1.0.0 y,0.9 y,1.0.0 a,1.0.1 a,1.2.0 a,1000.0.0-r1 b,1.0.0 b,2.1.1-slim'.split(' '),
  ];
  const [options, notes] = [{ group: (row) => row.split(',')[0], key: (row) => row.split(',')[1] }, []];
  const listed = obsolete(rows, { ...options, onNote: (note) => notes.push(note) });
  expect([listed, obsolete(without(rows, listed), options)]).toEqual([['x,0.9', 'y,0.9'], []]);
  expect(notes).toContainEqual(
    expect.objectContaining({ code: 'latest-changes', chosen: '1.0.0', other: '2.1.1-slim' }),
  );
});

test('a doubt that puts no row at risk does not fail the next night', () => {
  expect(versort('latest --invert', lines('1.9', '2030.10'))).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each([
  ['registries', 'docker/a/b@V?repository_url=one.example', 'docker/a/b@V?repository_url=two.example'],
  ['a registry and none', 'npm/%40a/b@V', 'npm/%40a/b@V?repository_url=two.example'],
  ['unknown vendors', 'rpm/one/b@V', 'rpm/two/b@V'],
  ['unknown releases', 'apk/alpine/b@V?distro=edge', 'apk/alpine/b@V?distro=next'],
  ['architectures', 'deb/debian/b@V?arch=i386', 'deb/debian/b@V?arch=amd64'],
  ['unknown qualifiers', 'conda/b@V?channel=main', 'conda/b@V?channel=other'],
])('package URLs that differ in %s are different packages, in every layout', async (_, one, other) => {
  const purl = (template, version) =>
    `pkg:${template.replace('V', version)}${template.includes('?') ? '&' : '?'}checksum=${version}`;
  const purls = [purl(one, '1.0.0'), purl(one, '1.1.0'), purl(other, '2.0.0')];
  const sbom = { bomFormat: 'CycloneDX', components: purls.map((each) => ({ purl: each })) };
  const ask = inProcess();
  for (const rows of [purls, ['purl,size', ...purls.map((each) => `${each},1`)], [JSON.stringify(sbom)]])
    expect((await ask('latest --invert --bare', rows)).rows).toEqual(['1.0.0']);
});

test('only a reply that says that pages are missing stops the clean-up', () => {
  const page = (nextToken) => JSON.stringify({ imageIds: ['1.0', '1.1'].map((imageTag) => ({ imageTag })), nextToken });
  const stopped = { status: 1, stdout: '', stderr: expect.stringContaining('pages are missing') };
  expect(versort('latest --invert --bare', page('more'))).toEqual(stopped);
  expect(versort('latest --invert --bare', page('more') + page())).toMatchObject({ status: 0, stdout: '1.0\n1.0\n' });
  const of = (repositoryName, NextToken) =>
    JSON.stringify({ imageDetails: [{ repositoryName, imageTags: ['1.0', '1.1'] }], NextToken });
  expect(versort('latest --invert --bare', of('a', 'more') + of('b'))).toEqual(stopped);
  expect(versort('latest --invert --bare', `${of('a', 'more')}{"imageDetails":[]}`).stdout).toBe('1.0\n');
  const full = Array.from({ length: 30 }, (_, i) => ({ name: `1.${i}`, commit: { sha: `${i}` } }));
  const guessed = {
    status: 0,
    stdout: expect.stringMatching(/^1\.0\n/),
    stderr: expect.stringContaining('looks like one page'),
  };
  expect(versort('latest --invert --bare', JSON.stringify(full))).toEqual(guessed);
});

sharedTest('of each dump, a second run lists nothing, and the first lists most rows', () => {
  for (const [name, fewest] of Object.entries({ docker: 140_000, 'git-tags': 38_000, npm: 34_000, crates: 980_000 })) {
    const rows = readDump(name).map(([owner, version]) => `${owner}\t${version}`);
    for (const flags of name === 'crates' ? [''] : ['', '-n 3', '--by-major', '--by-variant']) {
      const ask = (some) => toRows(versort(`latest --invert ${flags}`, `name\tversion\n${some.join('\n')}`).stdout);
      const listed = ask(rows).map((cells) => cells.join('\t'));
      expect(listed.length).toBeGreaterThan(flags ? fewest / 2 : fewest);
      expect([name, flags, ask(without(rows, listed))]).toEqual([name, flags, []]);
    }
  }
});

sharedTest('replaying each repository by date never deletes the latest of its history', () => {
  for (const [name, rows] of groupRows(readDump('git-tags'))) {
    const days = groupRows(rows.map(([, tag, date]) => [date, tag]).sort());
    const steps = replay([...days.values()].map((day) => day.map(([, tag]) => tag)));
    const lost = steps.flatMap(({ newest, kept }) => (newest === undefined || kept.includes(newest) ? [] : newest));
    expect([name, lost]).toEqual([name, []]);
  }
});
