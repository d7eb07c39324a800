// Threads must change nothing but the time that a job takes.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { loadBuild } from '../fuzz/checks.js';
import { withSizes } from '../fuzz/sizes.js';
import { COMMANDS, checkThreads, FORMATS, outcomeOf, rowsFor } from '../fuzz/threads.js';
import { profileCommand } from '../support/command.js';
import { Random } from '../support/random.js';
import { distinctVersion, generate, toLines } from '../support/workloads.js';
import { randoms } from './support/arbitraries.js';
import { COMMAND, folderWith, fromRoot, run, versort } from './support/processes.js';

const build = await loadBuild(new URL('../dist/', import.meta.url));
const SMALL = { chunk: 4096, range: 8192, inputPerThread: 1, memoryPerThread: 1, sortedAtOnce: 1, bucket: 4096 };

/** Returns a function that lists the step of each task that other threads have been sent. */
function watchTasks() {
  const { mock } = vi.spyOn(Worker.prototype, 'postMessage');
  return () => mock.calls.flatMap(([message]) => message.step ?? []);
}
afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(COMMANDS))('%s gives the same output, messages and status wherever a file is cut', (command) =>
  fc.assert(
    fc.asyncProperty(randoms, async (random) => (await checkThreads(build, random, command)) > 0),
    { numRuns: 15, endOnFailure: true },
  ),
);

test.each([
  'sort --by name',
  'latest --by name',
  'check',
  'key',
  'key --ranges -k version',
  'outdated --from INPUT',
  'resolve --range-column version --from INPUT',
])('other threads take part in %s', async (words) => {
  const { opening, row } = FORMATS.csv;
  const rows = rowsFor(new Random(1), 2000).map((cells) => row({ ...cells, note: '' }));
  const folder = folderWith({ few: opening + rows.join('') });
  const args = [...words.replace('INPUT', join(folder, 'few')).split(' '), join(folder, 'many')];
  const ask = (threads) => withSizes(build, SMALL, () => outcomeOf(build, [...args, '--parallel', threads], folder));
  const sent = watchTasks();
  // The main thread waits for no other to start, so the input grows until it lasts that long.
  let shared;
  for (let copies = 50; !sent().includes('readByteRange'); copies *= 3) {
    expect(copies).toBeLessThan(2000);
    writeFileSync(join(folder, 'many'), opening + rows.join('').repeat(copies));
    shared = await ask('3');
  }
  expect(shared.status).not.toBe(2);
  expect((await ask('1')).output === shared.output).toBe(true);
  expect((await ask('1')).messages).toBe(shared.messages);
});

test.each([
  ['a small input', [], {}],
  ['--parallel 1', ['--parallel', '1'], SMALL],
  ['a small -S', ['--parallel', '4', '-S', '100M'], { ...SMALL, memoryPerThread: build.SIZES.memoryPerThread }],
])('%s starts no thread', async (_, flags, sizes) => {
  const folder = folderWith({ input: toLines(generate(20_000, distinctVersion)) });
  const stopped = vi.spyOn(Worker.prototype, 'terminate');
  const latest = (more, own) =>
    withSizes(build, own, () => outcomeOf(build, ['latest', join(folder, 'input'), ...more], folder));
  await latest(flags, sizes);
  expect(stopped).not.toHaveBeenCalled();
  await latest(['--parallel', '4'], SMALL);
  expect(stopped).toHaveBeenCalledTimes(3);
});

test.each(['0', '-1', 'two', '1.5'])('--parallel=%s is refused', (count) => {
  expect(versort(`--parallel=${count}`, '1.0.0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('above 0'),
  });
});

