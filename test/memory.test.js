// A test that watches resident memory has a process of its own.
// @module-tag slow

import { totalmem } from 'node:os';
import { expect, test } from 'vitest';
import { libraryPool } from '../dist/core/library.js';
import { runModule } from './support/processes.js';

const PRELUDE = `
  import { sort, sortIndices, VersionColumn } from 'versort';
  const megabytes = () => process.memoryUsage.rss() / 1e6;
  async function settle() {
    for (let i = 0; i < 4; i++) { await new Promise((resolve) => setTimeout(resolve, 100)); gc(); }
    return megabytes();
  }
  // Too long for either cache, so each row takes memory of its own.
  const long = (n) => '1.0.0-' + String(n).padStart(4, 'a') + 'x'.repeat(1000);
  const repeated = (rows) => {
    const pool = Array.from({ length: 999 }, (_, n) => long(n));
    return Array.from({ length: rows }, (_, row) => pool[row % 999]);
  };
`;
const measure = (source) => runModule(PRELUDE + source, ['--expose-gc']);
const roomyTest = test.skipIf(totalmem() < 7e9);

test.each([
  ['one huge call', 'sortIndices(rows);', 300],
  ['a dropped large column', 'let column = VersionColumn.from(rows); column.max(); column = undefined;', 300],
  ['100,000 small calls', "for (let i = 0; i < 100_000; i++) sort([i + '.0.0-a', '1.0.0'], { range: '*' });", 0],
])('memory comes back after %s', (_, work, leastPeak) => {
  const { peak, after } = measure(`
    const rows = repeated(400_000);
    const before = await settle();
    ${work}
    const peak = process.resourceUsage().maxRSS / 1000 - before;
    console.log(JSON.stringify({ peak, after: (await settle()) - before }));`);
  expect(peak).toBeGreaterThan(leastPeak);
  expect(after).toBeLessThan(60);
});

test('a large memory grows in few steps, and counts only what was allocated as used', () => {
  const core = libraryPool.takeCore();
  const sizes = new Set();
  for (let megabytes = 1; megabytes <= 1000; megabytes++) {
    core.wasm.retain(1n << 20n);
    if (megabytes > 40) sizes.add(core.bytes.length);
  }
  expect(sizes.size).toBeLessThanOrEqual(3);
  core.reset();
  expect(core.wasm.peakBytes() / 2 ** 20).toBeGreaterThan(1000);
  expect(core.wasm.peakBytes() / 2 ** 20).toBeLessThan(1005);
});

roomyTest('a call that uses more than 2 GiB is right', () => {
  const { peak, wrong, length } = measure(`
    const rows = repeated(2_200_000);
    const order = sortIndices(rows);
    const peak = process.resourceUsage().maxRSS * 1024;
    const rank = sort(rows.slice(0, 999)).reduce((ranks, text, i) => ranks.set(text, i), new Map());
    const key = (row) => rank.get(rows[row]) * 1e7 + row;
    const wrong = order.filter((row, i) => i > 0 && key(row) <= key(order[i - 1])).length;
    console.log(JSON.stringify({ peak, wrong, length: order.length }));`);
  expect(peak).toBeGreaterThan(2 ** 31);
  expect([wrong, length]).toEqual([0, 2_200_000]);
});

const refusal = (call) =>
  measure(`
    let error;
    try { ${call}; } catch (caught) { error = caught; }
    console.log(JSON.stringify([error?.name, error?.message, sort(['2.0.0', '1.0.0'])]));`);
const refused = (limit) => [
  'RangeError',
  expect.stringMatching(new RegExp(`${limit}.*Use the versort command`)),
  ['1.0.0', '2.0.0'],
];

test.each([
  'sort(new Array(64_000_001))',
  'VersionColumn.from(new Array(1e9))',
  'VersionColumn.fromBytes(Buffer.alloc(64_000_001, 10))',
])('%s is refused, and the next call works', (call) => expect(refusal(call)).toEqual(refused('at most 64000000 rows')));

roomyTest('a call past 4 GiB is refused, and the next call works', () => {
  expect(refusal('sort(repeated(4_400_000))')).toEqual(refused('4 GiB'));
});
