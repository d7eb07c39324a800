// Sort keys, format `a`. docs/sort-keys.md is the specification; users store these, so the output never changes.

import { partsOf, schemeFor, type VersionLike } from './operand.js';
import { type Integer, Mark, type Step, significantLength } from './parts.js';
import type { SchemeOptions } from './scheme.js';

const FORMAT = 'a';
const LENGTH_LETTERS = 'abcdefghijklmnopqrstuvwxy';

/** Text whose plain order is version order. Two keys of one scheme are equal exactly when precedence is equal. */
export function sortKey(version: VersionLike, options?: SchemeOptions): string {
  const { segments, steps, tieBreak } = partsOf(version, schemeFor(version, version, options));
  const count = Math.max(3, significantLength(segments));
  let key = FORMAT;
  for (let i = 0; i < count; i++) key += (i < 3 ? '' : Mark.segment) + numberKey(segments[i] ?? 0);
  return key + steps.map(stepKey).join('') + tieBreak.map(stepKey).join('');
}

function stepKey({ mark, value }: Step): string {
  return mark + (typeof value === 'string' ? wordKey(value) : numberKey(value));
}

function numberKey(value: Integer): string {
  const digits = String(value);
  if (digits.length === 1) return digits;
  return (LENGTH_LETTERS[digits.length - 2] ?? `z${numberKey(digits.length)}`) + digits;
}

function wordKey(word: string): string {
  return word.replace(/[^a-z]/g, (character) => {
    if (character === '-') return '3';
    return character <= '9' ? `4${character}` : `5${character.toLowerCase()}`;
  });
}
