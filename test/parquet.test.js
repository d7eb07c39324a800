// Parquet, in and out. DuckDB makes the inputs and reads the outputs.

import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { describe, expect, test } from 'vitest';
import { withSizes } from '../fuzz/sizes.js';
import { outcomeOf, rowsFor } from '../fuzz/threads.js';
import { Random } from '../support/random.js';
import { build } from './support/in-process.js';
import { folderWith, fromRoot, lines, posixTest, run, versort } from './support/processes.js';

const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
const literal = (text) => `'${text.replaceAll("'", "''")}'`;
const contentsOf = async (sql) => {
  const result = await duckdb.runAndReadAll(sql);
  return {
    columns: result.columnNames().map((name, i) => `${name} ${result.columnType(i).alias ?? result.columnType(i)}`),
    rows: result.getRowsJson(),
  };
};

/** A folder with these files, of which a query stands for Parquet. `ask` takes each word with a dot for one of them. */
async function among(files) {
  const folder = folderWith();
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (!/^(?:SELECT|FROM) /.test(content)) writeFileSync(path, content);
    else await duckdb.run(`COPY (${content}) TO ${literal(path)} (FORMAT parquet, ROW_GROUP_SIZE 2048)`);
  }
  const isFile = (word) => Object.hasOwn(files, word) || word.startsWith('out.');
  return {
    folder,
    async ask(command) {
      const words = Array.isArray(command) ? command : command.split(' ');
      const before = new Set([...readdirSync(folder), 'output']);
      const outcome = await outcomeOf(
        build,
        words.map((word) => (isFile(word) ? join(folder, word) : word)),
        folder,
      );
      expect(outcome.files.filter((name) => !before.has(name) && !isFile(name))).toEqual([]);
      return { ...outcome, messages: outcome.messages.replaceAll(join(folder, '/'), '') };
    },
    read: (name = 'out.parquet') => contentsOf(`FROM read_parquet(${literal(join(folder, name))})`),
  };
}

const values = (names, ...rows) => `FROM (VALUES ${rows.map((row) => `(${row})`)}) AS t(${names})`;
const RELEASES = values('name, version', "'a', '1.10.0'", "'b', '2.0.0'", "'a', '1.9.0'");

describe('the answer is that of the same rows as CSV', () => {
  const random = new Random(2);
  const rows = rowsFor(random, 5000).map((row, id) => ({ ...row, version: row.version.trim() || null, id }));
  const table = (some) =>
    `SELECT unnest(from_json(${literal(JSON.stringify(some))},
       '[{"name": "VARCHAR", "version": "VARCHAR", "yanked": "BOOLEAN", "note": "VARCHAR", "id": "INTEGER"}]'), recursive := true)`;

  test.each([
    'sort --by name',
    'sort -r -u -S 100K',
    'sort --bare --range <3',
    'latest --by name',
    'latest --by name -n 2 --by-major -k version -k id',
    'latest --by name --invert',
    'key --scheme tag --fields major,variant,sort_key',
    'outdated --all --from FROM',
    'resolve --range-column version --from FROM',
    'match --range-column version --from FROM',
  ])('%s', async (args) => {
    const parts = { a: rows.slice(0, 4500), b: rows.slice(4500), from: rows.slice(0, 30) };
    const { folder, ask } = await among(
      Object.fromEntries(Object.entries(parts).map(([name, some]) => [`${name}.parquet`, table(some)])),
    );
    for (const name of Object.keys(parts))
      await duckdb.run(
        `COPY (FROM ${literal(join(folder, `${name}.parquet`))}) TO ${literal(join(folder, `${name}.csv`))}`,
      );
    const answer = async (extension) => {
      const [a, b, from] = Object.keys(parts).map((name) => join(folder, `${name}.${extension}`));
      const words = [...args.split(' ').map((word) => (word === 'FROM' ? from : word)), a, b, '-q'];
      const { status, output } = await withSizes(build, { chunk: 4096 }, () => ask(words));
      return { status, output: output.replaceAll('"', '') };
    };
    const expected = await answer('csv');
    expect(expected.output.length).toBeGreaterThan(50);
    expect(await answer('parquet')).toEqual(expected);
  });
});

test('every column keeps its name, its type and its values', async () => {
  const rows = `SELECT ['1.10.0', '1.9.0'][i + 1] AS version, i::TINYINT AS file_row_number, 7 AS file_index, 'x' AS filename,
    9007199254740993 + i AS "a ""b"", c", 1.10::DECIMAL(5, 2) AS price, 0.1::FLOAT AS share, NULL::DATE AS day, '' AS empty,
    TIMESTAMPTZ '2030-01-02 03:04:05.678901+02' AS pushed, '\\x00\\xFF'::BLOB AS bytes, MAP {'k': [i]} AS features,
    [{'name': 'dep', 'optional': i = 0}] AS deps FROM range(2) AS t(i)`;
  const { ask, read } = await among({ 'in.parquet': rows });
  expect(await ask('in.parquet -o out.parquet')).toMatchObject({ status: 0, output: '', messages: '' });
  const expected = await contentsOf(rows);
  expect(await read()).toEqual({ ...expected, rows: expected.rows.toReversed() });
});

