// What a file means does not depend on unrelated flags, on how it is divided, or on where in it a row stands.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { autoPool } from '../fuzz/command.js';
import { randoms } from './support/arbitraries.js';
import { inFolder } from './support/in-process.js';
import { COMMAND, folderWith, fromRoot, lines } from './support/processes.js';

const rows = (text) => lines(...text.split(' '));
const json = (...values) => lines(...values.map((value) => JSON.stringify(value)));
const sample = (name) => readFileSync(fromRoot(`test/samples/${name}`), 'utf8');

/** Rows that Python and the tags read differently, of packages whose names only Python takes for the same. */
function generateRows(random) {
  const pool = [...autoPool(random, 6), '1.0', '1.1b', '1.1', '1.1.post1', '1!0.5'];
  return random.list(2 + random.below(14), () => ({
    ecosystem: random.pick(['PyPI', 'PyPI', 'npm', '']),
    namespace: random.pick(['', '', 'x']),
    name: random.pick(['kit', 'Kit', 'lib']),
    version: random.pick(pool),
    yanked: random.chance(0.1),
  }));
}

const csv = (names) => (some) => lines(names.join(), ...some.map((row) => names.map((name) => row[name]).join()));
const FORMATS = {
  table: csv(['name', 'version', 'yanked']),
  'table with ecosystems': csv(['ecosystem', 'namespace', 'name', 'version']),
  'NDJSON that leaves out what is empty': (some) =>
    json(...some.map((row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value)))),
  'pip freeze': (some) => lines(...some.map(({ name, version }) => `${name}==${version}`)),
  'package URLs': (some) =>
    lines(...some.map(({ ecosystem, name, version }) => `pkg:${ecosystem || 'pypi'}/${name}@${version}`)),
};
const COMMANDS = [
  ...['sort', 'sort -u', 'sort --by name', 'sort -r -n 3', 'check', 'key', 'key --scheme tag'],
  ...[
    'latest',
    'latest -n 2 -u',
    'latest --by name',
    'latest --by-prefix',
    'latest --invert',
    'latest --by name --invert',
  ],
  ...['outdated installed --from', 'resolve ranges --from', 'match ranges --from'],
];
const OTHER_FILES = { installed: rows('name,version kit,0.1 lib,0.1'), ranges: rows('name,range kit,* lib,>=1') };

const holds = (property, numRuns) => fc.assert(fc.asyncProperty(randoms, property), { numRuns });

describe('a filter that matches nothing changes nothing', () => {
  async function check(input, command) {
    const ask = inFolder({ ...OTHER_FILES, in: input });
    const plain = await ask(`${command} in`);
    for (const filter of ['--exclude zzz', '--include ^'])
      expect(await ask(`${command} in ${filter}`), command).toEqual(plain);
  }

  test('in generated rows', { tags: ['slow'] }, () =>
    holds((random) => check(random.pick(Object.values(FORMATS))(generateRows(random)), random.pick(COMMANDS)), 150),
  );

  test.each(readdirSync(fromRoot('test/samples')))('in %s', (name) => check(sample(name), 'latest --invert'));
});

test('a column is the same by number as by name', { tags: ['slow'] }, () =>
  holds(async (random) => {
    const names = random.shuffle(['ecosystem', 'name', 'version', 'range', 'namespace']);
    const ask = inFolder({
      in: csv(names)(generateRows(random).map((row) => ({ ...row, range: `>=${row.version}` }))),
    });
    const command = random.pick([
      ...[
        'latest --by name -k version',
        'latest --by namespace --by name',
        'latest --invert --by name',
        'key -k range',
      ],
      ...['sort --by name --scheme-from ecosystem', 'outdated --by name --by namespace --from in'],
      'resolve --range-column range --by name --from in',
    ]);
    const numbered = command.replace(/(?<= )[a-z]+/g, (word) => names.indexOf(word) + 1 || word);
    const named = await ask(`${command} in`);
    expect([named.status === 2, await ask(`${numbered} in`)], command).toEqual([false, named]);
  }, 100),
);

