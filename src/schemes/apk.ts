import { comparatorGrammar, plainOperators } from '../range/comparators.js';
import { exactly } from '../range/grammar.js';
import { inLowerCase, type SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/apk.js';

export const apk: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar(read) {
    // A fuzzy bound stands for every version that starts with its tokens, which is its key without the end.
    const fuzzy = plainOperators((text) => ({ ...read(text), releaseKey: read(text).key.slice(0, -1) }));
    const plain = plainOperators((text) => exactly(read(text)));
    const own = { '~': fuzzy['='], '=~': fuzzy['='], '~=': fuzzy['='], '>~': fuzzy['>='], '<~': fuzzy['<='] };
    return comparatorGrammar({ ...plain, ...own }, read);
  },
  ecosystem: {
    distributions: [
      'alpine',
      'wolfi',
      'chainguard',
      'alpaquita',
      'minimos',
      'cleanstart',
      'bellsofthardenedcontainers',
      'openwrt',
    ],
    normalName: inLowerCase,
  },
  prereleaseSeparator: '_',
  revision: /-r\d+$/,
});
