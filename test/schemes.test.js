import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { DESCRIPTORS, tryParts } from '../dist/schemes/index.js';
import { SCHEMES } from '../fuzz/inputs.js';
import { codeSpans, tableRows } from './support/markdown.js';
import { checkCases, checkChain } from './support/orders.js';
import { readCases } from './support/processes.js';
import { readDump, sharedTest } from './support/shared.js';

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
  tag: {
    release: [
      '1.0-x86_64',
      '1.0-amd64',
      '3.12-slim-future',
      '1.0-k3s1',
      '1.0.Final-1',
      '1.0-0',
      '5.15.0-91-generic',
      'pre-commit-1.0',
      'canary@1.0',
      '1.0-bin.zip',
      '1.0-20240105',
    ],
    prerelease: [
      '1.2.x',
      '1.0-next.3',
      'beta-1.0',
      'rc/v1.0',
      'nightly-version-1.0',
      '1.0-1751929',
      'nightly-2024-01-05',
      'v0.0.0-20200101120000-abcdef123456',
      '1.0-alpine-rc1',
    ],
    invalid: [
      '2024-01-05T05:2\u00a0:7',
      '2024-01-05T05:2~:7',
      '9f3a7c1',
      'pr-1234',
      'fix/77',
      'x86_64',
      '32bit',
      '1:2.3',
      '1!2.0',
      '1.0~rc1',
      '1..2',
      '1.0-',
      `${MAX}0.1`,
      'a.7z',
    ],
  },
  vcs: {
    ascending: [
      ['r9', 'r98', 'r104-rc1', 'r104', 'v104', 'r104a', 'r105'],
      ['REL-1-12-0', 'REL-2-9-1', '2.10', 'REL-2-10-4', 'TOOL4_26', 'TOOL5_09', 'TOOL5_10', 'TOOL5_10_1'],
    ],
    equal: [['tool-2-4-1-rel', 'TOOL2_4-1', 'TOOL-2-4-1']],
    release: ['tool-2-4-1-rel', 'debian/13', 'b312', 'node-0-10', 'tool-2-4-stable'],
    prerelease: ['beta3', 'tool-1-0-pre2', 'build-12-3f9a7c1'],
    invalid: ['main', 'jre8', 'alpine-3', 'pr-1234', 'fix/77', 'main-9f3a7c1', 'ros1-bridge', '1:2.3', `r${MAX}0`],
  },
  npm: { release: ['v1.2.3'], prerelease: ['1.0.0-r1'], invalid: ['1.2'] },
  cargo: { release: ['1.2.3+a'], prerelease: ['1.0.0-patch1'], invalid: ['1.2'] },
  go: { equal: [['v2.0.0', 'v2.0.0+incompatible']], prerelease: ['v0.0.0-20200101000000-abcdef123456'] },
  nuget: {
    release: ['1', '1.0.0.1', '1.0+a-b'],
    prerelease: ['2.0.0-final', '2.0-r1', '1.0.0.1--'],
    invalid: ['', 'v1.0', '1.0.0.0.1', '1.0-', '1.0-a..b', '1.0-01', '1.0a', '1.0-a_b', '1.0+'],
  },
  composer: {
    ascending: [['2010-01-02', '2010.01.03-beta', '2010.01.03', '20100102', '20100102-203040', '20100102-203040-p1']],
    release: ['1.0-p1', '1.0-stable', 'v1.0+x/y', '20230131.0.0', '20230131.123.4', '2023.01.31.1.100'],
    prerelease: ['1.x-dev', '1.0-p1-dev', '1.0b'],
    invalid: [
      '',
      'dev-main',
      '1.0.0-1',
      '1.0-foo',
      '1.2.3.4.5',
      '1.x',
      '1.0+',
      '2024.1.0-1',
      '1.0@beta',
      '20230131.0.0.0',
    ],
  },
  pep440: {
    release: ['1.0.post1', '1.0+dev'],
    prerelease: ['1.0.post1.dev1', '1.0pre'],
    invalid: ['', '1.0-x', '1.0+', '1.0.dev1a1', '1:1', '1.0.*'],
  },
  debian: {
    release: ['1.0-1~bpo12+1'],
    prerelease: ['1.0~rc1-1'],
    invalid: ['', 'a1', '1.0-', '1.0:1', '1:1-1:1', '1_0', '1 0'],
  },
  rpm: { release: ['1.0^1', '1.0-0.rc1'], prerelease: ['1.0~rc1'], invalid: ['', '1:', '1-', '-1', '1-2/3', 'a:1'] },
  apk: {
    release: ['1_git20240105', '1_p1'],
    prerelease: ['1_p1_rc'],
    invalid: ['', '1.', '1.0b1-r7', '1A', '1_RC', '1_x', '1~', '1~A', '1-1', '1-r', '1-r1_p'],
  },
  maven: {
    release: ['1-jre', '1-a', '1-sp1', '1.v7b28cc', '89.v3b17de90cf2e', '1.0-a1b2c3d', '1.0-3-g12a4567', '1-1234b56'],
    prerelease: [
      ...['1-jre-SNAPSHOT', '1.0.0.M1', '1-CR1', '1.0-20240105.120000-3', '2.3.0-b170127.1453', '1.0b20200101'],
      ...['v1b3-rev20', '1-rc12.v7b28cc', '1.v7b28cc-b1', '1.0-20200101a1', '1.0.v20200101a1'],
    ],
    invalid: ['', '1\u00e9', '1\t2'],
  },
  rubygems: {
    release: ['1.0.0.0'],
    prerelease: ['1-1', '1.0a'],
    invalid: ['', 'v1', '1a', '1..2', '1.', '1-', '1.-a', '1+a'],
  },
  cran: {
    release: ['7.3-50', '1.0.0.9000'],
    invalid: ['', 'v1.0', '1.', '1--2', '1.0-rc1', '1.0+1'],
  },
  pacman: {
    ascending: [
      ['1.0a', '1.0b', '1.0beta', '1.0p', '1.0pre', '1.0rc', '1.0', '1.0.a', '1.0.', '1.0.1', '1.0..a', '1:0'],
      ['1.0', '1.0-1', '1.0-1.1', '1.0-2'],
    ],
    release: ['2024a-1', '9.5p1-1', '1.0.r5.g1a2b3c4-1', '1.0.rc1-1', 'r12.beta-1'],
    prerelease: ['1.0rc1-1', '1:2.0beta-1', '3.0a4-1'],
    invalid: ['', '1:', '1-', '-1', '1/2', '1 2'],
  },
  pub: {
    release: ['1.0.0+1', '1.0.0+a-b'],
    prerelease: ['1.0.0-0', '1.0.0-nullsafety.1+2'],
    invalid: ['', '1.0', 'v1.0.0', '1.0.0.0', '1.0.0+', '1.0.0-a..b'],
  },
  hex: { equal: [['1.0.0', '1.0.0+1']], prerelease: ['1.0.0-otp26'], invalid: ['1.2'] },
  hackage: { ascending: [['0.9.9', '1', '1.0', '1.0.0', '1.0.0.0', '1.0.0.1', '1.10']], invalid: ['1.0-a', '1.'] },
  dotted: {
    ascending: [
      ['0', '0.0', '0.0.0', '0.0.0.0', '0.0.0.0.0', '0.0.0.0.1', '0.0.0.1', '0.0.0.1.0', '0xffffffffffffffff'],
    ],
    invalid: ['v1', ' 1', '0x', '0x10000000000000000', '1+b'],
  },
};