describe.skipIf(process.platform !== 'linux')('on a file that is large enough for threads', () => {
  const folder = mkdtempSync(join(tmpdir(), 'versort-threads-'));
  const input = join(folder, 'input');
  const quoted = (...words) => words.map((word) => `'${word}'`).join(' ');
  const sort = quoted(...COMMAND, input, '--parallel', '2');
  const shell = (line, cwd) => run(['bash', '-o', 'pipefail', '-c', line], { cwd });
  const leftIn = (cwd) => [readdirSync(cwd), readFileSync(join(cwd, 'out'), 'utf8')];
  let expected;
  beforeAll(() => {
    writeFileSync(input, toLines(generate(500_000, distinctVersion)).toString().repeat(12));
    expected = shell(`${quoted(...COMMAND, input)} --parallel 1 | cksum`).stdout;
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** The command, with another script for its threads. */
  function withWorker(script) {
    const copy = folderWith({ 'worker.cjs': script });
    cpSync(fromRoot('dist/versort.cjs'), join(copy, 'versort.cjs'));
    return quoted(process.execPath, join(copy, 'versort.cjs'), input, '--parallel', '2');
  }

  test('-S bounds all the threads together', () => {
    const peakOf = (...flags) =>
      profileCommand([input, input, input, '--parallel', '2', ...flags], '/dev/null', folder).peakMegabytes;
    expect(peakOf() - peakOf('-S', '128M', '-T', folder)).toBeGreaterThan(100);
    expect(shell(`${sort} ${input} -S 128M -T ${folder} | cksum`).stdout).toBe(
      shell(`${sort} ${input} | cksum`).stdout,
    );
  });

  test.each(['latest', 'check'])('%s streams in each thread', (command) => {
    const peakOf = (copies) =>
      profileCommand([command, '--parallel', '2', ...Array(copies).fill(input)], '/dev/null', folder).peakMegabytes;
    expect(peakOf(6) - peakOf(2)).toBeLessThan(60);
  });

  test('where a thread cannot start, one does the work', () => {
    expect(shell(`${withWorker('throw new Error("no")')} | cksum`)).toEqual({
      status: 0,
      stdout: expected,
      stderr: '',
    });
  });

  test('under a cap on address space, one does the work', () => {
    expect(shell(`ulimit -v ${3 << 20}; ${sort} | cksum`)).toEqual({ status: 0, stdout: expected, stderr: '' });
  });

  test('a thread that dies with a bucket ends the job, and leaves no trace', () => {
    const cwd = folderWith({ out: 'before' });
    const dies = `require(${JSON.stringify(fromRoot('dist/worker.cjs'))});
      require('node:worker_threads').parentPort.on('message', ({ step }) => {
        if (step === 'sort') throw new Error('lost');
      });`;
    const { status, stderr } = shell(`${withWorker(dies)} -o out`, cwd);
    expect([status, stderr]).toEqual([2, 'versort: a thread failed (lost); --parallel 1 uses none\n']);
    expect(leftIn(cwd)).toEqual([['out'], 'before']);
  });

  test('a closed pipe ends it quietly', () => {
    expect(shell(`${sort} | head -c 1`)).toEqual({ status: 0, stdout: '0', stderr: '' });
  });

  test.each([
    ['the temporary file', '-S 128M -T .', 'cannot write a temporary file in .'],
    ['the output', '', 'cannot write out'],
  ])('no room for %s is a clear error, and leaves no trace', (_, flags, message) => {
    const cwd = folderWith({ out: 'before' });
    const { status, stderr } = shell(`ulimit -f 2000; exec ${sort} -o out ${flags}`, cwd);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(leftIn(cwd)).toEqual([['out'], 'before']);
  });

  test('a signal while threads are at work leaves no trace', async () => {
    const cwd = folderWith({ out: 'before' });
    const child = spawn(
      COMMAND[0],
      [COMMAND[1], input, input, '--parallel', '2', '-S', '128M', '-T', '.', '-o', 'out'],
      { cwd },
    );
    const isWriting = () =>
      readdirSync(cwd).some((name) => name.startsWith('.out') && statSync(join(cwd, name)).size > 0);
    await vi.waitUntil(isWriting, { timeout: 100_000, interval: 10 });
    child.kill('SIGTERM');
    expect((await once(child, 'exit'))[1]).toBe('SIGTERM');
    expect(leftIn(cwd)).toEqual([['out'], 'before']);
  });
});
