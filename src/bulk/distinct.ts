// Numbers what a function says of each row's text, such as its name or its family. The function sees each distinct text
// only once. This is for the library, whose texts are strings already: the command has src/core/dictionary.ts.

import type { Grouping } from '../core/question.js';
import { Trait } from '../key/traits.js';
import { familyOf, nameOf, prefixOf } from '../version/family.js';
import type { Parsed, TextReader } from './engine.js';
import { firstRows, numberKeys } from './grouping.js';
import type { QueriedTexts } from './query.js';

/** Numbers values from 0 in order of first appearance. They are told apart as the keys of a Map are. */
export class Numbering<Value> {
  readonly #numbers = new Map<Value, number>();

  get count(): number {
    return this.#numbers.size;
  }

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

/** What `labelOf` says of each text. `grouping` numbers them in order of first appearance, and is overwritten. */
export function labelEach(
  grouping: Grouping,
  texts: readonly unknown[],
  labelOf: (text: unknown) => number,
): Uint32Array {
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

/** The texts of a list's rows. Their families are found once, when they are first asked for. */
export class ListTexts implements QueriedTexts {
  #families: [Numbering<string | undefined>, ofRows: Uint32Array] | undefined;

  /** `numberNames` numbers texts in order of first appearance. */
  constructor(
    readonly rowCount: number,
    readonly textOf: TextReader,
    private readonly numberNames: (texts: readonly unknown[]) => Grouping = numberKeys,
  ) {}

  static of(parsed: Parsed, textOf: TextReader): ListTexts {
    return new ListTexts(parsed.rowCount, textOf, (texts) => parsed.numberNames(texts));
  }

  ofFamily(family: string): Uint8Array {
    this.#families ??= this.#findFamilies();
    const [families, ofRows] = this.#families;
    const [wanted, mask] = [families.find(family) ?? -1, new Uint8Array(this.rowCount)];
    for (let row = 0; row < mask.length; row++) if (ofRows[row] === wanted) mask[row] = 1;
    return mask;
  }

  #findFamilies(): [Numbering<string | undefined>, Uint32Array] {
    const [families, texts] = [new Numbering<string | undefined>(), new Array<unknown>(this.rowCount)];
    for (let row = 0; row < texts.length; row++) texts[row] = this.textOf(row);
    return [families, numberFamilies(families, texts, this.numberNames(texts))];
  }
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

/**
 * Keeps a number for each text of a list that only grows. Rows come in no order, and reading one typed array costs them
 * far less than visiting an object each. `valuesOf` is given the texts that are new.
 */
export function tabulated<Text>(
  valuesOf: (added: readonly Text[]) => ArrayLike<number>,
): (texts: readonly Text[]) => Int32Array {
  let [list, known]: [readonly Text[] | undefined, Int32Array] = [undefined, new Int32Array(0)];
  return (texts) => {
    const kept = texts === list ? known.length : 0;
    if (texts === list && kept === texts.length) return known;
    const values = new Int32Array(texts.length);
    if (kept > 0) values.set(known);
    values.set(valuesOf(texts.slice(kept)), kept);
    [list, known] = [texts, values];
    return values;
  };
}
