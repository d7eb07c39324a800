// An exit status that a script relies on fails closed.

import { expect, test } from 'vitest';
import { inFolder } from './support/in-process.js';
import { COMMAND, folderWith, lines, posixTest, run } from './support/processes.js';

const table = (header, text) => lines(header, ...text.split(' ').filter(Boolean));

// biome-ignore format: one case a line
test.each([
  ['a row is behind', 'a,1.0.0', 'a,2.0.0', '', 1],
  ['every row is current', 'a,2.0.0', 'a,2.0.0', '', 0],
  ['only some rows can be compared', 'a,2.0.0 b,1.0.0 a,latest', 'a,2.0.0', '', 0],
  ['the registry has a tag called latest', 'a,2.0.0', 'a,latest a,2.0.0', '', 0],
  ['no name is known', 'b,1.0.0', 'a,2.0.0', '', 2],
  ['no name is known, and such rows are skipped', 'b,1.0.0', 'a,2.0.0', '--invalid skip', 2],
  ['no version can be read', 'a,main', 'a,2.0.0', '', 2],
  ['no release can be read', 'a,1.0.0', 'a,latest', '', 2],
  ['no release is of the family', 'a,1.0-slim', 'a,2.0', '--alike', 2],
  ['there are no releases', 'a,1.0.0', '', '', 2],
  ['there are no rows', '', 'a,2.0.0', '', 2],
])('outdated --exit-code where %s', async (_, installed, releases, flags, status) => {
  const ask = inFolder({ in: table('name,version', installed), from: table('name,version', releases) });
  expect((await ask(`outdated in --from from --exit-code ${flags}`)).status).toBe(status);
  expect((await ask(`outdated in --from from ${flags}`)).status).toBe(0);
});

// biome-ignore format: one case a line
test.each([
  ['no advisory names what is installed', 'b,<2', 'a,1.0.0', [0, 0]],
  ['a package that none names cannot be read', 'a,<1', 'a,1.0.0 b,main', [0, 0]],
  ['a range for another package cannot be read', 'a,<1 b,what', 'a,1.0.0', [0, 0]],
  ['there are no advisories', '', 'a,1.0.0', [2, 2]],
  ['a named package has no version', 'a,<1 b,<1', 'a,1.0.0 b,(devel)', [2, 0]],
  ['one of its versions cannot be read', 'a,<1', 'a,1.0.0 a,main', [2, 0]],
  ['one of its versions has no dots', 'a,<1', 'a,1.0.0 a,r131', [2, 0]],
  ['its range cannot be read', 'a,what a,<1', 'a,1.0.0', [2, 0]],
  ['there is a finding beside such a package', 'a,<2 b,<1', 'a,1.0.0 b,main', [2, 1]],
])('match --exit-code where %s, and with --invalid skip', async (_, advisories, installed, statuses) => {
  const ask = inFolder({ in: table('name,range', advisories), from: table('name,version', installed) });
  const statusOf = async (flags) => (await ask(`match in --from from ${flags}`)).status;
  expect([await statusOf('--exit-code'), await statusOf('--exit-code --invalid skip')]).toEqual(statuses);
  expect(await statusOf('')).toBe(0);
});

test.each([
  ['some other package can be read', 'a,main b,1.0.0', [2, 0]],
  ['nothing installed can be read', 'a,main', [2, 2]],
])('match --exit-code where the only named package cannot be judged, and %s', async (_, installed, statuses) => {
  const ask = inFolder({ in: table('name,range', 'a,<1'), from: table('name,version', installed) });
  const statusOf = async (flags) => (await ask(`match in --from from --exit-code ${flags}`)).status;
  expect([await statusOf(''), await statusOf('--invalid skip')]).toEqual(statuses);
});

const GIT = { type: 'GIT', events: [{ introduced: '0' }] };
const OLD = { type: 'SEMVER', events: [{ introduced: '0' }, { fixed: '0.5.0' }] };

test.each([
  ['an installed package', [['a', GIT]], 2],
  ['another package', [['b', GIT]], 0],
  [
    'a package that it also gives versions of',
    [
      ['a', GIT],
      ['a', OLD],
    ],
    0,
  ],
])('a record has only commits for %s', async (_, entries, status) => {
  const record = (id, all) =>
    JSON.stringify({
      id,
      affected: all.map(([name, range]) => ({ package: { ecosystem: 'npm', name }, ranges: [range] })),
    });
  const ask = inFolder({ in: lines(record('A', [['a', OLD]]), record('B', entries)), from: lines('pkg:npm/a@1.0.0') });
  const result = await ask('match in --from from --exit-code');
  expect([result.status, result.output, result.messages.includes('"a" on line 2 of in')]).toEqual([
    status,
    '',
    status === 2,
  ]);
  expect((await ask('key --ranges in')).output).not.toContain('null');
});

test.each(['', '\n', 'version\n', '[]', '2.0.0\n'])('--range chooses no row of %j, and exits with 1', async (input) => {
  for (const command of ['sort', 'latest'])
    expect((await inFolder({ in: input })(`${command} --range ^1 in`)).status).toBe(1);
});

posixTest.each([
  ['latest --invert in', '1', /for "odd"/],
  ['latest --invert in --exclude 99', '0', /^$/],
  ['sort --range 7 in', '1', /^$/],
  ['check --scheme strict in', '1', /no strict version/],
])('with its output closed, %s exits with %s', (args, status, says) => {
  const many = Array.from({ length: 30_000 }, (_, i) => `fine,1.${i}`);
  const cwd = folderWith({ in: lines('name,tag', 'odd,1.0', 'odd,99.0', ...many) });
  const script = `"$@" ${args} | true; echo \${PIPESTATUS[0]}`;
  expect(run(['bash', '-c', script, 'bash', ...COMMAND], { cwd })).toMatchObject({
    stdout: `${status}\n`,
    stderr: expect.stringMatching(says),
  });
});
