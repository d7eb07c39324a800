// Writes the forms of the library that package.json's `exports` chooses among, beside the modules that tsc wrote.
// docs/architecture.md says who loads which.

import { rmSync } from 'node:fs';
import { rolldown } from 'rolldown';
import { writeSemverPaths, writeText } from './semver-paths.js';

const ENTRIES = ['index', 'pure', 'compat/index', 'duckdb'];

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
for (const entry of ['index', 'pure', 'duckdb']) writeText(`dist/${entry}.d.ts`, `export * from './cjs/${entry}.js';`);
writeText('dist/compat/surface.d.ts', "export * from '../cjs/compat/surface.js';");
writeText('dist/compat/index.d.ts', "export * from './surface.js';\nexport * as default from './surface.js';");

// These name the package, so that they get whichever form of it their loader chose.
writeSemverPaths('dist/semver', 'esm', 'versort/semver');
writeSemverPaths('dist/semver', 'cjs', 'versort/semver', 'cjs');
