// Finds a catalog's packages by name. The names stay in JavaScript, since a catalog outlasts any one use of the core.

import { libraryPool } from '../../core/library.js';
import { numberNames } from '../../core/names.js';
import type { Grouping } from '../../core/question.js';
import { firstRows, numberKeys } from '../grouping.js';
import { pick } from '../pick.js';

/**
 * Each search in the core copies in all the known names, so it is used only if there is a lookup for every this many of
 * them.
 */
const NAMES_PER_LOOKUP = 4;
const FEWEST_FOR_CORE = 256;

const suitsCore = (values: readonly unknown[]): boolean =>
  values.length >= FEWEST_FOR_CORE && typeof values[0] === 'string' && libraryPool.isAvailable();

/** Numbers values from 0 in order of first appearance, and lists the distinct ones. */
export function numberValues(values: readonly unknown[]): [Grouping, distinct: unknown[]] {
  const grouping = suitsCore(values) ? numberNames(values) : numberKeys(values);
  return [grouping, pick(values, firstRows(grouping))];
}

export class NameIndex {
  /** The package of each of the names that it was made from. */
  readonly packages: Grouping;
  readonly #names: readonly unknown[];
  /** The names as they were given, if those may differ from their packages'. */
  readonly #given: readonly unknown[] | undefined;
  #numbers: Map<unknown, number> | undefined;

  /** Names are of one package if `normalName` makes them equal. */
  constructor(
    names: readonly unknown[],
    private readonly normalName: ((name: string) => string) | undefined,
  ) {
    [this.packages, this.#names] = numberValues(this.#normalized(names));
    this.#given = normalName && names.slice();
  }

  /** A row's name, as it was given. */
  at(row: number): unknown {
    return this.#given ? this.#given[row] : this.#names[this.packages[0][row]];
  }

  #normalized(names: readonly unknown[]): readonly unknown[] {
    const { normalName } = this;
    return normalName ? names.map((name) => (typeof name === 'string' ? normalName(name) : name)) : names;
  }

  /** The package of each name, or -1. */
  find(asked: readonly unknown[]): Int32Array {
    const [known, names] = [this.#names, this.#normalized(asked)];
    if (suitsCore(names) && names.length * NAMES_PER_LOOKUP >= known.length) {
      const packageIndices = new Int32Array(numberNames(known, names)[0].buffer);
      for (let i = 0; i < packageIndices.length; i++) if (packageIndices[i] >= known.length) packageIndices[i] = -1;
      return packageIndices;
    }
    this.#numbers ??= new Map(known.map((name, packageIndex) => [name, packageIndex]));
    const numbers = this.#numbers;
    return Int32Array.from(names, (name) => numbers.get(name) ?? -1);
  }
}
