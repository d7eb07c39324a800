// npm run pack:semver -- [FOLDER]
// Packs the built drop-in as a CommonJS package that can be installed in the place of `semver`.

import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { build } from 'rolldown';
import { writeSemverPaths, writeText } from './semver-paths.js';

const FOLDER = mkdtempSync(join(tmpdir(), 'versort-semver-'));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const versort = readJson('package.json');

const manifest = {
  name: 'versort-semver',
  // Packages ask for semver@^7.5, and some read this field, so it is that of the release that the tests compare with.
  version: readJson('node_modules/semver/package.json').version,
  description: `The drop-in for node-semver from versort ${versort.version}`,
  type: 'commonjs',
  engines: { node: '>=20' },
  main: './index.js',
  types: './index.d.ts',
  bin: { semver: 'bin/semver.js' },
  exports: {
    '.': './index.js',
    './classes': './classes/index.js',
    './package.json': './package.json',
    './*.js': './*.js',
    './*': './*.js',
  },
};

/** Copies a file of declarations and those that it imports. */
function copyDeclarations(path, copied = new Set()) {
  if (copied.has(path)) return;
  copied.add(path);
  const text = readFileSync(`dist/cjs/${path}.d.ts`, 'utf8');
  writeText(`${FOLDER}/types/${path}.d.ts`, text.trimEnd());
  for (const [, imported] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)\.js['"]/g))
    copyDeclarations(posix.join(path, '..', imported), copied);
}

// With no default export and no tag, the exports are a plain object, as node-semver's are.
await build({
  input: 'dist/compat/exports.js',
  output: {
    file: `${FOLDER}/index.js`,
    format: 'cjs',
    strict: true,
    esModule: false,
    generatedCode: { symbols: false },
  },
});
await build({
  input: 'dist/cli/semver-bin.js',
  platform: 'node',
  external: /compat\/exports/,
  output: {
    file: `${FOLDER}/bin/semver.js`,
    format: 'cjs',
    paths: (name) => (name.startsWith('node:') ? name : '../index.js'),
    banner: '#!/usr/bin/env node',
  },
});
copyDeclarations('compat/exports');
writeText(`${FOLDER}/index.d.ts`, "export * from './types/compat/exports.js';");
writeSemverPaths(FOLDER, 'cjs', './index.js');
writeText(`${FOLDER}/package.json`, JSON.stringify(manifest, null, 2));
const destination = resolve(process.argv[2] ?? '.');
execSync('npm pack --loglevel warn', {
  cwd: FOLDER,
  env: { ...process.env, npm_config_pack_destination: destination },
  stdio: 'inherit',
});
rmSync(FOLDER, { recursive: true });
