// Many of the command's jobs, on two shuffled copies of a registry's rows in several formats.

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fromRoot } from '../support/command.js';
import { toLines } from '../support/workloads.js';
import { shuffledRows, writeTable } from './sections/packages.js';

export const QUESTIONS = JSON.parse(readFileSync(new URL('questions.json', import.meta.url), 'utf8'));

/** It takes a folder, and statements to run there. */
export const DUCKDB = [process.execPath, fromRoot('bench/processes/duckdb-question.js')];

const JOBS = [
  ...QUESTIONS.questions.map(({ command }) => command),
  'latest --by name --exclude rc rows.tsv',
  ...['yanked.tsv', 'yanked.ndjson', 'PARTS'].map((file) => `latest --by name ${file}`),
  'sort --by name -r -n 10 rows.tsv',
  ...['check', 'key'].map((command) => `${command} rows.tsv`),
  'match ranges.tsv --from few.tsv',
];

/** PARTS stands for this many files of a few rows each. */
const PART_COUNT = 2000;
const PART_ROWS = 20;

/** Writes the files into a folder, and returns the arguments of each job under its name. */
export function commandJobs(dump, folder) {
  const { names, versions } = dump;
  const rows = shuffledRows(names.length, 2);
  const isYanked = (row) => row % 16 === 0;
  const fieldsOf = (row) => ({ name: names[row], version: versions[row] });
  const text = (header, lineOf) => toLines([...header, ...rows.map(lineOf)]);
  const table = text(['name\tversion'], (row) => `${names[row]}\t${versions[row]}`);
  const files = {
    'rows.tsv': table,
    'rows.tsv.gz': gzipSync(table),
    'rows.csv': text(['name,version,date,note'], (row) => `${names[row]},${versions[row]},2024-08-09,"one, two"`),
    'rows.ndjson': text([], (row) => JSON.stringify(fieldsOf(row))),
    'yanked.tsv': text(['name\tversion\tyanked'], (row) => `${names[row]}\t${versions[row]}\t${isYanked(row)}`),
    'yanked.ndjson': text([], (row) => JSON.stringify({ ...fieldsOf(row), size: row, by: 'x', yanked: isYanked(row) })),
    'tags.txt': text([], (row) => `${names[row]}@${versions[row]}`),
    'purls.txt': text([], (row) => `pkg:cargo/${names[row]}@${versions[row]}`),
    'ranges.tsv': text(['name\trange'], (row) => `${names[row]}\t^${versions[row]}`),
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const toParquet = [
    "COPY (FROM read_csv('rows.tsv', header = true, all_varchar = true)) TO 'rows.parquet'",
    "COPY (FROM read_csv('rows.csv', header = true, types = {version: 'VARCHAR'})) TO 'wide.parquet'",
  ];
  execFileSync(DUCKDB[0], [DUCKDB[1], folder, ...toParquet]);
  writeTable(join(folder, 'crates.tsv'), dump, [...names.keys()]);
  writeTable(join(folder, 'few.tsv'), dump, rows.slice(0, rows.length / 100));
  const parts = Array.from({ length: PART_COUNT }, (_, i) => join(folder, `${i}.tsv`));
  for (const [i, path] of parts.entries()) writeTable(path, dump, rows.slice(i * PART_ROWS, (i + 1) * PART_ROWS));
  const argsOf = (job) => argumentsIn(folder, job).flatMap((word) => (word === 'PARTS' ? parts : word));
  return Object.fromEntries(JOBS.map((job) => [job, argsOf(job)]));
}

/** The words of a job, whose files are in a folder. */
export const argumentsIn = (folder, job) =>
  job.split(' ').map((word) => (/^\w+\.[a-z.2]+$/.test(word) ? join(folder, word) : word));
