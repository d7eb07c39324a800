// What registries and tools print. The samples are small, and made up in the shape that each one documents.

import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith, fromRoot, lines, versort } from './support/processes.js';
import { read } from './support/reader.js';

const sample = (name) => readFileSync(fromRoot(`test/samples/${name}`), 'utf8');
const json = (...values) => values.map((value) => JSON.stringify(value)).join('\n');

const SAMPLES = [
  ['bazel-metadata.json', undefined, '1.9.0', '1.10.0', '1.11.0 withdrawn'],
  ['crates-api.json', 'cargo', '1.11.0@left withdrawn', '1.10.0@left', '1.9.0@left'],
  ['crates-dump.csv', undefined, '1.11.0@left withdrawn', '1.10.0@left'],
  ['crates-index.ndjson', 'cargo', '1.10.0@left', '1.11.0@left withdrawn', '1.9.0@left'],
  [
    'cyclonedx.json',
    undefined,
    '0.3.0@plugin',
    '1.10.0@@left/core',
    '1.9.0@right',
    '2.0@org.example:up',
    'v1.2.0@example.com/Down/v1x',
    '1:2.0-3.el9@libx',
    '@/etc/hosts absent',
  ],
  ['debian-packages.txt', 'debian', '1:1.2-3+b1@libright1', '1.10~rc1-1@left', '0.9@gone absent'],
  ['docker-hub.json', 'tag', '1.10@library/left', '1.9@library/left'],
  ['docker-images-29.txt', 'tag', '1.10@localhost:5000/left', '@right', '1.9@localhost:5000/left', '@<untagged>'],
  ['docker-images.txt', 'tag', '1.10@left', '<none>@right', '1.9@left'],
  ['dpkg-list.txt', 'debian', '1:1.2-3@libright:amd64', '1.10~rc1-1@left'],
  ['ecr-details.json', 'tag', '@left', '1.10.0@left', '1.2.0@left', '1.9.0@left'],
  ['ecr-ids.json', 'tag', '1.10.0', '', '1.9.0'],
  ['gcloud-artifacts.json', 'tag', '1.10.0@left', '1.2.0@left', '1.9.0@left'],
  ['gcloud-tags.json', 'tag', '1.10.0', '1.2.0', '', '1.9.0'],
  ['gh-release-list.tsv', undefined, 'v2.0.0 withdrawn', 'v1.11.0 prerelease', 'v1.10.0', 'v1.9.0'],
  ['gh-release-list.txt', undefined, 'v2.0.0 withdrawn', 'v1.11.0 prerelease', 'v1.10.0', 'v1.9.0'],
  ['git-for-each-ref.txt', undefined, 'refs/heads/', 'v1.10.0', 'v1.9.0'],
  ['git-packed-refs.txt', undefined, 'refs/heads/', 'v1.10.0', 'v1.9.0'],
  ['git-refnames.txt', undefined, 'refs/heads/', 'v1.10.0'],
  ['git-show-ref.txt', undefined, 'refs/heads/', 'v1.10.0', 'v1.9.0'],
  ['git-symref.txt', undefined, '', '', 'v1.10.0'],
  ['github-containers.json', 'tag', '1.10.0', '1.2.0', '1.9.0', '1.8.0', ''],
  ['github-releases.json', undefined, 'v2.0.0 withdrawn', 'v1.11.0 prerelease', 'v1.10.0'],
  ['github-tags.json', undefined, 'v1.10.0', 'v1.9.0'],
  ['gitlab-releases.json', undefined, 'v2.0.0 withdrawn', 'v1.10.0'],
  ['gitlab-tags.json', undefined, 'v1.9.0', 'v1.10.0'],
  ['go-all.txt', 'go', '@app', 'v1.10.0@example.com/left withdrawn', 'v0.1.0@example.com/right'],
  ['go-module.json', 'go', 'v1.9.0@example.com/left', 'v1.10.0@example.com/left', 'v1.11.0@example.com/left withdrawn'],
  ['go-modules.ndjson', 'go', '@example.com/app', 'v1.9.0@example.com/left withdrawn', 'v1.10.0@example.com/left'],
  [
    'go-versions.txt',
    'go',
    'v1.9.0@example.com/left',
    'v1.10.0@example.com/left',
    'v1.2.0@example.com/left',
    'v0.1.0@example.com/right',
  ],
  ['harbor-artifacts.json', 'tag', '1.10.0', '1.2.0', '1.9.0', '1.8.0', ''],
  ['hex-package.json', 'hex', '1.11.0@left withdrawn', '1.10.0@left', '1.9.0@left'],
  ['images.txt', 'tag', '1.10@left', '1.9@localhost:5000/right', '1.9@left', '@localhost:5000/right'],
  ['maven-metadata.xml', 'maven', '1.10@org.example:left', '1.9@org.example:left'],
  ['npm-lock-1.json', undefined, '1.10.0@left', '2.0.0@right', '1.9.0@@s/real'],
  ['npm-lock-3.json', undefined, '1.10.0@left', '2.0.0@@s/right', '1.9.0@real', '0.1.0@tools'],
  ['npm-view-12.json', 'npm', '1.9.0@left', '1.10.0@left', '1.2.0@left'],
  ['npm-view-range.json', undefined, '1.10.0@left', '1.9.0@left'],
  ['nuget-registration.json', 'nuget', '1.0.0.9@Left', '1.0.0.10@Left', '2.0.0@Left withdrawn'],
  ['nuget-versions.json', undefined, '1.0.0.10', '1.0.0', '1.0.0.9'],
  ['packagist-p2.json', 'composer', 'v1.10.0@example/left.js', 'v1.9.0-p1@example/left.js', 'v1.9.0@example/left.js'],
  ['packagist-package.json', 'composer', 'v1.10.0@example/left', 'v1.9.0@example/left'],
  ['pip-freeze.txt', 'pep440', '1.9.post1@Left_Right', '1.10@up', '@down', '@tool'],
  ['pip-list.json', 'pep440', '1.9.0@Left_Right', '1.10.0@up'],
  ['pip-list.txt', 'pep440', '1.9.post1@left-right', '1.10@up'],
  ['psql.txt', undefined, '1.10.0@日本語版', '1.11.0@café withdrawn', '1.9.0@'],
  ['pub-package.json', 'pub', '1.9.0+2@left', '1.9.0+10@left', '1.10.0@left withdrawn'],
  ['purls.txt', undefined, '1.10.0@@s/left', '1:2.0-1@right', '2.0@org.example:up', '1.21.0-rc.2@stdlib', '1.0.0@café'],
  ['pypi-project.json', 'pep440', '1.10@left', '1.11@left withdrawn', '1.9.post1@left'],
  ['pypi-simple.json', 'pep440', '1.10@left-2-pad', '1.11rc1@left-2-pad withdrawn', '1.12@left-2-pad withdrawn'],
  [
    'quay-tags.json',
    'tag',
    '2.0.0 withdrawn',
    '1.10.0',
    '1.10.0 withdrawn',
    '1.2.0',
    '1.9.0',
    '1.8.0',
    'latest withdrawn',
  ],
  ['rpm-qa.txt', 'rpm', '3.0.7-27.el9@left-libs', 'fd431d51-4ae0493b@gpg-pubkey', '2:1.10~rc1-1.el9_2.1@right'],
  ['rubygems.json', 'rubygems', '1.10.0', '1.10.0.rc1 prerelease'],
  ['spdx-2.json', undefined, '@app', '1.10.0@left', '1.9@Right'],
  ['spdx-3.json', undefined, '1.10.0@left', '1.9@right'],
];

