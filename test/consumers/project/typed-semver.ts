// Written for @types/semver. It must check against those, and against the drop-in's.

import type * as namespace from 'semver';
import semver, { type Comparator, type Options, Range, type ReleaseType, SemVer } from 'semver';
import RangeClass from 'semver/classes/range';
import gte from 'semver/functions/gte.js';
import minVersion from 'semver/ranges/min-version';

import required = require('semver');
import SemVerClass = require('semver/classes/semver');
import preload = require('semver/preload');

declare const maybe: string | null | undefined;
declare const flag: boolean | undefined;

const options: Options = { loose: flag };
const rangeOptions: semver.RangeOptions = { includePrerelease: flag, ...options };
const coerceOptions: namespace.CoerceOptions = { rtl: true, includePrerelease: true };
const operator: required.Operator = '>=';
const release: ReleaseType = semver.RELEASE_TYPES[0];
const base: semver.inc.IdentifierBase = '1';
const version: semver.SemVer = new SemVerClass('1.2.3', true);
const range: Range = new RangeClass(new Range('^1'), rangeOptions);
const comparator: Comparator = range.set[0][0];

class Tagged extends SemVer {
  override toString(): string {
    return `v${this.version}`;
  }
}

export const texts: string[] = [range.range, range.raw, range.format(), comparator.value, comparator.operator];
export const spec: '2.0.0' = semver.SEMVER_SPEC_VERSION;
export const versions: (SemVer | null)[] = [
  comparator.semver,
  minVersion(range),
  semver.coerce(maybe, coerceOptions),
  semver.coerce(7),
  semver.parse(maybe),
  semver.maxSatisfying([new Tagged('1.0.0')], range),
  version.inc(release, 'rc'),
];
export const sure: SemVer = semver.parse('1.0.0', {}, true);
export const maybeTexts: (string | null)[] = [
  semver.valid(maybe),
  semver.validRange(maybe, true),
  semver.clean('v1.0.0', options),
  semver.inc(version, release, 'rc', base),
  semver.inc(version, release, options, 'rc', false),
  semver.minSatisfying(['1.0.0'] as const, '*'),
  semver.truncate(version, 'minor'),
  semver.diff(version, '2.0.0'),
];
export const answers: boolean[] = [
  gte(version, '1.0.0'),
  preload.cmp(version, operator, '1.0.0'),
  semver.satisfies(version, range, rangeOptions),
  semver.intersects(range, '1', true),
  semver.subset(range, '*', rangeOptions),
  semver.outside(version, range, '>'),
  semver.gtr(version, range) || semver.ltr('1.0.0', '2'),
  range.test(version) && range.intersects(range, rangeOptions) && range.includePrerelease && range.loose,
  comparator.test('1.0.0') && comparator.intersects(new semver.Comparator('<2.0.0', options)),
];
export const orders: (-1 | 0 | 1)[] = [
  semver.compareIdentifiers(maybe, 'a'),
  semver.rcompareIdentifiers('a', maybe),
  version.compare('1.0.0'),
];
export const sorted: string[][] = [semver.rsort(['1.0.0']), ['1.0.0'].sort(semver.rcompare)];
export const simplified: string | Range = semver.simplifyRange(['1.0.0'], range, options);
export const comparators: string[][] = semver.toComparators(range);
export const parsed: readonly Comparator[] = range.parseRange('1');
export const label: readonly (string | number)[] | null = semver.prerelease(version);
// @ts-expect-error
semver.inc(version, 'huge');
