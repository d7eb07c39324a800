// versort/duckdb beside plain SQL, on a table that is already loaded.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { register } from '../../dist/duckdb.js';
import { latestBy, sortKey } from '../../dist/index.js';
import { toLines } from '../../support/workloads.js';
import { checkSame, median } from '../measure.js';
import { plainLatest } from '../plain-sql.js';
import { atMost, printTable } from '../report.js';

const OURS =
  'SELECT name, arg_max(version, (NOT version_is_prerelease(version), version_key(version))) AS version FROM releases GROUP BY name';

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
}
