import { describe } from 'vitest';
import { SCHEMES } from '../../fuzz/inputs.js';

/** Defines the same tests for every scheme. `npm test` runs those of `semver`, and leaves the rest to the slow tests. */
export function describeSchemes(define) {
  for (const scheme of SCHEMES) describe(scheme, { tags: scheme === 'semver' ? [] : ['slow'] }, () => define(scheme));
}
