import { spawnSync } from 'node:child_process';
import { Bench } from 'tinybench';
import { timeProcess } from '../support/command.js';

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
export function timeInTurns(calls, rounds = 15) {
  globalThis.gc?.();
  const entries = Object.entries(calls);
  // Each timed call follows one of its own, as it would in a program that makes many.
  const times = Array.from({ length: rounds }, () => entries.map(([, call]) => sample(call, 1, 1)));
  return mediansOf(entries, times);
}

function mediansOf(entries, rounds) {
  return Object.fromEntries(entries.map(([name], i) => [name, median(rounds.map((round) => round[i]))]));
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

/** The milliseconds of several processes, which take turns. The output of the last is left in the file. */
export function timeProcessesInTurns(commands, output, rounds, statuses) {
  const entries = Object.entries(commands);
  const times = Array.from({ length: rounds }, () =>
    entries.map(([, command]) => timeProcess(command, output, statuses)),
  );
  return mediansOf(entries, times);
}

/** The same for ours and a rival. The output of ours is left in the file. */
export function raceProcesses(ours, rival, output, rounds = 7, statuses = [0]) {
  const times = timeProcessesInTurns({ rival, ours }, output, rounds, statuses);
  return [times.ours, times.rival];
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
