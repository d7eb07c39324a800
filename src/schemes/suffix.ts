// What the descriptors of `lenient`, `docker` and `tag` share.

import type { Parts } from '../key/parts.js';
import { Trait } from '../key/traits.js';
import { Cursor } from './cursor.js';
import { type PortableReader, type ReadResult, readPortable } from './portable/reader-api.js';

/** The stretches of a text to which the reader gave one role. */
export function annotated(text: string, { annotations }: ReadResult, role: string): string[] {
  return annotations.filter((annotation) => annotation.role === role).map(({ start, end }) => text.slice(start, end));
}

/** Reads a version whose suffix may be followed by build metadata, as in SemVer. */
export function readSuffixed(text: string, reader: PortableReader): Parts {
  const reading = readPortable(text, reader);
  const { key, releaseKey = key, revisionKey, segments, traits, annotations } = reading;
  // The reader annotates the prefix and the suffix first, in that order.
  const [prefix, suffix] = annotations;
  const cursor = new Cursor(text);
  cursor.trim();
  cursor.at = suffix.end;
  const variant = annotated(text, reading, 'variant').join('');
  return {
    key,
    releaseKey,
    revisionKey,
    segments,
    isPrerelease: (traits & Trait.Prerelease) !== 0,
    prefix: text.slice(prefix.start, prefix.end),
    suffix: text.slice(suffix.start, suffix.end),
    build: cursor.finish('a letter, a digit, ".", "-", "_", '),
    variant: variant.replace(/^[-._]/, ''),
  };
}

/** The words and numbers of a text, as written. */
export function tokens(text: string): string[] {
  return text.match(/\d+|[a-z]+/gi) ?? [];
}

/** As `tokens`, except that the hash of a `git describe` suffix stays whole. */
export function labelTokens(label: string): string[] {
  return label.match(/(?<=\d-)g[\da-f]{4,}(?=-|$)|\d+|[a-z]+/gi) ?? [];
}

export function scrubTag(text: string): string {
  return text.replace(/[^\w .+/@:-]/g, '');
}
