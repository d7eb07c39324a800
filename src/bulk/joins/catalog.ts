import { checkRowCount, MAX_ROWS } from '../../core/core.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import { Fault, notAString } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { familyOf } from '../../version/family.js';
import { optionsOf, warnOnce } from '../../version/options.js';
import { Range } from '../../version/range.js';
import { Version } from '../../version/version.js';
import { type ArrowVector, arrowValues, isArrowVector } from '../arrow.js';
import { bestEngine } from '../best-engine.js';
import { ListTexts, Numbering, numberFamilies } from '../distinct.js';
import { checkArray, checkKeyCount } from '../grouping.js';
import { readingOf, refuse, textOfItem, versionsOf, withImpliedScheme } from '../list-scheme.js';
import { type BulkOptions, type ListScheme, type ListSchemeName, listOptionsOf, queriesOf } from '../query.js';
import { NameIndex, numberValues } from './name-index.js';
import { withoutPlatform } from './platforms.js';
import { type Queries, type QueryText, toQueryText } from './queries.js';
import { type ListLender, Releases } from './releases.js';

const FEW_TEXTS = 256;
const EPOCH_WARNING =
  'match set a version with an epoch against a bound with none, or the reverse; no epoch counts as 0';

/** The options of `VersionCatalog.from`. Rows that they filter out are in no answer. */
export interface CatalogOptions extends Omit<BulkOptions, 'descending'> {
  /** For `outdated`: compare each version only with those of its own family. */
  alike?: boolean | undefined;
}

type Cells<Cell> = readonly (Cell | null | undefined)[] | ArrowVector<Cell>;
type QuestionOptions = Pick<CatalogOptions, 'invalid'>;

/**
 * The releases of many packages, to ask many questions of. Answers are its rows.
 *
 * @example
 * const catalog = VersionCatalog.from(['a', 'a', 'a'], ['1.2.0', '1.10.0', '2.0.0']);
 * catalog.resolve(['a', 'b'], ['^1', '*']); // => Int32Array.of(1, -1)
 */
export class VersionCatalog {
  /** How many releases it has. */
  readonly length: number;
  /** The scheme that its rows are read under, or `auto` if each package has its own. */
  readonly scheme: ListScheme;
  readonly #options: CatalogOptions;
  /** The versions as they were given, and as they are read. */
  readonly #given: readonly unknown[];
  readonly #versions: readonly unknown[];
  readonly #names: NameIndex;
  readonly #releases: Releases;
  #families: Releases | undefined;
  readonly #familyNumbers = new Numbering<string | undefined>();
  /** The texts of earlier calls. `match` reads a range in its own way, and `alike` a version among other releases. */
  readonly #recall = memoized((_: 'resolve' | 'match' | 'outdated' | 'alike') => memoized(toQueryText<never>));

