// Rows as pipelines need them: the fields of each version, every row of a join, parts in another order, and blank rows.

import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isValid, parse, sortKey } from '../dist/index.js';
import { SCHEMES, versionText } from '../fuzz/inputs.js';
import { withSizes } from '../fuzz/sizes.js';
import { Random } from '../support/random.js';
import { build, inFolder, inProcess } from './support/in-process.js';
import { folderWith, lines } from './support/processes.js';

const FIELDS = 'variant,major,minor,patch,prerelease,build,sort_key,is_prerelease';

function fieldsOf(text, scheme) {
  if (!isValid(text, scheme)) return new Array(8).fill(null);
  const version = parse(text, scheme);
  const [prerelease, metadata] = [version.prerelease.join('.'), version.build.join('.')];
  const numbers = [0, 1, 2].map((index) => version.segmentAt(index));
  return [
    version.variant || null,
    ...numbers,
    prerelease || null,
    metadata || null,
    sortKey(version),
    version.isPrerelease,
  ];
}

describe.each(SCHEMES)('key --fields under %s', (scheme) => {
  const random = new Random(5);
  const edges = ['2022-01-10', '2022.01-10', '1.x-dev', '1.0-b.01', '1:2.3.4', 'v1.2.3-1', '1.2.3.4'];
  const texts = [...edges, ...random.list(1500, () => versionText(random, scheme))].filter((text) =>
    /^[!#-[\]-~]+$/.test(text),
  );

  test('gives what a Version does', async () => {
    const { rows } = await inProcess()(`key --scheme ${scheme} --fields ${FIELDS} --format lines --no-header`, texts);
    const expected = texts.map((text) => [text, ...fieldsOf(text, scheme)].join('\t'));
    expect(rows).toEqual(expected);
  });

  test('gives the same in JSON, where --invalid skip leaves out the rest', async () => {
    const objects = texts.map((version) => JSON.stringify({ version }));
    const { rows } = await inProcess()(`key --scheme ${scheme} --fields ${FIELDS} --invalid skip`, objects);
    const spell = (value, i) => `"${FIELDS.split(',')[i]}":${typeof value === 'string' ? `"${value}"` : value}`;
    const expected = texts
      .filter((text) => isValid(text, scheme))
      .map((text) => `{"version":"${text}",${fieldsOf(text, scheme).map(spell)}}`);
    expect(rows).toEqual(expected);
  });
});

// biome-ignore format: one case a line
test.each([
  ['key --scheme-from ecosystem --fields prerelease --fields major', 'ecosystem,version npm,1.0.0-1 Debian,1.0.0-1 PyPI,2.0rc1', 'ecosystem,version,prerelease,major npm,1.0.0-1,1,1 Debian,1.0.0-1,,1 PyPI,2.0rc1,rc.1,2'],
  ['key --fields build,patch --no-quotes', 'a,version x,1.0.18446744073709551615 y,01.0.0+b', 'a,version,build,patch x,1.0.18446744073709551615,\\N,18446744073709551615 y,01.0.0+b,\\N,\\N'],
  ['key --fields prerelease -t .', 'a.version x."1.0.0-rc.1"', 'a.version.prerelease x."1.0.0-rc.1"."rc.1"'],
  ['key --fields major', 'major,version x,3.0.0', 'major,version,major_2 x,3.0.0,3'],
])('%s', async (args, input, expected) => {
  expect((await inProcess()(args, input.split(' '))).rows).toEqual(expected.split(' '));
});

test.each([
  ['key --fields majr', 'must be one of'],
  ['key --fields major,major', 'names major twice'],
  ['key --fields major -k range', 'not of a range'],
])('%s is refused', async (args, message) => {
  const notes = expect.stringContaining(message);
  expect(await inProcess()(args, ['range,version', '^1,1.0.0'])).toEqual({ status: 2, rows: [], notes });
});

describe('outdated --all', () => {
  const from = lines('name,version', 'a,1.0.0', 'a,1.1.0');

  test('writes a row that is ahead or has no version, unless --invalid skips it', async () => {
    const ask = inFolder({ from, in: lines('name,version', 'a,2.0.0', 'a,main', 'z,1.0.0') });
    const [header, ahead] = ['name,version,latest,behind,change', 'a,2.0.0,1.1.0,0,'];
    expect((await ask('outdated in --from from --all')).output).toBe(lines(header, ahead, 'a,main,,,', 'z,1.0.0,,,'));
    expect((await ask('outdated in --from from --all --invalid skip')).output).toBe(lines(header, ahead));
  });

  test.each([
    ['1.1.0', 0],
    ['1.0.0', 1],
  ])('as a gate on %s exits with %d', async (version, status) => {
    const ask = inFolder({ from, in: lines('name,version', `a,${version}`) });
    expect(await ask('outdated in --from from --all --exit-code')).toMatchObject({ status });
  });
});

describe('parts whose columns are in another order', () => {
  const first = lines('name,version,note', 'a,1.0.0,x');

  test('are written in the order of the first, with the quotes that they had', async () => {
    const other = lines(
      'Note,name,version',
      '" one, ""two""\r\n",b,"2.0.0"',
      '"",c,3.0.0',
      '5" disk, d ,4.0.0',
      ',e,5.0.0',
    );
    const rows = ['a,1.0.0,x', 'b,"2.0.0"," one, ""two""\r\n"', 'c,3.0.0,""', 'd,4.0.0,5" disk', 'e,5.0.0,'];
    expect((await inFolder({ first, other })('first other')).output).toBe(lines('name,version,note', ...rows));
  });

  test.each([',', '\t'])('keep each cell as it was written, between %j', async (delimiter) => {
    const random = new Random(9);
    const quoted = () => `"${random.text(random.below(4), ' \t,"\na').replaceAll('"', '""')}"`;
    const cell = () => (random.chance(0.6) ? quoted() : random.pick(['', 'a', '5"', 'a "b"']));
    const rows = [['version', 'a', 'b', 'c'], ...random.list(2000, () => ['1.0.0', cell(), cell(), cell()])];
    const table = (some) => lines(...some.map((row) => row.join(delimiter)));
    const ask = inFolder({ first: table(rows.slice(0, 1)), other: table(rows.map((row) => row.toReversed())) });
    expect((await ask(`-t ${delimiter} first other`)).output).toBe(table(rows));
  });

  test.each(['sort --by name', 'key', 'latest --invert', 'outdated --from first --all', 'latest --extract 2.*'])(
    'give the answer of %s, in every thread',
    async (args) => {
      const rows = Array.from({ length: 300 }, (_, i) => [`${'abc'[i % 3]}`, `${i % 7}.${i % 11}.0`, `"${i},"`]);
      const same = lines('name,version,note', ...rows.map(String));
      const other = lines('note,version,name', ...rows.map((row) => `${row.toReversed()}`));
      const ask = inFolder({ first, same, other });
      const sizes = { chunk: 300, range: 600, inputPerThread: 1, sortedAtOnce: 1 };
      const [expected, found] = await withSizes(build, sizes, async () => [
        await ask(`${args} --parallel 2 first same`),
        await ask(`${args} --parallel 2 first other`),
      ]);
      expect([found.status, found.output]).toEqual([0, expected.output]);
    },
  );

  test.each([
    ['first other -k 2', 'version,name,note', 'column 2 is another in each'],
    ['first other', 'version,name,name', 'cannot go under one header'],
  ])('%s is refused with %s', async (args, header, message) => {
    const ask = inFolder({ first, other: lines(header, '2.0.0,b,y') });
    expect(await ask(args)).toMatchObject({ status: 2, output: '', messages: expect.stringContaining(message) });
  });
});

test.each([
  ['key', 'version\r\n\r\n1.0.0\r\n\r\n', [2, 2]],
  ['key --format csv', 'version\n"1.0\n.0"\n\n1.0.0', [1, 4]],
  ['key -k range', 'range\n^1\n \n', [1, 3]],
  ['key', `version\n${'1.0.0\n'.repeat(200)}\n${'1.0.0\n'.repeat(200)}\n`, [2, 202]],
  ['key', 'version\n1.0.0\n2.0.0\n', undefined],
  ['key', '1.0.0\n\n2.0.0\n', undefined],
  ['key', 'name,version\na,1.0.0\n\n', undefined],
  ['sort', 'version\n1.0.0\n\n', undefined],
])('%s counts the blank rows of %j', async (args, text, expected) => {
  const sizes = { chunk: 64, range: 128, inputPerThread: 1 };
  const { records } = await withSizes(build, sizes, () => inFolder({ in: text })(`${args} in --parallel 2`));
  const note = records.find(({ code }) => code === 'blank-rows');
  expect(note && [note.count, note.line]).toEqual(expected);
});

// biome-ignore format: one case a line
test.each([
  ['sort', 'a,version x,1.0', 'out.csv out.CSV.gz out.txt out', 'out.tsv out.json out.xlsx out.tsv.gz out.lz4'],
  ['sort', '1.0', 'out.csv out.tsv', 'out.json out.ndjson'],
  ['key', '1.0.0', 'out.tsv', 'out.csv'],
  ['sort', '{"version":"1.0"}', 'out.ndjson out.jsonl out.json', 'out.csv'],
  ['sort --bare', '{"version":"1.0"}', 'out.csv', 'out.ndjson'],
  ['sort', '["1.0"]', 'out.json', 'out.ndjson'],
  ['check', '1.0', 'out.log', 'out.csv out.parquet'],
])('%s of %s keeps the promise of %s, and not of %s', async (args, input, kept, broken) => {
  const [ask, folder] = [inProcess(), folderWith()];
  const noted = [];
  for (const name of `${kept} ${broken}`.split(' ')) {
    const { status, notes } = await ask([...args.split(' '), '-o', join(folder, name)], input.split(' '));
    expect(status).toBe(0);
    if (notes.includes('promises another format')) noted.push(name);
  }
  expect(noted.join(' ')).toBe(broken);
});
