// The deep paths of versort/semver, and versort-semver, the package that stands in for node-semver.

import { mkdirSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import semver from 'semver';
import { expect, test } from 'vitest';
import { folderWith, fromRoot, succeed } from './support/processes.js';

const require = createRequire(import.meta.url);

/** Each of node-semver's paths, with and without `.js`, and the name of the export that it gives. */
const PATHS = readdirSync(fromRoot('node_modules/semver'), { recursive: true })
  .filter((path) => /^(functions|ranges|classes)\/(?!index)/.test(path))
  .flatMap((path) => {
    const name = Object.keys(semver).find((key) => semver[key] === require(`semver/${path}`));
    return [path, path.replace('.js', '')].map((spelling) => [spelling, name]);
  });

function wrongPaths(entry, cwd, flags = []) {
  const source = `import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    const whole = require('${entry}');
    for (const load of [require, async (path) => (await import(path)).default]) {
      for (const [path, name] of ${JSON.stringify(PATHS)})
        if (!whole[name] || (await load('${entry}/' + path)) !== whole[name]) console.log(path);
      for (const path of ['classes', 'classes/index', 'classes/index.js', 'preload', 'preload.js'])
        if ((await load('${entry}/' + path)).Range !== (await import('${entry}')).Range) console.log(path);
    }`;
  return succeed([process.execPath, ...flags, '--input-type=module', '-e', source], cwd);
}

test("versort/semver has node-semver's paths", () => {
  expect(PATHS.length).toBeGreaterThan(70);
  expect(wrongPaths('versort/semver', fromRoot(''))).toBe('');
});

test('versort-semver has them too, needs no require of a module, and is a plain object', { tags: ['slow'] }, () => {
  const folder = folderWith();
  const tarball = succeed([process.execPath, 'scripts/pack-semver.js', folder], fromRoot('')).trim();
  const installed = join(folder, 'node_modules/semver');
  mkdirSync(installed, { recursive: true });
  succeed(['tar', '-xzf', tarball, '-C', installed, '--strip-components=1'], folder);

  expect(wrongPaths('semver', folder, ['--no-experimental-require-module'])).toBe('');
  const standIn = require(installed);
  const { re, src, tokens, ...documented } = semver;
  const shapeOf = (object) =>
    Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key).writable]);
  expect(shapeOf(standIn).sort()).toEqual(shapeOf(documented).sort());
  expect([standIn.Range.name, standIn.SemVer.name]).toEqual(['Range', 'SemVer']);
  expect(require(join(installed, 'package.json')).version).toBe(require('semver/package.json').version);
});
