// Image references in lines, and the replies of container registries.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inFolder, inProcess } from './support/in-process.js';
import { fromRoot, lines, posixTest, run, versort, withVersortOnPath } from './support/processes.js';

const digest = (digits) => `@sha256:${digits.repeat(32)}`;
const sample = (name) => readFileSync(fromRoot(`test/samples/${name}`), 'utf8');

describe('lines of references', () => {
  const ask = (...args) => inProcess()(...args);
  const IMAGES = [
    `web:1.9${digest('0a')}`,
    `docker.io/library/web:1.10${digest('0b')}`,
    'library/web:1.8',
    `index.docker.io/web:1.2${digest('0b')}`,
    'reg.example:5000/web:1.7',
    'reg.example:5000/web:1.6',
    'quay.io/library/web:1.5',
  ];
  const rows = (...places) => places.map((place) => IMAGES[place]);

  test.each([
    ['latest --by name', rows(6, 4, 1)],
    ['latest --by-prefix', rows(6, 4, 1)],
    ['latest --by name --bare', ['1.5', '1.7', '1.10']],
    ['latest --by name --include ^1\\.[69]$', rows(5, 0)],
    ['latest --invert', rows(0, 2, 5)],
    ['latest --invert --bare', rows(0, 2, 5)],
    ['latest --invert --exclude ^library/', rows(0, 5)],
    ['latest --invert --exclude :1\\.9$', rows(2, 5)],
    ['latest --invert --exclude 0a0a', rows(2, 5)],
    [`latest --like library/web:1.8${digest('0c')}`, rows(1)],
    ['latest --by-prefix --like 1.0', rows(6, 4, 1)],
    ['latest --exclude example|quay', rows(1)],
    ['sort -k version --bare -n 1', ['1.2']],
    ['sort --include @ --extract :(1\\.\\d+)@ -n 1', rows(3)],
  ])('under %s', async (command, expected) => {
    const { rows: found, notes } = await ask(command, IMAGES);
    expect([found.toSorted(), notes]).toEqual([expected.toSorted(), '']);
  });

  test('list no tag that another line gives the digest of an image that stays', async () => {
    const input = ['app:0.9', 'app:1.0', `library/app:1.0${digest('0a')}`, `app:prod${digest('0a')}`, 'app:2.0'];
    expect((await ask('latest --invert', input)).rows).toEqual(['app:0.9']);
  });

  test('may be quoted, have comments among them, and lack a part', async () => {
    const input = ['# was web:9.0', '"web:1.9"', '"web:1.10"', 'web:1.8@<none>', '<none>:<none>'];
    expect((await ask('sort --by name --invalid skip', input)).rows).toEqual([3, 1, 2].map((place) => input[place]));
  });

  test('keep their order and their keys when a digest follows', async () => {
    expect((await ask('sort', IMAGES)).rows).toEqual(rows(3, 6, 5, 4, 2, 0, 1));
    const keys = async (list) => (await ask('key --scheme tag', list)).rows.map((row) => row.split('\t')[1]);
    expect(await keys(IMAGES)).toEqual(await keys(['1.9', '1.10', '1.8', '1.2', '1.7', '1.6', '1.5']));
  });

  test.each([
    ['a port', 'reg.example:5000/web'],
    ['a name', 'reg.example/tool-2.1'],
    ['a digest', `web${digest('12')}`],
    ['a word', 'web:latest'],
  ])('have no version in %s', async (_, line) => {
    const { rows: found, notes } = await ask('sort --by name --invalid skip', ['web:1.0', line, 'web:2.0']);
    expect([found, notes]).toEqual([['web:1.0', 'web:2.0'], expect.stringMatching(/1 row with no.* line 2 /)]);
  });

  test.each([
    ['latest', ['app:1.2.0', 'app:1.3.0', 'app:1.1.0', 'tools:9.0'], ['tools:9.0']],
    ['latest --bare', ['app:build-9', 'app:build-10'], ['app:build-10']],
    ['latest --invert', ['app:1.9', 'app:1.10', '1.11', '1.12'], ['app:1.9', '1.11']],
    ['latest --by-prefix', ['app:api-1.0.0', 'app:api-1.1.0', 'app:job-2.0.0'], ['app:api-1.1.0', 'app:job-2.0.0']],
    ['latest --invert', ['web:1.25', 'web:1.27', 'cache'], ['web:1.25']],
    ['latest --scheme debian', ['2:1.0-1', '1:3.0-1', 'libc6:2.36-9'], ['2:1.0-1']],
    ['sort -u', ['a:1.0', 'b:1.0', 'a:v1.0'], ['a:1.0', 'b:1.0']],
    ['sort', ['tag', 'a:1.0', 'a:0.9'], ['tag', 'a:0.9', 'a:1.0']],
    ['sort --scheme debian', ['2:1.0', '1:2.0'], ['1:2.0', '2:1.0']],
  ])('under %s, %j are read as plain lines are', async (command, input, expected) => {
    const inOneFile = inProcess();
    const [own, plain] = [await inOneFile(command, input), await inOneFile(`${command} --format lines`, input)];
    expect([own, own.rows]).toEqual([plain, expected]);
  });
});