test('new columns have types, and parts are read by name', async () => {
  const { ask, read } = await among({
    'a.parquet': values('name, version, size', "'a', '1.9.0', 1"),
    _SUCCESS: '',
    'b.parquet': values('size, version, name', "2.5::DOUBLE, '1.10.0', 'a'", "NULL, NULL, 'b'"),
    'from.parquet': RELEASES,
  });
  await ask('outdated _SUCCESS a.parquet _SUCCESS b.parquet --from from.parquet --all -o out.parquet');
  expect(await read()).toEqual({
    columns: ['name VARCHAR', 'version VARCHAR', 'size DOUBLE', 'latest VARCHAR', 'behind BIGINT', 'change VARCHAR'],
    rows: [
      ['a', '1.9.0', 1, '1.10.0', '1', 'minor'],
      ['a', '1.10.0', 2.5, '1.10.0', '0', null],
      ['b', null, null, null, null, null],
    ],
  });
});

posixTest.each(["it's; --.parquet", '*.parquet', 'o[t]her.parquet', 'a\\[b].parquet', 'name=z/in.parquet'])(
  'a file called %s is that file',
  async (name) => {
    const { ask, folder, read } = await among({
      'other.parquet': values('name, version', "'z', '9.0.0'"),
      'in.parquet': RELEASES,
      [name]: '',
    });
    cpSync(join(folder, 'in.parquet'), join(folder, name));
    expect(await ask(['latest', name])).toMatchObject({ status: 0, output: lines('name,version', 'b,2.0.0') });
    await ask(['latest', name, '-o', name]);
    cpSync(join(folder, name), join(folder, 'out.parquet'));
    expect((await read()).rows).toEqual([['b', '2.0.0']]);
  },
);

// biome-ignore format: one case a line
test.each([
  ['a field of a struct', 'latest -k pkg.id.version --by pkg.name --bare', values('pkg', "{'name': 'a', 'id': {'version': '1.9'}}", "{'name': 'a', 'id': {'version': '1.10'}}", 'NULL'), '1.10'],
  ['whole numbers', 'sort', values('version', '10', '9'), 'version 9 10'],
  ['a zero byte', 'latest --by name --bare', values('name, version', "'a' || chr(0), '1.0'", "'a', '2.0'", "'a', '3' || chr(0)"), '1.0 2.0'],
  ['a list of reasons', 'latest --bare', values('version, retracted', "'1.0', []", "'2.0', ['broken']"), '1.0'],
  ['times that break a tie', 'latest -k version -k at --bare', values('version, "at"', "'1.0.0+a', TIMESTAMPTZ '2030-01-01 12:00:00+05'", "'1.0.0+b', TIMESTAMPTZ '2030-01-01 09:00:00+00'"), '1.0.0+b'],
  ['a digest in any column', 'latest --invert --bare', values('version, layers', "'1.0', ['sha256:aa']", "'2.0', ['sha256:bb']", "'3.0', ['sha256:aa']"), '2.0'],
  ['dates to keep rows by', 'latest --invert --keep-since 2030-01-01 --date-column day --bare', values('version, day', "'1.0', DATE '2030-02-01'", "'2.0', DATE '2029-01-01'", "'3.0', NULL"), '2.0'],
  ['a null range and an empty one', 'key --ranges -q', values('range', 'NULL', "''"), 'range,low_key,high_key,is_prerelease ,,, "",a,b,false'],
  ['no rows', 'sort', `${RELEASES} LIMIT 0`, 'name,version'],
])('it reads %s', async (_, args, rows, expected) => {
  const { ask } = await among({ 'in.parquet': rows });
  expect(await ask(`${args} in.parquet`)).toMatchObject({ status: 0, output: lines(...expected.split(' ')) });
});

test('a null is a row with no version, which check names by its number', async () => {
  const { ask } = await among({ 'in.parquet': values('version', "'1.0'", 'NULL') });
  expect(await ask('in.parquet')).toMatchObject({
    messages: expect.stringContaining('null or missing, on line 2 of in.parquet'),
  });
  expect(await ask('check in.parquet')).toMatchObject({
    status: 1,
    output: expect.stringContaining('in.parquet:2:1: ""'),
  });
});

