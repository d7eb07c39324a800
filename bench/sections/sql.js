// versort/duckdb beside plain SQL, on a table that is already loaded.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { register } from '../../dist/duckdb.js';
import { latestBy, sortKey } from '../../dist/index.js';
import { fromRoot } from '../../support/command.js';
import { toLines } from '../../support/workloads.js';
import { checkSame, median } from '../measure.js';
import { plainLatest } from '../plain-sql.js';
import { atMost, printTable } from '../report.js';

const OURS =
  'SELECT name, arg_max(version, (NOT version_is_prerelease(version), version_key(version))) AS version FROM releases GROUP BY name';

/** A range for about one row in twenty. */
const WANTED = "CREATE TABLE wanted AS SELECT name, '^' || version AS range FROM releases WHERE rowid % 20 = 0";
const OTHERS = {
  'a join by version_satisfies': 'FROM wanted JOIN releases USING (name) WHERE version_satisfies(version, range)',
  'the same join by version_bounds': `
    WITH keyed AS MATERIALIZED (SELECT *, version_key(version) AS key, version_is_prerelease(version) AS is_prerelease FROM releases)
    SELECT name, range, version FROM (SELECT *, unnest(version_bounds(range), recursive := true) FROM wanted)
    JOIN keyed USING (name, is_prerelease) WHERE key >= low_key AND key < high_key`,
  'version_parts of each row': 'SELECT version_parts(version) FROM releases',
};

export async function sql({ cratesTable, folder }) {
  const { names, versions } = cratesTable();
  const file = join(folder, 'releases.tsv');
  writeFileSync(file, toLines(['name\tversion', ...names.map((name, row) => `${name}\t${versions[row]}`)]));
  const connection = await (await DuckDBInstance.create()).connect();
  register(connection);
  await connection.run("CREATE TABLE releases AS FROM read_csv($1, delim = '\t', header = true, all_varchar = true)", [
    file,
  ]);

  const timed = async (query) => {
    const start = performance.now();
    await connection.run(`CREATE OR REPLACE TABLE answer AS ${query}`);
    return performance.now() - start;
  };
  const rounds = [];
  while (rounds.length < 7) rounds.push([await timed(plainLatest('releases')), await timed(OURS)]);
  const [plain, ours] = [0, 1].map((side) => median(rounds.map((round) => round[side])));

  const asKeys = (rows) => Array.from(rows, ([name, version]) => `${name} ${sortKey(version)}`).sort();
  checkSame(
    'versort/duckdb',
    asKeys((await connection.runAndReadAll('FROM answer')).getRows()),
    asKeys(latestBy(names, versions)),
  );
  printTable(
    'The latest of each crate in DuckDB, milliseconds',
    ['versort/duckdb', 'the nearest plain SQL'],
    [[ours, plain]],
  );
  atMost('versort/duckdb ÷ plain SQL', ours / plain, 1.5);

  await connection.run(WANTED);
  const counts = [];
  const others = [];
  for (const [name, query] of Object.entries(OTHERS)) {
    others.push([name, median([await timed(query), await timed(query), await timed(query)])]);
    counts.push((await connection.runAndReadAll('SELECT count(*) FROM answer')).getRows()[0][0]);
  }
  checkSame('version_bounds', [counts[0]], [counts[1]]);
  await connection.run(readFileSync(fromRoot('sql/duckdb.sql'), 'utf8'));
  others.push([
    'the latest of each, by the macros of sql/duckdb.sql',
    median([await timed(OURS), await timed(OURS), await timed(OURS)]),
  ]);
  printTable('More in DuckDB, milliseconds', ['query', 'time'], others);
}
