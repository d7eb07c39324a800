// Loading the command's modules one by one takes as long as sorting a million rows, so they become one script.
// Its other threads have one of their own. No V8 bytecode is shipped: it would save under a tenth of the start-up, and
// V8 can accept bytecode from another Node and then crash.

import { chmodSync } from 'node:fs';
import { build } from 'rolldown';

const file = 'dist/versort.cjs';
await build({
  input: 'dist/cli/bin.js',
  platform: 'node',
  output: { file, format: 'cjs', banner: '#!/usr/bin/env node', dynamicImportInCjs: false, minify: true },
});
chmodSync(file, 0o755);
await build({
  input: 'dist/jobs/threads/worker.js',
  platform: 'node',
  output: { file: 'dist/worker.cjs', format: 'cjs', minify: true },
});
