// Notes as data: --notes, -q, and the manual's table of codes.

import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CODES, Notes } from '../dist/notes/notes.js';
import { inFolder } from './support/in-process.js';
import { readPage } from './support/markdown.js';
import { COMMAND, folderWith, lines, posixTest, run, versort } from './support/processes.js';
import { ANSWERS, dumpPath, hashLines, sharedTest } from './support/shared.js';

const rows = (text) => lines(...text.split(' '));
const recordsIn = (cwd) => readFileSync(join(cwd, 'notes'), 'utf8').split('\n').slice(0, -1).map(JSON.parse);
const TABLE = rows('name,version a,1.0.0');
const npm = JSON.stringify({ name: 'a', 'dist-tags': {}, versions: ['1.0.0'] });
const osv = (name, range) =>
  JSON.stringify({ id: 'A-1', affected: [{ package: { ecosystem: 'Debian:12', name }, ranges: [range] }] });

/** For each code: a command, the file `in`, the fields of its note, and the file `from`. */
// biome-ignore format: one case a line
const EXAMPLES = {
  title: ['sort', `Our releases\n${TABLE}`, { file: 'in', line: 2 }],
  'no-header': ['sort -k 2', rows('a,1.0'), { file: 'in' }],
  'assumed-header': ['sort -k 2', rows('a,jammy b,1.0'), { file: 'in', line: 1 }],
  'quoted-rows': ['sort', 'n\tversion\n"a\t2.0\nb"\t1.0\n', { line: 2 }],
  'hidden-list': ['sort', '{"version":"1.0","all":[{"version":"2.0"}]}', { text: 'all' }],
  'mixed-schemes': ['outdated --from from', rows('a==1.0'), { file: 'in' }, npm],
  'unlike-keys': ['match --by 1 --from from', rows('id,name,range X,a,*'), { file: 'in', text: 'id' }, TABLE],
  'late-scheme': ['sort --bare', `["1.0.0"]${npm}`, { file: 'in' }],
  'renamed-column': ['key', rows('version,sort_key 1.0.0,x'), { text: 'sort_key' }],
  'ignored-ecosystems': ['key', rows('pkg:npm/a@1.0.0'), {}],
  'unjudged-record': ['match --from from', osv('a', { type: 'GIT', events: [] }), { text: 'A-1', line: 1 }, TABLE],
  'missing-pages': ['sort', '{"count":2,"next":"2","results":[{"name":"1.0"}]}', { file: 'in' }],
  'partial-list': ['latest --invert', '{"count":3,"results":[{"name":"1.0"},{"name":"2.0"}]}', {}],
  'no-answer': ['latest', rows('main'), {}],
  'out-of-order': ['sort -c', rows('2.0 1.0'), { line: 2, text: '1.0' }],
  'failed-check': ['check', rows('main 1.0 next'), { count: 2 }],
  stray: ['latest --by name', rows('name,tag a,2.0 a,2.1 a,20050301'), { package: 'a', chosen: '2.1', other: '20050301' }],
  jump: ['latest', rows('1.0 1.1 1.2 99.0'), { chosen: '99.0', other: '1.2' }],
  'main-product': ['latest', rows('api-1.0 api-1.1 web-3.0 web-3.1'), { chosen: 'web-3.1', other: 'api-1.1' }],
  'unknown-suffix': ['latest', rows('1.0 1.1-acme 1.2-acme'), { chosen: '1.0', other: '1.2-acme' }],
  'hash-suffix': ['latest', rows('1.8 89.v3c17de90cf2e'), { chosen: '1.8', other: '89.v3c17de90cf2e' }],
  'spreadsheet-date': ['latest', rows('2.4.1 5.11.2002'), { chosen: '5.11.2002', other: '2.4.1' }],
  'semver-order': ['latest', rows('1.0.0-rc10 1.0.0-rc9'), { chosen: '1.0.0-rc9', other: '1.0.0-rc10' }],
  'latest-changes': ['latest --invert', rows('3.1 3.2 3.3 20240101 20240202'), { chosen: '20240202', other: '3.3' }],
  'single-rows': ['latest --invert', rows('a-1.0 b-2.0 c-3.0'), { count: 3 }],
  'family-ended': ['outdated --alike --from from', rows('name,tag a,0.9 a,0.9'), { package: 'a', chosen: '0.9', other: '1.0.0', count: 2 }, TABLE],
  withdrawn: ['latest --by name', rows('name,tag,yanked a,1.0,true b,1.0,false'), { package: 'a' }],
  'empty-group': ['latest --by name', rows('name,tag a,main b,1.0'), { package: 'a' }],
  'no-range': ['key --ranges', rows('range what'), { text: 'what', line: 2 }],
  'unknown-name': ['resolve --from from', rows('name,range b,1 c,1'), { text: 'b', count: 2 }, TABLE],
  'shared-name': ['resolve --from from', rows('name,range a,1'), { text: 'a' }, rows('pkg:npm/a@1.0.0 pkg:pypi/a@1')],
  'one-sided-epoch': ['match --scheme rpm --from from', rows('name,range a,<1:2'), { text: '<1:2' }, TABLE],
  'empty-range': ['resolve --from from', rows('name,range a,'), { text: '' }, TABLE],
  'ambiguous-range': ['resolve --from from', rows('name,range a,~>1'), { text: '~>1' }, TABLE],
  'epoch-in-range': ['resolve --from from', rows('name,range a,>1:2'), { text: '>1:2' }, TABLE],
  'no-version': ['sort', rows('1.0 main next'), { file: 'in', line: 2, text: 'main', count: 2 }],
  'blank-rows': ['key', 'version\n1.0.0\n\n\n2.0.0\n', { file: 'in', line: 3, count: 2 }],
  'unknown-ecosystem': ['sort', rows('ecosystem,version Snakes,1 Snakes,2'), { text: 'Snakes', count: 2 }],
  'unknown-release': ['match --from from', rows('ecosystem,name,range Debian:12,a,<2'), { text: 'Debian:stable' }, rows('ecosystem,name,version Debian:stable,a,1')],
  'no-sources': ['match --from from', osv('x', { events: [{ introduced: '0' }] }), { file: 'from' }, 'ii  a  1.0  all  one\n'],
  'ambiguous-flag': ['sort --range ~>1', rows('1.0.0'), {}],
  'other-scheme': ['compare 1.2 1.2.0', undefined, {}],
  'no-advisories': ['match --from from', '', {}, TABLE],
  'output-format': ['sort -o out.tsv', TABLE, { file: 'out.tsv', text: 'CSV' }],
  'output-unchanged': ['sort --range 2 -o from', rows('1.0.0'), { file: 'from' }, ''],
};

