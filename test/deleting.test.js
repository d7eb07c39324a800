// `latest --invert` lists a row only if it is surely obsolete.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as pure from '../dist/pure.js';
import { randoms } from './support/arbitraries.js';
import { inProcess } from './support/in-process.js';
import { folderWith, lines, versort } from './support/processes.js';
import { dumpPath, groupRows, readDump, sharedTest, toRows } from './support/shared.js';

const COMPANIONS = ['-alpine', '-slim-bookworm', '-arm64', '.sig', '-acme', '+build.7', '-r2', '-3'];

/**
 * The rows of one package, each with what the generator knows of it: `release` counts from 0 for the newest, and is
 * missing for a row that is never obsolete. A known stage is half a release older than the release that it leads to.
 */
function generatePackage(random, name) {
  const triples = new Set(random.list(1 + random.below(8), () => random.list(3, () => 1 + random.below(3)).join('.')));
  const rows = [...triples]
    .sort()
    .reverse()
    .flatMap((tag, release) => [
      { tag, release },
      ...COMPANIONS.filter(() => random.chance(0.2)).map((suffix) => ({ tag: tag + suffix, release })),
      ...(random.chance(0.3) ? [{ tag: `${tag}-rc1`, release: release + 0.5 }] : []),
    ]);
  const newest = rows[0].tag;
  const neverObsolete = ['latest', 'prod', '4.0.0-beta.1', newest.slice(0, 1), newest.slice(0, 3)];
  rows.push(...neverObsolete.filter(() => random.chance(0.4)).map((tag) => ({ tag })));
  return rows.map((row) => ({ ...row, name }));
}

function generateRegistry(random) {
  const rows = ['app', 'app-cli', 'db'].flatMap((name) => generatePackage(random, name));
  const sharedShare = random.pick([0, 0.3]);
  const digestOf = (row) => `sha256:${random.chance(sharedShare) ? `f${random.below(6)}` : row}`;
  return random.shuffle(rows.map((row, i) => ({ ...row, digest: digestOf(i) })));
}

/** Ways to write a registry: its header, each row, and whether the rows have their digests. */
const LAYOUTS = [
  [['name,tag,digest'], ({ name, tag, digest }) => `${name},${tag},${digest}`, true],
  [['repository\ttag\timage_id'], ({ name, tag, digest }) => `${name}\t${tag}\t${digest.slice(7)}`, true],
  [[], ({ name, tag, digest }) => JSON.stringify({ name, tag, manifest: { digest } }), true],
  [[], ({ name, tag }) => `${name}:${tag}`, false],
];

test('of a generated registry, it lists the rows below the kept releases whose images nothing else uses', {
  tags: ['slow'],
}, () => {
  const ask = inProcess();
  let listedCount = 0;
  const property = fc.asyncProperty(randoms, async (random) => {
    const [rows, limit] = [generateRegistry(random), random.pick([1, 1, 2, 3])];
    const [header, write, hasDigests] = random.pick(LAYOUTS);
    // The stage of a kept release is listed only once it is older than all that are kept.
    const isOld = ({ release }) => release > limit - 1;
    const isInUse = (row) => rows.some((other) => other.digest === row.digest && !isOld(other));
    const expected = rows.filter((row) => isOld(row) && !(hasDigests && isInUse(row)));
    const { status, rows: listed } = await ask(`latest --invert -n ${limit}`, [...header, ...rows.map(write)]);
    expect({ status, listed }).toEqual({ status: 0, listed: [...header, ...expected.map(write)] });
    listedCount += expected.length;
  });
  return fc.assert(property, { numRuns: 200 }).then(() => expect(listedCount).toBeGreaterThan(1000));
});

