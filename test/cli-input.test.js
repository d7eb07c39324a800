// What the command reads, and how it refuses what it cannot.

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith, lines, versort } from './support/processes.js';

const HASH = 'a'.repeat(40);
const TABLE = lines('name,version', 'b,1.10.0', 'a,1.9.0');
const SORTED_TABLE = lines('name,version', 'a,1.9.0', 'b,1.10.0');
const utf16 = (text) => Buffer.from(text, 'utf16le');

const FORMATS = [
  ['lines', '', lines('1.10.0', ' 1.9.0 '), lines(' 1.9.0 ', '1.10.0')],
  ['lines with a header', '', lines('Tag', '1.10.0', '1.9.0'), lines('Tag', '1.9.0', '1.10.0')],
  ['one quoted column', '', lines('"version"', '"1.10.0"', '"1.9.0"'), lines('"version"', '"1.9.0"', '"1.10.0"')],
  ...[...';|\t'].map((mark) => [
    `cells split by ${JSON.stringify(mark)}`,
    '',
    TABLE.replaceAll(',', mark),
    SORTED_TABLE.replaceAll(',', mark),
  ]),
  [
    'quotes and embedded newlines',
    '',
    lines('n;VERS', '"a;\n""b""";"2.0.0"', '"x" y;1.0.0'),
    lines('n;VERS', '"x" y;1.0.0', '"a;\n""b""";"2.0.0"'),
  ],
  [
    'a column by name',
    '-k rel',
    lines('version,rel', '1.0.0,2.0.0', '2.0.0,1.0.0'),
    lines('version,rel', '2.0.0,1.0.0', '1.0.0,2.0.0'),
  ],
  ['a column by number', '-k 2', TABLE, SORTED_TABLE],
  ['no header', '-k 2 --no-header', lines('b,1.10.0', 'a,1.9.0'), lines('a,1.9.0', 'b,1.10.0')],
  ['no header, unannounced', '-k 2', lines('b,1.10.0', 'a,1.9.0'), lines('a,1.9.0', 'b,1.10.0')],
  ['no header, and a tag with no digit', 'latest -k 2', lines('a\tlatest', 'b\t1.0.0'), lines('b\t1.0.0')],
  ['no header, and a name that comes again', 'latest -k 2', lines('a\tjammy', 'a\t1.0.0'), lines('a\t1.0.0')],
  ['a column called latest', 'latest -k 2', lines('package\tlatest', 'a\t1.0.0'), lines('package\tlatest', 'a\t1.0.0')],
  [
    'quotes that are only characters',
    '--no-quotes',
    lines('n\tversion', '"a\t2.0.0', 'b"\t1.0.0'),
    lines('n\tversion', 'b"\t1.0.0', '"a\t2.0.0'),
  ],
  [
    'no key, with no quotes',
    'key --no-quotes',
    lines('n\tversion', '"\t\\N'),
    lines('n\tversion\tsort_key\tis_prerelease', '"\t\\N\t\\N\t\\N'),
  ],
  ['a crate called num', 'latest -k 2', lines('num,0.4.0', 'num,0.1.0'), lines('num,0.4.0')],
  [
    'a column name among the data',
    '-k 2',
    lines('crate,release', 'a,n/a', 'num,', 'b,0.1.0'),
    lines('crate,release', 'a,n/a', 'num,', 'b,0.1.0'),
  ],
  [
    'git object types',
    'latest -k 1',
    lines('ref,type', 'v9.0.0,tag', 'v1.0.0,commit'),
    lines('ref,type', 'v9.0.0,tag'),
  ],
  ['a tag called tag', '', lines('main', 'core@3.0', 'tag', '1.0.0'), lines('main', 'tag', '1.0.0', 'core@3.0')],
  ['lines under a title', '', lines('Our releases', 'version', '1.0.0'), lines('version', '1.0.0')],
  [
    'git refs in any order',
    'latest',
    lines(...['heads/lodash-4.17', 'tags/v2.0^{}', 'tags/v1.0', 'tags/v2.0'].map((ref) => `${HASH}\trefs/${ref}`)),
    lines(`${HASH}\trefs/tags/v2.0`),
  ],
  ['another delimiter', '-t :', TABLE.replaceAll(',', ':'), SORTED_TABLE.replaceAll(',', ':')],
  ['a format that overrules', '--format lines --invalid skip', TABLE, ''],
  [
    'NDJSON',
    '',
    lines('{"tag_name":"v1.10.0","tags":[]}', '{"tag_name":"v1.9.0\\u002b1"}'),
    lines('{"tag_name":"v1.9.0\\u002b1"}', '{"tag_name":"v1.10.0","tags":[]}'),
  ],
  ['a JSON array', '-k v', '[{"v":"2.0.0"}, {"v":"1.0.0"}]', lines('[', '{"v":"1.0.0"},', '{"v":"2.0.0"}', ']')],
  ['JSON numbers, as written', '', '[1.10, 1.9, 1.1]', lines('[', '1.1,', '1.9,', '1.10', ']')],
  ['JSON number fields, as written', 'latest', lines('{"num":1.9}', '{"num":1.10}'), lines('{"num":1.10}')],
  ['pages of JSON', '', '["2.0.0"]\n[]["1.0.0"]', lines('[', '"1.0.0",', '"2.0.0"', ']')],
  [
    "skopeo's tag list",
    'latest',
    '{"Tags":["1.9-alpine","1.10-alpine","1.11rc1"],"x":1}',
    lines('{"Tags":[', '"1.10-alpine"', '],"x":1}'),
  ],
  ['an empty tag list', '', '{"tags":null}', lines('{"tags":[', ']}')],
  [
    'an npm document',
    '-n 1',
    '{"name":"a","versions":{"2.0.0":{},"1.0.0":{"x":"}"}}}',
    lines('{"name":"a","versions":{', '"1.0.0":{"x":"}"}', '}}'),
  ],
  [
    'git ls-remote',
    '',
    lines(...['v1.10.0', 'v1.10.0^{}', 'v1.9.0'].map((tag) => `${HASH}\trefs/tags/${tag}`)),
    lines(`${HASH}\trefs/tags/v1.9.0`, `${HASH}\trefs/tags/v1.10.0`),
  ],
];

