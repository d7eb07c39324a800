import { comparatorGrammar, plainOperators } from '../range/comparators.js';
import { Fault } from '../text/error.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/maven.js';

export const maven: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar(read) {
    const operators = plainOperators((text) => {
      // Any text is a Maven version, so a broken interval or another tool's wildcard would pass for one.
      const misplaced = text.search(/[[\]()*|]|\+$|(?<=\.)x$/);
      if (misplaced >= 0)
        throw new Fault('invalid-range', misplaced, 'expected a version, or an interval such as [1.0,2.0)');
      return read(text);
    });
    return comparatorGrammar(operators, read);
  },
  ecosystem: {},
  prereleaseSeparator: '-',
});
