import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { distinctVersion, generate, nightlyVersion } from '../support/workloads.js';
import { runModule } from './support/processes.js';
import { ANSWERS, hashLines, readDump, sharedTest } from './support/shared.js';

const MIXED = Object.freeze(['2.0.0-rc.1', '1.0.0+b', 'main', 'v1.0.0+a', '1.5.0', 'main']);

describe.each([
  ['wasm', wasm],
  ['pure', pure],
])('%s', (_, engine) => {
  test.each([
    ['sort', { invalid: 'skip' }, ['1.0.0+b', 'v1.0.0+a', '1.5.0', '2.0.0-rc.1']],
    ['sort', { invalid: 'first', descending: true }, ['main', 'main', '2.0.0-rc.1', '1.5.0', '1.0.0+b', 'v1.0.0+a']],
    ['sort', { invalid: 'last', build: true, prerelease: 'exclude' }, ['v1.0.0+a', '1.0.0+b', '1.5.0', 'main', 'main']],
    ['sort', { invalid: 'skip', range: '>1.0.0' }, ['1.5.0']],
    ['sort', { invalid: 'skip', range: '>1.0.0', prerelease: 'include' }, ['1.5.0', '2.0.0-rc.1']],
    ['sort', { invalid: 'skip', range: new pure.Range('>=2.0.0-a'), prerelease: 'fallback' }, ['2.0.0-rc.1']],
    ['dedupe', { invalid: 'skip' }, ['2.0.0-rc.1', '1.0.0+b', '1.5.0']],
    ['dedupe', { invalid: 'last', by: 'text' }, ['2.0.0-rc.1', '1.0.0+b', 'v1.0.0+a', '1.5.0', 'main']],
    ['latest', { invalid: 'last' }, '1.5.0'],
    ['latest', { invalid: 'skip', prerelease: 'include' }, '2.0.0-rc.1'],
    ['latest', { invalid: 'skip', range: '1.0' }, '1.0.0+b'],
    ['latest', { invalid: 'skip', range: '3' }, undefined],
  ])('%s with %j gives %j', (call, options, expected) => expect(engine[call](MIXED, options)).toEqual(expected));

  test('latestBy falls back for each key, in order of first appearance', () => {
    const latest = engine.latestBy(['x', 'y', 'z', 'w', 'z', 'none'], MIXED, { invalid: 'skip' });
    expect([...latest]).toEqual([
      ['x', '2.0.0-rc.1'],
      ['y', '1.0.0+b'],
      ['z', '1.5.0'],
      ['w', 'v1.0.0+a'],
    ]);
  });

  test('a Range lends its scheme to a call that names none, unless only the default reads the rows', () => {
    const range = (text, scheme) => ({ range: new engine.Range(text, scheme) });
    expect(engine.latest(['15.2.0-alpine', '15.1.0', '14'], range('>=15', 'docker'))).toBe('15.2.0-alpine');
    expect(engine.sort(['1.10', '1.9'], range('1', 'dotted'))).toEqual(['1.9', '1.10']);
    expect(engine.sort(['v1.10.0', '1.9.0'], range('1', 'strict'))).toEqual(['1.9.0', 'v1.10.0']);
    expect(engine.latest(['15.2.0-alpine', '15.1.0'], { ...range('>=15', 'docker'), scheme: 'semver' })).toBe('15.1.0');
  });

  test('items are read through `key`, and come back as they are', () => {
    const items = ['1.10', 'v1.9', '1.10', '2-rc1'].map((tag, id) => ({ tag, id }));
    const options = { key: ({ tag }) => tag, scheme: 'auto' };
    const ids = (list) => list.map(({ id }) => id);
    expect([ids(engine.sort(items, options)), ids(engine.dedupe(items, { ...options, by: 'text' }))]).toEqual([
      [1, 0, 2, 3],
      [0, 1, 3],
    ]);
    expect([engine.latest(items, options), engine.latestBy([1, 2, 1, 2], items, options).get(2)]).toEqual([
      items[0],
      items[1],
    ]);
    expect(() => engine.sort(items, { key: ({ id }) => id })).toThrow('in row 0: expected a string, found 0');
  });

  test('Versions are rows, and bring their scheme', () => {
    const [low, high] = ['1.0.0-rc2', '1.0.0-rc10'].map((text) => engine.parse(text, 'lenient'));
    const semantic = engine.parse('0.1.0');
    expect(engine.sort(['0.2.0', high, semantic, low])).toEqual([semantic, '0.2.0', low, high]);
    expect(engine.latest([high, low], 'semver')).toBe(low);
    expect(() => engine.sort([low, engine.parse('1', 'debian')])).toThrow('name a scheme');
  });

  test('an empty list gives empty answers', () => {
    expect([engine.sort([]), engine.dedupe([]), engine.latest([]), engine.latestBy([], [])]).toEqual([
      [],
      [],
      undefined,
      new Map(),
    ]);
  });

  const HOLE = Symbol('hole');
  test.each([
    ['a short version', '1.2'],
    ['null', null],
    ['a number', 7],
    ['a hole', HOLE],
    ['an object that prints as a version', { toString: () => '1.0.0' }],
    ['a row with a line break', '1.0.0\n2.0.0'],
    ['a character whose low byte is a digit', '1.2.\u0133'],
    ['a label that is not ASCII', '1.2.3-é'],
    ['a zero byte', '1.2.3\0'],
    ['a very long row', '9'.repeat(99_999)],
  ])('%s is reported by its index, and shifts no other row', (_, bad) => {
    // Short and long rows are copied in different ways, and the first batch in another again.
    for (const [label, index] of [
      ['', 1],
      ['', 2500],
      ['-a-long-prerelease', 2500],
    ]) {
      const rows = Array.from({ length: 3000 }, (_, row) => `0.0.${row}${label}`);
      if (bad === HOLE) delete rows[index];
      else rows[index] = bad;
      const others = [...rows.keys()].filter((row) => row !== index);
      expect(() => engine.sort(rows)).toThrow(expect.objectContaining({ name: 'VersionError', index }));
      expect([...engine.sortIndices(rows, { invalid: 'last' })]).toEqual([...others, index]);
    }
  });

  test.each([
    ['versions must be an array', () => engine.sort('1.0.0'), TypeError],
    ['scheme must be one of', () => engine.sort([], { scheme: 'calver' }), TypeError],
    ['invalid must be one of', () => engine.sort([], { invalid: 'error' }), TypeError],
    ['Invalid range', () => engine.sort([], { range: '>>1' }), engine.VersionError],
    ['one key for each row', () => engine.latestBy(['a'], []), RangeError],
  ])('a bad call throws %j', (message, call, type) => {
    expect(call).toThrow(type);
    expect(call).toThrow(message);
  });

  for (const [name, answers] of Object.entries(ANSWERS)) {
    sharedTest(`the right answers for ${name}`, () => {
      const rows = readDump(name);
      const [names, versions] = [0, 1].map((column) => rows.map((row) => row[column]));
      expect({
        sorted: hashLines(engine.sort(versions)),
        distinct: engine.dedupe(versions).length,
        latest: hashLines(Array.from(engine.latestBy(names, versions), (pair) => pair.join('\t'))),
      }).toEqual(answers);
    });
  }
});