test('the order of rows and their division into files change no answer, ties aside', { tags: ['slow'] }, () =>
  holds(async (random) => {
    // Each row has a version of its own, so there is no tie.
    const all = generateRows(random).map((row, i) => ({
      ...row,
      version: `${1 + random.below(3)}.${i}.0${random.pick(['', '', '-rc1', 'b1', '-r1'])}`,
    }));
    const write = random.pick(Object.values(FORMATS));
    const parts = [[], [], []];
    for (const row of random.shuffle([...all])) random.pick(parts).push(row);
    const ask = inFolder({
      ...OTHER_FILES,
      in: write(all),
      ...Object.fromEntries(parts.map((part, i) => [`part${i}`, write(part)])),
    });
    const command = random.pick(COMMANDS.filter((each) => each !== 'check'));
    const answer = async (files) => {
      const { status, output } = await ask(`${command} ${files.join(command.endsWith('--from') ? ' --from ' : ' ')}`);
      return [status, output.split('\n').sort()];
    };
    expect(await answer(['part0', 'part1', 'part2']), command).toEqual(await answer(['in']));
  }, 250),
);

describe('an export with no rows', () => {
  test.each(COMMANDS)('adds nothing to %s', async (command) => {
    const ask = inFolder({ ...OTHER_FILES, none: 'name,version\n', some: rows('name,version kit,1.0.0 kit,1.1.0') });
    const more = command.endsWith('--from') ? '--from ' : '';
    expect(await ask(`${command} none ${more}some ${more}none`)).toEqual(await ask(`${command} some`));
    expect((await ask(`${command} none`)).messages).toMatch(
      /^(?:versort: (?:no version found|.* unknown name|nothing could).*\n)*$/,
    );
  });
});

test.each([
  ['CSV', 'name,version\na,1.0\nname,version\na,1.1\n'],
  ['CSV from a spreadsheet', '\ufeff"version","name"\r\n1.0,a\r\n\ufeff"version","name"\r\n1.1,a\r\n'],
  ['CSV in another case', 'name,version,\na,1.0,\nNAME,Version,\na,1.1,\n'],
  ['CSV whose names end in digits', 'version,sha256\n1.0,a\nversion,sha256\n1.1,a\n'],
  ['one column', 'version\n1.0\n\ufeffversion\n1.1\nversion\n'],
  ['an aligned table', 'NAME  TAG  SIZE\na     1.0  1MB\nNAME     TAG   SIZE\nlonger   1.1   2MB\n'],
  [
    'psql',
    ' name | version \n------+---------\n a    | 1.0\n(1 row)\n\n name | version \n------+---------\n a    | 1.1\n(1 row)\n',
  ],
])('a header that is repeated in %s is no row', async (_, input) => {
  expect(await inFolder({ in: input })('sort --bare --scheme maven in')).toMatchObject({
    output: rows('1.0 1.1'),
    messages: '',
  });
});

test.each([
  ['CSV', rows('name,version a,1.0 version,name 2.0,a')],
  ['CSV whose versions give way to a name with a digit', rows('name,version,md5 a,1.0,x name,md5,version a,y,2.0')],
  ['TSV whose versions stay in place', 'name\towner\ttag\na\tx\t1.0\nOWNER\tNAME\tTAG\nx\ta\t2.0\n'],
  ['an aligned table', 'NAME  TAG\na     1.0\nTAG   NAME\n2.0   a\n'],
])('a header that is repeated in another order in %s is an error', async (_, input) => {
  expect(await inFolder({ in: input })('latest --by name in')).toMatchObject({
    status: 2,
    messages: 'versort: in:3: this is another header, with other columns than the first or in another order\n',
  });
});

test.each([
  ['a mark', 'name,version,remarks a,1.0, name,version,yanked a,2.0,true'],
  ['a namespace', 'version,name,remarks 1.0,a, \ufeff"version","name","namespace" 2.0,a,x'],
])('a later header that brings %s is an error', async (_, input) => {
  expect(await inFolder({ in: rows(input) })('latest --invert in')).toMatchObject({
    status: 2,
    messages: expect.stringContaining('in:3: this is another header'),
  });
});

test.each([',', '\t', '";"'])('a title does not keep a column between %j from being chosen by number', async (gap) => {
  const quote = gap.length > 1 ? '"' : '';
  const table = ['name version', 'a 1.10', 'b 1.9'].map((row) => quote + row.replace(' ', gap) + quote);
  const ask = inFolder({ in: lines('Export of releases', '', ...table) });
  const named = await ask('sort --bare -k version in');
  expect([named.output, await ask('sort --bare -k 2 in')]).toEqual([rows('1.9 1.10'), named]);
});

