// node --expose-gc fuzz/soak.js [--calls N]
// Makes mixed calls of mixed sizes in one process, and fails if its memory keeps growing.

import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import dropIn from '../dist/compat/index.js';
import * as versort from '../dist/index.js';
import { Random } from '../support/random.js';
import { outcome } from './checks.js';
import { anyRangeText, SCHEMES, versionText } from './inputs.js';

const STAGES = 10;
const MOST_GROWTH_MEGABYTES = 40;

const { values } = parseArgs({ options: { calls: { type: 'string', default: '10000' } } });
const random = new Random(1);
const pools = new Map(SCHEMES.map((scheme) => [scheme, random.list(20_000, () => versionText(random, scheme))]));

function call() {
  const scheme = random.pick(SCHEMES);
  const size = random.chance(0.005) ? 500_000 : random.pick([1, 20, 300, 5000]);
  const versions = random.list(size, () => random.pick(pools.get(scheme)));
  const names = versions.map(() => random.below(50));
  const range = anyRangeText(random, scheme);
  const options = { scheme: random.chance(0.2) ? 'auto' : scheme, invalid: random.pick(['skip', 'last', 'throw']) };
  const calls = [
    () => versort.sort(versions, options),
    () => versort.dedupe(versions, { ...options, range }),
    () => versort.latest(versions, { ...options, like: '1.2.3' }),
    () => versort.latestBy(names, versions, options),
    () => versort.VersionColumn.fromBytes(Buffer.from(versions.join('\n')), options).sortKeys(),
    () =>
      versort.VersionCatalog.from(names, versions, options).resolve(
        names,
        names.map(() => range),
      ),
    () => dropIn.maxSatisfying(versions, range),
  ];
  outcome(random.pick(calls));
}

const megabytes = [];
while (megabytes.length < STAGES) {
  for (let i = 0; i < values.calls / STAGES; i++) call();
  // A large core is held weakly, which lets go only between turns of the event loop.
  for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 100)).then(globalThis.gc);
  megabytes.push(Math.round(process.memoryUsage.rss() / 1e6));
}
console.log(`Resident megabytes after each tenth: ${megabytes.join(' ')}`);
const [early, late] = [megabytes.slice(1, 4), megabytes.slice(-3)].map((stretch) => Math.min(...stretch));
assert.ok(late - early < MOST_GROWTH_MEGABYTES, `memory grew by ${late - early} MB`);
