// A series is the rows of a group that have one name before their versions. Each series has a summary of its own.

import type { Grouping } from '../../core/question.js';
import { type SubgroupList, Subgroups } from '../subgroups.js';

/**
 * Numbers the series. Most lists have no names, so until a row has one, each group is its own series and nothing is
 * stored.
 */
export class Series {
  #subgroups: Subgroups | undefined;
  /** Each group below this one has a series for its rows with no name. */
  #groupCount = 0;

  /** Past `mostNamed` series with names, the rows of any new name share one series in their group. */
  constructor(private readonly mostNamed = Number.POSITIVE_INFINITY) {}

  /** The group and the name of each series, or undefined while each group is its own series. */
  list(): SubgroupList | undefined {
    return this.#subgroups?.list();
  }

  /**
   * The package of each series, or undefined while each series is a package. `ofGroups` has the package of each group,
   * if those are not the packages themselves.
   */
  packages(ofGroups?: Uint32Array): Uint32Array | undefined {
    const groups = this.list()?.groups;
    return groups && ofGroups ? groups.map((group) => ofGroups[group]) : (groups ?? ofGroups);
  }

  /** The series of each row. `names` numbers each row's name, with 0 for none. It may be left out if all are 0. */
  split(grouping: Grouping, names: Uint32Array | undefined): Grouping {
    if (!names && !this.#subgroups) return grouping;
    const [groups, groupCount] = grouping;
    this.#subgroups ??= new Subgroups('labels');
    while (this.#groupCount < groupCount) this.#subgroups.add(this.#groupCount++, 0);
    return this.#subgroups.split(groups, names ?? new Uint32Array(groups.length), groupCount + this.mostNamed);
  }
}
