import { allOf, comparatorGrammar, type Operators, plainOperators } from '../range/comparators.js';
import { nextLine, readBound, shifted, withFallback } from '../range/grammar.js';
import { toThreeSegments } from '../range/npm-bounds.js';
import type { RangeGrammar } from '../range/spans.js';
import { inLowerCase, type SchemeDescriptor } from './descriptor.js';
import { parseSemver, semver } from './semver.js';

const TWO_SEGMENTS = /^(?:0|[1-9]\d{0,17})\.(?:0|[1-9]\d{0,17})(?=$|[-+])/;

export const hex: SchemeDescriptor = /* @__PURE__ */ Object.assign({}, semver, {
  readRange: /* @__PURE__ */ grammar(),
  ecosystem: { normalName: inLowerCase, installs: (range: string) => /\d-/.test(range) },
});

/** Elixir's requirements. Their words are replaced by signs of the same length, so that a fault keeps its position. */
function grammar(): RangeGrammar {
  const plain = plainOperators(parseSemver);
  const operators: Operators = {
    ...plain,
    // ~> 2.1 runs up to the prereleases of 3.0.0, and ~> 2.1.3 up to those of 2.2.0.
    '~>'(text) {
      const whole = text.replace(TWO_SEGMENTS, '$&.0');
      const { segments } = shifted(text.length - whole.length, () => readBound(whole, parseSemver));
      const next = nextLine(segments, whole === text ? 2 : 1);
      return allOf(plain['>='](whole), plain['<'](`${toThreeSegments(next.join('.'))}-0`));
    },
  };
  const own = comparatorGrammar(operators, parseSemver, toThreeSegments);
  const withSigns = (text: string): string => text.replaceAll(' and ', ' ,   ').replaceAll(' or ', ' || ');
  return withFallback((text, includesPrereleases) => own(withSigns(text), includesPrereleases), semver.readRange);
}
