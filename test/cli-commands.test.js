import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, folderWith, fromRoot, lines, run, versort } from './support/processes.js';
import { ANSWERS, dumpPath, hashLines, sharedTest, toRows } from './support/shared.js';

const TAGS = lines('2.0.0-rc.1', 'v1.0.0', 'main', '1.0.0', '1.5.0');
const TABLE = lines(
  'os,name,version',
  'a,bc,1.0.0',
  'ab,c,3.0.0-a',
  'a,bc,2.0.0',
  'b,"x""y",1.0.0',
  'b,x"y,1.1.0',
  'a,bc,2.0.0+b',
);

// biome-ignore format: one case a line
const CASES = [
  ['', TAGS, 0, ['main', 'v1.0.0', '1.0.0', '1.5.0', '2.0.0-rc.1']],
  ['sort -r --invalid last', TAGS, 0, ['2.0.0-rc.1', '1.5.0', 'v1.0.0', '1.0.0', 'main']],
  ['-u -n 2 --invalid skip', TAGS, 0, ['v1.0.0', '1.5.0']],
  ['--range >1.0.0 --prerelease include', TAGS, 0, ['1.5.0', '2.0.0-rc.1']],
  ['--range 3', TAGS, 1, []],
  ['', '', 0, []],
  ['latest', TAGS, 0, ['1.5.0']],
  ['latest --prerelease include', TAGS, 0, ['2.0.0-rc.1']],
  ['latest -n 9 -u', TAGS, 0, ['1.5.0', 'v1.0.0']],
  ['latest', lines('main', '9f3a7c1', 'pr-1234'), 1, []],
  ['latest', '', 1, []],
  ['latest --by os --by name', TABLE, 0, ['os,name,version', 'a,bc,2.0.0+b', 'ab,c,3.0.0-a', 'b,x"y,1.1.0']],
  ['latest --by 2 -n 2 -u --prerelease exclude --scheme semver', TABLE, 0, ['os,name,version', 'a,bc,2.0.0', 'a,bc,1.0.0', 'b,x"y,1.1.0', 'b,"x""y",1.0.0']],
  ['latest --by-prefix', lines('a@1.0', 'dev1.0', 'refs/tags/a/v1.2', 'de-2.0', 'v3.0', 'a-v1.1', '4.0'), 0, ['refs/tags/a/v1.2', 'dev1.0', 'de-2.0', '4.0']],
  ['latest --by-variant', lines('1.9-alpine', 'latest', '1.9', '1.10-2-alpine', '2-rc1-alpine'), 0, ['1.10-2-alpine', '1.9']],
  ['latest --by n', lines('{"n":1,"version":"1.0.0"}', '{"n":2}', '{"n":1,"version":"2.0.0"}'), 0, ['{"n":1,"version":"2.0.0"}']],
  ['latest --by-prefix --by-variant', lines('a-1.0-slim', 'a-1.1-slim', 'a-1.0', 'b-1.0+2', 'b-1.0.0'), 0, ['a-1.1-slim', 'a-1.0', 'b-1.0+2']],
  ['latest --by-major', lines('main', '2.0.0', '1.9.0', '1.10.0', '3.0.0-a'), 0, ['2.0.0', '1.10.0', '3.0.0-a']],
  ['latest --by-minor --scheme debian', lines('1.2.3-1', '1:1.2', '1.2.4', '1.3'), 0, ['1.2.4', '1:1.2', '1.3']],
  ['latest --by-minor -n 2 --invert', lines('1.1.0', '1.1.3', '1.2.0', '1.1.4-rc.1', 'main', '1.1.2', '1.1.2-rc.1', '1.1.1'), 0, ['1.1.0', '1.1.2-rc.1', '1.1.1']],
  ['latest --invert --range >1.0 --exclude 1.2', lines('1.0', '1.1', '1.2', '1.3', '20240105', 'alpine1.1', '1.3-slim', '1.3-spike'), 0, ['1.1']],
  ['latest --invert', lines('1.3', '1.3-spike', '1.3-rc1', 'alpine1.1', 'v1.3'), 0, ['1.3-rc1']],
  ['latest --invert --by-minor', lines('2.0', '2.1', 'alpine3.21.0', 'alpine3.21.1', '2.1.1', '2.1.0'), 0, ['2.1.0']],
  ['latest --prerelease exclude', lines('3.1-rc1', 'trixie-20240105'), 0, ['trixie-20240105']],
  ['latest --by-major', lines('2.0', '2.1', '20050301'), 0, ['2.1']],
  ['latest --invert --build', lines('1.0-slim', '1.0'), 0, []],
  ['latest --invert --like 1.0-slim', lines('1.0-slim', '0.9', '1.1-slim'), 0, ['1.0-slim']],
  ['latest --invert -n 2', lines('1.0.0'), 0, []],
  ['latest --invert -n 0', lines('1.0.0'), 1, []],
  ['--by name --by os -r -u', TABLE, 0, ['os,name,version', 'a,bc,2.0.0', 'a,bc,1.0.0', 'ab,c,3.0.0-a', 'b,x"y,1.1.0', 'b,"x""y",1.0.0']],
  ['--by os --by name --bare', lines('os,name,version', 'ab,a,1.0.0', 'a,z,3.0.0', 'a,z,2.0.0'), 0, ['2.0.0', '3.0.0', '1.0.0']],
  ['latest --bare', '{"name":"a","versions":{"1.0.0":{},"2.0.0\\u002bb":{}}}', 0, ['2.0.0+b']],
  ['--bare --invalid last', '[{"tag":"main"},{"tag":"1.0"}]', 0, ['1.0', 'main']],
  ['--include ^1 --include ^v --exclude 5', TAGS, 0, ['v1.0.0', '1.0.0']],
  ['--extract é(?<n>.)-(?<version>.*)!', lines('é9-1.10!', 'é1-1.9!', '2.0'), 0, ['2.0', 'é1-1.9!', 'é9-1.10!']],
  ['--scheme pep440 --range ===1.0', lines('1.0.0', '1.0'), 0, ['1.0']],
  ['key -k range', lines('range', '^1.2.3-a', '>2 <1', 'main'), 0, ['range\tlow_key\thigh_key\tis_prerelease', '^1.2.3-a\ta1232a0\ta200100\tfalse', '^1.2.3-a\ta1232a0\ta123z\ttrue', '>2 <1\t\t\t', 'main\t\t\t']],
  ['check', lines('1.0.0', '2.0'), 0, []],
  ['check --scheme semver', lines('n,version', '"a\nb", 1.0.\u001b'), 1, ['<stdin>:3:9: "1.0.\\u001b": expected the patch number, found "\\u001b"']],
  ['check --scheme strict', '[\n {"é":1, "version": "1.x"}]', 1, ['<stdin>:2:24: "1.x": expected the minor number, found "x"']],
  ['key', lines('1.0.0-a', '2.0'), 0, ['1.0.0-a\ta1002a0\ttrue', '2.0\t\t']],
  ['key --scheme lenient --invalid skip', lines('main', '2.0'), 0, ['2.0\ta200r\tfalse']],
  ['key', '["1.0.0", null]', 0, ['[', '{"version":"1.0.0","sort_key":"a100r","is_prerelease":false},', '{"version":null,"sort_key":null,"is_prerelease":null}', ']']],
  ['key', '{"versions":{"1.0.0":{ }}}', 0, ['{"versions":{', '"1.0.0":{"sort_key":"a100r","is_prerelease":false}', '}}']],
  ['--version', '', 0, [JSON.parse(readFileSync(fromRoot('package.json'))).version]],
];

test.each(CASES)('case %#: versort %s', (args, input, status, rows) =>
  expect(versort(args, input)).toMatchObject({ status, stdout: lines(...rows) }),
);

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
])('explain %s', (args, text) => expect(versort(`explain ${args}`).stdout).toContain(text));

test('help is a command, unless a file has that name', () => {
  expect(versort('help')).toEqual(versort('--help'));
  expect(versort('help', '', { cwd: folderWith({ help: lines('2.0.0', '1.0.0') }) }).stdout).toBe(
    lines('1.0.0', '2.0.0'),
  );
});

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

test('-o may name an input, through a link, and keeps its permissions', () => {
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
const hasScript = run(['sh', '-c', 'script --version']).status === 0;
test.skipIf(!hasScript)('a long job shows progress on a terminal, and only there', () => {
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
