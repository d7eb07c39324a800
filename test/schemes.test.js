import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { SCHEMES } from '../fuzz/inputs.js';
import { codeSpans, tableRows } from './support/markdown.js';
import { readDump, sharedPath, sharedTest } from './support/shared.js';

/** Cases in the form of orders.json, through the comparator and both engines. */
function checkCases(scheme, { ascending = [], equal = [], invalid = [], release = [], prerelease = [] }) {
  const options = { scheme };
  for (const list of ascending) {
    for (const [i, low] of list.entries()) {
      for (const high of list.slice(i + 1))
        expect([low, high, pure.compare(low, high, options)]).toEqual([low, high, -1]);
    }
  }
  for (const list of equal)
    for (const text of list) expect([text, pure.compare(list[0], text, options)]).toEqual([text, 0]);
  expect(invalid.filter((text) => pure.isValid(text, options))).toEqual([]);
  expect([...release, ...prerelease].filter((text) => pure.parse(text, options).isPrerelease)).toEqual(prerelease);

  for (const engine of [wasm, pure]) {
    for (const list of ascending) expect(engine.sort(list.toReversed(), options)).toEqual(list);
    for (const list of equal) expect(engine.dedupe(list, options)).toEqual([list[0]]);
    expect(engine.sort(invalid, { scheme, invalid: 'skip' })).toEqual([]);
    expect(engine.dedupe([...release, ...prerelease], { scheme, prerelease: 'exclude', by: 'text' })).toEqual(release);
  }
}

const MAX = String(2n ** 64n - 1n);
const CASES = {
  strict: {
    release: ['0.0.0', '1.2.3+-'],
    prerelease: ['1.0.0-0A.is.legal', '1.2.3----R-S.12.9.1--.12+meta'],
    invalid: ['v1.2.3', '1.2.3 ', '1.2.3-0123', '1.1.2+.123', '9.8.7+meta+meta'],
  },
  semver: {
    ascending: [
      ['0.0.9999', '0.0.10000', '0.0.2097150', '0.0.2097151-a', '0.0.2097151', '0.0.2097152', `0.0.${MAX}`, '0.1.0'],
      ['1.2097150.9', '1.2097151.0', '1.2097151.1', '1.2097152.0', '2097151.0.0', `${MAX}.0.1`, `${MAX}.${MAX}.0`],
      [25, 26, 27, 100, 1000].map((digits) => `1.0.0-${'9'.repeat(digits)}`),
    ],
    release: [`1.2.3+${'a'.repeat(1018)}`],
    invalid: [
      `1.2.3+${'a'.repeat(1019)}`,
      `${MAX}0.0.0`,
      '0.0.18446744073709551616',
      'vv1.2.3',
      'v 1.2.3',
      '\u00a01.2.3',
    ],
  },
  lenient: {
    equal: [
      ['1.0-015', '1.0-15'],
      ['7zip-23.01', '23.1'],
      ['OpenSSL_1_1_1w', '1.1.1W'],
      ['REL9_6_1', 'x86_64-9.6.1'],
      ['api/v2', '2'],
    ],
    release: ['2024a', '2024-01-05', '8u292-b10', 'refs/tags/7'],
    prerelease: ['1.0.post1.dev2', '1.0.0--', '1.0-rc1-8-gabc1234'],
    invalid: [
      '1a2b3c4',
      '1a2b3c4-dirty',
      '1..2',
      '1.',
      '1.0.0-',
      '^1.2.3',
      '1.2 3',
      'café-1.2',
      'refs/pull/12',
      'release-2024-01-05.1',
    ],
  },
  docker: {
    equal: [['v1.2-Alpine', '1.2.0-alpine']],
    release: ['3.4.0-r', '17.0-20240522', '3.5.9-0', '8u302-b08-jdk', '1.4.5-1-a2bacae', '1.2.3-debian-11-r5'],
    prerelease: ['11.5-ubi9-rc', '2.13.0-211.14.beta-sdk', '8.2-m01', '3.17.0_rc1', '1.0--'],
    invalid: ['nginx:1.25', '1a2b3c4-alpine', 'v', 'jammy-20240101'],
  },
  dotted: {
    ascending: [
      ['0', '0.0', '0.0.0', '0.0.0.0', '0.0.0.0.0', '0.0.0.0.1', '0.0.0.1', '0.0.0.1.0', '0xffffffffffffffff'],
    ],
    invalid: ['v1', ' 1', '0x', '0x10000000000000000', '1+b'],
  },
};

