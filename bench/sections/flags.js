// What each flag costs on shuffled Docker tags, beside putting every package wholly in order.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VersionColumn } from '../../dist/index.js';
import { COMMAND } from '../../support/command.js';
import { Random } from '../../support/random.js';
import { dockerTag, materialize } from '../../support/workloads.js';
import { timeInTurns, timeProcessesInTurns } from '../measure.js';
import { atMost, figure, printTable } from '../report.js';
import { shuffledRows, writeTable } from './packages.js';

const SORT = 'sort --by name';
const ALIKE = 'outdated --alike --from TAGS';
const LIKE = '3.9.19-slim';
const LATEST_FLAGS = [
  ...['', '-n 3', '-n 3 -u', '--bare', '--by-major', '--by-minor', '--by-variant', '--by-prefix', '--range <3'],
  ...[`--like ${LIKE}`, '--prerelease include', '--build', '--scheme tag', '--scheme maven', '--invert'],
  ...['--invert -n 3 --by-major', '--by-minor --by-variant -n 2', '--exclude windows', '--extract [0-9.]+'],
];
const BY_AGE = 'latest --by name --invert --keep-since 2025-01-01 --date-column pushed';
const OTHER_JOBS = [`${SORT} -u`, `${SORT} --like ${LIKE}`, `${SORT} --range <3`, 'outdated --from TAGS'];

/** About as many rows, in as many images, as the dump of Docker's official images has. */
function generatedTags(rows) {
  const random = new Random(1);
  const names = random.list(Math.ceil(rows / 5.5), () => `image${Math.floor(random.fraction() ** 3 * 175)}`);
  return { names, versions: names.map(() => dockerTag(random)) };
}

/** A copy of a table, in which each row has a time of its own. */
function withDates(path) {
  const dated = (line, i) => `${line}\t${i === 0 ? 'pushed' : new Date(1.6e12 + i * 150_000).toISOString()}\n`;
  writeFileSync(`${path}.dated`, readFileSync(path, 'utf8').trimEnd().split('\n').map(dated).join(''));
  return `${path}.dated`;
}

export function flags({ dump, rows: count, folder, quick }) {
  const tags = dump('docker') ?? generatedTags(count);
  const rows = shuffledRows(tags.names.length, Math.ceil(count / tags.names.length)).slice(0, count);
  const path = join(folder, 'tags.tsv');
  writeTable(path, tags, rows);
  const latestJobs = LATEST_FLAGS.map((flags) => `latest --by name ${flags}`.trim());
  const commandOf = (job) => [...COMMAND, ...job.split(' ').map((word) => (word === 'TAGS' ? path : word)), path];
  const commands = Object.fromEntries([SORT, ...latestJobs, ...OTHER_JOBS, ALIKE].map((job) => [job, commandOf(job)]));
  commands[BY_AGE] = [...COMMAND, ...BY_AGE.split(' '), withDates(path)];
  const times = timeProcessesInTurns(commands, join(folder, 'output'), quick ? 1 : 5, [0, 1]);
  printTable(
    `Flags on ${figure(rows.length)} Docker tags`,
    ['job', 'milliseconds', `over \`${SORT}\``],
    Object.entries(times).map(([job, time]) => [`\`${job}\``, time, time / times[SORT]]),
  );
  const slowest = latestJobs.filter((job) => !/--ex/.test(job)).map((job) => times[job]);
  atMost(`the slowest latest with no regular expression ÷ ${SORT}`, Math.max(...slowest) / times[SORT], 2);
  atMost(`outdated --alike ÷ ${SORT}`, times[ALIKE] / times[SORT], 4);

  const versions = materialize(rows.length, (i) => tags.versions[rows[i]]);
  const column = VersionColumn.from(versions, { scheme: 'tag', invalid: 'skip' });
  const calls = timeInTurns(
    { range: () => column.sortIndices({ range: '3.9' }), like: () => column.sortIndices({ like: LIKE }) },
    5,
  );
  printTable("A column's sortIndices on those tags, once warm", ['option', 'milliseconds'], Object.entries(calls));
  atMost('sortIndices with like ÷ with range', calls.like / calls.range, 3);
}
