// Chooses the scheme of each package. docs/latest.md gives each rule with its reason.

import { PackageSummaryField as Package } from '../../core/summarizer.js';
import { Trait } from '../../key/traits.js';
import { isLikeSemver, isParts, SCHEMES, type Scheme, tryParts, tryRange } from '../../schemes/index.js';
import { traitsOfSemver } from '../../schemes/semver.js';
import { Fault } from '../../text/error.js';
import type { PackageList, Parsed } from '../engine.js';
import type { BulkOptions, ListScheme, Query } from '../query.js';
import type { Summaries } from './summaries.js';

/** If one suffix in this many makes sense only in a tag, a package of valid SemVer is read as tags. */
const TAG_SUFFIX_SHARE = 5;
/** A package is also read as tags if it has this many suffixes such as -54, and over two rows in three have one. */
const FEWEST_NUMERIC_SUFFIXES = 3;
/** A package with this many rows that `tag` reads is never `vcs`. So a long list's scheme is known early. */
export const SETTLED_TAGS = 1000;
/** In the order of their indices in a PackageSchemes. */
const CHOICES: readonly Scheme[] = ['semver', 'tag', 'vcs'];
/** A SemVer registry's dump has at least this many packages, and at most one in this many has another kind of row. */
const REGISTRY_PACKAGES = 100;

/**
 * The scheme that rows are first read under. It is `tag` if only `tag` reads `range`, or if `like` is a release only as
 * a tag. Otherwise it stays `auto`.
 */
export function readingOfAuto({ like, range }: Pick<BulkOptions, 'like' | 'range'>): ListScheme {
  // An example such as 8.0.36-28 is a release only if it is read as a tag.
  const [asSemver, asTag] = (['semver', 'tag'] as const).map((scheme) => tryParts(like && String(like), scheme));
  const isLikeATag =
    !(asSemver instanceof Fault || asTag instanceof Fault) && asSemver.isPrerelease && !asTag.isPrerelease;
  return isLikeATag || isRangeOfTags(range) ? 'tag' : 'auto';
}

export function isRangeOfTags(range: BulkOptions['range']): boolean {
  const reads = (scheme: Scheme): boolean => !(tryRange(String(range), scheme, false) instanceof Fault);
  return range !== undefined && !reads('semver') && reads('tag');
}

/** The scheme that is tried first on each row: `semver` under `auto`, and otherwise the scheme itself. */
export const firstSchemeOf = (reading: ListScheme): Scheme => (reading === 'auto' ? 'semver' : reading);

/** A scheme that accepts every row that `reading` accepted: `vcs` under `auto`, and otherwise the scheme itself. */
export const widestSchemeOf = (reading: ListScheme): Scheme => (reading === 'auto' ? 'vcs' : reading);

/** The schemes that a package may end up with, if its rows were read under `reading`. */
export const possibleSchemes = (reading: ListScheme): readonly Scheme[] => (reading === 'auto' ? CHOICES : [reading]);

/** As `possibleSchemes`, but without `vcs` if that would order these rows as `tag` does. */
export function distinctSchemes(reading: ListScheme, { traits }: Parsed): readonly Scheme[] {
  return reading === 'auto' && (traits & Trait.VcsOnly) === 0 ? CHOICES.slice(0, -1) : possibleSchemes(reading);
}

/** Whether this scheme's reader sets all the traits that tell kinds of row apart. */
export const noticesKinds = (reading: ListScheme): boolean =>
  reading === 'auto' || CHOICES.includes(reading) || isLikeSemver(reading);

/** The scheme of each package. */
export class PackageSchemes {
  /** `indices` has the place in `used` of each package's scheme. It may be left out if only one scheme is used. */
  constructor(
    readonly used: readonly Scheme[],
    private readonly indices?: Uint8Array,
    /** Whether they are a SemVer registry's, whose suffixes are all prereleases. */
    readonly isRegistry = false,
  ) {}

  indexOf(packageIndex: number): number {
    return this.indices && packageIndex >= 0 ? (this.indices[packageIndex] ?? 0) : 0;
  }

  of(packageIndex: number): Scheme {
    return this.used[this.indexOf(packageIndex)];
  }

  /** 1 for each row whose package has this scheme, or undefined if all do. */
  rowsOf(scheme: Scheme, list: PackageList): Uint8Array | undefined {
    const { indices } = this;
    if (!indices) return undefined;
    const [packages] = list.packages;
    const [index, wanted] = [this.used.indexOf(scheme), new Uint8Array(packages.length)];
    for (let row = 0; row < wanted.length; row++) wanted[row] = indices[packages[row]] === index ? 1 : 0;
    return wanted;
  }
}

