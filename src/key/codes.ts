// The fixed characters of a sort key. This file is compiled both as TypeScript and as AssemblyScript, so the engines
// agree.

/** The character that opens each step of a key, in ascending order. Users store keys, so these never change. */
export enum KeyCode {
  Close = 0x30,
  Number = 0x31,
  Word = 0x32,
  /** The letters below this one are the codes of prerelease stages. */
  Release = 0x72,
  Commits = 0x73,
  Post = 0x74,
  Letter = 0x75,
  Variant = 0x76,
  Count = 0x78,
  Segment = 0x7a,
  /** Stands where a tag has no variant. */
  NoVariant = Segment,
}
