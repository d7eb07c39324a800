// The command, pruning and spilling, against the library's plain TypeScript.

import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { validRange } from './checks.js';
import { SCHEMES, versionText } from './inputs.js';

/** Runs the command in this process, with its notes unprinted, and returns the rows that it wrote under the header. */
export async function commandRows({ main }, args, rows) {
  const folder = mkdtempSync(join(tmpdir(), 'versort-fuzz-'));
  const [input, output] = [join(folder, 'input'), join(folder, 'output')];
  try {
    writeFileSync(input, ['name\tversion\tnote', ...rows, ''].join('\n'));
    writeFileSync(output, '');
    let notes = '';
    const status = await main([...args, input, '-o', output, '-T', folder], (text) => {
      notes += text;
    });
    assert.notEqual(status, 2, `${args.join(' ')}: ${notes}`);
    return readFileSync(output, 'utf8').split('\n').slice(1, -1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function checkCommand(build, random, scheme = random.pick(SCHEMES)) {
  const pool = random.list(random.pick([5, 50, 900]), () => versionText(random, scheme).replace(/[^!#-~]/g, '') || '0');
  const versions = random.list(1 + random.below(2000), () => random.pick(pool));
  const names = versions.map(() => `n${random.below(7)}`);
  // Long rows spread the input over many batches, each of which may be pruned or spilled.
  const rows = versions.map((version, row) => `${names[row]}\t${version}\t${String(row).padEnd(250, '.')}`);
  const isLatest = random.chance(0.5);
  const isGrouped = isLatest && random.chance(0.6);
  const [isUnique, limit] = [random.chance(0.3), random.pick([undefined, undefined, 0, 1, 2, 3, 400])];
  const options = {
    scheme,
    range: random.chance(0.3) ? validRange(build, random, scheme).text : undefined,
    prerelease: random.pick([undefined, 'include', 'exclude', 'fallback']),
    invalid: isLatest ? 'skip' : random.pick(['skip', 'first', 'last']),
  };
  const descending = isLatest || random.chance(0.5);
  const args = [
    isLatest ? 'latest' : 'sort',
    ...Object.entries({ ...options, limit, memory: random.pick([undefined, '1K', '100K']) }).flatMap(([flag, value]) =>
      value === undefined ? [] : `--${flag}=${value}`,
    ),
    ...(isUnique ? ['-u'] : []),
    ...(isGrouped ? ['--by', 'name'] : []),
    ...(descending && !isLatest ? ['-r'] : []),
  ];

  const { sortIndices, sortKey, isValid } = build.pure;
  const prerelease = options.prerelease ?? (isLatest ? 'fallback' : undefined);
  const expected = (isGrouped ? [...new Set(names)] : [undefined]).flatMap((name) => {
    const members = [...rows.keys()].filter((row) => name === undefined || names[row] === name);
    const texts = members.map((row) => versions[row]);
    const seen = new Set();
    const isFirst = (text) => !isValid(text, scheme) || seen.size < seen.add(sortKey(text, scheme)).size;
    return [...sortIndices(texts, { ...options, prerelease, descending })]
      .filter((i) => !isUnique || isFirst(texts[i]))
      .slice(0, limit ?? (isLatest ? 1 : undefined))
      .map((i) => rows[members[i]]);
  });
  assert.deepEqual(await commandRows(build, args, rows), expected, args.join(' '));
  return rows.length;
}
