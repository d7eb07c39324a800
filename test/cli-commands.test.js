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
  ['latest --by os --by name', TABLE, 0, ['os,name,version', 'a,bc,2.0.0', 'ab,c,3.0.0-a', 'b,x"y,1.1.0']],
  ['latest --by 2 -n 2 -u --prerelease exclude', TABLE, 0, ['os,name,version', 'a,bc,2.0.0', 'a,bc,1.0.0', 'b,x"y,1.1.0', 'b,"x""y",1.0.0']],
  ['latest --by-prefix', lines('a@1.0', 'dev1.0', 'refs/tags/a/v1.2', 'de-2.0', 'v3.0', 'a-v1.1', '4.0'), 0, ['refs/tags/a/v1.2', 'dev1.0', 'de-2.0', '4.0']],
  ['latest --by-variant', lines('1.9-alpine', 'latest', '1.9', '1.10-2-alpine', '2-rc1-alpine'), 0, ['1.10-2-alpine', '1.9']],
  ['latest --by n', lines('{"n":1,"version":"1.0.0"}', '{"n":2}', '{"n":1,"version":"2.0.0"}'), 0, ['{"n":1,"version":"2.0.0"}']],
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
