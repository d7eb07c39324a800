import { MAX_VERSION_LENGTH } from '../key/limits.js';
import type { Parts } from '../key/parts.js';
import type { KeyRange } from '../range/cuts.js';
import { toKeyRange } from '../range/spans.js';
import { asFault, Fault, notAString, tooLong } from '../text/error.js';
import { docker } from './docker.js';
import { dotted } from './dotted.js';
import { ECOSYSTEMS } from './ecosystems.js';
import { lenient } from './lenient.js';
import { semver, strict } from './semver.js';
import { tag } from './tag.js';
import { vcs } from './vcs.js';

/** Every scheme. Each also needs a reader in the core, or src/core does not compile. */
export const DESCRIPTORS = { strict, semver, lenient, docker, dotted, tag, vcs, ...ECOSYSTEMS };

export type Scheme = keyof typeof DESCRIPTORS;
export const SCHEMES: readonly Scheme[] = /* @__PURE__ */ Object.keys(DESCRIPTORS) as Scheme[];

/** What OSV and package URLs call the ecosystems. Any case will do, though the type has only the usual ones. */
type Alias =
  | Spellings<'PyPI' | 'crates.io' | 'Go' | 'golang' | 'NuGet' | 'Packagist' | 'Maven' | 'RubyGems' | 'gem' | 'deb'>
  | Spellings<'Debian' | 'Ubuntu' | 'Alpine' | 'Wolfi' | 'Chainguard' | 'Alpaquita' | 'MinimOS' | 'Red Hat'>
  | Spellings<'AlmaLinux' | 'Rocky Linux' | 'SUSE' | 'openSUSE' | 'Mageia' | 'openEuler' | 'Photon OS'>
  | Spellings<'Echo' | 'CleanStart' | 'Azure Linux' | 'BellSoft Hardened Containers' | 'Raspberry Pi OS' | 'OpenWrt'>
  | Spellings<'Fedora' | 'CentOS' | 'Amazon Linux' | 'Oracle Linux' | 'alpm' | 'Arch'>
  | Spellings<'CRAN' | 'Bioconductor' | 'Pub' | 'Hex' | 'Hackage' | 'GHC'>
  | `${'Root' | 'TuxCare' | 'Red Hat Lightwell' | 'Docker Hardened Images'}:${string}`;
type Spellings<Name extends string> = Name | Lowercase<Name> | `${Name}:${string}`;
/** A way of reading and ordering versions: the name of a scheme, or of an ecosystem that uses one. */
export type SchemeName = Scheme | Alias;

/** A vendor that rebuilds the packages of the ecosystem which follows, as in Root:Debian:12 and Echo:PyPI. */
export const REBUILDER = /^(echo|root|tuxcare|red hat lightwell|docker hardened images):(?=[a-z])/i;

/** The name of an ecosystem as its descriptor has it: "Rocky Linux:9" and rocky-linux are rockylinux. */
export const plainName = (name: string): string =>
  name
    .replace(REBUILDER, '')
    .toLowerCase()
    .replace(/:.*|[ _-]/gs, '');

/** The scheme that has this name or alias, in any case, or undefined. */
export function findScheme(name: unknown): Scheme | undefined {
  if (typeof name !== 'string') return undefined;
  if (SCHEMES.includes(name as Scheme)) return name as Scheme;
  const plain = plainName(name);
  return SCHEMES.find((scheme) => {
    const { ecosystem } = DESCRIPTORS[scheme];
    return [scheme, ecosystem?.aliases, ecosystem?.distributions].flat().includes(plain);
  });
}

/** Whether a scheme has the order and the keys of `semver`. */
export const isLikeSemver = (scheme: Scheme): boolean => DESCRIPTORS[scheme].mixesAs === 'semver';

export function tryParts(input: unknown, scheme: Scheme): Parts | Fault {
  if (typeof input !== 'string') return notAString(input);
  // Versions are ASCII, so for any that could be valid this length is in bytes.
  if (input.length > MAX_VERSION_LENGTH) return tooLong(MAX_VERSION_LENGTH, 'bytes');
  try {
    return DESCRIPTORS[scheme].read(input);
  } catch (caught) {
    return asFault(caught);
  }
}

export const isParts = (read: Parts | Fault): read is Parts => !(read instanceof Fault);

/** The keys that a range holds. With `includesPrereleases`, the grammar's own rule for prereleases is lifted. */
export function tryRange(text: string, scheme: Scheme, includesPrereleases: boolean): KeyRange | Fault {
  try {
    return toKeyRange(DESCRIPTORS[scheme].readRange(text, includesPrereleases));
  } catch (caught) {
    return asFault(caught);
  }
}