describe('in a join', () => {
  const FILES = {
    running: lines(`web:1.9${digest('0a')}`, 'docker.io/library/web:1.10', 'reg.example:5000/web:1.9'),
    purls: lines('pkg:docker/library/web@1.9'),
    tags: '{"name":"library/web","tags":["1.9","1.10"]}',
    skopeo: '{"Repository":"docker.io/library/web","Tags":["1.9","1.10"]}',
    table: lines('name,tag', 'docker.io/web,1.9', 'library/web,1.10'),
    references: lines('web:1.9', 'library/web:1.10', 'other.example/web:2.0'),
    ranges: lines('name,range', 'docker.io/library/web,<1.10'),
  };
  const ask = (command) => inFolder(FILES)(command);

  test.each(['tags', 'skopeo', 'table', 'references'])('an image is one with its other names in %s', async (from) => {
    const { output, records } = await ask(`outdated running --from ${from}`);
    expect(output).toBe(lines(`web:1.9${digest('0a')}\t1.10\t1\tminor`));
    expect(records).toMatchObject([{ code: 'unknown-name', text: 'reg.example:5000/web', line: 3 }]);
    expect((await ask(`outdated purls --from ${from}`)).output).toBe(
      lines('pkg:docker/library/web@1.9\t1.10\t1\tminor'),
    );
  });

  test('references may be the inventory', async () => {
    expect((await ask('match ranges --from running')).output).toBe(
      lines('name,range,matched', 'docker.io/library/web,<1.10,1.9'),
    );
  });
});

describe.each(['harbor-artifacts.json', 'github-containers.json', 'quay-tags.json'])('a clean-up of %s', (name) => {
  const listed = async (flags, text = sample(name)) =>
    (await inFolder({ text })(`latest text --invert --bare ${flags}`)).output;

  test('keeps the other tags of an image that stays', async () =>
    expect(await listed('')).toBe(lines('1.9.0', '1.8.0')));

  test('goes by the time at which each tag was pushed', async () =>
    expect(await listed('--keep-since 2020-05-01')).toBe(lines('1.8.0')));
});

test.each([
  [
    'a full page of Harbor',
    Array.from({ length: 10 }, (_, id) => ({ id, digest: `d${id}`, tags: [{ name: `1.${id}` }, { name: `v${id}` }] })),
  ],
  ['a page of Quay that has more', { tags: [{ name: '1.0', start_ts: 1.6e9 }], page: 1, has_additional: true }],
])('%s gets a note', async (_, reply) => {
  const { records } = await inFolder({ reply: JSON.stringify(reply) })('latest reply');
  expect(records.map(({ code }) => code)).toContain('missing-pages');
});

test.each([
  [[1, 3], 1],
  [[3], 1],
  [[3, 1, 2], 0],
])('a clean-up of the pages %j of Quay has the status %i', async (pages, status) => {
  const pageOf = (page) => ({ tags: [{ name: `${page}.0`, start_ts: 1.6e9 }], page, has_additional: page < 3 });
  const reply = lines(...pages.map((page) => JSON.stringify(pageOf(page))));
  expect((await inFolder({ reply })('latest reply --invert')).status).toBe(status);
});

test("a clean-up tells Harbor's repositories apart", async () => {
  const artifact = (id, name) => ({ id, repository_id: id, digest: `sha256:0${id}`, tags: [{ name }] });
  const reply = JSON.stringify([artifact(1, '1.0'), artifact(2, '2.0')]);
  expect((await inFolder({ reply })('latest reply --invert --bare')).output).toBe('');
});

test.each([
  ['true', '1.0.0'],
  ['false', '2.0.0'],
  ['1', '2.0.0'],
])('a snapshot of %s leaves %s the latest', async (cell, latest) => {
  const { rows } = await inProcess()('latest --bare', ['version,snapshot', '1.0.0,', `2.0.0,${cell}`]);
  expect(rows).toEqual([latest]);
});

const hasJq = !spawnSync('jq', ['--version']).error;
const ROWS = [{ version: '1.9.0' }, { version: '1.10.0' }];

posixTest
  .skipIf(!hasJq)
  .each(
    [
      { data: ROWS },
      { '@graph': ROWS },
      { 'all-$x': { "it's": ROWS } },
      [{ id: 1, 'the list': ROWS }, { id: 2 }],
      { version: '0.1.0', 'sub-packages': ROWS },
      { version: '0.1.0', a: { 'b.c': { one: ROWS[0], two: ROWS[1] } } },
    ].map((value) => [JSON.stringify(value)]),
  )('the jq line that is suggested for %s works when it is pasted', (input) => {
  const [hint] = /jq .*/.exec(versort('latest', input).stderr);
  const { stdout } = run(['sh', '-c', `${hint} | versort latest --bare`], { input, env: withVersortOnPath() });
  expect(stdout).toBe(lines('1.10.0'));
});
