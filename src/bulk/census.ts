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
  readonly namelessCount: number;
  readonly lowestMajor: number;
}

const Field = { kind: 0, next: 1, count: 2, dottedCount: 3, namelessCount: 4, lowestMajor: 5 } as const;
const FIELDS = 6;
const FULL = 2 ** 30 - 1;

export class Census {
  /** Cohorts are numbered from 1, so that 0 can end a group's list of them. */
  cohortCount = 1;
  #firstCohorts: Uint32Array = new Uint32Array(1);
  #fields: Uint32Array = new Uint32Array(16 * FIELDS);

  /** Counts new rows, and returns their cohorts. */
  add(groups: Uint32Array, groupCount: number, profiles: Uint32Array, invalid: Uint32Array): Uint32Array {
    const cohorts = this.cohortsOf(groups, groupCount, profiles, invalid);
    const fields = this.#fields;
    for (let row = 0; row < cohorts.length; row++) {
      const at = cohorts[row] * FIELDS;
      // A count that is full stays so, rather than start again from 0.
      if (fields[at + Field.count] === FULL) continue;
      fields[at + Field.count]++;
      if ((profiles[row] & Trait.Lone) === 0) fields[at + Field.dottedCount]++;
      if ((profiles[row] & Trait.Named) === 0) fields[at + Field.namelessCount]++;
      if (majorOf(profiles[row]) < fields[at + Field.lowestMajor])
        fields[at + Field.lowestMajor] = majorOf(profiles[row]);
    }
    return cohorts;
  }

  /** The cohort of each row, or 0 if it is one of the `invalid` ones, which are in ascending order. */
  cohortsOf(groups: Uint32Array, groupCount: number, profiles: Uint32Array, invalid: Uint32Array): Uint32Array {
    this.#firstCohorts = atLeast(this.#firstCohorts, groupCount);
    const cohorts = new Uint32Array(groups.length);
    for (let row = 0, nextInvalid = 0; row < groups.length; row++) {
      if (nextInvalid < invalid.length && invalid[nextInvalid] === row) nextInvalid++;
      else cohorts[row] = this.#cohortOf(groups[row], kindOf(profiles[row]));
    }
    return cohorts;
  }

  /** Nothing for a group whose rows are all of one kind, since there is nothing to judge. */
  mixedCohorts(group: number): Cohort[] | undefined {
    const fields = this.#fields;
    if (fields[this.#firstCohorts[group] * FIELDS + Field.next] === 0) return undefined;
    const cohorts: Cohort[] = [];
    for (let id = this.#firstCohorts[group]; id !== 0; id = fields[id * FIELDS + Field.next]) {
      const at = id * FIELDS;
      cohorts.push({
        id,
        kind: fields[at + Field.kind],
        count: fields[at + Field.count],
        dottedCount: fields[at + Field.dottedCount],
        namelessCount: fields[at + Field.namelessCount],
        lowestMajor: fields[at + Field.lowestMajor],
      });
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
    this.#fields[id * FIELDS + Field.lowestMajor] = FULL;
    this.#firstCohorts[group] = id;
    return id;
  }
}

function atLeast(numbers: Uint32Array, length: number): Uint32Array {
  if (length <= numbers.length) return numbers;
  const longer = new Uint32Array(Math.max(length, 2 * numbers.length));
  longer.set(numbers);
  return longer;
}
