import { expect, test } from 'vitest';
import { sortKey, VersionColumn } from '../dist/index.js';
import { STAGES } from '../dist/schemes/stages.js';
import { SCHEMES } from '../fuzz/inputs.js';
import { codeSpans, tableRows } from './support/markdown.js';

// Format a is frozen, because users have stored these keys. Add vectors; never change one.
const GOLDEN = [
  ['semver', '0.0.0', 'a000r'],
  ['semver', '1.2.3', 'a123r'],
  ['semver', 'v1.2.3+build', 'a123r'],
  ['semver', '10.200.3000', 'aa10b200c3000r'],
  ['semver', '2097151.0.2097152', 'af20971510f2097152r'],
  ['semver', '18446744073709551615.0.0', 'as1844674407370955161500r'],
  ['semver', '1.0.0-0', 'a100100'],
  ['semver', '1.0.0-rc.1', 'a1002rc110'],
  ['semver', '1.0.0-Rc-1.a0.10', 'a10025rc3412a401a100'],
  ['semver', '1.0.0-99999999999999999999999999', 'a1001y999999999999999999999999990'],
  ['semver', '1.0.0-100000000000000000000000000', 'a1001za271000000000000000000000000000'],
  ['strict', '1.2.3-alpha+b', 'a1232alpha0'],
  ['lenient', '1', 'a100r'],
  ['lenient', '1.2.3.0.4.0', 'a123z0z4r'],
  ['lenient', 'go1.21', 'a1a210r'],
  ['lenient', '2024-01-05.1', 'ac202415z1r'],
  ['lenient', '1.0-0', 'a1001r'],
  ['lenient', '1.0--', 'a1001r'],
  ['lenient', '1.0-0.5', 'a1001x0x5r'],
  ['lenient', '1.0-007', 'a1001x7r'],
  ['lenient', '1.0-Whatever2', 'a1002whatever0x2r'],
  ['lenient', '2.0b1.dev2', 'a200ix1dx2r'],
  ['lenient', '1.0.Final', 'a100r'],
  ['lenient', '1.0-final-1', 'a100x1r'],
  ['lenient', '1.0.post1', 'a100tx1r'],
  ['lenient', '8u302-b08', 'a800txb302tx8r'],
  ['lenient', '1.1.1w', 'a111uwr'],
  ['lenient', '3.2a-rc1', 'a320uapx1r'],
  ['lenient', 'v3.4.1-8-g1b2c3d4-dirty', 'a341s8241b42c43d4402dirty0r'],
  ['lenient', '1.0-1-gabc', 'a1001x12gabc0r'],
  ['docker', '1.25', 'a1a250rz'],
  ['docker', '1.25.3-alpine3.18', 'a1a253rv2alpine131a180'],
  ['docker', '17.03.0-ce-rc1-dind', 'aa1730px1rv2ce2dind0'],
  ['docker', '21-ea-5-jdk', 'aa2100ex5rv2jdk0'],
  ['docker', '6.2.0-1', 'a620r110z'],
  ['docker', '3.5.9-0', 'a359r100z'],
  ['docker', '11.0.12_7-jdk', 'aa110a12r170v2jdk0'],
  ['docker', '3.4.0-r', 'a340rv2r0'],
  ['docker', '32bit', 'a000rv1a322bit0'],
  ['docker', '1.0--', 'a1001rz'],
  ['dotted', '1', 'a1001'],
  ['dotted', '1.2', 'a1202'],
  ['dotted', '1.2.0', 'a120r'],
  ['dotted', '1.2.0.0.0', 'a120x2'],
  ['dotted', '1.2.3.4', 'a123z4r'],
  ['dotted', '1.2.3.0.5.0', 'a123z0z5x1'],
  ['dotted', '0xab12.0x1c2d', 'ad43794c721302'],
];
const FROZEN_STAGES =
  'nightly:a canary:b snapshot:c dev:d devel:d ea:e alpha:g a:g beta:i b:i milestone:m m:m preview:o pre:o rc:p cr:p c:p release:r final:r ga:r stable:r post:t patch:t pl:t p:t rev:t r:t sp:t update:t u:t';

const page = tableRows('docs/sort-keys.md');
const documented = page
  .filter(([scheme]) => SCHEMES.includes(scheme))
  .map(([scheme, ...cells]) => [scheme, ...cells.flatMap(codeSpans)]);

test.each([...GOLDEN, ...documented])('%s: %s is %s', (scheme, version, key) => {
  expect([sortKey(version, { scheme }), ...VersionColumn.from([version], { scheme }).sortKeys()]).toEqual([key, key]);
});

test('the stage words are frozen, and the specification has each', () => {
  expect(Array.from(STAGES, (pair) => pair.join(':')).join(' ')).toBe(FROZEN_STAGES);
  const first = page.findIndex(([cell]) => cell.includes('nightly'));
  const specified = page
    .slice(first, first + 12)
    .flatMap(([words, mark]) => codeSpans(words).map((word) => [word, codeSpans(mark)[0] ?? 'r']));
  expect(new Map(specified)).toEqual(STAGES);
});
