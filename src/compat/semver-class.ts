import { compareIdentifiers, type Ordering } from '../key/order.js';
import { Fault } from '../text/error.js';
import {
  compareFields,
  compareLists,
  comparePrereleases,
  compareTriples,
  type Fields,
  formatFields,
  type Identifier,
  readFields,
} from './fields.js';
import { isMadeUnder, type Options, type OptionsOrLoose, toOptions } from './options.js';

/** A step from one version to the next. `release` only drops a prerelease's label. */
export type ReleaseType = 'major' | 'premajor' | 'minor' | 'preminor' | 'patch' | 'prepatch' | 'prerelease' | 'release';
export type IdentifierBase = '0' | '1' | 0 | 1 | false;

/** node-semver's mutable version. */
export class SemVer {
  /** The options that it was made with. */
  declare options: Options;
  /** Whether it was read in loose mode. */
  declare loose: boolean;
  /** Whether it was made with that option. */
  declare includePrerelease: boolean;
  /** The text that it was read from. */
  declare raw: string;
  /** The first number. */
  declare major: number;
  /** The second number. */
  declare minor: number;
  /** The third number. */
  declare patch: number;
  /** The identifiers after the `-`. */
  declare prerelease: readonly Identifier[];
  /** The identifiers after the `+`. */
  declare build: readonly string[];
  /** The text without a `v` or build metadata. */
  declare version: string;

  constructor(version: string | SemVer, options?: OptionsOrLoose);
  /** @internal */
  constructor(version: string, options: OptionsOrLoose, alreadyRead: Fields);
  constructor(version: string | SemVer, optionsOrLoose?: OptionsOrLoose, alreadyRead?: Fields) {
    const options = toOptions(optionsOrLoose);
    // biome-ignore lint/correctness/noConstructorReturn: node-semver returns the same object
    if (version instanceof SemVer && isMadeUnder(version, options)) return version;
    const raw = isSemVer(version) ? version.version : version;
    const fields = alreadyRead ?? fieldsOf(raw, options);
    this.options = options;
    this.loose = Boolean(options.loose);
    this.includePrerelease = Boolean(options.includePrerelease);
    this.raw = raw;
    this.major = fields.major;
    this.minor = fields.minor;
    this.patch = fields.patch;
    this.prerelease = fields.prerelease;
    this.build = fields.build;
    this.version = fields.version;
  }

  /** Brings `version` up to date with the other fields, and returns it. */
  format(): string {
    this.version = formatFields(this);
    return this.version;
  }

  /** Its `version`. */
  toString(): string {
    return this.version;
  }

  /** -1, 0 or 1 as it is below, equal to or above the other. */
  compare(other: string | SemVer): Ordering {
    return compareFields(this, fieldsOf(other, this.options));
  }

  /** Compares only the three numbers. */
  compareMain(other: string | SemVer): Ordering {
    return compareTriples(this, fieldsOf(other, this.options));
  }

  /** Compares only the prerelease identifiers. */
  comparePre(other: string | SemVer): Ordering {
    return comparePrereleases(this, fieldsOf(other, this.options));
  }

  /** Compares only the build metadata. */
  compareBuild(other: string | SemVer): Ordering {
    return compareLists(this.build, fieldsOf(other, this.options).build);
  }

  /** Increments this version in place. */
  inc(release: ReleaseType | 'pre', identifier?: string, base?: IdentifierBase): this {
    if (release.startsWith('pre')) checkIdentifier(identifier, base, this.loose);
    const isPrerelease = this.prerelease.length > 0;

    if (release === 'major' || release === 'premajor') {
      // 2.0.0-rc.1 is already on its way to the next major, so that only drops the label.
      if (!(release === 'major' && isPrerelease && this.minor === 0 && this.patch === 0)) this.major++;
      [this.minor, this.patch, this.prerelease] = [0, 0, []];
    } else if (release === 'minor' || release === 'preminor') {
      if (!(release === 'minor' && isPrerelease && this.patch === 0)) this.minor++;
      [this.patch, this.prerelease] = [0, []];
    } else if (release === 'patch' || release === 'prepatch') {
      if (!(release === 'patch' && isPrerelease)) this.patch++;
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

/** An object is taken by its fields, which its owner may have changed. */
export function fieldsOf(version: string | SemVer, { loose }: Options): Fields {
  if (isSemVer(version)) return version;
  if (typeof version !== 'string')
    throw new TypeError(`Invalid version. Must be a string. Got type "${typeof version}".`);
  const fields = readFields(version, loose);
  if (fields instanceof Fault) throw new TypeError(fields.reason);
  return fields;
}

/** As `fieldsOf`, but gives null for a text that is no version, without the cost of an Error. */
export function tryFields(version: string | SemVer, options: Options): Fields | null {
  const fields = typeof version === 'string' ? readFields(version, options.loose) : fieldsOf(version, options);
  return fields instanceof Fault ? null : fields;
}

/** As in node-semver, an object made under other options is read again from `version`, and loses its build. */
export function operandFields(version: string | SemVer, optionsOrLoose: OptionsOrLoose): Fields {
  const options = toOptions(optionsOrLoose);
  if (version instanceof SemVer && isMadeUnder(version, options)) return version;
  return fieldsOf(isSemVer(version) ? version.version : version, options);
}

function checkIdentifier(identifier: string | undefined, base: IdentifierBase | undefined, isLoose: boolean): void {
  if (!identifier && base === false) throw new Error('invalid increment argument: identifier is empty');
  if (!identifier) return;
  const isLabel = /^[\da-z.-]+$/i.test(identifier) && tryFields(`0.0.0-${identifier}`, { loose: isLoose });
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
