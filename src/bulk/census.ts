// Counts how each group's versions are numbered. Counts do not depend on row order, and they outlast pruned rows.

import { Trait } from '../key/marks.js';

/** The first five kinds are plain versions, by the digits of their major number: one to four, or more. */
export const Kind = { stamp: 5, flavourLed: 6, namedDate: 7 } as const;

export const isPlain = (kind: number): boolean => kind < Kind.stamp;
export const majorOf = (profile: number): number => profile >>> 8;

export function kindOf(profile: number): number {
  if (profile & Trait.NamedDate) return Kind.namedDate;
  if (profile & Trait.FlavourLed) return Kind.flavourLed;
  if (profile & Trait.Stamp) return Kind.stamp;
  const major = majorOf(profile);
  return major < 10 ? 0 : major < 100 ? 1 : major < 1000 ? 2 : major < 10_000 ? 3 : 4;
}

/** The rows of one kind in one group. */
export interface Cohort {
  readonly id: number;
  readonly kind: number;
  readonly count: number;
  readonly dottedCount: number;
  readonly lowestMajor: number;
}

const Field = { kind: 0, next: 1, count: 2, dottedCount: 3, lowestMajor: 4 } as const;
const FIELDS = 5;

export class Census {
  /** Cohorts are numbered from 1, so that 0 can end a group's list of them. */
  cohortCount = 1;
  #firstCohorts: Float64Array = new Float64Array(1);
  #fields: Float64Array = new Float64Array(16 * FIELDS);

  /** Returns the cohort of each row, or 0 if it holds no version. The rows from `firstNew` on are counted. */
  add(groups: Uint32Array, groupCount: number, profiles: Uint32Array, invalid: Uint32Array, firstNew = 0): Uint32Array {
    this.#firstCohorts = atLeast(this.#firstCohorts, groupCount);
    const cohorts = new Uint32Array(groups.length);
    for (let row = 0, nextInvalid = 0; row < groups.length; row++) {
      if (nextInvalid < invalid.length && invalid[nextInvalid] === row) {
        nextInvalid++;
        continue;
      }
      const profile = profiles[row];
      cohorts[row] = this.#cohortOf(groups[row], kindOf(profile));
      if (row < firstNew) continue;
      const fields = this.#fields;
      const at = cohorts[row] * FIELDS;
      fields[at + Field.count]++;
      if ((profile & Trait.Lone) === 0) fields[at + Field.dottedCount]++;
      if (majorOf(profile) < fields[at + Field.lowestMajor]) fields[at + Field.lowestMajor] = majorOf(profile);
    }
    return cohorts;
  }

  /** Nothing for a group whose rows are all of one kind, since there is nothing to judge. */
  mixedCohorts(group: number): Cohort[] | undefined {
    const field = (id: number, index: number): number => this.#fields[id * FIELDS + index];
    if (field(this.#firstCohorts[group], Field.next) === 0) return undefined;
    const cohorts: Cohort[] = [];
    for (let id = this.#firstCohorts[group]; id !== 0; id = field(id, Field.next)) {
      const [kind, , count, dottedCount, lowestMajor] = this.#fields.subarray(id * FIELDS, (id + 1) * FIELDS);
      cohorts.push({ id, kind, count, dottedCount, lowestMajor });
    }
    return cohorts;
  }

  #cohortOf(group: number, kind: number): number {
    let id = this.#firstCohorts[group];
    while (id !== 0 && this.#fields[id * FIELDS + Field.kind] !== kind) id = this.#fields[id * FIELDS + Field.next];
    if (id !== 0) return id;
    id = this.cohortCount++;
    this.#fields = atLeast(this.#fields, this.cohortCount * FIELDS);
    this.#fields[id * FIELDS + Field.kind] = kind;
    this.#fields[id * FIELDS + Field.next] = this.#firstCohorts[group];
    this.#fields[id * FIELDS + Field.lowestMajor] = Number.POSITIVE_INFINITY;
    this.#firstCohorts[group] = id;
    return id;
  }
}

function atLeast(numbers: Float64Array, length: number): Float64Array {
  if (length <= numbers.length) return numbers;
  const longer = new Float64Array(Math.max(length, 2 * numbers.length));
  longer.set(numbers);
  return longer;
}
