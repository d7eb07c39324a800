// Ranges that are expressions: conditions joined by && and ||, in any parentheses.

import { Fault, quote } from '../text/error.js';
import { shifted } from './grammar.js';
import { commonSpans, outside, type Span } from './spans.js';

/** Spans in ascending order. */
type Spans = readonly Span[];

/** What has been read since an opening parenthesis: the finished alternatives, and the conditions of the next. */
interface Group {
  readonly alternatives: Spans[];
  readonly conditions: Spans[];
}

const complement = (spans: Spans): Spans => commonSpans(spans.map(outside));

export const anyOf = (alternatives: readonly Spans[]): Spans => complement(commonSpans(alternatives.map(complement)));

/** && binds more tightly than ||. `readCondition` is given each text between those and the parentheses. */
export function readExpression(text: string, readCondition: (text: string) => Spans): Spans {
  const groups: Group[] = [{ alternatives: [], conditions: [] }];
  const close = ({ alternatives, conditions }: Group): Spans => anyOf([...alternatives, commonSpans(conditions)]);
  let needsCondition = true;
  // The empty token at the end closes the outermost group.
  for (const { 0: token, index } of text.matchAll(/&&|\|\||[()&|]|[^\s()&|][^()&|]*|$/g)) {
    const group = groups[groups.length - 1];
    const ending = groups.length > 1 ? ')' : '';
    if (needsCondition ? /^(?:[)&|]|$)/.test(token) : !['&&', '||', ending].includes(token)) {
      const wanted = needsCondition ? 'a version' : `"&&", "||" or ${ending ? '")"' : 'the end'}`;
      throw new Fault('invalid-range', index, `expected ${wanted}, found ${token ? quote(token) : 'the end'}`);
    }
    if (token === '(') groups.push({ alternatives: [], conditions: [] });
    else if (token === ')') groups[groups.length - 2].conditions.push(close(groups.pop() as Group));
    else if (token === '||') group.alternatives.push(commonSpans(group.conditions.splice(0)));
    else if (needsCondition) group.conditions.push(shifted(index, () => readCondition(token)));
    needsCondition = ['(', '&&', '||'].includes(token);
  }
  return close(groups[0]);
}
