// `versort/stream` gives what the functions on arrays do, and holds few items.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as arrays from '../dist/index.js';
import * as streams from '../dist/stream.js';
import { Random } from '../support/random.js';
import { distinctVersion } from '../support/workloads.js';
import { randoms } from './support/arbitraries.js';
import { BY_NAME, generateRegistry, HISTORY_COUNT } from './support/histories.js';
import { fromRoot, run } from './support/processes.js';

async function* slowly(items) {
  yield* items;
}

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The answer of a call with its notes, or its error. */
async function outcome(call) {
  const notes = [];
  try {
    return { answer: await call((note) => notes.push(note)), notes };
  } catch ({ name }) {
    return name;
  }
}

async function compare(rows, source, given) {
  const { group, ...options } = { ...BY_NAME, ...given };
  const same = async (stream, array) => expect(await outcome(stream)).toEqual(await outcome(array));
  await same(
    (onNote) => streams.latest(source(rows), { ...options, onNote }),
    (onNote) => arrays.latest(rows, { ...options, onNote }),
  );
  await same(
    async (onNote) => [...(await streams.latestBy(source(rows), { ...options, group, onNote }))],
    (onNote) => [...arrays.latestBy(rows.map(group), rows, { ...options, onNote })],
  );
  // With nobody to tell, the call on arrays takes shortcuts.
  await same(
    async () => [...(await streams.latestBy(source(rows), { ...options, group }))],
    () => [...arrays.latestBy(rows.map(group), rows, options)],
  );
  if (options.scheme === 'auto') return;
  for (const more of [{}, { group }, { group, by: 'text' }]) {
    await same(
      (onNote) => collect(streams.dedupe(source(rows), { ...options, ...more, onNote })),
      (onNote) => arrays.dedupe(rows, { ...options, ...more, onNote }),
    );
  }
}

test('each function agrees with that on arrays, in its notes too', () =>
  fc.assert(
    fc.asyncProperty(randoms, (random) =>
      compare(
        [...generateRegistry(random), ...generateRegistry(random)],
        random.pick([slowly, (rows) => rows.values()]),
        {
          scheme: random.pick(['auto', 'auto', 'auto', 'semver', 'tag', 'maven', 'debian']),
          invalid: random.pick(['skip', 'skip', 'skip', 'throw']),
          prerelease: random.pick([undefined, undefined, 'include', 'exclude']),
          like: random.pick([undefined, undefined, undefined, '1.2.3']),
          range: random.pick([undefined, undefined, undefined, '[1,3)']),
          build: random.chance(0.2),
        },
      ),
    ),
    { numRuns: Math.ceil(HISTORY_COUNT / 10) },
  ));

test.each(['auto', 'semver', 'debian'])(
  'under %s it agrees on so many rows that candidates are dropped',
  { tags: ['slow'] },
  async (scheme) => {
    const random = new Random(1);
    const rows = random
      .list(5000, (i) => generateRegistry(random).map(({ name, tag }) => ({ name: name + (random.below(3) + i), tag })))
      .flat();
    const rising = random.list(200_000, (i) => ({
      name: i % 1000,
      tag: random.pick(
        [`1.0.0-rc.${i}`, `${i >> 13}.0.${i >> 11}`, `v${i >> 13}.0.${i >> 11}`, distinctVersion(random)].slice(
          0,
          2 + ((i % 1000) % 3),
        ),
      ),
    }));
    for (const some of [random.shuffle(rows), rising]) await compare(some, (all) => all, { scheme, invalid: 'skip' });
  },
);

test('an error in the source passes through, after the items that came before it', async () => {
  const [failure, seen] = [new Error('lost the connection'), []];
  async function* source() {
    yield* ['1.0.0', '1.0.0', '2.0.0', '3.0.0'];
    throw failure;
  }
  await expect(streams.latest(source())).rejects.toBe(failure);
  await expect(
    (async () => {
      for await (const item of streams.dedupe(source())) seen.push(item);
    })(),
  ).rejects.toBe(failure);
  expect(seen).toEqual(['1.0.0', '2.0.0', '3.0.0']);
});

test.each([(items) => items, slowly])('leaving early or meeting a bad row closes the source: %#', async (wrap) => {
  let closedCount = 0;
  function* endless(bad) {
    try {
      for (let i = 0; ; i++) yield i === bad ? 'main' : `1.0.${i}`;
    } finally {
      closedCount++;
    }
  }
  for await (const item of streams.dedupe(wrap(endless()))) if (item === '1.0.9') break;
  await expect(streams.latest(wrap(endless(9000)))).rejects.toMatchObject({ index: 9000, input: 'main' });
  await expect(collect(streams.dedupe(wrap(endless(9000))))).rejects.toMatchObject({ index: 9000 });
  expect(closedCount).toBe(3);
});

test('streams that are read in turns do not disturb one another, or a call on an array', async () => {
  const versions = Array.from({ length: 99 }, (_, i) => `1.${i % 40}.0`);
  const [one, other] = [streams.dedupe(versions), streams.dedupe(versions.toReversed())];
  const taken = [];
  for await (const item of one) taken.push([item, (await other.next()).value, arrays.latest(versions)]);
  const expected = arrays.dedupe(versions.toReversed());
  expect(taken).toEqual(arrays.dedupe(versions).map((item, i) => [item, expected[i], '1.39.0']));
});

test('an empty source has no latest, and Versions bring their scheme', async () => {
  expect([await streams.latest([]), await streams.latestBy([], { group: String })]).toEqual([undefined, new Map()]);
  const versions = ['1:1.0', '2.0'].map((text) => arrays.parse(text, 'debian'));
  expect(await streams.latest(new Set([null, ...versions]), { invalid: 'skip' })).toBe(versions[0]);
});

test('like lets dedupe read every tag of the family', async () => {
  const tags = ['3.9.19', '3.9.19-slim', 'v3.9.19', '3.15.0rc1'];
  expect(await collect(streams.dedupe(tags, { like: '3.9.19' }))).toEqual(['3.9.19', '3.15.0rc1']);
});

test('a bad call is refused', async () => {
  await expect(streams.latest('1.0.0')).rejects.toThrow('source must be an iterable');
  await expect(streams.latestBy([])).rejects.toThrow('needs the option group');
  expect(() => streams.dedupe([], 'auto')).toThrow('name a scheme');
  expect(() => streams.dedupe([], { invalid: 'first' })).toThrow('invalid must be');
});

test.each(['', 'delete globalThis.WebAssembly;'])('it holds only the candidates %s', { tags: ['slow'] }, (setup) => {
  const source = `${setup} const { latestBy, dedupe } = await import('versort/stream');
    function* items() { for (let i = 0; i < 400000; i++) yield { name: 'p' + (i % 100), tag: '1.0.' + (i % 999), rest: new Array(100).fill(i) }; }
    const options = { key: ({ tag }) => tag, group: ({ name }) => name };
    let count = 0;
    for await (const _ of dedupe(items(), options)) count++;
    console.log((await latestBy(items(), { ...options, scheme: 'auto' })).get('p7').tag, count);`;
  const command = [process.execPath, '--max-old-space-size=100', '--input-type=module', '-e', source];
  expect(run(command, { cwd: fromRoot('') })).toEqual({ status: 0, stdout: '1.0.998 99900\n', stderr: '' });
});
