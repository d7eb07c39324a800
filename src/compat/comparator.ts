import type { Relation } from '../range/spans.js';
import { memoized } from '../text/memoized.js';
import { compareFields, compareTriples, type Fields } from './fields.js';
import { type Options, type OptionsOrLoose, toOptions } from './options.js';
import { fieldsOf, isSemVer, operandFields, type SemVer, tryFields } from './semver-class.js';
import { parse } from './versions.js';

/** Comparators that must all hold: one side of `||`. */
export type ComparatorSet = readonly Comparator[];

const ANY = /* @__PURE__ */ Symbol('SemVer ANY');

/** node-semver's operator with a whole version, such as `>=1.2.3`. The empty text holds every version. */
export class Comparator {
  /** The options that it was made with. */
  declare options: Options;
  /** Whether it was read in loose mode. */
  declare loose: boolean;
  /** It is empty for equality. */
  declare operator: '' | '=' | '<' | '<=' | '>' | '>=';
  /** `Comparator.ANY` where `value` is empty. */
  declare semver: SemVer;
  /** The operator and the version as one text. */
  declare value: string;

  /** What stands for the version of a comparator that holds them all. */
  static get ANY(): symbol {
    return ANY;
  }

  constructor(comparator: string | Comparator, optionsOrLoose?: OptionsOrLoose) {
    const options = toOptions(optionsOrLoose);
    const loose = Boolean(options.loose);
    // biome-ignore lint/correctness/noConstructorReturn: node-semver returns the same object
    if (comparator instanceof Comparator && comparator.loose === loose) return comparator;
    this.options = options;
    this.loose = loose;
    this.parse(squeeze(comparator instanceof Comparator ? comparator.value : comparator));
    this.value = (this.semver as unknown) === ANY ? '' : this.operator + this.semver.version;
  }

  /** Sets `operator` and `semver`. */
  parse(text: string): void {
    const inequality = text[0] === '<' || text[0] === '>' ? text[0] : '';
    const written = text[inequality.length] === '=' ? `${inequality}=` : inequality;
    const semver = text === '' ? ANY : parse(text.slice(written.length).trimStart(), this.loose);
    if (!semver) throw new TypeError(`Invalid comparator: ${text}`);
    this.operator = inequality && (written as Relation);
    this.semver = semver as SemVer;
  }

  /** Its `value`. */
  toString(): string {
    return this.value;
  }

  /** Compares by order alone. Only a Range applies the rule for prereleases. */
  test(version: string | SemVer): boolean {
    if (isAny(this) || (version as unknown) === ANY) return true;
    const tested =
      typeof version === 'string' ? tryFields(version, this.options) : operandFields(version, this.options);
    return tested !== null && allows(this, tested);
  }

  /** Whether some version satisfies both. */
  intersects(other: Comparator, options?: OptionsOrLoose): boolean {
    if (!(other instanceof Comparator)) throw new TypeError('a Comparator is required');
    return overlap(this, other, toOptions(options));
  }
}

/** The text with one space between its words, and none around them. */
export const squeeze = (text: string): string => (/\s/.test(text) ? text.trim().replace(/\s+/g, ' ') : text);

export const isAny = ({ value }: Comparator): boolean => value === '';
export const isExact = ({ operator, value }: Comparator): boolean => operator === '' && value !== '';

const readBound = /* @__PURE__ */ memoized((text) => fieldsOf(text, { loose: true }), 1000);

/**
 * The version that a comparator compares with. Under `includePrerelease`, node-semver reads it again from its text, and
 * so does not see an edit of its fields. Yarn makes such edits, to comparators that every range of that text shares.
 */
export function boundOf({ semver, options }: Comparator): Fields {
  return options.includePrerelease ? readBound(semver.version) : semver;
}

export function allows(comparator: Comparator, version: Fields): boolean {
  if (isAny(comparator)) return true;
  const { operator } = comparator;
  const order = compareFields(version, boundOf(comparator));
  return order === 0 ? operator !== '<' && operator !== '>' : operator[0] === (order < 0 ? '<' : '>');
}

export function setHolds(set: ComparatorSet, version: Fields, options: Options): boolean {
  const compared = isSemVer(version) ? operandFields(version, options) : version;
  for (const comparator of set) if (!allows(comparator, compared)) return false;
  return allowsPrerelease(set, version, options);
}

/** npm's rule: a prerelease counts only where some comparator is a prerelease of the same three numbers. */
export function allowsPrerelease(set: ComparatorSet, version: Fields, { includePrerelease }: Options): boolean {
  if (version.prerelease.length === 0 || includePrerelease) return true;
  return set.some(
    (each) => !isAny(each) && each.semver.prerelease.length > 0 && compareTriples(version, each.semver) === 0,
  );
}

/** Whether two comparators overlap, as node-semver decides it: it assumes that some version lies between any two. */
export function overlap(a: Comparator, b: Comparator, options: Options): boolean {
  if (isAny(a)) return true;
  if (isExact(a)) return setHolds([b], a.semver, options);
  if (isAny(b)) return true;
  if (isExact(b)) return setHolds([a], b.semver, options);
  if (isBelowAll(a, options) || isBelowAll(b, options)) return false;
  if (a.operator[0] === b.operator[0]) return true;
  return allows(a, boundOf(b)) && allows(b, boundOf(a));
}

function isBelowAll({ operator, value }: Comparator, { includePrerelease }: Options): boolean {
  return operator === '<' && (includePrerelease ? value === '<0.0.0-0' : value.startsWith('<0.0.0'));
}
