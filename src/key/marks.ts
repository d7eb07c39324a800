// The fixed numbers and characters of a sort key. Both compilers read this file, so the engines cannot differ on them.

/** The longest version, in bytes. */
export const MAX_VERSION_LENGTH = 1024;

/** The character that opens each step of a key, in ascending order. Users store keys, so these never change. */
export enum Mark {
  Close = 0x30,
  Number = 0x31,
  Word = 0x32,
  /** The letters below this one are the marks of prerelease stages. */
  Release = 0x72,
  Commits = 0x73,
  Post = 0x74,
  Letter = 0x75,
  Variant = 0x76,
  Count = 0x78,
  Segment = 0x7a,
  /** Stands where a tag has no variant. */
  Plain = Segment,
}

/** What a reader noticed about a version, as bits. They are no part of its key: `auto` judges a list by them. */
export enum Trait {
  Prerelease = 1,
  /** It has one segment. */
  Lone = 2,
  /** Its number belongs to a flavour, as in alpine3.21. */
  FlavourLed = 4,
  /** It is a name and a date, as in trixie-20250811. */
  NamedDate = 8,
  /** It is SemVer, with a suffix that makes sense only in a tag. */
  TagSuffix = 16,
  /** It is a date with no dots, or a lone number long enough to be a date or a hash. */
  Stamp = 32,
  /** A name stands before its segments. */
  Named = 64,
  /** More than a `v` stands before its segments: a name, or a path such as that of node:20. */
  Prefixed = 128,
  /** `auto` could read it only as a tag. */
  NotSemver = 256,
  /** It is three small numbers and nothing else, so its head tells how it is spelled. Only the core notices this. */
  Plain = 512,
  /** It holds no version. */
  Invalid = 1024,
  /** Every row has this one in the summary of its package, though not in its profile. */
  Row = 2048,
  /** `auto` read it as SemVer, and `tag` might take it for a release. Only the core notices this, and no profile has it. */
  MayBeRelease = 4096,
}

/** A row's profile is its major number, up to 2^21-1, shifted this far above its Trait bits. */
export const PROFILE_SHIFT = 11;
