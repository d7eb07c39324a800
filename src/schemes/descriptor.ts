import type { Parts } from '../key/parts.js';
import type { RangeGrammar } from '../range/spans.js';

/** The schemes that can stand in for others, each reading what those before it do. */
export const WIDENING = ['strict', 'semver', 'lenient', 'docker', 'tag', 'vcs'] as const;

/** All that versort knows of a scheme, outside the core. */
export interface SchemeDescriptor {
  /** Reads a whole version, or throws a Fault. */
  read(text: string): Parts;
  readonly readRange: RangeGrammar;
  /** Drops the characters that the scheme has no use for. */
  scrub(text: string): string;
  /** The text that a Version shows for what it was read from. */
  spell(source: string, parts: Parts): string;
  /** The identifiers of a prerelease, as written. */
  identifiers(parts: Parts): string[];
  /** What follows the segments once a version's prerelease label is replaced by `label`, which may be empty. */
  suffixWith(label: string, parts: Pick<Parts, 'suffix' | 'variant'>): string;
  /** What follows an epoch, or undefined if the scheme has none. */
  readonly epochMark: string | undefined;
  /** Whether a `+` opens build metadata. */
  readonly hasBuild: boolean;
  /**
   * For a scheme in which every version has a next: texts among which are the lowest release and the lowest prerelease
   * of this one's segments, and the first of each above it. Undefined where another always lies between two versions.
   */
  readonly successors: ((parts: Parts) => string[]) | undefined;
  /** Fields are padded with zeros to this many segments. */
  readonly fewestSegments: number;
  /** The least that its versions are read as beside those of another scheme. Undefined if they cannot be mixed. */
  readonly mixesAs: (typeof WIDENING)[number] | undefined;
}

export const asWritten = (source: string): string => source.trim();

/** The label, and then any variant, each after a hyphen. */
export function hyphenated(label: string, { variant }: Pick<Parts, 'variant'>): string {
  return (label && `-${label}`) + (variant && `-${variant}`);
}