test('a row with no version has no family that could have ended', async () => {
  const ask = inFolder({
    in: rows('name,version a,what? a,v1.0.0 a,(none)'),
    from: rows('name,version a,1.0.0 a,2.0.0'),
  });
  const { status, records } = await ask('outdated --alike --scheme npm --from from in');
  expect([status, records.map(({ code }) => code)]).toEqual([0, ['no-version']]);
});

test('the manual lists every code, and each has an example here', () => {
  const listed = readPage('docs/notes.md').match(/(?<=^- `)[a-z-]+(?=`:)/gm);
  expect([listed.toSorted(), Object.keys(EXAMPLES)]).toEqual([CODES.toSorted(), CODES]);
});

test.each(Object.entries(EXAMPLES))(
  '%s is one line, and one record with its fields',
  (code, [args, input, fields, from = '']) => {
    const cwd = folderWith({ in: input ?? '', from });
    const { stderr } = versort(`${args} ${input === undefined ? '' : 'in'} --notes notes`, '', { cwd });
    const records = recordsIn(cwd).filter((record) => record.code === code);
    expect(records).toMatchObject([{ count: 1, ...fields }]);
    expect(stderr.split('\n')).toContain(`versort: ${records[0].message}`);
  },
);

test.each(['latest --by name', 'latest --invert', 'outdated --from in'])(
  '%s writes a record for each package in doubt',
  (args) => {
    const names = Array.from({ length: 47 }, (_, i) => `p${i}`);
    const cwd = folderWith({ in: lines('name,tag', ...names.flatMap((name) => [`${name},1.0`, `${name},99.0`])) });
    const { stderr } = versort(`${args} in --notes notes`, '', { cwd });
    expect(recordsIn(cwd)).toMatchObject(names.map((name) => ({ code: 'jump', package: name, chosen: '99.0' })));
    expect(stderr).toContain(args.includes('--invert') ? '(27 more groups in doubt)' : '(46 more groups in doubt)');
  },
);

test.each([
  ['latest --by owner --by name', 'owner,name,tag x,a,1.0 x,a,99.0', { package: 'x', group: ['x', 'a'] }],
  [
    'latest --by name',
    'ecosystem,name,tag,yanked npm,a,1.0.0,true PyPI,a,1.0,false',
    { package: 'a', group: ['a', 'npm'] },
  ],
  ['latest --by owner --by name', 'owner,name,tag,yanked ,é,1.0,true x,b,1.0,false', { group: ['é'] }],
  ['latest --by name', 'name,tag a,1.0 a,99.0', { package: 'a' }],
])('a record of %s tells which package it is about', async (command, input, expected) => {
  const { records } = await inFolder({ in: rows(input) })(`${command} in`);
  expect(records.map((record) => ({ package: record.package, group: record.group }))).toEqual([expected]);
});

