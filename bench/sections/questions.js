// The main table: ordinary questions about each package of a registry, beside the nearest SQL in DuckDB.

import { join } from 'node:path';
import { COMMAND } from '../../support/command.js';
import { commandJobs, DUCKDB, QUESTIONS } from '../command-jobs.js';
import { raceProcesses } from '../measure.js';
import { atMost, figure, printTable } from '../report.js';

export function questions({ cratesTable, folder, quick }) {
  const dump = cratesTable();
  const jobs = commandJobs(dump, folder);
  const duckdb = [...DUCKDB, folder, ...QUESTIONS.setup];
  const table = QUESTIONS.questions.map(({ command, sql }) => {
    const rivals = [
      [...COMMAND, ...jobs[command]],
      [...duckdb, sql],
    ];
    // Real dumps have packages in doubt, for which --invert exits with 1.
    const statuses = command.includes('--invert') ? [0, 1] : [0];
    const [ours, theirs] = raceProcesses(...rivals, join(folder, 'output'), quick ? 1 : 5, statuses);
    return [`\`${command}\``, ours, theirs, ours / theirs];
  });
  const title = `Questions about ${figure(2 * dump.names.length)} rows, milliseconds`;
  printTable(title, ['question', 'versort', 'DuckDB', 'ratio'], table);
  const ratios = table.map((row) => row.at(-1));
  const logSum = ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0);
  for (const [job, , , ratio] of table) if (job.includes('.parquet')) atMost(`${job} ÷ DuckDB`, ratio, 1);
  atMost('the slowest question ÷ DuckDB', Math.max(...ratios), 1);
  atMost('the geometric mean of the questions ÷ DuckDB', Math.exp(logSum / ratios.length), 0.6);
  return { rows: 2 * dump.names.length, table };
}