describe.each(FORMATS)('%s', (_, args, input, expected) => {
  test('is sorted and written back as it came', () => expect(versort(args, input).stdout).toBe(expected));
  test('gives the same when it is gzipped', () => expect(versort(args, gzipSync(input)).stdout).toBe(expected));
});

test.each([
  ['a byte-order mark', `\ufeff${TABLE}`],
  ['UTF-16', utf16(`\ufeff${TABLE}`)],
  ['big-endian UTF-16', utf16(`\ufeff${TABLE}`).swap16()],
  ['UTF-16 with no mark', utf16(TABLE)],
  ['CRLF', TABLE.replaceAll('\n', '\r\n')],
  ['CR', TABLE.replaceAll('\n', '\r')],
  ['no final newline', TABLE.trimEnd()],
  ['blank rows', `\n${TABLE.replace('\nb', '\n \n,\nb')}\n`],
])('a file with %s gives the clean result', (_, input) =>
  expect(versort('', input)).toEqual({ status: 0, stdout: SORTED_TABLE, stderr: '' }),
);

test.each(['Releases, by date\n\n', 'Export,\n', 'sep=,\n'])('the title %j is skipped, with a note', (title) => {
  expect(versort('', title + TABLE)).toEqual({
    status: 0,
    stdout: SORTED_TABLE,
    stderr: expect.stringContaining('skipped the title'),
  });
});

