// The one-call functions, written once for both engines.

import { type Scheme, tryParts } from '../schemes/index.js';
import { describe, Fault } from '../text/error.js';
import type { PrereleasePolicy } from '../version/range.js';
import { pick } from './pick.js';
import {
  type BulkOptions,
  bulkOptionsOf,
  type DedupeOptions,
  dedupesByText,
  type Query,
  schemeForRows,
  toQuery,
  withMask,
} from './query.js';

/** Versions that an engine has read. */
export interface Parsed {
  readonly invalidCount: number;
  invalidRows(): Uint32Array;
  /** The valid rows that the query is about, in input order. */
  selectedRows(query: Query): Uint32Array;
  /** The first of each precedence among them. */
  distinctRows(query: Query): Uint32Array;
  /** With the invalid rows where the query puts them. */
  sortedRows(query: Query): Uint32Array;
  extremeRow(query: Query, direction: 1 | -1): number | undefined;
  /** The best row of each group that has one, in group order. */
  latestRows(query: Query, groups: Uint32Array, groupCount: number): Uint32Array;
}

export type Engine = <Answer>(versions: readonly unknown[], scheme: Scheme, ask: (parsed: Parsed) => Answer) => Answer;

function run<Answer>(
  engine: Engine,
  versions: readonly string[],
  given: BulkOptions | Scheme | undefined,
  prerelease: PrereleasePolicy,
  ask: (parsed: Parsed, query: Query) => Answer,
): Answer {
  const options = bulkOptionsOf(given);
  checkArray('versions', versions);
  const query = toQuery(options, schemeForRows(options, versions), prerelease);
  return engine(versions, query.scheme, (parsed) => {
    refuseInvalid(parsed, query, (row) => versions[row]);
    return ask(
      parsed,
      withMask(query, versions.length, (row) => versions[row]),
    );
  });
}

export function checkArray(name: string, value: unknown): void {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array; found ${describe(value)}`);
}

/** An engine only says which rows are invalid. The reason comes from reading the first of them again. */
export function refuseInvalid(
  parsed: Pick<Parsed, 'invalidCount' | 'invalidRows'>,
  query: Query,
  at: (row: number) => unknown,
): void {
  if (query.invalid !== 'throw' || parsed.invalidCount === 0) return;
  const [row] = parsed.invalidRows();
  const input = at(row);
  const fault = tryParts(input, query.scheme);
  throw fault instanceof Fault
    ? fault.toError('version', input, row)
    : new Error(`Row ${row} changed while it was read`);
}

export function sortIndices(engine: Engine, versions: readonly string[], options?: BulkOptions | Scheme): Uint32Array {
  return run(engine, versions, options, 'include', (parsed, query) => parsed.sortedRows(query));
}

export function sort(engine: Engine, versions: readonly string[], options?: BulkOptions | Scheme): string[] {
  return pick(versions, sortIndices(engine, versions, options));
}

export function dedupe(engine: Engine, versions: readonly string[], options?: DedupeOptions | Scheme): string[] {
  const textOf = dedupesByText(bulkOptionsOf(options)) ? (row: number) => versions[row] : undefined;
  return pick(
    versions,
    run(engine, versions, options, 'include', (parsed, query) => dedupedRows(parsed, query, textOf)),
  );
}

/** By precedence, or with `textOf` by text. */
export function dedupedRows(parsed: Parsed, query: Query, textOf?: (row: number) => unknown): Uint32Array {
  if (!textOf) return placeInvalid(parsed, query, parsed.distinctRows(query));
  const seen = new Set<unknown>();
  const rows = placeInvalid(parsed, query, parsed.selectedRows(query));
  return rows.filter((row) => seen.size < seen.add(textOf(row)).size);
}

export function placeInvalid(parsed: Parsed, { invalid }: Query, rows: Uint32Array): Uint32Array {
  if (parsed.invalidCount === 0 || (invalid !== 'first' && invalid !== 'last')) return rows;
  const all = new Uint32Array(rows.length + parsed.invalidCount);
  all.set(rows, invalid === 'first' ? parsed.invalidCount : 0);
  all.set(parsed.invalidRows(), invalid === 'first' ? 0 : rows.length);
  return all;
}

export function latest(
  engine: Engine,
  versions: readonly string[],
  options?: BulkOptions | Scheme,
): string | undefined {
  const row = run(engine, versions, options, 'fallback', (parsed, query) => parsed.extremeRow(query, 1));
  return row === undefined ? undefined : versions[row];
}

export function latestBy<Key>(
  engine: Engine,
  keys: readonly Key[],
  versions: readonly string[],
  options?: BulkOptions | Scheme,
): Map<Key, string> {
  const rows = run(engine, versions, options, 'fallback', (parsed, query) =>
    parsed.latestRows(query, ...numberGroups(keys, versions.length)),
  );
  const latestOfKey = new Map<Key, string>();
  for (const row of rows) latestOfKey.set(keys[row], versions[row]);
  return latestOfKey;
}

/** Numbers keys from 0 in order of first appearance. */
export function numberGroups(keys: readonly unknown[], rowCount: number): [groups: Uint32Array, count: number] {
  checkArray('keys', keys);
  checkKeyCount(keys.length, rowCount);
  const numbers = new Map<unknown, number>();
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

export function checkKeyCount(keys: number, rows: number): void {
  if (keys !== rows) throw new RangeError(`There must be one key for each row; found ${keys} keys and ${rows} rows`);
}