test.each([
  ['CSV', rows('name,version a,1.0.0 b,abc'), 'from:3:3: "abc"'],
  ['joined parts', rows('name,version a,1.0.0 name,version b,abc'), 'from:4:3: "abc"'],
  ['NDJSON', json({ name: 'a', version: '1.0.0' }, { name: 'b', version: 'abc' }), 'from:2:24: "abc"'],
])('a release in %s keeps its place while it waits for an ecosystem', async (_, from, message) => {
  // Reading these records overwrites the memory that the releases were split in.
  const record = { id: 'A-1', affected: [{ package: { ecosystem: 'npm', name: 'b' }, versions: ['1.0.0'] }] };
  const ask = inFolder({ from, in: json(...Array(9).fill(record)) });
  expect((await ask('match in --from from --invalid error')).messages).toContain(message);
});

test('a header that moves any column is an error if whole rows are written', async () => {
  const input = rows('tag,size,date 1.0,5,today tag,date,size 2.0,today,6');
  const messages = expect.stringContaining('in:3: this is another header');
  expect(await inFolder({ in: input })('latest in')).toMatchObject({ status: 2, messages });
});

test('a header that moves only columns that are not read changes no answer', async () => {
  const input = rows('tag,size,date 1.0,5,today tag,date,size 2.0,today,6');
  expect(await inFolder({ in: input })('latest --bare in')).toMatchObject({ status: 0, output: '2.0\n' });
});

describe.each([0, 9000])('rows of JSON that name their packages in different fields, after %i others', (count) => {
  const mixed = [
    { package: 'b', version: '1.0.0' },
    { crate: 'c', name: null, version: '2.0.0' },
    { package: 'filler', version: '0.1.0' },
  ];
  const input = json(...Array(count + 1).fill({ name: 'filler', version: '3.0.0' }), ...mixed);
  const ask = (command) => inFolder({ in: input, ranges: rows('name,range b,*') })(command);

  test.each([
    ['latest --by name --bare', '3.0.0 1.0.0 2.0.0'],
    ['latest --invert --bare', '0.1.0'],
    ['match ranges --from', 'name,range,matched b,*,1.0.0'],
  ])('are told apart by %s', async (command, output) => expect((await ask(`${command} in`)).output).toBe(rows(output)));
});

describe.each([0, 9000])('rows of JSON that spell their fields in different cases, after %i others', (count) => {
  const mixed = [
    { Name: 'b', Version: '2.0.0' },
    { NAME: 'c', version: '1.0.0' },
    { Name: 'filler', Version: '0.1.0' },
  ];
  const input = json(...Array(count + 1).fill({ name: 'filler', version: '3.0.0' }), ...mixed);

  test.each([
    ['latest --by name --bare', '3.0.0 2.0.0 1.0.0'],
    ['latest --invert --bare', '0.1.0'],
    ['match ranges --from', 'name,range,matched b,*,2.0.0'],
  ])('are read alike by %s', async (command, output) => {
    const ask = inFolder({ in: input, ranges: rows('name,range b,*') });
    expect(await ask(`${command} in`)).toMatchObject({ output: rows(output), messages: '' });
  });
});

test.each(['', '--by-prefix', '--include alpine'])(
  'pinned tags are not taken for Python by latest %s',
  async (flags) => {
    const input = rows('kit==2.0-alpine kit==1.0-alpine');
    expect(await inFolder({ in: input })(`latest ${flags} in`)).toMatchObject({
      output: rows('kit==2.0-alpine'),
      messages: '',
    });
  },
);

test('a row that is only partly like the header stays', async () => {
  const input = rows('name,version a,version name,subversion');
  expect((await inFolder({ in: input })('sort in')).output).toBe(input);
});

test.each([
  ['latest', rows('deadbeef@0.1.0 deadbeef@0.2.0 zed@1.0.0'), 'zed@1.0.0\n'],
  ['outdated --from in', rows('pkg:composer/a/b@1.0.0+x!1'), ''],
])('no text of our own fails %s', async (command, input, output) => {
  expect(await inFolder({ in: input })(`${command} in`)).toMatchObject({ status: 0, output });
});

