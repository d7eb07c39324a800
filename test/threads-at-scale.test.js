// Threads must change nothing but the time that a job takes.
// @module-tag slow

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { loadBuild } from '../fuzz/checks.js';
import { COMMANDS, checkThreads } from '../fuzz/threads.js';
import { profileCommand } from '../support/command.js';
import { distinctVersion, generate, toLines } from '../support/workloads.js';
import { randoms } from './support/arbitraries.js';
import { COMMAND, folderWith, fromRoot, run } from './support/processes.js';

const build = await loadBuild(new URL('../dist/', import.meta.url));

test.each(Object.keys(COMMANDS))('%s gives the same output, messages and status wherever a file is cut', (command) =>
  fc.assert(
    fc.asyncProperty(randoms, async (random) => (await checkThreads(build, random, command)) > 0),
    { numRuns: 15, endOnFailure: true },
  ),
);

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
    for (const name of ['versort.cjs', 'main.cjs']) cpSync(fromRoot(`dist/${name}`), join(copy, name));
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
    expect([status, stderr]).toEqual([
      2,
      'versort: a thread failed (lost); --parallel 1 uses none; out is left as it was\n',
    ]);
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
