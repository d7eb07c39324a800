// npm run bench -- [SECTION...] [--data FILE] [--dumps FOLDER] [--rows N] [--chart FILE] [--against FOLDER] [--quick]
// Each section's file in sections/ says what it measures, and docs/performance.md has the method.

import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import semver from 'semver';
import { isValid } from '../dist/pure.js';
import { cratesLike, distinctVersion, generate, nightlyVersion, readDump, shuffled } from '../support/workloads.js';
import { drawChart } from './chart.js';
import { printTargets } from './report.js';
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
  },
});
const names = Object.keys(SECTIONS).filter((name) => name !== 'against' || values.against);
const unknown = positionals.find((name) => name !== 'all' && !names.includes(name));
if (unknown) throw new Error(`There is no section ${unknown}; choose from ${names.join(', ')} and all`);
const isChosen = (name) =>
  positionals.length === 0 ? name !== 'large' : positionals.includes(name) || positionals.includes('all');
if (values.chart && (values.quick || !isChosen('library') || !isChosen('questions')))
  throw new Error('--chart needs the sections library and questions, without --quick');

const rows = Number(values.rows);
/** One of the real dumps, if their folder was given and has it. */
function dump(name, isWanted) {
  const path = values.dumps && join(values.dumps, `${name}.tsv.gz`);
  return path && existsSync(path) ? readDump(path, isWanted) : undefined;
}
const cratesTable = () =>
  (values.data ? readDump(values.data, isValid) : dump('crates', isValid)) ??
  cratesLike(Math.round(rows * CRATES_PER_ROW));
const context = {
  rows,
  cratesTable,
  quick: values.quick,
  otherBuild: values.against,
  folder: mkdtempSync(join(tmpdir(), 'versort-bench-')),
  dump,
  workloads: {
    // Less the few rows that node-semver refuses.
    crates: () => shuffled(cratesTable().versions.filter((version) => semver.valid(version))),
    distinct: () => generate(rows, distinctVersion),
    nightly: () => generate(rows, nightlyVersion),
  },
};

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
try {
  const results = {};
  for (const name of names.filter(isChosen)) results[name] = await SECTIONS[name](context);
  if (values.chart) writeFileSync(values.chart, drawChart(results.library, results.questions));
  printTargets();
} finally {
  rmSync(context.folder, { recursive: true });
}
