// A series is the rows of a group that have one name before their versions. Each series has a summary of its own.

import type { Grouping } from '../../core/question.js';
import { NO_GROUP } from '../../core/summarizer.js';

const OTHER_NAMES = '*';

/** The group and the name of each series. */
export interface SeriesList {
  readonly groups: readonly number[];
  readonly names: readonly string[];
}

/**
 * Numbers the series. Most lists have no names, so until a row has one, each group is its own series and nothing is
 * stored.
 */
export class Series {
  readonly #groups: number[] = [];
  readonly #names: string[] = [];
  readonly #unnamed: number[] = [];
  readonly #named = new Map<string, Map<number, number>>();

  /** Past `mostNamed` series with names, the rows of any new name share one series in their group. */
  constructor(private readonly mostNamed = Number.POSITIVE_INFINITY) {}

  /** The series so far, or undefined while each group is its own series. */
  get list(): SeriesList | undefined {
    return this.#groups.length === 0 ? undefined : { groups: this.#groups, names: this.#names };
  }

  /** The group of each series, or undefined while each group is its own series. */
  packagesOfSeries(groupCount: number): Grouping | undefined {
    return this.list && [Uint32Array.from(this.#groups), groupCount];
  }

  /** The series of each row. `namedSeries` gives that of a row with a name, and may be left out if no row has one. */
  split(grouping: Grouping, namedSeries: ((row: number) => number | undefined) | undefined): Grouping {
    if (!namedSeries && !this.list) return grouping;
    const [groups, groupCount] = grouping;
    const unnamed = this.#unnamed;
    while (unnamed.length < groupCount) unnamed.push(this.#add(unnamed.length, ''));
    const series = new Uint32Array(groups.length);
    for (let row = 0; row < series.length; row++)
      series[row] = groups[row] === NO_GROUP ? NO_GROUP : (namedSeries?.(row) ?? unnamed[groups[row]]);
    return [series, this.#groups.length];
  }

  /** As `split`, from each row's name. */
  splitByNames(grouping: Grouping, names: readonly (string | undefined)[] | undefined): Grouping {
    return this.split(grouping, names && ((row) => (names[row] ? this.find(grouping[0][row], names[row]) : undefined)));
  }

  /** The series of a name in a group, which is added if it is new. Call this only from within `split`. */
  find(group: number, name: string): number {
    if (name === '') return this.#unnamed[group];
    const ofName = this.#named.get(name);
    const known = ofName?.get(group);
    if (known !== undefined) return known;
    const isFull = this.#groups.length - this.#unnamed.length >= this.mostNamed;
    if (isFull && name !== OTHER_NAMES) return this.find(group, OTHER_NAMES);
    this.#named.set(name, (ofName ?? new Map()).set(group, this.#groups.length));
    return this.#add(group, name);
  }

  #add(group: number, name: string): number {
    this.#names.push(name);
    return this.#groups.push(group) - 1;
  }
}
