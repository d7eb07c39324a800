// The core stands in for TypeScript on each row. These tests hold it to what TypeScript says of the whole text.

import { describe, expect, test } from 'vitest';
import { Subgroups } from '../dist/bulk/subgroups.js';
import { createCommandCore } from '../dist/core/command.js';
import { Aspect, Dictionary, Labels } from '../dist/core/dictionary.js';
import { isValid, sortIndices, VersionCatalog, VersionColumn } from '../dist/index.js';
import { readPurl, withOwnFields } from '../dist/io/purl.js';
import { familyOf, nameOf, numbersOf, prefixOf } from '../dist/version/family.js';
import { autoPool } from '../fuzz/command.js';
import { SCHEMES, versionText } from '../fuzz/inputs.js';
import { Random } from '../support/random.js';
import { dockerTag } from '../support/workloads.js';
import { inFolder } from './support/in-process.js';
import { lines } from './support/processes.js';

const isPrintable = (text) => /^[ -~]*$/.test(text);
const textsOf = (random, scheme, count) => random.list(count, () => versionText(random, scheme)).filter(isPrintable);

/** What `labelOf` says of each text, when it is shown only one aspect of it, and how often it was called. */
function labelled(aspect, reading, texts, labelOf) {
  let end = 0;
  const ends = Uint32Array.from(texts, (text) => (end += text.length));
  const starts = ends.map((each, i) => each - texts[i].length);
  const of = new Labels(new Dictionary(createCommandCore(), aspect, reading), labelOf);
  const { numbers, labels } = of.of({ bytes: Buffer.from(texts.join('')), starts, ends });
  return { each: Array.from(numbers, (number) => labels[number]), calls: labels.length };
}

describe('an aspect of a text says what the whole text does', () => {
  const random = new Random(1);
  const tags = [
    ...textsOf(random, 'vcs', 4000),
    ...autoPool(random, 1000),
    ...random.list(2000, () => dockerTag(random)),
  ];

  test('about its family', () => {
    const texts = [...tags, ...textsOf(random, 'debian', 1000), ...textsOf(random, 'pep440', 1000)];
    const { each, calls } = labelled(Aspect.Family, 'auto', texts, familyOf);
    expect(each).toEqual(texts.map(familyOf));
    expect(calls).toBeLessThan(new Set(texts).size);
  });

  test('about its name', () => {
    const texts = tags.filter((text) => isValid(text, 'vcs'));
    expect(labelled(Aspect.Name, 'auto', texts, String).each).toEqual(texts.map((text) => nameOf(prefixOf(text))));
  });

  test.each(SCHEMES)('about its numbers under %s', (scheme) => {
    const texts = [...textsOf(random, scheme, 1500), ...tags.slice(0, 500)].filter((text) => isValid(text, scheme));
    // Only these make a release line.
    const firstNumbers = (text) => [...numbersOf(text, [scheme]), 0, 0, 0].slice(0, 4).join();
    expect(labelled(Aspect.Numbers, scheme, texts, firstNumbers).each).toEqual(texts.map(firstNumbers));
  });
});

test.each(['groups', 'labels'])('subgroups with many %s are numbered in order of first appearance', (many) => {
  const [random, subgroups, numbers] = [new Random(2), new Subgroups(many), new Map()];
  for (const [groupCount, labelCount] of [
    [3, 2000],
    [2000, 3],
    [100, 100],
  ]) {
    const [groups, labels] = [groupCount, labelCount].map((count) =>
      Uint32Array.from(random.list(5000, () => random.below(count))),
    );
    const expected = groups.map((group, row) => {
      const key = `${group} ${labels[row]}`;
      return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    });
    expect(subgroups.split(groups, labels)).toEqual([expected, numbers.size]);
  }
  expect(subgroups.find(5000, 0)).toBe(-1);
});

test('the core cuts a package URL where its whole grammar does', async () => {
  const random = new Random(3);
  const purls = random.list(4000, () =>
    [
      ['pkg:', 'pkg:', 'pkg:', 'pkg://', 'PKG:'],
      ['npm/', 'cargo/', 'golang/', 'maven/', 'pypi/', 'deb/debian/', 'NPM/', 'odd//'],
      ['', '', '%40scope/', '@scope/', 'a.b/c/'],
      ['tool', 'Tool', 'a%2Db', 'a-b', 'stdlib', 'é', 'a:b'],
      ['@1.0.0', '@1.2.0', '@v1.10.0', '@1.0.0%2B1', '@1%3A2.0', '@go1.21rc2', '/@3.0.0', '@', ''],
      ['', '', '?arch=x@9/8', '#sub/path@7', '?epoch=2&distro=debian-12'],
    ]
      .map((choices) => random.pick(choices))
      .join(''),
  );
  const cells = purls.map((purl) => {
    const { ecosystem, name, version } = withOwnFields(readPurl(purl), '', '');
    return [ecosystem, name, version, purl];
  });
  const ask = inFolder({
    purls: lines(...purls),
    table: lines('ecosystem\tname\tversion\turl', ...cells.map((row) => row.join('\t'))),
  });
  for (const job of ['sort --by name --invalid last', 'latest --by name -n 2']) {
    const [cut, read] = [await ask(`${job} purls`), await ask(`${job} --scheme-from ecosystem table`)];
    const expected = read.output.split('\n').slice(1, -1);
    expect(expected.length).toBeGreaterThan(100);
    expect(cut.output).toBe(lines(...expected.map((row) => row.split('\t')[3])));
  }
});

test.each([...SCHEMES, 'auto'])('many installed versions under %s are as far behind as each is alone', (scheme) => {
  const random = new Random(4);
  const list = (count) => (scheme === 'auto' ? autoPool(random, count) : textsOf(random, scheme, count));
  const [releases, others] = [list(600), list(200)];
  const installed = [...others, ...releases.slice(0, 200)];
  const namesOf = (versions) => versions.map((_, row) => `p${row % 3}`);
  const options = { scheme, invalid: 'skip', build: random.chance(0.5) };
  const catalog = () => VersionCatalog.from(namesOf(releases), releases, options);
  const [together, alone] = [catalog().outdated(namesOf(installed), installed), catalog()];
  const each = installed.map((version, row) => alone.outdated([`p${row % 3}`], [version]));
  expect([...together.latest]).toEqual(each.map(({ latest }) => latest[0]));
  expect([...together.behind]).toEqual(each.map(({ behind }) => behind[0]));
  expect(together.behind.some((count) => count > 1)).toBe(true);
});

test('a column gives each family that it is asked for in turn', () => {
  const random = new Random(5);
  const tags = [...random.list(3000, () => dockerTag(random)), null, 'latest'];
  const options = { scheme: 'tag', invalid: 'skip' };
  const column = VersionColumn.from(tags, options);
  for (const like of [...tags.slice(0, 5).filter((tag) => isValid(tag, 'tag')), '1.2.3-nosuch']) {
    const expected = sortIndices(tags, options).filter((row) => familyOf(tags[row]) === familyOf(like));
    expect(column.sortIndices({ like })).toEqual(expected);
    expect(sortIndices(tags, { ...options, like })).toEqual(expected);
  }
});