test('a legacy code page and padding pass through, and do not split a group', () => {
  const input = Buffer.from(lines('name , version', 'caf\xe9,1.0.0', ' "caf\xe9" , 2.0.0 ', 'caf\xe8,1.0.0'), 'latin1');
  const { stdout } = versort('latest --by name', input, { encoding: 'latin1' });
  expect(stdout).toBe(lines('name , version', ' "caf\xe9" , 2.0.0 ', 'caf\xe8,1.0.0'));
});

test('several files go under one header', () => {
  const cwd = folderWith({ a: TABLE, empty: '', 'b.gz': gzipSync('Name,Version\nc,1.9.5') });
  expect(versort('a empty b.gz -', 'name,version\n', { cwd }).stdout).toBe(
    lines('name,version', 'a,1.9.0', 'c,1.9.5', 'b,1.10.0'),
  );
});

test('a version that is not SemVer counts, however late it comes', () => {
  expect(versort('latest', `${'1.0.0\n'.repeat(70_000)}2.0\n`)).toEqual({ status: 0, stdout: '2.0\n', stderr: '' });
});

const HUGE = () => 'x'.repeat((64 << 20) + 1);
const FAILURES = [
  ['truncated gzip', () => gzipSync(TABLE.repeat(99)).subarray(0, -9), /in: the gzip data is truncated after byte \d+/],
  [
    'text after gzip',
    () => Buffer.concat([gzipSync(TABLE), Buffer.from('done\n')]),
    'other bytes follow the end of the gzip data',
  ],
  [
    'text after gzip and zeros',
    () => Buffer.concat([gzipSync(TABLE), Buffer.alloc(300_000), gzipSync(TABLE)]),
    'other bytes follow',
  ],
  ['bzip2 at any level', () => 'BZh11AY&SY\0', 'bzip2'],
  ['xz', () => Buffer.from('fd377a585a00', 'hex'), 'xz'],
  ['zstd after a skippable frame', () => Buffer.from('502a4d1804000000', 'hex'), 'zstd'],
  [
    'an unclosed quote in TSV',
    () => lines('n\tversion', 'a\t1.0.0', '"b\t1.0.0'),
    'in:3: a quote opens here and is not closed; pass --no-quotes',
  ],
  [
    'JSON after blank lines',
    () => `${' \r\n'.repeat(99_999)}{"version":01}`,
    'in:100000:13: this is not valid JSON: expected "," or "}"',
  ],
  ['an unclosed quote', () => `${TABLE}"c,1.0.0\nd,1.0.0\n`, 'in:4: a quote opens here and is not closed'],
  [
    'a quote closed by a later row',
    () => `${TABLE}"c,1.0.0\n"d",1.0.0\n`,
    'in:4: a quote opens here and is not closed',
  ],
  ['a short row', () => `${TABLE}"c\nd",1.0.0\ne\n`, 'in:6: this row is short: expected 2 fields, found 1'],
  ['a long row', () => `${TABLE}c,d,1.0.0\n`, 'in:4: this row is long'],
  ['a binary file', () => Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0]), 'in: this is a binary file'],
  ['a spreadsheet', () => 'PK\x03\x04', 'save it as CSV'],
  ['a row over the limit', () => `1.0.0\n${HUGE()}\n`, 'in:2: this row is over the limit of 64 MiB'],
  ['a JSON row over the limit', () => `["1.0.0",\n"${HUGE()}"]`, 'in:2: this row is over the limit of 64 MiB'],
  ['truncated JSON', () => '["1.0.0",\n"2.0', 'in:2:5: the JSON ends early'],
  ['bad JSON', () => lines('{"version":"1.0.0"}', '{"version":1.0.0}'), 'in:2:15: this is not valid JSON'],
  ['no version column', () => lines('a,b\u001b', '1,2'), 'the columns are "a", "b\\u001b"'],
  ['documents of two names', () => '{"name":"a","tags":["1.0.0"]}{"name":"b","tags":[]}', 'tags for "b", but in has'],
  ['no version field', () => '[{"a":1}]', 'the fields are "a"'],
];

