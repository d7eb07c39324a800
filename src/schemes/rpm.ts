import { comparatorGrammar, plainOperators } from '../range/comparators.js';
import { exactly, type VersionReader } from '../range/grammar.js';
import type { RangeGrammar } from '../range/spans.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/rpm.js';

export const rpm: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar: dependencyGrammar,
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
      'fedora',
      'centos',
      'amazonlinux',
      'oraclelinux',
    ],
  },
  prereleaseSeparator: '~',
  revision: /-[^-]*$/,
  epochSeparator: ':',
});

/** As in a dependency, a bound with no release stands for every release of its version. */
export function dependencyGrammar(read: VersionReader): RangeGrammar {
  const operators = plainOperators((text) => (text.includes('-') ? exactly(read(text)) : read(text)));
  return comparatorGrammar(operators, read);
}
