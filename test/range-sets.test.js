import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as pure from '../dist/pure.js';
import { validRange } from '../fuzz/checks.js';
import { versionText } from '../fuzz/inputs.js';
import { randoms } from './support/arbitraries.js';
import { describeSchemes } from './support/schemes.js';

const { compare, isValid, Range, sortKey, parse } = pure;

// biome-ignore format: one case a line
test.each([
  // The two ranges, whether they intersect, and whether the first is a subset of the second.
  ['semver', '^1.2', '1.x', true, true],
  ['semver', '>1.0.0 <1.0.1', '*', false, true],
  ['semver', '>1.0.0', '>=1.0.1', true, true],
  ['semver', '1.x || 2.x', '>=1.0.0 <3.0.0', true, true],
  ['semver', '>=1.0.0 <3.0.0', '1.x || 2.x', true, true],
  ['semver', '>=1.2.3-a', '>=1', true, false],
  ['semver', '[1.0.0,1.0.1)', '1.0.0', true, false],
  ['semver', '>1.0.0-a <1.0.0-a.0', '[,)', false, true],
  ['lenient', '>=1.0.0 <2.0.0', '1.x', true, true],
  ['lenient', '>1.0.0 <1.0.1', '*', true, true],
  ['lenient', '[1.0]', '>=1.0.0', true, true],
  ['docker', '1.2.3', '>=1.2.3', true, true],
  ['dotted', '[1.0.0,2.0.0)', '>=1.0.0', true, true],
  ['dotted', '>1.2.3', '>=1.2.3.0', true, true],
  ['pep440', '~=1.4', '>=1.4,<2', true, true],
  ['pep440', '==1.5', '!=1.*', false, false],
  ['pep440', '==1.0', '===1.0', true, false],
  ['debian', '>= 1.0, << 2', '>= 2', false, false],
  ['rubygems', '~> 2.1', '>= 2, < 3', true, true],
  ['maven', '[1,2]', '[2,3]', true, false],
])('under %s, %s and %s intersect: %s, and the first is a subset: %s', (scheme, text, other, intersects, isSubset) => {
  const range = new Range(text, scheme);
  expect([range.intersects(other), range.isSubsetOf(new Range(other, scheme))]).toEqual([intersects, isSubset]);
});

test.each([
  ['semver', '>1.2.3', '1.2.4'],
  ['semver', '>1.2.3-a || 5', '1.2.3-a.0'],
  ['semver', '<3', '0.0.0'],
  ['semver', '[1.0,2.0)', '1.0.0'],
  ['semver', '(1.0.0,)', '1.0.1-0'],
  ['semver', '>2 <1', undefined],
  ['lenient', '<3', '0.0.0'],
  ['lenient', '>1.2.3', undefined],
  ['lenient', '>1.2.3 || >=1.2.3.1', undefined],
  ['pep440', '==1.*', '1'],
  ['debian', '>= 1:2-3', '1:2-3'],
  ['debian', '<< 2', undefined],
])('%s: the minimum of %s is %s', (scheme, text, minimum) => {
  expect(new Range(text, scheme).minimum()?.text).toBe(minimum);
});

describeSchemes((scheme) => {
  test('no version contradicts the set operations, or the bounds for a database', () => {
    const property = fc.property(randoms, fc.constantFrom(undefined, 'include', 'exclude'), (random, prerelease) => {
      const [a, b] = random.list(2, () => validRange({ pure }, random, scheme));
      const options = { prerelease };
      const versions = random.list(150, () => versionText(random, scheme)).filter((text) => isValid(text, scheme));
      const inA = versions.filter((text) => a.has(text, options));
      const inBoth = inA.filter((text) => b.has(text, options));
      expect([a.intersects(b, options), a.isSubsetOf(a, options)]).toEqual([
        b.intersects(a, options) || inBoth.length > 0,
        true,
      ]);
      if (inBoth.length < inA.length) expect(a.isSubsetOf(b, options)).toBe(false);

      const minimum = a.minimum(options);
      if (minimum) expect(a.has(minimum.text, options)).toBe(true);
      // A range cannot tell the images of one release apart.
      const below = inA.filter((text) => minimum && compare(text, minimum) < 0);
      expect(
        below.filter(
          (text) => !/^(docker|tag|vcs|rpm|apk)$/.test(scheme) || compare(text, minimum, { precision: 99 }) < 0,
        ),
      ).toEqual([]);

      if (a.text.includes('===')) return;
      const isWithin =
        (text) =>
        ({ low, high, isPrerelease }) =>
          low <= sortKey(text, scheme) &&
          sortKey(text, scheme) < high &&
          parse(text, scheme).isPrerelease === isPrerelease;
      expect(
        versions.flatMap((text) =>
          a
            .keyBounds(options)
            .filter(isWithin(text))
            .map(() => text),
        ),
      ).toEqual(inA);
    });
    fc.assert(property, { numRuns: 60 });
  });
});

test.each(['>=1.0.0 <1.0.0', '>=1.0.0-a <1.0.0-a', '[1.0.0,1.0.0)'])('%s has no bounds, not empty ones', (text) => {
  for (const prerelease of [undefined, 'include']) expect(new Range(text).keyBounds({ prerelease })).toEqual([]);
});
