// Finds packages by name for a catalog, which outlasts any one use of the core.

import { numberNames } from '../../core/names.js';
import { isCoreAvailable } from '../../core/pool.js';
import type { Grouping } from '../../core/question.js';
import { firstRows, numberKeys } from '../grouping.js';
import { pick } from '../pick.js';

/** The core must be given every known name again, so it pays only for at least one lookup to this many of them. */
const NAMES_PER_LOOKUP = 4;
const FEWEST_FOR_CORE = 256;

const suitsCore = (values: readonly unknown[]): boolean =>
  values.length >= FEWEST_FOR_CORE && typeof values[0] === 'string' && isCoreAvailable();

/** Numbers values from 0 in order of first appearance, and lists the distinct ones. */
export function numberValues(values: readonly unknown[]): [Grouping, distinct: unknown[]] {
  const grouping = suitsCore(values) ? numberNames(values) : numberKeys(values);
  return [grouping, pick(values, firstRows(grouping))];
}

export class NameIndex {
  /** The package of each of the names that it was made from. */
  readonly packages: Grouping;
  readonly names: readonly unknown[];
  #numbers: Map<unknown, number> | undefined;

  constructor(names: readonly unknown[]) {
    [this.packages, this.names] = numberValues(names);
  }

  /** The package of each name, or -1. */
  find(names: readonly unknown[]): Int32Array {
    const known = this.names;
    if (suitsCore(names) && names.length * NAMES_PER_LOOKUP >= known.length) {
      const owners = new Int32Array(numberNames(known, names)[0].buffer);
      for (let i = 0; i < owners.length; i++) if (owners[i] >= known.length) owners[i] = -1;
      return owners;
    }
    this.#numbers ??= new Map(known.map((name, owner) => [name, owner]));
    const numbers = this.#numbers;
    return Int32Array.from(names, (name) => numbers.get(name) ?? -1);
  }
}
