import { describe } from '../text/error.js';

/** Numbers keys from 0 in order of first appearance. */
export function numberGroups(
  keys: readonly unknown[],
  rowCount: number,
  numbers = new Map<unknown, number>(),
): [groups: Uint32Array, count: number] {
  checkArray('keys', keys);
  checkKeyCount(keys.length, rowCount);
  const groups = new Uint32Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const key = keys[row];
    let group = row > 0 && key === keys[row - 1] ? groups[row - 1] : numbers.get(key);
    if (group === undefined) {
      group = numbers.size;
      numbers.set(key, group);
    }
    groups[row] = group;
  }
  return [groups, numbers.size];
}

export function checkArray(name: string, value: unknown): void {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array; found ${describe(value)}`);
}

export function checkKeyCount(keys: number, rows: number): void {
  if (keys !== rows) throw new RangeError(`There must be one key for each row; found ${keys} keys and ${rows} rows`);
}
