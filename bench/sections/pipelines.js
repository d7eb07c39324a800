// What each format and flag for pipelines costs, beside the same job without it.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../../support/command.js';
import { distinctVersion, generate, toLines } from '../../support/workloads.js';
import { argumentsIn, commandJobs } from '../command-jobs.js';
import { raceProcesses } from '../measure.js';
import { atMost, figure, printTable } from '../report.js';

const PROGRAMS = { zst: 'zstd', xz: 'xz', bz2: 'bzip2' };
const [LATEST, SORT, TIES] = ['latest --by name', 'sort --by name', '-k version -k updated'];
const FIELDS = 'key --fields major,minor,patch,prerelease';

/** A registry's reply comes in pages, so these have only this share of the rows. */
const REPLY_SHARE = 1 / 20;
const digestOf = (i) => `sha256:${String(i).padStart(64, '0')}`;
const withVersions = (list) => list.map((version) => ({ version }));
/** Each reply, made of some versions. */
const MAKERS = {
  harbor: (list) => list.map((name, id) => ({ id, digest: digestOf(id), tags: [{ name }] })),
  ghcr: (list) => list.map((tag, id) => ({ id, name: digestOf(id), metadata: { container: { tags: [tag] } } })),
  quay: (list) => ({ tags: list.map((name, i) => ({ name, start_ts: 1.6e9, manifest_digest: digestOf(i) })) }),
  pub: (list) => ({ latest: { pubspec: {} }, versions: withVersions(list) }),
  hex: (list) => ({ retirements: {}, releases: withVersions(list) }),
  packagist: (list) => ({ minified: 'composer/2.0', packages: { 'a/b': withVersions(list) } }),
};
const REPLIES = Object.keys(MAKERS);

/** Each job, with the one that it is compared with. */
const PAIRS = [
  ...Object.keys(PROGRAMS).map((extension) => [`${LATEST} rows.tsv.${extension}`, `${LATEST} rows.tsv`]),
  [`${SORT} rows.tsv -o out.tsv.zst`, `${SORT} rows.tsv -o out.tsv`],
  [`${SORT} rows.parquet -o out.parquet`, `${SORT} rows.tsv -o out.tsv`],
  [`${SORT} rows.tsv -o out.parquet`, `${SORT} rows.tsv -o out.tsv`],
  ['key rows.parquet -o out.parquet', 'key rows.tsv -o out.tsv'],
  [`${LATEST} rows.ndjson -o out.parquet`, `${LATEST} rows.ndjson -o out.ndjson`],
  [`${LATEST} few.tsv swapped.tsv`, `${LATEST} few.tsv rows.tsv`],
  [`${LATEST} ${TIES} dated.tsv`, `${LATEST} dated.tsv`],
  [`${SORT} -u ${TIES} dated.tsv`, `${SORT} -u dated.tsv`],
  [`${LATEST} images.txt`, `${LATEST} --scheme tag rows.tsv`],
  ...REPLIES.map((reply) => [`latest ${reply}.json`, 'latest --scheme tag tags.ndjson']),
  [`${FIELDS} rows.tsv`, 'key rows.tsv'],
  [`${FIELDS} distinct.txt`, 'key distinct.txt'],
  ['outdated --all rows.tsv --from crates.tsv', 'outdated rows.tsv --from crates.tsv'],
];

/** Writes the files that only these jobs read, and returns the extensions whose programs are not installed. */
function writeFiles(folder, rowCount) {
  const lines = readFileSync(join(folder, 'rows.tsv'), 'utf8').trimEnd().split('\n');
  const dated = (line, i) => `${line}\t${i === 0 ? 'updated' : new Date(1.6e12 + i * 150_000).toISOString()}`;
  writeFileSync(join(folder, 'dated.tsv'), toLines(lines.map(dated)));
  writeFileSync(join(folder, 'swapped.tsv'), toLines(lines.map((line) => line.split('\t').reverse().join('\t'))));
  writeFileSync(join(folder, 'distinct.txt'), toLines(generate(rowCount, distinctVersion)));
  const rows = lines.slice(1).map((line) => line.split('\t'));
  writeFileSync(
    join(folder, 'images.txt'),
    toLines(rows.map(([name, tag]) => `ghcr.io/a/${name.toLowerCase()}:${tag}`)),
  );
  const tags = rows.slice(0, rows.length * REPLY_SHARE).map(([, tag]) => tag);
  writeFileSync(join(folder, 'tags.ndjson'), toLines(withVersions(tags).map((row) => JSON.stringify(row))));
  for (const reply of REPLIES) writeFileSync(join(folder, `${reply}.json`), JSON.stringify(MAKERS[reply](tags)));
  const isMissing = (program) => spawnSync(program, ['-k', '-f', '-3', join(folder, 'rows.tsv')]).error;
  return Object.keys(PROGRAMS).filter((extension) => isMissing(PROGRAMS[extension]));
}

export function pipelines({ cratesTable, rows, folder, quick }) {
  const dump = cratesTable();
  commandJobs(dump, folder);
  const missing = writeFiles(folder, rows);
  for (const extension of missing) console.log(`Skipped, since there is no ${PROGRAMS[extension]}: .${extension}`);
  const table = PAIRS.filter(([job]) => !missing.some((extension) => job.endsWith(extension))).map((pair) => {
    const commands = pair.map((job) => [...COMMAND, ...argumentsIn(folder, job)]);
    const [own, plain] = raceProcesses(...commands, join(folder, 'output'), quick ? 1 : 5);
    return [`\`${pair[0]}\``, own, plain, own / plain];
  });
  printTable(
    `Pipelines on ${figure(2 * dump.names.length)} rows, milliseconds`,
    ['job', 'time', 'without', 'ratio'],
    table,
  );
  const ofFields = table.filter(([job]) => job.includes(FIELDS)).map((row) => row.at(-1));
  atMost('key --fields ÷ key', Math.max(...ofFields), 1.25);
}
