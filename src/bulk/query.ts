// The options of the bulk calls, checked and with their defaults filled in.

import { INVALID_POLICIES, type InvalidPolicy, type Question } from '../core/question.js';
import type { NoteRecord } from '../notes/record.js';
import { holdsSpelling } from '../range/cuts.js';
import { findScheme, SCHEMES, type Scheme, type SchemeName, tryParts } from '../schemes/index.js';
import { describe, type Fault, oneOf } from '../text/error.js';
import { memoized } from '../text/memoized.js';
import { didYouMean } from '../text/nearest.js';
import { familyOf } from '../version/family.js';
import { optionsOf, PRERELEASE_POLICIES, type PrereleasePolicy } from '../version/options.js';
import { keysOf } from '../version/parsed-range.js';
import type { Range } from '../version/range.js';
import { Version } from '../version/version.js';

/** `auto` is no order of its own: it chooses `semver`, `tag` or `vcs` for each package, from the package's rows. */
export type ListScheme = Scheme | 'auto';

/** The name of a scheme or of its ecosystem, or `auto`, which chooses a scheme from the rows. */
export type ListSchemeName = SchemeName | 'auto';

export const LIST_SCHEMES: readonly ListScheme[] = [...SCHEMES, 'auto'];

/** The options of a call on a list. `BulkOptions<Scheme>` rules out the scheme `auto`. */
export interface BulkOptions<Named extends ListSchemeName = ListSchemeName> {
  /**
   * How versions are read and ordered. The default is the scheme of a Range or of Versions that are given; or else
   * `semver`, or with `like`, `auto`.
   */
  scheme?: Named | undefined;
  /** Highest first. Ties still keep input order. */
  descending?: boolean | undefined;
  /** Only versions in this range, under its prerelease rule unless `prerelease` is `include`. */
  range?: Range | string | undefined;
  /** Only versions of the same family as this one: the same name, variant and way of numbering. */
  like?: Version | string | undefined;
  /** Break ties by build metadata. */
  build?: boolean | undefined;
  /** What to do with rows that hold no version. The default is `throw`. */
  invalid?: InvalidPolicy | undefined;
  /**
   * `fallback` means releases, or prereleases if there is no release. `latest` defaults to it, and other calls to
   * `include`.
   */
  prerelease?: PrereleasePolicy | undefined;
}

/** The options of `dedupe`. */
export interface DedupeOptions<Named extends ListSchemeName = ListSchemeName> extends BulkOptions<Named> {
  /** What makes two rows the same. The default is `precedence`. */
  by?: 'precedence' | 'text' | undefined;
}

export interface NoteOptions {
  /** It is told of whatever may make the answer wrong, such as a doubt about the latest or rows that were skipped. */
  onNote?: ((note: NoteRecord) => void) | undefined;
}

export interface GroupOptions<Item> {
  /** Gives an item's package. Items are compared only within one. Keys are told apart as those of a Map are. */
  group?: ((item: Item) => unknown) | undefined;
}

/** All that the functions on lists may be given. */
export type CallOptions = DedupeOptions & NoteOptions & { key?: unknown; group?: unknown };

/** A question, and how its rows were read. */
export interface Query extends Question {
  readonly scheme: Scheme;
  /** Whether `auto` chose the scheme, and so settles ties for the latest. */
  readonly isAuto: boolean;
  /** Whether the latest passes over strays. */
  readonly hasStrays: boolean;
}

export function listOptionsOf<Options extends BulkOptions>(
  given: Options | ListSchemeName | undefined,
): Partial<Options> {
  if (typeof given !== 'string') return optionsOf<Options>(given);
  if (given === 'auto' || findScheme(given)) return { scheme: given } as Options;
  throw new TypeError(
    `options must be an object or the name of a scheme; found ${describe(given)}${didYouMean(given, LIST_SCHEMES)}`,
  );
}

export function toQuery(options: BulkOptions, scheme: Scheme, prerelease: PrereleasePolicy = 'include'): Query {
  const isAuto = options.scheme === 'auto';
  return {
    scheme,
    isAuto,
    hasStrays: isAuto && options.like === undefined,
    range: options.range === undefined ? undefined : keysOf(options.range, scheme, options.prerelease === 'include'),
    descending: Boolean(options.descending),
    build: Boolean(options.build),
    invalid: oneOf('invalid', options.invalid ?? 'throw', INVALID_POLICIES),
    prerelease: oneOf('prerelease', options.prerelease ?? prerelease, PRERELEASE_POLICIES),
  };
}

/** What a query may need to know of a list's texts. */
export interface QueriedTexts {
  readonly rowCount: number;
  textOf(row: number): unknown;
  /** 1 for each row of a family. */
  ofFamily(family: string): Uint8Array;
}

/** The family that `like` asks for. */
export function familyLike(like: Version | string): string {
  const example = like instanceof Version ? like.text : like;
  const family = typeof example === 'string' ? familyOf(example) : undefined;
  // What has no family is no version, and reading it gives the error.
  if (family === undefined) throw (tryParts(example, 'vcs') as Fault).toError('version', example);
  return family;
}

/**
 * Returns a function that gives the query under each scheme, and makes each only once. A query has a mask if `like` or
 * `===` needs the rows' texts. With `isFiltered`, the caller has already dropped the rows that `like` excludes.
 */
export function queriesOf(
  options: BulkOptions,
  prerelease: PrereleasePolicy | undefined,
  texts: QueriedTexts,
  isFiltered = false,
): (scheme: Scheme) => Query {
  const like = isFiltered ? undefined : options.like;
  return memoized((scheme: Scheme) => {
    const query = toQuery(options, scheme, prerelease);
    return { ...query, mask: maskOf(like, query.range, texts) };
  });
}

/** 1 for each row that its text alone does not rule out, or undefined if nothing asks about texts. */
function maskOf(like: BulkOptions['like'], range: Question['range'], texts: QueriedTexts): Uint8Array | undefined {
  const alike = like === undefined ? undefined : texts.ofFamily(familyLike(like));
  if (range?.spelling === undefined) return alike;
  const mask = alike ?? new Uint8Array(texts.rowCount).fill(1);
  for (let row = 0; row < mask.length; row++) {
    const text = mask[row] ? texts.textOf(row) : undefined;
    mask[row] = Number(typeof text === 'string' && holdsSpelling(range, text));
  }
  return mask;
}

export function dedupesByText(options: DedupeOptions): boolean {
  return oneOf('by', options.by ?? 'precedence', ['precedence', 'text']) === 'text';
}
