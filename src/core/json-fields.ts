// Tells the core's JSON splitter which fields to find in each row.

import { JSONPATH_WORDS, JsonPathField } from './generated/boundary.js';

/** The cell that holds a row's own value, or its name if it is a member of an object. */
export const OWN_CELL = 0;

/** Fields as the core takes them: a JsonPath for each, and then their names. */
export interface PackedFields {
  readonly count: number;
  readonly packed: Uint8Array;
}

/** The fields that become cells of each record. */
export class JsonFields {
  readonly #fields: { parent: number; name: string }[] = [];

  /** Asks for the field that these names lead to, and returns its cell. */
  add(path: readonly string[]): number {
    return path.reduce((parent, name) => {
      const known = this.#fields.findIndex((field) => field.parent === parent && field.name === name);
      return known >= 0 ? known + 1 : this.#fields.push({ parent, name });
    }, OWN_CELL);
  }

  pack(): PackedFields {
    const names = this.#fields.map(({ name }) => new TextEncoder().encode(name));
    let nameStart = 4 * JSONPATH_WORDS * names.length;
    const words = new Uint32Array(Math.ceil(names.reduce((total, name) => total + name.length, nameStart) / 4));
    const packed = new Uint8Array(words.buffer);
    for (const [i, name] of names.entries()) {
      words[i * JSONPATH_WORDS + JsonPathField.parent] = this.#fields[i].parent;
      words[i * JSONPATH_WORDS + JsonPathField.nameStart] = nameStart;
      words[i * JSONPATH_WORDS + JsonPathField.nameLength] = name.length;
      packed.set(name, nameStart);
      nameStart += name.length;
    }
    return { count: names.length, packed };
  }
}
