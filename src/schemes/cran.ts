import { comparatorGrammar, plainOperators } from '../range/comparators.js';
import { withFallback } from '../range/grammar.js';
import { npmGrammar } from '../range/npm-bounds.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/cran.js';

export const cran: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar: (read) =>
    withFallback(comparatorGrammar(plainOperators(read), read), npmGrammar({ read, isSemver: false, isDotted: true })),
  // R's packages share one set of names, and scanners write pkg:cran for all of them.
  ecosystem: { aliases: ['bioconductor'] },
  prereleaseSeparator: '-',
  joinsByHyphens: true,
});
