import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Bench } from 'tinybench';

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const COMMAND = [process.execPath, fromRoot('dist/versort.cjs')];

// Extra certificates would add their loading time to every start of Node.
const ENVIRONMENT = { ...process.env, LC_ALL: 'C', NODE_EXTRA_CA_CERTS: undefined };

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function sample(call, iterations, warmups) {
  const bench = new Bench({
    time: 0,
    iterations,
    warmup: warmups > 0,
    warmupTime: 0,
    warmupIterations: warmups,
    throws: true,
  });
  // Saying that it is synchronous spares a trial call.
  bench.add('call', call, { async: false });
  return bench.runSync()[0].result.latency.p50;
}

/** The median milliseconds of a call, after warming up. */
export function time(call, { iterations = 9, warmups = 3 } = {}) {
  globalThis.gc?.();
  return sample(call, iterations, warmups);
}

/** The same for several calls, which take turns so that a slow spell of the machine falls on all of them. */
export function timeInTurns(calls) {
  globalThis.gc?.();
  const rounds = Array.from({ length: 7 }, () => Object.values(calls).map((call) => sample(call, 3, 1)));
  return Object.fromEntries(Object.keys(calls).map((name, i) => [name, median(rounds.map((round) => round[i]))]));
}

/** For calls that take seconds: one timed call, whose result is also the one that is checked. */
export function timeOnce(call) {
  let result;
  const milliseconds = time(
    () => {
      result = call();
    },
    { iterations: 1, warmups: 0 },
  );
  return { milliseconds, result };
}

/** Runs a whole process with its output in a file, and returns the milliseconds. */
export function timeProcess([program, ...args], outputPath) {
  const output = openSync(outputPath, 'w');
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    stdio: ['ignore', output, 'pipe'],
    env: ENVIRONMENT,
  });
  const milliseconds = performance.now() - start;
  closeSync(output);
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} exited with ${status}: ${stderr}`);
  return milliseconds;
}

/** Runs the command, and returns its milliseconds and its peak resident megabytes. */
export function profileCommand(args, outputPath, folder) {
  const report = join(folder, 'peak');
  const hook = `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`;
  const milliseconds = timeProcess(
    [COMMAND[0], '--import', `data:text/javascript,${encodeURIComponent(hook)}`, COMMAND[1], ...args],
    outputPath,
  );
  return { milliseconds, peakMegabytes: (Number(readFileSync(report, 'utf8')) * 1024) / 1e6 };
}

/** Runs a script of bench/ in a process of its own, and returns the JSON that it prints. */
export function runScript(program, args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

export function checkSame(what, actual, expected) {
  const differs = actual.length === expected.length ? expected.findIndex((item, i) => item !== actual[i]) : 0;
  if (differs >= 0) throw new Error(`${what} disagrees at ${differs}: ${actual[differs]} against ${expected[differs]}`);
}
