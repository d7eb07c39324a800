// npm run bench -- [SECTION...] [--data FILE] [--dumps FOLDER] [--rows N] [--chart FILE] [--against FOLDER] [--quick]
// Each section's file in sections/ says what it measures, and docs/performance.md has the method.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import semver from 'semver';
import { isValid } from '../dist/pure.js';
import { cratesLike, distinctVersion, generate, nightlyVersion, readDump, shuffled } from '../support/workloads.js';
import { drawChart } from './chart.js';
import { printTargets, targets } from './report.js';
import { against } from './sections/against.js';
import { commandShapes } from './sections/command-shapes.js';
import { dropIn } from './sections/drop-in.js';
import { ecosystems } from './sections/ecosystems.js';
import { flags } from './sections/flags.js';
import { joins } from './sections/joins.js';
import { json } from './sections/json.js';
import { large } from './sections/large.js';
import { library } from './sections/library.js';
import { memory } from './sections/memory.js';
import { packages } from './sections/packages.js';
import { pipelines } from './sections/pipelines.js';
import { command, firstCall, growth, yesOrNo } from './sections/processes.js';
import { questions } from './sections/questions.js';
import { schemes } from './sections/schemes.js';
import { shapes } from './sections/shapes.js';
import { sql } from './sections/sql.js';
import { streams } from './sections/streams.js';
import { threads } from './sections/threads.js';

const SECTIONS = {
  questions,
  flags,
  pipelines,
  memory,
  library,
  streams,
  schemes,
  shapes,
  packages,
  joins,
  ecosystems,
  sql,
  'drop-in': dropIn,
  command,
  'yes-or-no': yesOrNo,
  'command-shapes': commandShapes,
  threads,
  json,
  'first-call': firstCall,
  growth,
  large,
  against,
};
const CRATES_PER_ROW = 1.145;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    data: { type: 'string' },
    dumps: { type: 'string' },
    rows: { type: 'string', default: '1000000' },
    chart: { type: 'string' },
    against: { type: 'string' },
    quick: { type: 'boolean' },
    within: { type: 'string' },
  },
});
const names = Object.keys(SECTIONS).filter((name) => name !== 'against' || values.against);
const unknown = positionals.find((name) => name !== 'all' && !names.includes(name));
if (unknown) throw new Error(`There is no section ${unknown}; choose from ${names.join(', ')} and all`);
const isChosen = (name) =>
  positionals.length === 0 ? name !== 'large' : positionals.includes(name) || positionals.includes('all');

const rows = Number(values.rows);
/** One of the real dumps, if their folder was given and has it. */
function dump(name, isWanted) {
  const path = values.dumps && join(values.dumps, `${name}.tsv.gz`);
  return path && existsSync(path) ? readDump(path, isWanted) : undefined;
}
const cratesTable = () =>
  (values.data ? readDump(values.data, isValid) : dump('crates', isValid)) ??
  cratesLike(Math.round(rows * CRATES_PER_ROW));
const workloads = {
  // Less the few rows that node-semver refuses.
  crates: () => shuffled(cratesTable().versions.filter((version) => semver.valid(version))),
  distinct: () => generate(rows, distinctVersion),
  nightly: () => generate(rows, nightlyVersion),
};

/**
 * A large process takes longer to start another, and on Linux its size counts in the other's peak memory. So each
 * section has a process of its own, which leaves its result and its targets in a file.
 */
function runApart(name, folder) {
  const flags = Object.entries(values).map(([flag, value]) => (value === true ? `--${flag}` : `--${flag}=${value}`));
  const args = [...process.execArgv, process.argv[1], name, ...flags, `--within=${folder}`];
  execFileSync(process.execPath, args, { stdio: 'inherit' });
  return JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8'));
}

if (values.within) {
  const context = { rows, cratesTable, dump, workloads, quick: values.quick, otherBuild: values.against };
  const result = await SECTIONS[positionals[0]]({ ...context, folder: values.within });
  writeFileSync(join(values.within, 'result.json'), JSON.stringify({ result, targets }));
} else {
  if (values.chart && (values.quick || !isChosen('library') || !isChosen('questions')))
    throw new Error('--chart needs the sections library and questions, without --quick');
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
  const folder = mkdtempSync(join(tmpdir(), 'versort-bench-'));
  try {
    const done = Object.fromEntries(names.filter(isChosen).map((name) => [name, runApart(name, folder)]));
    if (values.chart) writeFileSync(values.chart, drawChart(done.library.result, done.questions.result));
    printTargets(Object.values(done).flatMap((section) => section.targets));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
