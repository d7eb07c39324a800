// Differential checks. Each makes some inputs from `random`, throws if two implementations disagree on them, and
// returns how many it made. `build` holds the modules under test, so that the checked core can stand in.

import assert from 'node:assert/strict';
import { parse as parseCsv } from 'csv-parse/sync';
import semver from 'semver';
import { anyRangeText, delimitedText, mutate, SCHEMES, versionText } from './inputs.js';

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
    'io/json.js',
    'io/failure.js',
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

/** The bytes in pieces of random size, so that every construct gets cut in two. */
function queueOf({ ByteQueue }, random, text) {
  async function* pieces(bytes) {
    for (let at = 0, size = 0; at < bytes.length; at += size) {
      size = 1 + random.below(random.pick([2, 17, 200]));
      yield bytes.subarray(at, at + size);
    }
  }
  return new ByteQueue(pieces(Buffer.from(text)));
}

async function collect(build, batches) {
  const rows = [];
  for await (const batch of batches) {
    for (let record = 0; record < build.recordCount(batch); record++) {
      rows.push(
        Array.from({ length: build.cellCount(batch, record) }, (_, column) => build.cellText(batch, record, column)),
      );
    }
  }
  return rows;
}

/** The rows, or undefined for a clean refusal. */
const orRefusal = (build, rows) =>
  rows.catch((error) => {
    if (!(error instanceof build.Failure)) throw error;
  });

/** The splitter against csv-parse. Damaged text must give the same whether it arrives whole or in pieces. */
export async function checkTables(build, random) {
  const delimiter = random.pick([...',;|\t']);
  const { text, lineBreak, rows } = delimitedText(random, delimiter);
  const body = { file: 'fuzz', frame: { delimiter }, columns: [0], width: rows[0]?.length ?? 1, firstLine: 1 };
  const read = (source) => collect(build, build.readBody(body, queueOf(build, random, source), build.splitter));
  const expected = parseCsv(text, { delimiter, record_delimiter: lineBreak, trim: true, relax_column_count: true });
  assert.deepEqual(
    await read(text),
    expected.filter((cells) => cells.some(Boolean)),
    JSON.stringify(text),
  );

  const damaged = mutate(random, text, ['"', '\r', '\n', delimiter, ' ']);
  assert.deepEqual(
    await orRefusal(build, read(damaged)),
    await orRefusal(build, read(damaged)),
    JSON.stringify(damaged),
  );
  return 2;
}

/** The JSON reader against JSON.parse, on arrays, NDJSON and tag lists, whole and damaged. */
export async function checkJson(build, random) {
  const noise = () => random.pick([null, 1.5, [], {}, [{ version: '0' }], 'a"]},\\', 'é\n']);
  const versions = random.list(1 + random.below(5), () => versionText(random, 'semver').toWellFormed());
  const objects = versions.map((version) => ({ a: noise(), version, z: noise() }));
  const print = (value) => JSON.stringify(value, null, random.pick([0, 1]));
  const array = print(random.pick([versions, objects]));
  const text = random.pick([
    array,
    objects.map(print).join('\n'),
    print({ name: noise(), tags: versions, z: noise() }),
  ]);
  const read = (source) => collect(build, build.readJson('fuzz', queueOf(build, random, source), { by: [] }));
  assert.deepEqual(
    (await read(text)).flat(),
    versions.map((version) => version.trim()),
    text,
  );

  const damaged = `[${mutate(random, array.slice(1), [...'"\\,[]{}: 1'])}`;
  const rows = await orRefusal(build, read(damaged));
  // Text after the closing bracket is another value, which JSON.parse does not allow for.
  if (rows && /^\[[^\]]*\]$/.test(damaged)) assert.equal(rows.length, JSON.parse(damaged).length, damaged);
  return 2;
}