describe('check lists the rows that sort finds no version in', () => {
  test('in generated lists', { tags: ['slow'] }, () =>
    holds(async (random) => {
      const ask = inFolder({ in: lines('1.0', ...autoPool(random, random.pick([4, 30, 2500]))) });
      const [checked, sorted] = [await ask('check in'), await ask('sort in')];
      const count = sorted.records[0]?.count ?? 0;
      expect([checked.status, checked.output.split('\n').length - 1]).toEqual([Number(count > 0), count]);
    }, 60),
  );

  test('or counts those that it could not hold back', async () => {
    const { status, records } = await inFolder({ in: 'build-9\n'.repeat(70_000) + '1.0\n'.repeat(1000) })('check in');
    expect([status, records]).toMatchObject([
      1,
      [{ count: 70_000, message: expect.stringContaining('--scheme tag lists all') }],
    ]);
  });
});

describe('a field that first appears after the first 256 KiB', () => {
  const FILLER = Array(9000).fill({ name: 'filler', version: '1.0.0' });
  const ask = (command, ...late) =>
    inFolder({ in: json(...FILLER, ...late), ranges: rows('ecosystem,name,range npm,b,*') })(`${command} in`);
  const a = (version, fields) => ({ name: 'a', version, ...fields });

  // biome-ignore format: one case a line
  test.each([
    ['latest --invert --bare', [a('1.0', { digest: 'x' }), a('1.1'), a('2.0', { 'Image-Digest': 'x' })], '1.1\n'],
    ['latest --by name --bare', [a('1.0'), a('2.0', { YANKED: true })], '1.0.0\n1.0\n'],
    ['latest --bare', [a('2.0', { ecosystem: null, other: 1 })], '2.0\n'],
    ['latest --bare --scheme tag', [a('2.0', { ecosystem: 'npm' })], '2.0\n'],
    ['check', [a('1:2.0', { ecosystem: 'Debian' })], ''],
    ['match ranges --from', [a('3.0.0', { purl: 'pkg:npm/b@3.0.0' })], rows('ecosystem,name,range,matched npm,b,*,3.0.0')],
  ])('is read by %s', async (command, late, output) => expect(await ask(command, ...late)).toMatchObject({ status: 0, output }));

  test.each([
    ['latest --invert', 'namespace'],
    ['latest --invert', 'Group_ID'],
    ['latest --invert', 'ecosystem'],
    ['sort', 'purl'],
    ['latest --by name', 'Ecosystem'],
  ])('stops %s if it is %s, with its line', async (command, field) => {
    expect(await ask(command, a('1.0'), a('2.0', { [field]: 'x' }))).toMatchObject({
      status: 2,
      output: '',
      messages: expect.stringContaining(`in:9002: the field "${field}" first appears here`),
    });
  });

  test.each([
    ['key', 'sort_key'],
    ['key --ranges -k version', 'Low_Key'],
  ])('stops %s rather than give a row %s twice', async (command, field) => {
    const { status, messages } = await ask(command, a('2.0.0', { [field]: 'x' }));
    expect([status, messages]).toEqual([
      2,
      expect.stringContaining(`in:9001: the field "${field}" first appears here`),
    ]);
  });

  test('stops the job if it would have been the version, unless the first row has it as null', async () => {
    const tags = Array(20_000).fill({ tag: '1.0' });
    const latest = (...all) => inFolder({ in: json(...all) })('latest --bare in');
    expect((await latest(...tags, { version: '2.0' })).messages).toContain('in:20001: the field "version"');
    expect((await latest({ version: null }, ...tags, { version: '2.0' })).output).toBe('2.0\n');
  });

  test('is found on a later page, and under an escape', async () => {
    const input = `[${JSON.stringify(a('1.0'))}]\n${' '.repeat(1 << 18)}[{"name":"a","version":"2.0","\\u006fwner":"x"}]`;
    expect((await inFolder({ in: input })('latest --invert in')).messages).toContain('in:2: the field "owner"');
  });
});

test.each(['sort', 'latest', 'latest --invert'])(
  '%s reads short pages alike in one file and in two',
  async (command) => {
    const [first, second] = [[{ name: 'a', tag: '1.0.0' }], [{ name: 'a', tag: '1.1.0', ecosystem: 'npm' }]];
    const ask = inFolder({ both: json(first, second).trim(), first: json(first), second: json(second) });
    const apart = await ask(`${command} first second`);
    expect([apart.status, await ask(`${command} both`)]).toEqual([0, apart]);
  },
);

