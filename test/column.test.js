import { Binary, Decimal, LargeUtf8, Utf8, vectorFromArray } from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VersionColumn } from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { forAll, nearVersions, versions } from './support/arbitraries.js';
import { describeSchemes } from './support/schemes.js';

const SKIP = { invalid: 'skip' };
const texts = (column) => Array.from({ length: column.length }, (_, row) => column.at(row));

describeSchemes((scheme) => {
  test('each answer follows from the plain comparator', () => {
    forAll(
      fc.array(nearVersions(scheme), { maxLength: 25 }),
      versions(scheme),
      fc.nat(30),
      fc.boolean(),
      (pool, pivot, k, build) => {
        const rows = [...pool, ...pool.slice(0, 5)];
        const options = { scheme, build, invalid: 'skip' };
        const column = VersionColumn.from(rows, options);
        const ascending = pure.sortIndices(rows, options);
        const descending = pure.sortIndices(rows, { ...options, descending: true });
        const distinct = pure.dedupe(rows, options);
        const ifValid = (answer, otherwise) =>
          rows.map((text, row) => (ascending.includes(row) ? answer(text) : otherwise));

        expect([column.sortIndices(), column.min(), column.max(), column.top(k)]).toEqual([
          ascending,
          ascending[0],
          descending[0],
          descending.slice(0, k),
        ]);
        expect([...column.invalidRows]).toEqual([...rows.keys()].filter((row) => !ascending.includes(row)));
        expect(Array.from(column.dedupe(), (row) => rows[row])).toEqual(distinct);
        expect(rows[column.latest()]).toBe(pure.latest(rows, options));
        expect([...column.ranks()]).toEqual(
          ifValid((text) => distinct.filter((other) => pure.lt(other, text, options)).length, -1),
        );
        expect([...column.ranks({ descending: true })]).toEqual(
          ifValid((text) => distinct.filter((other) => pure.gt(other, text, options)).length, -1),
        );
        const orders = ifValid((text) => pure.compare(text, pivot, options), Number.NaN);
        expect([...column.compare(pivot)]).toEqual(orders);
        expect([
          ...column.compare(
            VersionColumn.from(
              rows.map(() => pivot),
              options,
            ),
          ),
        ]).toEqual(orders);
      },
    );
  });
});

test('Arrow vectors, chunked, sliced and with nulls, equal arrays', () => {
  const cells = fc.array(
    fc.option(
      nearVersions('semver').map((text) => text.toWellFormed()),
      { freq: 4 },
    ),
    { maxLength: 30 },
  );
  forAll(
    fc.array(cells, { minLength: 1, maxLength: 3 }),
    fc.nat(20),
    fc.constantFrom(Utf8, LargeUtf8),
    (chunks, from, Type) => {
      const [first, ...others] = chunks.map((chunk) => vectorFromArray(chunk, new Type()));
      const rows = chunks.flat().slice(from);
      const vector = first.concat(...others).slice(Math.min(from, chunks.flat().length));
      const [actual, expected] = [vector, rows].map((source) => VersionColumn.from(source, SKIP));
      expect([actual.sortKeys(), texts(actual)]).toEqual([expected.sortKeys(), rows]);

      const keys = rows.map((_, row) => [null, '', 'é', `k${row % 7}`][row % 4]);
      expect(actual.latestBy(vectorFromArray(keys, new Type()))).toEqual(expected.latestBy(keys));
    },
  );
});

test('a long Arrow vector is read without making strings', () => {
  const rows = Array.from({ length: 9000 }, (_, row) => (row % 11 === 0 ? null : `1.${(row * 7919) % 5000}.0`));
  const vector = vectorFromArray(rows, new Utf8()).slice(3);
  vector.get = vector[Symbol.iterator] = () => expect.unreachable();
  const column = VersionColumn.from(vector, SKIP);
  expect(column.sortIndices()).toEqual(pure.sortIndices(rows.slice(3), SKIP));
  expect(column.latestBy(vector)).toEqual(column.latestBy(rows.slice(3)));
});

test.each([
  [
    'binary',
    () =>
      vectorFromArray(
        [[1, 2], [12], [1, 2]].map((bytes) => Uint8Array.from(bytes)),
        new Binary(),
      ),
  ],
  [
    'decimal',
    () =>
      vectorFromArray(
        [7, 8, 7].map((value) => Uint32Array.of(value, 0, 0, 0)),
        new Decimal(0, 9),
      ),
  ],
  [
    'struct',
    () =>
      vectorFromArray([
        { a: 'x', b: 'y,z' },
        { a: 'x,y', b: 'z' },
        { a: 'x', b: 'y,z' },
      ]),
  ],
])('%s keys group by value', (_, make) => {
  expect([...VersionColumn.from(['1.0.0', '1.0.0', '2.0.0']).latestBy(make())]).toEqual([2, 1]);
});

