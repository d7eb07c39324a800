// The library's functions give the rows and the notes that the command does.

import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { randoms } from './support/arbitraries.js';
import { BY_NAME, generateHistory, generateRegistry, HISTORY_COUNT } from './support/histories.js';
import { inFolder } from './support/in-process.js';
import { lines } from './support/processes.js';

const RUNS = Math.ceil(HISTORY_COUNT / 12);
const toLine = ({ name, tag, digest, isYoung }) => `${name},${tag},${digest},${isYoung ? '2031-01-01' : '2029-01-01'}`;

/** A note about rows names their file in the command, and counts its header as a line. */
const comparable = (notes) =>
  notes
    .map(({ file, line, message, group, ...note }) =>
      line || note.code === 'no-answer' ? { ...note, line: file ? line - 1 : line } : { ...note, message },
    )
    .sort((a, b) => `${a.code} ${a.package} ${a.chosen}`.localeCompare(`${b.code} ${b.package} ${b.chosen}`));

/** `choose` gives the command's flags and the library's options. `call` returns the rows. */
function agree(choose, call) {
  const property = fc.asyncProperty(randoms, async (random) => {
    const [rows, [flags, options]] = [generateRegistry(random), choose(random)];
    const { output, records } = await inFolder({ in: lines('name,tag,digest,pushed', ...rows.map(toLine)) })(
      `${flags} in`,
    );
    for (const library of [wasm, pure]) {
      const notes = [];
      const answer = call(library, rows, { ...BY_NAME, ...options, onNote: (note) => notes.push(note) });
      expect(answer.map(toLine)).toEqual(output.split('\n').slice(1, -1));
      expect(comparable(notes), flags).toEqual(comparable(records));
    }
  });
  return fc.assert(property, { numRuns: RUNS });
}

/** One choice from each list, as flags and as options. */
function combine(random, command, ...lists) {
  const chosen = lists.map((list) => random.pick(list));
  return [
    [command, ...chosen.map(([flags]) => flags)].join(' '),
    Object.assign({}, ...chosen.map(([, options]) => options)),
  ];
}

const NONE = ['', {}];
const SCHEMES = [
  ['', { scheme: 'auto' }],
  ['', { scheme: 'auto' }],
  ['--scheme tag', { scheme: 'tag' }],
  ['--like 1.2.3', { like: '1.2.3' }],
];
const POLICIES = [
  NONE,
  NONE,
  ...['include', 'exclude', 'fallback'].map((prerelease) => [`--prerelease ${prerelease}`, { prerelease }]),
];

test('obsolete is latest --invert', () =>
  agree(
    (random) =>
      combine(
        random,
        'latest --invert',
        [NONE, NONE, ...SCHEMES.slice(2)],
        POLICIES,
        [NONE, ['-n 2', { keep: 2 }]],
        [NONE, NONE, ...['major', 'minor', 'variant'].map((per) => [`--by-${per}`, { per }])],
        [NONE, ['--keep-since 2030-01-01 --date-column pushed', { protect: ({ isYoung }) => isYoung }]],
      ),
    (library, rows, options) => library.obsolete(rows, { ...options, digest: ({ digest }) => digest }),
  ));

test('latestBy is latest --by', () =>
  agree(
    (random) =>
      combine(
        random,
        'latest --by name',
        [...SCHEMES, ['--scheme semver --range <2', { scheme: 'semver', range: '<2' }]],
        POLICIES,
      ),
    (library, rows, { group, ...options }) => {
      const answer = library.latestBy(rows.map(group), rows, { ...options, invalid: 'skip' });
      // The command does not see the rows of other families, so its packages may come in another order.
      const first = (row) => rows.findIndex((each) => each.name === row.name && (!options.like || isAlike(each.tag)));
      const isAlike = (tag) => library.latest([tag], { like: options.like, scheme: 'vcs' }) !== undefined;
      return [...answer.values()].sort((a, b) => first(a) - first(b));
    },
  ));

test('sort with group is sort --by', () =>
  agree(
    (random) =>
      combine(
        random,
        'sort --by name',
        SCHEMES.slice(0, 3),
        POLICIES,
        [NONE, ['-r', { descending: true }]],
        ['first', 'last', 'skip'].map((invalid) => [`--invalid ${invalid}`, { invalid }]),
      ),
    (library, rows, options) => library.sort(rows, options),
  ));

