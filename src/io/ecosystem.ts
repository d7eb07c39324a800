// The ecosystem that a row names. It gives the row's scheme, and is part of its package's identity.

import { DESCRIPTORS, findScheme, plainName, SCHEMES, type Scheme } from '../schemes/index.js';
import { memoized } from '../text/memoized.js';

export interface Ecosystem {
  /** Undefined if its versions are left to `auto`. */
  readonly scheme: Scheme | undefined;
  /**
   * The distribution and its release, such as ubuntu and 22.04. Either is empty if the row does not say. For an
   * ecosystem with no scheme, `distribution` has the ecosystem's name.
   */
  readonly distribution: string;
  readonly release: string;
  /** It is equal for all spellings of one ecosystem. */
  readonly key: string;
  /** As it was written, if versort does not know it. */
  readonly unknownName: string | undefined;
  /**
   * Whether it was written "golang", as in a package URL. Many tools put the module's path in such a URL in lower case.
   */
  readonly mayBeLowerCased: boolean;
}

export const NO_ECOSYSTEM: Ecosystem = {
  scheme: undefined,
  distribution: '',
  release: '',
  key: '',
  unknownName: undefined,
  mayBeLowerCased: false,
};

/** Maps other tools' names for an ecosystem to one name, where a scheme's aliases do not already do so. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['rhel', 'redhat'],
  ['alma', 'almalinux'],
  ['rocky', 'rockylinux'],
  ['sles', 'suse'],
  ['photon', 'photonos'],
  ['github', 'githubactions'],
  ['swift', 'swifturl'],
  ['pip', 'pypi'],
  ['rust', 'cargo'],
  ['erlang', 'hex'],
  ['actions', 'githubactions'],
  // OSV has it for an ecosystem of its own, whose packages are Go's modules.
  ['kubernetes', 'go'],
  ['conan', 'conancenter'],
]);
/** These are known, and `auto` reads them best. */
const LEFT_TO_AUTO = ['auto', 'vcs', 'oci'];
/**
 * As in Debian:12, Alpine:v3.18, Ubuntu:Pro:18.04:LTS, and Red Hat:enterprise_linux:9::baseos, where only the major
 * counts.
 */
const RELEASE = /(?<=^[^:]*:(?:pro:)?v?)\d+(?:\.\d+)*(?=:|$)|(?<=^[^:]*:(?:enterprise_linux|rhel_[a-z4]+s):)\d+/i;

export const toEcosystem: (written: string) => Ecosystem = memoized((written: string) => {
  const name = canonicalName(written);
  if (name === '') return NO_ECOSYSTEM;
  const scheme = LEFT_TO_AUTO.includes(name) ? undefined : findScheme(name);
  if (!scheme) {
    const unknownName = LEFT_TO_AUTO.includes(name) ? undefined : written;
    return { ...NO_ECOSYSTEM, distribution: name, key: name, unknownName };
  }
  const distribution = isDistribution(name, scheme) ? name : '';
  const release = (distribution && RELEASE.exec(written)?.[0]) || '';
  const key = `${distribution || scheme}${release && `:${release}`}`;
  return { scheme, distribution, release, key, unknownName: undefined, mayBeLowerCased: name === 'golang' };
});

/** The ecosystem of a scheme, with no distribution. The rows of a registry's reply have this. */
export const ecosystemOfScheme: (scheme: Scheme | undefined) => Ecosystem = memoized((scheme: Scheme | undefined) =>
  scheme ? { ...NO_ECOSYSTEM, scheme, key: scheme } : NO_ECOSYSTEM,
);

const canonicalName = memoized((written: string): string => {
  const name = plainName(written);
  return SYNONYMS.get(name) ?? name;
});

export function isDistribution(name: string, scheme: Scheme | undefined): boolean {
  return DESCRIPTORS[scheme ?? 'semver'].ecosystem?.distributions?.includes(canonicalName(name)) === true;
}

/**
 * Whether a name may mean the same package in both ecosystems. A distribution or release that is not given matches any.
 */
export function mayBeSame(a: Ecosystem, b: Ecosystem): boolean {
  const isStart = (short: string, long: string): boolean => short === '' || `${long}.`.startsWith(`${short}.`);
  const agree = (one: string, other: string): boolean => isStart(one, other) || isStart(other, one);
  if (a.key === '' || b.key === '') return true;
  return a.scheme === b.scheme && agree(a.distribution, b.distribution) && agree(a.release, b.release);
}

/** A scheme's place in SCHEMES counted from 1, or 0 for none. */
export const schemeNumber = ({ scheme }: Ecosystem): number => SCHEMES.indexOf(scheme as Scheme) + 1;
