// The ecosystem that a row names. It gives the row's scheme, and is part of its package's identity.

import { DESCRIPTORS, findScheme, plainName, REBUILDER, SCHEMES, type Scheme } from '../schemes/index.js';
import { memoized } from '../text/memoized.js';
import { usualRelease } from './distro-release.js';
import { ECOSYSTEMS, type EcosystemFacts } from './ecosystem-table.js';

export interface Ecosystem {
  /** Undefined if its versions are left to `auto`. */
  readonly scheme: Scheme | undefined;
  /**
   * The distribution and its release, such as ubuntu and 22.04. Either is empty if the row does not say. Each
   * matches those that extend it after a dot, as 9 does 9.3 and redhat does redhat.centos. For an ecosystem with no
   * scheme of its own, they have its name and any suffix.
   */
  readonly distribution: string;
  readonly release: string;
  /** It is equal for all spellings of one ecosystem. */
  readonly key: string;
  /** The scheme or the ecosystem whose rule spells its packages' names. */
  readonly namesAs: string | undefined;
  /** As it was written, if versort knows no order for it. */
  readonly unknownName?: string | undefined;
  /** As it was written, if versort cannot read its release. That then stands only for itself. */
  readonly unknownRelease?: string | undefined;
  /** Whether ecosystem-table.ts lists it, so that it cannot be a new distribution. */
  readonly isListed?: boolean;
  /** Whether its advisories name source packages. */
  readonly namesSources?: boolean | undefined;
  /** Whether case counts in its names, and yet they come from package URLs, which many tools put in lower case. */
  readonly mayBeLowerCased?: boolean;
}

export type NameRule = (name: string) => string;

export const NO_ECOSYSTEM: Ecosystem = {
  scheme: undefined,
  distribution: '',
  release: '',
  key: '',
  namesAs: undefined,
};

const FACTS: ReadonlyMap<string, EcosystemFacts> = new Map(Object.entries(ECOSYSTEMS));
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  [...FACTS].flatMap(([name, { synonyms = [] }]) => synonyms.map((synonym) => [synonym, name] as const)),
);
/** A column may name these in place of an ecosystem. */
const LEFT_TO_AUTO = ['auto', 'vcs'];

export const toEcosystem: (written: string) => Ecosystem = memoized((written: string): Ecosystem => {
  const name = canonicalName(written);
  if (name === '') return NO_ECOSYSTEM;
  const { readAs = LEFT_TO_AUTO.includes(name) ? 'auto' : undefined, ...facts } = FACTS.get(name) ?? {};
  const scheme = readAs === 'auto' ? undefined : (readAs ?? findScheme(name));
  const suffix = /:(.*)/s.exec(written.replace(REBUILDER, ''))?.[1].trim().toLowerCase() ?? '';
  const [isOwn, hasReleases] = [readAs !== undefined || !scheme, isDistribution(name, scheme)];
  // A suffix such as that of WordPress:Plugin tells packages apart. A repository's URL is one that inventories lack.
  const other = isOwn && !suffix.includes('://') ? suffix.replaceAll(':', '.') : '';
  const release = hasReleases ? releaseIn(name, suffix) || suffix : other;
  const vendor = plainName(REBUILDER.exec(written)?.[1] ?? '');
  const names = [facts.base, (isOwn || hasReleases) && name, vendor].filter(Boolean);
  return {
    scheme,
    distribution: names.join('.'),
    release,
    key: [isOwn || hasReleases ? name : scheme, vendor, release].filter(Boolean).join(':'),
    namesAs: facts.normalName ? name : scheme,
    unknownName: scheme || readAs ? undefined : written,
    unknownRelease: hasReleases && suffix && !releaseIn(name, suffix) ? written : undefined,
    isListed: FACTS.has(name),
    namesSources: facts.namesSources,
    mayBeLowerCased: name === 'golang',
  };
});

/** The ecosystem of a scheme, with no distribution. The rows of a registry's reply have this. */
export const ecosystemOfScheme: (scheme: Scheme | undefined) => Ecosystem = memoized((scheme: Scheme | undefined) =>
  scheme ? { ...NO_ECOSYSTEM, scheme, key: scheme, namesAs: scheme } : NO_ECOSYSTEM,
);

const canonicalName = memoized((written: string): string => {
  const name = plainName(written);
  return SYNONYMS.get(name) ?? name;
});

export function isDistribution(name: string, scheme: Scheme | undefined): boolean {
  return DESCRIPTORS[scheme ?? 'semver'].ecosystem?.distributions?.includes(canonicalName(name)) === true;
}

/** The release of a distribution that a text names, or nothing. */
export function releaseIn(distribution: string, text: string): string {
  return (FACTS.get(canonicalName(distribution))?.releaseOf ?? usualRelease)(text.toLowerCase());
}

/** It is needed for each row, and a Map is quicker than descriptors of many different shapes. */
export const nameRuleOf: (namesAs: string | undefined) => NameRule | null = memoized(
  (namesAs = '') => FACTS.get(namesAs)?.normalName ?? DESCRIPTORS[namesAs as Scheme]?.ecosystem?.normalName ?? null,
);

export const allNameRules = (): Set<NameRule | null> => new Set([...SCHEMES, ...FACTS.keys()].map(nameRuleOf));

const isStart = (short: string, long: string): boolean => short === '' || `${long}.`.startsWith(`${short}.`);
const agree = (one: string, other: string): boolean => isStart(one, other) || isStart(other, one);

/** Whether two ecosystems differ at most in their releases. A distribution that is not given matches any. */
export function mayBeSameDistribution(a: Ecosystem, b: Ecosystem): boolean {
  return a.key === '' || b.key === '' || (a.scheme === b.scheme && agree(a.distribution, b.distribution));
}

/** Whether a name may mean the same package in both ecosystems. A release that is not given matches any. */
export function mayBeSame(a: Ecosystem, b: Ecosystem): boolean {
  if (!mayBeSameDistribution(a, b)) return false;
  return a.release.split('/').some((one) => b.release.split('/').some((other) => agree(one, other)));
}

/** A scheme's place in SCHEMES counted from 1, or 0 for none. */
export const schemeNumber = ({ scheme }: Ecosystem): number => SCHEMES.indexOf(scheme as Scheme) + 1;
