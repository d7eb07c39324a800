import { bestEngine } from './bulk/best-engine.js';
import * as lists from './bulk/list-functions.js';
import type { Dedupe, Given, Latest, LatestBy, Sort, SortIndices } from './bulk/signatures.js';
import { isCoreAvailable } from './core/pool.js';

export { type ColumnOptions, VersionColumn } from './bulk/column.js';
export { type CatalogOptions, VersionCatalog } from './bulk/joins/catalog.js';
export type { BulkOptions, DedupeOptions, ListSchemeName as ListScheme } from './bulk/query.js';
export * from './version/index.js';

/** Which engine the bulk calls use here. Asking compiles the core, as the first bulk call would. */
export function engine(): 'wasm' | 'pure' {
  return isCoreAvailable() ? 'wasm' : 'pure';
}

/** The row indices in version order. Ties keep input order. */
export const sortIndices: SortIndices = (items: readonly unknown[], options?: Given) =>
  lists.sortIndices(bestEngine, items, options);

/** A new array of the same items, in version order. */
export const sort: Sort = <Item>(items: readonly Item[], options?: Given) => lists.sort(bestEngine, items, options);

/** The first item of each precedence, in input order. */
export const dedupe: Dedupe = <Item>(items: readonly Item[], options?: Given) =>
  lists.dedupe(bestEngine, items, options);

/** The highest release, or if there is none the highest prerelease. */
export const latest: Latest = <Item>(items: readonly Item[], options?: Given) =>
  lists.latest(bestEngine, items, options);

/** The latest item of each key that has one, with keys in order of first appearance. */
export const latestBy: LatestBy = <Key, Item>(keys: readonly Key[], items: readonly Item[], options?: Given) =>
  lists.latestBy(bestEngine, keys, items, options);
