// Differential checks of the command's readers, in the manner of checks.js.

import assert from 'node:assert/strict';
import { parse as parseCsv } from 'csv-parse/sync';
import { delimitedText, mutate, versionText } from './inputs.js';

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
