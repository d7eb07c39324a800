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
