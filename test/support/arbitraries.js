import fc from 'fast-check';
import { isValid } from '../../dist/pure.js';
import { versionText } from '../../fuzz/inputs.js';
import { Random } from '../../support/random.js';

fc.configureGlobal({ seed: 20_240_809, numRuns: 300 });

export const randoms = fc.noBias(fc.integer()).map((seed) => new Random(seed));
export const nearVersions = (scheme) => randoms.map((random) => versionText(random, scheme));
export const versions = (scheme) => nearVersions(scheme).filter((text) => isValid(text, { scheme }));

/** Checks a property. The last argument is the body, which throws to fail. */
export function forAll(...arbitrariesAndBody) {
  const body = arbitrariesAndBody.pop();
  fc.assert(fc.property(...arbitrariesAndBody, (...values) => void body(...values)));
}