test('a result is a copy that later calls leave alone', () => {
  const first = wasm.sortIndices(['2.0.0', '1.0.0']);
  wasm.sortIndices(generate(100_000, distinctVersion));
  expect([first, first.buffer.byteLength]).toEqual([Uint32Array.of(1, 0), 8]);
});

test('a call made from inside another gets a core of its own', () => {
  const rows = Object.defineProperty(['3.0.0', '', '2.0.0'], 1, { get: () => wasm.sort(['9.0.0', '1.0.0'])[0] });
  expect(wasm.sortIndices(rows)).toEqual(Uint32Array.of(1, 2, 0));
});

test.each([
  [
    'distinct with an outlier',
    () =>
      generate(150_000, distinctVersion).with(
        7,
        Array(3)
          .fill(2n ** 64n - 1n)
          .join('.'),
      ),
  ],
  ['nightly', () => generate(100_000, nightlyVersion)],
  [
    'long shared prefixes',
    () => generate(3000, (random) => `1.0.0-${'p'.repeat(990 + random.below(20))}${random.hex(2)}`),
  ],
  [
    'powers of two',
    () => generate(5000, (random) => random.list(3, () => 2 ** random.below(22) - random.below(2)).join('.')),
  ],
])('the engines agree on a large input: %s', { tags: ['slow'] }, (_, make) => {
  const rows = make();
  for (const options of [{}, { descending: true }])
    expect(wasm.sortIndices(rows, options).join()).toBe(pure.sortIndices(rows, options).join());
  expect(wasm.dedupe(rows).join()).toBe(pure.dedupe(rows).join());
});

test.each([
  ['missing', 'delete globalThis.WebAssembly'],
  ['without SIMD', 'WebAssembly.Module = function () { throw new WebAssembly.CompileError("invalid opcode"); }'],
])('with WebAssembly %s, versort gives the same answers', (_, setUp) => {
  const source = `${setUp};
    const { engine, sort, VersionColumn } = await import('versort');
    console.log(JSON.stringify([engine(), sort(['1.10.0', '1.9.0']), VersionColumn.from(['1.9.0', '1.10.0']).max()]));`;
  expect(runModule(source)).toEqual(['pure', ['1.9.0', '1.10.0'], 1]);
});

test('no wasm is compiled until a bulk call needs it', () => {
  const source = `let compiled = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (compiled++, new Module(...args)) });
    const { compare, sort } = await import('versort');
    compare('1.0.0', '1.0.0-a');
    const before = compiled;
    sort([]); sort([]);
    console.log(JSON.stringify([before, compiled]));`;
  expect(runModule(source)).toEqual([0, 1]);
});

test('where there is no WeakRef, large calls work one after another', { tags: ['slow'] }, () => {
  const source = `delete globalThis.WeakRef;
    const { engine, sortIndices } = await import('versort');
    const rows = Array.from({ length: 900_000 }, (_, row) => '1.0.0-a-rather-long-label.' + (900_000 - row));
    console.log(JSON.stringify([sortIndices(rows)[0], sortIndices(rows)[0], engine()]));`;
  expect(runModule(source)).toEqual([899_999, 899_999, 'wasm']);
});
