// Files that are compressed with zstd, xz or bzip2. A test is skipped if this machine lacks the program that makes them.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ByteQueue } from '../dist/io/byte-queue.js';
import { unzstd } from '../dist/io/compression/zstd.js';
import { Random } from '../support/random.js';
import { COMMAND, folderWith, lines, posixTest, versort } from './support/processes.js';

const isInstalled = (program) => !spawnSync(program, ['--help']).error;
const through = (program, input, ...flags) =>
  spawnSync(program, ['-c', ...flags], { input, maxBuffer: 1 << 28 }).stdout;

const random = new Random(1);
const ROWS = random.list(30_000, () => `n${random.below(500)},${random.below(50)}.${random.below(900)}.0`);
const TABLE = lines('name,version', ...ROWS);

describe.each([
  ['zstd', 'zst'],
  ['xz', 'xz'],
  ['bzip2', 'bz2'],
])('%s', (program, extension) => {
  const withProgram = test.skipIf(!isInstalled(program));

  withProgram('each part is read on its own, whatever it is called, and so are parts joined end to end', () => {
    const [first, second] = [ROWS.slice(0, 9000), ROWS.slice(9000)].map((rows) => lines('name,version', ...rows));
    const parts = { '-a $(b)': through(program, first), c: gzipSync(second), d: through(program, second) };
    const [cwd, expected] = [folderWith(parts), versort('--by name', TABLE)];
    expect(versort(['--by', 'name', '--', '-a $(b)', 'c'], '', { cwd })).toEqual(expected);
    expect(versort('--by name', Buffer.concat([parts['-a $(b)'], parts.d]))).toEqual(expected);
  });

  withProgram('an answer does not wait for the writer of a pipe to close it', async () => {
    const child = spawn(COMMAND[0], [COMMAND[1], '-c'], { stdio: ['pipe', 'ignore', 'ignore'] });
    child.stdin.on('error', () => {}).write(Buffer.concat(new Array(3).fill(through(program, TABLE))));
    expect(await once(child, 'exit')).toEqual([1, null]);
  });

  withProgram('-o writes what the program reads', () => {
    const cwd = folderWith();
    expect(versort(`-o out.csv.${extension}`, TABLE, { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
    const written = readFileSync(join(cwd, `out.csv.${extension}`));
    expect(through(program, written, '-d').toString()).toBe(versort('', TABLE).stdout);
  });

  withProgram.each([
    ['cut short', (bytes) => bytes.subarray(0, -3)],
    ['cut within its first bytes', (bytes) => bytes.subarray(0, 8)],
    ['cut in half', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['followed by text', (bytes) => Buffer.concat([bytes, Buffer.from('n1,99.0.0\nn2,99.0.0\n')])],
    ['changed in one byte', (bytes) => bytes.with(bytes.length >> 1, bytes[bytes.length >> 1] ^ 0x55)],
  ])('a file that is %s is an error, and -o keeps its file', { tags: ['slow'] }, (_, damage) => {
    const cwd = folderWith({ in: damage(through(program, TABLE)), out: 'old' });
    const stderr = expect.stringMatching(new RegExp(`^versort: in: .*the ${program} data.*out is left as it was\\n$`));
    expect(versort('latest in -o out', '', { cwd })).toEqual({ status: 2, stdout: '', stderr });
    expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('old');
  });
});

test.each([
  ['in', 'in: this needs the program xz, which is not on the PATH'],
  ['plain -o out.bz2', 'out.bz2: this needs the program bzip2'],
])('without the program, versort %s says which it needs', (args, message) => {
  const cwd = folderWith({ in: Buffer.from('fd377a585a00', 'hex'), plain: '1.0.0\n' });
  const result = versort(args, '', { cwd, env: { PATH: folderWith() } });
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(['in', 'plain']);
});

posixTest('a program that fails while it compresses leaves the target as it was', () => {
  const [cwd, PATH] = [folderWith({ 'out.xz': 'old' }), folderWith()];
  writeFileSync(join(PATH, 'xz'), '#!/bin/sh\necho xz: no memory >&2\nexit 1\n', { mode: 0o755 });
  for (const input of ['1.0.0\n', TABLE]) {
    const { status, stderr } = versort('-o out.xz', input, { cwd, env: { PATH } });
    expect([status, stderr]).toEqual([2, 'versort: cannot write out.xz: xz: no memory; out.xz is left as it was\n']);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'out.xz'), 'utf8')]).toEqual([['out.xz'], 'old']);
  }
});

test.skipIf(!isInstalled('zstd'))("each frame of zstd goes whole to one of node:zlib's decoders", async () => {
  const frames = [
    through('zstd', TABLE),
    through('zstd', '', '--no-check'),
    through('zstd', 'a'.repeat(400_000), '--stream-size=400000'),
    through('zstd', 'short', '--stream-size=5'),
  ];
  const skippable = Buffer.from('5a2a4d1802000000abcd', 'hex');
  const given = async (bytes) => {
    const decoders = [];
    const create = () => {
      decoders.push([]);
      return new PassThrough();
    };
    for await (const chunk of unzstd(ByteQueue.of(bytes), 'in', create)) decoders.at(-1).push(chunk);
    return decoders.map((chunks) => Buffer.concat(chunks));
  };
  expect(await given(Buffer.concat(frames.flatMap((frame) => [skippable, frame])))).toEqual(frames);
  for (const frame of frames) await expect(given(frame.subarray(0, -1))).rejects.toThrow('truncated');
});
