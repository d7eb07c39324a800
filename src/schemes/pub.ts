import { allOf, comparatorGrammar, type Operators, plainOperators } from '../range/comparators.js';
import { nextLine, readBound, type VersionReader, withFallback } from '../range/grammar.js';
import { npmGrammar, toThreeSegments } from '../range/npm-bounds.js';
import type { RangeGrammar } from '../range/spans.js';
import { inLowerCase, type SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/pub.js';

export const pub: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar,
  ecosystem: { normalName: inLowerCase, avoidsPrereleases: true },
  prereleaseSeparator: '-',
  hasBuild: true,
  fewestSegments: 3,
});

function grammar(read: VersionReader): RangeGrammar {
  const plain = plainOperators(read);
  const operators: Operators = {
    ...plain,
    '': (text) => (text === 'any' ? allOf() : plain[''](text)),
    // <2.0.0 holds no prerelease of 2.0.0, unless the range starts at one.
    '<'(text, side = '') {
      const { suffix, build } = readBound(text, read);
      const startsWithin = side.replace(/>=?\s*/g, '>').includes(`>${text}-`);
      return plain['<'](suffix + build !== '' || startsWithin ? text : `${text}-0`);
    },
    '^'(text) {
      const { segments } = readBound(text, read);
      const next = toThreeSegments(nextLine(segments, segments[0] === 0 ? 2 : 1).join('.'));
      return allOf(plain['>='](text), plain['<'](`${next}-0`));
    },
  };
  return withFallback(comparatorGrammar(operators, read, toThreeSegments), npmGrammar({ read, isSemver: true }));
}
