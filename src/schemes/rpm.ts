import { plainOperators } from '../range/comparators.js';
import { exactly } from '../range/grammar.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/rpm.js';

export const rpm: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  // As in a dependency, a bound with no release stands for every release of its version.
  operators: (read) => plainOperators((text) => (text.includes('-') ? exactly(read(text)) : read(text))),
  prereleaseMark: '~',
  revision: /-[^-]*$/,
  epochMark: ':',
});
