import { comparatorGrammar, plainOperators } from '../range/comparators.js';
import { exactly } from '../range/grammar.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/rpm.js';

export const rpm: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar(read) {
    // As in a dependency, a bound with no release stands for every release of its version.
    const operators = plainOperators((text) => (text.includes('-') ? exactly(read(text)) : read(text)));
    return comparatorGrammar(operators, read);
  },
  ecosystem: {
    distributions: [
      'redhat',
      'almalinux',
      'rockylinux',
      'suse',
      'opensuse',
      'mageia',
      'openeuler',
      'photonos',
      'azurelinux',
    ],
  },
  prereleaseSeparator: '~',
  revision: /-[^-]*$/,
  epochSeparator: ':',
});
