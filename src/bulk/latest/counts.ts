// Counts the rows of a complete list by series and kind.

import type { Grouping } from '../../core/question.js';
import { Detail, NO_GROUP, type SummaryWords } from '../../core/summarizer.js';
import { Trait } from '../../key/traits.js';
import { numberPrefixes } from '../distinct.js';
import type { PackageList } from '../engine.js';
import type { ListScheme, Query } from '../query.js';
import { firstSchemeOf, noticesKinds, type PackageSchemes } from './schemes.js';
import { Series } from './series.js';

/** What was counted of a list's rows, some of which may have been dropped since. */
export interface Counts {
  readonly words: SummaryWords;
  /**
   * The series of each row that is left, and the package of each series. Without `packagesOfSeries`, each series is a
   * package.
   */
  readonly series: Uint32Array;
  readonly packagesOfSeries: Grouping | undefined;
  /** The profiles that the rows were counted by. */
  readonly profiles: Uint32Array;
  /** The scheme of each package, if those were chosen from more rows than were counted here. */
  readonly schemes?: PackageSchemes | undefined;
  /** Whether the input is a SemVer registry's dump, if that was found from more packages than were counted here. */
  readonly isRegistry?: boolean | undefined;
}

/** A division of packages into release lines: the line of each row, and the package of each line. */
export interface Lines {
  readonly ofRows: Grouping;
  readonly packages: Uint32Array;
}

/**
 * The candidates include every row that could be the latest of its package, or of its line if there are `lines`.
 * `names` is as `Series.split` takes it.
 */
export function countRows(
  list: PackageList,
  query: Query,
  detail: Detail,
  names: Uint32Array | undefined,
  lines?: Lines,
): [Omit<Counts, 'profiles'>, candidates: Uint32Array] {
  const { parsed, packages } = list;
  const byName = new Series();
  const series = byName.split(packagesWithin(lines?.ofRows ?? packages, query), names);
  const [words, candidates] = parsed.summarize(series, detail, query);
  const ofSeries = byName.packages(lines?.packages);
  return [{ words, series: series[0], packagesOfSeries: ofSeries && [ofSeries, packages[1]] }, candidates];
}

/** As `numberPrefixes`, or undefined if no row has a name. */
export function prefixesOf(list: PackageList): Uint32Array | undefined {
  const { parsed, textOf } = list;
  if (!(parsed.traits & Trait.Prefixed)) return undefined;
  if (!list.numberPrefixes) return numberPrefixes(parsed, textOf);
  const [names, profiles] = [list.numberPrefixes(), parsed.profiles()];
  for (let row = 0; row < names.length; row++) if (!(profiles[row] & Trait.Prefixed)) names[row] = 0;
  return names;
}

/**
 * Counts a list none of whose rows will be dropped. If it has no strays, this counts only what chooses a scheme.
 * The reader of a scheme such as `maven` does not notice dates or names, so its rows are counted as tags.
 */
export function countAll(list: PackageList, reading: ListScheme): Counts {
  const query = list.query(firstSchemeOf(reading));
  const { hasStrays } = query;
  const parsed = hasStrays && !noticesKinds(reading) ? list.parsed.under('tag', undefined, list.textOf) : list.parsed;
  const [counted, detail] = [{ ...list, parsed }, hasStrays ? Detail.Kinds : Detail.Packages];
  const [counts] = countRows(counted, query, detail, hasStrays ? prefixesOf(counted) : undefined);
  return { ...counts, profiles: hasStrays ? parsed.profiles() : new Uint32Array() };
}

/** Each row's package, or NO_GROUP for a row that the query's mask leaves out. */
export function packagesWithin([packages, count]: Grouping, { mask }: Query): Grouping {
  return [mask ? packages.map((packageIndex, row) => (mask[row] ? packageIndex : NO_GROUP)) : packages, count];
}
