// The latest of a repository's tags: the rules about names and shapes, and the notes.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { withSizes } from '../fuzz/sizes.js';
import { randoms } from './support/arbitraries.js';
import { build, inProcess } from './support/in-process.js';
import { folderWith, lines, versort } from './support/processes.js';
import { groupRows, readDump, sharedPath, sharedTest, toRows } from './support/shared.js';

const AUTO = { scheme: 'auto', invalid: 'skip' };

/** The tags in a text, where `v1.{0..2}` stands for v1.0, v1.1 and v1.2. */
function expand(text) {
  return text.split(' ').flatMap((word) => {
    const [, before, first, last, after] = /^(.*)\{(\d+)\.\.(\d+)\}(.*)$/.exec(word) ?? [];
    return first ? Array.from({ length: last - first + 1 }, (_, i) => `${before}${+first + i}${after}`) : word;
  });
}

/** The row that a note says a flag would choose, and that flag. */
function remedyIn(note) {
  const flags = /; (--[^;]*?) would choose that/.exec(note)?.[1].match(/(?<=')[^' ][^']*(?=')|[^' ]+/g);
  return flags && { flags, other: Array.from(note.split(';')[0].matchAll(/"([^"]*)"/g)).at(-1)[1] };
}

// The rule, the tags, the latest, and what the note must say; or nothing if there must be none.
const CASES = [
  ['a rare name is a stray', 'kit-2.{0..40} vendor-9.1', 'kit-2.40'],
  ['rare names that are most of the list all count', 'a{10..39}x-1.5 b-3.0', 'b-3.0', 'main product'],
  ['the largest family has no name', 'v2.{0..9} plugin@7.{0..4}', 'v2.9', '"plugin@7.4"'],
  ['a lower sibling is no doubt', 'v8.{0..9} plugin@1.{0..4}', 'v8.9'],
  ['three names extend one', 'kit-1.{0..2} kit-a-3.{0..5} kit-b-4.{0..2} kit-c-0.{1..3}', 'kit-1.2'],
  ['one name extends the commonest', 'kit-1.{0..9} kit-macros-3.{0..2}', 'kit-1.9', '"kit-macros-3.2"'],
  [
    'two stems make no main product',
    'a-1.0 a-x-1.0 a-y-1.0 a-z-1.0 b-1.0 b-x-3.0 b-y-1.0 b-z-1.0',
    'b-x-3.0',
    '--by-prefix',
  ],
  ['a name that goes on with the numbering', 'v1.{0..20} widget-1.{21..23}', 'widget-1.23'],
  ['a name that was dropped', 'widget-1.{0..20} v1.{21..23}', 'v1.23'],
  ['release is no name, in any case', 'v1.{0..9} Release-3.{0..1}', 'Release-3.1'],
  ['nor is a path of such words', 'release-2.{0..40} rel/release-3.4', 'rel/release-3.4'],
  ['a rare tag with no name wins with a note', 'app-1.{0..30} 5', '5', '"app-1.30"'],
  ['a flavour with a v is a product', 'v1.{0..9} cli-v2.{0..19}', 'cli-v2.19'],
  ['so is one beside a rare tag with no name', 'php-8.{0..40} 5.3', 'php-8.40'],
  ['a move to dated releases', 'v0.{1..5} release-2024-{10..12}-01 release-2025-{10..12}-01', 'release-2025-12-01'],
  ['one dated release', 'v0.{1..5} release-2024-10-01', 'v0.5', 'passed over "release-2024-10-01"'],
  ['a jump beside another name', 'v1.0 v1.1 v50.0 lib-3.0 lib-3.1', 'v50.0', "--range '<50' --like v1.1"],
  ['a hash of digits among lone numbers', '{41..43} 8123456', '8123456', 'far above "43"'],
  ['a stage is no name', 'v1.{0..9} rc-2.0', 'v1.9'],
  ['tags with no dots', 'r{95..104} main', 'r104'],
  ['tags with no dots outnumber the others', 'TOOL4_{20..26} TOOL5_09 TOOL5_10 1.0', 'TOOL5_10'],
  ['one tag with no dots is no version', '1.{0..3} build7', '1.3'],
  ['a flavour is never a version', 'jre8 jre11 jre17 1.0', '1.0'],
  ['a counter on most releases', '6.9.13-{52..54} 6.9.12', '6.9.13-54'],
  ['a counter on a few is a prerelease', '1.{0..5}.0 2.0.0-{1..3}', '1.5.0'],
  ['the revision of an import from Subversion', 'rel-1.{0..30} rel-1.4@873', 'rel-1.30'],
  ['a build number', 'v4.{0..3} v2234', 'v4.3', 'passed over "v2234"'],
  ['lone numbers that climb', '1.{0..9} v{20..24}', 'v24'],
  ['a name and a number beside dotted versions', 'r{120..131} v1.{7..10}', 'v1.10', 'passed over "r131"'],
  ['a name and a number are a stray beside three dotted versions', 'r{120..131} v1.{8..10}', 'v1.10', '"r131"'],
  ['a name and a number are no stray beside two', 'r{120..131} v1.{9..10}', 'r131'],
  ['a name at the next major is a new name if it has five tags', 'v1.{0..20} widget-2.{0..4}', 'widget-2.4'],
  ['a name at the next major is a sibling if it has four', 'v1.{0..20} widget-2.{0..3}', 'v1.20', 'main product'],
  ['a name that starts within the next major is a sibling', 'v1.{0..20} widget-2.{3..9}', 'v1.20', 'main product'],
  ['a stage after a plus is no stray beside only prereleases', '1.4-rc1 1.5+1-dev', '1.5+1-dev'],
  ['a date with a time', '3.{0..2} 2004-01-02T23:35:41', '3.2', 'passed over'],
  ['a stage after a plus', '1.{0..4} 1.5+1-dev', '1.4'],
  ['SemVer ignores what follows a plus', '1.4.0 1.5.0+dev', '1.5.0+dev'],
  ['a jump that kept climbing', '0.{1..40}.0 {18..21}.0.0 21.1.0', '21.1.0'],
  ['a jump that did not', '0.{1..40}.0 18.0.0', '18.0.0', 'far above "0.40.0"'],
  ['an unknown word on most tags', '1.0 1.{1..4}-acme', '1.0', 'took "1.4-acme" for a prerelease'],
  ['a known prerelease above suffixed releases', '2031.2.{8..9}f1 2031.3.0a{1..9}', '2031.3.0a9', 'took "2031.2.9f1"'],
  ['the same in SemVer', '1.{0..1}.0-acme 1.2.0-rc.1', '1.2.0-rc.1', 'took "1.1.0-acme"'],
  ['the same above flavours', '1.1.0-alpine 1.2.0-rc.{1..9}', '1.2.0-rc.9', 'took "1.1.0-alpine"'],
  ['a word that marks no release is no doubt', '1.{0..1}.0-next.1 1.2.0-rc.1', '1.2.0-rc.1'],
  ['a hash on every tag is no doubt', '1.0.0-abc1234 1.1.0-def5678 1.2.0-9876fed', '1.2.0-9876fed'],
  ['a new numbering with a hash', '1.{6..8} 88.vffe0d1c2e3f4 89.v3c17de90cf2e', '1.8', '"89.v3c17de90cf2e" for a pre'],
  ['a counter and a hash after the old numbers', '2.{6..8} 2.9.120.va_b_c1d2e3f4', '2.8', 'for its hash'],
  ['a date and a hash', '1.{6..8}.0 2030.1.5-3c17de9', '1.8.0', 'for its hash'],
  ['a commit on the way to the next release is no doubt', '1.{6..8}.0 2.0.0-3c17de9 1.8.0-5-g3c17de9', '1.8.0'],
  ...['05.11.2002', '5.11.2002', '11.25.2003', '05-11-2002'].map((date) => [
    `a spreadsheet made ${date}`,
    `2.{3..4}.0 ${date}`,
    date,
    'spreadsheet',
  ]),
  ['a spreadsheet made 5-Nov', '2.{3..4}.0 5-Nov', '2.4.0', '"5-Nov" looks like a version that a spreadsheet'],
  ['a spreadsheet made 11/5/2002', '2.{3..4}.0 11/5/2002', '2.4.0', '1 row with no version'],
  ['a last number that counts builds', '7.6.1810 7.9.2009', '7.9.2009'],
  ['words are not worth a note', '1.0 latest nightly main', '1.0'],
  ['a broken version is', '1.0 1.1(old)', '1.0', '1 row with no version'],
];

test.each(CASES)('%s', async (_, list, latest, note) => {
  const [tags, ask] = [expand(list), inProcess()];
  for (const order of [tags, tags.toReversed()]) {
    expect([wasm.latest(order, AUTO), pure.latest(order, AUTO)]).toEqual([latest, latest]);
    const notes = note ? expect.stringContaining(note) : '';
    expect(await ask('latest', order)).toEqual({ status: 0, rows: [latest], notes });
  }
  const remedy = remedyIn((await ask('latest', tags)).notes);
  if (remedy) expect(await ask(['latest', ...remedy.flags], tags)).toMatchObject({ rows: [remedy.other] });
});

test('each package is judged by its own names, however the input is divided', { tags: ['slow'] }, () => {
  const ask = inProcess();
  const rows = CASES.flatMap(([, list], i) => expand(list).map((tag) => `p${i}\t${tag}\t${'.'.repeat(300)}`));
  return fc.assert(
    fc.asyncProperty(randoms, async (random) => {
      const sizes = { chunk: 4096, range: 8192, inputPerThread: 1, memoryPerThread: 1 };
      const args = `latest --by name ${random.pick(['', '-S 1K', '--parallel 3'])}`;
      const answer = await withSizes(build, sizes, () => ask(args, ['name\ttag\tnote', ...random.shuffle([...rows])]));
      const latest = new Map(answer.rows.map((row) => row.split('\t')));
      expect(CASES.map((_, i) => latest.get(`p${i}`))).toEqual(CASES.map(([, , tag]) => tag));
    }),
    { numRuns: 8 },
  );
});

test("a reply's own scheme keeps the judgement, and one that is named does not", () => {
  const versions = ['3.1', '3.2-rc1', '3.2', '20040616'].map((version) => `<version>${version}</version>`);
  const reply = `<metadata><versioning><versions>${versions.join('')}</versions></versioning></metadata>`;
  expect(versort('latest --bare', reply)).toMatchObject({ stdout: '3.2\n', stderr: expect.stringContaining('stray') });
  expect(versort('latest --bare --scheme maven', reply)).toEqual({ status: 0, stdout: '20040616\n', stderr: '' });
});

describe('a list of tags with no dots', () => {
  const ascending = expand('r{8..120}');
  const descending = ascending.toReversed();

  test.each(['', '-u', '-S 1K', '-n 500'])('is sorted by sort %s', async (flags) => {
    expect(await inProcess()(`sort ${flags}`, descending)).toEqual({ status: 0, rows: ascending, notes: '' });
  });

  test('is sorted by the library, and checked by sort -c', () => {
    for (const engine of [wasm, pure]) expect(engine.sort(descending, 'auto')).toEqual(ascending);
    expect([ascending, ascending.toSorted()].map((tags) => versort('-c', lines(...tags)).status)).toEqual([0, 1]);
  });

  test('does not make a version of such a row in another package', () => {
    const rows = ['name,tag', 'a,r10', 'a,r9', 'b,1.0', 'b,build7', 'b,0.9'];
    expect(versort('sort --by name', lines(...rows))).toMatchObject({
      stdout: lines('name,tag', 'a,r9', 'a,r10', 'b,build7', 'b,0.9', 'b,1.0'),
      stderr: expect.stringContaining('1 row with no version'),
    });
  });

  test.each(['', '--alike --scheme vcs'])('is joined by outdated %s', (flags) => {
    const cwd = folderWith({ releases: lines('name,tag', 'a,r9', 'a,r10', 'a,r11') });
    expect(versort(`outdated --from releases ${flags}`, lines('name,tag', 'a,r9'), { cwd })).toEqual({
      status: 0,
      stdout: lines('name,tag,latest,behind,change', 'a,r9,r11,2,major'),
      stderr: '',
    });
  });
});

sharedTest('real repositories get right answers, few notes, and flags that work', async () => {
  const [repositories, ask] = [groupRows(readDump('git-tags')), inProcess()];
  const [right, wrong] = [[], []];
  for (const [name, , answers] of toRows(readFileSync(sharedPath('data/git-tags-latest.tsv'), 'utf8'))) {
    const tags = (repositories.get(name) ?? []).map(([, tag]) => tag);
    const { rows, notes } = await ask('latest', tags);
    expect([name, wasm.latest(tags, AUTO), pure.latest(tags, AUTO)]).toEqual([name, rows[0], rows[0]]);
    if (answers !== 'none') (answers.split(' ').includes(rows[0]) ? right : wrong).push(notes);
    const remedy = remedyIn(notes);
    if (remedy) expect([name, (await ask(['latest', ...remedy.flags], tags)).rows]).toEqual([name, [remedy.other]]);
  }
  const shareWithNotes = (list) => list.filter(Boolean).length / list.length;
  expect(right.length).toBeGreaterThanOrEqual(200);
  expect(shareWithNotes(right)).toBeLessThanOrEqual(0.08);
  expect(shareWithNotes(wrong)).toBeGreaterThanOrEqual(0.5);
});