// biome-ignore format: one case a line
test.each([
  ['in.parquet', values('version', '1.10::DOUBLE'), 'in.parquet: the column "version" has the type DOUBLE, in which 1.10 and 1.1 are the same'],
  ['in.parquet', values('version', '1.1::DECIMAL(3, 2)'), 'has the type DECIMAL(3,2)'],
  ['in.parquet', values('version', "['1.0']"), 'has the type VARCHAR[], which is not one version'],
  ['in.parquet', 'PAR1\x15\x04 and no more', 'in.parquet: No magic bytes found at end of file'],
  ['in.parquet in.csv', RELEASES, 'in Parquet; their rows cannot go under one header'],
  ['in.parquet --by colour', RELEASES, 'there is no column "colour"'],
])('%s fails on %s, and -o keeps its file', async (args, rows, message) => {
  const { ask, folder } = await among({ 'in.parquet': rows, 'in.csv': lines('name,version', 'a,1.0'), 'out.parquet': 'old' });
  expect(await ask(`latest ${args} -o out.parquet`)).toMatchObject({ status: 2, messages: expect.stringContaining(message) });
  expect(readFileSync(join(folder, 'out.parquet'), 'utf8')).toBe('old');
});

test.each([
  [
    values('version, id', "'1.0', 1", "'2.0', 9007199254740993"),
    values('version, id', "'3.0', 1.5::DOUBLE"),
    'a:2: the column "id"',
  ],
  [
    values('version, id', "'1.0', 1.75::DECIMAL(38, 18)"),
    values('version, id', "'3.0', 5::DECIMAL(38, 0)"),
    'a:1: the column "id"',
  ],
  [values('version, id', "'1.0', 1"), values('version, id', "'3.0', [1]"), 'a:1: the column "id" has the type INTEGER'],
  ['{"tag":"2.0"}', '{"version":"1.0","tag":"stable"}', 'b: in Parquet these rows would have "version"'],
])('parts that would lose a value under one header are refused: %s', async (a, b, message) => {
  const { ask } = await among({ a, b });
  expect(await ask('a b -o out.parquet')).toMatchObject({ status: 2, messages: expect.stringContaining(message) });
});

test('what DuckDB would rename or misread is read by its own name, or refused', async () => {
  // pyarrow wrote it, with the columns Version, l, version, n, one with no name, and m, which has decimals of 40 digits.
  const { ask } = await among({ in: readFileSync(fromRoot('test/cases/odd-columns.parquet')) });
  expect(await ask('in --bare -k version')).toMatchObject({ status: 0, output: '1\n' });
  expect((await ask('in')).messages).toContain('DuckDB cannot write "version"');
  expect((await ask('in --bare --by m')).messages).toContain('"m" has decimals of over 38 digits');
});

test('a number that is too large for its new column is named', async () => {
  const { ask } = await among({ in: `1.${'9'.repeat(23)}\n` });
  const messages = expect.stringContaining('9'.repeat(23));
  expect(await ask('key in --scheme debian --fields minor -o out.parquet')).toMatchObject({ status: 2, messages });
});

posixTest('-o keeps the permissions of its target, which it leaves alone if there is no answer', async () => {
  const { ask, folder, read } = await among({ 'in.parquet': RELEASES });
  writeFileSync(join(folder, 'out.parquet'), 'old', { mode: 0o640 });
  expect(await ask('latest in.parquet --range 9 -o out.parquet')).toMatchObject({ status: 1 });
  expect(readFileSync(join(folder, 'out.parquet'), 'utf8')).toBe('old');
  await ask('latest in.parquet -o out.parquet');
  expect([(await read()).rows, statSync(join(folder, 'out.parquet')).mode & 0o777]).toEqual([[['b', '2.0.0']], 0o640]);
});

test('Parquet may come through a pipe, compressed or not', async () => {
  const bytes = readFileSync(join((await among({ 'in.parquet': RELEASES })).folder, 'in.parquet'));
  for (const input of [bytes, gzipSync(bytes)])
    expect(versort('latest', input)).toEqual({ status: 0, stdout: lines('name,version', 'b,2.0.0'), stderr: '' });
});

