import { LIST_SCHEMES } from '../../bulk/query.js';
import { comparePrecedence, compareWithBuild, type Ordering } from '../../key/order.js';
import { oneOf } from '../../text/error.js';
import { toScheme } from '../flag-values.js';
import type { Command } from '../flags.js';
import { askAbout } from '../operands.js';

/** The orders for which each operator holds. */
const OPERATORS: Readonly<Record<string, readonly Ordering[]>> = {
  lt: [-1],
  le: [-1, 0],
  eq: [0],
  ne: [-1, 1],
  ge: [0, 1],
  gt: [1],
};
const NAMES = Object.keys(OPERATORS);

export const compare: Command = {
  help: {
    usage: `compare A [${NAMES.join('|')}] B`,
    summary: 'yes or no as the exit status, or else -1, 0 or 1',
    details: `Prints nothing, and exits with 0 for yes, 1 for no, or 2 if a version cannot be read.
With no operator, it prints -1, 0 or 1 as A is below, equal to or above B.
To test for a minimum version, use satisfies, to which 1.2 and 1.2.0-slim are both >=1.2.0.`,
    examples: ['compare 1.10.0 gt 1.9.0', 'compare --scheme debian 1.0~rc1 1.0'],
  },
  flags: ['build'],
  read(values, words) {
    const texts = words.length === 3 ? [words[0], words[2]] : words;
    // A shell drops an empty variable that has no quotes, which leaves the operator in a version's place.
    if (texts.length !== 2 || texts.some((text) => NAMES.includes(text)))
      throw new TypeError('compare takes two versions, with or without an operator between them');
    const operator = words.length === 3 ? oneOf('the operator', words[1], NAMES) : undefined;
    return askAbout(texts, toScheme(values, LIST_SCHEMES) ?? 'auto', undefined, ([a, b]) => {
      const order = values.build ? compareWithBuild(a, b) : comparePrecedence(a, b);
      return operator ? OPERATORS[operator].includes(order) : order;
    });
  },
};
