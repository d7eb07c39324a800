import { allOf, type Condition, comparatorGrammar, type Operators, plainOperators } from '../range/comparators.js';
import { ALL_KEYS } from '../range/cuts.js';
import { anyOf, readExpression } from '../range/expressions.js';
import { checkLength, nextLine, readBound, withFallback } from '../range/grammar.js';
import type { RangeGrammar, Span } from '../range/spans.js';
import type { SchemeDescriptor } from './descriptor.js';
import { dotted } from './dotted.js';

/** An operator before several versions, as in == { 1.0, 1.1 }. */
const SET = /^(==|\^>=)\s*\{(.*\S.*)\}\s*$/s;

export const hackage: SchemeDescriptor = /* @__PURE__ */ Object.assign({}, dotted, {
  readRange: /* @__PURE__ */ grammar(),
  ecosystem: { distributions: ['ghc'] },
});

/** Cabal's version ranges. Intervals and npm's ranges are left to the grammar of `dotted`. */
function grammar(): RangeGrammar {
  const { read } = dotted;
  const plain = plainOperators(read);
  const upToNext = (text: string, count?: number): Condition => {
    const { segments } = readBound(text, read);
    return allOf(plain['>='](text), plain['<'](nextLine([...segments, 0], count ?? segments.length).join('.')));
  };
  const operators: Operators = {
    ...plain,
    '': (text) => (text === '-any' ? allOf() : text === '-none' ? plain['<']('0') : plain[''](text)),
    '==': (text) => (text.endsWith('.*') ? upToNext(text.slice(0, -2)) : plain[''](text)),
    '^>=': (text) => upToNext(text, 2),
  };
  const comparators = comparatorGrammar(operators, read);
  const readCondition = (text: string): readonly Span[] => {
    const [, operator, versions] = SET.exec(text) ?? [];
    if (operator === undefined) return anyOf(comparators(text, true).map(({ spans }) => spans));
    return anyOf(versions.split(',').map((version) => operators[operator](version.trim()).spans));
  };
  const own: RangeGrammar = (text) => {
    checkLength(text);
    return [{ spans: readExpression(text, readCondition), allowedPrereleases: ALL_KEYS }];
  };
  // (1.0,2.0) is an interval, and not two conditions in parentheses.
  const either = withFallback(own, dotted.readRange);
  return (text, includesPrereleases) => (/\(\s*\d/.test(text) ? dotted.readRange : either)(text, includesPrereleases);
}
