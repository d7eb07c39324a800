import { checkRowCount, MAX_ROWS } from '../../core/core.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import { Fault, notAString } from '../../text/error.js';
import { optionsOf, warnOnce } from '../../version/options.js';
import { Range } from '../../version/range.js';
import { Version } from '../../version/version.js';
import { type ArrowVector, arrowValues, isArrowVector } from '../arrow.js';
import { bestEngine } from '../best-engine.js';
import { checkArray, checkKeyCount } from '../grouping.js';
import { readingOf, refuse, textOfItem, versionsOf } from '../list-scheme.js';
import { type ListOptions, type ListScheme, type ListSchemeName, listOptionsOf, queriesOf } from '../query.js';
import { NameIndex, numberValues } from './name-index.js';
import { type ListLender, type QueryText, Releases, toQueryText } from './releases.js';

const FEW_TEXTS = 256;
const EPOCH_WARNING =
  'match set a version with an epoch against a bound with none, or the reverse; no epoch counts as 0';

export interface CatalogOptions extends Omit<ListOptions, 'descending'> {
  /** For `outdated`: compare each version only with those of its own family. */
  alike?: boolean | undefined;
}

type Cells<Cell> = readonly (Cell | null | undefined)[] | ArrowVector<Cell>;
type QuestionOptions = Pick<CatalogOptions, 'invalid'>;

/** The releases of many packages, to ask many questions of. Answers are its rows. */
export class VersionCatalog {
  readonly length: number;
  /** The scheme that its rows are read under, or `auto` if each package has its own. */
  readonly scheme: ListScheme;
  readonly #options: CatalogOptions;
  readonly #versions: readonly unknown[];
  readonly #names: NameIndex;
  readonly #releases: Releases;
  #families: Releases | undefined;

  private constructor(names: readonly unknown[], items: readonly unknown[], options: CatalogOptions) {
    checkKeyCount(names.length, items.length);
    checkRowCount(items.length);
    const hasVersions = items.some((item) => item instanceof Version);
    const reading = readingOf(options, items, hasVersions);
    this.length = items.length;
    this.scheme = options.scheme === 'auto' ? 'auto' : reading;
    this.#options = options;
    this.#versions = hasVersions ? items.map(textOfItem) : items.slice();
    this.#names = new NameIndex(names, reading === 'auto' ? undefined : DESCRIPTORS[reading].ecosystem?.normalName);
    this.#releases = new Releases(this.#lend, reading, { prerelease: options.prerelease });
    refuse(
      this.#releases.refusedRow,
      (row) => this.#versions[row],
      (row) => this.#releases.schemes.of(this.#names.packages[0][row]),
    );
  }

