// Pruning and spilling must give what the library gives in memory.
// @module-tag slow

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dedupe, latestBy, sort } from '../dist/index.js';
import { profileCommand } from '../support/command.js';
import { distinctVersion, generate, nightlyVersion, toLines } from '../support/workloads.js';
import { COMMAND, folderWith, fromRoot, lines, posixTest, run, versort } from './support/processes.js';
import { hashLines } from './support/shared.js';

const tied = (random) =>
  `${random.pick(['', 'v'])}1.${random.below(9)}.0${random.pick(['', '-a'])}+${random.below(99)}`;
// Prereleases alone for long enough to fill runs and prunings, and only then releases. Invalid rows start late too.
const ROWS = [
  ...generate(250_000, (random) => (random.chance(0.5) ? nightlyVersion(random) : `1.0.0-${random.below(9)}`)),
  'early',
  ...generate(150_000, nightlyVersion),
  ...generate(100_000, (random) =>
    random.chance(0.001) ? `branch-${random.below(3)}` : random.pick([distinctVersion, tied])(random),
  ),
];
const outputOf = (args, input) => hashLines(versort(args, input).stdout.trimEnd().split('\n'));

describe.each([
  ['', {}],
  ['-r', { descending: true }],
  ['-r -u --invalid last', { descending: true, invalid: 'last' }],
  ['-u --invalid skip', { invalid: 'skip' }],
  [
    '--prerelease fallback --invalid last --range <0.0.9||>=0.0.0-a',
    { prerelease: 'fallback', invalid: 'last', range: '<0.0.9||>=0.0.0-a' },
  ],
])('sort %s', (args, given) => {
  const expected = (invalid) => {
    const options = { invalid, ...given };
    return sort(args.includes('-u') ? dedupe(ROWS, options) : ROWS, options);
  };
  test('gives the same rows in memory and spilled', () => {
    const hash = hashLines(expected('first'));
    expect([outputOf(args, toLines(ROWS)), outputOf(`${args} -S 300K`, toLines(ROWS))]).toEqual([hash, hash]);
  });
  test('gives the first rows under a limit, pruned or spilled', () => {
    const hash = hashLines(expected(given.descending ? 'last' : 'first').slice(0, 500));
    expect([outputOf(`${args} -n 500`, toLines(ROWS)), outputOf(`${args} -n 500 -S 1M`, toLines(ROWS))]).toEqual([
      hash,
      hash,
    ]);
  });
});

test('many distinct one-cell rows, short and long, come out as they went in', () => {
  const rows = generate(400_000, (random) => random.pick(['', 'v']) + distinctVersion(random));
  expect(outputOf('', toLines(rows))).toBe(hashLines(sort(rows)));
});

test('pruning keeps the invalid rows that a late release makes room for', () => {
  const input = toLines(['main', ...generate(300_000, nightlyVersion), '0.0.1']);
  expect(versort('-n 3 --prerelease fallback --invalid last', input).stdout).toBe('0.0.1\nmain\n');
});

test('prereleases that were spilled before the first release are dropped, and those with no release kept', () => {
  const early = generate(20_000, (random) => `1.0.0-${random.hex(9)}x`);
  const ask = (rows) => versort('--prerelease fallback -S 100K', toLines(rows)).stdout;
  expect([ask([...early, '0.1.0']), ask(['0.1.0', ...early]), ask([...early, '0.1.0', ...early])]).toEqual(
    Array(3).fill('0.1.0\n'),
  );
  expect(hashLines(ask(early).trimEnd().split('\n'))).toBe(hashLines(sort(early)));
});

test.each([
  ['', {}],
  ['--prerelease include', { prerelease: 'include' }],
])('latest -n 2 %s keeps the second newest, though it came long before the newest', (args, options) => {
  const rows = ['500.0.0', ...ROWS, '501.0.0', '502.0.0-a'];
  const expected = sort(rows, { invalid: 'skip', descending: true, prerelease: 'fallback', ...options }).slice(0, 2);
  expect(versort(`latest -n 2 --scheme semver ${args}`, toLines(rows)).stdout).toBe(lines(...expected));
  const table = toLines(['name,version', ...rows.map((row) => `a,${row}`)]);
  expect(versort(`latest -n 2 --by name --scheme semver ${args}`, table).stdout).toBe(
    lines('name,version', ...expected.map((row) => `a,${row}`)),
  );
});

test('a limit under a small -S prunes, and needs no disk', () => {
  const { status, stdout } = versort('-n 3 -S 8M -T missing --invalid skip', toLines(ROWS), { cwd: folderWith() });
  expect([status, stdout]).toEqual([0, lines(...sort(ROWS, { invalid: 'skip' }).slice(0, 3))]);
});

describe.skipIf(process.platform !== 'linux').each([4, 8, 16])('under a cap of %i GB on address space', (gigabytes) => {
  const capped = (...command) =>
    run(['sh', '-c', `ulimit -v ${gigabytes << 20}; exec "$@"`, 'sh', ...command], { input, cwd });
  const [input, cwd] = [lines('1.10.0', '1.9.0'), fromRoot('')];

  test('the command works', () => {
    expect(capped(...COMMAND)).toEqual({ status: 0, stdout: lines('1.9.0', '1.10.0'), stderr: '' });
    expect(capped(...COMMAND, 'latest', '--range', '2').status).toBe(1);
  });

  test('the library sorts, and a column works or names the flag that it needs', () => {
    const source = `import { sort, VersionColumn } from 'versort';
      console.log(sort(['1.10.0', '1.9.0'])[0]);
      try { console.log(VersionColumn.from(['1.0.0']).length); } catch (error) { console.log(error.message); }`;
    const { stdout } = capped(process.execPath, '--input-type=module', '-e', source);
    expect(stdout).toMatch(/^1\.9\.0\n(1|.*ulimit -v.*--disable-wasm-trap-handler\.)\n$/);
  });
});

