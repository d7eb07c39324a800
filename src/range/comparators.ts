// The grammar of the schemes that do not follow npm: comparators, joined by commas or spaces, that must all hold.

import type { Parts } from '../key/parts.js';
import { Fault, quote } from '../text/error.js';
import { ALL_KEYS } from './cuts.js';
import { eachAlternative, exactly, readBound, shifted, type VersionReader, withIntervals } from './grammar.js';
import {
  type Alternative,
  commonSpans,
  outside,
  type RangeGrammar,
  type Relation,
  type Span,
  spanOf,
} from './spans.js';

/** What one comparator holds. */
export interface Condition {
  readonly spans: readonly Span[];
  /**
   * Whether prereleases in its spans match. If any comparator of an alternative allows them, the whole alternative
   * does.
   */
  readonly allowsPrereleases: boolean;
  readonly spelling?: string;
}

/**
 * For each operator, a function that reads the version after it. The empty string stands for no operator. `side` is
 * the whole alternative that the comparator stands in.
 */
export type Operators = Readonly<Record<string, (text: string, side?: string) => Condition>>;

const COMPARATOR = /([<>=!~^]*)\s*([^\s,<>]*)\s*(,\s*)?/y;

/** `=`, `==`, `!=` and the four inequalities, in plain version order. */
export function plainOperators(read: VersionReader): Operators {
  const span = (relation: Relation, text: string): Span => spanOf(relation, text, readBound(text, read));
  const operator = (relation: Relation) => (text: string) => ({
    spans: [span(relation, text)],
    allowsPrereleases: true,
  });
  return {
    '': operator(''),
    '=': operator(''),
    '==': operator(''),
    '!=': (text) => ({ spans: outside(span('', text)), allowsPrereleases: true }),
    '<': operator('<'),
    '<=': operator('<='),
    '>': operator('>'),
    '>=': operator('>='),
  };
}

/** What some conditions all hold, in a grammar whose ranges hold prereleases. */
export function allOf(...conditions: Condition[]): Condition {
  return { spans: commonSpans(conditions.map(({ spans }) => spans)), allowsPrereleases: true };
}

/** `complete` fills in what the end of an interval may leave out. */
export function comparatorGrammar(
  operators: Operators,
  read: VersionReader,
  complete?: (end: string) => string,
): RangeGrammar {
  const own: RangeGrammar = (text, includesPrereleases) =>
    eachAlternative(text, (side) => [toAlternative(readConditions(side, operators), includesPrereleases)]);
  return withIntervals(own, (text): Parts => exactly(read(text)), complete);
}

function readConditions(side: string, operators: Operators): Condition[] {
  // Control files and requirement lists put a constraint in parentheses.
  const text = side.replace(/^(\s*)\((.*)\)\s*$/s, '$1 $2').trimEnd();
  if (text.trim() === '' || text.trim() === '*')
    return [{ spans: [{}], allowsPrereleases: operators['>=']('0.0.0').allowsPrereleases }];
  const conditions: Condition[] = [];
  for (let position = text.search(/\S/); position < text.length; ) {
    COMPARATOR.lastIndex = position;
    const [whole, operator, version, comma] = COMPARATOR.exec(text) as RegExpExecArray;
    if (!Object.hasOwn(operators, operator)) {
      const known = Object.keys(operators).join(' ').trim();
      throw new Fault('invalid-range', position, `expected one of ${known}, found ${quote(operator)}`);
    }
    const start = position + whole.indexOf(version, operator.length);
    conditions.push(shifted(start, () => operators[operator](version, text)));
    position += whole.length;
    if (comma && position === text.length)
      throw new Fault('invalid-range', position, 'expected a version, found the end');
  }
  return conditions;
}

function toAlternative(conditions: readonly Condition[], includesPrereleases: boolean): Alternative {
  const spellings = new Set(conditions.flatMap(({ spelling }) => spelling ?? []));
  return {
    spans: spellings.size > 1 ? [] : commonSpans(conditions.map(({ spans }) => spans)),
    allowedPrereleases:
      includesPrereleases || conditions.some(({ allowsPrereleases }) => allowsPrereleases) ? ALL_KEYS : [],
    spelling: [...spellings][0],
  };
}
