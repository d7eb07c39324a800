// The command is one CommonJS file, because loading its ES modules one by one takes as long as sorting a million rows.
import { chmodSync } from 'node:fs';
import { build } from 'rolldown';

const file = 'dist/versort.cjs';
await build({ input: 'dist/cli/bin.js', platform: 'node', output: { file, format: 'cjs', dynamicImportInCjs: false } });
chmodSync(file, 0o755);
