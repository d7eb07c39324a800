import { expect, test } from 'vitest';
import { sortKey, VersionColumn } from '../dist/index.js';
import { SCHEMES } from '../fuzz/inputs.js';
import { codeSpans, readPage, tableRows } from './support/markdown.js';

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
  ['tag', '1', 'a100rrz01'],
  ['tag', '1.2.3', 'a123rrz03'],
  ['tag', 'v1.2.3.0.4', 'a123z0z4rrz05'],
  ['tag', '1.0--', 'a1001rrz02'],
  ['tag', '1.0-0', 'a100r100z02'],
  ['tag', '1.8.0_292', 'a180txb292rrz03'],
  ['tag', '9.3.2.v20190415', 'a932r1g201904150z03'],
  ['tag', '1.0.2za', 'a102uza0rrz03'],
  ['tag', '8u302-b08', 'a800txb302tx8rrz01'],
  ['tag', '17.03.0-ce-rc1', 'aa1730px1rrv2ce003'],
  ['tag', '3.2.0-debian-11-r27', 'a320rrv2debian1a112r1a27003'],
  ['tag', '1.0-devel', 'a100rrv2devel002'],
  ['tag', '1.0-develop-prerelease-tp-candidate-hotfix', 'a100dooptrrz02'],
  ['tag', 'v2.1-9-gabc1234-dirty', 'a210s9abc414243440rrv2dirty002'],
  ['tag', '1.2-1-a2bacae', 'a120r110v2a42bacae002'],
  ['tag', 'v1.30.4+k3s10', 'a1a304rrz2k132s1a1003'],
  ['tag', 'pkg-2.0.Final.tar.bz2', 'a200rrz02'],
  ['tag', '1.2.7z', 'a120rrz02'],
  ['tag', '2022-11-08T05:27:07Z', 'ac2022a118z5za27z7rrz06'],
  ['tag', 'trixie-20250811-slim', 'ag2025081100rrv2slim001'],
  ['tag', '1_2_3', 'a123rrz03'],
  ['tag', '21_35', 'aa2100txa35rrz01'],
  ['tag', 'refs/tags/21_35', 'aa2100txa35rrz01'],
  ['tag', 'v21_35', 'aa21a350rrz02'],
  ['tag', '1.8.0_292-b10', 'a180txb292txa10rrz03'],
  ['vcs', 'v1.2.3', 'a123rrz03'],
  ['vcs', 'r104', 'ab10400rrz00'],
  ['vcs', 'TOOL5_10', 'a5a100rrz00'],
  ['vcs', 'REL-2-10-4-rel', 'a2a104rrz00'],
  ['vcs', 'tool-1-0-pre2', 'a100ox2rrz00'],
  ['pep440', '1', 'a100r0'],
  ['pep440', '1.2.3.4', 'a123z4r0'],
  ['pep440', '1.0.dev', 'a100d0r0'],
  ['pep440', '1.0a1.post2.dev3', 'a100g1t2d3r0'],
  ['pep440', '1.0b2', 'a100i2r0'],
  ['pep440', '1.0-7', 'a100t7r0'],
  ['pep440', '1.0+A1.02', 'a100r1a41220'],
  ['pep440', '10!1', 'azza10100r0'],
  ['pep440', '18446744073709551616', 'as1844674407370955161600r0'],
  ['debian', '0', 'a0101101'],
  ['debian', '2:1.0-1', 'a2116101111'],
  ['debian', '1.0~rc1+dfsg-1A', 'a01161003r3c1143d3f3s3g101112a101'],
  ['debian', '1:1:2-3-4', 'a1117125131141'],
  ['rpm', '1', 'a04110'],
  ['rpm', '1.0-1.el8_4', 'a0414011413el048441'],
  ['rpm', '1~A^2', 'a041035a024210'],
  ['rpm', 'B.02', 'a035b04210'],
  ['apk', '1', 'a1a'],
  ['apk', '1.0.010a', 'a1n00n041400laa'],
  ['apk', '1_alpha_beta2_pre_rc', 'a112d234a'],
  ['apk', '1_cvs_svn_git_hg_p1', 'a1efghid1a'],
  ['apk', '1~9f-r0', 'a1c49f0b0a'],
  ['maven', '0', 'a3'],
  ['maven', '1.0.1', 'a6160613'],
  ['maven', '1-SNAPSHOT', 'a6110e3'],
  ['maven', '1-a1-b2-m3', 'a6110a56110b56210c5633'],
  ['maven', '1.0.alpha.1', 'a61200a613'],
  ['maven', '1.ga.1', 'a614f613'],
  ['maven', '1-sp', 'a6154g3'],
  ['maven', '1-z_x', 'a6154hzb1221a95x03'],
  ['maven', '1--1', 'a6155613'],
  ['rubygems', '1', 'a100r'],
  ['rubygems', '1.2.3.4', 'a123z4r'],
  ['rubygems', '1.A.0.b.0.1.0', 'a10025a032b0x0x1r'],
  ['rubygems', '1.0.rc1', 'a1002rc0x1r'],
  ['npm', 'v1.0.0-rc.1+b', 'a1002rc110'],
  ['cargo', '1.2.3', 'a123r'],
  ['go', 'v2.0.0+incompatible', 'a200r'],
  ['nuget', '1', 'a100r'],
  ['nuget', '1.02.3.0+b', 'a123r'],
  ['nuget', '1.2.3.4', 'a123z4r'],
  ['nuget', '1.0-RC-1.10.A0', 'a1002rc3411a102a400'],
  ['composer', 'v1', 'a100r'],
  ['composer', '1.2.3.4-stable', 'a123z4r'],
  ['composer', '1.0-dev', 'a100dr'],
  ['composer', '1.0a', 'a100gr'],
  ['composer', '1.0-beta2.10-dev', 'a100is2sa10dr'],
  ['composer', '1.0-RC1', 'a100ps1r'],
  ['composer', '1.0-pl1+b', 'a100ts1r'],
  ['composer', '1.2.x-dev', 'a12f9999999zf9999999dr'],
  ['composer', '2010-01-02', 'ac201012r'],
  ['composer', '20230131.0.0', 'ag2023013100r'],
  ['maven', '1.v7b28cc', 'a6154hv056710b56a2854hcc03'],
  ['cran', '1', 'a100r'],
  ['cran', '7.3-50', 'a73a50r'],
  ['cran', '1-02.0-9000.0', 'a120zc9000r'],
  ['pacman', '1', 'a02110'],
  ['pacman', '2:1.0rc1-3.1', 'a221500rc0211123511'],
  ['pacman', '1..A_', 'a0216205a040'],
  ['pub', '1.2.3', 'a123r0'],
  ['pub', '1.02.3+4.a', 'a123r142a0'],
  ['pub', '1.0.0-RC.01+1', 'a10025r5c110110'],
  ['hex', '1.0.0-rc.1+b', 'a1002rc110'],
  ['hackage', '1.2', 'a1202'],
  ['hackage', '1.2.3.0', 'a123x1'],
  ['hackage', '1.2.3.4', 'a123z4r'],
];
const FROZEN_STAGES =
  'nightly:a canary:b snapshot:c dev:d devel:d ea:e alpha:g a:g beta:i b:i milestone:m m:m ' +
  'preview:o pre:o rc:p cr:p c:p release:r final:r ga:r stable:r post:t patch:t pl:t p:t rev:t r:t sp:t update:t u:t';

