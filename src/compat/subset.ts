// Whether one range lies within another, as node-semver judges it. That is stricter than sets of versions are:
// each alternative must fit in a single one of the other's, and `<2` reaches below `>=0.0.0`.

import {
  allows,
  allowsPrerelease,
  boundOf,
  type Comparator,
  type ComparatorSet,
  isAny,
  isExact,
  setHolds,
} from './comparator.js';
import { type Options, type OptionsOrLoose, toOptions } from './options.js';
import { type RangeLike, toRange } from './range-class.js';

/** Whether `whole` holds every version that `sub` does. */
export function subset(sub: RangeLike, whole: RangeLike, optionsOrLoose?: OptionsOrLoose): boolean {
  if (sub === whole) return true;
  const options = toOptions(optionsOrLoose);
  const [inner, outer] = [toRange(sub, options).set, toRange(whole, options).set];
  if (isAny(outer[0][0]) && options.includePrerelease) return true;
  // node-semver passes over an empty alternative only until it has seen one that is not.
  let hasSeenVersions = false;
  return inner.every((set) => {
    if (isEmpty(set, options)) return !hasSeenVersions;
    hasSeenVersions = true;
    return outer.some((other) => isWithin(set, other, options));
  });
}

function isEmpty(set: ComparatorSet, options: Options): boolean {
  const [lower, upper, exact] = [tightest(set, '>'), tightest(set, '<'), set.find(isExact)];
  if (lower && upper && !(allows(lower, boundOf(upper)) && allows(upper, boundOf(lower)))) return true;
  if (!exact) return false;
  const deciding = set.filter((each) => each === lower || each === upper || isExact(each));
  return !isHeldByEach(exact, deciding, options);
}

function isWithin(inner: ComparatorSet, outer: ComparatorSet, options: Options): boolean {
  if (isAny(outer[0])) return isWithin(inner, fromZero(options), options);
  if (isAny(inner[0])) return isWithin(fromZero(options), outer, options);
  const exact = inner.find(isExact);
  if (exact) return isHeldByEach(exact, outer, options);
  const [lower, upper] = [tightest(inner, '>'), tightest(inner, '<')];
  const isAllowed = (bound?: Comparator): boolean =>
    !bound || isBelowPrereleases(bound) || allowsPrerelease(outer, bound.semver, options);
  const isImplied = (other: Comparator): boolean =>
    (other.operator[0] === '<' || implies(lower, other)) && (other.operator[0] === '>' || implies(upper, other));
  return outer.every(isImplied) && isAllowed(lower) && isAllowed(upper);
}

/** Whether a bound goes no further on its side than another comparator does. */
function implies(bound: Comparator | undefined, other: Comparator): boolean {
  return bound !== undefined && (bound.value === other.value || allows(other, boundOf(bound)));
}

/** The lower bound of `*`. The `v` keeps it from being read as `*` again. */
function fromZero(options: Options): ComparatorSet {
  return toRange(options.includePrerelease ? '>=v0.0.0-0' : '>=v0.0.0', options).set[0];
}

/** node-semver tests each comparator as a range of its own here, so every one of them must allow a prerelease. */
function isHeldByEach({ semver }: Comparator, set: ComparatorSet, options: Options): boolean {
  return set.every((each) => setHolds([each], semver, options));
}

/** A bound such as `<2.0.0-0` names a prerelease and admits none. */
function isBelowPrereleases({ operator, semver }: Comparator): boolean {
  return operator === '<' && semver.prerelease.length === 1 && semver.prerelease[0] === 0;
}

/** The highest lower bound (`>`), or the lowest upper one (`<`). */
function tightest(set: ComparatorSet, side: '>' | '<'): Comparator | undefined {
  let best: Comparator | undefined;
  for (const each of set) if (each.operator[0] === side && !implies(best, each)) best = each;
  return best;
}
