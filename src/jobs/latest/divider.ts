// Divides the groups of --by further: into packages by --by-prefix, those into release lines by --by-major or
// --by-minor, and those into series by the names before their versions.

import { Numbering } from '../../bulk/distinct.js';
import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import { Series } from '../../bulk/latest/series.js';
import { type SubgroupList, Subgroups } from '../../bulk/subgroups.js';
import type { CopiedRecords } from '../../core/copied-records.js';
import { Aspect, Dictionary, Labels } from '../../core/dictionary.js';
import { copyPieces } from '../../core/encoded-rows.js';
import type { Slices } from '../../core/load.js';
import type { Grouping } from '../../core/question.js';
import { Store } from '../../core/store.js';
import { NO_GROUP } from '../../core/summarizer.js';
import type { Table } from '../../core/table.js';
import type { Integer } from '../../key/parts.js';
import { Trait } from '../../key/traits.js';
import { numbersOf } from '../../version/family.js';
import type { Context } from '../job.js';
import { hasStrays } from '../rows/loaded-rows.js';
import type { LatestOptions } from './answer.js';

/** This bounds the memory of a job that has asked for no groups, however long its input is. */
const MOST_NAMED_SERIES = 1 << 20;

/** The rows of a store, or some records that are the last rows of a table. */
export type Versions = Store | { readonly copied: CopiedRecords; readonly table: Table };

/** The rows by package, by release line if each of those gets an answer, and by the series that has one summary. */
export interface Groupings {
  readonly packages: Grouping;
  readonly lines: Grouping | undefined;
  readonly series: Grouping;
}

/** How one store and its Divider numbered their groups, as plain data. */
export interface Divisions {
  readonly keys: readonly Uint8Array[];
  readonly names: Slices;
  readonly lineNames: readonly string[];
  readonly packages: SubgroupList | undefined;
  readonly lines: SubgroupList | undefined;
  readonly series: SubgroupList | undefined;
}

export class Divider {
  readonly names: Dictionary;
  readonly packages: Subgroups | undefined;
  readonly #lines: Subgroups | undefined;
  readonly #series = new Series(MOST_NAMED_SERIES);
  /** Without this, each group is one series. */
  readonly #hasSeries: boolean;
  readonly #lineNames = new Numbering<string>();
  readonly #lineLabels: Labels<number>;

  constructor({ core, plan, options }: Context<LatestOptions>) {
    this.#hasSeries = hasStrays(plan) && !plan.grouping.byPrefix;
    const lineOf = (numbers?: Integer[]): string =>
      numbers ? [...numbers, 0, 0].slice(0, options.lineSegments + 1).join() : '';
    this.names = new Dictionary(core, Aspect.Name, plan.reading);
    // `maven` reads any package's version, and finds its epoch and its first numbers. It skips no name before them, so
    // the dictionary must not either.
    const schemes = [widestSchemeOf(plan.reading), ...(plan.schemeSource === 'row' ? (['maven'] as const) : [])];
    this.#lineLabels = new Labels(new Dictionary(core, Aspect.Numbers, schemes[schemes.length - 1]), (text) =>
      this.#lineNames.add(lineOf(numbersOf(text, schemes))),
    );
    if (plan.grouping.byPrefix) this.packages = new Subgroups('labels');
    if (options.lineSegments > 0) this.#lines = new Subgroups();
  }

  divide(byCells: Grouping, rows: Versions): Groupings {
    const packages = this.packages?.split(byCells[0], this.names.number(rows)) ?? byCells;
    const lines = this.#lines?.split(packages[0], this.#lineLabels.ofEach(rows));
    const traits = (rows instanceof Store ? rows : rows.table).traits;
    const hasNames = this.#hasSeries && traits & Trait.Prefixed;
    const names = hasNames ? this.names.number(rows, this.names.count < MOST_NAMED_SERIES) : undefined;
    return { packages, lines, series: this.#series.split(lines ?? packages, names) };
  }

  /** The package of each series, or undefined if each series is a package. */
  packagesOfSeries(): Uint32Array | undefined {
    return this.#series.packages(this.#lines?.list().groups);
  }

  divisions(store: Store): Divisions {
    const [packages, lines, series] = [this.packages?.list(), this.#lines?.list(), this.#series.list()];
    return {
      keys: copyPieces(store.encodedGroups()),
      names: this.names.pack(),
      lineNames: this.#lineNames.values,
      packages,
      lines,
      series,
    };
  }

  /** Adds the groups of another thread to a store's, and returns the number here of each of its series. */
  adopt(store: Store, other: Divisions): Grouping {
    const byCells: Grouping = [
      other.keys.length > 0 ? store.addGroups(other.keys) : Uint32Array.of(0),
      Math.max(1, store.groupCount),
    ];
    const names = this.names.number(other.names, true, Aspect.Whole);
    const lineNames = other.lineNames.map((name) => this.#lineNames.add(name));
    const packages = (other.packages && this.packages?.split(...renumbered(other.packages, byCells, names))) ?? byCells;
    const groups = (other.lines && this.#lines?.split(...renumbered(other.lines, packages, lineNames))) ?? packages;
    const [ofSeries, seriesNames] = other.series ? renumbered(other.series, groups, names) : [groups[0]];
    return this.#series.split([ofSeries, groups[1]], seriesNames);
  }
}

function renumbered(list: SubgroupList, [groups]: Grouping, labels: ArrayLike<number>): [Uint32Array, Uint32Array] {
  return [list.groups.map((group) => groups[group]), list.labels.map((label) => labels[label] ?? NO_GROUP)];
}
