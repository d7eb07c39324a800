// Real packages that depend on semver, first as they are and then with versort-semver in its place.
// project/package-lock.json pins them.

import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { codeBlocks } from '../support/markdown.js';
import { folderWith, fromRoot, succeed } from '../support/processes.js';

const project = mkdtempSync(join(tmpdir(), 'versort-consumers-'));
const tool = (name) => join(project, 'node_modules/.bin', name);
const packed = (pattern) => readdirSync(project).find((name) => pattern.test(name));
const [FOR_PNPM] = codeBlocks('docs/migrating.md', 'yaml');
const [FOR_NPM, FOR_YARN] = codeBlocks('docs/migrating.md', 'json').map((block) => JSON.parse(block));
const NO_REQUIRE_OF_MODULES = '--no-experimental-require-module';

const callConsumers = () => JSON.parse(succeed([process.execPath, NO_REQUIRE_OF_MODULES, 'calls.cjs'], project));
function checkTypes(module, ...files) {
  const strictly = ['--strict', '--exactOptionalPropertyTypes', '--esModuleInterop', '--types', 'semver'];
  succeed([tool('tsc'), '--noEmit', ...strictly, '--target', 'es2020', '--module', module, ...files], project);
}

let withNodeSemver;

beforeAll(() => {
  cpSync(fromRoot('test/consumers/project'), project, { recursive: true });
  succeed(['npm', 'ci', '--ignore-scripts'], project);
  withNodeSemver = callConsumers();
  checkTypes('node16', 'typed-semver.ts');

  succeed(['npm', 'pack', '--pack-destination', project], fromRoot(''));
  succeed([process.execPath, 'scripts/pack-semver.js', project], fromRoot(''));
  const manifest = JSON.parse(readFileSync(join(project, 'package.json')));
  const dependencies = { ...manifest.dependencies, ...FOR_NPM.dependencies, versort: `file:${packed(/^versort-\d/)}` };
  writeFileSync(join(project, 'package.json'), JSON.stringify({ ...manifest, ...FOR_NPM, dependencies }));
  succeed(['npm', 'install', '--ignore-scripts'], project);
  succeed([process.execPath, 'node_modules/pnpm/install.js'], project);
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

test('each consumer answers as it does with node-semver', () => {
  expect(withNodeSemver.loaded).toEqual(['semver']);
  expect(callConsumers()).toEqual({ answers: withNodeSemver.answers, loaded: ['versort-semver'] });
});

test('an npm script that calls semver gets the stand-in', () => {
  const call = (...args) => succeed(['npm', 'exec', '--no', '--', 'semver', ...args], project);
  expect([call('-i', 'minor', '1.2.3'), call('--help')]).toEqual(['1.3.0\n', expect.stringContaining('versort')]);
});

test('npm finds the tree valid, and can install it again from its lock file', () => {
  succeed(['npm', 'ls', '--all'], project);
  succeed(['npm', 'ci', '--dry-run'], project);
});

test.each(['commonjs', 'node16'])('the types check under %s', (module) =>
  checkTypes(module, 'typed-semver.ts', 'typed-versort.cts'),
);

test('an editor has a text to show for each public symbol, member and call', () => {
  const { count, lacking } = JSON.parse(succeed([process.execPath, 'hovers.cjs'], project));
  expect([count > 400, lacking]).toEqual([true, []]);
});

test.each(['node', 'jsdom'])('Jest 29 runs on the stand-in and loads versort, in %s', (environment) => {
  succeed([tool('jest'), '--no-cache', '--env', environment, '--testRegex', 'under-jest'], project);
});

test.each([
  ['pnpm', {}, ['install', '--offline', '--no-frozen-lockfile', '--store-dir', 'store'], ['exec', 'node']],
  ['yarn', FOR_YARN, ['install', '--no-immutable'], ['node']],
])("the manual's lines for %s", (manager, lines, install, node) => {
  succeed(['npm', 'pack', '--ignore-scripts', './node_modules/make-dir'], project);
  const [consumer, standIn] = [packed(/^make-dir-/), packed(/^versort-semver-/)];
  const folder = folderWith({
    'package.json': JSON.stringify({ dependencies: { 'make-dir': `file:./${consumer}` }, ...lines }),
    'pnpm-workspace.yaml': FOR_PNPM,
    '.yarnrc.yml': 'enableNetwork: false\nenableTelemetry: false\nglobalFolder: ./global\n',
    'main.cjs': `require('make-dir');
      console.log(require('node:module').createRequire(require.resolve('make-dir'))('semver/package.json').name);`,
  });
  for (const name of [consumer, standIn]) cpSync(join(project, name), join(folder, name));
  succeed([tool(manager), ...install], folder);
  expect(succeed([tool(manager), ...node, 'main.cjs'], folder)).toBe('versort-semver\n');
});