describe.each(SCHEMES)('%s', (scheme) => {
  test('orders its edge cases', () => checkCases(scheme, CASES[scheme]));
  sharedTest('orders the shared cases', () =>
    checkCases(scheme, JSON.parse(readFileSync(sharedPath('orders.json')))[scheme]),
  );
});

describe('docs/schemes.md', () => {
  const rows = tableRows('docs/schemes.md');
  test.each(rows.filter(([scheme]) => SCHEMES.includes(scheme)))('%s: %s', (scheme, order) => {
    const texts = codeSpans(order);
    const pairs = (sign) =>
      order.match(/ [<=] /g).flatMap((found, i) => (found.includes(sign) ? [texts.slice(i, i + 2)] : []));
    checkCases(scheme, { ascending: pairs('<'), equal: pairs('=') });
  });

  test('what it says is refused, is', () => {
    const first = rows.findIndex(([cell]) => cell === 'refused');
    const invalid = rows.slice(first + 2, first + 7).flatMap(([cell]) => codeSpans(cell));
    expect(invalid).toContain('pr-1234');
    checkCases('lenient', { invalid });
  });
});

test.each([
  ['semver', '', 'unexpected-end', 0, 'expected the major number, found the end'],
  ['semver', '1.2', 'unexpected-end', 3, 'expected "." after the minor number'],
  ['semver', ' v1.02.3', 'leading-zero', 4, 'the minor number has a leading zero'],
  ['semver', '1.2.3-a..b', 'unexpected-character', 8, 'expected a prerelease identifier, found "."'],
  ['semver', '1.2.3\u001b[2J', 'unexpected-character', 5, 'found "\\u001b"'],
  ['semver', `1.${MAX}1.0`, 'overflow', 2, 'the minor number is above'],
  ['semver', '1'.repeat(1025), 'too-long', 1024, '1024 bytes'],
  ['semver', 1.2, 'not-a-string', 0, 'expected a string, found 1.2'],
  ['lenient', 'a/9f3a7c1', 'commit-hash', 2, 'a commit hash'],
  ['lenient', 'pr-1234', 'no-version', 0, 'two segments'],
])('%s explains why %j is invalid', (scheme, input, code, position, reason) => {
  expect(() => pure.parse(input, { scheme })).toThrow(
    expect.objectContaining({ name: 'VersionError', code, position, input, message: expect.stringContaining(reason) }),
  );
});

sharedTest('lenient agrees with PEP 440 on all but 17 neighbouring PyPI releases', () => {
  const rows = readDump('pypi-order');
  const pairs = rows
    .slice(1)
    .map((row, i) => [rows[i], row])
    .filter(([a, b]) => a[0] === b[0]);
  const differing = pairs.filter(
    ([a, b]) => pure.compare(a[1], b[1], { scheme: 'lenient' }) !== Math.sign(a[2] - b[2]),
  );
  expect([pairs.length, differing.length]).toEqual([34_517, 17]);
});

sharedTest('docker reads every real tag that starts with a digit, alike in both engines', () => {
  const tags = readDump('docker')
    .map(([, tag]) => tag)
    .filter((tag) => /^\d/.test(tag));
  expect(tags.length).toBeGreaterThan(160_000);
  expect(wasm.sort(tags, { scheme: 'docker' }).join()).toBe(pure.sort(tags, { scheme: 'docker' }).join());
});
