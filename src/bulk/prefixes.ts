import { Trait } from '../key/marks.js';
import { readParts } from '../schemes/index.js';
import { remembered } from '../text/remembered.js';
import { nameOf } from '../version/family.js';
import type { TextReader } from './engine.js';

/** Numbers the names that stand before tags. Under `auto`, tool-1.0 and lib-1.0 are equal and yet not the same row. */
export class Prefixes {
  readonly #numbers = new Map([['', 0]]);
  readonly #numberOf = remembered((text) => {
    const name = nameOf(readParts(text, 'tag').prefix);
    if (!this.#numbers.has(name)) this.#numbers.set(name, this.#numbers.size);
    return this.#numbers.get(name) as number;
  });

  /** The numbers so far are below this. */
  get count(): number {
    return this.#numbers.size;
  }

  /** The number of each row's name, with 0 for none; or undefined if no row has one. */
  number(profiles: Uint32Array, textOf: TextReader): Uint32Array | undefined {
    let numbers: Uint32Array | undefined;
    for (let row = 0; row < profiles.length; row++) {
      if ((profiles[row] & Trait.Prefixed) === 0) continue;
      numbers ??= new Uint32Array(profiles.length);
      numbers[row] = this.#numberOf(textOf(row) as string);
    }
    return numbers;
  }
}
