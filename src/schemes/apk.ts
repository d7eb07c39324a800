import { plainOperators } from '../range/comparators.js';
import { exactly } from '../range/grammar.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/apk.js';

export const apk: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  operators(read) {
    // A fuzzy bound stands for every version that starts with its tokens, which is its key without the end.
    const fuzzy = plainOperators((text) => ({ ...read(text), releaseKey: read(text).key.slice(0, -1) }));
    const plain = plainOperators((text) => exactly(read(text)));
    return { ...plain, '~': fuzzy['='], '=~': fuzzy['='], '~=': fuzzy['='], '>~': fuzzy['>='], '<~': fuzzy['<='] };
  },
  prereleaseMark: '_',
  revision: /-r\d+$/,
});
