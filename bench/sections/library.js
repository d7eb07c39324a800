// The one-call functions on the three workloads, beside every rival.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dedupe, latest, sort, sortIndices, VersionColumn } from '../../dist/index.js';
import * as pure from '../../dist/pure.js';
import { fromRoot } from '../../support/command.js';
import { toLines } from '../../support/workloads.js';
import { checkSame, runScript, time, timeInTurns, timeOnce } from '../measure.js';
import { atLeast, atMost, printTable } from '../report.js';
import { bestPlainJs, compareVersionsSort, copyFloor, semverSort } from '../rivals.js';

export function library({ workloads, folder, quick }) {
  const times = {};
  for (const [name, make] of Object.entries(workloads)) {
    const versions = make();
    const bytes = toLines(versions);
    times[name] = { ...(quick ? {} : timeRivals(versions, bytes, folder)), ...timeOurs(versions, bytes) };
  }
  const names = Object.keys(times);
  const calls = Object.keys(times.crates);
  printTable(
    'Whole calls, milliseconds',
    ['', ...names],
    calls.map((call) => [call, ...names.map((name) => times[name][call])]),
  );
  noteTargets(times, quick);
  return times;
}

function timeOurs(versions, bytes) {
  const fromBytes = () => VersionColumn.fromBytes(bytes).sortIndices();
  checkSame('fromBytes', fromBytes(), sortIndices(versions));
  const buffer = new Uint8Array(bytes.length);
  return timeInTurns({
    'copy floor': () => copyFloor(versions, buffer),
    sortIndices: () => sortIndices(versions),
    'bytes to indices': fromBytes,
    dedupe: () => dedupe(versions),
    latest: () => latest(versions),
  });
}

function timeRivals(versions, bytes, folder) {
  const indices = sortIndices(versions);
  const sorted = sort(versions);
  const checked = (name, call, expected) => {
    const { milliseconds, result } = timeOnce(() => call(versions));
    if (expected) checkSame(name, result, expected);
    else noteDisorder(name, result);
    return [name, milliseconds < 1000 ? time(() => call(versions), { iterations: 7, warmups: 0 }) : milliseconds];
  };
  return Object.fromEntries([
    checked('semver.sort', semverSort, sort(versions, { build: true })),
    checked('compare-versions', compareVersionsSort),
    checked('best plain JS', bestPlainJs, indices),
    checked('versort/pure', pure.sortIndices, indices),
    ['Bun.semver.order', timeBun(bytes, sorted.length, folder)],
  ]);
}

/** These rivals stray from SemVer in places, so how far is reported rather than refused. */
function noteDisorder(name, sorted) {
  const ranks = VersionColumn.from(sorted).ranks();
  const wrong = ranks.filter((rank, row) => row > 0 && rank < ranks[row - 1]).length;
  if (wrong > 0) console.log(`${name}: ${wrong} of ${sorted.length} rows are below the row before them`);
}

function timeBun(bytes, rows, folder) {
  const [input, output] = [join(folder, 'bun-input'), join(folder, 'bun-output')];
  writeFileSync(input, bytes);
  const milliseconds = runScript(fromRoot('node_modules/.bin/bun'), [
    fromRoot('bench/processes/bun-sort.js'),
    input,
    output,
  ]);
  const sorted = readFileSync(output, 'latin1').split('\n');
  checkSame('the row count under Bun', [sorted.length], [rows]);
  noteDisorder('Bun.semver.order', sorted);
  return milliseconds;
}

function noteTargets(times, quick) {
  const against = (name, call, base) => [`${name}: ${call} ÷ ${base}`, times[name][call] / times[name][base]];
  atMost(...against('crates', 'sortIndices', 'copy floor'), 2);
  atMost(...against('distinct', 'sortIndices', 'copy floor'), 2.5);
  atMost(...against('nightly', 'sortIndices', 'copy floor'), 4);
  atMost(...against('crates', 'bytes to indices', 'copy floor'), 0.7);
  atMost(...against('crates', 'latest', 'copy floor'), 1.5);
  for (const name of Object.keys(times)) {
    for (const call of ['dedupe', 'latest']) atMost(...against(name, call, 'sortIndices'), 1);
  }
  if (quick) return;
  atLeast(...against('crates', 'semver.sort', 'sortIndices'), 150);
  atLeast(...against('distinct', 'semver.sort', 'sortIndices'), 100);
  atLeast(...against('nightly', 'semver.sort', 'sortIndices'), 50);
  atLeast(...against('crates', 'Bun.semver.order', 'sortIndices'), 20);
  atLeast(...against('crates', 'best plain JS', 'sortIndices'), 6);
}
