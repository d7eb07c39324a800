// Under `auto`, each package is judged by its own rows.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as wasm from '../dist/index.js';
import * as pure from '../dist/pure.js';
import { loadBuild } from '../fuzz/checks.js';
import { autoPool, commandRows } from '../fuzz/command.js';
import { randoms } from './support/arbitraries.js';
import { folderWith, fromRoot, lines, versort } from './support/processes.js';
import { ANSWERS, hashLines, readDump, sharedTest } from './support/shared.js';

const build = await loadBuild(new URL('../dist/', import.meta.url));
const AUTO = { scheme: 'auto', invalid: 'skip' };
const columns = (rows) => [rows.map(([name]) => name), rows.map(([, version]) => version)];
const table = (header, rows) => lines(header, ...rows.map((row) => row.join(',')));

/** Pairs of a name and a version, shuffled. The packages have different kinds of row, and so different schemes. */
function packagesOf(random, mostRows) {
  const rowsOf = (number) => autoPool(random, 1 + random.below(mostRows)).map((version) => [`n${number}`, version]);
  return random.shuffle(Array.from({ length: 8 }, (_, number) => rowsOf(number)).flat());
}

const alone = (rows, name) => rows.filter((row) => row[0] === name);

test('latestBy gives each package what it gets alone, in any order of rows and on either engine', {
  tags: ['slow'],
}, () => {
  const policies = fc.constantFrom(undefined, 'include', 'exclude');
  const property = fc.property(randoms, policies, (random, prerelease) => {
    const rows = packagesOf(random, random.pick([4, 30]));
    const options = { ...AUTO, prerelease };
    const expected = new Map();
    for (const [name] of rows) expected.set(name, pure.latest(columns(alone(rows, name))[1], options));
    for (const [name, version] of expected) if (version === undefined) expected.delete(name);
    for (const library of [wasm, pure]) {
      const answers = library.latestBy(...columns(random.shuffle([...rows])), options);
      expect([...answers].sort()).toEqual([...expected].sort());
    }
    const [names, versions] = columns(rows);
    const fromColumn = wasm.VersionColumn.from(versions, options).latestBy(names);
    expect(Array.from(fromColumn, (row) => rows[row])).toEqual([...expected]);
  });
  fc.assert(property, { numRuns: 300 });
});

test('a catalog answers for each package as a catalog of that package alone does', { tags: ['slow'] }, () => {
  const property = fc.property(randoms, (random) => {
    const rows = packagesOf(random, 20);
    const ranges = ['*', '^2.0.0', '<30', '>=2.2.2-rc2', '~1.2', '[0,3)', '>=1.2.2.1'];
    const installed = ['0.0.0', '2.2.2-rc2', '2.1', '30.0.0-r1'];
    const answers = (among, name) => {
      const catalog = wasm.VersionCatalog.from(...columns(among), AUTO);
      const texts = (found) => Array.from(found, (row) => catalog.at(row)?.version);
      const namesFor = (list) => list.map(() => name);
      const { latest, behind } = catalog.outdated(namesFor(installed), installed);
      const matched = catalog.match(namesFor(ranges), ranges).rows;
      return [texts(catalog.resolve(namesFor(ranges), ranges)), texts(matched), texts(latest), behind];
    };
    const [name] = random.pick(rows);
    expect(answers(rows, name)).toEqual(answers(alone(rows, name), name));
  });
  fc.assert(property, { numRuns: 200 });
});

test.each(['latest', 'latest -n 3', 'latest --invert', 'latest --by-major', 'sort', 'sort -u -S 1K'])(
  '%s --by gives a package the rows that it gets alone, however the input is cut into batches',
  { tags: ['slow'] },
  (command) => {
    const property = fc.asyncProperty(randoms, async (random) => {
      const rows = packagesOf(random, 150).map((row, i) => [...row, String(i).padEnd(1500, '.')]);
      const [name] = random.pick(rows);
      const answer = async (among) => {
        const printed = await commandRows(
          build,
          [...command.split(' '), '--by=name'],
          among.map((row) => row.join('\t')),
        );
        return printed.filter((row) => row.startsWith(`${name}\t`)).map((row) => row.slice(0, 50));
      };
      expect(await answer(rows)).toEqual(await answer(alone(rows, name)));
    });
    return fc.assert(property, { numRuns: 15 });
  },
);