test.each(SCHEMES)('%s orders its edge cases', (scheme) => checkCases(scheme, CASES[scheme]));

test('each scheme orders the cases of orders.json', () => {
  const { about, ...cases } = readCases('orders');
  for (const [scheme, given] of Object.entries(cases)) checkCases(scheme, given);
});

sharedTest('tag reads all that semver and lenient do', () => {
  const texts = ['docker', 'npm', 'native/maven-order', 'native/debian-order'].flatMap((name) =>
    readDump(name).map(([, text]) => text),
  );
  const [narrow, wide] = ['lenient', 'tag'].map((scheme) =>
    wasm.VersionColumn.from(texts, { scheme, invalid: 'skip' }),
  );
  const refused = new Set(narrow.invalidRows);
  expect([...wide.invalidRows].filter((row) => !refused.has(row)).map((row) => texts[row])).toEqual([]);
});

test('every scheme has a generator, or these tests would pass it over', () => {
  expect(SCHEMES.toSorted()).toEqual(Object.keys(DESCRIPTORS).sort());
});

// With ReaderFlag.ReadsPlainTriples, the core reads such a text without asking the scheme.
test.each(SCHEMES)('under %s, both engines read a plain triple alike', (scheme) => {
  const [key] = wasm.VersionColumn.from(['1.2.3'], { scheme, invalid: 'skip' }).sortKeys();
  expect(key).toBe(tryParts('1.2.3', scheme).key ?? null);
});

describe('the manual', () => {
  const rows = ['docs/schemes.md', 'docs/native-schemes.md'].flatMap(tableRows);
  test.each(rows.filter(([scheme]) => SCHEMES.includes(scheme)))('is right that under %s, %s', (scheme, order) =>
    checkChain(scheme, order.replaceAll('`', '')),
  );

  test('is right about what lenient refuses', () => {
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

sharedTest('docker reads every real tag that starts with a digit, alike in both engines', () => {
  const tags = readDump('docker')
    .map(([, tag]) => tag)
    .filter((tag) => /^\d/.test(tag));
  expect(tags.length).toBeGreaterThan(160_000);
  expect(wasm.sort(tags, { scheme: 'docker' }).join()).toBe(pure.sort(tags, { scheme: 'docker' }).join());
});
