import { MAX_ROWS } from '../core/core.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { Fault, notAString } from '../text/error.js';
import { remembered } from '../text/remembered.js';
import { optionsOf } from '../version/options.js';
import { Range } from '../version/range.js';
import type { Version } from '../version/version.js';
import { run } from './answers.js';
import { type ArrowVector, arrowValues, isArrowVector } from './arrow.js';
import type { ListScheme } from './auto.js';
import { bestEngine } from './best-engine.js';
import { checkArray, checkKeyCount, numberGroups } from './grouping.js';
import { Subgroups, tryKeyRange } from './joins.js';
import { type ListOptions, listOptionsOf } from './query.js';
import { textOfItem } from './reading.js';
import { type RankRange, Releases } from './releases.js';

export interface CatalogOptions extends Omit<ListOptions, 'descending'> {
  /** For `outdated`: compare each version only with those of its own family. */
  alike?: boolean | undefined;
}

type Cells<Cell> = readonly (Cell | null | undefined)[] | ArrowVector<Cell>;
type QuestionOptions = Pick<CatalogOptions, 'invalid'>;

/** The releases of many packages, to ask many questions of. Answers are its rows. */
export class VersionCatalog {
  readonly length: number;
  readonly scheme: Scheme;
  readonly #options: CatalogOptions;
  readonly #versions: readonly unknown[];
  readonly #groupOfName = new Map<unknown, number>();
  readonly #groups: Uint32Array;
  readonly #releases: Releases;
  readonly #rangeOf: (text: string) => RankRange | Fault;
  #families: { subgroups: Subgroups; releases: Releases } | undefined;

  private constructor(names: readonly unknown[], versions: readonly unknown[], options: CatalogOptions) {
    this.length = versions.length;
    this.#options = options;
    this.#versions = versions;
    const grouping = numberGroups(names, versions.length, this.#groupOfName);
    [this.#groups] = grouping;
    [this.#releases, this.scheme] = run(
      bestEngine,
      versions,
      options,
      'fallback',
      (parsed, query, textOf) =>
        [new Releases(parsed, query, grouping, textOf as (row: number) => string), query.scheme] as const,
    );
    this.#rangeOf = remembered((text) => {
      const keys = tryKeyRange(text, this.scheme, options.prerelease === 'include');
      return keys instanceof Fault ? keys : this.#releases.toRanks(keys);
    });
  }

  /** Row i is the release `versions[i]` of the package `names[i]`. Either may be an Arrow vector. */
  static from(
    names: Cells<unknown>,
    versions: Cells<Version | string>,
    options?: CatalogOptions | ListScheme,
  ): VersionCatalog {
    return new VersionCatalog(toArray('names', names), [...toArray('versions', versions)], {
      ...listOptionsOf(options),
    });
  }