test('-q silences the notes, but not an error or the file', () => {
  const cwd = folderWith({ in: `Title\n${TABLE}b,main\n` });
  expect(versort('in -q --notes notes', '', { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(recordsIn(cwd).map(({ code }) => code)).toEqual(['title', 'no-version']);
  expect(versort('in --quiet --invalid error', '', { cwd }).stderr).toMatch(/^versort: in:4:3: "main".*\n$/);
});

test('the file is replaced though there is no note, or the job fails', () => {
  const cwd = folderWith({ in: TABLE, notes: '{"code":"old"}\n', bad: `Title\n${TABLE}b,main\nshort\n` });
  expect([versort('in --notes notes', '', { cwd }).status, recordsIn(cwd)]).toEqual([0, []]);
  expect([versort('bad --notes notes', '', { cwd }).status, recordsIn(cwd)]).toMatchObject([2, [{ code: 'title' }]]);
  expect(readdirSync(cwd)).toEqual(['bad', 'in', 'notes']);
});

test.each([
  ['in --notes in', 'a file of its own'],
  ['in -o out --notes ./out', 'a file of its own'],
  ['in --notes=', 'a file of its own'],
  ['in --notes missing/notes', 'no such file'],
])('%s is refused before the work', (args, message) => {
  const cwd = folderWith({ in: TABLE });
  expect(versort(args, '', { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect([readdirSync(cwd), readFileSync(join(cwd, 'in'), 'utf8')]).toEqual([['in'], TABLE]);
});

test("a user's text stays text in the file, and cannot steer the terminal", () => {
  const text = '"\u001b[2J\\';
  const cwd = folderWith({ in: lines('1.0', text) });
  expect(versort('in --notes notes', '', { cwd }).stderr).not.toContain('\u001b');
  expect(recordsIn(cwd)).toMatchObject([{ text }]);
});

posixTest.each(['--notes in < in', 'in --notes link', 'in --notes out >> out'])('%s erases nothing', (args) => {
  const cwd = folderWith({ in: TABLE, out: TABLE });
  symlinkSync('in', join(cwd, 'link'));
  const { status, stderr } = run(['sh', '-c', `"$0" "$1" ${args}`, ...COMMAND], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('a file of its own')]);
  expect(['in', 'out'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual([TABLE, TABLE]);
});

test('an error says that -o is left as it was, or is not made', () => {
  const cwd = folderWith({ out: 'before' });
  expect(versort('missing -o out', '', { cwd }).stderr).toBe(
    'versort: missing: no such file or directory; out is left as it was\n',
  );
  expect(versort('missing -o new', '', { cwd }).stderr).toContain('; new is not made');
});

test('merging adds the counts, keeps the first row, and moves its line', () => {
  const [early, late] = [new Notes(), new Notes()];
  early.add('no-range', { line: 3 });
  late.add('no-range', { line: 1 }, 2);
  late.add('no-version', { line: 5 });
  early.merge(late.list(), 100);
  expect(early.list()).toEqual([
    { code: 'no-range', count: 3, line: 3 },
    { code: 'no-version', count: 1, line: 105 },
  ]);
});

// biome-ignore format: one case a line
test.each([
  ['latest --by name', 'name,tag,yanked a,1.0,y b,1.0,y b,2.0,n c,1.0,y', ['a', 'c']],
  ['latest --by name', 'ecosystem,name,tag,yanked PyPI,A,1,y PyPI,a,2,n npm,a,1.0.0,y', ['a']],
  ['latest --by name --by-variant', 'name,tag,yanked é,1.0,y b,1.0-slim,y b,2.0,n', ['é']],
  ['latest --by-prefix', 'tag,draft a-1.0,y b-1.0,y b-2.0,n main,y', ['a']],
  ['latest --by name --by-major', 'name,tag,yanked a,1.0,y a,2.0,n', []],
  ['latest --by name --exclude 1', 'name,tag,yanked a,1.0,y b,2.0,n', []],
  ['latest --by name --yanked', 'name,tag,yanked a,1.0,y b,2.0,n', []],
  ['latest --invert', 'name,tag,yanked a,1.0,y b,2.0,n', []],
  ['outdated --from in', 'name,tag,yanked a,1.0,y b,1.0,y b,2.0,n', ['a']],
])('%s on %s names the packages that are wholly withdrawn', async (args, input, names) => {
  const { records } = await inFolder({ in: rows(input) })(`${args} in`);
  expect(records.filter(({ code }) => code === 'withdrawn').map((record) => record.package)).toEqual(names);
});

sharedTest('every doubt about the crates is in the file', () => {
  const cwd = folderWith();
  const { stdout, stderr } = versort(['latest', '--by', 'name', '--notes', 'notes', dumpPath('crates')], '', { cwd });
  expect(hashLines(stdout.split('\n').slice(1, -1))).toBe(ANSWERS.crates.latest);
  expect(new Set(recordsIn(cwd).map((record) => record.package)).size).toBe(
    1 + Number(/(\d+) more groups/.exec(stderr)[1]),
  );
});
