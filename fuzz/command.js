// The command, pruning and spilling, against the library's plain TypeScript.

import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { validRange } from './checks.js';
import { SCHEMES, versionText } from './inputs.js';
import { withSizes } from './sizes.js';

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

/** Mostly SemVer, with now and then a late row or a share of suffixes, names or shapes that changes how the list is read. */
export function autoPool(random, count) {
  const small = () => random.list(3, () => random.pick([0, 1, 2, 2, 30, 2020])).join('.');
  const suffixes = random.pick([
    ['-rc2', '-rc10', '-0'],
    Array(9).fill('-2').fill('-10', 5),
    ['-rc2', '-rc10', '-0', '-rc.2', '-alpine', '-r1'],
  ]);
  const plain = () =>
    random.pick(['', '', 'v']) +
    small() +
    random.pick(['', '', ...suffixes]) +
    random.pick(['', '', '', '+k2', '+k10']);
  const undotted = () => random.pick(['r2', 'r30', 'r104', 'REL-2-2-2', 'TOOL2_1']);
  const named = () => random.pick(['kit-', 'kit-', 'kit-a-', 'kit-b-', 'kit-c-', 'lib/v']) + small();
  const odd = () =>
    random.pick([
      '20240105',
      '4417320',
      'alpine3.21',
      'trixie-20250811',
      '2.1',
      'v1873',
      '31.1+1-dev',
      '31.0-x',
      'main',
    ]);
  const others = random.pick([[odd], [odd, named, undotted], [named], [undotted]]);
  const otherShare = random.pick([0, 0, 0.002, 0.3, 0.5, 0.8]);
  return random.list(count, () =>
    random.chance(otherShare) ? random.pick(others)() : random.chance(0.01) ? 'main' : plain(),
  );
}

export async function checkCommand(build, random, scheme = random.pick([...SCHEMES, 'auto', 'auto', 'auto'])) {
  const size = random.pick([5, 50, 900]);
  const pool =
    scheme === 'auto'
      ? autoPool(random, size)
      : random.list(size, () => versionText(random, scheme).replace(/[^!#-~]/g, '') || '0');
  // Under `auto`, packages with different kinds of row get different schemes.
  const pools = scheme === 'auto' ? [pool, autoPool(random, size), autoPool(random, 5)] : [pool];
  const packages = random.list(1 + random.below(2000), () => random.below(12));
  const versions = packages.map((number) => random.pick(pools[number % pools.length]));
  const names = packages.map((number) => `n${number}`);
  // Long rows spread the input over many batches, each of which may be pruned or spilled.
  const rows = versions.map((version, row) => `${names[row]}\t${version}\t${String(row).padEnd(1000, '.')}`);
  const [isLatest, isGrouped, isUnique] = [0.5, 0.5, 0.3].map((chance) => random.chance(chance));
  // The library judges only the very latest.
  const limit = isLatest && scheme === 'auto' ? undefined : random.pick([undefined, undefined, 0, 1, 2, 3, 400]);
  const options = {
    scheme,
    range: random.chance(0.3)
      ? scheme === 'auto'
        ? '<2 || >=30.0.0-rc2'
        : validRange(build, random, scheme).text
      : undefined,
    prerelease: random.pick([undefined, 'include', 'exclude', 'fallback']),
    invalid: isLatest ? 'skip' : random.pick(['skip', 'first', 'last']),
  };
  const [descending, byBuild] = [isLatest || random.chance(0.5), random.chance(0.2)];
  const args = [
    isLatest ? 'latest' : 'sort',
    ...Object.entries({ ...options, limit, memory: random.pick([undefined, '1K', '100K']) }).flatMap(([flag, value]) =>
      value === undefined ? [] : `--${flag}=${value}`,
    ),
    ...[isUnique && '-u', isGrouped && '--by=name', descending && !isLatest && '-r', byBuild && '--build'].filter(
      Boolean,
    ),
  ];

  const asked = { ...options, descending, build: byBuild };
  const groups = isGrouped ? names : names.map(() => '');
  const expected = (isLatest ? expectedLatest : expectedOrder)(build, groups, versions, asked, isUnique, limit);
  // With small buckets, they are divided again and again.
  const sizes = random.chance(0.5) ? { sortedAtOnce: 1, bucket: random.pick([1000, 20_000]), range: 1 << 16 } : {};
  assert.deepEqual(
    await withSizes(build, sizes, () => commandRows(build, args, rows)),
    expected.map((row) => rows[row]),
    args.join(' '),
  );
  return rows.length;
}

/** Some rows in order, each version once if `isUnique`. */
function inOrder({ pure }, rows, versions, options, isUnique) {
  const keyed = { ...options, key: (row) => versions[row] };
  const kept = new Set(isUnique ? pure.dedupe(rows, keyed) : rows);
  return pure.sort(rows, keyed).filter((row) => kept.has(row));
}

const byGroup = (rows, groups, name) => rows.filter((row) => groups[row] === name);

/** Each package is sorted as a list of its own, except that one release anywhere ends the fallback to prereleases. */
function expectedOrder(build, groups, versions, options, isUnique, limit) {
  const rows = [...versions.keys()];
  const sorted = (overrides) =>
    [...new Set(groups)]
      .sort()
      .flatMap((name) => inOrder(build, byGroup(rows, groups, name), versions, { ...options, ...overrides }, isUnique));
  const dropsPrereleases =
    options.prerelease === 'fallback' && sorted({ prerelease: 'exclude', invalid: 'skip' }).length > 0;
  return sorted(dropsPrereleases ? { prerelease: 'exclude' } : {}).slice(0, limit);
}

function expectedLatest(build, groups, versions, options, isUnique, limit = 1) {
  const rows = [...versions.keys()];
  if (options.scheme === 'auto') {
    const keyed = { ...options, key: (row) => versions[row] };
    const latest = [...new Set(groups)].flatMap((name) => build.pure.latest(byGroup(rows, groups, name), keyed) ?? []);
    for (const library of [build.pure, build.wasm]) {
      assert.deepEqual([...library.latestBy(groups, rows, keyed).values()], latest, 'latestBy');
    }
    return latest;
  }
  const asked = { ...options, prerelease: options.prerelease ?? 'fallback' };
  // Go passes over +incompatible where it has another version to offer.
  const compatible = (own) => {
    const others = own.filter((row) => options.scheme !== 'go' || !versions[row].endsWith('+incompatible'));
    const best = inOrder(build, others, versions, asked, false)[0];
    const isOffered =
      best !== undefined &&
      (asked.prerelease !== 'fallback' || !build.pure.parse(versions[best], options.scheme).isPrerelease);
    return isOffered ? others : own;
  };
  return [...new Set(groups)].flatMap((name) =>
    inOrder(build, compatible(byGroup(rows, groups, name)), versions, asked, isUnique).slice(0, limit),
  );
}
