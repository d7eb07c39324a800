// The SQL that `versort sql` prints, in DuckDB and in PostgreSQL. test/spark has the third.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { PGlite } from '@electric-sql/pglite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readPage } from './support/markdown.js';
import { answerFor, generatedTexts, PADDED, textsOfDumps } from './support/plain-sql.js';
import { folderWith, versort } from './support/processes.js';
import { sharedTest } from './support/shared.js';

async function startPostgres() {
  const postgres = await PGlite.create();
  onTestFinished(() => postgres.close());
  await postgres.exec(versort('sql postgres').stdout);
  return postgres;
}

/** Each gives the values of some expressions of `v`, for each text. */
const DATABASES = {
  async duckdb(expressions, texts) {
    const connection = await (await DuckDBInstance.create()).connect();
    await connection.run(versort('sql duckdb').stdout);
    const table = `unnest(from_json($1, '["VARCHAR"]')) WITH ORDINALITY AS t(v, i)`;
    return (
      await connection.runAndReadAll(`SELECT ${expressions} FROM ${table} ORDER BY i`, [JSON.stringify(texts)])
    ).getRows();
  },
  async postgres(expressions, texts) {
    const table = '(SELECT v COLLATE "unicode", i FROM unnest($1::text[]) WITH ORDINALITY AS t(v, i)) AS t';
    const query = `SELECT ${expressions} FROM ${table} ORDER BY i`;
    return (await (await startPostgres()).query(query, [texts], { rowMode: 'array' })).rows;
  },
};

describe.each(Object.entries(DATABASES))('%s', (name, ask) => {
  const options = { tags: name === 'postgres' ? ['slow'] : [] };
  const check = async (texts) => {
    const rows = await ask('v, version_key(v), version_is_prerelease(v)', [null, ...texts]);
    expect(rows).toEqual([[null, null, null], ...texts.map((text) => [text, ...answerFor(text)])]);
  };

  test('gives the keys of sortKey, and NULL for what is no version', options, () => check(generatedTexts(20_000)));
  sharedTest('does so for every string of the dumps', () => check(textsOfDumps()));

  test('pads one or two numbers to three', options, async () => {
    expect(
      await ask(
        'v, version_pad(v)',
        PADDED.map(([text]) => text),
      ),
    ).toEqual(PADDED);
  });
});

test("PostgreSQL's functions serve in a generated column and an index, on any search path", {
  tags: ['slow'],
}, async () => {
  const postgres = await startPostgres();
  const results = await postgres.exec(`
    CREATE TABLE releases (version text, key text GENERATED ALWAYS AS (version_key(version_pad(version))) STORED);
    CREATE INDEX ON releases (version_is_prerelease(version), version_key(version));
    SET search_path = '';
    INSERT INTO public.releases VALUES ('4.10'), ('4.9'), ('main');
    SELECT version FROM public.releases ORDER BY key;
    SELECT DISTINCT provolatile, proparallel FROM pg_proc WHERE proname LIKE 'version\\_%'`);
  expect(results.slice(-2).map(({ rows }) => rows.map(Object.values).join(' '))).toEqual(['4.9 4.10 main', 'i,s']);
});

test('the command prints the files of sql/, even beside a folder of that name', () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'sql'));
  expect(versort('sql spark', '', { cwd })).toEqual({ status: 0, stdout: readPage('sql/spark.sql'), stderr: '' });
});

test.each([
  ['sql', 'sql needs one of duckdb, postgres, spark'],
  ['sql ../package', 'must be one of'],
  ['sql duckdb --scheme pep440', 'only for --scheme semver'],
])('%s is refused', (args, message) => {
  expect(versort(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
