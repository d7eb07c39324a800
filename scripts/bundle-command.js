// Loading the command's modules one by one takes as long as sorting a million rows, and even parsing them as one file
// takes longer than sorting a hundred. So they become one script, which src/cli/launch.cts starts from V8's bytecode.

import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'rolldown';

const { output } = await build({
  input: 'dist/cli/bin.js',
  platform: 'node',
  write: false,
  output: { format: 'cjs', dynamicImportInCjs: false, minify: true },
});
const ascii = output[0].code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
const source = `(function (require, __filename) {${ascii}\n})`;
writeFileSync('dist/command.script', source);

// V8 would leave each function to be compiled at its first call. It takes a cache only under the flags it was made with.
setFlagsFromString('--no-lazy');
const script = new Script(source);
setFlagsFromString('--lazy');
writeFileSync('dist/command.cache', script.createCachedData());

copyFileSync('dist/cli/launch.cjs', 'dist/versort.cjs');
chmodSync('dist/versort.cjs', 0o755);
