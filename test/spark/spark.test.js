// The SQL of `versort sql spark`, on a local cluster with two executors. It needs spark-submit on the PATH.

import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { cratesLike } from '../../support/workloads.js';
import { answerFor, generatedTexts, PADDED, textsOfDumps } from '../support/plain-sql.js';
import { folderWith, fromRoot, lines, succeed, versort } from '../support/processes.js';
import { saySkipped, sharedPath } from '../support/shared.js';

const SETTINGS = {
  'spark.driver.host': '127.0.0.1',
  'spark.driver.bindAddress': '127.0.0.1',
  'spark.ui.enabled': false,
  'spark.sql.shuffle.partitions': 4,
  // No task starts before both executors have.
  'spark.cores.max': 2,
  'spark.scheduler.minRegisteredResourcesRatio': 1,
};

test('Spark finds the latest of each package in Parquet, and gives the keys of sortKey', {
  timeout: 600_000,
}, async () => {
  const hasDumps = existsSync(sharedPath('data'));
  if (!hasDumps) saySkipped('the strings of the dumps in Spark');
  const texts = [...PADDED.map(([text]) => text), ...generatedTexts(20_000), ...(hasDumps ? textsOfDumps() : [])];
  const cwd = folderWith({
    'versort.sql': versort('sql spark').stdout,
    'texts.ndjson': texts.map((v, i) => `${JSON.stringify({ i, v })}\n`).join(''),
  });
  const duckdb = await (await DuckDBInstance.create()).connect();
  const ask = async (sql) => (await duckdb.runAndReadAll(sql)).getRows();
  await ask(
    `COPY (FROM read_ndjson('${cwd}/texts.ndjson', columns = {i: 'INT', v: 'VARCHAR'})) TO '${cwd}/texts.parquet'`,
  );
  const { names, versions } = cratesLike(40_000);
  const rows = [...names.map((name, row) => `${name},${versions[row]}`), 'stray,main'];
  mkdirSync(join(cwd, 'releases'));
  for (const part of [0, 1, 2, 3]) {
    const own = lines('name,version', ...rows.filter((_, row) => row % 4 === part));
    expect(versort(`-o releases/${part}.parquet`, own, { cwd }).status).toBe(0);
  }

  const SPARK_HOME = succeed(['python3', '-c', 'import pyspark; print(pyspark.__path__[0])']).trim();
  const settings = Object.entries(SETTINGS).flatMap((setting) => ['--conf', setting.join('=')]);
  const env = {
    ...process.env,
    SPARK_HOME,
    SPARK_SCALA_VERSION: '2.13',
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_LOCAL_HOSTNAME: '127.0.0.1',
  };
  const command = ['spark-submit', '--master', 'local-cluster[2,1,1024]', ...settings, fromRoot('test/spark/job.py')];
  const python = { PYTHONPATH: fromRoot('examples'), PYTHONDONTWRITEBYTECODE: '1' };
  expect(succeed(command, cwd, { env: { ...env, ...python } })).toContain('2 executors\n');

  const found = await ask(`SELECT v, key, flag, padded FROM '${cwd}/keys/*.parquet' ORDER BY i`);
  expect(found.map((row) => row.slice(0, 3))).toEqual(texts.map((text) => [text, ...answerFor(text)]));
  expect(found.slice(0, PADDED.length).map(([text, , , padded]) => [text, padded])).toEqual(PADDED);

  // SQL may choose any of the versions that differ only in their builds.
  const latestIn = (folder, ...flags) => {
    const parts = readdirSync(join(cwd, folder)).filter((name) => name.endsWith('.parquet'));
    const { stdout } = versort([...flags, '--by', 'name', '--scheme', 'semver', ...parts], '', {
      cwd: join(cwd, folder),
    });
    return stdout.replace(/\+.*/g, '').split('\n').sort();
  };
  expect(latestIn('latest', 'sort').length).toBeGreaterThan(1000);
  expect(latestIn('latest', 'sort')).toEqual(latestIn('releases', 'latest'));
});