test('no flag makes it list the newest release, or anything that belongs to it', { tags: ['slow'] }, () => {
  const ask = inProcess();
  const flags = ['--by-variant', '--by-prefix', '--by-major', '--by-minor', '--by name', '-u', '--build', '--bare'];
  const property = fc.asyncProperty(randoms, async (random) => {
    const rows = generatePackage(random, 'app');
    if (rows.length > 3) rows.push({ tag: random.pick(['20240105', 'alpine3.21', 'edge-20240105']) });
    const args = ['latest --invert', ...flags.filter(() => random.chance(0.3))].join(' ');
    const listed = (await ask(args, ['name,tag', ...rows.map(({ tag }) => `app,${tag}`)])).rows;
    const current = rows.filter(({ release }) => !(release > 0)).flatMap(({ tag }) => [tag, `app,${tag}`]);
    expect(listed.filter((row) => current.includes(row))).toEqual([]);
  });
  return fc.assert(property, { numRuns: 200 });
});

test.each([
  ['1.0 1.1 1.2 99.0', "--range '<99'", '--range <99', ['1.0', '1.1']],
  ['3.2.0-rc10 3.2.0-rc2', '--scheme tag', '--scheme tag', ['3.2.0-rc2']],
])('of %s it lists nothing until %s settles the doubt', (list, advice, flags, settled) => {
  const rows = list.split(' ').map((tag) => `odd,${tag}`);
  const input = lines('name,tag', 'fine,1.0.0', ...rows, 'fine,1.1.0');
  expect(versort('latest --invert --bare', input)).toEqual({
    status: 1,
    stdout: '1.0.0\n',
    stderr: expect.stringMatching(`for "odd".*${advice} would`),
  });
  expect(versort(`latest --invert --bare ${flags}`, input)).toEqual({
    status: 0,
    stdout: lines('1.0.0', ...settled),
    stderr: '',
  });
});

test('a row that is outside the question still protects its image', () => {
  const input = lines('tag,digest', '1.0,sha256:aa', '1.1,sha256:bb', '1.2,sha256:cc', 'v0.9,sha256:aa');
  expect(versort('latest --invert --bare --exclude ^v', input).stdout).toBe('1.1\n');
});

test('an image is protected across files, and through a platform that two indexes share', () => {
  const row = (tag, ...digests) => JSON.stringify({ tag, images: digests.map((digest) => ({ digest })) });
  const cwd = folderWith({
    old: lines(row('1.0', 'sha256:aa', 'sha256:bb'), row('1.1', 'sha256:cc')),
    new: lines(row('1.2', 'sha256:dd', 'sha256:bb')),
  });
  expect(versort('latest --invert --bare old new', '', { cwd }).stdout).toBe('1.1\n');
});