test.each([
  ['-r -n 2', '1.4 main 1.10 1.9', '1.10 1.9'],
  ['-r -n 9', '1.4 main 1.10', '1.10 1.4 main'],
  ['-r -n 2 --invalid first', '1.4 main 1.10', 'main 1.10'],
  ['-n 2', '1.4 main 1.10', 'main 1.4'],
  ['-r -n 2 --by name', 'name,tag a,main a,1.0 b,2.0', 'name,tag a,1.0 b,2.0'],
])('sort %s puts the rows with no version in their place', async (flags, input, output) => {
  expect((await inFolder({ in: rows(input) })(`sort ${flags} in`)).output).toBe(rows(output));
});

test('pruning keeps the rows that move up when an earlier package turns out to be tags', async () => {
  const undotted = (name) => Array.from({ length: 900 }, (_, i) => `${name},r${i + 1},${'x'.repeat(400)}`);
  const input = lines('name,tag,note', ...undotted('a'), ...undotted('b'), ...Array(1000).fill('a,1.0,'));
  const ask = async (flags) =>
    (await inFolder({ in: input })(`sort -r --by name --bare --invalid skip ${flags} in`)).output;
  const all = (await ask('')).split('\n');
  expect((await ask('-n 1002 -S 8M')).split('\n')).toEqual([...all.slice(0, 1002), '']);
});

// biome-ignore format: one case a line
describe.each([
  ['Cargo.lock', '# This file is automatically @generated by Cargo.\nversion = 4\n\n[[package]]\nname = "a"\nversion = "1.2.3"\n'],
  ['Cargo.lock', '[[package]]\r\nname = "a"\r\nversion = "1.2.3"\r\n'],
  ['uv.lock', 'version = 1\nrevision = 2\nrequires-python = ">=3"\n\n[[package]]\nname = "a"\nversion = "1.2.3"\n'],
  ['poetry.lock', '# generated\n\n[[package]]\nname = "a"\nversion = "1.2.3"\noptional = false\npython-versions = "*"\n'],
  ['go.mod', '// A shop.\nmodule example.com/shop\n\nrequire example.com/a v1.2.3\n'],
  ['go.sum', 'example.com/a v1.2.3 h1:AAAA=\n'],
  ['yarn.lock', '# yarn lockfile v1\n\n\n"@s/a@^1", "@s/a@~1":\n  version "1.2.3"\n'],
  ['yarn.lock', '__metadata:\n  version: 8\n\n"a@npm:^1":\n  version: 1.2.3\n'],
  ['pnpm-lock.yaml', 'lockfileVersion: 5\n\npackages:\n  /a/1.2.3:\n'],
  ['Gemfile.lock', 'GEM\n  remote: https://gems.example/\n  specs:\n    a (1.2.3)\n'],
  ['composer.lock', '{\n  "_readme": [\n    "generated"\n  ],\n  "content-hash": "00ff",\n  "packages": [\n{"version": "1.2.3"}\n]}\n'],
  ['Pipfile.lock', '{\n  "_meta": {\n    "hash": {}},\n  "default": {"a": {\n"version": "==1.2.3"\n}}}\n'],
])('a %s', (name, text) => {
  const ask = (command) => inFolder({ in: text, ranges: rows('name,range a,*') })(`${command} in`);

  test.each(['latest', 'check', 'match ranges --from'])('is refused by name in %s', async (command) => {
    expect(await ask(command)).toMatchObject({ status: 2, messages: expect.stringMatching(`in: this is a ${name}.*an SBOM will do`) });
  });

  test('is still text to --format lines and --extract', async () => {
    expect((await ask('sort --format lines')).status).toBe(0);
    expect((await ask('latest --extract (\\d\\.\\d\\.\\d)')).output).toMatch(/^.*1\.2\.3.*\n$/);
  });
});

test('go.sum is a table to whoever numbers its columns, and a line about a module is no go.mod', async () => {
  const ask = inFolder({
    sum: 'x.example/a v1.0.0 h1:AA=\n',
    ranges: rows('name,range x.example/a,<2'),
    one: 'module 1.2.3\n',
  });
  expect((await ask('match ranges -k 2 --by 1 --from sum')).output).toBe(
    rows('name,range,matched x.example/a,<2,v1.0.0'),
  );
  expect((await ask('match ranges -k 2 --from sum')).messages).toContain('an SBOM will do');
  expect((await ask('latest one')).output).toBe('module 1.2.3\n');
});