test.each(FAILURES)('%s stops it with the cause, and leaves the output as it was', (_, make, message) => {
  const cwd = folderWith({ in: make(), out: 'before' });
  const { status, stderr } = versort('in -o out', '', { cwd });
  expect(stderr).toMatch(message);
  expect([status, stderr.split('\n').length, readFileSync(join(cwd, 'out'), 'utf8'), readdirSync(cwd)]).toEqual([
    2,
    2,
    'before',
    ['in', 'out'],
  ]);
});

test.each([
  ['missing', 'missing: no such file or directory'],
  ['folder', 'folder: is a directory'],
  ['a -o folder/x/y', 'folder/x/y: no such file or directory'],
  ['a b', 'cannot go under one header'],
  ['latest a --by colour', 'there is no column "colour"; the columns are "name", "version"'],
  ['a -k verison', 'did you mean version?'],
  ['a --range ^x.y', 'Invalid range'],
  ['a --invalid error --scheme dotted -k name', 'a:2:1: "b": expected a number'],
  ['--frobnicate', "Unknown option '--frobnicate'"],
  ['--scheme calver', '--scheme must be one of'],
  ['-n ten', '--limit must be a whole number'],
  ['-S lots', '--memory must be a size'],
  ['latest --by-variant --scheme semver', 'needs --scheme docker'],
])('versort %s exits with 2', (args, message) => {
  const cwd = folderWith({ a: TABLE, b: lines('version,owner', '1.0.0,c') });
  mkdirSync(join(cwd, 'folder'));
  expect(versort(args, '', { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('a column may be named twice, however wide its cells', () => {
  const input = lines('name,version', `${'n'.repeat(3e6)},1.0.0`);
  expect(versort('latest --by name --by 1 --by name', input).stdout === input).toBe(true);
});

test('a CRLF that is cut in two by a chunk is one line break', () => {
  // 21 bytes a row and 65,536 a chunk share no factor, so some chunk ends at each place in a row.
  const cwd = folderWith({ in: `${'{"version":"1.0.0"}\r\n'.repeat(70_000)}{"version":"x"}` });
  expect(versort('check in', '', { cwd }).stdout).toMatch(/^in:70001:13: /);
});

test('zeros may follow gzip members', () => {
  const input = Buffer.concat([gzipSync('2.0.0\n'), gzipSync('1.0.0\n'), Buffer.alloc(300_000)]);
  expect(versort('', input)).toEqual({ status: 0, stdout: lines('1.0.0', '2.0.0'), stderr: '' });
});

test.each([
  ['look whole', '"a\t2.0.0\nb"\t1.0.0', /^versort: <stdin>:2: a quoted cell spans .* --no-quotes/],
  ['do not', '"a\nb"\t1.0.0', /^$/],
])('a quoted TSV cell over lines that %s', (_, rows, note) => {
  expect(versort('', lines('n\tversion', rows)).stderr).toMatch(note);
});

test('a first row that may be a header or data gets a note', () => {
  expect(versort('-k 2', lines('a\tjammy', 'b\t1.0.0')).stderr).toContain('pass --no-header if it is data');
});

test('rows are found and numbered past more blank lines than a row may hold', { tags: ['slow'] }, () => {
  const blanks = '\n'.repeat(70e6);
  expect(versort('check', `${blanks}name,version${blanks}a,x`).stdout).toMatch(/^<stdin>:140000001:3: /);
});

test('a row may have millions of cells', { tags: ['slow'] }, () => {
  const cells = 'x,'.repeat(2e6);
  expect(versort('check', lines(`${cells}version`, `${cells}x`)).stdout).toMatch(/^<stdin>:2:4000001: /);
});

test('JSON may be nested to any depth', () => {
  const deep = `${'[{"a":'.repeat(1e6)}1${'}]'.repeat(1e6)}`;
  expect(versort('check', lines('{"version":"1.0.0"}', `{"a":${deep},"version":"1.0.0"}`)).status).toBe(0);
});
