/** Mirrors `Mark` in src/version/parts.ts. A tail holds these as the characters that they are in a sort key. */
export const enum Mark {
  Close = 0x30,
  Number = 0x31,
  Word = 0x32,
  Release = 0x72,
  Commits = 0x73,
  Post = 0x74,
  Letter = 0x75,
  Variant = 0x76,
  Count = 0x78,
  Segment = 0x7a,
  Plain = Segment,
}

/** Set on each byte of a word, to tell it from the marks and numbers around it. It leaves their order alone. */
export const WORD_BIT: u32 = 0x80;
