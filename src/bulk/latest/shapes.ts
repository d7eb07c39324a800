// The doubts that come from how rows are spelled. None changes an answer. docs/notes.md lists them.
// Every list of candidates here has the best first.

import { Trait } from '../../key/traits.js';
import { isSpreadsheetDate } from '../../version/spreadsheet.js';
import { type BestOfKind, isRare, rowCount } from './best-of-kind.js';
import { isFar, isLone } from './numbering.js';

type TextOf = (row: number) => string;

/** Hex digits with a letter among them. */
export const HASH = /[-._][gv]?(?=\d*[a-f])[\da-f]{7,}(?![\da-z])/i;
/** Jenkins ends its plugins' releases so, and puts an underscore after each a and b. */
const RELEASE_HASH = /\d\.v[\da-f_]{7,}$/i;

/** No scheme has these among its stages, but nobody marks a release with one. */
const UNRELEASED = /[-._](?:next|experimental|unstable|insiders?|test(?:ing)?|wip|draft|edge|main|master)(?![a-z])/i;

const mayBeRelease = (text: string): boolean => !UNRELEASED.test(text) && !HASH.test(text);

const hasUnknownWord = ({ traits }: BestOfKind): boolean => (traits & Trait.UnknownWord) !== 0;

/**
 * Finds the best row above the latest whose suffix has an unknown word. If most rows have one, that may be how releases
 * are spelled.
 */
export function findUnknownSuffix(
  candidates: readonly BestOfKind[],
  chosen: BestOfKind,
  textOf: TextOf,
): BestOfKind | undefined {
  const unknown = candidates.filter(hasUnknownWord);
  if (2 * rowCount(unknown) <= rowCount(candidates)) return undefined;
  return unknown.find(({ rank, row }) => rank < chosen.rank && !UNRELEASED.test(textOf(row)));
}

/**
 * If the latest is a known prerelease for want of a release, finds the best row that may be one, such as 2031.2.9f1.
 */
export function findSuffixedRelease(candidates: readonly BestOfKind[], textOf: TextOf): BestOfKind | undefined {
  if (!candidates.every(({ isPrerelease }) => isPrerelease) || hasUnknownWord(candidates[0])) return undefined;
  const unknown = candidates.filter(hasUnknownWord);
  return isRare(rowCount(unknown), rowCount(candidates))
    ? undefined
    : unknown.find(({ row }) => mayBeRelease(textOf(row)));
}

/** Finds a row above the latest that was taken for a prerelease for its hash, but is of a new numbering. */
export function findHashSuffix(
  candidates: readonly BestOfKind[],
  chosen: BestOfKind,
  textOf: TextOf,
): BestOfKind | undefined {
  return candidates.find((candidate) => {
    if (!candidate.isPrerelease || candidate.rank >= chosen.rank || candidate.prefix !== chosen.prefix) return false;
    const isNew = isFar(candidate.major, chosen.major) || (isLone(candidate) && candidate.major > chosen.major);
    const text = textOf(candidate.row).trim();
    return RELEASE_HASH.test(text) || (isNew && HASH.test(text));
  });
}

/**
 * If a spreadsheet seems to have made a date of the latest or of a row above it, finds the best row on the other side.
 */
export function findSpreadsheetDate(
  candidates: readonly BestOfKind[],
  chosen: BestOfKind,
  textOf: TextOf,
): BestOfKind | undefined {
  const isDate = ({ traits, row }: BestOfKind): boolean =>
    (traits & (Trait.MayBeDate | Trait.OneSegment)) !== 0 && isSpreadsheetDate(textOf(row));
  if (!isDate(chosen))
    return candidates.find((other) => other.major >= chosen.major && other.isPrerelease && isDate(other));
  const other = candidates.find((candidate) => !isDate(candidate));
  // Where 7.9.2009 follows 7.6.1810, the last number counts builds.
  return other && /\.\d{4}$/.test(textOf(other.row)) ? undefined : other;
}
