// What is decided for each kind of file and flag. A plan is a pure function of those, so no file is read here.

import { expect, test } from 'vitest';
import { RowMark } from '../dist/io/batch.js';
import { Column } from '../dist/io/schema.js';
import { plan } from '../dist/jobs/plan.js';
import { select } from '../dist/jobs/planning/select.js';

function frozen(value) {
  for (const inner of Object.values(value)) if (inner instanceof Object) frozen(inner);
  return ArrayBuffer.isView(value) || value instanceof RegExp ? value : Object.freeze(value);
}

function schemaOf(file, format, header, facts) {
  const names = header.split(',').filter(Boolean);
  const numbered = format === 'csv' ? names.length : 0;
  const frame = { format, contents: format === 'csv' ? { columns: names } : { name: format }, names, delimiter: ',' };
  return frozen({ file, frame, names, numbered, ...facts });
}

const table = (header) => schemaOf('table', 'csv', header);
const json = (header, facts) => schemaOf('json', 'ndjson', header, facts);
const reply = (scheme) => json('name,version', { file: scheme, scheme });
const LINES = schemaOf('lines', 'lines', '', { numbered: 1 });
const TABLE = table('name,version');
const MIXED = table('ecosystem,name,version');
const PIP = schemaOf('pip', 'lines', 'name,version', { kind: 'package lines', scheme: 'pep440' });
const GUESS = json('name,version', { kind: 'lookalike', scheme: 'pep440' });
const EMPTY = json('', { isEmpty: true });
const RANGES = table('name,range');

const requestOf = (job, flags) => frozen({ job, files: [], dialect: {}, by: [], include: [], exclude: [], ...flags });

/** The plan, with what it selects from the first schema of each input. */
function decide(job, flags, schemas, releases) {
  const made = plan(requestOf(job, { ...(releases && { by: ['name'] }), ...flags }), schemas, releases);
  const ofReleases = releases && select(made.releases, releases[0]);
  return { ...made, ...select(made.rows, schemas[0]), ofReleases };
}

// biome-ignore format: one case a line
test.each([
  ['plain lines are left to auto', 'sort', {}, [LINES], { reading: 'auto', schemeSource: 'default', columns: [0] }],
  ['a reply gives its scheme', 'sort', {}, [reply('maven')], { reading: 'maven', schemeSource: 'reply' }],
  ['so it does to plain rows before it', 'sort', {}, [json('version'), reply('maven')], { reading: 'maven' }],
  ['but not to another field', 'sort', { column: 'name' }, [reply('maven')], { reading: 'auto' }],
  ['a named scheme beats it', 'sort', { scheme: 'tag' }, [reply('maven')], { reading: 'tag', schemeSource: 'flag' }],
  ['the order of like replies does not count', 'sort', {}, [reply('go'), reply('npm')], { reading: 'npm' }],
  ['a guess holds beside an empty file', 'sort', {}, [GUESS, EMPTY, GUESS], { reading: 'pep440', schemeSource: 'guess' }],
  ['but not beside other rows', 'sort', {}, [GUESS, json('version')], { reading: 'auto' }],
  ['a range that only tag reads narrows auto', 'sort', { range: '>1.2.3.4' }, [LINES], { reading: 'tag' }],
  ['a key is semver whatever the file', 'key', {}, [reply('maven')], { reading: 'semver', schemeSource: 'default' }],
  ['unless a column is named for it', 'key', { schemeFrom: '1' }, [MIXED], { schemeSource: 'row', rows: { ecosystemCell: 'scheme' } }],
  ['a variant implies a scheme', 'latest', { byVariant: true }, [reply('maven')], { reading: 'docker', schemeSource: 'grouping' }],

  ['ecosystems group and give schemes', 'sort', {}, [MIXED], { grouping: { byCells: true }, rows: { ecosystemCell: 'group and scheme' } }],
  ['they do from a later file too', 'latest', {}, [json('version'), json('version,purl')], { schemeSource: 'row' }],
  ['under a named scheme they only group', 'sort', { scheme: 'tag', by: ['name'] }, [MIXED], { rows: { ecosystemCell: 'group' } }],
  ['and then only with --by', 'sort', { scheme: 'tag' }, [MIXED], { grouping: { byCells: false }, rows: { ecosystemCell: undefined } }],
  ['a name is found by its number', 'latest', { by: ['2'] }, [MIXED], { columns: [2, 1], namePlace: 1 }],
  ['so is a column of ranges', 'key', { column: '2' }, [RANGES], { rows: { holds: 'range' } }],
  ['--invert has the same keys in each file', 'obsolete', {}, [json('tag,id'), json('owner,repo,tag')], { columns: [0, Column.none, Column.none], imageColumns: [1] }],

  ['a filter leaves a list its scheme', 'latest', { exclude: [/z/] }, [PIP], { reading: 'pep440', columns: [1], rows: { filtersLines: 'packages' } }],
  ['with --by, it sees only the version', 'latest', { exclude: [/z/], by: ['name'] }, [PIP], { rows: { filtersLines: false } }],
  ['-u keeps its names apart', 'sort', { isUnique: true }, [PIP], { reading: 'pep440', unique: 'rest of line' }],
  ['its prefixes are its names', 'latest', { byPrefix: true }, [PIP], { reading: 'pep440', columns: [1, 0], grouping: { byPrefix: false } }],
  ['unless other lines stand beside it', 'latest', { byPrefix: true }, [PIP, LINES], { reading: 'lenient', columns: [Column.row] }],
  ['--extract sees its lines whole', 'sort', { extract: /\d/ }, [PIP], { reading: 'auto', columns: [Column.row] }],
  ['so does a key that has names', 'key', { scheme: 'tag' }, [PIP], { columns: [Column.row] }],

  ["a named scheme's range is its own", 'sort', { range: '1.2', scheme: 'cargo' }, [LINES], { rangeSchemes: { cargo: 'cargo' } }],
  ["so is a reply's", 'sort', { range: '1.2' }, [reply('pep440')], { rangeSchemes: { pep440: 'pep440' } }],
  ['unless it is like npm', 'sort', { range: '1.2' }, [reply('cargo')], { rangeSchemes: { cargo: 'semver' } }],
  ['or cannot read the range', 'sort', { range: '^1' }, [reply('pep440')], { rangeSchemes: { pep440: 'tag' } }],
  ["a list keeps npm's shorthands", 'sort', { range: '1.2' }, [PIP], { rangeSchemes: { pep440: 'tag' } }],
  ['and has its own grammar for the rest', 'sort', { range: '>=1.2,!=1.3' }, [MIXED], { rangeSchemes: { pep440: 'pep440' } }],

  ['rows with no version come first', 'sort', { descending: true }, [LINES], { query: { invalid: 'first' } }],
  ['but after the newest few', 'sort', { descending: true, isLimited: true }, [LINES], { query: { invalid: 'last' } }],
  ['and among groups, nowhere', 'sort', { descending: true, isLimited: true }, [MIXED], { query: { invalid: 'skip' } }],
  ['withdrawn rows count if asked', 'latest', { countsWithdrawn: true }, [LINES], { rows: { leavesOut: RowMark.absent | RowMark.rangeless } }],
  ['a taken name gets a number', 'key', {}, [json('version'), json('version,Sort_Key')], { output: { newColumns: ['sort_key_2', 'is_prerelease'] } }],
])('%s', (_, job, flags, schemas, expected) => expect(decide(job, flags, schemas)).toMatchObject(expected));