  readonly #lend: ListLender = (reading, use) =>
    bestEngine(this.#versions, reading, (parsed) => {
      const textOf = (row: number): string => this.#versions[row] as string;
      const query = queriesOf(this.#options, 'fallback', this.length, textOf);
      return use({ parsed, packages: this.#names.packages, textOf, query });
    });

  /** Row i is the release `versions[i]` of the package `names[i]`. Either may be an Arrow vector. */
  static from(
    names: Cells<unknown>,
    versions: Cells<Version | string>,
    options?: CatalogOptions | ListSchemeName,
  ): VersionCatalog {
    const copied = { ...listOptionsOf(options) };
    return new VersionCatalog(toArray('names', names), versionsOf(toArray('versions', versions), copied), copied);
  }

  /** A row's name and version as they were given. Undefined if there is no such row, and so for the -1 of no answer. */
  at(row: number): { name: string; version: string } | undefined {
    if (!Number.isInteger(row) || row < 0 || row >= this.length) return undefined;
    return { name: this.#names.at(row) as string, version: this.#versions[row] as string };
  }

  /** For each query, the row of the highest version in its range, or -1. */
  resolve(names: Cells<unknown>, ranges: Cells<Range | string>, options?: QuestionOptions): Int32Array {
    const releases = this.#releases;
    const queries = this.#queries(names, ranges, 'range', releases.range, options);
    const rows = releases.resolveMost(queries.packageIndices, queries.numbers, queries.asked);
    queries.each(
      (packageIndex, range) => releases.resolve(packageIndex, range),
      (query, row) => {
        rows[query] = row;
      },
      rows,
    );
    return rows;
  }

  /**
   * Every pair of a query and a row in its range, which is read as an advisory's: by query, and then in ascending
   * order.
   */
  match(
    names: Cells<unknown>,
    ranges: Cells<Range | string>,
    options?: QuestionOptions,
  ): { queries: Uint32Array; rows: Uint32Array } {
    const releases = this.#releases;
    const asked = this.#queries(names, ranges, 'range', releases.advisory, options);
    let most = 0;
    asked.each(
      (packageIndex, range) => releases.countMatches(packageIndex, range),
      (_, count) => {
        most += count;
      },
    );
    if (most > MAX_ROWS)
      throw new RangeError(`One call gives at most ${MAX_ROWS} pairs; these queries have ${most}. Ask in parts.`);
    const [queries, rows] = [new Uint32Array(most), new Uint32Array(most)];
    let count = 0;
    asked.each(
      (packageIndex, range) => {
        if (releases.versionOfOtherEpoch(packageIndex, range.text) !== undefined) warnOnce(EPOCH_WARNING);
        return releases.match(packageIndex, range);
      },
      (query, matches) => {
        for (const row of matches) {
          queries[count] = query;
          rows[count++] = row;
        }
      },
    );
    return count === most ? { queries, rows } : { queries: queries.slice(0, count), rows: rows.slice(0, count) };
  }

  /** For each installed version, the row of its package's latest or -1, and how many distinct releases are newer. */
  outdated(
    names: Cells<unknown>,
    versions: Cells<Version | string>,
    options?: Pick<CatalogOptions, 'invalid' | 'alike'>,
  ): { latest: Int32Array; behind: Uint32Array } {
    const releases =
      (optionsOf<CatalogOptions>(options).alike ?? this.#options.alike) ? this.#byFamily() : this.#releases;
    const queries = this.#queries(names, versions, 'version', releases.version, options);
    const answers = { latest: new Int32Array(queries.length).fill(-1), behind: new Uint32Array(queries.length) };
    queries.each(
      (packageIndex, version) => releases.outdated(packageIndex, version),
      (query, { latest, behind }) => {
        answers.latest[query] = latest;
        answers.behind[query] = behind;
      },
    );
    return answers;
  }

  /**
   * The releases by family. Under `auto` they are read as tags even if all are valid SemVer, since only tags have
   * flavours.
   */
  #byFamily(): Releases {
    this.#families ??= new Releases(this.#lend, this.scheme === 'auto' ? 'tag' : this.scheme, {
      prerelease: this.#options.prerelease,
      isAlike: true,
    });
    return this.#families;
  }

  #queries<Read>(
    nameCells: Cells<unknown>,
    cells: Cells<unknown>,
    subject: 'range' | 'version',
    recall: (text: string) => QueryText<Read>,
    options: QuestionOptions | undefined,
  ): Queries<Read> {
    const [values, names] = [toArray(`${subject}s`, cells), toArray('names', nameCells)];
    checkKeyCount(names.length, values.length);
    const throws = (optionsOf<CatalogOptions>(options).invalid ?? this.#options.invalid ?? 'throw') === 'throw';
    return new Queries(this.#names.find(names), values, subject, recall, throws);
  }
}

/**
 * The queries of one call: each is a package with a range or a version. Each distinct range or version is read only
 * once.
 */
class Queries<Read> {
  readonly length: number;
  /** For each query, its place in `asked`. */
  readonly numbers: Uint32Array;
  readonly #texts: readonly unknown[];
  readonly asked: readonly (QueryText<Read> | undefined)[];

  constructor(
    readonly packageIndices: Int32Array,
    values: readonly unknown[],
    private readonly subject: 'range' | 'version',
    recall: (text: string) => QueryText<Read>,
    private readonly throws: boolean,
  ) {
    const [[numbers], distinct] = numberValues(values);
    const textOf = (value: unknown): unknown => (value instanceof Range ? value.text : value);
    this.length = values.length;
    this.numbers = numbers;
    this.#texts = distinct.map(subject === 'range' ? textOf : textOfItem);
    // Remembering a text for later calls costs about as much as reading it, so only small calls do.
    const read = distinct.length < FEW_TEXTS ? recall : toQueryText<Read>;
    this.asked = this.#texts.map((text) => (typeof text === 'string' ? read(text) : undefined));
  }

  /** Gives `take` the answer to each query that can be read, except those that `found` has a row for. */
  each<Answer>(
    ask: (packageIndex: number, asked: QueryText<Read>) => Answer | Fault,
    take: (query: number, answer: Answer) => void,
    found?: Int32Array,
  ): void {
    for (let query = 0; query < this.length; query++) {
      if (found && found[query] >= 0) continue;
      const number = this.numbers[query];
      const asked = this.asked[number];
      const answer = asked ? ask(this.packageIndices[query], asked) : notAString(this.#texts[number]);
      if (!(answer instanceof Fault)) take(query, answer);
      else if (this.throws) throw answer.toError(this.subject, this.#texts[number], query);
    }
  }
}

function toArray(name: string, cells: Cells<unknown>): readonly unknown[] {
  if (isArrowVector(cells)) return arrowValues(cells);
  checkArray(name, cells);
  return cells;
}
