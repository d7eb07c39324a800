import { bestEngine } from './bulk/best-engine.js';
import * as latests from './bulk/latest/list-functions.js';
import * as lists from './bulk/list-functions.js';
import * as cleanups from './bulk/obsolete/list-functions.js';
import type { Dedupe, FindUpdates, Given, Latest, LatestBy, Obsolete, Sort, SortIndices } from './bulk/signatures.js';
import { updates as findUpdates } from './bulk/updates.js';
import { libraryPool } from './core/library.js';

export { type ColumnOptions, VersionColumn } from './bulk/column.js';
export { type CatalogOptions, VersionCatalog } from './bulk/joins/catalog.js';
export type { BulkOptions, DedupeOptions, ListSchemeName as ListScheme } from './bulk/query.js';
export type { ObsoleteOptions, UpdateOptions, Updates } from './bulk/signatures.js';
export type { NoteRecord as Note } from './notes/record.js';
export * from './version/index.js';

/** Which engine the bulk calls use here. Asking compiles the core, as the first bulk call would. */
export function engine(): 'wasm' | 'pure' {
  return libraryPool.isAvailable() ? 'wasm' : 'pure';
}

/**
 * The row indices in version order. Ties keep input order.
 *
 * @example
 * sortIndices(['1.10.0', '1.9.0']); // => Uint32Array.of(1, 0)
 */
export const sortIndices: SortIndices = (items: readonly unknown[], options?: Given) =>
  lists.sortIndices(bestEngine, items, options);

/**
 * A new array of the same items, in version order. It reads SemVer unless a scheme is named.
 *
 * @example
 * sort(['1.10.0', 'v1.2.0', '1.10.0-rc.1']); // => ['v1.2.0', '1.10.0-rc.1', '1.10.0']
 * sort(['3.9', '3.14'], { scheme: 'auto', descending: true }); // => ['3.14', '3.9']
 * sort([{ v: '2.0.0' }, { v: '1.0.0' }], { key: (item) => item.v }); // => [{ v: '1.0.0' }, { v: '2.0.0' }]
 */
export const sort: Sort = <Item>(items: readonly Item[], options?: Given) => lists.sort(bestEngine, items, options);

/**
 * The first item of each version, in input order.
 *
 * @example
 * dedupe(['v1.2.0', '1.10.0', '1.2.0']); // => ['v1.2.0', '1.10.0']
 */
export const dedupe: Dedupe = <Item>(items: readonly Item[], options?: Given) =>
  lists.dedupe(bestEngine, items, options);

/**
 * The highest release, or if there is none the highest prerelease. It is undefined if no item qualifies.
 *
 * @example
 * latest(['1.9.0', '1.10.0', '2.0.0-rc.1']); // => '1.10.0'
 * latest(['1.9.0', 'main'], { invalid: 'skip' }); // => '1.9.0'
 * latest(['3.9-slim', '3.14-slim', '3.15'], { like: '3.9-slim' }); // => '3.14-slim'
 */
export const latest: Latest = <Item>(items: readonly Item[], options?: Given) =>
  latests.latest(bestEngine, items, options);

/**
 * The latest item of each key that has one, with keys in order of first appearance.
 *
 * @example
 * latestBy(['a', 'b', 'a'], ['1.9.0', '2.0.0', '1.10.0']); // => new Map([['a', '1.10.0'], ['b', '2.0.0']])
 */
export const latestBy: LatestBy = <Key, Item>(keys: readonly Key[], items: readonly Item[], options?: Given) =>
  latests.latestBy(bestEngine, keys, items, options);

/**
 * The items that a clean-up may delete, in input order. Once they are gone, it lists none of the rest.
 *
 * @example
 * obsolete(['1.8.2', '1.9.0', '2.0.0', 'prod'], { keep: 2 }); // => ['1.8.2']
 */
export const obsolete: Obsolete = <Item>(items: readonly Item[], options?: unknown) =>
  cleanups.obsolete(bestEngine, items, options as Given);

/**
 * The newest patch, minor and major update of a version, among the items of its own family.
 *
 * @example
 * updates('1.8.0', ['1.8.2', '1.9.0', '2.0.0']); // => ({ patch: '1.8.2', minor: '1.9.0', major: '2.0.0' })
 */
export const updates: FindUpdates = <Item>(current: unknown, items: readonly Item[], options?: Given) =>
  findUpdates(bestEngine, current, items, options);