test.each([
  ['in', { name: 'app', version: '1.0.0', devDependencies: { a: '^1' } }],
  ['in', { name: 'app', version: '1.0.0', workspaces: ['packages/*'] }],
  ['in', { name: 'app', version: '1.0.0', require: { 'a/b': '^1' } }],
  ['package.json', { name: 'app', version: '1.0.0' }],
])('a manifest called %s is one row, but no inventory', async (name, manifest) => {
  const ask = inFolder({ [name]: json(manifest), two: json(manifest, manifest), ranges: rows('name,range app,*') });
  expect(await ask(`latest --bare ${name}`)).toMatchObject({ status: 0, output: '1.0.0\n', messages: '' });
  expect(await ask(`match ranges --from ${name}`)).toMatchObject({
    status: 2,
    messages: expect.stringContaining('the lock file'),
  });
  expect((await ask('match ranges --from two')).status).toBe(0);
});

test.each([
  ['npm ls', { name: 'app', version: '1.0.0', dependencies: { a: { version: '1.2.3' } } }, 2],
  ['pnpm ls', [{ name: 'app', version: '1.0.0', dependencies: { a: { from: 'a', version: '1.2.3' } } }], 2],
  ['npm query', [{ name: 'a', version: '1.2.3', dependencies: { b: '^1' } }], 1],
])('the output of %s does not pass a gate for its root alone', async (_, tree, status) => {
  const ask = inFolder({ in: json(tree), ranges: rows('name,range a,*') });
  expect((await ask('match ranges --exit-code --from in')).status).toBe(status);
});

describe('nesting', () => {
  const nested = (opening, closing, depth) => opening.repeat(depth) + closing.repeat(depth);
  const DOCUMENTS = [
    [
      'CycloneDX',
      (depth) =>
        `{"bomFormat":"CycloneDX","components":[${nested('{"name":"a","version":"1.0","components":[', ']}', depth)}]}`,
    ],
    [
      'a lock file',
      (depth) =>
        `{"lockfileVersion":1,"dependencies":{${nested('"a":{"version":"1.0.0","dependencies":{', '}}', depth)}}}`,
    ],
    ['SPDX 3', (depth) => `{"@context":"https://spdx.org/rdf/3.0/","@graph":[${nested('{"element":[', ']}', depth)}]}`],
  ];

  test.each(DOCUMENTS)('in %s has a limit that is stated', async (_, documentOf) => {
    const ask = (depth) => inFolder({ in: documentOf(depth) })('sort in');
    expect((await ask(1000)).status).toBe(0);
    for (const depth of [1001, 30_000]) expect((await ask(depth)).messages).toMatch(/in:1:1: .* limit of 1000 levels/);
  });

  test('of pages has one too', async () => {
    const input = nested('{"lower":"1","upper":"2","items":[', ']}', 9000);
    expect((await inFolder({ in: input })('sort in')).messages).toContain('at most 10 deep');
  });

  test.each(readdirSync(fromRoot('test/samples')).filter((name) => name.endsWith('json')))(
    'in place of any text of %s overflows no stack',
    { tags: ['slow'] },
    async (name) => {
      const [text, deep] = [sample(name), nested('[', ']', 6000)];
      const fields = new Set(Array.from(text.matchAll(/("[^"]*": ?)"/g), ([, field]) => field));
      const ask = (field) => inFolder({ in: text.replace(field, `${field}${deep},"was":`) })('latest --invert in');
      for (const field of fields) expect((await ask(field)).messages, field).not.toMatch(/call stack|Error/);
    },
  );
});

test.each(['1', '2'])('a file that shrinks while %s threads read it is an error', async (threads) => {
  const cwd = folderWith({ in: '1.0.0\n'.repeat(2e6) });
  const child = spawn(COMMAND[0], [COMMAND[1], 'key', '--ranges', '-k', '1', '--parallel', threads, 'in'], { cwd });
  // The command cannot get far while its output is not read.
  await once(child.stdout, 'readable');
  truncateSync(join(cwd, 'in'), 60);
  child.stdout.resume();
  const [[status], errors] = await Promise.all([once(child, 'close'), child.stderr.toArray()]);
  expect([status, errors.join('')]).toEqual([
    2,
    'versort: in: the file shrank while it was being read, from 12000000 bytes\n',
  ]);
});