test('latest --by prunes to the same answer', () => {
  const names = ROWS.map((_, row) => `n${(row * 7919) % 60_001}`);
  const table = toLines(['name,version', ...ROWS.map((version, row) => `${names[row]},${version}`)]);
  const expected = Array.from(latestBy(names, ROWS, { scheme: 'auto', invalid: 'skip' }), (pair) => pair.join());
  expect(outputOf('latest --by name', table)).toBe(hashLines(['name,version', ...expected]));
});

test('JSON and rows longer than a block spill too', () => {
  const rows = generate(300, distinctVersion).map((version, row) => ({
    version,
    note: 'x'.repeat(row % 50 === 0 ? 400_000 : 9),
  }));
  const sorted = JSON.parse(versort('-S 1K', JSON.stringify(rows)).stdout);
  expect(sorted).toEqual(
    sort(rows.map(({ version }) => version)).map((version) => rows.find((row) => row.version === version)),
  );
});

posixTest.each(['latest', 'check', 'key', 'sort -n 5'])('%s streams, though every row is distinct', (command) => {
  const block = toLines(generate(200_000, nightlyVersion)).toString();
  const blocks = Array.from({ length: 20 }, (_, i) => block.replaceAll('\n', `.${i}\n`));
  const folder = folderWith({ few: blocks.slice(0, 5).join(''), many: blocks.join('') });
  const [few, many] = ['few', 'many'].map(
    (name) =>
      profileCommand([...command.split(' '), '--parallel', '1', join(folder, name)], '/dev/null', folder).peakMegabytes,
  );
  expect(many - few).toBeLessThan(30);
});

posixTest.each([
  ['the temporary file', '-S 100K -T .', 'cannot write a temporary file in .'],
  ['the output', '', 'cannot write out'],
])('no room for %s is a clear error, and leaves no trace', (_, args, message) => {
  const cwd = folderWith({ in: toLines(ROWS), out: 'before' });
  const { status, stderr } = run(['sh', '-c', `ulimit -f 500; exec '${COMMAND.join("' '")}' in -o out ${args}`], {
    cwd,
  });
  expect([status, stderr, readdirSync(cwd), readFileSync(join(cwd, 'out'), 'utf8')]).toEqual([
    2,
    expect.stringContaining(message),
    ['in', 'out'],
    'before',
  ]);
});

posixTest('SIGINT in the middle of a spilling sort leaves no trace', async () => {
  const cwd = folderWith({ out: 'before' });
  const child = spawn(COMMAND[0], [COMMAND[1], '-S', '100K', '-T', '.', '-o', 'out'], { cwd });
  await new Promise((resolve) => child.stdin.write(toLines(ROWS), resolve));
  expect(readdirSync(cwd)).toHaveLength(2);
  child.kill('SIGINT');
  const [, signal] = await once(child, 'exit');
  expect([signal, readdirSync(cwd), readFileSync(join(cwd, 'out'), 'utf8')]).toEqual(['SIGINT', ['out'], 'before']);
});

test('long rows that fit in -S need no temporary folder', () => {
  const input = toLines(
    generate(30_000, (random) => JSON.stringify({ version: distinctVersion(random), note: 'x'.repeat(1000) })),
  );
  const ask = (memory) => versort(`-S ${memory} -T missing`, input, { cwd: folderWith() });
  expect([ask('36M').status, ask('20M').stderr]).toEqual([
    0,
    expect.stringContaining('cannot create a temporary file'),
  ]);
});

describe('gzip that is inflated ahead of its rows', () => {
  const versions = generate(400_000, distinctVersion);
  const packed = gzipSync(toLines(versions));

  test('is answered at once, though its pipe stays open', async () => {
    const child = spawn(COMMAND[0], [COMMAND[1], '-c']);
    child.stdin.write(gzipSync(toLines(versions.slice(0, 20_000))));
    expect((await once(child, 'exit'))[0]).toBe(1);
  });

  test('gives every row before the place where it is cut short, and names that place', () => {
    const cwd = folderWith({ 'cut.gz': packed.subarray(0, 700_000) });
    const { stdout, stderr } = versort('key cut.gz', '', { cwd });
    const whole = gunzipSync(packed.subarray(0, 700_000), { finishFlush: constants.Z_SYNC_FLUSH }).toString();
    expect([stdout.split('\n').length, stderr]).toEqual([
      whole.split('\n').length,
      expect.stringContaining('after byte 700000'),
    ]);
  });

  test('may be followed by many zeros, but by nothing after those', () => {
    const zeros = Buffer.alloc(600_000);
    const cwd = folderWith({
      zeros: Buffer.concat([packed, zeros]),
      more: Buffer.concat([packed, zeros, Buffer.from('x')]),
    });
    expect(versort('check zeros', '', { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(versort('check more', '', { cwd }).stderr).toContain('other bytes follow');
  });
});