// biome-ignore format: one case a line
test.each([
  ['the releases give the scheme', 'outdated', {}, [PIP], [reply('maven')], { reading: 'maven', notes: [{ code: 'mixed-schemes' }] }],
  ['or else the rows do', 'outdated', {}, [PIP], [TABLE], { reading: 'pep440', notes: [] }],
  ['ecosystems allow several', 'outdated', {}, [MIXED], [reply('maven'), PIP], { schemeSource: 'row', ofReleases: { joinedAs: { key: 'maven' } } }],
  ['families are found in tags', 'outdated', { isAlike: true }, [TABLE], [TABLE], { reading: 'tag' }],
  ['a column may be in one input', 'outdated', { column: 'has' }, [table('has,name')], [TABLE], { columns: [0, 1], ofReleases: { columns: [1, 0] } }],
  ['one that the releases lack holds the ranges', 'resolve', { column: 'wants' }, [table('name,range,wants')], [TABLE], { columns: [2, 0] }],
  ['a number may miss the package', 'match', { by: ['1'] }, [table('id,name,range')], [TABLE], { notes: [{ code: 'unlike-keys', text: 'id' }] }],
  ['unless both inputs have that column', 'match', { by: ['1'] }, [table('id,name,range')], [table('id,name,version')], { notes: [] }],
  ['plain releases wait for ecosystems', 'outdated', {}, [MIXED], [TABLE], { releases: { defersPlainRows: true } }],
  ['only resolve reads deprecated', 'resolve', {}, [RANGES], [table('name,version,deprecated')], { ofReleases: { marks: [[2, RowMark.deprecated, 'reason']] } }],
  ['match does not', 'match', {}, [RANGES], [table('name,version,deprecated')], { ofReleases: { marks: [] } }],
  ['filters apply to the releases alone', 'outdated', { like: '1.0' }, [TABLE], [TABLE], { rows: { filter: { include: [] } }, releases: { filter: { like: '1.0' } } }],
])('in a join, %s', (_, job, flags, schemas, releases, expected) =>
  expect(decide(job, flags, schemas, releases)).toMatchObject(expected),
);

// biome-ignore format: one case a line
test.each([
  ['sort', {}, [TABLE, MIXED], undefined, 'cannot go under one header'],
  ['sort', {}, [reply('npm'), reply('maven')], undefined, 'name one scheme for both'],
  ['latest', { by: ['3'] }, [TABLE], undefined, 'there is no column "3"'],
  ['outdated', { column: 'has' }, [TABLE], [TABLE], 'there is no column "has"'],
  ['match', {}, [RANGES], [json('name,version', { kind: 'manifest' })], 'this is a package.json'],
])('%s %j is refused before any row is read', (job, flags, schemas, releases, message) =>
  expect(() => decide(job, flags, schemas, releases)).toThrow(message),
);

test('headers are the same if every name is, in any case', () => {
  const wide = (last) => table(`version,${Array.from({ length: 50 }, (_, i) => `c${i}`)},${last}`);
  expect(decide('sort', {}, [wide('size'), wide('SIZE')]).columns).toEqual([0]);
  expect(() => decide('sort', {}, [wide('size'), wide('date')])).toThrow('cannot go under one header');
});

test('a schema that the plan did not allow for is refused', () => {
  const { rows } = plan(requestOf('latest'), [json('version')]);
  expect(() => select(rows, json('version,ecosystem'))).toThrow('these rows have "ecosystem"');
});

test('a plan is plain data, which any thread can be sent', () => {
  const made = plan(requestOf('resolve', { by: ['name'], range: '^1', exclude: [/rc/] }), [RANGES], [PIP]);
  expect(structuredClone(made)).toEqual(made);
});
