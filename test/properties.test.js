import fc from 'fast-check';
import semver from 'semver';
import { expect, test } from 'vitest';
import { checkEdges, checkRanges, checkVersions, loadBuild, outcome } from '../fuzz/checks.js';
import { checkCommand } from '../fuzz/command.js';
import { checkJson } from '../fuzz/input-json.js';
import { checkTables } from '../fuzz/input-tables.js';
import { forAll, nearVersions, randoms, versions } from './support/arbitraries.js';
import { describeSchemes } from './support/schemes.js';

const build = await loadBuild(new URL('../dist/', import.meta.url));
const { wasm, pure } = build;

test('the core is what versort uses here', () => {
  expect([wasm.engine(), pure.engine()]).toEqual(['wasm', 'pure']);
  expect(Object.keys(wasm).filter((name) => !(name in pure))).toEqual(['VersionCatalog', 'VersionColumn']);
});

describeSchemes((scheme) => {
  const options = { scheme };
  const few = { numRuns: 20 };
  const valid = versions(scheme);

  test('the core equals plain TypeScript on keys and bulk calls', () => {
    fc.assert(
      fc.property(randoms, (random) => checkVersions(build, random, scheme) > 0),
      few,
    );
  });

  test('the core equals plain TypeScript on ranges', () => {
    fc.assert(
      fc.property(randoms, (random) => checkRanges(build, random, scheme) > 0),
      few,
    );
  });

  test('the command, pruning and spilling, equals the library', { tags: ['slow'] }, () =>
    fc.assert(
      fc.asyncProperty(randoms, async (random) => (await checkCommand(build, random, scheme)) > 0),
      few,
    ),
  );

  test('both engines treat any value alike, errors included', () => {
    const rows = fc.sparseArray(
      fc.oneof(
        { arbitrary: nearVersions(scheme), weight: 6 },
        fc.string({ unit: 'binary' }),
        fc.anything({ maxDepth: 0 }),
      ),
      { maxLength: 12 },
    );
    forAll(rows, fc.constantFrom('throw', 'skip', 'first', 'last'), (list, invalid) => {
      const [actual, expected] = [wasm, pure].map((engine) =>
        outcome(() => engine.sortIndices(list, { scheme, invalid })),
      );
      expect(actual).toEqual(expected);
    });
  });

  test('the order is antisymmetric and transitive, and key order is the same', () => {
    forAll(fc.array(valid, { minLength: 2, maxLength: 12 }), (list) => {
      const sorted = wasm.sort(list, options);
      const keys = sorted.map((text) => pure.sortKey(text, options));
      for (const [i, low] of sorted.entries()) {
        expect(keys[i]).toMatch(/^a[a-z\d]+$/);
        for (let j = i; j < sorted.length; j++) {
          const orders = [
            pure.compare(low, sorted[j], options),
            pure.compare(sorted[j], low, options),
            keys[i] <= keys[j],
          ];
          expect(orders).toEqual(keys[i] === keys[j] ? [0, 0, true] : [-1, 1, true]);
        }
      }
    });
  });

  test('a version round-trips through its text and JSON', () => {
    forAll(valid, (text) => {
      const version = pure.parse(text, options);
      for (const copy of [String(version), JSON.parse(JSON.stringify(version))].map((again) =>
        pure.parse(again, options),
      )) {
        expect([copy, copy.segments, copy.prerelease, copy.build]).toEqual([
          version,
          version.segments,
          version.prerelease,
          version.build,
        ]);
        expect(pure.compare(copy, text, { build: true })).toBe(0);
      }
    });
  });
});

test('under auto the command, pruning and spilling, equals the library', { tags: ['slow'] }, () =>
  fc.assert(
    fc.asyncProperty(randoms, async (random) => (await checkCommand(build, random, 'auto')) > 0),
    { numRuns: 150 },
  ),
);

test('both engines equal node-semver wherever its doubles are exact', () => {
  const exact = versions('semver').filter((text) => semver.valid(text) && !/\d{16}/.test(text));
  forAll(fc.array(exact, { maxLength: 40 }), (list) => {
    for (const engine of [wasm, pure]) {
      expect(engine.sort(list)).toEqual(list.toSorted(semver.compare));
      expect(engine.sort(list, { build: true, descending: true })).toEqual(semver.rsort([...list]));
    }
  });
});

test.each(['semver', 'lenient'])('tag reads whatever %s does', (scheme) => {
  // `lenient` reads the hash d755d5.7z as 5.7z, and `tag` sees the extension.
  const reads = (text) => pure.isValid(text, 'tag') || text.endsWith('.7z');
  forAll(fc.array(versions(scheme), { minLength: 20 }), (list) =>
    expect(list.filter((text) => !reads(text))).toEqual([]),
  );
});

test('the short cut for plain triples agrees with the parser', () => {
  const plainish = fc.string({ unit: fc.constantFrom(...'0019..'), minLength: 5, maxLength: 10 });
  forAll(fc.array(fc.oneof(plainish, nearVersions('strict')), { minLength: 20, maxLength: 20 }), (texts) => {
    for (const text of texts)
      expect(outcome(() => pure.compare(text, '1.0.1'))).toEqual(outcome(() => pure.compare(text, '1.0.1', {})));
  });
});

test('bytes equal strings at the edges of vectors and chunks', () => {
  fc.assert(
    fc.property(randoms, (random) => checkEdges(build, random) > 0),
    { numRuns: 60 },
  );
});

test('field splitting equals csv-parse', () =>
  fc.assert(fc.asyncProperty(randoms, async (random) => (await checkTables(build, random)) > 0)));

test('JSON rows equal JSON.parse', { tags: ['slow'] }, () =>
  fc.assert(fc.asyncProperty(randoms, async (random) => (await checkJson(build, random)) > 0)),
);
