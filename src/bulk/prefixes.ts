// Finds the names that stand before versions, such as the tool of tool-1.0.

import { Trait } from '../key/traits.js';
import { memoized } from '../text/memoized.js';
import { nameOf, prefixOf } from '../version/family.js';
import type { TextReader } from './engine.js';

const nameOfPrefix = /* @__PURE__ */ memoized(nameOf, 1 << 14);

/** The name of each row that has one, or undefined if none has. */
export function namesOf(profiles: Uint32Array, textOf: TextReader): (string | undefined)[] | undefined {
  let names: (string | undefined)[] | undefined;
  for (let row = 0; row < profiles.length; row++) {
    if ((profiles[row] & Trait.Prefixed) === 0) continue;
    names ??= new Array(profiles.length);
    names[row] = nameOfPrefix(prefixOf(textOf(row) as string));
  }
  return names;
}

/** Numbers the names, for deduping. Under `auto`, tool-1.0 and lib-1.0 have equal precedence but are not repeats. */
export class Prefixes {
  readonly #numbers = new Map([['', 0]]);

  /** The numbers so far are below this. */
  get count(): number {
    return this.#numbers.size;
  }

  /** The number of each row's name, with 0 for none; or undefined if no row has one. */
  number(profiles: Uint32Array, textOf: TextReader): Uint32Array | undefined {
    return this.numberNames(namesOf(profiles, textOf));
  }

  numberNames(names: readonly (string | undefined)[] | undefined): Uint32Array | undefined {
    const numbers = names && new Uint32Array(names.length);
    names?.forEach((name = '', row) => {
      if (!this.#numbers.has(name)) this.#numbers.set(name, this.#numbers.size);
      (numbers as Uint32Array)[row] = this.#numbers.get(name) as number;
    });
    return numbers;
  }
}
