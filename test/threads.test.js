// Other threads do part of the work, and hide none of its faults.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterEach, expect, test, vi } from 'vitest';
import { withSizes } from '../fuzz/sizes.js';
import { FORMATS, outcomeOf, rowsFor } from '../fuzz/threads.js';
import { Random } from '../support/random.js';
import { distinctVersion, generate, toLines } from '../support/workloads.js';
import { build } from './support/in-process.js';
import { folderWith, versort } from './support/processes.js';

const SMALL = { chunk: 4096, range: 8192, inputPerThread: 1, memoryPerThread: 1, sortedAtOnce: 1, bucket: 4096 };
/** A note that only another thread's result carries, so it is printed only if that result was used. */
const STAMP = { code: 'no-header', count: 1, file: 'a helper' };
const STAMP_LINE = /^versort: a helper: .*\n/;

afterEach(() => vi.restoreAllMocks());

/** Returns a function that runs a job on some copies of generated rows. */
function jobOn(words, format = 'csv') {
  const { opening, row } = FORMATS[format];
  const rows = rowsFor(new Random(1), 2000).map((cells) => row({ ...cells, note: '' }));
  const folder = folderWith({ few: opening + rows.join('') });
  const args = [...words.replace('INPUT', join(folder, 'few')).split(' '), join(folder, 'many')];
  return (copies, threads) => {
    writeFileSync(join(folder, 'many'), opening + rows.join('').repeat(copies));
    return withSizes(build, SMALL, () => outcomeOf(build, [...args, '--parallel', threads], folder));
  };
}

/** The main thread waits for no other to start, so the input grows until `isReached` says that it lasted that long. */
async function untilReached(ask, isReached) {
  for (let copies = 10; ; copies *= 3) {
    expect(copies).toBeLessThan(3000);
    const outcome = await ask(copies, '2');
    if (isReached(outcome)) return [outcome, copies];
  }
}

async function expectResultsUsed(words, format) {
  const { emit } = Worker.prototype;
  vi.spyOn(Worker.prototype, 'emit').mockImplementation(function (event, reply) {
    if (event === 'message') reply.value?.notes?.push(STAMP);
    return emit.call(this, event, reply);
  });
  const ask = jobOn(words, format);
  const [shared, copies] = await untilReached(ask, ({ messages }) => STAMP_LINE.test(messages));
  const alone = await ask(copies, '1');
  expect(alone.status).not.toBe(2);
  expect([shared.output === alone.output, shared.messages.replace(STAMP_LINE, '')]).toEqual([true, alone.messages]);
}

test.each(['csv', 'ndjson'])("other threads' results are used in latest of %s", (format) =>
  expectResultsUsed('latest --by name', format),
);

test.each([
  'sort --by name',
  'check --scheme tag',
  'key',
  'key --ranges -k version',
  'outdated --from INPUT',
  'resolve --range-column version --from INPUT',
  'match --range-column version --range 0.0.0 --from INPUT',
])("other threads' results are used in %s", { tags: ['slow'] }, (words) => expectResultsUsed(words));

async function expectErrorShown(command) {
  const { postMessage } = Worker.prototype;
  let isSent = false;
  vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (request, transfers) {
    isSent ||= request.step === 'readByteRange';
    const task =
      request.step === 'readByteRange'
        ? { ...request.task, start: { ...request.task.start, body: null } }
        : request.task;
    return postMessage.call(this, { ...request, task }, transfers);
  });
  const [outcome] = await untilReached(jobOn(command), () => isSent);
  expect(outcome).toMatchObject({ status: 2, messages: expect.stringContaining('TypeError') });
}

test('an error in a range of latest is not redone in silence', () => expectErrorShown('latest'));

test.each(['sort', 'check'])('nor is one of %s', { tags: ['slow'] }, expectErrorShown);

test.each([
  ['a small input', [], {}],
  ['--parallel 1', ['--parallel', '1'], SMALL],
  ['a small -S', ['--parallel', '4', '-S', '100M'], { ...SMALL, memoryPerThread: build.SIZES.memoryPerThread }],
])('%s starts no thread', { tags: ['slow'] }, async (_, flags, sizes) => {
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