test('every sample is tried', () => {
  expect(SAMPLES.map(([name]) => name)).toEqual(readdirSync(fromRoot('test/samples')).sort());
});

describe.each(SAMPLES)('%s', (name, scheme, ...rows) => {
  const text = sample(name);
  const options = { by: rows[0].includes('@') ? ['name'] : [] };

  test.each([
    ['as it is', text],
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['gzipped', gzipSync(text)],
    ['after many blank lines, with no final one', '\n'.repeat(70_000) + text.trimEnd()],
  ])('gives its rows and its scheme: %s', async (_, content) =>
    expect(await read(content, options)).toEqual({ rows, scheme, notes: [] }),
  );

  test('what sort writes is read back as the same rows', async () => {
    const { status, stdout } = versort('sort', text);
    // An inventory comes out as NDJSON, which has no such mark.
    const written = rows.map((row) => row.replace(' absent', ''));
    expect([status, (await read(stdout, options)).rows.sort()]).toEqual([0, written.toSorted()]);
  });
});

test.each([
  ['npm-view-12.json', 'latest', (value) => value[0].versions, ['1.10.0']],
  [
    'ecr-details.json',
    '--invalid skip',
    (value) => value.imageDetails.map((image) => `${image.imageDigest} ${image.imageTags}`),
    ['sha256:0b 1.2.0', 'sha256:0c 1.9.0', 'sha256:0b 1.10.0'],
  ],
  ['gcloud-artifacts.json', 'latest', (value) => value[0].tags, '1.10.0'],
  ['harbor-artifacts.json', 'latest', ([{ id, tags }]) => [id, ...tags.map(({ name }) => name)], [53, '1.10.0']],
  [
    'packagist-p2.json',
    'sort',
    ({ minified, packages }) => [minified, ...packages['example/left.js'].map((row) => `${Object.keys(row)}`)],
    [undefined, 'name,version,time,license', 'name,version,time,license', 'name,version,time,license,require'],
  ],
  ['pypi-project.json', 'key --scheme pep440', (value) => value.releases['1.11'].is_prerelease, false],
])('%s stays JSON through %s', (name, args, pick, expected) => {
  expect(pick(JSON.parse(versort(args, sample(name)).stdout))).toEqual(expected);
});

