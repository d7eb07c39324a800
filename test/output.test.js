// What -o does to the file that it names.

import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { COMMAND, folderWith, lines, posixTest, run, versort } from './support/processes.js';

const [INPUT, SORTED] = [lines('2.0.0', '1.0.0'), lines('1.0.0', '2.0.0')];
const isRoot = process.getuid?.() === 0;
const textOf = (cwd, name) => readFileSync(join(cwd, name), 'utf8');

posixTest.each(['/dev/fd/3', 'link'])('%s writes to the descriptor that the shell opened', (path) => {
  const cwd = folderWith({ log: 'before\n' });
  symlinkSync('/dev/fd/3', join(cwd, 'link'));
  run(['sh', '-c', `{ "$@" -o ${path}; echo after >&3; } 3>>log`, 'sh', ...COMMAND], { cwd, input: INPUT });
  expect(textOf(cwd, 'log')).toBe(`before\n${SORTED}after\n`);
});

test('every hard link gets the answer, and none a failure', () => {
  const cwd = folderWith({ a: `${INPUT}\n\n\n` });
  linkSync(join(cwd, 'a'), join(cwd, 'b'));
  expect([versort('key --invalid error -o a', 'x\n', { cwd }).status, textOf(cwd, 'b')]).toEqual([2, `${INPUT}\n\n\n`]);
  expect([versort('a -o a', '', { cwd }).status, textOf(cwd, 'b'), readdirSync(cwd)]).toEqual([0, SORTED, ['a', 'b']]);
});

posixTest('a link to nothing gets its file, and stays a link', () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'folder'));
  symlinkSync('../new', join(cwd, 'folder/link'));
  versort('-o folder/link', INPUT, { cwd });
  expect([textOf(cwd, 'new'), lstatSync(join(cwd, 'folder/link')).isSymbolicLink()]).toEqual([SORTED, true]);
});

posixTest('a loop of links is refused', () => {
  const cwd = folderWith();
  symlinkSync('loop', join(cwd, 'loop'));
  expect(versort('-o loop', INPUT, { cwd }).stderr).toContain('too many symbolic links');
});

test.runIf(isRoot)('the owner is kept', () => {
  const cwd = folderWith({ a: INPUT });
  chownSync(join(cwd, 'a'), 1234, 5678);
  versort('a -o a', '', { cwd });
  expect([textOf(cwd, 'a'), statSync(join(cwd, 'a'))]).toMatchObject([SORTED, { uid: 1234, gid: 5678 }]);
});

posixTest('a read-only folder is named as the cause', () => {
  const cwd = folderWith({ a: INPUT });
  chmodSync(join(cwd, 'a'), 0o666);
  chmodSync(cwd, 0o555);
  // Root may write anywhere, so the command gives that up once it is loaded.
  const script = `if (${isRoot}) process.setuid(1234); process.exitCode = await main(['a', '-o', 'a']);`;
  const main = new URL('../dist/cli/main.js', import.meta.url);
  const { status, stderr } = run(
    [process.execPath, '--input-type=module', '-e', `import { main } from '${main}'; ${script}`],
    { cwd },
  );
  chmodSync(cwd, 0o755);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/a: cannot make a new file in the folder .*: permission denied/),
  ]);
});

test.each([
  ['a few rows', INPUT, SORTED],
  ['many chunks', INPUT.repeat(200_000), '1.0.0\n'.repeat(200_000) + '2.0.0\n'.repeat(200_000)],
  ['no rows', '', ''],
])('a name that ends in .gz gets gzip, for %s', (_, input, sorted) => {
  const cwd = folderWith({ 'a.gz': gzipSync(input) });
  expect(versort('a.gz -o a.gz', '', { cwd }).status).toBe(0);
  expect(gunzipSync(readFileSync(join(cwd, 'a.gz'))).toString() === sorted).toBe(true);
});
