import { listKey, RELEASE, segmentsKey } from '../key/format.js';
import { compareIdentifiers, comparePrecedence, compareSegments, compareValues, type Ordering } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import { type Options, type OptionsOrLoose, read, toIdentifier, toOptions, tryRead } from './read.js';

export type ReleaseType = 'major' | 'premajor' | 'minor' | 'preminor' | 'patch' | 'prepatch' | 'prerelease' | 'release';
export type IdentifierBase = '0' | '1' | 0 | 1 | false;
type Identifier = string | number;

const SEGMENTS = ['major', 'minor', 'patch'] as const;

/** node-semver's mutable version. */
export class SemVer {
  declare options: Options;
  declare loose: boolean;
  declare includePrerelease: boolean;
  declare raw: string;
  declare major: number;
  declare minor: number;
  declare patch: number;
  declare prerelease: readonly Identifier[];
  declare build: readonly string[];
  declare version: string;

  constructor(version: string | SemVer, optionsOrLoose?: OptionsOrLoose) {
    const options = toOptions(optionsOrLoose);
    const loose = Boolean(options.loose);
    const includePrerelease = Boolean(options.includePrerelease);
    if (version instanceof SemVer && version.loose === loose && version.includePrerelease === includePrerelease) {
      // biome-ignore lint/correctness/noConstructorReturn: node-semver returns the same object
      return version;
    }
    const raw = isSemVer(version) ? version.version : version;
    const { segments, suffix, build } = read(raw, loose);
    this.options = options;
    this.loose = loose;
    this.includePrerelease = includePrerelease;
    this.raw = raw;
    [this.major, this.minor, this.patch] = segments as number[];
    this.prerelease = suffix === '' ? [] : suffix.slice(1).split('.').map(toIdentifier);
    this.build = build === '' ? [] : build.split('.');
    this.format();
  }

  /** Brings `version` up to date with the other fields, and returns it. */
  format(): string {
    const label = this.prerelease.length > 0 ? `-${this.prerelease.join('.')}` : '';
    this.version = `${this.major}.${this.minor}.${this.patch}${label}`;
    return this.version;
  }

  toString(): string {
    return this.version;
  }

  compare(other: string | SemVer): Ordering {
    return comparePrecedence(partsOf(this), partsOf(other, this.loose));
  }

  compareMain(other: string | SemVer): Ordering {
    return compareSegments(partsOf(this).segments, partsOf(other, this.loose).segments);
  }

  comparePre(other: string | SemVer): Ordering {
    return compareValues(prereleaseKey(this), prereleaseKey(isSemVer(other) ? other : new SemVer(other, this.options)));
  }

  compareBuild(other: string | SemVer): Ordering {
    const { build } = isSemVer(other) ? other : new SemVer(other, this.options);
    return compareValues(listKey(this.build.map(String)), listKey(build.map(String)));
  }

  /** Moves this version on, in place. */
  inc(release: ReleaseType | 'pre', identifier?: string, base?: IdentifierBase): this {
    if (release.startsWith('pre')) checkIdentifier(identifier, base, this.loose);
    const isPrerelease = this.prerelease.length > 0;
    const level = SEGMENTS.findIndex((name) => release === name || release === `pre${name}`);

    if (level >= 0) {
      // 2.0.0-rc.1 is already on its way to the next major, so that only drops the label.
      const isOnItsWay =
        release === SEGMENTS[level] && isPrerelease && SEGMENTS.every((name, i) => i <= level || this[name] === 0);
      if (!isOnItsWay) this[SEGMENTS[level]]++;
      for (const name of SEGMENTS.slice(level + 1)) this[name] = 0;
      this.prerelease = [];
    } else if (release === 'release') {
      if (!isPrerelease) throw new Error(`version ${this.raw} is not a prerelease`);
      this.prerelease = [];
    } else if (release === 'prerelease') {
      if (!isPrerelease) this.patch++;
    } else if (release !== 'pre') throw new Error(`invalid increment argument: ${release}`);

    if (release.startsWith('pre')) this.prerelease = nextPrerelease(this.prerelease, identifier, base);
    this.raw = this.format() + (this.build.length > 0 ? `+${this.build.join('.')}` : '');
    return this;
  }
}

/** Also true of node-semver's own objects, which other packages may hand to a program that has moved here. */
export function isSemVer(value: unknown): value is SemVer {
  if (typeof value !== 'object' || value === null) return false;
  return (
    value instanceof SemVer || (value.constructor?.name === 'SemVer' && Array.isArray((value as SemVer).prerelease))
  );
}

/** An object is read from its fields, which its owner may have changed. */
export function partsOf(version: string | SemVer, isLoose?: boolean): Parts {
  if (!isSemVer(version)) return read(version, isLoose);
  const segments = [version.major, version.minor, version.patch];
  const key = segmentsKey(segments) + prereleaseKey(version);
  const [isPrerelease, build] = [version.prerelease.length > 0, version.build.join('.')];
  return { key, releaseKey: key, segments, isPrerelease, prefix: '', suffix: '', build, variant: '' };
}

function prereleaseKey({ prerelease }: SemVer): string {
  return prerelease.length > 0 ? listKey(prerelease.map(String)) : RELEASE;
}

function checkIdentifier(identifier: string | undefined, base: IdentifierBase | undefined, isLoose: boolean): void {
  if (!identifier && base === false) throw new Error('invalid increment argument: identifier is empty');
  if (!identifier) return;
  const isLabel = /^[\da-z.-]+$/i.test(identifier) && 'segments' in tryRead(`0.0.0-${identifier}`, isLoose);
  if (!isLabel) throw new Error(`invalid identifier: ${identifier}`);
}

function nextPrerelease(
  current: readonly Identifier[],
  identifier: string | undefined,
  base: IdentifierBase | undefined,
): Identifier[] {
  const first = Number(base) ? 1 : 0;
  const counter = current.findLastIndex((item) => typeof item === 'number');
  if (counter < 0 && base === false && identifier === current.join('.')) {
    throw new Error('invalid increment argument: identifier already exists');
  }
  const counted = counter < 0 ? [...current, first] : current.with(counter, (current[counter] as number) + 1);
  if (!identifier) return counted;

  // The count goes on only if the label is already the identifier followed by a number.
  const names = String(identifier).split('.');
  const isSameName = names.every((name, i) => i < counted.length && compareIdentifiers(counted[i], name) === 0);
  if (isSameName && !Number.isNaN(Number(counted[names.length]))) return counted;
  return base === false ? [identifier] : [identifier, first];
}