  private constructor(names: readonly unknown[], items: readonly unknown[], given: CatalogOptions) {
    const options = withImpliedScheme(given, items);
    checkKeyCount(names.length, items.length);
    checkRowCount(items.length);
    const hasVersions = items.some((item) => item instanceof Version);
    const reading = readingOf(options, items, hasVersions);
    this.length = items.length;
    this.scheme = options.scheme === 'auto' ? 'auto' : reading;
    this.#options = options;
    const rules = reading === 'auto' ? undefined : DESCRIPTORS[reading].ecosystem;
    this.#given = hasVersions ? items.map(textOfItem) : items.slice();
    this.#versions = rules?.hasPlatforms
      ? this.#given.map((text) => (typeof text === 'string' ? withoutPlatform(text) : text))
      : this.#given;
    this.#names = new NameIndex(names, rules?.normalName);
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
      const query = queriesOf(this.#options, 'fallback', ListTexts.of(parsed, textOf));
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
    return { name: this.#names.at(row) as string, version: this.#given[row] as string };
  }

  /** For each query, the row of the highest version in its range, or -1. */
  resolve(names: Cells<unknown>, ranges: Cells<Range | string>, options?: QuestionOptions): Int32Array {
    return this.#releases.resolve(this.#queries(names, ranges, 'resolve', options));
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
    const { packageIndices, numbers, texts, onFault } = this.#queries(names, ranges, 'match', options);
    let most = 0;
    for (let query = 0; query < numbers.length; query++)
      most += releases.countMatches(packageIndices[query], texts[numbers[query]]);
    if (most > MAX_ROWS)
      throw new RangeError(`One call gives at most ${MAX_ROWS} pairs; these queries have ${most}. Ask in parts.`);
    const [queries, rows] = [new Uint32Array(most), new Uint32Array(most)];
    let count = 0;
    for (let query = 0; query < numbers.length; query++) {
      const [packageIndex, range] = [packageIndices[query], texts[numbers[query]]];
      if (releases.versionOfOtherEpoch(packageIndex, range.text) !== undefined) warnOnce(EPOCH_WARNING);
      const matches = releases.match(packageIndex, range);
      if (matches instanceof Fault) onFault(query, matches);
      else {
        queries.fill(query, count, count + matches.length);
        rows.set(matches, count);
        count += matches.length;
      }
    }
    return count === most ? { queries, rows } : { queries: queries.slice(0, count), rows: rows.slice(0, count) };
  }

  /** For each installed version, the row of its package's latest or -1, and how many distinct releases are newer. */
  outdated(
    names: Cells<unknown>,
    versions: Cells<Version | string>,
    options?: Pick<CatalogOptions, 'invalid' | 'alike'>,
  ): { latest: Int32Array; behind: Uint32Array } {
    const isAlike = optionsOf<CatalogOptions>(options).alike ?? this.#options.alike;
    const releases = isAlike ? this.#byFamily() : this.#releases;
    const queries = this.#queries(names, versions, isAlike ? 'alike' : 'outdated', options);
    for (const asked of isAlike ? queries.texts : [])
      asked.family ??= this.#familyNumbers.find(familyOf(asked.text)) ?? -1;
    const { latest, behind } = releases.outdated(queries);
    return { latest, behind };
  }

  /**
   * The releases by family. Under `auto` they are read as tags even if all are valid SemVer, since only tags have
   * flavours.
   */
  #byFamily(): Releases {
    this.#families ??= new Releases(this.#lend, this.scheme === 'auto' ? 'tag' : this.scheme, {
      prerelease: this.#options.prerelease,
      families: numberFamilies(this.#familyNumbers, this.#versions, numberValues(this.#versions)[0]),
    });
    return this.#families;
  }

  /** Each distinct range or version is read only once. */
  #queries(
    nameCells: Cells<unknown>,
    cells: Cells<unknown>,
    call: 'resolve' | 'match' | 'outdated' | 'alike',
    options: QuestionOptions | undefined,
  ): Queries<QueryText<never>> {
    const subject = call === 'resolve' || call === 'match' ? 'range' : 'version';
    const [values, names] = [toArray(`${subject}s`, cells), toArray('names', nameCells)];
    checkKeyCount(names.length, values.length);
    const throws = (optionsOf<CatalogOptions>(options).invalid ?? this.#options.invalid ?? 'throw') === 'throw';
    const packageIndices = this.#names.find(names);
    const [[numbers], distinct] = numberValues(values);
    const given = distinct.map(
      subject === 'range' ? (value) => (value instanceof Range ? value.text : value) : textOfItem,
    );
    // Remembering a text for later calls costs about as much as reading it, so only small calls do.
    const read = distinct.length < FEW_TEXTS ? this.#recall(call) : toQueryText<never>;
    return {
      packageIndices,
      numbers,
      texts: given.map((text) => (typeof text === 'string' ? read(text) : unreadable(notAString(text)))),
      onFault(query, fault) {
        if (throws)
          throw fault.toError(subject, given[numbers[query]], query, "invalid: 'skip' would leave it unanswered");
      },
    };
  }
}

const unreadable = (fault: Fault): QueryText<never> => ({ text: '', first: fault, others: [fault, fault, fault] });

function toArray(name: string, cells: Cells<unknown>): readonly unknown[] {
  if (isArrowVector(cells)) return arrowValues(cells);
  checkArray(name, cells);
  return cells;
}
