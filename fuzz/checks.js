// Differential checks. Each makes some inputs from `random`, throws if two implementations disagree on them, and
// returns how many it made. `build` holds the modules under test, so that the checked core can stand in.

import assert from 'node:assert/strict';
import semver from 'semver';
import { anyRangeText, mutate, SCHEMES, versionText } from './inputs.js';

const CHUNK_BYTES = 65_536;

export async function loadBuild(folder) {
  const load = (path) => import(new URL(path, folder).href);
  const paths = [
    'index.js',
    'pure.js',
    'core/splitter.js',
    'io/batch.js',
    'io/byte-queue.js',
    'io/delimited.js',
    'notes/notes.js',
    'jobs/plan.js',
    'jobs/planning/select.js',
    'io/json/read.js',
    'io/failure.js',
    'io/sizes.js',
    'cli/main.js',
  ];
  const [wasm, pure, ...internals] = await Promise.all(paths.map(load));
  const modules = Object.assign({}, ...internals);
  return { wasm, pure, ...modules, splitter: new modules.Splitter() };
}

export function outcome(call) {
  try {
    return call();
  } catch (error) {
    if (error.name !== 'VersionError') throw error;
    return { ...error, message: error.message };
  }
}

/** A range that the scheme reads. */
export function validRange({ pure }, random, scheme) {
  for (;;) {
    const range = outcome(() => new pure.Range(anyRangeText(random, scheme), scheme));
    if (range instanceof pure.Range) return range;
  }
}

function options(build, random, scheme) {
  const range = random.chance(0.4) ? validRange(build, random, scheme) : undefined;
  const asObject = random.chance(0.5);
  return {
    scheme: range && asObject && random.chance(0.3) ? undefined : !range && random.chance(0.1) ? 'auto' : scheme,
    like: random.chance(0.1) ? random.pick(['1.0.0', '1.2', '2-alpine']) : undefined,
    range: asObject ? range : range?.text,
    by: random.pick([undefined, 'precedence', 'text']),
    descending: random.chance(0.3),
    build: random.chance(0.3),
    invalid: random.pick(['skip', 'first', 'last', 'throw']),
    prerelease: random.pick([undefined, undefined, 'include', 'exclude', 'fallback']),
  };
}

/** The core against plain TypeScript: each row's key, then each bulk call. */
export function checkVersions({ wasm, pure }, random, scheme = random.pick(SCHEMES)) {
  const pool = random.list(1 + random.below(random.pick([5, 60, 3000])), () => versionText(random, scheme));
  const versions = random.chance(0.3) ? random.list(pool.length * 5, () => random.pick(pool)) : pool;
  const keys = wasm.VersionColumn.from(pool, { scheme, invalid: 'skip' }).sortKeys();
  for (const [row, text] of pool.entries()) {
    const version = pure.tryParse(text, { scheme });
    assert.equal(keys[row], version ? pure.sortKey(version) : null, `${scheme}: ${JSON.stringify(text)}`);
  }

  const chosen = options({ pure }, random, scheme);
  const call = random.pick(['sortIndices', 'sortIndices', 'dedupe', 'latest', 'latestBy']);
  const args = call === 'latestBy' ? [versions.map(() => random.below(9)), versions, chosen] : [versions, chosen];
  const [actual, expected] = [wasm, pure].map((engine) => outcome(() => engine[call](...args)));
  assert.deepEqual(actual, expected, `${call} with ${JSON.stringify(chosen)}`);
  if (expected instanceof Map) assert.deepEqual([...actual], [...expected]);
  return pool.length;
}

/** Bytes against strings, with the last row ending at or near the edge of a vector, a chunk and a wasm page. */
export function checkEdges({ wasm }, random) {
  const scheme = random.pick(SCHEMES);
  const edge = random.pick([16, 64, 1024, 1024, CHUNK_BYTES]) + random.below(5) - 2;
  const lines = [];
  for (let bytes = 0; bytes < edge; bytes += lines.at(-1).length + 1) {
    lines.push(versionText(random, scheme).replace(/[^ -~]/g, '') || '0');
  }
  const text = lines.join('\n').slice(-edge) + random.pick(['', '', '\n', '\n1.2.3']);
  const rows = text.replace(/\n$/, '').split('\n');
  const chosen = { scheme, invalid: 'skip' };
  const fromBytes = wasm.VersionColumn.fromBytes(Buffer.from(text), chosen);
  assert.deepEqual(
    fromBytes.sortKeys(),
    wasm.VersionColumn.from(rows, chosen).sortKeys(),
    JSON.stringify(text.slice(-80)),
  );
  return rows.length;
}

/** Ranges: the core against plain TypeScript under each scheme, and both against node-semver where it is exact. */
export function checkRanges({ wasm, pure }, random, scheme = random.pick(SCHEMES)) {
  const versions = random.list(30, () => versionText(random, scheme));
  const column = wasm.VersionColumn.from(versions, { scheme, invalid: 'skip' });
  const parsed = versions.map((text) => pure.tryParse(text, { scheme }));
  const isExact = (text) => !/\d{16}/.test(text) && text.length < 200;
  const count = 20;
  for (let i = 0; i < count; i++) {
    const whole = anyRangeText(random, scheme);
    const text = random.chance(0.2) ? mutate(random, whole) : whole;
    const range = outcome(() => new pure.Range(text, { scheme }));
    const hasOracle = scheme === 'semver' && text === whole && isExact(text) && !/[[(]/.test(text);
    if (hasOracle) assert.equal(range instanceof pure.Range, semver.validRange(text) !== null, text);
    if (!(range instanceof pure.Range)) {
      assert.ok(range.position >= 0 && range.position <= text.length, `${JSON.stringify(text)}: ${range.message}`);
      continue;
    }
    const prerelease = random.pick([undefined, 'include']);
    const rows = [...versions.keys()].filter((row) => parsed[row] && range.has(parsed[row], { prerelease }));
    assert.deepEqual([...column.filter(range, { prerelease })], rows, `${scheme}: ${text}`);
    for (const [row, version] of hasOracle ? versions.entries() : []) {
      if (!parsed[row] || !isExact(version) || !semver.valid(version)) continue;
      assert.equal(
        rows.includes(row),
        semver.satisfies(version, text, { includePrerelease: Boolean(prerelease) }),
        `${version} in ${text}`,
      );
    }
  }
  return count;
}