// The rows, any flags, and the versions that are listed.
test.each([
  ['an ID counts beside an empty digest', 'tag,digest,id 1.0,,aa prod,,aa 1.1,,bb 2.0,,cc', '', '1.1'],
  ['a column of digests may be spelled in any way', 'tag,Image-Digest 1.0,aa prod,aa 1.1,bb 2.0,cc', '', '1.1'],
  [
    'digests may stand beside the list',
    '{"tags":["1.0","1.1","2.0","prod"],"manifest":{"sha256:aa":{"tag":["1.0","prod"]}}}',
    '',
    '1.1',
  ],
  ['a name column may be called repo', 'repo,tag app,2.0 db,1.0 app,1.9', '', '1.9'],
  ['a namespace is part of the name', 'groupId,artifactId,version a,core,1.0 b,core,2.0 b,core,1.9', '', '1.9'],
  [
    'the text before an extracted version is a name',
    'pg-15_15.4_all pg-16_16.1_all pg-16_16.0_all',
    '--extract _(.*)_',
    'pg-16_16.0_all',
  ],
  ['a short tag may stand for a prerelease', '5.0.8 5.0.9 6.0-alpha1 6.0', '', '5.0.8'],
  ['a short tag with no prerelease is a release', '5.0.8 5.0.9 6.0', '', '5.0.8 5.0.9'],
  ['a lone number may be no release', '10.1.0 10.1.1 17-jdk-9.0.0', '', '10.1.0'],
  ['the release below a numeric suffix stays', '1.9.0 2.0.0-1 2.0.0-2 2.0.0-3', '', ''],
  ['only that one release stays', '1.8.0 1.9.0 2.0.0-1 2.0.0-2 2.0.0-3 2.0.0-4 2.0.0-5', '', '1.8.0'],
  ["a kept prerelease's moving tag stays", '3.15-rc 3.15.0rc2 3.15.0rc1', '--prerelease include', '3.15.0rc1'],
  ['an ID counts in any case', 'tag,id 1.0,AB12 prod,ab12 1.1,cd34 2.0,ef56', '', '1.1'],
  ...['sha256', 'sha512'].map((hash) => [
    `a ${hash} digest counts in any column`,
    `tag,ref 1.0,a@${hash}:aa prod,b@${hash}:aa 1.1,a@${hash}:bb 2.0,a@${hash}:cc`,
    '',
    '1.1',
  ]),
  ...['digest', 'manifest_digest', 'sha256', 'sha', 'checksum', 'image_id'].map((column) => [
    `the column ${column} identifies an image`,
    `tag,${column} 1.0,aa prod,aa 1.1,bb 2.0,cc`,
    '',
    '1.1',
  ]),
  ...['registry', 'namespace', 'repository', 'repo', 'group', 'owner', 'scope'].map((column) => [
    `the column ${column} tells packages of one name apart`,
    `${column},name,tag a,core,1.0 b,core,2.0 b,core,1.9`,
    '',
    '1.9',
  ]),
  ['lone numbers alone are releases', '41 42 43', '', '41 42'],
])('%s', (_, rows, flags, listed) => {
  expect(versort(`latest --invert --bare ${flags}`, lines(...rows.split(' ')))).toEqual({
    status: 0,
    stdout: lines(...listed.split(' ').filter(Boolean)),
    stderr: '',
  });
});

test('each package that is left out is named, and its variant is not', () => {
  const tags = ['1.0-slim', '1.1-slim', '99.0-slim'];
  const table = lines('name,tag', ...['a', 'b'].flatMap((name) => tags.map((tag) => `${name},${tag}`)));
  const notes = [table, lines(...tags)].map((input) => versort('latest --invert --by-variant', input).stderr);
  expect(notes.map((note) => note.match(/for "[^"]*"/g))).toEqual([['for "a"', 'for "b"'], null]);
});

test('the titles of releases do not divide them', () => {
  const releases = ['v1.0.0', 'v1.1.0'].map((tag) => JSON.stringify({ name: `Release ${tag}`, tag_name: tag }));
  expect(versort('latest --invert --bare', lines(...releases)).stdout).toBe('v1.0.0\n');
});

sharedTest('of every real image, it lists nothing of the latest release, and nothing newer', () => {
  const ask = (...flags) => toRows(versort(['latest', ...flags, dumpPath('docker')]).stdout);
  const [images, latest] = [groupRows(readDump('docker')), new Map(ask('--by', 'name'))];
  const alone = ask('--invert');
  expect(ask('--invert', '--by', 'name')).toEqual(alone);
  expect(alone.length).toBeGreaterThan(100_000);
  for (const flags of [[], ['--by-variant'], ['--by-prefix'], ['--by-minor'], ['-n', '3']]) {
    for (const [name, rows] of groupRows(ask('--invert', ...flags))) {
      expect(rows.length).toBeLessThan(images.get(name).length);
      const kept = pure.parse(latest.get(name), 'vcs');
      const isUnsafe = (tag) => {
        const version = pure.parse(tag, 'vcs');
        if (version.prefix.replace(/^v$/, '') !== kept.prefix.replace(/^v$/, '')) return false;
        // A moving tag agrees with the latest in as many segments as it has.
        const order = pure.compare(version, kept, { precision: version.segments.length });
        return order === 0 ? !version.isPrerelease : order > 0 && flags.length === 0;
      };
      expect([name, flags, rows.map(([, tag]) => tag).filter(isUnsafe)]).toEqual([name, flags, []]);
    }
  }
});
