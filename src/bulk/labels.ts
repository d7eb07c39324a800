// Numbers what a function says of each row's text, such as its name or its family. The function sees each distinct text
// only once. This is for the library, whose texts are strings already: the command has src/core/dictionary.ts.

import type { Grouping } from '../core/question.js';
import { Trait } from '../key/traits.js';
import { familyOf, nameOf, prefixOf } from '../version/family.js';
import type { Parsed, TextReader } from './engine.js';
import { firstRows } from './grouping.js';

/** Numbers values from 0 in order of first appearance. They are told apart as the keys of a Map are. */
export class Numbering<Value> {
  readonly #numbers = new Map<Value, number>();

  get values(): Value[] {
    return [...this.#numbers.keys()];
  }

  /** The number of a value, which is added if it is new. */
  add(value: Value): number {
    return this.#numbers.get(value) ?? this.#numbers.set(value, this.#numbers.size).size - 1;
  }

  find(value: Value): number | undefined {
    return this.#numbers.get(value);
  }
}

/** What `labelOf` says of each text. `grouping` must number the texts in order of first appearance, and is overwritten. */
function labelEach(grouping: Grouping, texts: readonly unknown[], labelOf: (text: unknown) => number): Uint32Array {
  const [numbers] = grouping;
  const labels = firstRows(grouping).map((row) => labelOf(texts[row]));
  for (let row = 0; row < numbers.length; row++) numbers[row] = labels[numbers[row]];
  return numbers;
}

/** For each text, the number of its family in `families`. `distinct` numbers the texts, and is overwritten. */
export function numberFamilies(
  families: Numbering<string | undefined>,
  texts: readonly unknown[],
  distinct: Grouping,
): Uint32Array {
  return labelEach(distinct, texts, (text) => families.add(typeof text === 'string' ? familyOf(text) : undefined));
}

/** A number for the name before each row's version, such as the tool of tool-1.0. It is 0 for a row with no name. */
export function numberPrefixes(parsed: Parsed, textOf: TextReader): Uint32Array {
  const profiles = parsed.profiles();
  const texts = new Array<unknown>(profiles.length).fill('');
  for (let row = 0; row < texts.length; row++) if (profiles[row] & Trait.Prefixed) texts[row] = textOf(row);
  const names = new Numbering<string>();
  names.add('');
  return labelEach(parsed.numberNames(texts), texts, (text) =>
    names.add(text === '' ? '' : nameOf(prefixOf(text as string))),
  );
}