  /** For each query, the row of the highest version in its range, or -1. */
  resolve(names: Cells<unknown>, ranges: Cells<Range | string>, options?: QuestionOptions): Int32Array {
    const prefersReleases = this.#options.prerelease === 'fallback';
    const rows = new Int32Array(ranges.length).fill(-1);
    this.#eachRange(names, ranges, options, (query, group, range) => {
      rows[query] = this.#releases.resolve(group, range, prefersReleases);
    });
    return rows;
  }

  /** Every pair of a query and a row in its range: by query, and then in ascending order. */
  match(
    names: Cells<unknown>,
    ranges: Cells<Range | string>,
    options?: QuestionOptions,
  ): { queries: Uint32Array; rows: Uint32Array } {
    let most = 0;
    this.#eachRange(names, ranges, options, (_, group, range) => {
      most += this.#releases.countMatches(group, range);
    });
    if (most > MAX_ROWS)
      throw new RangeError(`One call gives at most ${MAX_ROWS} pairs; these queries have ${most}. Ask in parts.`);
    const [queries, rows] = [new Uint32Array(most), new Uint32Array(most)];
    let count = 0;
    this.#eachRange(names, ranges, options, (query, group, range) => {
      for (const row of this.#releases.match(group, range)) {
        queries[count] = query;
        rows[count++] = row;
      }
    });
    return count === most ? { queries, rows } : { queries: queries.slice(0, count), rows: rows.slice(0, count) };
  }

  /** For each installed version, the row of its package's latest or -1, and how many distinct releases are newer. */
  outdated(
    names: Cells<unknown>,
    versions: Cells<Version | string>,
    options?: Pick<CatalogOptions, 'invalid' | 'alike'>,
  ): { latest: Int32Array; behind: Uint32Array } {
    const families = (optionsOf<CatalogOptions>(options).alike ?? this.#options.alike) ? this.#byFamily() : undefined;
    const releases = families?.releases ?? this.#releases;
    const answers = { latest: new Int32Array(versions.length).fill(-1), behind: new Uint32Array(versions.length) };
    const scheme = families ? this.#familyScheme : this.scheme;
    const read = remembered((text) => tryParts(text, scheme));
    this.#eachQuery(
      names,
      toArray('versions', versions).map(textOfItem),
      'version',
      read,
      options,
      (query, group, parts, text) => {
        const part = families ? families.subgroups.find(group, text) : group;
        if (part >= 0)
          ({ latest: answers.latest[query], behind: answers.behind[query] } = releases.outdated(part, parts));
      },
    );
    return answers;
  }

  /** Families tell flavours apart, so under `auto` they are tags even where every release is valid SemVer. */
  get #familyScheme(): Scheme {
    return this.#options.scheme === 'auto' ? 'tag' : this.scheme;
  }

  #byFamily(): { subgroups: Subgroups; releases: Releases } {
    this.#families ??= run(
      bestEngine,
      this.#versions,
      { ...this.#options, scheme: this.#familyScheme },
      'fallback',
      (parsed, query, textOf) => {
        const subgroups = Subgroups.byFamily();
        const grouping = subgroups.split(this.#groups, (row) =>
          typeof textOf(row) === 'string' ? (textOf(row) as string) : undefined,
        );
        const isAuto = this.#options.scheme === 'auto';
        return {
          subgroups,
          releases: new Releases(parsed, { ...query, isAuto }, grouping, textOf as (row: number) => string),
        };
      },
    );
    return this.#families;
  }

  #eachRange(
    names: Cells<unknown>,
    ranges: Cells<Range | string>,
    options: QuestionOptions | undefined,
    visit: (query: number, group: number, range: RankRange) => void,
  ): void {
    this.#eachQuery(names, toArray('ranges', ranges), 'range', this.#rangeOf, options, visit);
  }

  /** Visits the queries that can be read and whose name is known. */
  #eachQuery<Read>(
    nameCells: Cells<unknown>,
    cells: readonly unknown[],
    subject: 'range' | 'version',
    read: (text: string) => Read | Fault,
    options: QuestionOptions | undefined,
    visit: (query: number, group: number, read: Read, text: string) => void,
  ): void {
    const names = toArray('names', nameCells);
    checkKeyCount(names.length, cells.length);
    const throws = (optionsOf<CatalogOptions>(options).invalid ?? this.#options.invalid ?? 'throw') === 'throw';
    for (let query = 0; query < cells.length; query++) {
      const cell = cells[query];
      const text = cell instanceof Range ? cell.text : cell;
      const result = typeof text === 'string' ? read(text) : notAString(text);
      const group = this.#groupOfName.get(names[query]);
      if (!(result instanceof Fault)) {
        if (group !== undefined) visit(query, group, result, text as string);
      } else if (throws) throw result.toError(subject, text, query);
    }
  }
}

function toArray(name: string, cells: Cells<unknown>): readonly unknown[] {
  if (isArrowVector(cells)) return arrowValues(cells);
  checkArray(name, cells);
  return cells;
}