test('a byte-order mark in an Arrow cell makes it invalid, and is named', () => {
  expect(() => VersionColumn.from(vectorFromArray(['1.0.0', '\ufeff2.0.0'], new Utf8()))).toThrow(
    '"\\ufeff2.0.0" in row 1',
  );
});

test("another library's Utf8 column, whose chunks are laid out otherwise, is read through its iterator", () => {
  const cells = ['2.0.0', '1.0.0', '3.0.0'];
  const column = {
    length: 3,
    type: { typeId: 5 },
    data: [{ offsets: Int32Array.of(0, 5, 10, 15) }],
    [Symbol.iterator]: () => cells.values(),
  };
  expect([...VersionColumn.from(column).sortIndices(), ...VersionColumn.from(cells).latestBy(column)]).toEqual([
    1, 0, 2, 0, 1, 2,
  ]);
});

test('a dictionary vector works too, and a null throws with its row', () => {
  expect(VersionColumn.from(vectorFromArray(['2.0.0', '1.0.0'])).min()).toBe(1);
  expect(() => VersionColumn.from(vectorFromArray(['1.0.0', null], new Utf8()))).toThrow(
    'in row 1: expected a string, found null',
  );
});

test.each([
  ['finds no row in no bytes', '', [], []],
  ['takes a blank line for a row', '\n', [''], [0]],
  ['drops a byte-order mark and carriage returns', '\ufeff1.0.0\r\n\r\n2.0.0\r', ['1.0.0', '', '2.0.0'], [1]],
  [
    'keeps a huge line, and one that is not ASCII',
    `1.0.0\n${'x'.repeat(200_000)}\né\n2.0.0\n`,
    ['1.0.0', 'x'.repeat(200_000), 'é', '2.0.0'],
    [1, 2],
  ],
])('fromBytes %s', (_, text, rows, invalid) => {
  const column = VersionColumn.fromBytes(Buffer.from(text), { scheme: 'strict', invalid: 'skip' });
  expect([texts(column), [...column.invalidRows]]).toEqual([rows, invalid]);
});

test('a column keeps its own strings, and its options unless a question has others', () => {
  const rows = ['1.0.0', '2.0.0', 'x'];
  const column = VersionColumn.from(rows, { descending: true, invalid: 'first' });
  rows.fill('');
  expect([column.at(0), column.at(-1), column.at(3)]).toEqual(['1.0.0', 'x', undefined]);
  expect([[...column.sortIndices()], [...column.sortIndices({ descending: false, invalid: undefined })]]).toEqual([
    [2, 1, 0],
    [2, 0, 1],
  ]);
});

test.each([
  ['k must be a whole number', (column) => column.top(-1)],
  ['Invalid range', (column) => column.filter()],
  ['Invalid version', (column) => column.compare('1.0')],
  ['of 1 and 0 rows', (column) => column.compare(VersionColumn.from([]))],
  ['a dotted column', (column) => column.compare(VersionColumn.from(['1'], { scheme: 'dotted' }))],
  ['was read as semver', (column) => column.max({ scheme: 'lenient' })],
  ['one key for each row', (column) => column.latestBy([])],
  ['must be a Uint8Array', () => VersionColumn.fromBytes('1.0.0')],
])('a bad question throws %j', (message, ask) => expect(() => ask(VersionColumn.from(['1.0.0']))).toThrow(message));

test('a large column gives the same answers before and after other calls take its core, and during them', {
  tags: ['slow'],
}, () => {
  const rows = Array.from({ length: 300_000 }, (_, row) => `1.${(row * 7919) % 300_000}.0`);
  const [first, second] = [rows, rows.toReversed()].map((list) => VersionColumn.from(list));
  const highest = rows.indexOf('1.299999.0');
  const nested = () => second.at(second.max()) + VersionColumn.from(['2.0.0']).at(0);
  const keys = Object.defineProperty(Array(rows.length).fill(nested.name), 5, { get: nested });
  expect([
    second.max(),
    second.latestBy(vectorFromArray(rows, new Utf8())).length,
    second.latestBy(keys).length,
  ]).toEqual([299_999 - highest, 300_000, 2]);
  expect([first.max(), second.max(), first.compare(second)[0]]).toEqual([highest, 299_999 - highest, -1]);
});

test('10,000 small columns live at once', () => {
  const columns = Array.from({ length: 10_000 }, (_, i) => VersionColumn.from([`${i}.0.0`, '5000.0.0-a']));
  expect(columns.map((column) => column.max())).toEqual(columns.map((_, i) => (i < 5000 ? 1 : 0)));
});
