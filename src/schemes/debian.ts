import { comparatorGrammar, plainOperators } from '../range/comparators.js';
import { exactly } from '../range/grammar.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/debian.js';

export const debian: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar(read) {
    const plain = plainOperators((text) => exactly(read(text)));
    return comparatorGrammar({ ...plain, '<<': plain['<'], '>>': plain['>'] }, read);
  },
  ecosystem: {
    aliases: ['deb'],
    distributions: ['debian', 'ubuntu', 'echo', 'raspberrypios'],
    // dpkg writes the architecture after the name of a package that can be installed for several.
    normalName: (name) => name.replace(/:.*/, ''),
  },
  prereleaseSeparator: '~',
  revision: /-[^-]*$/,
  epochSeparator: ':',
});
