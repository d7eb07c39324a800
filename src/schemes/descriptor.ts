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
  /** Only the scheme of a packaging ecosystem has this. */
  readonly ecosystem?: EcosystemRules;
}

/** What an ecosystem has beside an order and a range grammar. */
export interface EcosystemRules {
  /** What OSV and package URLs call it, in lower case and with no spaces. */
  readonly aliases?: readonly string[];
  /** The same for the distributions that use its versions. Each has packages of its own. */
  readonly distributions?: readonly string[];
  /** The spelling that all the names of one package share. It must leave alone small letters, digits and lone hyphens. */
  readonly normalName?: (name: string) => string;
  /** Says which prereleases its tool would install for a range, if that is not all that the range holds. */
  readonly installs?: (range: string, prerelease: string) => boolean;
  /** Whether its tool installs a deprecated release only if no other will do. */
  readonly avoidsDeprecated?: boolean;
  /** Whether its tool takes an +incompatible version, which has Trait.StagedBuild, only if there is no other release. */
  readonly avoidsIncompatible?: boolean;
  /** The scheme that reads `--range` if the user has not named this one. */
  readonly rangesAs?: 'semver' | 'lenient';
}

export const inLowerCase = (name: string): string => name.toLowerCase();

export const asWritten = (source: string): string => source.trim();

/** The label, and then any variant, each after a hyphen. */
export function hyphenated(label: string, { variant }: Pick<Parts, 'variant'>): string {
  return (label && `-${label}`) + (variant && `-${variant}`);
}