const page = tableRows('docs/sort-keys.md');
const documented = page
  .filter(([scheme]) => SCHEMES.includes(scheme))
  .map(([scheme, ...cells]) => [scheme, ...cells.flatMap(codeSpans)]);

test.each([...GOLDEN, ...documented])('%s: %s is %s', (scheme, version, key) => {
  expect([sortKey(version, { scheme }), ...VersionColumn.from([version], { scheme }).sortKeys()]).toEqual([key, key]);
});

test('the stage words are frozen, and the specification has each', () => {
  const first = page.findIndex(([cell]) => cell.includes('nightly'));
  const specified = page
    .slice(first, first + 12)
    .flatMap(([words, mark]) => codeSpans(words).map((word) => [word, codeSpans(mark)[0] ?? 'r']));
  expect(specified.map((pair) => pair.join(':')).join(' ')).toBe(FROZEN_STAGES);
  for (const [word, mark] of specified) {
    expect(sortKey(`1-${word}1`, 'lenient')).toBe(`a100${mark.replace('r', '')}x1r`);
    if (mark !== 'r' && word !== 'devel') expect(sortKey(`1-${word}1`, 'tag')).toBe(`a100${mark}x1rrz01`);
  }
});

test("tag's extensions are those of the specification", () => {
  const extensions = codeSpans(/extensions are dropped from the end:(.*?)\.\s/s.exec(readPage('docs/sort-keys.md'))[1]);
  expect(new Set(extensions.map((extension) => sortKey(`1.0.${extension}`, 'tag')))).toEqual(new Set(['a100rrz02']));
  expect(extensions).toHaveLength(28);
});