test('dedupe with group keeps what sort -u does', () =>
  agree(
    (random) => combine(random, 'sort --by name -u --invalid skip', SCHEMES.slice(0, 3)),
    (library, rows, options) => {
      const distinct = new Set(library.dedupe(rows, { ...options, invalid: 'skip' }));
      return library.sort(rows, { ...options, invalid: 'skip', onNote: undefined }).filter((row) => distinct.has(row));
    },
  ));

test('the newest of the updates is what latest --like gives, and has the note of outdated --alike', () => {
  const property = fc.asyncProperty(randoms, async (random) => {
    const tags = generateHistory(random);
    const current = random.pick(tags.filter((tag) => /^[\d.]+(?:-alpine|-slim)?$/.test(tag)).concat('1.1.1'));
    const from = lines('name,tag', ...[current, ...tags].map((tag) => `a,${tag}`));
    const ask = inFolder({ in: lines('name,tag', `a,${current}`), from });
    const newest = (await ask(`latest --like ${current} --bare from`)).output.trim();
    const { output, records } = await ask('outdated --alike --from from in');
    const [, , offered = current, , change] = output.split('\n')[1]?.split(',') ?? [];
    for (const library of [wasm, pure]) {
      const others = [];
      const found = library.updates(current, tags, { onNote: ({ other }) => others.push(other) });
      const [kind, tag = current] = Object.entries(found).at(-1) ?? [];
      expect(library.compare(tag, newest, 'vcs')).toBe(0);
      // `outdated --alike` reads every list as tags, where `auto` may find SemVer.
      if (offered !== tag || tags.every((each) => library.isValid(each) || !library.isValid(each, 'tag'))) continue;
      expect(kind).toBe(change === 'other' ? 'patch' : change);
      expect(others).toEqual(records.filter(({ code }) => code === 'family-ended').map(({ other }) => other));
    }
  });
  return fc.assert(property, { numRuns: RUNS });
});