test.each([
  ['dpkg-list.txt', '1:1.2-3'],
  ['crates-index.ndjson', '1.10.0'],
  ['github-releases.json', 'v1.10.0'],
  ['gh-release-list.tsv', 'v1.10.0'],
  ['gitlab-releases.json', 'v1.10.0'],
])('latest takes the scheme and the marks from %s', (name, version) => {
  expect(versort('latest --bare', sample(name))).toEqual({ status: 0, stdout: lines(version), stderr: '' });
});

test('key gives XML attributes, and an aligned table cells after a tab', () => {
  expect(versort('key --scheme lenient', sample('maven-metadata.xml')).stdout).toMatch(
    /<versions>\n<version sort_key="\w+" is_prerelease="false">1.10<\/version>\n<version sort_key=.*\n<\/versions>/,
  );
  expect(versort('key --scheme lenient', sample('pip-list.txt')).stdout).toMatch(
    /^Package .*location\tsort_key\tis_prerelease\n-[- ]+\nleft-right 1.9.post1\t\w+\tfalse\n/,
  );
});

const FILLER = Array(20_000).fill({ version: '1.0.0' });
test.each([
  [
    'a nested field',
    json({ pkg: { version: '1.0', name: 'a' } }, { pkg: 1 }),
    { column: 'pkg.version', by: ['pkg.name'] },
    ['1.0@a', '@'],
  ],
  ['a name with a dot', json({ 'pkg.version': '1.0', pkg: { version: '2.0' } }), { column: 'pkg.version' }, ['1.0']],
  ['a field beside a list', sample('pypi-project.json'), { column: 'info.version' }, ['1.10']],
  ['the version of a Go module', sample('go-module.json'), { column: 'Version' }, ['v1.11.0 withdrawn']],
  [
    'any list of strings',
    json([{ name: 'a', all: ['1.0', '2\u002e0'] }]),
    { column: 'all', by: ['name'] },
    ['1.0@a', '2.0@a'],
  ],
  ['rows that happen to have tags', json([{ name: 'a', tags: ['x'], rel: '1.0' }]), { column: 'rel' }, ['1.0']],
  [
    'pages of documents',
    json([
      { name: 'a', tags: ['1.0'] },
      { name: 'a', tags: ['2.0'] },
    ]),
    { by: ['name'] },
    ['1.0@a', '2.0@a'],
  ],
  ['ranges in psql', sample('psql.txt'), { column: 'range' }, ['^1 || ^2', ' withdrawn', '>=1, <2']],
  [
    'ranges in CSV',
    lines('Package,range', 'a,">=1, <2"', 'b,^1 || ^2'),
    { column: 'range', by: ['name'] },
    ['>=1, <2@a', '^1 || ^2@b'],
  ],
  [
    'ranges aligned with spaces',
    lines('name  range', 'a     ^1 || ^2'),
    { column: 'range', by: ['name'] },
    ['^1 || ^2@a'],
  ],
  [
    'rows of other widths',
    lines('NAME   TAG    SIZE', 'longer-name  1.0  2MB', 'a  2.0  3MB'),
    { by: ['name'] },
    ['1.0@longer-name', '2.0@a'],
  ],
  [
    'aligned rows with no header',
    lines('ii  a     latest  one tool', 'ii  bb    1.0     another'),
    { column: '3', by: ['2'] },
    ['latest@a', '1.0@bb'],
  ],
  ['a title with the word in it', lines('Latest version', '1.0'), {}, ['Latest version', '1.0']],
  [
    'a first row that only the named scheme reads',
    lines('a\tr9', 'b\tr10'),
    { column: '2', scheme: 'rpm' },
    ['r9', 'r10'],
  ],
  ['a first row with an epoch', lines('vim\t2:9.0-1', 'ed\t1.0'), { column: '2' }, ['2:9.0-1', '1.0']],
  ['a first row that is a dated tag', lines('a,trixie-20250811', 'b,1.0'), { column: '2' }, ['trixie-20250811', '1.0']],
  [
    'a header under a scheme that takes any word',
    lines('lib,wanted', 'a,1.0'),
    { column: '2', scheme: 'maven' },
    ['1.0'],
  ],
  [
    "Docker's images by a column that they have",
    sample('docker-images-29.txt'),
    { column: 'IMAGE' },
    ['localhost:5000/left:1.10', 'right@sha256:0a1b', 'localhost:5000/left:1.9', '<untagged>'],
  ],
  ['one column of psql', lines(' version ', '---------', ' 1.0', '(1 row)'), {}, ['1.0']],
  [
    'words for true',
    lines('version,Yanked', '1,TRUE', '2,no', '3,1', '4,10', '5,tbd'),
    {},
    ['1 withdrawn', '2', '3 withdrawn', '4', '5'],
  ],
])('%s', async (_, text, options, rows) => expect((await read(text, options)).rows).toEqual(rows));

