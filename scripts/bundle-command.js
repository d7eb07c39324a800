// Loading the command's modules one by one takes as long as sorting a million rows, so they become a few scripts that
// share no code. No V8 bytecode is shipped: it would save under a tenth of the start-up, and V8 can accept bytecode
// from another Node and then crash.

import { chmodSync } from 'node:fs';
import { build } from 'rolldown';

const EXECUTABLE = 'dist/versort.cjs';
/** The executable loads these, by the names that it imports. */
const LOADED = { './main.js': './main.cjs', './quick.js': './quick.cjs', './quick-auto.js': './quick-auto.cjs' };

const withoutEcosystems = {
  name: 'without-ecosystems',
  load: (path) => (/schemes[\\/]ecosystems\.js$/.test(path) ? 'export const ECOSYSTEMS = {};' : null),
};

const bundle = (input, file, { external, plugins, ...output } = {}) =>
  build({
    input,
    external,
    plugins,
    platform: 'node',
    output: { file, format: 'cjs', dynamicImportInCjs: false, minify: true, ...output },
  });

await bundle('dist/cli/main.js', 'dist/main.cjs');
await bundle('dist/cli/quick.js', 'dist/quick.cjs');
await bundle('dist/cli/quick-auto.js', 'dist/quick-auto.cjs', { plugins: [withoutEcosystems] });
await bundle('dist/jobs/threads/worker.js', 'dist/worker.cjs');
await bundle('dist/cli/bin.js', EXECUTABLE, {
  external: Object.keys(LOADED),
  paths: (name) => LOADED[`./${name.split('/').at(-1)}`],
  banner: '#!/usr/bin/env node',
});
chmodSync(EXECUTABLE, 0o755);
