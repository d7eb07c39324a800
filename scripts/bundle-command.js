// Loading the command's modules one by one takes as long as sorting a million rows, so they become a few scripts that
// share no code. No V8 bytecode is shipped: it would save under a tenth of the start-up, and V8 can accept bytecode
// from another Node and then crash.

import { chmodSync } from 'node:fs';
import { build } from 'rolldown';

const EXECUTABLE = 'dist/versort.cjs';
/** The executable loads one of these two, by the names that it imports. */
const LOADED = { './main.js': './main.cjs', './quick.js': './quick.cjs' };

const bundle = (input, file, { external, ...output } = {}) =>
  build({
    input,
    external,
    platform: 'node',
    output: { file, format: 'cjs', dynamicImportInCjs: false, minify: true, ...output },
  });

await bundle('dist/cli/main.js', 'dist/main.cjs');
await bundle('dist/cli/quick.js', 'dist/quick.cjs');
await bundle('dist/jobs/threads/worker.js', 'dist/worker.cjs');
await bundle('dist/cli/bin.js', EXECUTABLE, {
  external: Object.keys(LOADED),
  paths: (name) => LOADED[`./${name.split('/').at(-1)}`],
  banner: '#!/usr/bin/env node',
});
chmodSync(EXECUTABLE, 0o755);
