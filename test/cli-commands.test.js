import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, folderWith, lines, posixTest, run, versort } from './support/processes.js';
import { ANSWERS, dumpPath, hashLines, sharedTest, toRows } from './support/shared.js';

test.each([
  ['1.10.0 1.9.0', '1.10.0 > 1.9.0: the minor number decides'],
  [
    '2.0-rc1 1.9',
    '2.0-rc1 > 1.9: the major number decides\nlatest is 1.9 all the same, since the other is a prerelease',
  ],
  ['alpine3.21 1.9', 'since the other is a stray'],
  ['2.0-rc1 2.0-rc2', 'the stage decides'],
  ['2.0-1-slim 2.0-2-alpine', 'the revision decides'],
  ['2.0-slim 2.0-alpine', 'the variant decides'],
  ['2.0+1 2.0+2', 'the build metadata decides'],
  ['2.0 2.0.0', 'how the segments are written decides'],
  ['1.0.0+1 v1.0.0', '1.0.0+1 = v1.0.0: nothing that counts differs'],
  ['--scheme rpm 1:1-1 2-1', 'the epoch decides'],
  ['--scheme debian 1-1 1-2', 'the revision decides'],
  ['1:2.3', '--scheme debian or rpm'],
])('explain %s says %j', (args, text) => expect(versort(`explain ${args}`).stdout).toContain(text));

test.each([
  ['lastest', 'did you mean latest?'],
  ['--revrse', 'did you mean --reverse?'],
  ['--scheme debain', 'did you mean debian?'],
  ['--include (', '--include must be a regular expression'],
  ['--like main', 'Invalid version "main"'],
  ['key --scheme auto', '--scheme must be one of'],
  ['resolve', 'needs --from'],
  ['explain', 'one version or two'],
])('versort %s says what was meant', (args, message) => {
  expect(versort(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

posixTest('-o may name an input, through a link, and keeps its permissions', () => {
  const cwd = folderWith({ file: lines('2.0.0', '1.0.0') });
  const [file, link] = [join(cwd, 'file'), join(cwd, 'link')];
  chmodSync(file, 0o640);
  symlinkSync(file, link);
  expect(versort('link -o link', '', { cwd }).status).toBe(0);
  expect(versort('latest link --range 3 -o link', '', { cwd }).status).toBe(1);
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    lines('1.0.0', '2.0.0'),
    0o640,
    true,
  ]);
});

test('a closed pipe ends it quietly', async () => {
  const cwd = folderWith({ big: '1.0.0\n'.repeat(1e6) });
  const child = spawn(COMMAND[0], [COMMAND[1], 'big'], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  const [[status], errors] = await Promise.all([once(child, 'close'), child.stderr.toArray()]);
  expect([status, errors]).toEqual([0, []]);
});

// util-linux's script gives the command a terminal.
const hasScript = process.platform === 'linux' && run(['sh', '-c', 'script --version']).status === 0;
test.skipIf(!hasScript)('a long job shows progress on a terminal, and only there', { tags: ['slow'] }, () => {
  const job = `(yes 1.0.0 | head -9999; sleep 2; yes 1.0.0 | head -9999) | '${COMMAND.join("' '")}' latest --scheme semver`;
  expect(run(['script', '-qc', job, '/dev/null']).stdout).toMatch(/read [\d,]+ rows.*\[K1\.0\.0/s);
  expect(run(['sh', '-c', job])).toEqual({ status: 0, stdout: '1.0.0\n', stderr: '' });
});

test.skipIf(!hasScript)('on a terminal it says that it is waiting', () => {
  const { stdout } = run(['script', '-qc', `'${COMMAND.join("' '")}' latest`, '/dev/null'], { input: '1.0.0\n\x04' });
  expect(stdout).toContain('reading from the terminal');
});

for (const [name, answers] of Object.entries(ANSWERS)) {
  sharedTest(`the right answers for ${name}`, () => {
    const rows = (...args) => toRows(versort([...args, dumpPath(name)]).stdout);
    const column = rows('key').map(([, version]) => version);
    expect(
      hashLines(
        versort('', `${column.join('\n')}\n`)
          .stdout.trimEnd()
          .split('\n'),
      ),
    ).toBe(answers.sorted);
    expect({
      sorted: hashLines(rows('-S', '4M').map(([, version]) => version)),
      distinct: rows('-u').length,
      latest: hashLines(rows('latest', '--by', 'name').map((row) => row.join('\t'))),
    }).toEqual(answers);
  });
}

sharedTest('the right answers for Docker', () => {
  const rows = versort(['latest', '--by', 'name', '--by-variant', dumpPath('docker')]).stdout;
  const expected = Object.entries({ nginx: '1.31.4', postgres: '18.6', python: '3.14.7' }).flatMap(([name, tag]) => [
    `${name}\t${tag}`,
    `${name}\t${tag}-alpine`,
  ]);
  expect(rows.match(/^(nginx|postgres|python)\t[\d.]+(-alpine)?$/gm).sort()).toEqual(expected);
});