describe("a SemVer registry's dump", () => {
  const shop = [
    ['shop', '2.3.6'],
    ['shop', '2.3.6-p1'],
  ];
  const others = (count, version, prefix) => Array.from({ length: count }, (_, i) => [prefix + i, version]);

  test.each([
    [98, [], '2.3.6-p1'],
    [99, [], '2.3.6'],
    [98, ['1.0'], '2.3.6'],
    [97, ['1.0', '1.0'], '2.3.6-p1'],
    [97, ['1.0', 'main'], '2.3.6-p1'],
    [197, ['1.0', 'main'], '2.3.6'],
  ])('beside %i packages of SemVer and those of %j, the latest is %s', (count, odd, expected) => {
    const rows = [...shop, ...others(count, '1.0.0', 'n'), ...odd.map((version, i) => [`odd${i}`, version])];
    for (const library of [wasm, pure]) expect(library.latestBy(...columns(rows), AUTO).get('shop')).toBe(expected);
    const catalog = wasm.VersionCatalog.from(...columns(rows), AUTO);
    expect(catalog.at(catalog.resolve(['shop'], ['*'])[0]).version).toBe(expected);
    for (const command of ['latest --by name', 'sort --by name -r', 'sort --by name -r -S 1K']) {
      expect(versort(command, table('name,version', rows)).stdout.match(/^shop,(.*)/m)[1]).toBe(expected);
    }
  });

  sharedTest('a row that is no SemVer changes the answer of no other crate', () => {
    const rows = [...readDump('crates'), ['no such crate', '1.2']];
    const printed = versort(
      'latest --by name',
      lines('name\tversion') + rows.map((row) => `${row.join('\t')}\n`).join(''),
    );
    const fromLibrary = Array.from(wasm.latestBy(...columns(rows), 'auto'), (pair) => pair.join('\t'));
    for (const answer of [printed.stdout.split('\n').slice(1, -1), fromLibrary]) {
      expect(answer.pop()).toBe('no such crate\t1.2');
      expect(hashLines(answer)).toBe(ANSWERS.crates.latest);
    }
  });
});

test('a row that loses as SemVer is kept if it may win as a tag', () => {
  const rows = ['1.0.0', '3.0.0-beta', '2.0.0-1', '2.5.0-rc1', '0.9'];
  for (const versions of [rows, rows.toReversed()]) {
    expect([wasm.latest(versions, 'auto'), versort('latest', lines(...versions)).stdout]).toEqual([
      '2.0.0-1',
      '2.0.0-1\n',
    ]);
  }
});

test('names that differ only in type, in length or past ASCII are different packages', () => {
  const long = 'x'.repeat(2000);
  const names = ['1', 1, 'é', 'è', long, `${long}y`, '', null, '\x800', 'a\0', 'a'];
  const versions = [...names.map(() => '0.0.0'), ...names.map((_, i) => `1.0.${i}`)];
  expect([...wasm.latestBy([...names, ...names], versions)]).toEqual(names.map((name, i) => [name, `1.0.${i}`]));
});

describe('the scheme of a join', () => {
  const pip = readFileSync(fromRoot('test/samples/pip-list.txt'), 'utf8').split('\n').slice(0, 2).join('\n');
  const pipList = (version) => `${pip}\n${'a'.padEnd(pip.indexOf('Version'))}${version}\n`;
  const pypi = (...versions) =>
    JSON.stringify({ info: { name: 'a' }, releases: Object.fromEntries(versions.map((version) => [version, [{}]])) });
  const files = {
    plain: table('name,version', [['a', '1!0.5']]),
    empty: '[]',
    pypi: pypi('2.0', '1.0'),
    installed: table('name,version', [['a', '1.0']]),
    pip: pipList('1.0'),
  };

  test('is that of the installed file if only that is known', () => {
    const { stdout } = versort('outdated pip --from plain', '', { cwd: folderWith(files) });
    expect(stdout).toMatch(/1\.0\s+1!0\.5\s+1\s+major/);
  });

  test.each(['plain pypi', 'pypi plain', 'empty plain pypi'])('is that of any file of RELEASES: %s', (order) => {
    const from = order.split(' ').map((file) => `--from ${file}`);
    const { stdout } = versort(`outdated installed ${from.join(' ')}`, '', { cwd: folderWith(files) });
    expect(stdout).toBe(lines('name,version,latest,behind,change', 'a,1.0,1!0.5,2,major'));
  });

  test('is that of RELEASES if the two differ, with a note', () => {
    const npm = JSON.stringify({ name: 'a', 'dist-tags': {}, versions: { '1.0.0': {}, '1.1.0-1': {}, '1.0.1': {} } });
    const { stdout, stderr } = versort('outdated pip --from npm', '', {
      cwd: folderWith({ npm, pip: pipList('1.0.0') }),
    });
    expect(stdout).toMatch(/1\.0\.0\s+1\.0\.1\s+1\s+patch/);
    expect(stderr).toContain('pip has pep440 versions, but they are read as npm');
  });
});