test('a mark is found though the first rows have none', async () => {
  expect((await read(json(...FILLER, { version: '2.0.0', yanked: true }))).rows.at(-1)).toBe('2.0.0 withdrawn');
});

test("another field does not take the reply's scheme", async () => {
  expect((await read(sample('crates-index.ndjson'), { column: 'cksum' })).scheme).toBeUndefined();
});

const hubPage = (next) => json({ count: 2, next, results: [{ name: '1.0' }] });
const releases = (count) => json(Array(count).fill({ tag_name: 'v1', tarball_url: '' }));
test.each([
  ['Docker Hub', hubPage('2'), hubPage(null), 'with 1 of 2 rows'],
  ['ECR', json({ imageIds: [], NextToken: 'x' }), json({ imageIds: [{ imageTag: '1' }] }), 'one page of several'],
  ['crates.io', ...Array(2).fill(json({ versions: [{ crate: 'a', num: '1.0.0' }], meta: { total: 2 } })), '1 of 2'],
  [
    'GitLab',
    ...[20, 4].map((count) => json(Array(count).fill({ tag_name: 'v1', released_at: '' }))),
    'one page of several',
  ],
  ['GitHub', releases(30), releases(4), 'looks like one page of several'],
])('one page from %s gets a note, and all of them none', async (_, first, last, note) => {
  expect((await read(first)).notes).toEqual([expect.stringContaining(note)]);
  expect([(await read([first, last])).notes, (await read(first + last)).notes]).toEqual([[], []]);
});

