// node-semver's functions of a range's ends.

import { boundOf, Comparator, type ComparatorSet, isAny } from './comparator.js';
import { compareFields, type Fields } from './fields.js';
import { type OptionsOrLoose, toOptions } from './options.js';
import { holds, type RangeLike, toRange } from './range-class.js';
import { operandFields, SemVer } from './semver-class.js';

/** The lowest version that the range holds. As in node-semver, it is null if the lowest lower bound is not held. */
export function minVersion(range: RangeLike, optionsOrLoose?: OptionsOrLoose): SemVer | null {
  const options = toOptions(optionsOrLoose);
  const read = toRange(range, options);
  for (const text of ['0.0.0', '0.0.0-0']) {
    const bottom = new SemVer(text);
    if (holds(read, bottom, options)) return bottom;
  }
  let lowest: SemVer | undefined;
  for (const set of read.set) {
    const start = startOf(set);
    if (start && (!lowest || start.compare(lowest) < 0)) lowest = start;
  }
  return lowest && holds(read, lowest, options) ? lowest : null;
}

/** The first version past every lower bound. */
function startOf(set: ComparatorSet): SemVer | undefined {
  let start: SemVer | undefined;
  for (const { operator, semver, value } of set) {
    if (operator[0] === '<' || value === '') continue;
    const first = new SemVer(semver.version);
    if (operator === '>') {
      if (first.prerelease.length > 0) first.prerelease = [...first.prerelease, 0];
      else first.patch++;
      first.raw = first.format();
    }
    if (!start || first.compare(start) > 0) start = first;
  }
  return start;
}

/** Whether a version is above (`>`) or below (`<`) all that the range holds. */
export function outside(
  version: string | SemVer,
  range: RangeLike,
  side: '>' | '<',
  optionsOrLoose?: OptionsOrLoose,
): boolean {
  const options = toOptions(optionsOrLoose);
  const tested = operandFields(version, options);
  const read = toRange(range, options);
  if (side !== '>' && side !== '<') throw new TypeError('Must provide a hilo val of "<" or ">"');
  return !holds(read, tested, options) && read.set.every((set) => isPast(tested, set, side));
}

/** For a version that is not held, node-semver asks only that the set ends on that side and starts before it. */
function isPast(version: Fields, set: ComparatorSet, side: '>' | '<'): boolean {
  const direction = side === '>' ? 1 : -1;
  let near = isAny(set[0]) ? new Comparator('>=0.0.0') : set[0];
  let far = near;
  for (const comparator of set.slice(1)) {
    if (compareFields(boundOf(comparator), boundOf(far)) === direction) far = comparator;
    if (compareFields(boundOf(comparator), boundOf(near)) === -direction) near = comparator;
  }
  if (far.operator[0] === side) return false;
  // node-semver makes this last comparison with no options, so it may see an edit of the bound's fields.
  const order = compareFields(version, operandFields(near.semver, undefined)) * direction;
  if (near.operator === '' || near.operator === side) return order > 0;
  return near.operator[0] !== side || order >= 0;
}

/** Whether a version is above all that the range holds. */
export function gtr(version: string | SemVer, range: RangeLike, options?: OptionsOrLoose): boolean {
  return outside(version, range, '>', options);
}

/** Whether a version is below all that the range holds. */
export function ltr(version: string | SemVer, range: RangeLike, options?: OptionsOrLoose): boolean {
  return outside(version, range, '<', options);
}
