// Writes the forms of the library that package.json's `exports` chooses among, beside the modules that tsc wrote.
// A process loads only one form, so it has one copy of each class.
//
//   dist/          a module for each source file, for bundlers, browsers, the tests and the fuzzer
//   dist/esm/      bundled to load sooner, for Node's `import` and `require` alike
//   dist/cjs/      bundled, with the declarations, for loaders that cannot `require` a module, such as Jest 29
//   dist/semver/   the drop-in's deep paths, which take their exports from one of the others

import { rmSync } from 'node:fs';
import { rolldown } from 'rolldown';
import { writeSemverPaths, writeText } from './semver-paths.js';

const ENTRIES = ['index', 'pure', 'stream', 'compat/index', 'duckdb'];

// The entry points are bundled together, so that a class which two of them use is in one chunk.
const bundle = await rolldown({
  input: Object.fromEntries(ENTRIES.map((entry) => [entry, `dist/${entry}.js`])),
  external: ['@duckdb/node-api'],
});
for (const format of ['esm', 'cjs']) {
  rmSync(`dist/${format}/chunks`, { recursive: true, force: true });
  await bundle.write({
    dir: `dist/${format}`,
    format,
    strict: format === 'cjs',
    exports: 'named',
    chunkFileNames: 'chunks/[name].js',
  });
}
await bundle.close();

// The declarations are CommonJS, which both kinds of module may import, so each class is also one type.
writeText('dist/cjs/package.json', '{ "type": "commonjs" }');
for (const entry of ['index', 'pure', 'stream', 'duckdb'])
  writeText(`dist/${entry}.d.ts`, `export * from './cjs/${entry}.js';`);
writeText('dist/compat/exports.d.ts', "export * from '../cjs/compat/exports.js';");
writeText('dist/compat/index.d.ts', "export * from './exports.js';\nexport * as default from './exports.js';");

// These name the package, so that they get whichever form of it their loader chose.
writeSemverPaths('dist/semver', 'esm', 'versort/semver');
writeSemverPaths('dist/semver', 'cjs', 'versort/semver', 'cjs');
