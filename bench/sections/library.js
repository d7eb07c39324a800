// The one-call functions on the three workloads, beside every rival.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Utf8, vectorFromArray } from 'apache-arrow';
import dropIn from '../../dist/compat/index.js';
import { dedupe, latest, sort, sortIndices, VersionColumn } from '../../dist/index.js';
import * as pure from '../../dist/pure.js';
import { fromRoot } from '../../support/command.js';
import { toLines } from '../../support/workloads.js';
import { checkSame, runScript, time, timeInTurns, timeOnce } from '../measure.js';
import { atLeast, atMost, printTable } from '../report.js';
import { compareVersionsSort, copyByCharacter, copyByJoining, semverSort, verkitSort, vltSort } from '../rivals.js';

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
  const vector = vectorFromArray(versions, new Utf8());
  const fromBytes = () => VersionColumn.fromBytes(bytes).sortIndices();
  const fromArrow = () => VersionColumn.from(vector).sortIndices();
  const column = VersionColumn.from(versions);
  for (const call of [fromBytes, fromArrow]) checkSame(call.name, call(), sortIndices(versions));
  const buffer = new Uint8Array(bytes.length);
  const { byCharacter, byJoining, ...times } = timeInTurns(
    {
      'versort/semver sort': () => dropIn.sort(versions.slice()),
      sort: () => sort(versions),
      sortIndices: () => sortIndices(versions),
      dedupe: () => dedupe(versions),
      latest: () => latest(versions),
      sortKeys: () => column.sortKeys(),
      'bytes to indices': fromBytes,
      'Arrow to indices': fromArrow,
      byCharacter: () => copyByCharacter(versions, buffer),
      byJoining: () => copyByJoining(versions, buffer),
    },
    9,
  );
  return { ...times, 'copy baseline': Math.min(byCharacter, byJoining) };
}

function timeRivals(versions, bytes, folder) {
  const checked = (name, call, expected) => {
    const { milliseconds, result } = timeOnce(() => call(versions));
    if (expected) checkSame(name, result, expected);
    else noteDisorder(name, result);
    return [name, milliseconds < 2000 ? time(() => call(versions), { iterations: 5, warmups: 0 }) : milliseconds];
  };
  return Object.fromEntries([
    checked('semver.sort', semverSort, dropIn.sort(versions.slice())),
    checked('verkit', verkitSort),
    checked('@vltpkg/semver', vltSort),
    checked('compare-versions', compareVersionsSort),
    ['Bun.semver.order', timeBun(bytes, versions.length, folder)],
    checked('versort/pure', pure.sort, sort(versions)),
  ]);
}

/** These rivals may stray from SemVer in places, so how far is reported rather than refused. */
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
  for (const [name, bound] of Object.entries({ crates: 1.5, distinct: 1.5, nightly: 2 })) {
    atMost(...against(name, 'sortIndices', 'copy baseline'), bound);
  }
  for (const call of ['bytes to indices', 'Arrow to indices']) {
    atMost(...against('crates', call, 'copy baseline'), 0.7);
    atMost(...against('nightly', call, 'copy baseline'), 1.5);
  }
  atMost(...against('distinct', 'dedupe', 'sort'), 1.1);
  atMost(...against('distinct', 'dedupe', 'sortIndices'), 1.1);
  for (const name of Object.keys(times)) atMost(...against(name, 'sortKeys', 'sort'), 1.5);
  if (quick) return;
  for (const name of ['distinct', 'nightly']) atMost(...against(name, 'versort/pure', 'compare-versions'), 0.15);
  atLeast(...against('crates', 'semver.sort', 'versort/semver sort'), 60);
  atLeast(...against('crates', 'Bun.semver.order', 'sort'), 20);
}
