// npm run fuzz -- [--inputs N] [--seed N]
// Runs the checks against a copy of dist/ whose core keeps its assertions, bounds checks and guard bytes.

import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Random } from '../support/random.js';
import { checkEdges, checkRanges, checkVersions, loadBuild } from './checks.js';
import { checkCommand } from './command.js';
import { checkJson } from './input-json.js';
import { checkTables } from './input-tables.js';
import { checkThreads } from './threads.js';

/** Each check's share of the inputs. */
const CHECKS = [
  [checkVersions, 0.55],
  [checkThreads, 0.1],
  [checkCommand, 0.1],
  [checkEdges, 0.15],
  [checkRanges, 0.05],
  [checkTables, 0.035],
  [checkJson, 0.015],
];

const { values } = parseArgs({
  options: { inputs: { type: 'string', default: '200000' }, seed: { type: 'string', default: '1' } },
});
const root = new URL('..', import.meta.url);
const checked = new URL('build/checked/', root);
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });

rmSync(checked, { recursive: true, force: true });
cpSync(new URL('dist/', root), checked, { recursive: true });
node('scripts/build-core.js', '--checked', 'build/checked');
const build = await loadBuild(checked);
if (build.wasm.engine() !== 'wasm') throw new Error('The checked core did not start');

for (const [check, share] of CHECKS) {
  const random = new Random(Number(values.seed));
  let inputs = 0;
  while (inputs < share * Number(values.inputs)) inputs += await check(build, random);
  console.log(`${check.name}: ${inputs} inputs, no disagreement`);
}
