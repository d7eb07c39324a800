import { plainOperators } from '../range/comparators.js';
import { exactly } from '../range/grammar.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/debian.js';

export const debian: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  operators(read) {
    const plain = plainOperators((text) => exactly(read(text)));
    return { ...plain, '<<': plain['<'], '>>': plain['>'] };
  },
  prereleaseMark: '~',
  revision: /-[^-]*$/,
  epochMark: ':',
});
