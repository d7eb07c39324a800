// The conventions of other tools: GNU sort's flags, and files whose columns are named their own way.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { autoPool } from '../fuzz/command.js';
import { randoms } from './support/arbitraries.js';
import { folderWith, lines, versort } from './support/processes.js';

const words = (text) => lines(...text.split(' '));
const answer = (...rows) => ({ status: 0, stdout: lines(...rows), stderr: '' });

describe("GNU sort's flags", () => {
  test.each(['-V -k2,2', '-s -k 2,2V', '-Vs -t, -k2', '--version-sort --stable -k2,2Vb'])(
    '%s sorts by the second column',
    (flags) => {
      expect(versort(`${flags} --no-header`, words('a,1.10 b,1.9'))).toEqual(answer('b,1.9', 'a,1.10'));
    },
  );

  test('the r of a key reverses, and a key of several columns is refused', () => {
    expect(versort('-k2,2Vr --no-header', words('b,1.9 a,1.10'))).toEqual(answer('a,1.10', 'b,1.9'));
    expect(versort('-k1,2', words('b,1.9 a,1.10')).status).toBe(2);
  });

  test('-z ends rows with a zero, and a line break is then a character', () => {
    const rows = (...versions) => versions.map((version) => `${version}\0`).join('');
    expect(versort('-z', rows('1.10', 'a\nb', '1.9')).stdout).toBe(rows('a\nb', '1.9', '1.10'));
    expect(versort('latest -z', rows('1.10', '1.9')).stdout).toBe(rows('1.10'));
  });

  test.each([
    ['-c', '1.9 1.10 1.10', 0, /^$/],
    ['-c', '1.9 1.10 1.2 1.1', 1, /:3: "1.2" is out of order/],
    ['-c -r', '1.10 1.9', 0, /^$/],
    ['-c -u', '1.9 1.10 1.10', 1, /:3: "1.10"/],
    ['-c', '1.0.0-rc10 1.0.0-rc2', 0, /^$/],
    ['-c', '1.0.0-rc10 1.0.0-rc2 1.1', 1, /:2: "1.0.0-rc2"/],
    ['-c --by name', 'name,version a,2.0 b,1.0', 0, /^$/],
    ['-c --by name', 'name,version b,1.0 a,2.0', 1, /:3: /],
  ])('%s on %s exits with %i', (flags, input, status, says) => {
    expect(versort(flags, words(input))).toEqual({ status, stdout: '', stderr: expect.stringMatching(says) });
  });

  test('-c passes exactly the inputs that sort leaves as they are', { tags: ['slow'] }, () => {
    const property = fc.property(randoms, fc.constantFrom('', '-r', '-u'), (random, flags) => {
      const input = lines(...autoPool(random, 3));
      const sorted = versort(flags, input).stdout;
      expect(versort(`-c ${flags}`, input).status).toBe(Number(sorted !== input));
    });
    fc.assert(property, { numRuns: 12 });
  });
});

describe('under auto, different names are different rows', () => {
  const rows = ['tool-1.0', 'lib-1.0', 'tool-v1.0', '1.0', 'v1.0', 'lib-1.0'];
  const kept = ['tool-1.0', 'lib-1.0', '1.0'];

  test.each(['-u', '-u -S 1K', 'latest -u -n 9'])('%s keeps one row of each name and version', (command) => {
    const printed = versort(command, lines(...rows))
      .stdout.trim()
      .split('\n');
    expect(printed.map((row) => row.replace('v', '')).sort()).toEqual([...kept].sort());
  });

  test('dedupe keeps one row of each name and version', () => {
    for (const { dedupe } of [wasm, pure])
      expect([dedupe(rows, 'auto'), dedupe(rows, 'tag')]).toEqual([kept, ['tool-1.0']]);
  });
});

describe('joins', () => {
  const inFolder = (command, input, from = 'name,version a,1.0.0 a,1.1.0') =>
    versort(`${command} - --from from`, input, { cwd: folderWith({ from: words(from) }) });

  test.each(['{"name":"a","range":null}', '{"name":"a"}'])('%s has a bad range', (row) => {
    const input = lines('{"name":"a","range":"1.0.0"}', row);
    expect(inFolder('match', input).stdout).toBe(lines('{"name":"a","range":"1.0.0","matched":"1.0.0"}'));
    expect(inFolder('resolve --invalid error', input).status).toBe(2);
  });

  test.each([
    ['resolve --range-column wants', 'name,wants a,^1', undefined, 'name,wants,resolved a,^1,1.1.0'],
    ['resolve --by crate', 'crate,range a,^1', undefined, 'crate,range,resolved a,^1,1.1.0'],
    ['resolve --by crate -k v', 'name,range a,^1', 'crate,v a,1.1.0', 'name,range,resolved a,^1,1.1.0'],
    ['outdated -k has', 'name,has a,1.0.0', undefined, 'name,has,latest,behind,change a,1.0.0,1.1.0,1,minor'],
  ])('%s finds its column in each file', (command, input, from, output) => {
    expect(inFolder(command, words(input), from)).toEqual(answer(...output.split(' ')));
  });

  test('a column that neither file has is refused', () => {
    expect(inFolder('outdated -k has', words('name,version a,1.0.0'))).toMatchObject({ status: 2, stdout: '' });
  });

  test('an appended column gets a free name', () => {
    const { stdout, stderr } = inFolder('resolve', words('name,range,resolved a,^1,old'));
    expect(stdout).toBe(words('name,range,resolved,resolved_2 a,^1,old,1.1.0'));
    expect(stderr).toContain('resolved_2');
  });

  test("a gem's platforms are one release", () => {
    const from = 'name,version a,1.15.0 a,1.16.0 a,1.16.0-java a,1.16.0-x86_64-linux a,1.16.0-arm64-darwin';
    expect(inFolder('outdated', words('name,version a,1.15.0-java a,1.16.0-java'), from).stdout).toBe(
      words('name,version,latest,behind,change a,1.15.0-java,1.16.0,1,minor'),
    );
  });
});

test('under auto, a range that only tag can read may be asked of SemVer', () => {
  const [versions, range] = [['1.2.3', '1.2.4'], '>=1.2.3.4'];
  for (const { sort, latest } of [wasm, pure]) {
    expect([sort(versions, { scheme: 'auto', range }), latest(versions, { scheme: 'auto', range })]).toEqual([
      ['1.2.4'],
      '1.2.4',
    ]);
  }
  expect([...wasm.VersionColumn.from(versions, 'auto').filter(range)]).toEqual([1]);
  expect([...wasm.VersionCatalog.from(['a', 'a'], versions, 'auto').match(['a'], [range]).rows]).toEqual([1]);
});

test.each(['-t, -k1,1r -k2,2V', '-z --format ndjson', 'latest -k2,2r'])(
  '%s is refused, and not half obeyed',
  (flags) => {
    expect(versort(flags, words('a,1.10 b,1.9'))).toMatchObject({ status: 2, stdout: '' });
  },
);

test.each(['first', 'last'])('-u keeps every row of a group that has no version, and puts them %s', (place) => {
  const rows = words('name,version a,main a,latest');
  expect(versort(`-u --by name --invalid ${place}`, rows).stdout).toBe(rows);
});
