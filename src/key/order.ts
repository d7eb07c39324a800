import { isNumeric, listKey } from './format.js';
import { type Integer, type Parts, toInteger } from './parts.js';

export type Ordering = -1 | 0 | 1;

/** Missing segments read as 0. */
export function compareSegments(
  a: readonly Integer[],
  b: readonly Integer[],
  count: number = Math.max(a.length, b.length),
): Ordering {
  for (let i = 0; i < count; i++) {
    const left = i < a.length ? a[i] : 0;
    const right = i < b.length ? b[i] : 0;
    if (left !== right) return left < right ? -1 : 1;
  }
  return 0;
}

export function compareValues<Value extends Integer | string>(a: Value, b: Value): Ordering {
  return a === b ? 0 : a < b ? -1 : 1;
}

export function comparePrecedence(a: Parts, b: Parts): Ordering {
  return compareValues(a.key, b.key);
}

export function compareWithBuild(a: Parts, b: Parts): Ordering {
  return comparePrecedence(a, b) || (a.build === b.build ? 0 : compareValues(buildKey(a), buildKey(b)));
}

/** What follows the key when build metadata breaks ties. */
export function buildKey({ build, isBuildInKey }: Parts): string {
  return build === '' || isBuildInKey ? '' : listKey(build.split('.'));
}

/** Orders two prerelease identifiers: numbers by value at any size, below words, which are in ASCII order. */
export function compareIdentifiers(a: string | number | bigint, b: string | number | bigint): Ordering {
  if (typeof a === 'number' && typeof b === 'number') return compareValues(a, b);
  const [left, right] = [String(a), String(b)];
  if (!isNumeric(left)) return isNumeric(right) ? 1 : compareValues(left, right);
  return isNumeric(right) ? compareValues(toInteger(left), toInteger(right)) : -1;
}
