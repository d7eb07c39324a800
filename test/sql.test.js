// Sort keys in real engines.
// @module-tag slow

import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { PGlite } from '@electric-sql/pglite';
import { afterAll, describe, expect, test } from 'vitest';
import { register } from '../dist/duckdb.js';
import { Range, sort, sortIndices, sortKey, VersionCatalog } from '../dist/index.js';
import { validRange } from '../fuzz/checks.js';
import { SCHEMES, versionText } from '../fuzz/inputs.js';
import { Random } from '../support/random.js';
import { codeBlocks, readPage } from './support/markdown.js';
import { folderWith, versort } from './support/processes.js';
import { ANSWERS, dumpPath, hashLines, sharedTest } from './support/shared.js';

const duckdb = await (await DuckDBInstance.create()).connect();
register(duckdb);
const ask = async (sql, values) => (await duckdb.runAndReadAll(sql, values)).getRows();
const postgres = await PGlite.create();
afterAll(() => postgres.close());

describe.each(SCHEMES)('%s', (scheme) => {
  const random = new Random(3);
  const versions = random.list(5000, () => versionText(random, scheme).toWellFormed());
  const order = [...sortIndices(versions, { scheme, invalid: 'skip' })];

  test('ORDER BY version_key in DuckDB is our order', async () => {
    const rows = await ask(
      `SELECT (i - 1)::INT FROM unnest(from_json($1, '["VARCHAR"]')) WITH ORDINALITY AS t(v, i)
       WHERE version_key(v, $2) IS NOT NULL ORDER BY version_key(v, $2), i`,
      [JSON.stringify(versions), scheme],
    );
    expect(rows.flat()).toEqual(order);
  });

  test.each(['C', 'unicode'])(
    'ORDER BY the key in PostgreSQL is our order, under the %s collation',
    async (collation) => {
      const valid = order.toSorted((a, b) => a - b);
      const { rows } = await postgres.query(
        `SELECT i FROM unnest($1::text[], $2::int[]) AS t(key, i) ORDER BY key COLLATE "${collation}", i`,
        [valid.map((row) => sortKey(versions[row], { scheme })), valid],
      );
      expect(rows.map(({ i }) => i)).toEqual(order);
    },
  );

  test('the join of docs/scale.md equals the catalog, in DuckDB and in PostgreSQL', async () => {
    const releases = order
      .slice(0, 4000)
      .filter((row) => row % 8 === 0)
      .map((row, i) => [`n${i % 3}`, versions[row].trim()])
      .filter(([, text]) => !/[",\s]/.test(text));
    const texts = random.list(40, () => validRange({ pure: { Range } }, random, scheme).text.trim());
    const wanted = [...new Set(texts)]
      .filter((text) => text !== '' && !text.includes('==='))
      .map((text, i) => [`n${i % 3}`, text]);
    const columns = (rows) => [0, 1].map((column) => rows.map((row) => row[column]));
    // The query gives the highest version in a range, and some ecosystems' tools would choose another.
    const catalog = VersionCatalog.from(...columns(releases), scheme);
    const highest = ([name, range]) => {
      const own = [...releases.keys()].filter((row) => releases[row][0] === name);
      return sort(own, { scheme, range, key: (row) => releases[row][1] }).at(-1) ?? -1;
    };
    const rows = ['go', 'nuget', 'composer', 'rubygems', 'pub', 'hex'].includes(scheme)
      ? wanted.map(highest)
      : catalog.resolve(...columns(wanted));
    const answer = (name, range, version) => `${name} ${range} ${sortKey(version, scheme)}`;
    const expected = wanted
      .flatMap(([name, range], i) => (rows[i] < 0 ? [] : answer(name, range, releases[rows[i]][1])))
      .sort();
    expect(expected.length).toBeGreaterThan(3);

    const [, join] = codeBlocks('docs/scale.md', 'sql');
    const bounds = /`(SELECT name, range, unnest.*?)`/
      .exec(readPage('docs/scale.md'))[1]
      .replace('(range)', `(range, '${scheme}')`);
    const table = (parameter, column) =>
      `SELECT r[1] AS name, r[2] AS ${column} FROM unnest(from_json(${parameter}, '[["VARCHAR"]]')) AS t(r)`;
    const inDuckdb = await ask(
      `WITH ranges AS (${table('$1', 'range')}), wanted AS (${bounds}), releases AS (
         SELECT *, version_key(version, $3) AS sort_key, version_is_prerelease(version, $3) AS is_prerelease
         FROM (${table('$2', 'version')}))
       ${join}`,
      [JSON.stringify(wanted), JSON.stringify(releases), scheme],
    );
    expect(inDuckdb.map((row) => answer(...row)).sort()).toEqual(expected);

    await postgres.exec(`BEGIN; CREATE TEMP TABLE releases (name text, version text, sort_key text, is_prerelease boolean);
      CREATE TEMP TABLE wanted (name text, range text, low_key text, high_key text, is_prerelease boolean)`);
    for (const [name, column, cells] of [
      ['releases', 'version', releases],
      ['wanted', 'range', wanted],
    ]) {
      const csv = [['name', column], ...cells].map((row) => `"${row.join('","')}"\n`).join('');
      const blob = new Blob([versort(['key', '-k', column, '--scheme', scheme], csv).stdout]);
      await postgres.query(`COPY ${name} FROM '/dev/blob' WITH (FORMAT csv, HEADER)`, [], { blob });
    }
    const inPostgres = (await postgres.query(join)).rows;
    await postgres.exec('ROLLBACK');
    expect(inPostgres.map((row) => answer(...Object.values(row))).sort()).toEqual(expected);
  });

  test('English collation leaves keys in order', () => {
    const keys = order.map((row) => sortKey(versions[row], { scheme }));
    expect(keys.toReversed().sort(new Intl.Collator('en').compare)).toEqual(keys);
  });
});

test("DuckDB's functions give NULL for what is no version, and take a range for each row", async () => {
  const rows = await ask(`
    SELECT version_key(v), version_is_prerelease(v), version_satisfies(v, r)
    FROM (VALUES ('1.2.3', '^1'), ('1.2.3-a', '^1'), ('1.2.3', '^2'), ('main', '^1'), (NULL, '^1'), ('1.2.3', NULL)) AS t(v, r)`);
  expect(rows).toEqual([
    ['a123r', false, true],
    ['a1232a0', true, false],
    ['a123r', false, false],
    [null, null, null],
    [null, null, null],
    ['a123r', false, null],
  ]);
  await expect(ask("SELECT version_satisfies('1.0.0', 'latest')")).rejects.toThrow('Invalid range "latest"');
  await expect(ask("SELECT version_key('1.0.0', 'calver')")).rejects.toThrow('scheme must be one of');
});

test('version_parts has the fields of key --fields', async () => {
  const rows = await ask(`SELECT version_parts(v, s)::VARCHAR
    FROM (VALUES ('1.18446744073709551615.3-rc.1+b.2', 'semver'), ('3.12-slim', 'docker'), ('main', 'semver'), (NULL, 'semver')) AS t(v, s)`);
  expect(rows.flat()).toEqual([
    "{'major': 1, 'minor': 18446744073709551615, 'patch': 3, 'prerelease': rc.1, 'build': b.2, 'variant': NULL, 'sort_key': a1s1844674407370955161532rc110, 'is_prerelease': true}",
    "{'major': 3, 'minor': 12, 'patch': 0, 'prerelease': NULL, 'build': NULL, 'variant': slim, 'sort_key': a3a120rv2slim0, 'is_prerelease': false}",
    null,
    null,
  ]);
  await expect(ask(`SELECT version_parts('${'9'.repeat(20)}', 'debian')`)).rejects.toThrow('too large');
});

test("a default scheme is its connection's alone", async () => {
  const [first, second] = await Promise.all([DuckDBInstance.create(), DuckDBInstance.create()]);
  const connections = await Promise.all([first, first, first, first].map((instance) => instance.connect()));
  connections.push(await second.connect(), await second.connect());
  for (const [i, scheme] of [
    [0, 'dotted'],
    [1, 'docker'],
    [2, undefined],
    [5, 'lenient'],
  ])
    register(connections[i], { scheme });
  const keys = [];
  for (const connection of connections)
    keys.push((await connection.runAndReadAll("SELECT version_key('1.2')")).getRows()[0][0]);
  expect(keys).toEqual(['a1202', 'a120rz', null, null, null, 'a120r']);
});

test("the manual's DuckDB recipe gives no row that holds no version", async () => {
  const recipe = /`(\s*SELECT name, arg_max.*?)`/s.exec(codeBlocks('docs/scale.md', 'js')[0])[1];
  const rows = await ask(
    recipe.replace(/read_csv\(.*?\)/, "(VALUES ('a', '1.0.0'), ('a', 'main'), ('b', 'main')) AS t(name, version)"),
  );
  expect(rows).toEqual([['a', '1.0.0']]);
});

test("the manual's PostgreSQL recipe gives the latest of each package", async () => {
  const [create, copy, rest] = codeBlocks('docs/scale.md', 'sql')[0].split(/^(\\copy.*)/m);
  const blob = new Blob([readPage('examples/releases.csv')]);
  await postgres.exec(versort('sql postgres').stdout + create);
  await postgres.query(copy.replace('\\copy', 'COPY').replace('releases.csv', '/dev/blob'), [], { blob });
  const { rows } = (await postgres.exec(rest)).at(-1);
  expect(rows.map(Object.values)).toEqual([
    ['left-pad', '1.3.0'],
    ['tiny', '0.1.0-alpha.2'],
    ['zod', '3.22.4'],
  ]);
});

sharedTest('the latest of each crate, from Parquet', async () => {
  const parquet = join(folderWith(), 'crates.parquet');
  await ask(
    `COPY (SELECT *, row_number() OVER () AS i FROM read_csv('${dumpPath('crates')}', all_varchar = true)) TO '${parquet}'`,
  );
  const rows = await ask(`
    SELECT name, arg_max(version, (NOT version_is_prerelease(version), version_key(version), -i))
    FROM read_parquet('${parquet}') GROUP BY name ORDER BY min(i)`);
  expect(hashLines(rows.map((row) => row.join('\t')))).toBe(ANSWERS.crates.latest);
});
