// The kinds of row that the rules of `auto` tell apart. This file is compiled both as TypeScript and as AssemblyScript.

import { PROFILE_SHIFT, Trait } from '../../key/traits.js';
import type { Int } from '../../text/int.js';

/** The kinds 0 to 4 are ordinary versions, by the digits of their major number: one to five. */
export enum RowKind {
  DateStamp = 5,
  FlavourNumber = 6,
  NamedDate = 7,
  AvoidedBuild = 8,
}

/** These divide each RowKind further. */
const ONE_SEGMENT = 16;
const VCS_ONLY = 32;
const UNKNOWN_WORD = 64;
const MAY_BE_DATE = 128;
/** In a SemVer package, these two can raise a doubt, but never change the answer. */
export const OF_DOUBTS = UNKNOWN_WORD | MAY_BE_DATE;

/**
 * A kind, a major number and a minor number share one word, in that order. A number that is too large fills its field.
 */
export const KIND_SHIFT = 24;
const MAJOR_SHIFT = 11;
const FULL_MAJOR = 0x1fff;
const FULL_MINOR = 0x7ff;

export function majorOf(profile: Int): Int {
  return profile >>> PROFILE_SHIFT;
}

/** The kind that a row's major number alone gives it. One of six digits or more is a date or a hash. */
export function numberingOf(major: Int): Int {
  return major < 10
    ? 0
    : major < 100
      ? 1
      : major < 1000
        ? 2
        : major < 10_000
          ? 3
          : major < 100_000
            ? 4
            : RowKind.DateStamp;
}

export function kindOf(profile: Int): Int {
  if (profile & Trait.NamedDate) return RowKind.NamedDate;
  if (profile & Trait.FlavourNumber) return RowKind.FlavourNumber;
  if (profile & Trait.DateStamp) return RowKind.DateStamp;
  return profile & Trait.AvoidedBuild ? RowKind.AvoidedBuild : numberingOf(majorOf(profile));
}

/**
 * Packs a row's kind, major and minor into one word. Rows are of one kind if their words agree above KIND_SHIFT, and
 * the lowest of their words then belongs to the lowest version.
 */
export function kindWord(profile: Int, minor: Int): Int {
  const kind =
    kindOf(profile) |
    (profile & Trait.OneSegment ? ONE_SEGMENT : 0) |
    (profile & Trait.VcsOnly ? VCS_ONLY : 0) |
    (profile & Trait.UnknownWord ? UNKNOWN_WORD : 0) |
    (profile & Trait.MayBeDate ? MAY_BE_DATE : 0);
  return (kind << KIND_SHIFT) | (atMost(majorOf(profile), FULL_MAJOR) << MAJOR_SHIFT) | atMost(minor, FULL_MINOR);
}

/** In AssemblyScript, Math.min works only on floating-point numbers. */
function atMost(value: Int, most: Int): Int {
  return value < most ? value : most;
}

export function majorOfWord(word: Int): Int {
  return (word >>> MAJOR_SHIFT) & FULL_MAJOR;
}

export function minorOfWord(word: Int): Int {
  return word & FULL_MINOR;
}

export function isVcsOnlyWord(word: Int): boolean {
  return ((word >>> KIND_SHIFT) & VCS_ONLY) !== 0;
}