/** `isRegistry` must be given if the summaries are of only some of the input's packages. */
export function chooseSchemes(reading: ListScheme, summaries: Summaries, isRegistry?: boolean): PackageSchemes {
  if (reading !== 'auto') return new PackageSchemes([reading], undefined, isLikeSemver(reading));
  isRegistry ??= isSemverRegistry(countPackages(summaries));
  const indices = new Uint8Array(summaries.packageCount);
  for (let packageIndex = 0; packageIndex < indices.length; packageIndex++) {
    const isTags =
      (summaries.traits(packageIndex) & Trait.NotSemver) !== 0 ||
      (!isRegistry && hasTagSuffixes(summaries, packageIndex));
    indices[packageIndex] = isVcs(summaries, packageIndex) ? 2 : isTags ? 1 : 0;
  }
  const used = CHOICES.filter((_, index) => indices.includes(index));
  if (used.length < 2) return new PackageSchemes([used[0] ?? 'semver'], undefined, isRegistry);
  const places = CHOICES.map((scheme) => used.indexOf(scheme));
  for (let packageIndex = 0; packageIndex < indices.length; packageIndex++)
    indices[packageIndex] = places[indices[packageIndex]];
  return new PackageSchemes(used, indices, isRegistry);
}

/**
 * What `chooseSchemes` gives for a package of one row or two, where a single row of a kind is a large enough share. It
 * needs no engine, so a command that is asked about its arguments has little to load.
 */
export function schemeOfFew(texts: readonly string[]): Scheme {
  const readBy = (scheme: Scheme) => texts.map((text) => tryParts(text, scheme)).filter(isParts);
  const asSemver = readBy('semver');
  const hasTagSuffix = asSemver.some((parts) => traitsOfSemver(parts) & Trait.TagSuffix);
  if (asSemver.length === texts.length) return hasTagSuffix ? 'tag' : 'semver';
  const tags = readBy('tag').length;
  if (tags < texts.length && isMostlyUndotted(readBy('vcs').length - tags, tags)) return 'vcs';
  // If no row holds a version, what is wrong with them is what `tag` says.
  return hasTagSuffix || tags > asSemver.length || tags === 0 ? 'tag' : 'semver';
}

function hasTagSuffixes(summaries: Summaries, packageIndex: number): boolean {
  const [words, numeric] = [
    summaries.count(packageIndex, Package.tagSuffixCount),
    summaries.count(packageIndex, Package.numericSuffixCount),
  ];
  if (words > 0 && words * TAG_SUFFIX_SHARE >= summaries.count(packageIndex, Package.suffixCount)) return true;
  return numeric >= FEWEST_NUMERIC_SUFFIXES && 3 * numeric > 2 * summaries.versionCount(packageIndex);
}

function isVcs(summaries: Summaries, packageIndex: number): boolean {
  const count = summaries.count(packageIndex, Package.vcsOnlyCount);
  return count > 0 && isMostlyUndotted(count, summaries.versionCount(packageIndex));
}

/** Whether a package is read as `vcs`, given how many of its rows only `vcs` reads, and how many `tag` does. */
export const isMostlyUndotted = (undotted: number, tags: number): boolean => tags < Math.min(undotted, SETTLED_TAGS);

/** How many of the rows that `tag` refuses hold a version after all, since their packages are read as `vcs`. */
export function undottedVersionCount(reading: ListScheme, summaries: Summaries): number {
  // Only `auto` counts such rows as having no version in the first place.
  if (reading !== 'auto') return 0;
  let count = 0;
  for (let packageIndex = 0; packageIndex < summaries.packageCount; packageIndex++)
    if (isVcs(summaries, packageIndex)) count += summaries.count(packageIndex, Package.vcsOnlyCount);
  return count;
}

/** How many packages there are, and how many of them have a row that is no SemVer. */
export type PackageCounts = readonly [all: number, others: number];

export function countPackages(summaries: Summaries): PackageCounts {
  let [all, others] = [0, 0];
  for (let packageIndex = 0; packageIndex < summaries.packageCount; packageIndex++) {
    if (summaries.traits(packageIndex) & Trait.HasRow) all++;
    if (summaries.traits(packageIndex) & (Trait.NotSemver | Trait.Invalid)) others++;
  }
  return [all, others];
}

export function isSemverRegistry([all, others]: PackageCounts): boolean {
  return all >= REGISTRY_PACKAGES && others * REGISTRY_PACKAGES <= all;
}

/** The scheme that a row names, or else that of its package. */
export function schemeOfRow({ named, packages }: PackageList, schemes: PackageSchemes, row: number): Scheme {
  return named?.numbers[row] ? SCHEMES[named.numbers[row] - 1] : schemes.of(packages[0][row]);
}

/** Asks for some numbers about each row under each scheme that is used, and keeps those of the row's own scheme. */
export function askEachScheme<Rows extends Parsed, Columns extends (Int32Array | Uint32Array)[]>(
  list: PackageList<Rows>,
  schemes: PackageSchemes,
  ask: (parsed: Rows, query: Query) => [...Columns],
): Columns {
  const { parsed, named, textOf } = list;
  let merged: Columns | undefined;
  const merge = (columns: Columns, wanted: Uint8Array | undefined): void => {
    for (const [i, into] of merged?.entries() ?? []) {
      for (let row = 0; row < into.length; row++) if (wanted?.[row]) into[row] = columns[i][row];
    }
    merged ??= columns;
  };
  for (const scheme of named?.numbers.includes(0) === false ? [] : schemes.used) {
    const wanted = schemes.rowsOf(scheme, list);
    merge(ask(parsed.under(scheme, wanted, textOf) as Rows, list.query(scheme)), wanted);
  }
  // Rows are compared only within a package, so one answer serves all the schemes that rows name.
  if (named) merge(ask(parsed, named.query()), named.numbers);
  return merged as Columns;
}
