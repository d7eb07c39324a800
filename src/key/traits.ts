// What a reader notices about a version, beyond its key. This file is compiled both as TypeScript and as
// AssemblyScript.

import type { Int } from '../text/int.js';

/** The bits by which `auto` judges a list. They are no part of a key, and so do not change the order. */
export enum Trait {
  Prerelease = 1,
  /** It has one segment. */
  OneSegment = 2,
  /** Its number belongs to a flavour, as in alpine3.21. */
  FlavourNumber = 4,
  /** It is a name and a date, as in trixie-20250811. */
  NamedDate = 8,
  /** It is SemVer, with a suffix that makes sense only in a tag. */
  TagSuffix = 16,
  /** It is a date with no dots, or a lone number long enough to be a date or a hash. */
  DateStamp = 32,
  /** Its build metadata names a prerelease's stage, as in 1.5+1-dev; or under `go`, it is +incompatible. */
  AvoidedBuild = 64,
  /** More than a `v` stands before its segments: a name, or a path such as that of node:20. */
  Prefixed = 128,
  /** `auto` could not read it as SemVer. */
  NotSemver = 256,
  /** It is three small numbers and nothing else, so its head tells how it is spelled. Only the core notices this. */
  PlainTriple = 512,
  /** It holds no version. */
  Invalid = 1024,
  /** Only `vcs` can read it, as with r104 and REL-2-10-4. */
  VcsOnly = 2048,
  /** It is SemVer, and its suffix is one number, as in 6.9.13-54. */
  NumericSuffix = 4096,
  /** It is a prerelease because its suffix has a word that is no stage and no flavour. */
  UnknownWord = 8192,
  /**
   * Its numbers could be a day, a month and a year, as in 5.11.2002. No reader sets this, and only a profile has it.
   */
  MayBeDate = 16384,
  /**
   * `auto` read it as SemVer, and `tag` might take it for a release. Only the core notices this, and no profile has it.
   */
  MayBeRelease = 32768,
  /** Every row has this one in the summary of its package, though not in its profile. */
  HasRow = 65536,
}

/** A row's profile is its major number, up to LARGEST_MAJOR, shifted this far above its Trait bits. */
export const PROFILE_SHIFT = 15;
export const PROFILE_TRAITS = (1 << PROFILE_SHIFT) - 1;
export const LARGEST_MAJOR = 0x1ffff;

export function mayBeDate(major: Int, minor: Int, patch: Int): boolean {
  return patch >= 1900 && patch < 2100 && major >= 1 && major <= 31 && minor >= 1 && minor <= 31;
}
