import type { Parts } from '../key/parts.js';
import type { RangeGrammar } from '../range/spans.js';

/** The schemes whose versions can be compared with one another. Two such versions are read under the later scheme. */
export const WIDENING = ['strict', 'semver', 'lenient', 'docker', 'tag', 'vcs'] as const;

/** All that versort knows of a scheme, outside the core. */
export interface SchemeDescriptor {
  /** Reads a whole version, or throws a Fault. */
  read(text: string): Parts;
  readonly readRange: RangeGrammar;
  /** Drops the characters that the scheme has no use for. */
  scrub(text: string): string;
  /** The text that a Version shows for what it was read from. */
  spell(written: string, parts: Parts): string;
  /** The identifiers of a prerelease, as written. */
  identifiers(parts: Parts): string[];
  /** What follows the segments once a version's prerelease label is replaced by `label`, which may be empty. */
  suffixWith(label: string, parts: Pick<Parts, 'suffix' | 'variant'>): string;
  /** What follows an epoch, if the scheme has epochs. */
  readonly epochSeparator?: string | undefined;
  /** Whether a `+` opens build metadata. */
  readonly hasBuild: boolean;
  /**
   * Only a scheme in which every version has a next one has this. It gives texts that include the lowest release and
   * the lowest prerelease with this version's segments, and the next release and prerelease above it.
   */
  readonly successors?: (parts: Parts) => string[];
  /** Fields are padded with zeros to this many segments. */
  readonly fewestSegments: number;
  /** The narrowest scheme that reads its versions beside another scheme's, if the two can be compared at all. */
  readonly mixesAs?: (typeof WIDENING)[number];
  /** Only the scheme of a packaging ecosystem has this. */
  readonly ecosystem?: EcosystemRules;
}

/** What an ecosystem has beside an order and a range grammar. */
export interface EcosystemRules {
  /** What OSV and package URLs call it, in lower case and with no spaces. */
  readonly aliases?: readonly string[];
  /** The distributions that use its versions, spelled as `aliases` are. Each distribution has packages of its own. */
  readonly distributions?: readonly string[];
  /**
   * Gives all the spellings of one package's name the same form. It must not change small letters, digits or single
   * hyphens.
   */
  readonly normalName?: (name: string) => string;
  /**
   * Says whether its tool would install a prerelease for a range. Without this, any prerelease in the range will do.
   */
  readonly installs?: (range: string, prerelease: string) => boolean;
  /** Whether its tool installs a prerelease only if no release will do. */
  readonly avoidsPrereleases?: boolean;
  /** Whether its tool installs a deprecated release only if no other will do. */
  readonly avoidsDeprecated?: boolean;
  /**
   * Whether its tool takes an +incompatible version, which has Trait.AvoidedBuild, only if there is no other release.
   */
  readonly avoidsIncompatible?: boolean;
  /** Whether a version may be written with a platform after it, which the joins leave out. */
  readonly hasPlatforms?: boolean;
  /** The scheme that reads `--range` if the user has not named this one. */
  readonly rangesAs?: 'semver' | 'lenient';
}

export const inLowerCase = (name: string): string => name.toLowerCase();

export const asWritten = (written: string): string => written.trim();

/** The label, and then any variant, each after a hyphen. */
export function hyphenated(label: string, { variant }: Pick<Parts, 'variant'>): string {
  return (label && `-${label}`) + (variant && `-${variant}`);
}
