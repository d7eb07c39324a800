import type { Grouping } from '../core/question.js';
import { compareValues } from '../key/order.js';
import { describe } from '../text/error.js';
import type { Parsed } from './engine.js';
import { pick } from './pick.js';

/** Numbers keys from 0 in order of first appearance, in plain TypeScript. `numbers` has any keys that came before. */
export function numberKeys(keys: readonly unknown[], numbers = new Map<unknown, number>()): Grouping {
  const groups = new Uint32Array(keys.length);
  for (let row = 0; row < keys.length; row++) {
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

/** The first row of each group, where groups are numbered in order of first appearance. */
export function firstRows([groups, count]: Grouping): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0, next = 0; next < count; row++) if (groups[row] === next) rows[next++] = row;
  return rows;
}

/** For each group the first of these rows that is in it, or -1. */
export function firstOfGroups(rows: Uint32Array, [groups, count]: Grouping): Int32Array {
  const first = new Int32Array(count).fill(-1);
  for (let i = rows.length - 1; i >= 0; i--) first[groups[rows[i]]] = rows[i];
  return first;
}

/** The group of each row, by its key. Only strings are quicker to number in the core. */
export function groupsOf(parsed: Parsed, keys: readonly unknown[]): Grouping {
  checkArray('keys', keys);
  checkKeyCount(keys.length, parsed.rowCount);
  return typeof keys[0] === 'string' ? parsed.numberNames(keys) : numberKeys(keys);
}

/** Numbers groups again in ascending order of their keys, if those are all strings or all numbers. */
export function inKeyOrder([groups, count]: Grouping, keys: readonly unknown[]): Grouping {
  const own = pick(keys, firstRows([groups, count])) as string[];
  const type = typeof own[0];
  if ((type !== 'string' && type !== 'number') || own.some((key) => typeof key !== type)) return [groups, count];
  const places = new Uint32Array(count);
  for (const [place, group] of [...own.keys()].sort((a, b) => compareValues(own[a], own[b])).entries())
    places[group] = place;
  return [groups.map((group) => places[group]), count];
}

export function checkArray(name: string, value: unknown): void {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array; found ${describe(value)}`);
}

export function checkKeyCount(keys: number, rows: number): void {
  if (keys !== rows) throw new RangeError(`There must be one key for each row; found ${keys} keys and ${rows} rows`);
}
