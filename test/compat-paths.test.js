// The deep paths of versort/semver, and versort-semver, the package that stands in for node-semver.

import { mkdirSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import semver from 'semver';
import { expect, test } from 'vitest';
import { Random } from '../support/random.js';
import { folderWith, fromRoot, run, succeed } from './support/processes.js';

const require = createRequire(import.meta.url);

/** Each of node-semver's paths, with and without `.js`, and the name of the export that it gives. */
const PATHS = readdirSync(fromRoot('node_modules/semver'), { recursive: true })
  .filter((path) => /^(functions|ranges|classes)\/(?!index)/.test(path))
  .flatMap((path) => {
    const name = Object.keys(semver).find((key) => semver[key] === require(`semver/${path}`));
    return [path, path.replace('.js', '')].map((spelling) => [spelling, name]);
  });

function installStandIn() {
  const folder = folderWith();
  const tarball = succeed([process.execPath, 'scripts/pack-semver.js', folder], fromRoot('')).trim();
  const installed = join(folder, 'node_modules/semver');
  mkdirSync(installed, { recursive: true });
  succeed(['tar', '-xzf', tarball, '-C', installed, '--strip-components=1'], folder);
  return { folder, installed };
}

function wrongPaths(entry, cwd, flags = []) {
  const source = `import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    const whole = require('${entry}');
    for (const load of [require, async (path) => (await import(path)).default]) {
      for (const [path, name] of ${JSON.stringify(PATHS)})
        if (!whole[name] || (await load('${entry}/' + path)) !== whole[name]) console.log(path);
      for (const path of ['classes', 'classes/index', 'classes/index.js', 'preload', 'preload.js'])
        if ((await load('${entry}/' + path)).Range !== (await import('${entry}')).Range) console.log(path);
      const { t, ...patterns } = await load('${entry}/internal/re');
      if (t !== whole.tokens || ['re', 'safeRe', 'src'].some((name) => patterns[name] !== whole[name])) console.log('re');
      if ((await load('${entry}/internal/identifiers.js')).compareIdentifiers !== whole.compareIdentifiers) console.log('identifiers');
    }`;
  return succeed([process.execPath, ...flags, '--input-type=module', '-e', source], cwd);
}

test("versort/semver has node-semver's paths", () => {
  expect(PATHS.length).toBeGreaterThan(70);
  expect(wrongPaths('versort/semver', fromRoot(''))).toBe('');
});

test('versort-semver has them too, needs no require of a module, and is a plain object', { tags: ['slow'] }, () => {
  const { folder, installed } = installStandIn();
  expect(wrongPaths('semver', folder, ['--no-experimental-require-module'])).toBe('');
  const standIn = require(installed);
  const shapeOf = (object) =>
    Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key).writable]);
  expect(shapeOf(standIn).sort()).toEqual(shapeOf({ ...semver, safeRe: [] }).sort());
  expect([standIn.Range.name, standIn.SemVer.name]).toEqual(['Range', 'SemVer']);
  expect(require(join(installed, 'package.json')).version).toBe(require('semver/package.json').version);
});

test("versort-semver's command prints what node-semver's does, with the same status", { tags: ['slow'] }, () => {
  const { installed } = installStandIn();
  const [ours, theirs] = [installed, fromRoot('node_modules/semver')].map((folder) => {
    const script = join(folder, require(join(folder, 'package.json')).bin.semver);
    return (args) => run([process.execPath, script, ...args]);
  });
  const versions = '1.2.3 v1.10.0 1.2.3-beta.1 2.0.0-rc 1.2.3+b =1.0.0 01.2.3 1.2.3beta 1.2 a1.2.3.4 x -x'.split(' ');
  const flags =
    `-r ^1,--range >=1.2.3-0,--range=>=2,-r x.y,-r,-i,-i major,--inc=prerelease,--increment release,-i big,-i preminor
    --preid beta,--preid=,--preid _,-n 1,-n false,-n,-l,--loose,-p,--include-prerelease,-c,--coerce,--rtl,--ltr
    -rv,-rev,--rev,--reverse,-v,--version 3.0.0`.split(/,|\n */);
  const random = new Random(1);
  const lines = [
    ...flags.map((flag) => `1.2.3-beta.1 ${flag}`),
    ...flags.map((flag) => `${versions.join(' ')} ${flag}`),
    '1.2.3 -i prerelease --preid beta -n 1',
    '1.2.3 -i premajor --preid rc -n false',
    '1.2.3.4 -c --rtl',
    ...random.list(100, () => {
      const words = [
        ...random.list(1 + random.below(2), () => random.pick(versions)),
        ...random.list(random.below(4), () => random.pick(flags)),
      ];
      random.shuffle(words);
      return words.join(' ');
    }),
  ];
  for (const line of lines) expect(ours(line.split(' ')), line).toEqual(theirs(line.split(' ')));

  const headOf = ({ stdout, ...rest }) => ({ ...rest, firstLine: stdout.split('\n')[0] });
  for (const args of [[], ['-h'], ['1.0.0', '--help'], ['-?']])
    expect(headOf(ours(args))).toEqual(headOf(theirs(args)));
});