describe.each([wasm, pure])('engine %#', ({ dedupe, latest, obsolete, parse, sort, sortIndices, updates }) => {
  const python = '3.9.19-slim 3.9.23-slim 3.9.23 3.14.7-slim 3.14-slim 3.15.0-rc.1-slim 4.0.0-rc.1-slim latest'.split(
    ' ',
  );

  // The current version, the others, any options, and the updates.
  test.each([
    ['3.9.19-slim', python, {}, { patch: '3.9.23-slim', minor: '3.14.7-slim' }],
    ['3.14.7-slim', python, {}, {}],
    ['3.14.7-slim', python, { prerelease: 'include' }, { minor: '3.15.0-rc.1-slim', major: '4.0.0-rc.1-slim' }],
    [
      '1.2.0',
      ['1.2.1', '1.2.2', '1.3.0', '2.0.0', '3.0.0', '3.1.0-rc.1'],
      {},
      { patch: '1.2.2', minor: '1.3.0', major: '3.0.0' },
    ],
    ['2.0.0-rc.1', ['2.0.0-rc.2', '1.9.0'], {}, { patch: '2.0.0-rc.2' }],
    ['2.0.0-rc.1', ['2.0.0', '2.0.1-rc.1'], {}, { patch: '2.0.0' }],
    ['1.0.0', ['1.1.0', '3.0.0'], { range: '>=1.1 <2' }, { minor: '1.1.0' }],
    ['1809.1.2', ['1809.1.2.7'], {}, {}],
    ['2031.2.8f1', ['2031.2.9f1', '2031.3.0a2'], {}, { patch: '2031.2.9f1' }],
    ['v1.30.2+k3s9', ['v1.30.2+k3s8', 'v1.30.2+k3s10'], {}, { patch: 'v1.30.2+k3s10' }],
    ['otter-20300410.1', ['otter-20301102', 'heron-20301120'], {}, { major: 'otter-20301102' }],
    ['2030.04.10', ['2030.04.10.1', '2030.4'], {}, { patch: '2030.04.10.1' }],
    ['1:2.0-1', ['3.0-1', '1:2.0-2', '2:1.0-1'], { scheme: 'debian' }, { patch: '1:2.0-2', major: '2:1.0-1' }],
    ['v1.0.0', ['v1.1.0', 'v2.0.0+incompatible'], { scheme: 'go' }, { minor: 'v1.1.0' }],
  ])('the updates of %s', (current, versions, options, expected) => {
    expect(updates(current, versions, options)).toStrictEqual(expected);
  });

  test('a longer version ends a family of gems, though a shorter tag may stand for it', () => {
    const notesUnder = (scheme) => {
      const notes = [];
      updates('7.0.8', ['7.0.8', '7.0.8.7'], { scheme, onNote: ({ other }) => notes.push(other) });
      return notes;
    };
    expect(['rubygems', 'auto'].map(notesUnder)).toEqual([['7.0.8.7'], []]);
  });

  test('updates gives the items themselves, and takes Versions', () => {
    const items = ['1.0.0', '1.1.0'].map((text) => ({ version: parse(text) }));
    expect(updates(items[0].version, items, { key: ({ version }) => version }).minor).toBe(items[1]);
  });

  test('like implies auto, unless a scheme is named or follows from Versions', () => {
    const like = '3.9.19-slim';
    expect(latest(python, { like })).toBe('3.14.7-slim');
    expect(latest(python, { like, scheme: 'semver' })).toBe('4.0.0-rc.1-slim');
    expect(
      latest(
        ['1.0.post1', '1.0'].map((text) => parse(text, 'pep440')),
        { like: '1.0' },
      ).text,
    ).toBe('1.0.post1');
  });

  test('groups come in the order of their keys, or as they first appear if those have no order', () => {
    const versions = ['2.0.0', '1.0.0', '3.0.0'];
    const by = (...keys) => [...sortIndices(versions, { group: (version) => keys[versions.indexOf(version)] })];
    expect([by(10, 10, 9), by('b', 'b', 'a'), by(null, null, 'a')]).toEqual([
      [2, 1, 0],
      [2, 1, 0],
      [1, 0, 2],
    ]);
    expect(sort(['1.0.0', '2.0.0-rc.1'], { group: String, prerelease: 'fallback' })).toEqual(['1.0.0']);
    const rows = [
      ['a', 'v1.0.0'],
      ['b', 'v1.0.0'],
      ['a', '1.0.0'],
      ['a', 'v1.0.0'],
    ];
    expect(dedupe(rows, { key: (row) => row[1], group: (row) => row[0], by: 'text' })).toEqual(rows.slice(0, 3));
  });

  test.each([
    [() => sort(['1.0.0', 'x'], { group: () => 1 }), /row 1/i],
    [() => sort([], { group: 'name' }), 'group must be a function'],
    [() => sort([], { onNote: true }), 'onNote must be a function'],
    [() => obsolete(['1.0', 'main'], { invalid: 'throw' }), /row 1/i],
    [() => obsolete([], { keepSince: '30d' }), 'there is no option "keepSince"'],
    [() => obsolete([], { by: String }), 'did you mean group?'],
    [() => obsolete(['1.0'], { group: ({ name }) => name }), 'undefined for every item'],
    [() => obsolete([], { keep: 0 }), 'keep must be a whole number above 0'],
    [() => obsolete([], { per: 'patch' }), 'per must be'],
    [() => obsolete([], { per: 'variant', scheme: 'npm' }), 'docker'],
    [() => obsolete(['1.0'], { digest: () => 7 }), 'digest must give a string'],
    [() => obsolete(['1.0'], { key: 'tag' }), 'key must be a function'],
    [() => updates('main', ['1.0']), '"main"'],
    [() => updates(undefined, ['1.0']), /string/],
    [() => updates('1.0', ['1.0.0'], 'semver'), '"1.0"'],
  ])('a bad call throws: %s', (call, message) => {
    expect(call).toThrow(message);
  });
});

test('a column and a catalog take like for a tag too', () => {
  const [tags, like] = [['3.9.19-slim', '3.14.7-slim', '3.15.0-rc.1-slim'], '3.9.19-slim'];
  const column = wasm.VersionColumn.from(tags);
  expect(wasm.VersionColumn.from(['3.9', '3.10'], { invalid: 'skip' }).latest({ like: '3.9' })).toBe(1);
  expect([
    wasm.VersionColumn.from(tags, { like }).latest(),
    column.latest({ like }),
    ...column.latestBy([0, 0, 0], { like }),
  ]).toEqual([1, 1, 1]);
  expect([...wasm.VersionCatalog.from(['a', 'a', 'a'], tags, { like }).outdated(['a'], [like]).latest]).toEqual([1]);
});

test('latest says that it ignores group', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  wasm.latest(['1.0.0'], { group: String });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('latestBy')]]);
  warn.mockRestore();
});