// biome-ignore format: one case a line
test.each([
  ['CSV', 'sort', 'id;version;note;\n007; 1.10 ;" a;""b""\r\n";\n8;1.9;5" disk;""\n', 'id version note column4', [['8', '1.9', '5" disk', ''], ['007', '1.10', ' a;"b"\r\n', null]]],
  ['a legacy code page', 'sort', Buffer.from('version,by\n1.0,Ren\xe9\n', 'latin1'), 'version by', [['1.0', 'René']]],
  ['a table with no header', 'sort -k 2 --no-header --extract x-(.*)', 'a\tx-1.10\n', 'column1 version', [['a', 'x-1.10']]],
  ['lines', 'key --fields major,is_prerelease', '1.10.0\nmain\n', 'version major:UBIGINT is_prerelease:BOOLEAN', [['1.10.0', '1', false], ['main', null, null]]],
  ['nothing', 'sort', '', 'version', []],
  ['an aligned table', 'sort', 'NAME   VERSION\na b    1.10\n', 'NAME VERSION', [['a b', '1.10']]],
  ['requirements', 'sort --include ^a==', 'a==1.10 ; os_name == "nt"\nb==1.0\n', 'name version line', [['a', '1.10', 'a==1.10 ; os_name == "nt"']]],
  ['package URLs', 'sort', 'pkg:npm/a@1.0.0?x=y\n', 'ecosystem name version line', [['npm', 'a', '1.0.0', 'pkg:npm/a@1.0.0?x=y']]],
  ['a list of tags', 'sort', '{"name":"a","tags":["1.10","1.9"]}', 'version', [['1.9'], ['1.10']]],
  ['a reply', 'sort', '{"name":"a","dist-tags":{},"versions":{"1.0.0":{"size":3}}}', 'version size:BIGINT', [['1.0.0', '3']]],
  ['NDJSON with --bare', 'sort --bare', '{"tag":1.10,"a":1}\n', 'version', [['1.10']]],
  ['package URLs with --bare', 'sort --bare', 'purl,a\npkg:npm/a@2.0.0,b\n', 'version', [['2.0.0']]],
  ['a list of versions in one row', 'latest', '{"version":["1.0","2.0"]}', 'version', [['2.0']]],
  ['exponents', 'sort', '{"version":"1","a":1.23456789012345678901e5,"b":1e-400,"c":1e400,"d":1.2345678901234566e-7,"e":2.50E+3}',
    'version a b c d:DOUBLE e:DOUBLE', [['1', '1.23456789012345678901e5', '1e-400', '1e400', 1.2345678901234566e-7, 2500]]],
  ['a string among objects', 'sort', '["x",{"version":"2.0"}]', 'value version', [['x', null], [null, '2.0']]],
  ['TSV with tabs in quotes', 'sort', 'a\tversion\tb\tc\n"x\t"\t1.0\t"\ty"\t"\t"\n', 'a version b c', [['x\t', '1.0', '\ty', '\t']]],
  ['numbers that a DOUBLE would change', 'sort', '{"version":"1","min":1.10,"id":9007199254740993,"in":{"v":1.10,"s":"\\\\\\":2.50"},"e":1E-7}\n{"version":"2","id":0.5}\n',
    'version min id in:JSON e:DOUBLE', [['1', '1.10', '9007199254740993', '{"v":1.10,"s":"\\\\\\":2.50"}', 1e-7], ['2', null, '0.5', null, null]]],
  ['NDJSON', 'sort', '{"n":1,"version":1.10,"a/b":[1],"day":"2030-01-02","big":1}\n{"n":0.5,"version":"1.9","ok":true,"big":12345678901234567890123}\n',
    'n:DOUBLE version ok:BOOLEAN big a/b:JSON day', [[0.5, '1.9', true, '12345678901234567890123', null, null], [1, '1.10', null, '1', '[1]', '2030-01-02']]],
])('%s becomes Parquet, with its versions as text', async (_, args, text, columns, rows) => {
  const { ask, read } = await among({ in: text });
  expect(await ask(`${args} in -q -o out.parquet`)).toMatchObject({ status: 0, output: '', messages: '' });
  const found = await read();
  const listed = found.columns.map((column) => column.replace(' VARCHAR', '').replace(' ', ':')).join(' ');
  expect([listed, found.rows]).toEqual([columns, rows]);
});

test('without DuckDB, text is read as ever, and the error for Parquet has the lines that install it', async () => {
  const { folder } = await among({ 'in.parquet': RELEASES, 'in.txt': '1.0\n' });
  for (const name of ['versort.cjs', 'main.cjs']) cpSync(fromRoot(`dist/${name}`), join(folder, name));
  const ask = (...args) => run([process.execPath, '--no-global-search-paths', 'versort.cjs', ...args], { cwd: folder });
  expect(ask('in.txt')).toEqual({ status: 0, stdout: '1.0\n', stderr: '' });
  const stderr = expect.stringMatching(
    /not installed; run npm install @duckdb\/node-api, or npm install -g @duckdb\/node-api/,
  );
  expect([ask('in.parquet'), ask('in.txt', '-o', 'out.parquet')]).toMatchObject([
    { status: 2, stderr },
    { status: 2, stderr },
  ]);
  expect(readdirSync(folder)).toEqual(['in.parquet', 'in.txt', 'main.cjs', 'versort.cjs']);
});