test('the replies for two crates do not go under one name', () => {
  const versionsOf = (crate) => json({ versions: [{ crate, num: '1.0.0' }] });
  const api = sample('crates-api.json');
  const cwd = folderWith({ a: api, b: api.replaceAll('left', 'right'), c: versionsOf('c'), d: versionsOf('d') });
  expect(versort('latest a b', '', { cwd }).stderr).toContain('for "right", but a has');
  expect(versort('latest c d', '', { cwd }).stderr).toContain('for "d", but c has');
  expect(JSON.parse(versort('latest --by crate c d', '', { cwd }).stdout).versions).toHaveLength(2);
});

test.each([
  ['GitHub', json({ message: 'Not Found', status: '404' }), 'an error reply, which says "Not Found"'],
  ['a container registry', json({ errors: [{ code: 'DENIED', message: 'no access' }] }), 'says "no access"'],
  ['crates.io', json({ errors: [{ detail: 'no such crate' }] }), 'says "no such crate"'],
  ['npm', json({ error: { code: 'E404', summary: 'not here' } }), 'says "not here"'],
  [
    'a later page',
    `${releases(1)}\n${json({ message: 'slow down' })}`,
    '2:1: this is an error reply, which says "slow down"',
  ],
  ['curl -i', 'HTTP/2 200\r\nserver: x\r\n\r\n["1.0.0"]', '4: JSON starts here, under other text'],
  ['npm view, for people', "[ '1.0.0', '1.1.0' ]", 'pass --json'],
  ['a proxy', '<!DOCTYPE html>\n<html><head><title>502 Bad Gateway</title>', 'HTML or XML that says "502 Bad Gateway"'],
  [
    'Helm',
    lines('apiVersion: v1', 'entries:', '  left:', '  - version: 1.0.0'),
    'helm search repo NAME --versions --devel -o json',
  ],
  ['an unknown API', json({ data: { pkg: 1, release: '1.0' } }), '"data.release"; try -k "data.release"'],
  ['an unknown list', json({ data: [{ version: '1.0' }] }), 'pipe it through jq ".data"'],
  [
    'NuGet, with its pages elsewhere',
    json({ items: [{ lower: '1.0.0', upper: '2.0.0' }] }),
    'expected a page with a list of versions',
  ],
  ['Maven, cut short', sample('maven-metadata.xml').slice(0, -30), 'the XML ends early'],
  [
    'Maven, with something else in its list',
    sample('maven-metadata.xml').replace('<!--', '<b/><!--'),
    '10: expected a version element',
  ],
  ['a table with a stray line', `${sample('docker-images.txt')}something went wrong\n`, '5: this row does not line up'],
])('the reply of %s is refused with the cause', (_, text, message) => expect(read(text)).rejects.toThrow(message));

test('progress counts the bytes of all the files, as they are stored', async () => {
  const shares = [];
  const files = [gzipSync('1.0.0\n'.repeat(999)), '1.0.0\n'.repeat(20_000)];
  await read(files, { onProgress: (share) => shares.push(share) });
  expect([shares[0], shares.at(-1)]).toEqual([files[0].length / (files[0].length + files[1].length), 1]);
});
